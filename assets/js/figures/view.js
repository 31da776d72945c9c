// The figure beside a frame's picture. Parts of bars glide from where the last figure had them.
import { html } from "../dom.js";
import { fitType } from "../fitting/type.js";
import { drawBars, fitTextsInParts } from "./bars.js";
import { drawPlot, ringStep, spreadLabels } from "./plot.js";

/** @typedef {import("./bars.js").Bars | import("./plot.js").Plot} Figure */

const GLIDE = { duration: 750, easing: "ease-in-out" };
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class FigureView {
  #drawing = html("div", { class: "drawing", tabindex: 0, role: "group", "aria-label": "Figure" });
  /** @type {HTMLElement} */
  element = html("div", { class: "figure", "data-testid": "figure", hidden: true }, this.#drawing);
  /** @type {Figure | undefined} */
  #shown;
  /** @type {HTMLElement | undefined} */
  #control;

  /**
   * @param {import("./bars.js").Handler} handler
   * @param {(id: string) => void} click For a step of a staircase.
   */
  constructor(handler, click) {
    this.handler = handler;
    this.click = click;
    new ResizeObserver(() => this.#fit()).observe(this.element);
  }

  /**
   * @param {Figure | undefined} figure
   * @param {HTMLElement} [control] It stays in place, since the reader may be dragging it.
   */
  show(figure, control) {
    const swept = control && control === this.#control;
    if (control !== this.#control) {
      this.#control?.remove();
      if (control) this.element.append(control);
      this.#control = control;
    }
    if (figure === this.#shown) return;
    const before = this.#shown && !swept && !stillness.matches ? this.#places() : new Map();
    this.#shown = figure;
    this.element.hidden = !figure;
    if (!figure) return this.#drawing.replaceChildren();
    const parts = "bars" in figure ? drawBars(figure, this.handler) : drawPlot(figure, this.click);
    this.#drawing.replaceChildren(...parts);
    this.#fit();
    for (const [id, now] of before.size ? this.#places() : []) {
      const old = before.get(id);
      if (!old) now.element.animate({ opacity: [0, 1] }, GLIDE);
      else {
        const translate = [`${old.box.x - now.box.x}px ${old.box.y - now.box.y}px`, "0 0"];
        const width = [old, now].map(({ box }) => `${box.width}px`);
        now.element.animate({ translate, width, background: [old.colour, now.colour] }, GLIDE);
      }
    }
  }

  /** The steps that can be clicked, each with its id, like the items of a scene. */
  get steps() {
    const ids = this.#stairs?.ids ?? [];
    return new Map(ids.map((id, i) => [id, { tip: `Step ${i + 1}` }]));
  }

  /** @param {string} [id] The step whose subtree is shown, if it is not the frame's own. */
  pick(id) {
    if (this.#stairs) ringStep(this.#drawing, id ?? this.#stairs.picked);
  }

  get #stairs() {
    return this.#shown && "stairs" in this.#shown ? this.#shown.stairs : undefined;
  }

  /** Words get the room that they measure: in the rows, inside the bars, and beside the lines. */
  #fit() {
    if (!this.#shown) return;
    fitType(this.#drawing);
    fitTextsInParts(this.#drawing);
    spreadLabels(this.#drawing);
  }

  #places() {
    /** @type {HTMLElement[]} */
    const parts = [...this.#drawing.querySelectorAll("[data-part]")];
    return new Map(
      parts.map((element) => {
        const [box, colour] = [element.getBoundingClientRect(), getComputedStyle(element).background];
        return [element.dataset.part, { element, box, colour }];
      }),
    );
  }
}
