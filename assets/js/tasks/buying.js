// Tasks in which the reader buys links. A hint shows a failure that they do not survive.
import { Colouring } from "../activities/colouring.js";
import { Mending } from "../activities/network.js";
import { CHECK, answerForm } from "./verdict.js";

/** @typedef {import("../activities/network.js").Network} Network */
/** @typedef {(id: string | null) => void} Click */

/** The fewest links that make the network safe. */
export class Buy {
  solved = false;
  #checked = false;

  /**
   * @param {Network & { optimum: number, best: string[] }} data
   * @param {Click} click
   */
  constructor(data, click) {
    this.data = data;
    this.mending = new Mending(data, click);
    const buttons = this.mending.choices ? [this.mending.choices.element] : [];
    this.choices = { element: answerForm(click, ...buttons) };
  }

  /** @param {string} id */
  accepts(id) {
    return this.mending.accepts(id);
  }

  /** @param {string | null} id */
  click(id) {
    const { mending } = this;
    this.#checked = id === CHECK;
    if (this.#checked) mending.fail(mending.open[0]?.fails[0] ?? null);
    else {
      if (id && mending.linkAt(id)) mending.fail(null);
      mending.click(id);
    }
    this.solved ||= this.#isRight;
  }

  get #isRight() {
    return !this.mending.open.length && this.mending.bought.size <= this.data.optimum;
  }

  reveal() {
    for (const id of [null, ...this.data.best]) this.click(id);
  }

  view() {
    const view = this.mending.view();
    const judged = this.#checked || !this.mending.open.length;
    return view && { ...view, tone: this.#isRight ? "right" : judged ? "hint" : undefined };
  }
}

/** Any circles that connect all terminals. */
export class Connect extends Colouring {
  solved = false;

  /**
   * @param {ConstructorParameters<typeof Colouring>[0] & { best: string[] }} data
   * @param {Click} click
   */
  constructor(data, click) {
    super(data, click);
    this.best = data.best;
  }

  /** @param {string | null} id */
  click(id) {
    super.click(id);
    this.solved ||= !this.open.length;
  }

  reveal() {
    for (const id of [null, ...this.best]) this.click(id);
  }

  view() {
    const view = super.view();
    return view && { ...view, tone: this.open.length ? undefined : "right" };
  }
}
