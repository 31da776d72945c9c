// A plot of straight lines. Its words are HTML above the lines, so that they can hold formulas.
import { html, svg } from "../dom.js";
import { build } from "../explaining/text.js";

/** @typedef {import("./bars.js").Wording} Wording */
/**
 * @typedef {object} Line
 * @property {number[]} start
 * @property {number[]} end
 * @property {string} colour
 * @property {Wording} label
 * @property {boolean} [strong]
 */
/**
 * @typedef {object} Plot
 * @property {number[]} box
 * @property {Line[]} lines
 * @property {Wording} across
 * @property {Wording} up
 * @property {[number, string][]} x_ticks
 * @property {[number, string][]} y_ticks
 * @property {number} cursor
 * @property {[number, Wording]} dot
 */

/**
 * @param {Plot} plot
 * @returns {HTMLElement[]}
 */
export function drawPlot({ box, lines, across, up, x_ticks, y_ticks, cursor, dot }) {
  const [left, bottom, right, top] = box;
  /** @type {(point: number[]) => string[]} */
  const place = ([x, y]) => [
    `${(100 * (x - left)) / (right - left)}%`,
    `${(100 * (top - y)) / (top - bottom)}%`,
  ];
  /** @type {(start: number[], end: number[], name: string, colour?: string) => SVGElement} */
  const stroke = (start, end, name, colour) => {
    const [[x1, y1], [x2, y2]] = [place(start), place(end)];
    return svg("line", { x1, y1, x2, y2, class: name, "data-colour": colour });
  };
  /** @type {(point: number[], name: string, words: Wording, colour?: string) => HTMLElement} */
  const word = (point, name, words, colour) => {
    const [x, y] = place(point);
    const attributes = { class: name, style: `left:${x};top:${y}`, "data-colour": colour };
    return html("span", attributes, ...build(words, false));
  };
  const area = html(
    "div",
    { class: "plot" },
    svg(
      "svg",
      { "aria-hidden": "true" },
      ...y_ticks.map(([y]) => stroke([left, y], [right, y], "grid")),
      stroke([cursor, bottom], [cursor, top], "cursor"),
      ...lines.map((line) => stroke(line.start, line.end, line.strong ? "strong" : "", line.colour)),
    ),
    ...x_ticks.map(([x, text]) => word([x, bottom], "x-tick", text)),
    ...y_ticks.map(([y, text]) => word([left, y], "y-tick", text)),
    ...lines.map(({ end, label, colour }) => word(end, "line-label", label, colour)),
    word([right, bottom], "axis", across),
    word([cursor, dot[0]], "dot", ""),
    word([cursor, dot[0]], "dot-label", dot[1]),
  );
  return [html("h2", {}, ...build(up, false)), area];
}

/**
 * Move the labels of the lines apart where they would overlap, from the top down.
 * @param {HTMLElement} drawing
 */
export function spreadLabels(drawing) {
  const labels = /** @type {HTMLElement[]} */ ([...drawing.querySelectorAll(".line-label")]);
  for (const label of labels) label.style.marginTop = "0";
  const boxes = labels.map((label) => ({ label, box: label.getBoundingClientRect() }));
  let free = -Infinity;
  for (const { label, box } of boxes.sort((a, b) => a.box.top - b.box.top)) {
    const top = Math.max(box.top, free);
    label.style.marginTop = `${top - box.top}px`;
    free = top + box.height;
  }
}
