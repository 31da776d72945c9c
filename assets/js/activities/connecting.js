// The reader buys Steiner nodes. `cacap_core/story/problem/connecting.py` has the data.
import { said } from "../explaining/reason.js";
import { Choices } from "./choices.js";
import { piecesLeft } from "./pieces.js";

/**
 * @typedef {object} Game
 * @property {import("./choices.js").Choice[]} nodes
 * @property {string[]} terminals
 * @property {[string, string][]} lines
 * @property {number} optimum
 * @property {Record<string, import("../explaining/reason.js").Words>} words
 */

export class Connecting {
  /** @type {Set<string>} */
  #bought = new Set();

  /**
   * @param {Game} game
   * @param {(id: string | null) => void} click
   */
  constructor(game, click) {
    this.game = game;
    this.choices = new Choices("Buy Steiner nodes", game.nodes, click);
  }

  /** Released addresses name Steiner node i as they would link i. @param {string} id */
  #nodeOf(id) {
    return this.game.nodes.find((node) => node.id === id.replace(/^l/, "s"))?.id;
  }

  /** @param {string} id */
  accepts(id) {
    return Boolean(this.#nodeOf(id));
  }

  /** @param {string | null} id Null gives all back. */
  click(id) {
    const node = id && this.#nodeOf(id);
    if (!node) this.#bought.clear();
    else if (!this.#bought.delete(node)) this.#bought.add(node);
    this.choices.show(this.#bought);
  }

  /** Into how many groups the terminals fall. */
  #pieces() {
    const { terminals, lines } = this.game;
    const present = [...terminals, ...this.#bought];
    const usable = lines.map((ends) => ends.map((id) => present.indexOf(id))).filter((ends) => !ends.includes(-1));
    return new Set(piecesLeft({ piece: [...present.keys()] }, usable).slice(0, terminals.length)).size;
  }

  view() {
    const [bought, pieces] = [this.#bought.size, this.#pieces()];
    if (!bought) return null;
    const verdict = pieces > 1 ? "apart" : bought > this.game.optimum ? "connected" : "fewest";
    const patch = Object.fromEntries([...this.#bought].map((id) => [id, { role: "bought" }]));
    return { ...said(this.game.words[verdict], { bought, pieces }), patch };
  }
}
