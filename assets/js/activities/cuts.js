// The reader picks a set U of terminals, and gets its constraint.
// `cacap_core/story/lp/program.py` has the data.
import { said } from "../explaining/reason.js";
import { joined, number } from "../explaining/text.js";
import { Choices } from "./choices.js";

/** @typedef {import("../explaining/text.js").Text} Text */
/**
 * A component that is in use has its `x`, and the `key` of its items in the picture.
 * @typedef {{ sources: number[], sink: number, cost: number, x?: number, key?: string }} Component
 */
/**
 * @typedef {object} Program
 * @property {{ id: string, name: Text }[]} terminals In the order of their numbers.
 * @property {number} root
 * @property {Component[]} components
 * @property {Record<string, import("../explaining/reason.js").Words>} words
 */

const MOST_TERMS = 16;

/**
 * @param {Component} component
 * @param {Set<number>} cut
 */
export function leaves({ sources, sink }, cut) {
  return !cut.has(sink) && sources.some((t) => cut.has(t));
}

export class Cuts {
  /** @type {Set<number>} */
  #cut = new Set();
  #triedRoot = false;

  /**
   * @param {Program} program
   * @param {(id: string | null) => void} click
   */
  constructor(program, click) {
    this.program = program;
    const others = program.terminals.filter((_, t) => t !== program.root);
    this.choices = new Choices("The set U", others, click);
  }

  /** A terminal has the id `t{t}` in the Steiner graph, and `h{t}` in the picture of x. */
  accepts(/** @type {string} */ id) {
    return /^[th]\d+$/.test(id) && Number(id.slice(1)) < this.program.terminals.length;
  }

  /** @param {string | null} id */
  click(id) {
    const t = Number(id?.slice(1));
    this.#triedRoot = t === this.program.root;
    if (!id) this.#cut.clear();
    else if (!this.#triedRoot && !this.#cut.delete(t)) this.#cut.add(t);
    this.choices.show(new Set([...this.#cut].map((member) => `t${member}`)));
  }

  /**
   * Its variable, as `program.py` writes it.
   * @param {Component} component
   * @returns {Text}
   */
  #variable({ sources, sink, cost }) {
    const names = (/** @type {number[]} */ some) => some.map((t) => this.program.terminals[t].name);
    const name = [...joined(", ", names(sources)), " → ", ...names([sink])[0]];
    const written = [["math", {}, ["mi", {}, "x"]], "(", ...name, ")"];
    const attributes = {
      class: "mention",
      "data-colour": "none",
      "data-keys": [...sources, sink].map((t) => `t${t}`).join(" "),
      "data-tip": `cost ${cost}`,
    };
    return [["span", attributes, ...written]];
  }

  view() {
    const { components, terminals, words } = this.program;
    const members = [...this.#cut].sort((a, b) => a - b);
    /** @type {import("./network.js").Patch} */
    const patch = {};
    for (const [panel, letter] of members.length
      ? Object.entries({ steiner: "t", solution: "h" })
      : []) {
      const nodes = members.map((t) => letter + t);
      patch[`cut-${panel}`] = { type: "group", panel, role: "cut", nodes, edges: [] };
    }
    if (this.#triedRoot) return { ...words.root, patch };
    if (!members.length) return null;
    for (const { key, sources, sink } of components) {
      for (const t of key ? [...sources, sink] : []) patch[`h${key}:${t}`] = { role: "flow-idle" };
    }
    const leaving = components.filter((component) => leaves(component, this.#cut));
    for (const { key, sources, sink } of leaving) {
      const ends = key ? [...sources.filter((t) => this.#cut.has(t)), sink] : [];
      for (const t of ends) patch[`h${key}:${t}`] = { role: "flow-active" };
    }
    const terms = leaving.slice(0, MOST_TERMS).map((component) => this.#variable(component));
    const amounts = leaving.map(({ x }) => x ?? 0);
    const names = members.map((t) => terminals[t].name);
    const values = {
      cut: ["{", ...joined(", ", names), "}"],
      leaving: leaving.length,
      terms: joined(" + ", leaving.length > MOST_TERMS ? [...terms, ["⋯"]] : terms),
      amounts: joined(
        " + ",
        amounts.map((x) => [number(x)]),
      ),
      total: amounts.reduce((sum, x) => sum + x, 0),
    };
    const board = words.board && [said(words.board, values).caption];
    return { ...said(words.chosen, values), patch, board, values };
  }
}
