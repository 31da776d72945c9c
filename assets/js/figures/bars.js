// Bars with their labels. `cacap_core/scene/figures.py` explains the fields.
import { button, html } from "../dom.js";
import { build } from "../explaining/text.js";

/** @typedef {import("../explaining/text.js").Text | string} Wording */
/** @typedef {{ id: string, size: number, colour: string, text?: string }} Part */
/**
 * @typedef {object} Bar
 * @property {Wording} label
 * @property {Part[]} [parts]
 * @property {Wording} [value]
 * @property {Wording} [note]
 * @property {number} [mark]
 * @property {Wording} [heading]
 * @property {number} [most]
 * @property {string[]} [keys]
 * @property {boolean} [on]
 * @property {string[]} [action]
 */
/** @typedef {{ bars: Bar[], most: number, key: Record<string, Wording>, under_the_reason?: boolean }} Bars */
/** @typedef {(action: string[] | undefined) => (() => void) | false} Handler */

/**
 * @param {Bar} bar
 * @param {number} most
 */
function track({ parts = [], mark }, most) {
  const share = (/** @type {number} */ size) => `${(100 * size) / most}%`;
  const element = html("div", { class: "track" });
  let done = 0;
  for (const { id, size, colour, text = "" } of parts) {
    const style = `left:${share(done)};width:${share(size)}`;
    const attributes = { class: "piece", "data-part": id, "data-colour": colour, style };
    element.append(html("span", attributes, text && html("span", {}, text)));
    done += size;
  }
  if (mark) element.append(html("span", { class: "mark", style: `left:${share(mark)}` }));
  return element;
}

/**
 * @param {Bars} figure
 * @param {Handler} handler
 * @returns {(HTMLElement | string)[]}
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
  return [html("div", { class: "bars" }, ...rows), colourKey(key)];
}

/**
 * What each colour stands for, if any is explained.
 * @param {Record<string, Wording>} key
 * @returns {HTMLElement | string}
 */
export function colourKey(key) {
  const entries = Object.entries(key).map(([colour, words]) =>
    html("li", {}, html("i", { "data-colour": colour }), html("span", {}, ...build(words, false))),
  );
  return entries.length ? html("ul", { class: "colours" }, ...entries) : "";
}

/**
 * A part shows its text only if all of that fits.
 * @param {HTMLElement} drawing
 */
export function fitTextsInParts(drawing) {
  const texts = [...drawing.querySelectorAll(".piece > span")];
  const width = (/** @type {Element | null} */ element) => element?.getBoundingClientRect().width ?? 0;
  const isTooWide = texts.map((text) => width(text) + 3 > width(text.parentElement));
  texts.forEach((text, i) => text.classList.toggle("too-wide", isTooWide[i]));
}
