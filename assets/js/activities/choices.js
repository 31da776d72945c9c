// Buttons that do what a click on the picture does, for the keyboard and for small screens.
import { build } from "../explaining/text.js";

/** @typedef {{ id: string, name: import("../explaining/text.js").Text }} Choice */

export class Choices {
  element = document.createElement("div");
  /** @type {Map<string, HTMLButtonElement>} */
  #buttons = new Map();

  /**
   * @param {string} title
   * @param {Choice[]} choices
   * @param {(id: string | null) => void} click It gets null for "Start again".
   * @param {boolean} [resets] Whether there is such a button.
   */
  constructor(title, choices, click, resets = true) {
    this.element.className = "choices";
    this.element.role = "group";
    this.element.ariaLabel = title;
    /** @type {(id: string | null, content: (Node | string)[]) => HTMLButtonElement} */
    const add = (id, content) => {
      const button = this.element.appendChild(document.createElement("button"));
      Object.assign(button, { type: "button", className: "small", onclick: () => click(id) });
      button.appendChild(document.createElement("span")).append(...content);
      return button;
    };
    for (const { id, name } of choices) this.#buttons.set(id, add(id, build(name, false)));
    if (resets) add(null, ["Start again"]);
  }

  /** @param {Set<string>} chosen */
  show(chosen) {
    for (const [id, button] of this.#buttons) button.ariaPressed = String(chosen.has(id));
  }
}
