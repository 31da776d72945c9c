// A plot of lines, points and a staircase. Its words are HTML, so that they can hold formulas.
import { html, svg } from "../dom.js";
import { build } from "../explaining/text.js";
import { colourKey } from "./bars.js";

/** @typedef {import("./bars.js").Wording} Wording */
/** @typedef {{ start: number[], end: number[], colour: string, label?: Wording, strong?: boolean }} Line */
/** @typedef {{ at: number[], colour: string, label?: Wording, keys?: string[] }} Spot */
/** @typedef {{ corners: number[][], colour: string, ids?: string[], picked?: string }} Stairs */
/**
 * @typedef {object} Plot `cacap_core/scene/figures.py` explains the parts.
 * @property {number[]} box
 * @property {Line[]} lines
 * @property {Wording} across
 * @property {Wording} up
 * @property {[number, string][]} x_ticks
 * @property {[number, string][]} y_ticks
 * @property {Spot[]} spots
 * @property {number} [cursor]
 * @property {Stairs} [stairs]
 * @property {Record<string, Wording>} [key]
 */

/**
 * @param {Plot} plot
 * @param {(id: string) => void} click It gets the step that is nearest to a click.
 * @returns {(HTMLElement | string)[]}
 */
export function drawPlot({ box, lines, across, up, x_ticks, y_ticks, spots, cursor, stairs, key }, click) {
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
  /** @type {(point: number[], name: string, words: Wording, colour?: string, keys?: string[]) => HTMLElement} */
  const word = (point, name, words, colour, keys = []) => {
    const [x, y] = place(point);
    const attributes = { class: name, style: `left:${x};top:${y}`, "data-colour": colour };
    return html("span", { ...attributes, "data-keys": keys.join(" ") || false }, ...build(words, false));
  };
  const { corners = [], ids = [], colour } = stairs ?? {};
  const steps = corners.flatMap(([end, y], i) => {
    const [start, above] = corners[i - 1] ?? [left, y];
    return [stroke([start, above], [start, y], "stairs", colour), stroke([start, y], [end, y], "stairs", colour)];
  });
  const handles = ids.map((id, i) => word(corners[i], "corner", "", colour, [id]));
  const area = html(
    "div",
    { class: lines.some(({ label }) => label) ? "plot labelled" : "plot" },
    svg(
      "svg",
      { "aria-hidden": "true" },
      ...y_ticks.map(([y]) => stroke([left, y], [right, y], y ? "grid" : "grid zero")),
      ...(cursor === undefined ? [] : [stroke([cursor, bottom], [cursor, top], "cursor")]),
      ...lines.map((line) => stroke(line.start, line.end, line.strong ? "strong" : "", line.colour)),
      ...steps,
    ),
    ...x_ticks.map(([x, text]) => word([x, bottom], "x-tick", text)),
    ...y_ticks.map(([y, text]) => word([left, y], "y-tick", text)),
    ...lines.flatMap(({ end, label, colour }) => (label ? word(end, "line-label", label, colour) : [])),
    word([(left + right) / 2, bottom], "axis", across),
    ...spots.map(({ at, colour, keys }) => word(at, "dot", "", colour, keys)),
    ...handles,
    ...spots.flatMap(({ at, label }) => (label ? word(at, "dot-label", label) : [])),
  );
  if (ids.length) area.onclick = (/** @type {MouseEvent} */ event) => click(ids[stepAt(event, handles)]);
  return [html("h2", {}, ...build(up, false)), area, colourKey(key ?? {})];
}

/**
 * The place of the step that is nearest to the pointer. A step ends at its handle.
 * @param {MouseEvent} event
 * @param {HTMLElement[]} handles
 */
function stepAt({ clientX, clientY }, handles) {
  const ends = handles.map((handle) => handle.getBoundingClientRect());
  const distances = ends.map(({ x, y, width }, i) => {
    const [start, end] = [(ends[i - 1]?.x ?? x) + width / 2, x + width / 2];
    return Math.hypot(Math.max(start - clientX, clientX - end, 0), y + width / 2 - clientY);
  });
  return distances.indexOf(Math.min(...distances));
}

/**
 * Ring the step with this id.
 * @param {HTMLElement} drawing
 * @param {string | undefined} id
 */
export function ringStep(drawing, id) {
  for (const handle of drawing.querySelectorAll(".corner")) {
    handle.classList.toggle("picked", handle.getAttribute("data-keys") === id);
  }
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
