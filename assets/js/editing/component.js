// The editor inside Streamlit.
import { measureRoomAbove } from "../fitting/room.js";
import { mounted, theChannel } from "../workspace/tab.js";
import { Drawings } from "./drawings.js";
import { Editor } from "./editor.js";

/**
 * @typedef {object} Data
 * @property {any} look
 * @property {boolean} lab
 * @property {number} stamp Of the entry in the history that the drawing belongs to.
 * @property {any} drawing
 * @property {any} overlay
 */

export default mounted((parent, /** @type {Data} */ first, removed) => {
  measureRoomAbove(parent);
  const channel = theChannel();
  const editor = new Editor(parent, first, (name, ...values) => channel.send(name, ...values));
  const drawings = new Drawings(channel);
  const follow = () => {
    const drawing = drawings.present();
    editor.isOutdated = !drawing;
    editor.show(drawing ?? editor.drawing ?? first.drawing);
    editor.root.dataset.settled = String(drawings.isSettled);
  };
  drawings.watch(follow, removed);
  return ({ stamp, drawing, overlay }) => {
    editor.overlay = overlay;
    drawings.take(stamp, drawing);
    follow();
  };
});
