// Which of a panel's items are drawn. Spare items wait until they are called for, and of a deck of
// equal subtrees only one card shows. `cacap_core/scene/folding.py` has the same rule.
import { distance } from "../geometry.js";
import { nodesOf } from "./items.js";

/** @typedef {import("./items.js").Item} Item */
/** @typedef {import("./items.js").Items} Items */
/** @typedef {import("./items.js").Look} Look */

/**
 * @param {Items} items
 * @param {Look} look
 * @param {Set<string>} wanted Ids that are drawn in any case.
 * @param {Set<number>} opened The decks that show all of their cards.
 * @returns {Items}
 */
export function unfolded(items, look, wanted, opened) {
  const away = new Set([...spare(items, look, wanted), ...under(items, look, wanted, opened)]);
  const shown = new Map();
  for (const [id, item] of items) {
    if (item.type === "group" && away.size) {
      shown.set(id, { ...item, nodes: item.nodes?.filter((node) => !away.has(node)) });
    } else if (!away.has(id) && !nodesOf(id, item).some((end) => away.has(end))) shown.set(id, item);
  }
  for (const id of wanted) if (items.get(id)?.type === "node") shown.set(id, items.get(id));
  for (const [id, item] of items) {
    if (item.copies && !away.has(id)) shown.set(`deck:${id}`, handle(id, item, opened));
  }
  return shown;
}

/**
 * The spare items that nothing calls for: they are plain, and no line of the step ends at them.
 * @param {Items} items
 * @param {Look} look
 * @param {Set<string>} wanted
 */
function spare(items, look, wanted) {
  const needed = new Set(wanted);
  for (const [id, item] of items) {
    if (item.type === "group" || (look.roles[item.role].plain && !item.pinned)) continue;
    for (const part of [id, ...nodesOf(id, item)]) needed.add(part);
  }
  return [...items].filter(([id, item]) => item.spare && !needed.has(id)).map(([id]) => id);
}

/**
 * The nodes on the cards that do not lie on top. On top lies the card that the step is about.
 * @param {Items} items
 * @param {Look} look
 * @param {Set<string>} wanted
 * @param {Set<number>} opened
 */
function under(items, look, wanted, opened) {
  const closed = (/** @type {string} */ id) =>
    items.get(id)?.decks?.filter(([deck]) => !opened.has(deck)) ?? [];
  const stressed = [...items]
    .filter(([, item]) => look.roles[item.role].focus)
    .sort(([, a], [, b]) => Number(b.type === "node") - Number(a.type === "node"))
    .flatMap(([id, item]) => nodesOf(id, item));
  /** @type {Map<number, number>} */
  const top = new Map();
  for (const decks of [...wanted, ...stressed].map(closed)) {
    if (decks.some(([deck, card]) => (top.get(deck) ?? card) !== card)) continue;
    for (const [deck, card] of decks) top.set(deck, card);
  }
  return [...items.keys()].filter((id) =>
    closed(id).some(([deck, card]) => (top.get(deck) ?? 0) !== card),
  );
}

/**
 * A band along the edge into a card. A click on it opens the deck, or folds it again.
 * @param {string} id
 * @param {Item} item
 * @param {Set<number>} opened
 * @returns {Item}
 */
function handle(id, { panel, label, copies = ["", 0], decks = [] }, opened) {
  const [[parent, size], [deck, card]] = [copies, decks[decks.length - 1]];
  const band = { type: "edge", role: "deck", panel, u: parent, v: id, deck, pinned: true };
  if (!opened.has(deck)) {
    return { ...band, label: `× ${size}`, tip: `Open the ${size} subtrees like that of ${label}` };
  }
  return { ...band, label: card ? "" : "fold", tip: `Fold the ${size} subtrees like that of ${label}` };
}

/**
 * The items with the cards of the open decks side by side. All that lies to their right makes room.
 * @param {Items} items
 * @param {Set<number>} opened
 * @returns {Items}
 */
export function fannedOut(items, opened) {
  if (!opened.size) return items;
  const fanned = new Map([...items].map(([id, item]) => [id, { ...item }]));
  const nodes = /** @type {(Item & { x: number })[]} */ (
    [...fanned.values()].filter(({ type }) => type === "node")
  );
  // An inner deck has a higher number. It opens first, which widens the cards around it.
  for (const deck of [...opened].sort((a, b) => b - a)) {
    const cardOf = (/** @type {Item} */ node) => node.decks?.find(([own]) => own === deck)?.[1];
    const first = nodes.filter((node) => cardOf(node) === 0);
    const top = first.find((node) => node.copies && node.decks?.at(-1)?.[0] === deck);
    if (!top?.copies) continue;
    const across = first.map(({ x }) => x);
    const [middle, width] = [top.x, Math.max(...across) - Math.min(...across) + 1];
    const added = top.copies[1] - 1;
    for (const node of nodes) {
      node.x += width * (cardOf(node) ?? (added * (1 + Math.sign(node.x - middle))) / 2);
    }
  }
  // An arc that has grown longer bulges no more than it did.
  const length = (/** @type {Items} */ among, /** @type {Item} */ { u = "", v = "" }) => {
    const [a, b] = [u, v].map((id) => [among.get(id)?.x ?? 0, among.get(id)?.y ?? 0]);
    return distance(a, b);
  };
  for (const arc of fanned.values()) {
    if (arc.bend) arc.bend *= Math.min(1, length(items, arc) / length(fanned, arc) || 1);
  }
  return fanned;
}
