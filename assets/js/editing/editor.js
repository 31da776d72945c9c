// The editor: one of the player's panels with `Editing` on it, its tools, its legend and its status.
import { button, html, isTyping } from "../dom.js";
import { panelOf, sceneOf } from "../drawing-scene.js";
import { pressInEditor } from "../editor-keys.js";
import { exportButton } from "../exporting/drawing.js";
import { Tooltip } from "../glossary.js";
import { legendEntries } from "../sidebar.js";
import { PanelView } from "../viewing/panel.js";
import { Editing } from "./editing.js";
import { Tidying } from "./tidying.js";
import { tintLegend } from "./tint.js";
import { Tools } from "./tools.js";

const HELP = "Click to add a node. Drag it onto another to connect them, or onto free space to move it.";
const BADGES = "boxes: w, and Σ for the subtree’s surplus";
const LISTS = ["nodes", "places", "edges", "links", "marks", "terminals", "final", "order"];

export class Editor {
  /** @type {any} */
  drawing;
  /** @type {any} */
  overlay;
  /** @type {any} */
  panel;
  isOutdated = false; // the server has yet to send the drawing, so an edit would bring an old one back

  /**
   * @param {ParentNode} parent
   * @param {{ look: any, lab: boolean }} data
   * @param {(name: string, ...values: any[]) => void} send Takes each edit. `show` is to follow.
   */
  constructor(parent, { look, lab }, send) {
    this.look = look;
    this.lab = lab;
    this.send = send;
    /** @type {Editing} */
    this.editing = new Editing(this);
    const handlers = { ...this.editing.gestures, leastZoom: 0.2, refit: () => this.#refit() };
    this.view = new PanelView(look, handlers, () => {});
    const { canvas } = this.view;
    this.tidying = new Tidying((places) => {
      this.#frame({ ...this.drawing, places });
      this.editing.rearrange(places);
    });
    canvas.title.after(this.tidying.element);
    canvas.surface.dataset.testid = "canvas";
    this.tools = new Tools(this.editing);
    this.tools.describeCanvas();
    this.status = html("p", { class: "status", role: "status", "data-testid": "status" });
    this.legend = html("ul", { class: "legend", "aria-label": "Legend" });
    const clear = button("Clear", () => this.#clear(), { title: "Start an empty drawing; My work keeps this one" });
    const { kinds, actions, keys, announcer } = this.tools;
    const tools = html("div", { class: "tools" }, clear, kinds, actions, keys, exportButton(() => this.#drawn()));
    /** @type {HTMLElement} */
    this.root = html("div", { class: "cacap editor" }, tools, canvas.element, this.legend, this.status, announcer);
    this.tooltip = new Tooltip(this.root);
    this.root.addEventListener("keydown", (event) => {
      if (!isTyping(event) && pressInEditor(this.editing, event)) event.preventDefault();
    });
    parent.append(this.root);
  }

  /**
   * Show a drawing. The picture stays where it is if at most one node has come, gone or moved.
   * @param {any} drawing
   */
  show(drawing) {
    const before = this.drawing;
    this.drawing = drawing;
    if (!before) return this.#refit();
    const known = new Set(before.places.map(String));
    const kept = drawing.places.filter((/** @type {number[]} */ place) => known.has(String(place))).length;
    if (drawing.places.length - kept <= 1 && known.size - kept <= 1) return this.draw();
    this.editing.selected = null;
    this.#refit();
  }

  /** @param {any} drawing @param {boolean} isRepeat */
  changed(drawing, isRepeat) {
    if (this.isOutdated) return this.draw();
    this.drawing = drawing;
    this.send(isRepeat ? "edit-on" : "edit", drawing);
  }

  /** @param {string} node */
  repeat(node) {
    this.send("repeat", this.drawing, node);
  }

  /** @param {string} words */
  say(words) {
    this.status.textContent = words;
  }

  /** @param {string} words */
  announce(words) {
    this.tools.announcer.textContent = words;
  }

  /** @param {string | false} name @param {number[] | null} at */
  point(name, at) {
    const { left, top } = this.view.canvas.surface.getBoundingClientRect();
    this.tooltip.show(name, left + (at?.[0] ?? 0), top + (at?.[1] ?? 0));
  }

  /** @param {any} drawing */
  #frame(drawing) {
    this.panel = panelOf(drawing, HELP, this.overlay);
    this.view.reset();
  }

  /** The drawing without the selection, for Export. */
  #drawn() {
    const { drawing, overlay } = this;
    const panel = panelOf(drawing, "", overlay);
    const items = [...sceneOf(drawing, overlay)].map(([id, item]) => [id, { ...item, panel: panel.id }]);
    return { panels: [panel], items: Object.fromEntries(items), caption: overlay.caption, legend: overlay.legend };
  }

  #refit() {
    this.#frame(this.drawing);
    this.draw();
  }

  #clear() {
    const empty = Object.fromEntries(LISTS.map((list) => [list, []]));
    this.editing.edit((drawing) => Object.assign(drawing, empty, { root: null, name: "", credit: "" }));
    this.#refit();
  }

  paint() {
    const { items, lit, isGliding } = this.editing;
    this.view.showEdited(this.panel, items, lit, isGliding);
  }

  draw() {
    const { editing, overlay } = this;
    editing.take(sceneOf(this.drawing, overlay));
    this.paint();
    this.tools.update();
    this.tidying.show(this.drawing, overlay.tidy);
    this.legend.replaceChildren(
      ...legendEntries(this.look, [...editing.scene.values()], overlay.legend),
      ...(this.lab ? [...tintLegend(), html("li", { class: "key" }, BADGES)] : []),
    );
    const about = html("span", { class: "about" }, editing.scene.get(editing.selected)?.about);
    this.status.replaceChildren(overlay.status, about);
    this.status.classList.toggle("special", Boolean(overlay.trouble));
  }
}
