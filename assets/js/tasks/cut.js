// The reader looks for a set U whose constraint is violated. Every click is judged.
import { Cuts } from "../activities/cuts.js";
import { said } from "../explaining/reason.js";

const TOLERANCE = 1e-6;

export class Violated extends Cuts {
  solved = false;

  /**
   * @param {import("../activities/cuts.js").Program & { best: string[] }} data
   * @param {(id: string | null) => void} click
   */
  constructor(data, click) {
    super(data, click);
    this.best = data.best;
  }

  reveal() {
    for (const id of [null, ...this.best]) this.click(id);
  }

  /** @param {string | null} id */
  click(id) {
    super.click(id);
    this.solved ||= this.view()?.tone === "right";
  }

  view() {
    const view = super.view();
    const values = view && "values" in view && view.values;
    if (!view || !values || values.total > 1 - TOLERANCE) return view && { ...view, tone: "hint" };
    return { ...view, ...said(this.program.words.solved, values), tone: "right" };
  }
}
