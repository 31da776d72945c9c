// The controls for the selected pattern. `cacap_core/story/editor/pattern_actions.py` has the edits.
import { button, html, iconButton } from "../dom.js";

/**
 * @typedef {object} Facts
 * @property {string} name
 * @property {boolean} final
 * @property {number} length
 * @property {[number, string][]} parts
 * @property {string[]} within The patterns that occur in it, and itself.
 * @property {string} about
 *
 * @typedef {{parent: string | null, name: string}} Selection
 * @typedef {(action: string, ...values: unknown[]) => void} Act
 */

/**
 * A field that reports on Enter, and when it is left.
 * @param {string} label
 * @param {Record<string, unknown>} attributes
 * @param {(value: string) => void} report
 * @returns {HTMLInputElement}
 */
function field(label, attributes, report) {
  const input = html("input", { type: "text", "aria-label": label, title: label, ...attributes });
  input.addEventListener("change", () => report(input.value));
  return input;
}

export class Tools {
  element = html("div", { class: "tools", role: "group", "aria-label": "The selected pattern" });

  /**
   * The controls stay the same elements, so that no press or typed digit is lost to a redrawing.
   * @param {Act} act
   */
  constructor(act) {
    /** @param {string} text */
    const number = (text) => Number(text.replace(/[,_\s]/g, "") || NaN);
    /** @param {number} by */
    const step = (by) => () => {
      const copies = Math.max(1, (number(this.copies.value) || 0) + by);
      this.copies.value = String(copies);
      act("copies", copies);
    };
    const numeric = { inputmode: "numeric", class: "number" };
    this.name = field("Name", { maxlength: 16, class: "word" }, (name) => act("rename", name));
    this.copies = field("Copies", numeric, (text) => act("copies", number(text)));
    this.length = field("Length of the chain", numeric, (text) => act("length", number(text)));
    this.place = html("span");
    this.times = html(
      "span",
      { class: "row" },
      "×",
      iconButton("minus", "One copy fewer", step(-1)),
      this.copies,
      iconButton("plus", "One more copy", step(1)),
      this.place,
    );
    this.chain = html(
      "label",
      { class: "row", title: "Repeat this node along a path" },
      "Chain",
      this.length,
    );
    this.add = html("select", { "aria-label": "Add a child" });
    this.add.addEventListener("change", () => {
      act("add", this.add.value);
      this.add.value = "";
    });
    this.final = button("Final", () => act("final", this.final.ariaPressed !== "true"));
    this.layer = button("New layer", () => act("layer"), {
      title: "Wherever this stands, put a new node that has four copies of it",
    });
    this.apart = button("Edit one copy", () => act("apart"), {
      title: "Give one copy a pattern of its own",
    });
    this.remove = button("Delete", () => act("delete"));
    this.help = html(
      "span",
      { class: "help" },
      "Type above, where “B = 4 A” is a node with four copies of A as children. Or click a shape to edit all its copies.",
    );
    const { help, name, times, add, layer, apart, chain, final, remove } = this;
    this.element.append(help, name, times, add, layer, apart, chain, final, remove);
  }

  /**
   * @param {Selection | null} selection
   * @param {Map<string, Facts>} patterns
   * @param {string} top
   * @param {boolean} overwrite Whether the fields are to show the patterns' numbers.
   */
  show(selection, patterns, top, overwrite) {
    const facts = selection && patterns.get(selection.name);
    for (const control of this.element.children) control.hidden = !facts;
    this.help.hidden = Boolean(facts);
    if (!selection || !facts) return;
    const { name, parent } = selection;
    const isLeaf = name === "leaf";
    const part = patterns.get(parent ?? "")?.parts.find(([, child]) => child === name);
    this.name.disabled = isLeaf;
    this.times.hidden = !part;
    this.place.textContent = `in ${parent}`;
    this.apart.hidden = !part || isLeaf;
    this.chain.hidden = this.final.hidden = isLeaf;
    this.add.hidden = isLeaf && !part;
    this.remove.hidden = name === top || (isLeaf && !part);
    this.final.ariaPressed = String(facts.final);
    if (!overwrite) return;
    this.name.value = name;
    this.copies.value = String(part?.[0] ?? 1);
    this.length.value = String(facts.length);
    const holder = isLeaf ? (parent ?? "") : name;
    const children = [...patterns.values()].filter(({ within }) => !within.includes(holder));
    const options = ["", ...children.map((child) => child.name)];
    if (String(options) === String([...this.add.options].map((option) => option.value))) return;
    this.add.replaceChildren(
      ...options.map((value) => html("option", { value }, value || "Add child…")),
    );
  }
}
