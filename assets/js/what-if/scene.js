// A frame's picture of the user's drawing, brought up to date with the edits since it was told.
import { nodeId, pairIds, sceneOf } from "../drawing-scene.js";

/** @typedef {Map<string, any>} Items */

export const NO_REMARKS = { nodes: [], edges: [], links: [], arcs: [], side: [] };
const LINK = /^l\d+$/; // the ids that `scene/pictures/` gives to links and to edges
const EDGE = /^(e\d+$|a:)/;

/**
 * For each item that is a part of the drawing, the id that `sceneOf` gives to that part.
 * @param {Items} items
 * @param {any} drawing
 */
function partsAmong(items, drawing) {
  /** @type {Map<string, string>} */
  const parts = new Map();
  const names = new Set(drawing.nodes);
  for (const [id, { type, label, role }] of items) {
    if (type === "node" && names.has(label) && role !== "struck-node") parts.set(id, nodeId(label));
  }
  /** @type {Map<string, string[]>} The lines that no item has taken yet, by their ends. */
  const free = new Map();
  const keyOf = (/** @type {string} */ list, /** @type {unknown[]} */ ends) => JSON.stringify([list, ends.toSorted()]);
  for (const list of ["edges", "links"]) {
    pairIds(list, drawing[list]).forEach((/** @type {string[]} */ [id], /** @type {number} */ i) => {
      const key = keyOf(list, drawing[list][i].slice(0, 2).map(nodeId));
      free.set(key, [...(free.get(key) ?? []), id]);
    });
  }
  for (const [id, { u, v }] of items) {
    const list = LINK.test(id) ? "links" : EDGE.test(id) ? "edges" : "";
    const part = list && free.get(keyOf(list, [parts.get(u), parts.get(v)]))?.shift();
    if (part) parts.set(id, part);
  }
  return parts;
}

/**
 * The items under the editor's ids. What has been struck is gone, and what is new is plain.
 * @param {Items} items Of one panel.
 * @param {any} told The drawing that they are about. Its parts that they leave out stay out.
 * @param {any} drawing
 * @returns {Items}
 */
export function editedScene(items, told, drawing) {
  const [parts, plain] = [partsAmong(items, told), sceneOf(drawing, NO_REMARKS)];
  const known = items.size ? sceneOf(told, NO_REMARKS) : new Map();
  const scene = new Map([...plain].filter(([id]) => !known.has(id)));
  const renamed = (/** @type {string} */ id) => parts.get(id) ?? `own:${id}`;
  for (const [id, item] of items) {
    const [own, part] = [{ ...item, keys: [id, ...(item.keys ?? [])] }, plain.get(parts.get(id))];
    if (parts.has(id) && !part) continue;
    if (item.type === "edge") Object.assign(own, { u: renamed(item.u), v: renamed(item.v) });
    if (item.type === "group") Object.assign(own, { nodes: item.nodes.map(renamed), edges: item.edges.map(renamed) });
    if (part?.name) Object.assign(own, { name: part.name, x: part.x, y: part.y, role: item.role === "node" ? part.role : item.role });
    else if (part) Object.assign(own, { list: part.list, index: part.index });
    scene.set(renamed(id), own);
  }
  return new Map([...scene].filter(([, { type, u, v }]) => type !== "edge" || (scene.has(u) && scene.has(v))));
}
