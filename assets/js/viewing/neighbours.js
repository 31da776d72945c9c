// What pointing at a node reveals in a picture that leaves lines out.

/** @typedef {import("./items.js").Item} Item */
/** @typedef {import("./items.js").Items} Items */

/**
 * Whether `near` of the first has the bit of the second.
 * @param {Item} item
 * @param {Item} other
 */
function lists({ near }, { keys = [] }) {
  const number = keys.map((key) => /^s(\d+)$/.exec(key)?.[1]).find(Boolean);
  return Boolean(near && number && (BigInt(`0x${near}`) >> BigInt(number)) & 1n);
}

/**
 * The lines from a node of a Steiner graph to those of its neighbours that are drawn.
 * @param {Items} items
 * @param {string} id
 * @returns {[string, Item][]}
 */
export function ownLines(items, id) {
  const own = items.get(id);
  if (!own?.near) return [];
  return [...items]
    .filter(([, other]) => other.near && (lists(own, other) || lists(other, own)))
    .map(([v]) => [`own:${v}`, { type: "edge", role: "own", u: id, v }]);
}

/**
 * The ids of the spare links at a node of a network.
 * @param {Items} items
 * @param {string} id
 */
export function spareAt(items, id) {
  return [...items].filter(([, { spare, u, v }]) => spare && [u, v].includes(id)).map(([id]) => id);
}
