// The Patterns view: the typed line, the controls, and the cards. The server makes each edit.
import { html } from "../dom.js";
import { exportButton } from "../exporting/drawing.js";
import { field, fill, menu, offer } from "./fields.js";
import { Picture } from "./picture.js";
import { Tools } from "./tools.js";

/**
 * @typedef {import("./tools.js").Selection} Selection
 * @typedef {object} View
 * @property {string} text
 * @property {string} top
 * @property {string} status
 * @property {string} unused What is said of patterns that are not in the tree.
 * @property {import("./cards.js").Card[]} cards
 * @property {import("./tools.js").Facts[]} patterns
 *
 * @typedef {object} Outcome Of the last edit, from the document's view.
 * @property {Selection | null} selection What it left selected.
 * @property {string} refusal Why it failed.
 * @property {string} draft Typed text that was refused.
 */

const SYNTAX =
  "A = 4 leaf; B = 2 A + leaf; P = chain 10 of 3 leaf then B; F = final 2 P. " +
  "The last pattern hangs from the root.";
const READING =
  "Read each card from the top. " +
  "Every child that hangs beside the marked path adds 1 to w from there down.";

export class PatternEditor {
  /** @type {Selection | null} */
  #selection = null;
  /** @type {{view: View, outcome: Outcome} | null} */
  #shown = null;
  #about = ""; // what was clicked, until the picture changes
  #awaitsAnswer = false; // whether an action is under way, which will say what is selected
  #refusal = "";

  /**
   * @param {ParentNode} parent
   * @param {string[]} starters
   * @param {(name: string, ...values: unknown[]) => void} send
   */
  constructor(parent, starters, send) {
    this.send = send;
    const plain = { rows: 1, spellcheck: "false", title: SYNTAX };
    this.line = field("textarea", "Patterns", plain, (text) => send("type", text));
    const start = menu("Start from", (name) => {
      this.#select(null);
      send("starter", name);
    });
    offer(start, "Start from…", starters);
    this.tools = new Tools((action, ...values) => {
      send("pattern", action, this.#selection, this.#awaitsAnswer, ...values);
      this.#awaitsAnswer = true;
    });
    this.picture = new Picture((mark) => this.#select(mark));
    this.status = html("p", { class: "status", role: "status", "data-testid": "status" });
    this.root = html(
      "div",
      { class: "cacap editor patterns", onkeydown: this.#press.bind(this) },
      html("div", { class: "typing" }, this.line, start, exportButton(() => this.#drawn())),
      this.tools.element,
      this.picture.cards,
      this.picture.legend,
      this.status,
    );
    parent.append(this.root);
  }

  /**
   * Show the server's answer, once it has had every action.
   * @param {View} view
   * @param {Outcome} outcome
   */
  show(view, outcome) {
    if (this.picture.show(view.cards)) this.#about = this.#refusal = "";
    if (this.#awaitsAnswer || !this.#shown) this.#selection = outcome.selection ?? this.#selection;
    if (this.#awaitsAnswer && !outcome.draft) this.#refusal = outcome.refusal;
    this.#awaitsAnswer = false;
    this.#shown = { view, outcome };
    fill(this.line, outcome.draft || view.text);
    this.line.ariaInvalid = String(Boolean(outcome.draft));
    this.#draw();
  }

  /** @param {import("./cards.js").Mark | null} mark */
  #select(mark) {
    // A field that has the focus must send its edit while the old selection still holds.
    if (!this.picture.cards.matches(":focus-within")) this.picture.cards.focus();
    this.#selection = mark && { parent: mark.parent, name: mark.name };
    [this.#about, this.#refusal, this.#awaitsAnswer] = [mark?.about ?? "", "", false];
    this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [target, key] = [event.target, event.key.toLowerCase()];
    const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (key === "escape" && this.#shown?.outcome.draft) this.send("show", { "draft patterns": "", refusal: "" });
    else if (isField) return;
    else if (key === "escape") this.#select(null);
    else if (key === "delete" && !this.tools.remove.hidden) this.tools.remove.click();
    else return;
    event.preventDefault();
  }

  #drawn() {
    const view = this.#shown?.view;
    return { sides: [{ cards: view?.cards ?? [] }], caption: view?.status ?? "" };
  }

  #draw() {
    if (!this.#shown) return;
    const { view, outcome } = this.#shown;
    const byName = new Map(view.patterns.map((facts) => [facts.name, facts]));
    const focused = this.root.querySelector(":focus");
    this.tools.show(this.#selection, byName, view.top);
    this.picture.light(this.#selection);
    if (focused?.closest("[hidden], :disabled")) this.picture.cards.focus(); // keys go on working
    const about = [byName.get(this.#selection?.name ?? "")?.about, this.#about].filter(Boolean);
    const fault = this.#refusal || (outcome.draft && `${outcome.refusal} Escape discards the text.`);
    const said = html("span", { class: about.length || !view.unused ? "about" : "about warning" }, about.join(" ") || view.unused || READING);
    this.status.replaceChildren(...(fault ? [fault] : [view.status, said]));
    this.status.classList.toggle("special", Boolean(fault));
  }
}
