// The line under the caption that says what a what-if has changed. `story/what_if/difference.py` fills it.
import { button, html, toggle } from "../dom.js";

/** @typedef {{ edit: string, numbers: [name: string, before: string, after: string][], run: string }} Line */
/** @typedef {{ line: Line | null, stamp: number }} Difference With the stamp of its entry in the history. */

const ADVICE =
  "Click a line or a node, and press Delete. Drag a node onto another to join them, or a line's " +
  "end to another node. Click free space for a new node.";

export class DifferenceLine {
  #words = html("p", { class: "difference", role: "status", "data-testid": "difference" });
  #advice = html("p", { class: "advice" }, ADVICE);
  #shown = ""; // a screen reader would read the same line out again

  /** @param {{ flip: () => void, undo: () => void, keep: () => void }} commands */
  constructor({ flip, undo, keep }) {
    this.flip = toggle("Before (X)", "Flip between before and after", flip);
    this.undo = button("Undo", undo, { title: "Take the last change back (Ctrl+Z)" });
    this.keep = button("Keep", keep, { title: "Keep the edit, and compare the next one with it" });
    this.buttons = html("div", { class: "row" }, this.flip, this.undo, this.keep);
    /** @type {HTMLElement} */
    this.element = html("div", { class: "what-if" }, this.#advice, this.#words, this.buttons);
  }

  /**
   * @param {object} state
   * @param {Line | null} state.line Without one, it says how to edit.
   * @param {boolean} state.isOutdated
   * @param {boolean} state.isCompared Whether there is a before.
   * @param {boolean} state.isFlipped
   * @param {boolean} state.hasTrouble
   */
  show({ line, isOutdated, isCompared, isFlipped, hasTrouble }) {
    this.#words.ariaBusy = String(isOutdated);
    [this.#advice.hidden, this.#words.hidden, this.buttons.hidden] = [Boolean(line), !line, !isCompared];
    this.flip.ariaPressed = String(isFlipped);
    this.undo.classList.toggle("primary", hasTrouble);
    this.keep.disabled = hasTrouble || isOutdated;
    if (!line || JSON.stringify(line) === this.#shown) return;
    this.#shown = JSON.stringify(line);
    const numbers = line.numbers.map(([name, before, after]) => {
      const values = [html("b", { class: "before" }, before), " → ", html("b", { class: "after" }, after)];
      return html("span", { class: before === after ? "same" : "other" }, `${name} `, ...values, " ");
    });
    this.#words.replaceChildren(html("strong", {}, `${line.edit}: `), ...numbers, html("span", {}, line.run));
  }
}
