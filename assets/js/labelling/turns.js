// Labels choose in turn, so one terminal's name can take the only spot of another's. Then those that
// went without choose first in another try. One that still has none may take any leader.
// `cacap_core/export/turns.py` has the same rule.
import { ANY_REACH, TERMINAL } from "./wishes.js";

/** @typedef {import("./wishes.js").Wish} Wish */

const TRIES = 4;

/**
 * The spot of each wish that finds one.
 * @template Spot
 * @param {Wish[]} wishes By rank.
 * @param {Float32Array} cells The board's, which `place` fills.
 * @param {(wish: Wish) => Spot | null} place
 * @returns {Map<Wish, Spot>}
 */
export function takeTurns(wishes, cells, place) {
  const placeAll = (/** @type {Wish[]} */ some) =>
    new Map(
      some.flatMap((wish) => {
        const spot = place(wish);
        return spot ? [/** @type {const} */ ([wish, spot])] : [];
      }),
    );
  let order = wishes.filter(({ rank }) => rank === TERMINAL);
  if (!order.length) return placeAll(wishes); // with no copy of the board
  const first = placeAll(wishes.filter(({ rank }) => rank < TERMINAL));
  const start = cells.slice();
  let found = placeAll(order);
  let best = { found, cells: cells.slice() };
  for (let tries = 1; tries < TRIES && found.size < order.length; tries++) {
    order = order.toSorted((a, b) => Number(found.has(a)) - Number(found.has(b)));
    cells.set(start);
    found = placeAll(order);
    if (found.size > best.found.size) best = { found, cells: cells.slice() };
  }
  cells.set(best.cells);
  const nameless = order.filter((wish) => !best.found.has(wish));
  const last = placeAll([
    ...nameless.map((wish) => ({ ...wish, reach: ANY_REACH })),
    ...wishes.filter(({ rank }) => rank > TERMINAL),
  ]);
  return new Map([...first, ...best.found, ...last]);
}
