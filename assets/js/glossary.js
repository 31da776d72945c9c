// Terms that explain themselves where they appear.
import { html } from "./dom.js";

/** The text as nodes, with the first use of each term carrying its meaning in `data-tip`. */
export function explained(text, glossary) {
  const found = [];
  for (const { pattern, meaning } of glossary) {
    const match = new RegExp(`(?<![\\p{L}\\d–-])(?:${pattern})(?![\\p{L}\\d–-])`, "u").exec(text);
    if (match) found.push({ start: match.index, end: match.index + match[0].length, meaning });
  }
  const nodes = [];
  let done = 0;
  for (const { start, end, meaning } of found.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < done) continue;
    const attributes = {
      class: "term",
      tabindex: 0,
      "data-tip": meaning,
      "aria-description": meaning,
    };
    nodes.push(text.slice(done, start), html("span", attributes, text.slice(start, end)));
    done = end;
  }
  return [...nodes, text.slice(done)];
}

/** The one tooltip of a component. It also serves every element with `data-tip`. */
export class Tooltip {
  constructor(root) {
    this.root = root;
    this.element = root.appendChild(html("div", { class: "tooltip", hidden: true }));
    const over = ({ target }) => {
      if (!target.dataset?.tip) return;
      const { left, bottom } = target.getBoundingClientRect();
      this.show(target.dataset.tip, left, bottom - 8);
    };
    for (const type of ["pointerover", "focusin"]) root.addEventListener(type, over);
    for (const type of ["pointerout", "focusout"])
      root.addEventListener(type, () => this.show(null));
  }

  /** Show a text near a point of the window, or hide the tooltip. */
  show(text, x, y) {
    this.element.hidden = !text;
    if (!text) return;
    this.element.textContent = text;
    const box = this.root.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const top = y + 16 + height < box.bottom ? y + 16 : y - 20 - height;
    this.element.style.left = `${Math.max(0, Math.min(x + 12, box.right - width) - box.left)}px`;
    this.element.style.top = `${Math.max(0, top - box.top)}px`;
  }
}
