// The reason beside the picture.
import { html } from "../dom.js";
import { fitType } from "../fitting/type.js";
import { build, fill } from "./text.js";

/** @typedef {import("./text.js").Text} Text */
/** @typedef {{ entry: string, title: string }} Citation */
/** @typedef {{ title: Text, paragraphs: Text[], source?: Citation[], again?: boolean }} Reason */
/** @typedef {{ caption: Text, reason?: Reason }} Words */

export class ReasonBox {
  element = document.createElement("details");
  /** @type {((place: Citation) => HTMLElement) | undefined} Makes a link to the paper's index, where there is one. */
  cite;
  #wanted = false; // whether the reader has opened a repeated reason
  /** @type {Reason | undefined} */
  #shown;

  constructor() {
    this.element.className = "why";
    this.element.dataset.testid = "why";
    this.element.addEventListener("toggle", () => {
      if (this.#shown?.again) this.#wanted = this.element.open;
      this.fit();
    });
  }

  /**
   * @param {Reason | undefined} reason
   * @param {boolean} [isAskedFor] Then it is open, even if an earlier frame has given it.
   */
  show(reason, isAskedFor = false) {
    this.element.hidden = !reason;
    if (reason === this.#shown) return;
    this.#shown = reason;
    if (!reason) return this.element.replaceChildren();
    const title = document.createElement("summary");
    title.append(...build(reason.title, false));
    const places = (reason.source ?? []).flatMap((place) => [", ", this.cite?.(place) ?? place.title]);
    const source = html("small", {}, "In the paper: ", ...places.slice(1));
    this.element.replaceChildren(
      title,
      ...paragraphs(reason.paragraphs),
      reason.source ? source : "",
    );
    this.element.open = !reason.again || this.#wanted || isAskedFor;
  }

  /** Set the type smaller until all of it is in view. */
  fit() {
    fitType(this.element, this.element.open);
  }
}

/** @param {Text[]} texts */
export function paragraphs(texts) {
  return texts.map((text) => {
    const paragraph = document.createElement("p");
    paragraph.append(...build(text));
    return paragraph;
  });
}

/**
 * A step's words with their blanks filled.
 * @param {Words} words
 * @param {Record<string, import("./text.js").Value>} values
 * @returns {Words}
 */
export function said({ caption, reason }, values) {
  return {
    caption: fill(caption, values),
    reason: reason && {
      ...reason,
      title: fill(reason.title, values),
      paragraphs: reason.paragraphs.map((text) => fill(text, values)),
    },
  };
}
