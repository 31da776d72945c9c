// The bridge inside Streamlit. It joins the channel to the server, the storage and the address.
import { Shelf } from "../keeping/shelf.js";
import { givenQuery, guideNavigation, writeAddress } from "./address.js";
import { Bar } from "./bar.js";
import { Channel } from "./channel.js";
import { listenForUndo } from "./keys.js";
import { keepForNewTab, keepForReload, readKept, storageOf } from "./storage.js";
import { deliverParcel, shareChannel } from "./tab.js";

const PAUSE = 150; // milliseconds between two writings: browsers limit how often an address changes
const REFUSED =
  "This browser refuses to store anything, so My work and Undo last only until you reload. " +
  "The address still holds what you see, and My work can save it all as a file.";
const FULL =
  "This browser's storage is full. Your earlier work is safe, but your latest changes cannot be kept. " +
  "To make room, delete something in My work. “Save all to a file” there includes these changes.";

/** @type {{ channel: Channel, bar: Bar } | undefined} */
let bridge;

/**
 * Call `write` now, or if it has just been called, after a pause.
 * @param {() => void} write
 */
function paced(write) {
  let [isPausing, isDue] = [false, false];
  const call = () => {
    isDue = isPausing;
    if (isPausing) return;
    write();
    isPausing = true;
    setTimeout(() => {
      isPausing = false;
      if (isDue) call();
    }, PAUSE);
  };
  return call;
}

/** Whether the app stands in a frame that is not given the cookie which Streamlit's uploads need. */
function lacksCookie() {
  try {
    return window.top !== window && !document.cookie.includes("_streamlit_xsrf=");
  } catch {
    return true; // a sandboxed frame
  }
}

/** @param {ShadowRoot} parent */
function build(parent) {
  const [storage, { kept, isReload }] = [storageOf("localStorage"), readKept()];
  const warn = () => bar.warn(storage ? FULL : REFUSED);
  const shelf = new Shelf(storage, warn);
  const channel = new Channel(kept, isReload ? null : givenQuery((v) => shelf.find(v)?.query), () => {});
  const bar = new Bar(parent, channel, shelf);
  let hasBeenUsed = false; // since the last writing
  const write = () => {
    if (channel.query !== null || !channel.state) return; // the link has yet to be opened
    writeAddress(channel);
    if (!keepForReload(channel.kept) && channel.state.past.length) warn();
    if (hasBeenUsed) keepForNewTab(channel.kept);
    hasBeenUsed = false;
  };
  const writeSoon = paced(write);
  channel.listen((cards) => {
    for (const card of cards) shelf.take(card);
    hasBeenUsed ||= !document.hidden;
    bar.update();
    writeSoon();
  });
  addEventListener("pagehide", write);
  document.addEventListener("visibilitychange", () => document.hidden && write());
  guideNavigation(channel, write, (page) => deliverParcel("page", page));
  listenForUndo((direction) => bar.travel(direction));
  shareChannel(channel);
  return { channel, bar };
}

/** @param {{ data: import("./channel.js").Answer, parentElement: ShadowRoot, setStateValue: Function }} component */
export default function bridgeComponent({ data, parentElement, setStateValue }) {
  const { channel, bar } = (bridge ??= build(parentElement));
  if (bar.root.parentNode !== parentElement) parentElement.append(bar.root);
  channel.post = (message) => setStateValue("message", { ...message, lacksCookie: lacksCookie() });
  channel.receive(data);
}
