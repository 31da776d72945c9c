// Bars with their labels. `cacap_core/scene/figures.py` explains the fields.
import { button, html } from "../dom.js";
import { build } from "../explaining/text.js";

/** @typedef {import("../explaining/text.js").Text | string} Wording */
/** @typedef {{ id: string, size: number, colour: string, text?: string, origin?: string }} Part */
/**
 * @typedef {object} Bar
 * @property {Wording} label
 * @property {Part[]} [parts]
 * @property {Part[]} [spent]
 * @property {Wording} [value]
 * @property {Wording} [note]
 * @property {number} [owed]
 * @property {number} [mark]
 * @property {Wording} [heading]
 * @property {number} [most]
 * @property {string[]} [keys]
 * @property {boolean} [on]
 * @property {string[]} [action]
 */
/** @typedef {{ bars: Bar[], most: number, key: Record<string, Wording> }} Bars */
/** @typedef {(action: string[] | undefined) => (() => void) | false} Handler */

const SHARE_PER_LETTER = 0.036; // of the scale, that a part needs for the text inside it

/**
 * @param {Bar} bar
 * @param {number} most
 */
function track({ parts = [], spent = [], owed, mark }, most) {
  const share = (/** @type {number} */ size) => `${(100 * size) / most}%`;
  const element = html("div", { class: "track" });
  if (owed) element.append(html("span", { class: "owed", style: `width:${share(owed)}` }));
  let done = 0;
  for (const { size, colour } of spent) {
    const style = `left:${share(done)};width:${share(size)}`;
    element.append(html("span", { class: "piece spent", "data-colour": colour, style }));
    done += size;
  }
  done = 0;
  for (const { id, size, colour, text = "", origin } of parts) {
    const style = `left:${share(done)};width:${share(size)}`;
    const fits = size / most >= SHARE_PER_LETTER * text.length - 0.008;
    const attributes = { "data-part": id, "data-origin": origin, "data-colour": colour, style };
    element.append(html("span", { class: "piece", ...attributes }, fits && text));
    done += size;
  }
  if (mark) element.append(html("span", { class: "mark", style: `left:${share(mark)}` }));
  return element;
}

/**
 * @param {Bars} figure
 * @param {Handler} handler
 * @returns {HTMLElement[]}
 */
export function drawBars({ bars, most, key }, handler) {
  const rows = bars.flatMap((bar) => {
    most = bar.most ?? most;
    const open = handler(bar.action);
    const note = build(bar.note ?? "", false);
    const link = open && button("", open, { class: "leads-on", title: "Open its chapter" });
    if (link) link.append(...note, "\u00a0→");
    const row = html(
      "div",
      { class: bar.on ? "bar-row on" : "bar-row", "data-keys": bar.keys?.join(" ") },
      html("div", { class: "label" }, ...build(bar.label, false)),
      track(bar, most),
      html("div", { class: "value" }, ...build(bar.value ?? "", false)),
      bar.note && html("div", { class: "note" }, ...(link ? [link] : note)),
    );
    return bar.heading ? [html("h2", {}, ...build(bar.heading, false)), row] : [row];
  });
  const entries = Object.entries(key).map(([colour, words]) =>
    html("li", {}, html("i", { "data-colour": colour }), html("span", {}, ...build(words, false))),
  );
  return [
    html("div", { class: "bars" }, ...rows),
    ...(entries.length ? [html("ul", { class: "colours" }, ...entries)] : []),
  ];
}
