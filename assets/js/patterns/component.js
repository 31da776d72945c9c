// The Patterns view inside Streamlit. Its edits go by the courier, so a page switch drops none.
import { html } from "../dom.js";
import { Outbox } from "../editing/outbox.js";
import { measureRoomAbove } from "../fitting/room.js";
import { PatternEditor } from "./editor.js";
import { Picture } from "./picture.js";

/**
 * @typedef {object} Data
 * @property {import("./editor.js").View} view
 * @property {string[]} [starters] Without them, there is only the picture.
 * @property {string} epoch
 * @property {number | null} serial Of the last edit that the server has had.
 * @property {import("./editor.js").Desk} desk
 *
 * @typedef {{editor: PatternEditor, outbox: Outbox, data: Data}} Mount
 */

const MOST_WAITING = 100;
const shared = /** @type {Window & Record<string, any>} */ (/** @type {unknown} */ (window));

/** @param {ShadowRoot} parent @param {Data} data */
function mountEditor(parent, data) {
  measureRoomAbove(parent);
  let turn = 0; // tells two equal actions apart
  /** @type {Mount} */
  const mount = {
    data,
    outbox: new Outbox(MOST_WAITING),
    editor: new PatternEditor(parent, data.starters ?? [], (...action) => {
      mount.editor.root.dataset.settled = "false";
      const edits = mount.outbox.add({ action, shown: mount.data.view.text, turn: turn++ });
      shared.cacapSendDrawing({ edits, epoch: mount.data.epoch, lab: true });
    }),
  };
  return mount;
}

/** @param {{data: Data, parentElement: ShadowRoot & {cacap?: Mount}}} component */
export default function patternsComponent({ data, parentElement }) {
  if (!data.starters) {
    const picture = new Picture();
    parentElement.querySelector(".patterns")?.remove();
    parentElement.append(
      html("div", { class: "cacap patterns still" }, picture.cards, picture.legend),
    );
    picture.show(data.view.cards);
    return;
  }
  const mount = (parentElement.cacap ??= mountEditor(parentElement, data));
  if (mount.data.epoch !== data.epoch) mount.outbox.clear();
  mount.data = data;
  mount.outbox.confirm(data.serial);
  const { settled } = mount.outbox;
  if (settled) mount.editor.show(data.view, data.desk);
  mount.editor.root.dataset.settled = String(settled);
}
