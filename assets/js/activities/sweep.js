// A slider through views that the story has computed. `cacap_core/scene/sweep.py` has the data.
import { button, html } from "../dom.js";
import { build, plain } from "../explaining/text.js";

/** @typedef {import("../explaining/text.js").Text} Text */
/** @typedef {{ label: Text, caption: Text, figure: import("../figures/view.js").Figure }} View */
/**
 * @typedef {object} Views
 * @property {string} name Of the slider, for those who cannot see it.
 * @property {View[]} views
 * @property {number} start
 * @property {number} [goal] The view that the reader is to find.
 * @property {string} [play] The label of a button that runs through all views.
 */

const PAUSE = 170; // milliseconds on each view, while playing

export class Sweep {
  choices = null;
  solved = false;
  #label = html("span", { class: "reading" });
  #timer = 0;

  /**
   * @param {Views} data
   * @param {(id: string) => void} click
   */
  constructor(data, click) {
    this.data = data;
    this.at = data.start;
    const move = (/** @type {number} */ at) => click(String(at));
    const play = (at = 0) => {
      clearTimeout(this.#timer);
      if (!this.control.isConnected) return;
      move(at);
      if (at + 1 < data.views.length) this.#timer = window.setTimeout(play, PAUSE, at + 1);
    };
    /** @type {HTMLInputElement} */
    this.slider = html("input", {
      type: "range",
      role: "slider", // so that the arrow keys move it, and not the story
      max: data.views.length - 1,
      "aria-label": data.name,
      oninput: () => {
        clearTimeout(this.#timer);
        move(this.slider.valueAsNumber);
      },
    });
    const run = data.play && button(data.play, () => play(), { class: "primary" });
    /** @type {HTMLElement} */
    this.control = html("div", { class: "sweep" }, run, this.slider, this.#label);
    this.#show();
  }

  accepts() {
    return false;
  }

  /** @param {string} id The number of a view. */
  click(id) {
    this.at = Number(id);
    this.solved ||= this.at === this.data.goal;
    this.#show();
  }

  /** Go to the goal. */
  reveal() {
    clearTimeout(this.#timer);
    this.click(String(this.data.goal));
  }

  #show() {
    const { label } = this.data.views[this.at];
    this.slider.valueAsNumber = this.at;
    this.slider.ariaValueText = plain(label);
    this.#label.replaceChildren(...build(label, false));
  }

  view() {
    return this.at === this.data.start ? null : this.data.views[this.at];
  }
}
