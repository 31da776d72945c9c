// The reader clicks all the right items, or any one of them.
import { Choices } from "../activities/choices.js";
import { CHECK, answerForm } from "./verdict.js";

/** @typedef {import("./verdict.js").Remark} Remark */
/**
 * @typedef {object} Choice
 * @property {string} id
 * @property {import("./verdict.js").Text} name
 * @property {boolean} [right]
 * @property {Remark} hint
 * @property {import("./verdict.js").Patch} look
 * @property {string} [twin]
 */

export class Choose {
  solved = false;
  /** @type {Set<Choice>} */
  #chosen = new Set();
  /** @type {import("./verdict.js").Shown | undefined} */
  #verdict;

  /**
   * @param {{ choices: Choice[], solved: Remark, many?: boolean }} data
   * @param {(id: string | null) => void} click
   */
  constructor(data, click) {
    this.data = data;
    this.buttons = new Choices("Your answer", data.choices, click, false);
    const { element } = this.buttons;
    this.choices = { element: data.many ? answerForm(click, element) : element };
  }

  /** @param {string | null} id */
  #find(id) {
    return this.data.choices.find((choice) => choice.id === id || choice.twin === id);
  }

  /** @param {string} id */
  accepts(id) {
    return Boolean(this.#find(id));
  }

  /** @param {string | null} id */
  click(id) {
    const choice = this.#find(id);
    this.#verdict = undefined;
    if (choice && !this.data.many) this.#chosen = new Set([choice]);
    else if (choice && !this.#chosen.delete(choice)) this.#chosen.add(choice);
    if (id === CHECK || !this.data.many) this.#check();
    this.buttons.show(new Set([...this.#chosen].map((chosen) => chosen.id)));
  }

  /** The hint is about one mistake: a wrong choice if there is one, else a missing one. */
  #check() {
    const { choices, many, solved } = this.data;
    const wrong = [...this.#chosen].find(({ right }) => !right);
    const missed = many && choices.find((choice) => choice.right && !this.#chosen.has(choice));
    const mistake = wrong || missed;
    this.#verdict = mistake ? { ...mistake.hint, tone: "hint" } : { ...solved, tone: "right" };
    this.solved ||= !mistake;
  }

  reveal() {
    const right = this.data.choices.filter((choice) => choice.right);
    this.#chosen = new Set(this.data.many ? right : right.slice(0, 1));
    this.click(CHECK);
  }

  /** @returns {import("./verdict.js").Shown | null} */
  view() {
    if (!this.#chosen.size && !this.#verdict) return null;
    const looks = Object.assign({}, ...[...this.#chosen].map(({ look }) => look));
    return { caption: [], ...this.#verdict, patch: { ...looks, ...this.#verdict?.patch } };
  }
}
