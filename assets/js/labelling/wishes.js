// What asks for a label, and in which order. `cacap_core/export/wishes.py` has the same rule.
import { roomFinder, shortened } from "../labels.js";

/** @typedef {import("../viewing/items.js").Item} Item */
/** @typedef {import("../viewing/items.js").Point} Point */
/**
 * @typedef {object} Wish
 * @property {string} id
 * @property {"name" | "badge" | "tag" | "inside"} kind A tag stands on its arc.
 * @property {string} text
 * @property {number} rank The lowest chooses first.
 * @property {number} reach The longest leader line that it may take, in pixels.
 * @property {boolean} [quiet]
 */

export const FAR_REACH = 90;
export const ANY_REACH = 200; // if it must, this leader crosses a node, or its label stands by one
export const OPTIONAL = 4; // from this rank on, no label is better than one that crosses a leader
export const TERMINAL = OPTIONAL; // the rank of a terminal's name
const QUIET_LABELS_UP_TO = 26; // nodes in view; among more, faded nodes go unnamed
const CROWD = 110; // nodes in view; among more, a label needs room, and leaders are rare
const LABEL_ROOM = 22; // pixels
const TAGGED_ARCS_UP_TO = 24; // past this, arcs show their tags only if they stand out
const FEW_PILES = 16; // the counts of more than these give way to the terminals' names
const NETWORK_EDGES = ["edge", "faded-edge"];
const JUNCTION = 6; // edges; a node with so many has few free spots, so it chooses early

/**
 * @param {Map<string, Item>} items
 * @param {(item: Item) => Record<string, any>} roleOf
 * @param {Map<string, Point>} inView The nodes.
 * @param {Set<string>} wanted What the text names, or the pointer is on.
 * @returns {Wish[]}
 */
export function wishesOf(items, roleOf, inView, wanted) {
  const crowded = inView.size > CROWD;
  const roomAt = crowded ? roomFinder(inView, 2 * LABEL_ROOM) : () => Infinity;
  const arcs = [...items.values()].filter((item) => item.type === "edge" && item.label);
  const stressedArcs = arcs.filter((item) => roleOf(item).layer === 2).length;
  const piles = [...items.values()].filter(({ role }) => role === "pile").length;
  const degree = new Map();
  for (const { role, u, v } of items.values()) {
    for (const end of NETWORK_EDGES.includes(role) ? [u, v] : []) degree.set(end, (degree.get(end) ?? 0) + 1);
  }
  /** @type {Wish[]} */
  const wishes = [];
  const counts = new Set(); // each "× 8" is written at least once
  for (const [id, item] of items) {
    const [role, isNode] = [roleOf(item), item.type === "node"];
    if (isNode && !inView.has(id)) continue;
    const urgent = wanted.has(id) || item.pinned || item.role === "active";
    const room = urgent || !isNode ? Infinity : roomAt(id);
    /** @type {(kind: Wish["kind"], rank: number, reach: number, text?: string) => void} */
    const wish = (kind, rank, reach, text = shortened(item.label)) =>
      void wishes.push({ id, kind, text, rank, reach, quiet: role.quiet && !urgent });
    const newCount = item.role === "deck" && !counts.has(item.label) && counts.add(item.label);
    const reach = crowded && !wanted.has(id) && !newCount ? 0 : urgent ? 60 : 24;
    if (item.badge && room > LABEL_ROOM) wish("badge", urgent ? 1 : 3, reach, item.badge);
    if (!item.label) continue;
    if (role.inside) wish("inside", 0, 0);
    else if (wanted.has(id)) wish(isNode ? "name" : "tag", 0, ANY_REACH);
    else if (item.role === "pile" && piles > FEW_PILES) wish("name", 10, 0);
    else if (["pile", "hub"].includes(item.role)) wish("name", 1, ANY_REACH);
    else if (urgent) wish(isNode ? "name" : "tag", 2, reach);
    else if (!isNode) {
      if (item.role === "link-bought" && stressedArcs <= TAGGED_ARCS_UP_TO) wish("tag", 3, FAR_REACH);
      else if (role.layer === 2 && stressedArcs <= TAGGED_ARCS_UP_TO) wish("tag", 16, 24);
      else if (arcs.length <= TAGGED_ARCS_UP_TO) wish("tag", 30, 0);
    } else if (room <= LABEL_ROOM * (item.badge ? 2 : 1)) continue;
    else if (degree.get(id) >= JUNCTION) wish("name", 3.5, crowded ? 60 : ANY_REACH);
    else if (role.shape === "square") wish("name", TERMINAL, FAR_REACH);
    else if (!role.quiet) wish("name", 15 - role.size / 2, item.tagged ? 0 : 60);
    else if (inView.size <= QUIET_LABELS_UP_TO) wish("name", 20, 16);
  }
  return wishes.sort((a, b) => a.rank - b.rank);
}
