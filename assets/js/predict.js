// Predict mode: a question on the present picture, before the frame that answers it.
import { isRightNumber, parseNumber } from "./answers/numbers.js";
import { button, html } from "./dom.js";

function isRightChoice(question, chosen) {
  if (question.support) {
    const leaves = ([sources, sink]) => !chosen.has(sink) && sources.some((id) => chosen.has(id));
    return question.support.filter(leaves).reduce((sum, [, , x]) => sum + x, 0) < 1 - 1e-6;
  }
  const right = question.answers.filter((id) => chosen.has(id)).length;
  return right === chosen.size && (!question.many || right === question.answers.length);
}

export class Quiz {
  chosen = new Set();

  /** `changed()` follows each choice. `done(right, words)` ends the quiz. */
  constructor(question, changed, done) {
    Object.assign(this, { question, changed, done });
    this.buttons = new Map(
      Object.entries(question.choices).map(([id, name]) => [
        id,
        button(name, () => this.choose(id), { "aria-pressed": "false", class: "small" }),
      ]),
    );
    this.input =
      this.buttons.size === 0 &&
      html("input", {
        type: "text",
        "aria-label": "Your answer",
        placeholder: "3, 0.25, 1/4 or 25%",
        autocomplete: "off",
      });
    this.hint = html("p", { role: "alert" });
    const onsubmit = (event) => {
      event.preventDefault();
      this.check();
    };
    this.element = html(
      "form",
      { class: "quiz", onsubmit },
      html("h2", {}, "Your prediction"),
      this.input || html("div", { class: "choices" }, ...this.buttons.values()),
      this.hint,
      html(
        "div",
        { class: "row" },
        (this.input || question.many) && html("button", { class: "primary" }, "Check"),
        button("Show me", () => this.finish(null)),
      ),
    );
  }

  choose(id) {
    if (!this.buttons.has(id)) return;
    if (!this.chosen.delete(id)) this.chosen.add(id);
    this.buttons.get(id).ariaPressed = String(this.chosen.has(id));
    if (this.question.many) this.changed();
    else this.check();
  }

  check() {
    if (!this.input) {
      if (this.chosen.size) this.finish(isRightChoice(this.question, this.chosen));
      else this.hint.textContent = "Click at least one, here or in the picture.";
      return;
    }
    const [value, answer] = [parseNumber(this.input.value), this.question.number];
    if (!Number.isFinite(value)) this.hint.textContent = "Type a number, such as 3, 0.25 or 1/4.";
    else this.finish(isRightNumber(value, answer));
  }

  /** `right` is null if the student gave no answer. */
  finish(right) {
    const { number, answers, choices, many, support, why } = this.question;
    const names = this.input ? [+number.toFixed(4)] : answers.map((id) => choices[id]);
    const answer = `${support ? "One" : "The"} answer is ${names.join(many ? ", " : " or ")}.`;
    const verdict = right ? "Right. " : `${right === null ? "" : "Not quite. "}${answer} `;
    this.done(right, [verdict].concat(why));
  }
}
