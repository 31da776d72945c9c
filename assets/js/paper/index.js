// The index of the paper, with its search box. `cacap_core/teaching/paper.py` has the entries.
import { html } from "../dom.js";
import { build, plain } from "../explaining/text.js";

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {string} section
 * @property {import("../explaining/text.js").Text} title
 * @property {string} name
 * @property {import("../explaining/text.js").Text} says
 * @property {string} story
 * @property {string} step
 * @property {string[]} [clicks]
 * @property {string} [example]
 * @property {string} where
 */

const SPELT = { γ: "gamma", δ: "delta", ψ: "psi", ε: "epsilon", "′": "'", "’": "'" };

/**
 * So that "Q_u", "qu" and "Qᵤ" are the same, and a Greek letter is its name.
 * @param {string} text
 */
function simplified(text) {
  const spelt = Object.entries(SPELT).reduce((done, [sign, word]) => done.replaceAll(sign, word), text);
  return spelt.normalize("NFKC").toLowerCase().replace(/§ /g, "§").replace(/[_^\\{}$]|\.(?!\d)/g, "").replace(/-/g, " ");
}

/**
 * The entries with all words of the search. A number or a symbol is part of many words, so it finds
 * only the headings that have it whole, if there are any.
 * @template {Entry} E
 * @param {E[]} entries
 * @param {string} search
 */
export function found(entries, search) {
  const words = simplified(search).replace(/\bfig\b/, "figure").split(/\s+/).filter(Boolean);
  const heading = (/** @type {E} */ entry) => ` ${simplified(`${plain(entry.title)} ${entry.section} ${entry.name}`)} `;
  const named = entries.filter((entry) => heading(entry).replaceAll(",", "").includes(` ${words.join(" ")} `));
  const mentions = (/** @type {E} */ entry) => {
    const text = heading(entry) + simplified(plain(entry.says));
    return words.every((word) => text.includes(word));
  };
  const isWords = /^[a-z ]{4,}$/i.test(search);
  return named.length && !isWords ? named : entries.filter(mentions);
}

export class PaperIndex {
  onsearch = () => {};
  /** @type {Map<Entry, HTMLElement>} */
  #rows = new Map();
  #list = html("div", { class: "entries" });
  #status = html("p", { role: "status" });
  /** @type {HTMLInputElement} */
  search = html("input", {
    type: "search",
    placeholder: "Search: Lemma 4, Q_u, witness, §4.3",
    "aria-label": "Search the paper",
    oninput: () => {
      this.#filter();
      this.onsearch();
    },
  });

  /** @param {ParentNode} parent */
  constructor(parent) {
    const about =
      "Node connectivity augmentation via iterative randomized rounding, by Angelidakis, Hyatt-Denesik and Sanità. " +
      "Each entry is in our own words, and opens the step that shows it.";
    const head = html("div", { class: "head" }, html("div", {}, html("h2", {}, "The paper"), html("p", {}, about)), this.search);
    parent.append(html("div", { class: "cacap paper" }, head, this.#status, this.#list));
  }

  /**
   * @template {Entry} E
   * @param {E[]} entries
   * @param {(entry: E) => object} linkOf The attributes of an entry's link.
   */
  show(entries, linkOf) {
    const row = (/** @type {E} */ entry) =>
      html(
        "a",
        { "data-paper": entry.id, ...linkOf(entry) },
        html("span", { class: "section" }, entry.section),
        html("span", { class: "what" }, html("strong", {}, ...build(entry.title, false)), html("span", {}, entry.name)),
        html("span", {}, ...build(entry.says, false)),
        html("span", { class: "where" }, `${entry.where}\u00a0→`),
      );
    this.#rows = new Map(entries.map((entry) => [entry, row(entry)]));
    this.#list.replaceChildren(...this.#rows.values());
    this.#filter();
  }

  /** @param {string} id Of the entry that a step has led back to. */
  goTo(id) {
    const row = [...this.#rows].find(([entry]) => entry.id === id)?.[1];
    if (!row) return;
    this.search.value = "";
    this.#filter();
    row.ariaCurrent = "true";
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: "center" });
  }

  #filter() {
    const shown = new Set(found([...this.#rows.keys()], this.search.value));
    for (const [entry, row] of this.#rows) row.hidden = !shown.has(entry);
    this.#status.textContent = shown.size ? "" : "Nothing matches that. Try a number, such as Lemma 5, or a single word.";
  }
}
