// The panels of a frame side by side. Pointing at an item lights all that share a key with it.
import { html } from "./dom.js";
import { PanelView } from "./viewing/panel.js";

export class Pictures {
  element = html("div", { class: "pictures" });
  #items = new Map();
  #views = new Map();
  #last = [];
  #shown = [];
  #held = []; // ids that stay lit
  boost = 1;
  tidy; // the user's choice, if there has been one
  gestures = () => null; // those that edit the panel with this id, if it is being edited
  ontidy = () => {};
  onhover = () => {}; // gets the keys of what is under the pointer

  /** `clickable(id, item)` says what responds; `click(id)` gets null for a click beside it. */
  constructor(look, tooltip, clickable, click) {
    Object.assign(this, { look, tooltip, clickable, click });
  }

  view(id) {
    if (!this.#views.has(id)) {
      const handlers = {
        hover: (point) => this.#hover(view.canvas, point),
        click: (point, event) => {
          const found = view.canvas.find(point, this.clickable, event.pointerType === "touch" ? 16 : 8);
          const editing = view.shown.get(found)?.deck === undefined && this.gestures(id);
          if (editing) editing.click(point, event);
          else this.click(found);
        },
        grab: (point, event) => this.gestures(id)?.grab(point, event),
        doubleClick: (point) => this.gestures(id)?.doubleClick(point),
      };
      const view = new PanelView(this.look, handlers, (on) => {
        this.tidy = on;
        this.show(...this.#last);
        this.ontidy();
      });
      this.#views.set(id, view);
    }
    return this.#views.get(id);
  }

  /** `named` has the keys of the names in the text. */
  show(panels, scene, held, named) {
    const views = panels.map((panel) => this.view(panel.id));
    if (views.length !== this.#shown.length || views.some((view, i) => view !== this.#shown[i])) {
      this.element.replaceChildren(...views.map((view) => view.canvas.element));
      this.element.dataset.count = views.length;
      for (const view of views) view.canvas.moved();
    }
    this.#shown = views;
    this.#held = held;
    this.#last = [panels, scene, held, named];
    const byPanel = new Map(panels.map((panel) => [panel.id, new Map()]));
    this.#items = new Map();
    for (const [id, item] of scene) {
      if (byPanel.get(item.panel)?.set(id, item)) this.#items.set(id, item);
    }
    views.forEach((view, i) => {
      view.canvas.boost = this.boost;
      view.canvas.element.classList.toggle("edited", Boolean(panels[i].editedAt));
      view.show(panels[i], byPanel.get(panels[i].id), named, this.tidy);
    });
    this.tooltip.show(null);
    this.point([]);
  }

  get drawn() {
    return this.#shown.flatMap((view) => [...view.shown]);
  }

  /** What is drawn, and what waits until it is called for. */
  get visible() {
    return new Map([...this.#items, ...this.drawn]);
  }

  /** Open or fold the deck whose handle this is. Says whether it is one. */
  toggleDeck(id) {
    const view = this.#shown.find(({ shown }) => shown.get(id)?.deck !== undefined);
    view?.toggleDeck(view.shown.get(id).deck);
    return Boolean(view);
  }

  resetViews() {
    for (const view of this.#views.values()) view.reset();
  }

  /** Light the items that have one of these keys or ids. */
  point(keys) {
    const wanted = new Set(keys);
    const matches = ([id, item]) => wanted.has(id) || item.keys?.some((key) => wanted.has(key));
    const ids = keys.length ? [...this.visible].filter(matches).map(([id]) => id) : [];
    for (const view of this.#shown) view.light([...new Set([...this.#held, ...ids])]);
  }

  #hover(canvas, point) {
    const id =
      point &&
      canvas.find(
        point,
        (other, item) =>
          item.type === "node" || item.tip || item.keys || this.clickable(other, item),
      );
    const item = this.visible.get(id);
    const keys = item ? [id, ...(item.keys ?? [])] : [];
    this.point(keys);
    const around = [...this.visible].filter(
      ([, other]) => other.type === "group" && [...other.nodes, ...other.edges].includes(id),
    );
    this.onhover([...keys, ...around.flatMap(([group, { keys = [] }]) => [group, ...keys])]);
    canvas.surface.classList.toggle("clickable", Boolean(item && this.clickable(id, item)));
    const { left, top } = canvas.surface.getBoundingClientRect();
    const text = item && (item.tip ?? [item.label, item.badge].filter(Boolean).join(": "));
    this.tooltip.show(text, left + point?.[0], top + point?.[1]);
  }
}
