// Where a label goes. It covers no node and no other label, and either it is plainly nearest to its
// own node, or a leader line ties it there. `cacap_core/export/placing.py` has the same rule.
import { distance } from "../geometry.js";
import { ANY_REACH, FAR_REACH, OPTIONAL } from "./wishes.js";

/** @typedef {import("../viewing/items.js").Point} Point */
/** @typedef {{ at: Point, radius: number }} Disc */
/** @typedef {{ offset: Point, leader: Point[] | null }} Spot Both are seen from the item. */

// Directions from the item, best first. y points down.
const SIDES = [0, 1, 0, -1, 1, 0, -1, 0];
const CORNERS = [1, 1, -1, 1, 1, -1, -1, -1];
const SHIFTED = [0.6, 1, -0.6, 1, 0.6, -1, -0.6, -1];
const NAME_SLOTS = inPairs([...SIDES, ...CORNERS, ...SHIFTED]);
const BADGE_SLOTS = inPairs([1, -1, 1, 0, -1, -1, -1, 0, 0, -1, 1, 1, -1, 1, 0, 1]);
const LEADERS = [0, 9, 16, 24, 40, 60, FAR_REACH, 130, ANY_REACH]; // their lengths, in pixels
const PLAINLY = 4; // pixels by which a label without a leader is nearer to its own node
const STEP = 3; // pixels between the points at which a leader is tested
// Costs, beside that of the lines under a label. A plain edge across it costs about 4.
const COST = { slot: 0.3, leader: 9, pixel: 0.3, neighbour: 16, crossing: 60 };

/** @param {number[]} numbers */
function inPairs(numbers) {
  return numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
}

/**
 * The way from a point to the nearest point of a box.
 * @param {Point} from
 * @param {Point} middle
 * @param {Point} half
 */
function towards(from, middle, half) {
  return from.map((value, i) => {
    const apart = middle[i] - value;
    return Math.sign(apart) * Math.max(0, Math.abs(apart) - half[i]);
  });
}

/**
 * The points at which a leader is tested. They start clear of the corners of its own node.
 * @param {Disc} own
 * @param {Point} way
 */
function along({ at, radius }, way) {
  const length = Math.hypot(way[0], way[1]);
  /** @type {[number, number][]} */
  const points = [];
  for (let gone = 1.5 * radius + 6; gone < length; gone += STEP) {
    points.push([at[0] + (way[0] * gone) / length, at[1] + (way[1] * gone) / length]);
  }
  return points;
}

/**
 * Take the best free spot around an item, if there is one.
 * @param {import("../labels.js").Board} board
 * @param {Disc[]} nodes
 * @param {Disc} own One of the nodes, or a point on something else.
 * @param {Point} half Half the label's width and height.
 * @param {import("./wishes.js").Wish} wish
 * @returns {Spot | null}
 */
export function placeBeside(board, nodes, own, half, wish) {
  const { kind, reach } = wish;
  const { at, radius } = own;
  const rivals = nodes.filter(
    (node) => node !== own && distance(node.at, at) < 2 * (half[0] + radius) + reach + 40,
  );
  const slots = kind === "badge" ? BADGE_SLOTS : NAME_SLOTS;
  const mustLead = kind === "tag";
  const mayBeMistaken = nodes.includes(own);
  let best = /** @type {Point | null} */ (null);
  let least = wish.rank < OPTIONAL ? Infinity : COST.crossing;
  let led = false;
  for (const length of LEADERS.filter((length) => length <= reach && (length || !mustLead))) {
    const base = length && COST.leader + COST.pixel * length;
    for (const [rank, slot] of base < least ? slots.entries() : []) {
      const corner = Math.abs(slot[0] * slot[1]) === 1;
      const away = corner ? 0.8 * (radius + length) + 1 : radius + length + 3;
      const middle = slot.map((share, i) => at[i] + share * (away + half[i]));
      let cost = base + COST.slot * rank + board.cost(middle, half[0], half[1], least);
      // The board's cells are too coarse to keep a label off a small node.
      const covered = (/** @type {Disc} */ node) =>
        Math.hypot(...towards(node.at, middle, half)) < node.radius;
      if (cost >= least || rivals.some(covered)) continue;
      const way = towards(at, middle, half);
      const near = (length ? radius + 6 : Math.hypot(way[0], way[1])) + PLAINLY;
      const gap = (/** @type {Disc} */ node) =>
        Math.hypot(...towards(node.at, middle, half)) - Math.max(0, node.radius - radius);
      // The eye goes by a word's nearest letter, and also by its middle.
      const central = length ? 0 : distance(middle, at) + PLAINLY;
      if (rivals.some((node) => gap(node) < near || distance(middle, node.at) < central)) {
        cost += !mayBeMistaken || (length && reach === ANY_REACH) ? COST.neighbour : Infinity;
      }
      if (length && cost < least) {
        const under = along(own, way).reduce((sum, point) => sum + board.under(point), 0);
        cost += Math.min(under, reach === ANY_REACH ? COST.crossing : Infinity);
      }
      if (cost < least) [best, least, led] = [middle, cost, length > 0];
    }
  }
  if (!best) return null;
  board.block(best, half[0] + 1, half[1] + 1);
  const way = towards(at, best, half);
  if (led) for (const point of along(own, way)) board.spoil(point, COST.crossing);
  const start = way.map((part) => (part * radius) / Math.hypot(way[0], way[1]));
  return { offset: best.map((value, i) => value - at[i]), leader: led ? [start, way] : null };
}
