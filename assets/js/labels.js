// Placing labels beside their nodes, clear of each other. One that finds no room is left out.
import { distance } from "./geometry.js";

const CELL = 4;
const HINTING = 1.07; // SVG text at whole pixel sizes can run wider than a canvas measures it
const LONGEST_LABEL = 26;
// Directions from the node, best first.
const NAME_SLOTS = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];
const BADGE_SLOTS = [
  [1, -1],
  [1, 0],
  [-1, -1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [0, 1],
];

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

function textWidth(text, font) {
  const key = font + text;
  if (!widths.has(key)) {
    ruler.font = font;
    widths.set(key, HINTING * ruler.measureText(text).width);
  }
  return widths.get(key);
}

export function shortened(text) {
  const letters = [...text];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : text;
}

/** For a Map of points: a function from an id to its nearest neighbour's distance, up to `reach`. */
export function roomFinder(points, reach) {
  const cell = ([x, y], dx = 0, dy = 0) =>
    (Math.floor(x / reach) + dx) * 1e5 + Math.floor(y / reach) + dy;
  const grid = Map.groupBy(points.values(), (point) => cell(point));
  return (id) => {
    const at = points.get(id);
    let nearest = Infinity;
    for (const dx of [-1, 0, 1]) {
      for (const other of [-1, 0, 1].flatMap((dy) => grid.get(cell(at, dx, dy)) ?? [])) {
        if (other !== at) nearest = Math.min(nearest, distance(at, other));
      }
    }
    return nearest;
  };
}

/** A grid of what is drawn where: nodes and labels block a place, lines only spoil it. */
export class Board {
  constructor(width, height, family) {
    this.columns = Math.max(1, Math.ceil(width / CELL));
    this.rows = Math.max(1, Math.ceil(height / CELL));
    this.cells = new Float32Array(this.columns * this.rows);
    this.family = family;
  }

  #span([x, y], halfWidth, halfHeight) {
    const corners = [x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight];
    return corners.map((value) => Math.round(value / CELL));
  }

  block(at, halfWidth, halfHeight) {
    const [left, right, top, bottom] = this.#span(at, halfWidth, halfHeight);
    if (right < 0 || left >= this.columns) return;
    for (let row = Math.max(0, top); row < Math.min(this.rows, bottom); row++) {
      const start = row * this.columns;
      this.cells.fill(Infinity, start + Math.max(0, left), start + Math.min(this.columns, right));
    }
  }

  spoil([x, y], amount) {
    const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
    if (column >= 0 && column < this.columns) this.cells[row * this.columns + column] += amount;
  }

  #cost(at, halfWidth, halfHeight) {
    const [left, right, top, bottom] = this.#span(at, halfWidth, halfHeight);
    if (left < 0 || top < 0 || right > this.columns || bottom > this.rows) return Infinity;
    let cost = 0;
    for (let row = top; row < bottom && cost < Infinity; row++) {
      for (let column = left; column < right; column++)
        cost += this.cells[row * this.columns + column];
    }
    return cost;
  }

  /** The index of the point on which a label of this size covers the least. */
  clearest(points, { text, size }) {
    const width = textWidth(text, `700 ${size}px ${this.family}`);
    const costs = points.map((at, rank) => this.#cost(at, width / 2 + 4, size * 0.8) + rank * 0.3);
    return costs.indexOf(Math.min(...costs));
  }

  /** The offset of the best free place around `at`, with the label's size; or null. */
  place({ at, radius, text, size, badge, centred }) {
    const font = `${badge ? 700 : 500} ${size}px ${this.family}`;
    const half = [textWidth(text, font) / 2 + (badge ? size / 3 : 2), size * (badge ? 0.66 : 0.58)];
    let [best, least] = [null, Infinity];
    (centred ? [[0, 0]] : badge ? BADGE_SLOTS : NAME_SLOTS).forEach((slot, rank) => {
      const reach = slot[0] && slot[1] ? radius * 0.8 + 1 : radius + 3;
      const offset = slot.map((sign, i) => sign * (reach + half[i]));
      const cost = this.#cost([at[0] + offset[0], at[1] + offset[1]], ...half) + rank * 0.3;
      if (cost < least) [best, least] = [offset, cost];
    });
    if (best) this.block([at[0] + best[0], at[1] + best[1]], half[0] + 1, half[1] + 1);
    return best && { offset: best, half };
  }
}
