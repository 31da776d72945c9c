// The picture of a tree of patterns. A card has a marked path, with what hangs beside each node.
// `cacap_core/lab/pattern_view.py` works out what the cards hold.
import { html, svg } from "../dom.js";
import { tintOf } from "../editing/tint.js";

/**
 * @typedef {object} Mark A node, which has `w`, or a whole subtree.
 * @property {string} name Its pattern.
 * @property {string | null} parent The pattern of which it is a part.
 * @property {string} surplus
 * @property {number} tint
 * @property {string} about
 * @property {string} [w]
 * @property {boolean} [final]
 * @property {boolean} [isRoot]
 * @property {boolean} [isMarked] On a path, the edge below it. Beside a path, the edge to it.
 * @property {boolean} [isRest] The rest of a chain.
 * @property {string} [copies]
 * @property {boolean} [each]
 *
 * @typedef {Mark & {beside: Mark[], skipped?: number}} Stop
 * @typedef {{title: string, sums: string, stops: Stop[]}} Card
 * @typedef {(mark: Mark) => void} Choose
 */

const ROW = 56; // pixels from one node of a path to the next
const BARE_ROW = 44; // the same where nothing hangs beside it
const LONG_ROW = 78; // the same where nodes of a chain are skipped
const DROP = 33; // from a node down to what hangs beside it
const LETTER = 7.2; // a generous width of one character
const RADIUS = 13;

/** @param {...(string | undefined)} texts */
function widthOf(...texts) {
  return LETTER * Math.max(...texts.map((text) => text?.length ?? 0));
}

/** Half the width of a mark's shape, which grows with what is written in it. @param {Mark} mark */
function reachOf(mark) {
  if (!mark.w) return Math.max(18, widthOf(mark.name) / 2 + 12);
  return Math.max(RADIUS, widthOf(mark.w) / 2 + 4) + (mark.final ? 3 : 0);
}

/** @param {Mark} mark */
function outlineOf(mark) {
  const reach = reachOf(mark);
  if (!mark.w) return `M${18 - reach} -16H${reach - 18}L${reach} 14H${-reach}z`;
  const flat = reach - RADIUS - (mark.final ? 3 : 0);
  if (mark.final) return `M${-flat} -16H${flat}L${reach} 0L${flat} 16H${-flat}L${-reach} 0z`;
  const bow = `a${RADIUS} ${RADIUS} 0 0 1 0`;
  return `M${-flat} ${-RADIUS}H${flat}${bow} ${2 * RADIUS}H${-flat}${bow} ${-2 * RADIUS}z`;
}

/**
 * A mark with two lines of text, on its right for a `side` of 1, and on its left for -1.
 * @param {Mark} mark
 * @param {[number, number]} at
 * @param {1 | -1} side
 * @param {Choose | undefined} choose
 */
function drawn(mark, [x, y], side, choose) {
  const [upper, lower] = linesOf(mark, side);
  const [reach, label] = [reachOf(mark), widthOf(upper, lower)];
  const words = { x: side * (reach + 5), "text-anchor": side > 0 ? "start" : "end" };
  const element = svg(
    "g",
    { class: "mark", transform: `translate(${x} ${y})` },
    svg("rect", {
      x: side > 0 ? -reach : -reach - label,
      y: -16,
      width: 2 * reach + label,
      height: 32,
    }),
    svg("path", { d: outlineOf(mark), style: `fill:${tintOf(mark.tint)}` }),
    svg("text", { class: "inside", y: mark.w ? 4.5 : 9.5 }, mark.w ?? mark.name),
    svg("text", { ...words, class: "upper", y: -2 }, upper),
    svg("text", { ...words, class: "lower", y: 12 }, lower),
  );
  if (!choose || mark.isRoot) return element;
  Object.assign(element.dataset, { name: mark.name, parent: mark.parent ?? "" });
  element.setAttribute("role", "button");
  element.setAttribute("tabindex", "0");
  element.ariaLabel = `${mark.name}${mark.parent ? ` in ${mark.parent}` : ""}. ${mark.about}`;
  // The press counts, since the picture may be drawn anew before the button is released.
  for (const type of ["pointerdown", "click"]) element.addEventListener(type, () => choose(mark));
  element.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    choose(mark);
  });
  return element;
}

/** @param {Mark} mark @param {1 | -1} side */
function linesOf(mark, side) {
  if (side < 0) return [mark.name, mark.surplus];
  return [mark.copies, mark.surplus + (mark.each ? " each" : "")];
}

/** @param {Stop} stop */
function skippedIn({ skipped }) {
  return skipped ? `${skipped.toLocaleString("en")} more` : "";
}

/** @param {string} kind @param {string} d */
function line(kind, d) {
  return svg("path", { class: kind, d });
}

/** @param {Card} card @param {Choose | undefined} choose */
function pictureOf({ stops }, choose) {
  const lefts = stops.map((stop) => reachOf(stop) + widthOf(...linesOf(stop, -1), skippedIn(stop)));
  const x = 8 + Math.max(...lefts);
  const [lines, marks] = [svg("g"), svg("g")];
  let [y, right, bottom] = [stops[0].isRoot ? 18 : 28, 0, 0];
  if (!stops[0].isRoot) lines.append(line("unmarked", `M${x} 0V${y}`));
  stops.forEach((stop, i) => {
    marks.append(drawn(stop, [x, y], -1, choose));
    let free = x + reachOf(stop) + 12;
    let branch = x; // where the next line leaves the last
    for (const mark of stop.beside) {
      const centre = free + reachOf(mark);
      const kind = (mark.isMarked ? "marked" : "unmarked") + (mark.isRest ? " skipping" : "");
      lines.append(line(kind, `M${branch} ${y}H${centre - 10}q10 0 10 10V${y + DROP - 14}`));
      branch = centre - 10;
      marks.append(drawn(mark, [centre, y + DROP], 1, choose));
      free = centre + reachOf(mark) + widthOf(...linesOf(mark, 1)) + 4;
    }
    bottom = y + 18 + (stop.beside.length ? DROP : 0);
    let step = stop.beside.length ? ROW : BARE_ROW;
    if (stop.skipped) {
      const words = { class: "lower", x: x - 8, "text-anchor": "end" };
      marks.append(svg("text", { ...words, y: y + 36 }, skippedIn(stop)));
      marks.append(svg("text", { ...words, y: y + 50 }, "in a row"));
      step = LONG_ROW;
    }
    const kind = (stop.isMarked ? "marked" : "unmarked") + (stop.skipped ? " skipping" : "");
    if (i + 1 < stops.length) lines.append(line(kind, `M${x} ${y}v${step}`));
    [y, right] = [y + step, Math.max(right, free)];
  });
  return svg(
    "svg",
    { viewBox: `0 0 ${right} ${bottom}`, style: `width: calc(var(--scale, 1) * ${right}px)` },
    lines,
    marks,
  );
}

/**
 * Without `choose`, the cards are only for looking at.
 * @param {Card[]} cards
 * @param {Choose} [choose]
 */
export function cardsOf(cards, choose) {
  return cards.map((card) =>
    html(
      "section",
      { class: "card" },
      html("h2", {}, card.title),
      html("p", {}, card.sums),
      pictureOf(card, choose),
    ),
  );
}

/** The legend's entries for the shapes. */
export function shapeLegend(marked = "marked edge") {
  /** @type {[Partial<Mark>, string][]} */
  const shapes = [
    [{ w: "w" }, "node, with its w"],
    [{ w: "w", final: true }, "final node"],
    [{ name: "" }, "a whole subtree"],
  ];
  const box = { viewBox: "-24 -18 48 36", class: "swatch mark", "aria-hidden": "true" };
  return [
    ...shapes.map(([mark, words]) => {
      const d = outlineOf(/** @type {Mark} */ (mark));
      return html("li", {}, svg("svg", box, svg("path", { d })), words);
    }),
    html(
      "li",
      {},
      svg("svg", { ...box, class: "swatch" }, line("marked", "M-20 0H20")),
      marked,
    ),
  ];
}
