// The column of text. It scrolls to the present step, and the reader's scrolling picks a step.
import { html } from "../dom.js";

const READING_LINE = 0.4; // of the column's height
const ROOM_BELOW = 0.22; // a new step, for its verdict
const AFTER_A_GESTURE = 1200; // milliseconds in which scrolling counts as the reader's
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Column {
  /** @type {HTMLElement} */
  element = html("div", { class: "column", role: "group", "aria-label": "Lesson text" });
  #gesture = -Infinity;

  /** @param {(index: number) => void} pick */
  constructor(pick) {
    const { element } = this;
    /** @param {Event} event */
    const pickTarget = ({ target }) => {
      const index = this.#sections.findIndex((s) => target instanceof Node && s.contains(target));
      if (index >= 0) pick(index);
    };
    for (const type of ["pointerdown", "focusin"]) element.addEventListener(type, pickTarget);
    for (const type of ["wheel", "touchmove", "pointerdown"]) {
      element.addEventListener(
        type,
        (event) => {
          if (type !== "pointerdown" || event.target === element) this.#gesture = event.timeStamp;
        },
        { passive: true },
      );
    }
    element.addEventListener("scroll", ({ timeStamp }) => {
      if (timeStamp - this.#gesture > AFTER_A_GESTURE) return;
      this.#gesture = timeStamp;
      pick(this.#atReadingLine());
    });
  }

  get #sections() {
    return /** @type {HTMLElement[]} */ ([...this.element.children]);
  }

  #atReadingLine() {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    if (scrollTop + clientHeight >= scrollHeight - 2) return this.#sections.length - 1;
    const line = scrollTop + Math.min(scrollTop, READING_LINE * clientHeight);
    return Math.max(0, this.#sections.findLastIndex(({ offsetTop }) => offsetTop <= line));
  }

  /**
   * Show these sections, of which the first ones may be there already.
   * @param {HTMLElement[]} sections
   * @param {number} at
   */
  show(sections, at) {
    const old = this.#sections;
    const same = sections.findIndex((section, i) => section !== old[i]);
    const kept = same < 0 ? sections.length : same;
    for (const section of old.slice(kept)) section.remove();
    this.element.append(...sections.slice(kept));
    sections.forEach((section, i) => (section.ariaCurrent = i === at ? "step" : null));
  }

  /**
   * Bring a section into view: all of it, or else its start or its end.
   * @param {HTMLElement} section
   * @param {"start" | "end"} edge
   * @param {boolean} [glide]
   */
  reveal(section, edge, glide = true) {
    const { scrollTop, clientHeight } = this.element;
    const [start, end] = [section.offsetTop, section.offsetTop + section.offsetHeight - clientHeight];
    const raised = Math.min(start, Math.max(scrollTop, end + ROOM_BELOW * clientHeight));
    const top = edge === "end" ? Math.max(scrollTop, end) : raised;
    this.#gesture = -Infinity;
    this.element.scrollTo({ top, behavior: glide && !stillness.matches ? "smooth" : "instant" });
  }
}
