// The reader types a number. A likely mistake has a hint of its own.
import { isRightNumber, parseNumber } from "../answers/numbers.js";
import { html } from "../dom.js";
import { number, plain } from "../explaining/text.js";
import { answerForm } from "./verdict.js";

/** @typedef {import("./verdict.js").Remark} Remark */

const NO_NUMBER = "Type a number, such as 3, 0.25, 1/4 or 25%.";

export class Typed {
  solved = false;
  /** @type {import("./verdict.js").Shown | null} */
  #verdict = null;

  /**
   * @param {{ answer: number, solved: Remark, otherwise: Remark, mistakes: [number, Remark][] }} data
   * @param {(id: string | null) => void} click
   */
  constructor(data, click) {
    this.data = data;
    /** @type {HTMLInputElement} */
    this.input = html("input", {
      type: "text",
      "aria-label": "Your answer",
      placeholder: "3, 0.25 or 1/4",
      autocomplete: "off",
    });
    this.choices = { element: answerForm(click, this.input) };
  }

  accepts() {
    return false;
  }

  click() {
    const { answer, solved, otherwise, mistakes } = this.data;
    const given = parseNumber(this.input.value);
    if (given === null) {
      this.#verdict = { caption: [NO_NUMBER], patch: {} };
    } else if (isRightNumber(given, answer)) {
      this.#verdict = { ...solved, tone: "right" };
      this.solved = true;
    } else {
      const [, hint = otherwise] = mistakes.find(([value]) => isRightNumber(given, value)) ?? [];
      this.#verdict = { ...hint, tone: "hint" };
    }
  }

  reveal() {
    this.input.value = plain([number(this.data.answer)]);
    this.click();
  }

  view() {
    return this.#verdict;
  }
}
