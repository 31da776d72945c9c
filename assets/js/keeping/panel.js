// The panel of My work: a card for each piece, and the file of them all.
import { button, html, svg } from "../dom.js";
import { popup } from "../popups/popup.js";
import { download } from "./download.js";
import { fileOf, readFile } from "./file.js";

/** @typedef {import("./shelf.js").Piece} Piece */
/** @typedef {import("./shelf.js").Shelf} Shelf */

const EMPTY =
  "Nothing yet. What you draw, upload or find in the Lab is kept automatically, in this browser.";
/** @type {Record<string, string>} */
const SOURCES = {
  drawing: "Edited",
  best: "An earlier version with a higher value",
  upload: "Uploaded",
  link: "From a link",
  random: "Random",
  converted: "Made from a tree",
  search: "Found by the search",
  weight: "An example with your weight",
  lesson: "Lesson",
};

/** @param {Piece} piece */
const nameOf = (piece) => piece.name || piece.title;
/** @param {Piece} piece */
const scoreOf = (piece) => Math.max(0, ...Object.values(piece.scores).map(([value]) => value));
/** @type {Record<string, (a: Piece, b: Piece) => number>} */
const ORDERS = {
  "Newest first": (a, b) => b.changed - a.changed,
  "By name": (a, b) => nameOf(a).localeCompare(nameOf(b), undefined, { numeric: true }),
  "Largest first": (a, b) => b.size - a.size,
  "Highest score first": (a, b) => scoreOf(b) - scoreOf(a),
};

/** @param {Piece} piece */
function picture({ picture: paths, size }) {
  if (!paths.nodes) return html("code", {}, paths.text);
  const parts = ["links", "edges", "nodes"].map((part) => svg("path", { class: part, d: paths[part] }));
  return svg("svg", { viewBox: "0 0 160 100", class: size > 30 ? "many" : "", "aria-hidden": "true" }, ...parts);
}

/** @param {number} number @param {string} noun */
const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

class Panel {
  list = html("ul");
  status = html("p", { role: "status" });

  /**
   * @param {Shelf} shelf
   * @param {(piece: Piece) => void} open
   */
  constructor(shelf, open) {
    this.shelf = shelf;
    this.open = open;
    const orders = Object.keys(ORDERS).map((name) => html("option", {}, name));
    this.order = html("select", { "aria-label": "Order", onchange: () => this.draw() }, ...orders);
    this.save = button("Save all to a file", () => download(fileOf(shelf.pieces)));
    const load = button("Add from a file…", () => this.#chooseFile());
    this.head = html("div", { class: "row" }, this.status, this.order, this.save, load);
  }

  #chooseFile() {
    const input = html("input", { type: "file", onchange: () => this.#load(input.files[0]) });
    input.click();
  }

  /** @param {File} file */
  async #load(file) {
    try {
      const { pieces, damaged } = readFile(await file.text());
      const added = pieces.filter((piece) => this.shelf.add(piece)).length;
      const known = pieces.length > added ? ` This browser had ${pieces.length - added} already.` : "";
      const lost = damaged ? ` ${counted(damaged, "damaged one")} could not be read.` : "";
      this.draw(`Added ${counted(added, "piece")} of work.${known}${lost}`);
    } catch (error) {
      this.draw(/** @type {Error} */ (error).message);
    }
  }

  /** @param {(Node | string)[]} words For the status line. */
  draw(...words) {
    const { pieces } = this.shelf;
    const inOrder = ORDERS[this.order.value];
    pieces.sort((a, b) => Number(b.starred) - Number(a.starred) || inOrder(a, b));
    this.list.replaceChildren(...pieces.map((piece) => this.#card(piece)));
    this.save.disabled = this.order.disabled = !pieces.length;
    const usual = pieces.length ? "Kept automatically, in this browser. Click a picture to open it, or a name to change it." : EMPTY;
    this.status.replaceChildren(...(words.length ? words : [usual]));
  }

  /** @param {Piece} piece */
  #card(piece) {
    const { id, title, source, numbers, scores, changed } = piece;
    const field = (/** @type {"name" | "note"} */ key, /** @type {string} */ tag, /** @type {object} */ more) => {
      const oninput = () => this.shelf.remark(id, { [key]: (piece[key] = element.value) });
      const element = html(tag, { ...more, oninput });
      element.value = key === "name" ? nameOf(piece) : piece.note;
      return element;
    };
    const starring = { class: "star", "aria-label": "Star", title: "Starred work comes first", "data-for": id };
    const starButton = button("★", () => this.#star(piece), { ...starring, "aria-pressed": String(piece.starred) });
    const when = new Date(changed).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    const history = [Object.hasOwn(SOURCES, source) && SOURCES[source], changed && when, !this.shelf.isSaved(id) && "not stored"];
    return html(
      "li",
      { "data-testid": "piece" },
      button(picture(piece), () => this.open(piece), { class: "picture", "aria-label": `Open ${nameOf(piece)}` }),
      html(
        "div",
        { class: "about" },
        html(
          "div",
          { class: "row" },
          field("name", "input", { type: "text", "aria-label": "Name", placeholder: title, maxlength: 200 }),
          starButton,
          button("Delete", () => this.#delete(id), { class: "small" }),
        ),
        html("p", {}, numbers),
        ...Object.entries(scores).map(([name, [, words]]) => html("p", {}, `${name}: `, html("b", {}, words))),
        html("p", { class: "when" }, history.filter(Boolean).join(" · ")),
        field("note", "textarea", { rows: 1, "aria-label": "Note", placeholder: "Add a note", maxlength: 5000 }),
      ),
    );
  }

  /** @param {Piece} piece */
  #star({ id, starred }) {
    this.shelf.remark(id, { starred: !starred });
    this.draw(starred ? "The star is gone." : "Starred work comes first.");
    [...this.list.querySelectorAll(".star")].find(({ dataset }) => dataset.for === id)?.focus();
  }

  /** @param {string} id */
  #delete(id) {
    const piece = this.shelf.pieces.find((other) => other.id === id);
    if (!piece) return this.draw();
    const bringBack = () => {
      this.shelf.put(piece);
      this.draw();
      this.order.focus();
    };
    const back = button("Bring it back", bringBack, { class: "small" });
    this.shelf.delete(id);
    this.draw(`Deleted “${nameOf(piece)}”. `, back);
    back.focus();
  }
}

/**
 * The button, and the panel that it opens.
 * @param {Shelf} shelf
 * @param {(piece: Piece) => void} open
 */
export function myWork(shelf, open) {
  const panel = new Panel(shelf, (piece) => {
    opener.click();
    open(piece);
  });
  const attributes = { class: "my-work", role: "dialog", "aria-label": "My work" };
  const [opener, box] = popup("My work", attributes, () => panel.draw());
  box.append(panel.head, panel.list);
  box.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey)) return;
    event.stopPropagation(); // here, Ctrl+Z is not about the page behind
    if (event.key === "z") panel.status.querySelector("button:focus")?.click();
  });
  addEventListener("focus", () => box.hidden || box.matches(":focus-within") || panel.draw());
  return [opener, box];
}
