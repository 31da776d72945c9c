// The bar at the top of every page: Undo, Redo, My work and Share.
import { button, html, icon, iconButton } from "../dom.js";
import { exportDialog } from "../exporting/dialog.js";
import { myWork } from "../keeping/panel.js";
import { popup } from "../popups/popup.js";
import { addressOf } from "./address.js";

/** @typedef {import("./channel.js").Channel} Channel */

const SHOWN_FOR = 3000; // milliseconds for which the bar says what was undone
const OPENS = "It opens this page at the same step, with all that you have chosen on it.";
const TOO_LARGE =
  "This is too large for a link. It stays in My work in this browser. To share it, send its " +
  "file: the Build page's Save tab has an instance, and My work can save everything.";

/** @param {Channel} channel */
function shareButton(channel) {
  const field = html("input", { type: "text", readonly: true, "aria-label": "Link to this view" });
  const status = html("p", { role: "status" });
  const share = async () => {
    field.value = addressOf(channel, location.href, true);
    field.hidden = new URL(field.value).searchParams.has("kept");
    status.textContent = field.hidden ? TOO_LARGE : `Copy this link. ${OPENS}`;
    if (field.hidden) return;
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = `Link copied. ${OPENS}`;
    } catch {
      // The clipboard is missing on plain HTTP, and may be refused. The link stays selected.
    }
  };
  const [opener, box] = popup("Share", { class: "share-box" }, share);
  box.append(status, field);
  return [opener, box];
}

export class Bar {
  #timer = 0;
  #warned = new Set();

  /**
   * @param {ParentNode} parent
   * @param {Channel} channel
   * @param {import("../keeping/shelf.js").Shelf} shelf
   */
  constructor(parent, channel, shelf) {
    this.channel = channel;
    this.what = html("span", { class: "what" });
    this.undo = button(icon("undo"), () => this.travel("undo"), { class: "undo", "data-testid": "undo" });
    this.undo.append(this.what);
    this.redo = iconButton("redo", "Redo", () => this.travel("redo"), { "data-testid": "redo" });
    this.said = html("p", { class: "said", role: "status", "data-testid": "undone" });
    this.warnings = html("div", { class: "warnings", role: "alert" });
    /** @type {HTMLElement} */
    this.root = html(
      "div",
      { class: "cacap bar", role: "group", "aria-label": "Your work" },
      this.undo,
      this.redo,
      ...myWork(shelf, ({ query, name, source, version }) => channel.send("reopen", query, name, source, version)),
      ...shareButton(channel),
      html("div", { class: "below" }, this.said, this.warnings),
      exportDialog().element,
    );
    parent.append(this.root);
    this.update();
  }

  /** What Undo and Redo would do now. Undefined where there is nothing. */
  get #labels() {
    const { past, present, future } = this.channel.history;
    return { undo: past.length ? present.label : undefined, redo: future.at(-1)?.label };
  }

  /** @param {"undo" | "redo"} direction */
  travel(direction) {
    const label = this.#labels[direction];
    if (label === undefined || !this.channel.state) return;
    this.channel.send(direction);
    this.said.textContent = `${direction === "undo" ? "Undid" : "Redid"} ${label}.`;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.said.replaceChildren(), SHOWN_FOR);
  }

  update() {
    const { undo, redo } = this.#labels;
    [this.undo.disabled, this.redo.disabled] = [undo === undefined, redo === undefined];
    this.what.textContent = this.undo.ariaLabel = `Undo ${undo ?? ""}`.trim();
    this.redo.ariaLabel = `Redo ${redo ?? ""}`.trim();
    this.undo.title = `${this.undo.ariaLabel} (Ctrl+Z)`;
    this.redo.title = `${this.redo.ariaLabel} (Ctrl+Y)`;
    this.root.dataset.settled = String(this.channel.isSettled);
  }

  /**
   * Show a warning until it is dismissed, and not again.
   * @param {string} words
   */
  warn(words) {
    if (this.#warned.has(words)) return;
    this.#warned.add(words);
    const dismiss = button("OK", () => warning.remove(), { class: "small" });
    const warning = html("p", {}, html("span", {}, words), dismiss);
    this.warnings.replaceChildren(warning);
  }
}
