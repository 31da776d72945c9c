// Two witness trees on one tree, side by side: node by node, or as cards if the tree is large.
import { button, html } from "../dom.js";
import { exportButton } from "../exporting/drawing.js";
import { measureRoomAbove } from "../fitting/room.js";
import { Tooltip } from "../glossary.js";
import { Pictures } from "../pictures.js";
import { legendEntries } from "../sidebar.js";
import { mounted, theChannel } from "../workspace/tab.js";
import { cardsOf, shapeLegend } from "./cards.js";

/**
 * @typedef {object} Data From `cacap_core/lab/rivals.py`.
 * @property {any} look
 * @property {string} meaning
 * @property {{ title: string, cards: import("./cards.js").Card[] }[]} [sides]
 * @property {any[]} [panels]
 * @property {Record<string, any>} [items]
 */

const NAMES = { steiner: "non-final node", marked: "contracted edge", tree: "" };
const IN_CARDS = "Each grey edge stands for a witness edge.";

/** @param {NonNullable<Data["sides"]>[number]} side */
function sideOf({ title, cards }) {
  const box = { class: "cards", tabindex: 0, role: "group", "aria-label": title };
  return html("section", { class: "side" }, html("h2", {}, title), html("div", box, ...cardsOf(cards)));
}

export default mounted((parent, /** @type {Data} */ first) => {
  measureRoomAbove(parent);
  const shown = html("div", { class: "compared" });
  const legend = html("ul", { class: "legend", "aria-label": "Legend" });
  const words = html("p", { class: "status", role: "status", "data-testid": "status" });
  let drawn = {};
  const back = button("Back to your tree", () => theChannel().send("show", { rival: "" }));
  const foot = html("div", { class: "foot" }, words, exportButton(() => drawn), back);
  const root = html("div", { class: "cacap editor patterns comparison" }, shown, legend, foot);
  parent.append(root);
  const pictures = new Pictures(first.look, new Tooltip(root), () => false, () => {});
  let last = "";
  return (/** @type {Data} */ { look, meaning, sides, panels, items = {} }) => {
    const content = JSON.stringify([sides, items]);
    const isContracted = sides?.[1].cards.some(({ stops }) => stops.some((stop) => stop.isMarked));
    words.textContent = isContracted ? `${meaning} ${IN_CARDS}` : meaning;
    drawn = { sides, panels, items, caption: meaning, legend: NAMES };
    if (content === last && sides) return;
    last = content;
    shown.replaceChildren(...(sides?.map(sideOf) ?? [pictures.element]));
    if (sides) return legend.replaceChildren(...shapeLegend(NAMES.marked));
    pictures.show(panels, new Map(Object.entries(items)), [], []);
    legend.replaceChildren(...legendEntries(look, Object.values(items), NAMES));
  };
});
