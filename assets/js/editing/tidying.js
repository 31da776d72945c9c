// The editor's switch between the user's positions and a tidy layout. It is an edit like any other.
import { toggle } from "../dom.js";

/** @typedef {{ nodes: string[], places: number[][] }} Doc */

export class Tidying {
  /** @type {Map<string, number[]>} */
  #tidy = new Map();
  /** @type {{ given: number[][], tidied: string } | null} */
  #last = null;
  /** @type {Doc} */
  #doc = { nodes: [], places: [] };

  /** @param {(places: number[][]) => void} move */
  constructor(move) {
    const title = "Spread the nodes evenly; press again for your own positions";
    this.element = toggle("Tidy", title, (/** @type {boolean} */ on) => {
      if (!on) return move(this.#last?.given ?? this.#doc.places);
      const places = this.#tidied();
      this.#last = { given: this.#doc.places, tidied: String(places) };
      move(places);
    });
    this.element.className = "small";
  }

  #tidied() {
    return this.#doc.nodes.map((name, i) => this.#tidy.get(name) ?? this.#doc.places[i]);
  }

  /**
   * @param {Doc} doc
   * @param {[string, number[]][]} tidy The server's places by name; perhaps of an older document.
   */
  show(doc, tidy = []) {
    [this.#doc, this.#tidy] = [doc, new Map(tidy)];
    const on = this.#last?.tidied === String(doc.places);
    const known = doc.nodes.every((name) => this.#tidy.has(name));
    this.element.ariaPressed = String(on);
    this.element.disabled = !on && (!known || String(this.#tidied()) === String(doc.places));
  }
}
