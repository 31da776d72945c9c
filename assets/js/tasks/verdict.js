// What every task has: a form, and a verdict that lasts until the reader's next move.
// `cacap_core/teaching/tasks/task.py` has the data.
import { html } from "../dom.js";

/** @typedef {import("../explaining/text.js").Text} Text */
/** @typedef {import("../activities/network.js").Patch} Patch */
/** @typedef {{ caption: Text, patch: Patch, figure?: object }} Remark */
/** @typedef {Remark & { tone?: "hint" | "right" }} Shown */

export const CHECK = "check"; // the id that the Check button clicks

/**
 * A form whose Check button, or Enter, asks for the verdict.
 * @param {(id: string) => void} click
 * @param {HTMLElement[]} fields
 * @returns {HTMLElement}
 */
export function answerForm(click, ...fields) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    click(CHECK);
  };
  return html("form", { class: "answer", onsubmit }, ...fields, html("button", { class: "check" }, "Check"));
}
