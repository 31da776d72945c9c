// Text fields and menus that send an edit. A field's `defaultValue` is what was last shown or sent.
import { html } from "../dom.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

/** Whether the user has typed something that is not sent yet. @param {Field} field */
function isEdited(field) {
  return field.value !== field.defaultValue;
}

/** Show a value, unless that would overwrite typing. @param {Field} field @param {string} value */
export function fill(field, value) {
  if (!isEdited(field) && field.value !== value) field.value = field.defaultValue = value;
}

/**
 * A field that reports on Enter, and when it is left. Escape takes the typing back.
 * @param {"input" | "textarea"} tag
 * @param {string} label
 * @param {Record<string, unknown>} attributes
 * @param {(value: string) => void} report
 * @returns {Field}
 */
export function field(tag, label, attributes, report) {
  const element = html(tag, { "aria-label": label, title: label, ...attributes });
  const send = () => isEdited(element) && report((element.defaultValue = element.value));
  element.addEventListener("blur", send);
  element.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Escape") element.value = element.defaultValue;
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    send();
  });
  return element;
}

/**
 * A menu of commands, which shows its prompt again after each.
 * @param {string} label
 * @param {(value: string) => void} report
 * @returns {HTMLSelectElement}
 */
export function menu(label, report) {
  const element = html("select", { "aria-label": label });
  element.addEventListener("change", () => {
    report(element.value);
    element.value = "";
  });
  // On a closed menu, an arrow key would carry out the first command.
  element.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (!event.key.startsWith("Arrow") || !element.showPicker) return;
    event.preventDefault();
    element.showPicker();
  });
  return element;
}

/** @param {HTMLSelectElement} element @param {string} prompt @param {string[]} values */
export function offer(element, prompt, values) {
  const all = ["", ...values];
  if (String(all) === String([...element.options].map((option) => option.value))) return;
  element.replaceChildren(...all.map((value) => html("option", { value }, value || prompt)));
}
