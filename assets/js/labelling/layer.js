// The labels of one canvas: which there are, where they stand, and their elements.
import { svg } from "../dom.js";
import { clamp, coordinates, distance, pointOn, samples } from "../geometry.js";
import { Board } from "../labels.js";
import { placeBeside } from "./placing.js";
import { takeTurns } from "./turns.js";
import { wishesOf } from "./wishes.js";

/** @typedef {import("../viewing/items.js").Item} Item */
/** @typedef {import("../viewing/items.js").Point} Point */
/** @typedef {import("./wishes.js").Wish} Wish */
/** @typedef {{ from: Point, control: Point, to: Point }} Arc */
/**
 * A panel in pixels.
 * @typedef {object} Sheet
 * @property {Map<string, Item>} items
 * @property {Map<string, Point>} at
 * @property {(item: Item) => Arc | null} arcOf
 * @property {(item: Item) => Record<string, any>} roleOf
 * @property {Point} size
 * @property {number} scale
 * @property {number} boost
 * @property {string} family
 * @property {Set<string>} wanted Ids that must get their labels.
 * @property {Point[][]} covered The middle and half the size of whatever lies over the picture.
 */
/** @typedef {import("./placing.js").Spot & { half: Point, along: number }} Found */

const ALONG_ARC = [0.5, 0.4, 0.6, 0.3, 0.7]; // where an arc's tag may stand, best first
const BESIDE_ARC = 0.35; // where its badge belongs
const SEEN = 30; // pixels of an arc that its tag must leave
const LARGE = 1.25; // times the usual size
const TAG_SIZE = 12; // pixels, inside a node

/**
 * The point that a label belongs to. That of a group is on its first edge, or else its first node.
 * @param {Pick<Sheet, "items" | "at" | "arcOf">} sheet
 * @param {string} id
 * @param {number} along
 * @returns {Point}
 */
function anchor(sheet, id, along) {
  const item = sheet.items.get(id);
  if (item?.type === "group") return anchor(sheet, item.edges?.[0] ?? item.nodes?.[0] ?? "", along);
  const arc = item?.type === "edge" && sheet.arcOf(item);
  return arc ? pointOn(arc, along) : (sheet.at.get(id) ?? [-999, -999]);
}

export class LabelLayer {
  element = svg("g", { class: "labels" });
  /** @type {Map<string, Wish & Found & { element: Element }>} */
  #labels = new Map();

  /** @param {Sheet} sheet */
  place(sheet) {
    const { board, discs } = this.#obstacles(sheet);
    const inView = new Map([...discs].map(([id, { at }]) => [id, at]));
    const [before, nodes] = [this.#labels, [...discs.values()]];
    this.#labels = new Map();
    const type = Math.round(clamp(9 + 4.5 * (sheet.scale / sheet.boost), 11, 13.5) * sheet.boost);
    const size = { inside: TAG_SIZE * sheet.scale, tag: type - 1, name: type, badge: type };
    const sizeOf = (/** @type {Wish} */ { id, kind }) => size[kind] * (sheet.items.get(id)?.large ? LARGE : 1);
    const wishes = wishesOf(sheet.items, sheet.roleOf, inView, sheet.wanted);
    const find = (/** @type {Wish} */ wish) =>
      this.#find(sheet, board, nodes, discs.get(wish.id), wish, sizeOf(wish));
    for (const [wish, found] of takeTurns(wishes, board.cells, find)) {
      const item = /** @type {Item} */ (sheet.items.get(wish.id));
      const role = sheet.roleOf(item);
      const inside = role.fill === "paper" ? "ink" : "paper";
      const colour = wish.kind === "inside" ? inside : wish.quiet ? "muted" : role.stroke;
      const key = [wish.id, wish.kind, wish.quiet, colour, found.half, found.leader, wish.text];
      const element =
        before.get(key.join())?.element ?? this.#draw(wish, found, sizeOf(wish), colour, item);
      before.delete(key.join());
      this.#labels.set(key.join(), { ...wish, ...found, element });
    }
    for (const { element } of before.values()) element.remove();
  }

  /** @param {Sheet} sheet */
  #obstacles({ items, at, arcOf, roleOf, size, scale, family, covered }) {
    const board = new Board(size[0], size[1], family);
    /** @type {Map<string, import("./placing.js").Disc>} */
    const discs = new Map();
    for (const [middle, half] of covered) board.block(middle, half[0], half[1]);
    for (const [id, item] of items) {
      const [role, point, arc] = [roleOf(item), at.get(id), item.type === "edge" && arcOf(item)];
      for (const [x, y] of arc ? samples(arc, 4) : []) {
        board.spoil([x, y], role.quiet ? 0.15 : Math.min(role.width, 6) / 2);
      }
      if (!point || role.opacity === 0) continue;
      const radius = role.size * scale;
      board.block(point, radius + 1, radius + 1);
      if (point.every((value, i) => value >= 0 && value <= size[i])) {
        discs.set(id, { at: point, radius });
      }
    }
    return { board, discs };
  }

  /**
   * @param {Sheet} sheet
   * @param {Board} board
   * @param {import("./placing.js").Disc[]} nodes
   * @param {import("./placing.js").Disc | undefined} own
   * @param {Wish} wish
   * @param {number} size
   * @returns {Found | null}
   */
  #find(sheet, board, nodes, own, wish, size) {
    const here = { offset: [0, 0], leader: null };
    if (wish.kind === "inside") return { ...here, half: [size, size], along: 0 };
    const item = /** @type {Item} */ (sheet.items.get(wish.id));
    const half = board.halfOf(wish.text, size, wish.kind);
    let along = BESIDE_ARC;
    if (wish.kind === "tag") {
      const points = ALONG_ARC.map((share) => anchor(sheet, wish.id, share));
      const costs = points.map((at, rank) => board.cost(at, half[0] + 2, half[1] + 2) + 0.3 * rank);
      const best = costs.indexOf(Math.min(...costs));
      along = ALONG_ARC[best];
      const ends = [0, 1].map((end) => anchor(sheet, wish.id, end));
      const hidden = Math.min(...half.map((side, i) => (2 * side) / Math.abs(ends[0][i] - ends[1][i])));
      if (costs[best] < Infinity && (1 - hidden) * distance(ends[0], ends[1]) > SEEN * sheet.boost) {
        board.block(points[best], half[0] + 1, half[1] + 1);
        return { ...here, half, along };
      }
    }
    const radius = item.type === "group" ? sheet.roleOf(item).size * sheet.scale : 0;
    const from = own ?? { at: anchor(sheet, wish.id, along), radius };
    if (from.at.some((value, i) => value < 0 || value > sheet.size[i])) return null;
    const spot = placeBeside(board, nodes, from, half, wish);
    return spot && { ...spot, half, along };
  }

  /**
   * @param {Wish} wish
   * @param {Found} found
   * @param {number} size
   * @param {string} colour
   * @param {Item} item
   */
  #draw({ id, kind, text, quiet }, { half: [x, y], offset, leader }, size, colour, { role, turn }) {
    const boxed = kind === "badge" || kind === "tag";
    const pill = boxed && svg("rect", { x: -x, y: -y, width: 2 * x, height: 2 * y, rx: y * 0.7 });
    const [x1, y1, x2, y2] = (leader ?? []).flatMap((end) => end.map((v, i) => v - offset[i]));
    const line = leader && svg("line", { class: "leader", x1, y1, x2, y2 });
    const words = svg("text", { "font-size": size, dy: "0.35em" }, text);
    const name = kind === "inside" ? "name tag" : kind === "name" && quiet ? "name quiet" : kind;
    const style = `--tag:var(--${colour});--turn:${turn ?? 0}`;
    const attributes = { class: role === "symbol" ? `${name} symbol` : name, "data-for": id, "data-turn": turn, style };
    return this.element.appendChild(svg("g", attributes, line, pill, words));
  }

  /**
   * Put each label where its item is at this moment.
   * @param {Pick<Sheet, "items" | "at" | "arcOf">} sheet
   */
  move(sheet) {
    for (const label of this.#labels.values()) {
      const at = anchor(sheet, label.id, label.along).map((value, i) => value + label.offset[i]);
      const shape = `translate(${coordinates([at[0], at[1]])})`;
      if (label.element.getAttribute("transform") !== shape) {
        label.element.setAttribute("transform", shape);
      }
    }
  }

  /**
   * The id of the link whose tag lies at a point, on an arc or beside a node.
   * @param {Pick<Sheet, "items" | "at" | "arcOf">} sheet
   * @param {Point} point
   */
  tagAt(sheet, point) {
    return [...this.#labels.values()].find(
      ({ id, kind, along, offset, half }) =>
        (kind === "tag" || (kind === "name" && sheet.items.get(id)?.tagged)) &&
        anchor(sheet, id, along).every((at, i) => Math.abs(at + offset[i] - point[i]) <= half[i]),
    )?.id;
  }
}
