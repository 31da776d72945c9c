// The editor inside Streamlit. It shows the drawing that the history will be at once the server has
// had all actions. So an edit, and the Undo of one, are on screen at once.
import { measureRoomAbove } from "../fitting/room.js";
import { mounted, theChannel } from "../workspace/tab.js";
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
  /** @type {Map<number, any>} By stamp. The editor's own lead, as the server may shift their nodes. */
  const drawings = new Map();
  let data = first;
  const follow = () => {
    const { past, present, future } = channel.history;
    if (present.drawing) drawings.set(present.stamp, present.drawing);
    const stamps = new Set([...past, present, ...future, data].map(({ stamp }) => stamp));
    for (const stamp of drawings.keys()) if (!stamps.has(stamp)) drawings.delete(stamp);
    editor.isOutdated = !drawings.has(present.stamp);
    editor.show(drawings.get(present.stamp) ?? editor.drawing ?? data.drawing);
    editor.root.dataset.settled = String(channel.isSettled && data.stamp === present.stamp);
  };
  let last = ""; // answers and steps elsewhere change nothing here
  const stop = channel.listen(() => {
    const now = `${channel.history.present.stamp} ${channel.isSettled}`;
    if (now !== last) follow();
    last = now;
  });
  removed.addEventListener("abort", stop);
  return (next) => {
    data = next;
    editor.overlay = data.overlay;
    if (!drawings.has(data.stamp)) drawings.set(data.stamp, data.drawing);
    follow();
  };
});
