// The controls for the selected pattern. The edits are in `lab/pattern_edits.py`.
import { button, html, iconButton } from "../dom.js";
import { field, fill, menu, offer } from "./fields.js";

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
 */

const HELP =
  "Type above, where “B = 4 A” is a node with four copies of A as children. " +
  "Or click a shape to edit all its copies.";

/** @param {string} text */
function number(text) {
  return Number(text.replace(/[,_\s]/g, "") || NaN);
}

export class Tools {
  element = html("div", { class: "tools", role: "group", "aria-label": "The selected pattern" });

  /**
   * The controls stay the same elements, so that no press or typed digit is lost to a redrawing.
   * @param {(action: string, ...values: unknown[]) => void} act
   */
  constructor(act) {
    const word = { type: "text", maxlength: 16, class: "word" };
    const digits = { type: "text", inputmode: "numeric", class: "number" };
    this.name = field("input", "Name", word, (name) => act("rename", name));
    this.copies = field("input", "Copies", digits, (text) => act("copies", number(text)));
    this.length = field("input", "Length of the chain", digits, (text) =>
      act("length", number(text)),
    );
    this.place = html("span");
    this.times = html(
      "span",
      { class: "row" },
      "×",
      iconButton("minus", "One copy fewer", () => act("more", -1)),
      this.copies,
      iconButton("plus", "One more copy", () => act("more", 1)),
      this.place,
    );
    const along = { class: "row", title: "Repeat this node along a path" };
    this.chain = html("label", along, "Chain", this.length);
    this.add = menu("Add a child", (child) => act("add", child));
    this.final = button("Final", () => act("final"));
    this.layer = button("New layer", () => act("layer"), {
      title: "Wherever this stands, put a new node that has four copies of it",
    });
    this.apart = button("Edit one copy", () => act("apart"), {
      title: "Give one copy a pattern of its own",
    });
    this.remove = button("Delete", () => act("delete"));
    this.help = html("span", { class: "help" }, HELP);
    const { help, name, times, add, layer, apart, chain, final, remove } = this;
    this.element.append(help, name, times, add, layer, apart, chain, final, remove);
  }

  /**
   * @param {Selection | null} selection
   * @param {Map<string, Facts>} patterns
   * @param {string} top
   */
  show(selection, patterns, top) {
    const facts = selection && patterns.get(selection.name);
    const part = patterns.get(selection?.parent ?? "")?.parts.find(([, v]) => v === facts?.name);
    const isLeaf = facts?.name === "leaf";
    const unfitting = [
      !part && this.times,
      (!part || isLeaf) && this.apart,
      ...(isLeaf ? [this.chain, this.final] : []),
      ...(isLeaf && !part ? [this.add, this.remove] : []),
      facts?.name === top && this.remove,
    ];
    for (const control of this.element.children)
      control.hidden =
        control === this.help ? Boolean(facts) : !facts || unfitting.includes(control);
    if (!selection || !facts) return;
    this.name.disabled = isLeaf;
    this.place.textContent = `in ${selection.parent}`;
    this.final.ariaPressed = String(facts.final);
    fill(this.name, facts.name);
    fill(this.copies, String(part?.[0] ?? 1));
    fill(this.length, String(facts.length));
    const holder = isLeaf ? (selection.parent ?? "") : facts.name;
    const children = [...patterns.values()].filter(({ within }) => !within.includes(holder));
    offer(
      this.add,
      "Add child…",
      children.map(({ name }) => name),
    );
  }
}
