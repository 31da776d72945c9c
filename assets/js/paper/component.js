// The index of the paper inside Streamlit.
import { addMathFont } from "../explaining/font.js";
import { linkTo } from "../workspace/address.js";
import { mounted, theChannel } from "../workspace/tab.js";
import { PaperIndex } from "./index.js";

/** @typedef {{ entries: (import("./index.js").Entry & { page: string, query: string })[], font: string }} Data */

export default mounted((parent, /** @type {Data} */ { font }) => {
  addMathFont(font);
  const [channel, index] = [theChannel(), new PaperIndex(parent)];
  index.search.value = channel.view("draft paper");
  index.onsearch = () => channel.show("draft paper", index.search.value);
  let shown = "";
  return ({ entries }) => {
    const now = JSON.stringify([entries, channel.addresses?.shared]);
    if (now === shown) return;
    shown = now;
    index.show(entries, ({ page, query }) => linkTo(channel, page, query));
    index.goTo(channel.view("entry"));
  };
});
