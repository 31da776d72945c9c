// The cards and their legend, drawn as large as the room allows.
import { html } from "../dom.js";
import { tintLegend } from "../editing/tint.js";
import { cardsOf, shapeLegend } from "./cards.js";

const SCALES = [1.45, 1.3, 1.15, 1, 0.9];

export class Picture {
  /** @type {HTMLElement} */
  cards = html("div", { class: "cards", tabindex: 0, role: "group", "aria-label": "The tree" });
  #more = html("li", { class: "more", hidden: true }, "Scroll for more");
  legend = html(
    "ul",
    { class: "legend", "aria-label": "Legend" },
    ...shapeLegend(),
    ...tintLegend(),
    this.#more,
  );
  #shown = "";

  /** @param {import("./cards.js").Choose} [choose] */
  constructor(choose) {
    this.choose = choose;
    new ResizeObserver(() => this.#fit()).observe(this.cards, { box: "border-box" });
  }

  /**
   * Returns whether these cards differ from the last.
   * @param {import("./cards.js").Card[]} cards
   */
  show(cards) {
    if (JSON.stringify(cards) === this.#shown) return false;
    this.#shown = JSON.stringify(cards);
    const hadFocus = this.cards.matches(":focus-within");
    this.cards.replaceChildren(...cardsOf(cards, this.choose));
    if (hadFocus) this.cards.focus();
    this.#fit();
    return true;
  }

  /**
   * Ring all copies of the selected pattern. Of the leaves, only those in the selected parent.
   * @param {import("./tools.js").Selection | null} selection
   */
  light(selection) {
    for (const mark of this.cards.querySelectorAll("[data-name]")) {
      const isCopy = mark.getAttribute("data-name") === selection?.name;
      const isHere = mark.getAttribute("data-parent") === (selection?.parent ?? "");
      mark.classList.toggle("copy", isCopy && selection?.name !== "leaf");
      mark.ariaPressed = String(isCopy && isHere);
    }
  }

  #fit() {
    const box = this.cards;
    this.#more.hidden = SCALES.some((scale) => {
      box.style.setProperty("--scale", String(scale));
      return box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
    });
  }
}
