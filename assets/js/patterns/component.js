// The Patterns view inside Streamlit. The server makes each edit.
import { html } from "../dom.js";
import { measureRoomAbove } from "../fitting/room.js";
import { mounted, theChannel } from "../workspace/tab.js";
import { PatternEditor } from "./editor.js";
import { Picture } from "./picture.js";

/**
 * @typedef {object} Data
 * @property {import("./editor.js").View} view
 * @property {string[]} [starters] Without them, there is only the picture.
 * @property {number} [confirmed] The serial number of the last action that the view has had.
 */

const TYPING = "draft line"; // the key of the view for what has been typed, and not yet sent

/** @param {ShadowRoot} parent */
function mountPicture(parent) {
  const picture = new Picture();
  parent.append(html("div", { class: "cacap patterns still" }, picture.cards, picture.legend));
  return (/** @type {Data} */ { view }) => void picture.show(view.cards);
}

export default mounted((parent, /** @type {Data} */ first, removed) => {
  if (!first.starters) return mountPicture(parent);
  measureRoomAbove(parent);
  const channel = theChannel();
  let data = first;
  const editor = new PatternEditor(parent, first.starters, (name, ...values) => {
    channel.send(name, ...(name === "pattern" ? [data.view.text, ...values] : values));
  });
  const isSettled = () => channel.isSettled && channel.posted <= (data.confirmed ?? 0);
  const stop = channel.listen(() => {
    if (!isSettled()) editor.root.dataset.settled = "false";
  });
  removed.addEventListener("abort", stop);
  const { line } = editor;
  line.value = channel.view(TYPING);
  const keepTyping = () => channel.show(TYPING, line.value === line.defaultValue ? "" : line.value);
  for (const type of ["input", "keydown", "blur"]) line.addEventListener(type, keepTyping);
  return (next) => {
    data = next;
    const [selected, refusal, draft] = ["selected", "refusal", "draft patterns"].map((key) => channel.view(key));
    if (isSettled()) editor.show(data.view, { selection: JSON.parse(selected || "null"), refusal, draft });
    editor.root.dataset.settled = String(isSettled());
  };
});
