// A field for an instance as text. What is typed is a draft in the document's view, so it outlasts
// edits on the canvas, page switches and reloads.
import { button, html } from "../dom.js";
import { mounted, theChannel } from "../workspace/tab.js";

/**
 * @typedef {object} Data
 * @property {string} name
 * @property {string} label
 * @property {string} [text] What the field holds while there is no draft.
 * @property {string} [placeholder]
 * @property {number} rows
 * @property {string} button
 * @property {string} whenEmpty What the button says of an empty field.
 * @property {string | null} [emptiedBy] A new value empties the field.
 * @property {string} [whenTyped] Said while there is a draft, which can then be discarded.
 */

export default mounted((parent, /** @type {Data} */ first) => {
  const [channel, key] = [theChannel(), `draft ${first.name}`];
  let { text = "", emptiedBy } = first;
  /** @type {string | undefined} */
  let shown; // the draft, or else the text, that the field has last been given or has given
  const status = html("p", { role: "status" });
  const show = () => {
    const draft = channel.view(key);
    if (shown !== (draft || text)) field.value = shown = draft || text;
    discard.hidden = !draft || !first.whenTyped;
    status.textContent = discard.hidden ? "" : first.whenTyped;
  };
  const type = () => {
    shown = field.value || text;
    channel.show(key, field.value === text ? "" : field.value);
    show();
  };
  const submit = () => {
    if (field.value.trim()) channel.send("submit", first.name, field.value);
    else status.textContent = first.whenEmpty;
  };
  const drop = () => {
    channel.show(key, "");
    show();
    field.focus();
  };
  const { rows, placeholder, label } = first;
  const field = html("textarea", { id: "field", rows, placeholder, spellcheck: "false", oninput: type });
  const discard = button("Discard", drop);
  const buttons = html("div", { class: "row" }, button(first.button, submit), discard, status);
  parent.append(html("div", { class: "cacap text-field" }, html("label", { for: "field" }, label), field, buttons));
  return (data) => {
    if (data.emptiedBy && data.emptiedBy !== emptiedBy) channel.show(key, "");
    ({ text = "", emptiedBy } = data);
    show();
  };
});
