// The Export box, of which a tab has one. The server draws each preview, and makes the file.
import { button, html } from "../dom.js";

/**
 * @typedef {object} Preview From `pages/widgets/exporting.py`.
 * @property {number} asked The number of the request that it answers.
 * @property {string} [content] SVG, or for a worksheet HTML.
 * @property {string[]} [panels]
 * @property {string} [trouble]
 *
 * @typedef {{ label: string, about: string, takes: string[], needsStory?: boolean }} Format
 */

const OF_A_FIGURE = ["panels", "caption", "legend", "numbers", "grey"];
/** @type {Record<string, Format>} */
const FORMATS = {
  svg: { label: "SVG", about: "This picture, sharp at any size.", takes: OF_A_FIGURE },
  png: { label: "PNG", about: "This picture, in pixels.", takes: OF_A_FIGURE },
  fragment: {
    label: "TikZ fragment",
    about: "This picture for \\input, as wide as an article's text. It needs \\usepackage{tikz}.",
    takes: OF_A_FIGURE,
  },
  tikz: { label: "TikZ document", about: "This picture on a page of its own, for pdflatex.", takes: OF_A_FIGURE },
  beamer: {
    label: "Beamer slides",
    about: "A slide for every step, with its reason beside the picture.",
    takes: OF_A_FIGURE.slice(1),
    needsStory: true,
  },
  html: {
    label: "Offline player",
    about: "All steps in one HTML file, which opens on this one and needs no server.",
    takes: [],
    needsStory: true,
  },
  worksheet: {
    label: "Worksheet",
    about: "Questions on this instance, to print. The Lessons page has homework for a whole class.",
    takes: ["key"],
    needsStory: true,
  },
};
const SWITCHES = {
  caption: "Caption",
  legend: "Legend",
  numbers: "Numbers in the picture",
  grey: "Black and white",
  key: "Answer key",
};

/** @param {string} words @param {Record<string, string | boolean>} attributes */
const choice = (words, attributes) => html("label", {}, html("input", attributes), html("span", {}, words));

/** @param {string} title @param {HTMLElement[]} choices */
const group = (title, ...choices) => html("fieldset", {}, html("legend", {}, title), ...choices);

class ExportDialog {
  #asked = 0;
  /** @type {(wanted: object) => void} */
  #send = () => {};

  constructor() {
    this.formats = Object.entries(FORMATS).map(([value, { label }], i) =>
      choice(label, { type: "radio", name: "format", value, checked: !i }),
    );
    this.switches = Object.entries(SWITCHES).map(([name, label]) =>
      choice(label, { type: "checkbox", name, checked: name !== "grey" }),
    );
    this.panels = group("Panels");
    this.options = group("Options", ...this.switches);
    this.form = html("form", { onchange: () => this.#ask() }, group("Format", ...this.formats), this.panels, this.options);
    this.preview = html("div", { class: "preview", "data-testid": "preview" });
    this.about = html("p", { role: "status" });
    this.save = button("Download", () => this.#save(), { class: "primary" });
    const foot = html("div", { class: "foot" }, this.about, button("Close", () => this.element.close()), this.save);
    /** @type {HTMLDialogElement} */
    this.element = html("dialog", { class: "export", "aria-label": "Export" }, this.preview, this.form, foot);
    this.element.addEventListener("keydown", (event) => event.stopPropagation()); // not for the page behind
    this.element.addEventListener("pointerdown", ({ target }) => target === this.element && this.element.close());
    addEventListener("popstate", () => this.element.close()); // its picture has gone with the page
  }

  /**
   * @param {(wanted: object) => void} send Takes each request to the server.
   * @param {boolean} hasStory
   */
  open(send, hasStory) {
    this.#send = send;
    Object.values(FORMATS).forEach(({ needsStory }, i) => (this.formats[i].hidden = needsStory && !hasStory));
    if (FORMATS[this.#format].needsStory && !hasStory) this.form.elements.format.value = "svg";
    this.#offerPanels([]);
    this.preview.replaceChildren();
    this.element.showModal();
    this.#ask();
    this.form.querySelector("[name=format]:checked").focus();
  }

  /** @returns {string} */
  get #format() {
    return this.form.elements.format.value;
  }

  /** What the format does not take has its default. */
  get #wanted() {
    const { takes } = FORMATS[this.#format];
    const switches = takes.filter((name) => name in SWITCHES).map((name) => [name, this.form.elements[name].checked]);
    const boxes = takes.includes("panels") ? [...this.panels.querySelectorAll("input")] : [];
    const panels = boxes.flatMap((box, i) => (box.checked ? [i + 1] : []));
    return { format: this.#format, ...Object.fromEntries(switches), panels: boxes.length ? panels : null };
  }

  #ask() {
    const { about, takes } = FORMATS[this.#format];
    for (const label of this.switches) label.hidden = !takes.includes(label.control.name);
    this.options.hidden = !takes.length;
    this.#showPanels();
    this.about.textContent = about;
    this.preview.ariaBusy = "true";
    this.save.disabled = false;
    this.#send({ ...this.#wanted, asked: ++this.#asked });
  }

  #save() {
    this.#send(this.#wanted);
    this.element.close();
  }

  /** @param {string[]} titles */
  #offerPanels(titles) {
    const choices = titles.map((title) => choice(title, { type: "checkbox", checked: true }));
    this.panels.replaceChildren(this.panels.firstChild, ...choices);
    this.#showPanels();
  }

  /** The last panel that is left cannot be switched off. */
  #showPanels() {
    const boxes = [...this.panels.querySelectorAll("input")];
    const picked = boxes.filter((box) => box.checked);
    for (const box of boxes) box.disabled = picked.length === 1 && box.checked;
    this.panels.hidden = boxes.length < 2 || !FORMATS[this.#format].takes.includes("panels");
  }

  /** @param {Preview} preview */
  show({ asked, content = "", panels = [], trouble }) {
    if (asked !== this.#asked) return;
    this.preview.ariaBusy = "false";
    this.save.disabled = Boolean(trouble);
    if (!this.panels.querySelector("input")) this.#offerPanels(panels);
    if (trouble) return this.preview.replaceChildren(html("p", { role: "alert" }, trouble));
    const shown = content.startsWith("<svg")
      ? html("img", { alt: "Preview", src: `data:image/svg+xml,${encodeURIComponent(content)}` })
      : html("iframe", { title: "Preview", sandbox: "", srcdoc: content });
    this.preview.replaceChildren(shown);
  }
}

/** @type {ExportDialog | undefined} */
let dialog;

/** The bar puts it on the page. */
export function exportDialog() {
  return (dialog ??= new ExportDialog());
}
