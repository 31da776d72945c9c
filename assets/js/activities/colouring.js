// The reduction on links that the reader picks: two colours if they are unsafe, else one chain.
import { said } from "../explaining/reason.js";
import { Buying } from "./network.js";

/** @typedef {import("./network.js").Patch} Patch */
/**
 * @typedef {object} SteinerGraph
 * @property {{ id: string, name: import("../explaining/text.js").Text, node: number }[]} terminals
 *   Each with a network node that it stands for.
 * @property {[string, string, number][]} lines The two ends and the bend of each.
 * @property {boolean} [sparse] They are too many to draw among all that is bought.
 */

/**
 * Those of the lines, in their order, whose ends nothing connects yet.
 * @param {SteinerGraph["lines"]} lines
 */
function joining(lines) {
  /** @type {Map<string, string>} */
  const above = new Map();
  /** @type {(id: string) => string} */
  const top = (id) => (above.has(id) ? top(above.get(id) ?? id) : id);
  return lines.filter(([u, v]) => top(u) !== top(v) && above.set(top(u), top(v)));
}

export class Colouring extends Buying {
  /**
   * @param {import("./network.js").Network & SteinerGraph} data
   * @param {(id: string | null) => void} click
   */
  constructor(data, click) {
    super(data, click);
    this.graph = data;
  }

  /** @param {string} id */
  accepts(id) {
    return Boolean(this.linkAt(id));
  }

  view() {
    const { links, network, graph } = this;
    if (!links.length) return null;
    /** @type {Patch} */
    const patch = {};
    for (const { id, steiner } of network.links) {
      const bought = this.bought.has(id);
      patch[id] = { role: bought ? "link-bought" : "link-idle" };
      patch[steiner] = { role: bought ? "bought" : "idle" };
    }
    const used = new Set([...graph.terminals.map(({ id }) => id), ...links.map((l) => l.steiner)]);
    for (const [u, v] of graph.lines) patch[`a:${u}:${v}`] = { role: "faint" };
    const among = graph.lines.filter(([u, v]) => used.has(u) && used.has(v));
    for (const [u, v, bend] of graph.sparse ? joining(among) : among) {
      patch[`a:${u}:${v}`] = { type: "edge", panel: "steiner", u, v, bend, role: "joined" };
    }
    const [failure] = this.open;
    if (failure) return this.#coloured(failure, patch);
    return { ...said(network.words.safe, { bought: links.length }), patch };
  }

  /**
   * The smallest piece is the orange side, and all others are the blue one.
   * @param {import("./network.js").Failure} failure
   * @param {Patch} patch
   */
  #coloured(failure, patch) {
    const pieces = this.pieces(failure);
    const size = (/** @type {number} */ piece) => pieces.filter((own) => own === piece).length;
    const [smallest] = pieces.filter((piece) => piece >= 0).sort((a, b) => size(a) - size(b));
    const side = pieces.map((piece) => (piece < 0 ? piece : Number(piece === smallest)));
    Object.assign(
      patch,
      this.shaded(failure, side, (i) => `side-${i}`, true),
    );
    const [first, second] = [0, 1].map((i) => {
      const terminals = this.graph.terminals.filter(({ node }) => side[node] === i);
      const links = this.links.filter(({ ends }) => ends.some((v) => side[v] === i));
      for (const { id, steiner } of links) {
        patch[id] = { role: `link-${i}` };
        patch[steiner] = { role: `bought-${i}` };
      }
      const nodes = [...terminals.map(({ id }) => id), ...links.map(({ steiner }) => steiner)];
      const inside = this.graph.lines.filter(([u, v]) => nodes.includes(u) && nodes.includes(v));
      const edges = inside.map(([u, v]) => `a:${u}:${v}`).filter((id) => "type" in (patch[id] ?? {}));
      patch[`side${i}`] = { type: "group", panel: "steiner", role: `side-${i}`, nodes, edges };
      return terminals[0].name;
    });
    const values = { failed: failure.name, failing: failure.fails.length, first, second };
    return { ...said(this.network.words.unsafe, { ...values, bought: this.bought.size }), patch };
  }
}
