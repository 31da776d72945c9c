// The Patterns view: the typed line, the controls, and the cards. The server makes each edit.
import { html, iconButton, isTyping } from "../dom.js";
import { Picture } from "./picture.js";
import { Tools } from "./tools.js";

/**
 * @typedef {import("./tools.js").Selection} Selection
 * @typedef {object} View
 * @property {string} text
 * @property {string} top
 * @property {string} status
 * @property {import("./cards.js").Card[]} cards
 * @property {import("./tools.js").Facts[]} patterns
 *
 * @typedef {{error: string} | {error?: undefined, selection: Selection | null}} Reply
 */

const SYNTAX =
  "A = 4 leaf; B = 2 A + leaf; P = chain 10 of 3 leaf then B; F = final 2 P. The last pattern hangs from the root.";
const READING =
  "Read each card from the top. Every child that hangs beside the marked path adds 1 to w from there down.";

export class PatternEditor {
  /** @type {Selection | null} */
  selection = null;
  /** @type {View | null} */
  #view = null;
  #about = ""; // what was clicked, until the next edit
  #error = "";
  #submitted = "";
  #awaitsSelection = false; // whether an action is under way, which will say what is selected
  #isTyped = false; // whether the line holds text that the server has not taken

  /**
   * @param {ParentNode} parent
   * @param {string[]} starters
   * @param {import("../drawing.js").History} history Of the text.
   * @param {(...action: unknown[]) => void} send
   */
  constructor(parent, starters, history, send) {
    this.history = history;
    this.send = send;
    this.undo = iconButton("undo", "Undo (Ctrl+Z)", () => this.#travel(-1));
    this.redo = iconButton("redo", "Redo (Ctrl+Y)", () => this.#travel(1));
    this.line = html("textarea", {
      rows: 1,
      spellcheck: "false",
      "aria-label": "Patterns",
      title: SYNTAX,
    });
    this.line.addEventListener("input", () => (this.#isTyped = true));
    this.line.addEventListener("change", () => this.#submit());
    this.line.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Escape") this.#restore();
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.#submit();
    });
    const options = ["", ...starters].map((value) =>
      html("option", { value }, value || "Start from…"),
    );
    const start = html("select", { "aria-label": "Start from" }, ...options);
    start.addEventListener("change", () => {
      this.#isTyped = false;
      this.#select(null);
      send("start", start.value);
      start.value = "";
    });
    this.tools = new Tools((action, ...values) => {
      this.#isTyped = false;
      send(action, this.selection, this.#awaitsSelection, ...values);
      this.#awaitsSelection = true;
    });
    this.picture = new Picture((mark) => this.#select(mark));
    this.status = html("p", { class: "status", role: "status", "data-testid": "status" });
    this.root = html(
      "div",
      { class: "cacap editor patterns" },
      html("div", { class: "typing" }, this.undo, this.redo, this.line, start),
      this.tools.element,
      this.picture.cards,
      this.picture.legend,
      this.status,
    );
    this.root.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) =>
      this.#press(event),
    );
    parent.append(this.root);
  }

  /**
   * @param {View} view
   * @param {boolean} isSettled Whether the server has had every edit.
   * @param {Reply | null} reply To the last edit, if that is news.
   */
  show(view, isSettled, reply) {
    const [isFirst, isNew] = [!this.#view, view.text !== this.#view?.text];
    if (this.picture.show(view.cards)) this.#about = "";
    this.#view = view;
    if (isNew || reply) this.#error = (isFirst ? "" : reply?.error) ?? "";
    const takesSelection = this.#awaitsSelection || isFirst;
    if (reply && reply.error === undefined && takesSelection) this.selection = reply.selection;
    if (isSettled) this.#awaitsSelection = false;
    // Text stays in the line if it was refused, or if the user has typed on.
    if (reply && !reply.error && this.line.value === this.#submitted) this.#isTyped = false;
    if (isSettled) this.history.record(view.text);
    if (isSettled && !this.#isTyped && this.line.value !== view.text) this.line.value = view.text;
    this.#draw(isSettled && (isNew || Boolean(reply)));
  }

  #submit() {
    if (!this.#isTyped || (this.line.value === this.#submitted && this.#error)) return;
    this.#submitted = this.line.value;
    this.send("type", this.line.value);
  }

  #restore() {
    [this.#isTyped, this.#error, this.line.value] = [false, "", this.#view?.text];
    this.#draw(false);
  }

  /** @param {number} direction */
  #travel(direction) {
    if (!this.history.travel(direction)) return;
    this.#isTyped = false;
    this.send("type", this.history.present);
    this.#draw(false);
  }

  /** @param {import("./cards.js").Mark | null} mark */
  #select(mark) {
    this.selection = mark && { parent: mark.parent, name: mark.name };
    this.#awaitsSelection = false;
    [this.#about, this.#error] = [mark?.about ?? "", ""];
    this.#draw(true);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (isTyping(event)) return;
    const key = event.key.toLowerCase();
    if (key === "escape") this.#select(null);
    else if (key === "delete" && !this.tools.remove.hidden) this.tools.remove.click();
    else if ((event.ctrlKey || event.metaKey) && "zy".includes(key))
      this.#travel(key === "y" || event.shiftKey ? 1 : -1);
    else return;
    event.preventDefault();
  }

  /** @param {boolean} overwrite Whether the controls are to show the patterns' numbers. */
  #draw(overwrite) {
    if (!this.#view) return;
    const { patterns, top, status } = this.#view;
    const byName = new Map(patterns.map((facts) => [facts.name, facts]));
    const name = this.selection?.name;
    this.tools.show(this.selection, byName, top, overwrite);
    this.picture.light(this.selection);
    this.undo.disabled = !this.history.past.length;
    this.redo.disabled = !this.history.future.length;
    const about = [byName.get(name ?? "")?.about, this.#about].filter(Boolean).join(" ") || READING;
    const lines = this.#error ? [this.#error] : [status, html("span", { class: "about" }, about)];
    this.status.replaceChildren(...lines);
    this.status.classList.toggle("special", Boolean(this.#error));
  }
}
