// The buttons of `Editing`: what a drag draws, what can be done to the selection, and the keys.
import { button, html } from "../dom.js";
import { KEY_HELP } from "../editor-keys.js";

export class Tools {
  kinds = html("div", { class: "row joined", role: "group", "aria-label": "What a drag draws" });
  actions = html("div", { class: "row", role: "group", "aria-label": "The selection" });
  keys = html("span", { class: "term keys", tabindex: 0, "data-tip": KEY_HELP, "aria-description": KEY_HELP }, "Keys");
  announcer = html("span", { class: "unseen", "aria-live": "polite" });
  #shown = "";

  /** @param {import("./editing.js").Editing} editing */
  constructor(editing) {
    this.editing = editing;
  }

  /** Let the canvas take the focus, and tell a screen reader of its keys. */
  describeCanvas() {
    const described = { role: "application", tabindex: "0", "aria-description": KEY_HELP };
    for (const [name, value] of Object.entries(described)) this.editing.canvas.surface.setAttribute(name, value);
  }

  /** Buttons are replaced only when they change, so that a press in progress is never lost. */
  update() {
    const { editing } = this;
    const link = editing.lab ? "Witness edge" : "Link";
    const kinds = editing.buysLinks || editing.lab ? { auto: "Auto", edges: "Edge", links: link } : {};
    const wanted = JSON.stringify([kinds, editing.kind, editing.commands]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    const title = `Auto: an edge between separate parts, else a ${link.toLowerCase()}. Shift swaps the two.`;
    const onCanvas = (/** @type {() => void} */ run) => () => {
      editing.canvas.surface.focus({ preventScroll: true });
      run();
    };
    this.kinds.replaceChildren(
      ...Object.entries(kinds).map(([kind, label]) => {
        const choose = () => {
          editing.kind = kind;
          editing.host.draw();
        };
        return button(label, onCanvas(choose), { title, "aria-pressed": String(kind === editing.kind) });
      }),
    );
    this.actions.replaceChildren(
      ...editing.commands.map(({ key, label, on }, i) => {
        const run = onCanvas(() => editing.commands[i].run());
        return button(label, run, { title: `Key: ${key}`, "aria-pressed": on?.toString() });
      }),
    );
  }
}
