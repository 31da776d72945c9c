// The panels of a frame side by side. Pointing at an item lights all that share a key with it.
import { Canvas } from "./canvas.js";
import { html } from "./dom.js";

export class Pictures {
  element = html("div", { class: "pictures" });
  visible = new Map();
  #canvases = new Map();
  #shown = [];
  #held = []; // ids that stay lit
  boost = 1;
  onhover = () => {}; // gets the keys of what is under the pointer

  /** `clickable(id, item)` says what responds; `click(id)` gets null for a click beside it. */
  constructor(look, tooltip, clickable, click) {
    Object.assign(this, { look, tooltip, clickable, click });
  }

  #canvas(id) {
    if (!this.#canvases.has(id)) {
      const canvas = new Canvas(this.look, {
        hover: (point) => this.#hover(canvas, point),
        click: (point, event) =>
          this.click(canvas.find(point, this.clickable, event.pointerType === "touch" ? 16 : 8)),
      });
      this.#canvases.set(id, canvas);
    }
    return this.#canvases.get(id);
  }

  show(panels, scene, held) {
    const canvases = panels.map((panel) => this.#canvas(panel.id));
    if (
      canvases.length !== this.#shown.length ||
      canvases.some((canvas, i) => canvas !== this.#shown[i])
    ) {
      this.element.replaceChildren(...canvases.map((canvas) => canvas.element));
      this.element.dataset.count = canvases.length;
      for (const canvas of canvases) canvas.moved();
    }
    this.#shown = canvases;
    this.#held = held;
    const byPanel = new Map(panels.map((panel) => [panel.id, new Map()]));
    this.visible = new Map();
    for (const [id, item] of scene) {
      if (byPanel.get(item.panel)?.set(id, item)) this.visible.set(id, item);
    }
    canvases.forEach((canvas, i) => {
      canvas.boost = this.boost;
      canvas.show(panels[i], byPanel.get(panels[i].id));
    });
    this.tooltip.show(null);
    this.point([]);
  }

  resetViews() {
    for (const canvas of this.#canvases.values()) canvas.viewport.reset();
  }

  /** Light the items that have one of these keys or ids. */
  point(keys) {
    const wanted = new Set(keys);
    const matches = ([id, item]) => wanted.has(id) || item.keys?.some((key) => wanted.has(key));
    const ids = keys.length ? [...this.visible].filter(matches).map(([id]) => id) : [];
    for (const canvas of this.#shown) canvas.light([...new Set([...this.#held, ...ids])]);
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
