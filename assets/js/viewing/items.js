// The types of a scene's parts. `cacap_core/scene/items.py` explains their fields.

/** @typedef {number[]} Point */
/**
 * @typedef {object} Item
 * @property {string} type
 * @property {string} role
 * @property {string} [panel]
 * @property {number} [x]
 * @property {number} [y]
 * @property {string} [u]
 * @property {string} [v]
 * @property {number} [bend]
 * @property {string[]} [nodes]
 * @property {string[]} [edges]
 * @property {string} [label]
 * @property {string} [badge]
 * @property {number} [turn]
 * @property {boolean} [large]
 * @property {string} [tip]
 * @property {string[]} [keys]
 * @property {boolean} [pinned]
 * @property {boolean} [tagged]
 * @property {boolean} [spare]
 * @property {string} [near]
 * @property {[number, number][]} [decks]
 * @property {[string, number]} [copies]
 * @property {number[]} [tidy]
 * @property {string} [note]
 * @property {string[]} [among]
 * @property {number} [deck] Of the handle that opens or folds this deck.
 */
/** @typedef {Map<string, Item>} Items */
/** @typedef {{ roles: Record<string, Record<string, any>> }} Look */
/**
 * @typedef {object} Panel
 * @property {string} id
 * @property {string} title
 * @property {number[]} box
 * @property {number} gap
 * @property {Panel} [tidy]
 * @property {boolean} [starts_tidy]
 * @property {string} [drawing]
 * @property {string} [editedAt] In a what-if, the frame's id. While that stays, so does the camera.
 */

/**
 * The ids of the nodes that an item stands on.
 * @param {string} id
 * @param {Item} item
 * @returns {string[]}
 */
export function nodesOf(id, { nodes, u, v }) {
  return nodes ?? (u && v ? [u, v] : [id]);
}

/**
 * The items that bear the names with these keys. A key that several nodes share, such as that of
 * a terminal which stands for a whole block, is the name of none of them.
 * @param {Items} items
 * @param {Set<string>} keys
 */
export function bearers(items, keys) {
  /** @type {Map<string, string[]>} */
  const found = new Map();
  for (const [id, item] of keys.size ? items : []) {
    for (const key of item.label ? new Set([id, ...(item.keys ?? [])]) : []) {
      if (keys.has(key)) found.set(key, [...(found.get(key) ?? []), id]);
    }
  }
  const isNode = (/** @type {string} */ id) => items.get(id)?.type === "node";
  return new Set([...found.values()].filter((ids) => ids.filter(isNode).length < 2).flat());
}
