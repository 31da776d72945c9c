// Texts arrive as trees of elements, which `cacap_core/scene/text/markup.py` writes.
// Every string in them becomes a text node.

/** @typedef {string | any[]} Tree A string, or [tag, attributes, ...children]. */
/** @typedef {Tree[]} Text */
/** @typedef {number | Text} Value */

const MATHML = "http://www.w3.org/1998/Math/MathML";
const LARGEST_DENOMINATOR = 120;

/**
 * The nodes of a text. With `focusable`, the keyboard reaches whatever lights or explains.
 * @param {string | Text} text
 * @returns {(Node | string)[]}
 */
export function build(text, focusable = true) {
  return typeof text === "string" ? [text] : text.map((tree) => element(tree, focusable));
}

/**
 * @param {Tree} tree
 * @param {boolean} focusable
 * @returns {Node | string}
 */
function element(tree, focusable) {
  if (typeof tree === "string") return tree;
  const [tag, attributes, ...children] = tree;
  const inMaths = tag.startsWith("m");
  const made = inMaths ? document.createElementNS(MATHML, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  if (attributes["data-tip"]) made.setAttribute("aria-description", attributes["data-tip"]);
  const stop = focusable && Boolean(attributes["data-keys"] ?? attributes["data-tip"]);
  if (stop) made.setAttribute("tabindex", "0");
  made.append(...build(children, focusable && !stop));
  return made;
}

/**
 * The text on one line, for attributes.
 * @param {string | Text} text
 * @returns {string}
 */
export function plain(text) {
  if (typeof text === "string") return text;
  return text.map((tree) => (typeof tree === "string" ? tree : plain(tree.slice(2)))).join("");
}

/**
 * A short fraction when the value is one, else four decimals.
 * @param {number} value
 * @returns {Tree}
 */
export function number(value) {
  let written = value.toFixed(4);
  for (let below = LARGEST_DENOMINATOR; below >= 1; below--) {
    const above = Math.round(value * below);
    if (Math.abs(above / below - value) < 1e-7)
      written = below > 1 ? `${above}/${below}` : `${above}`;
  }
  return ["span", { class: "number" }, written];
}

/**
 * @param {string} between
 * @param {Text[]} texts
 * @returns {Text}
 */
export function joined(between, texts) {
  return texts.flatMap((text, i) => (i ? [between, ...text] : text));
}

/**
 * Fill the blanks that the prose left for the browser.
 * @param {Text} text
 * @param {Record<string, Value>} values
 * @returns {Text}
 */
export function fill(text, values) {
  return text.flatMap((tree) => {
    if (typeof tree === "string") return [tree];
    const [tag, attributes, ...children] = tree;
    if (tag !== "blank" && tag !== "count") return [[tag, attributes, ...fill(children, values)]];
    const value = values[attributes.name];
    if (Array.isArray(value)) return value;
    if (!children.length) return [number(value)];
    const form = children[value === 1 ? 0 : 1];
    return tag === "count" ? [value ? number(value) : "no", "\u00a0", form] : [form];
  });
}
