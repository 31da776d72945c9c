// Editing the picture in the middle of a story, with the canvas's own gestures. An edit is painted at
// once, on the frame that is there, and the server then tells the story anew.
import { html, isTyping, toggle } from "../dom.js";
import { pairIds, nodeId } from "../drawing-scene.js";
import { Drawings } from "../editing/drawings.js";
import { Editing } from "../editing/editing.js";
import { Tools } from "../editing/tools.js";
import { pressInEditor } from "../editor-keys.js";
import { DifferenceLine } from "./difference.js";
import { NO_REMARKS, editedScene } from "./scene.js";

/** @typedef {import("../viewing/items.js").Panel} Panel */
/** @typedef {import("./scene.js").Items} Items */
/**
 * @typedef {object} Sketch From `story/what_if/sketch.py`.
 * @property {any} drawing
 * @property {string[]} own A panel that has one of these as its `drawing` can be edited.
 * @property {Panel} panel For the frames that have no such panel.
 * @property {Record<string, any>} items
 */
/** @typedef {{ panels: Panel[], scene: Items, lit: string[] }} Shown */

export class WhatIf {
  lab = false;
  keepsNames = true; // before and after are matched by them
  overlay = NO_REMARKS;
  /** @type {any} The drawing with all edits so far. */
  drawing;
  /** @type {Sketch | null} */
  #sketch = null;
  /** @type {import("../player/component.js").Data | undefined} */
  #data;
  /** @type {import("./difference.js").Difference | undefined} */
  #difference;
  /** @type {Panel | undefined} The one that is edited. It keeps its frame, so no edit moves the picture. */
  #panel;
  #notice = "";

  /**
   * @param {any} player
   * @param {import("../workspace/channel.js").Channel} channel
   * @param {() => void} flip Shows the other of before and after.
   * @param {AbortSignal} removed
   */
  constructor(player, channel, flip, removed) {
    this.player = player;
    this.flip = flip;
    this.channel = channel;
    this.drawings = new Drawings(channel);
    /** @type {Editing} */
    this.editing = new Editing(this);
    this.tools = new Tools(this.editing);
    this.button = toggle("What if…", "Edit the picture, and see what changes (I)", () => this.#toggle());
    this.button.dataset.testid = "edit";
    const { kinds, actions, keys, announcer } = this.tools;
    this.toolbar = html("div", { class: "tools" }, kinds, actions, keys, announcer);
    this.line = new DifferenceLine({
      flip,
      undo: () => channel.send("undo"),
      keep: () => channel.send("keep"),
    });
    player.chapters.after(this.toolbar);
    player.caption.after(this.line.element);
    player.controls.depth.after(this.button);
    player.pictures.gestures = (/** @type {string} */ id) =>
      this.#takesEdits && id === this.#panel?.id ? this.editing.gestures : null;
    this.drawings.watch(() => this.refresh(), removed);
    removed.addEventListener("abort", () => document.documentElement.removeAttribute("data-editing"));
  }

  /** An edit that has left no story keeps it on, since that is the way to mend it. */
  get isOn() {
    return Boolean(this.#sketch && (this.channel.view("edit") || this.#data?.trouble));
  }

  get #isFlipped() {
    return this.#data?.side === "before";
  }

  get #takesEdits() {
    return this.isOn && !this.#isFlipped;
  }

  /** What stands in place of the frame's caption, if anything. */
  get caption() {
    return this.#notice || this.#data?.trouble;
  }

  /** @returns {import("../viewing/panel.js").PanelView} */
  get view() {
    return this.player.pictures.view(this.#panel?.id);
  }

  /** @param {import("../player/component.js").Data} data Of the story that is about to be drawn. */
  follow(data) {
    if (data.sketch !== this.#data?.sketch) this.#sketch = JSON.parse(data.sketch ?? "null");
    if (data.place !== this.#data?.place) this.#panel = undefined;
    this.#data = data;
    if (!data.side) this.#difference = undefined;
    if (this.#sketch && !this.#isFlipped) this.drawings.take(data.stamp, this.#sketch.drawing);
  }

  /** @param {import("./difference.js").Difference} difference It comes after its story. */
  showDifference(difference) {
    this.#difference = difference;
    if (this.#data) this.#update();
  }

  /** After a change that has left the story as it is. */
  refresh() {
    if (this.player.timeline && (this.isOn || this.#panel)) this.draw();
    else this.#update();
  }

  #toggle() {
    const wasOn = this.isOn;
    this.channel.show("edit", wasOn ? "" : "on");
    [this.editing.selected, this.editing.source] = [null, null];
    this.player.jump(this.player.timeline.index); // lets go of a question, and draws
    if (wasOn) return;
    this.view.canvas.surface.focus({ preventScroll: true });
    this.toolbar.scrollIntoView({ block: "nearest" }); // on a phone, the button is a screen away
  }

  /**
   * Act on a key press, and say whether it meant something. The arrows still step, unless something is selected.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const { editing } = this;
    if (!this.#sketch || isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return false;
    const [key, hasSelection] = [event.key.toLowerCase(), editing.scene.has(editing.selected)];
    const leaves = key === "escape" && this.isOn && !hasSelection && !this.player.depth.detour;
    if (key === "i" || leaves) this.#toggle();
    else if (key === "x") this.flip();
    else if (!this.#takesEdits || (!hasSelection && ["arrowleft", "arrowright", "escape"].includes(key))) return false;
    else return pressInEditor(editing, event);
    return true;
  }

  /**
   * The part of the drawing that an item of any panel stands for, such as a link for its Steiner node.
   * @param {string} id
   * @param {any} item
   * @returns {string | undefined}
   */
  #partOf(id, item) {
    if (item.name || item.list) return id;
    const { drawing } = this;
    if (!item.keys?.some((/** @type {string} */ key) => /^[st]\d+$/.test(key))) return undefined;
    if (!this.editing.buysLinks) return drawing.nodes.includes(item.label) ? nodeId(item.label) : undefined;
    // A side example has tags of its own, which the ends in the tip tell apart.
    const isIt = (/** @type {any[]} */ [u, v, tag]) =>
      item.label === `L${tag}` && (!item.tip || (item.tip.includes(u) && item.tip.includes(v)));
    return pairIds("links", drawing.links)[drawing.links.findIndex(isIt)]?.[0];
  }

  /** @param {string} id @param {any} item */
  accepts(id, item) {
    return this.#takesEdits && Boolean(this.#partOf(id, item));
  }

  /** @param {string | null} id Of an item in any panel. */
  select(id) {
    const item = this.player.pictures.visible.get(id);
    this.editing.select((id && item && this.#partOf(id, item)) || null);
    this.view.canvas.surface.focus({ preventScroll: true });
  }

  /**
   * What the player draws in place of the frame's own pictures.
   * @param {Shown} told
   * @returns {Shown}
   */
  laidOver(told) {
    const sketch = this.#sketch;
    if (!sketch || !this.isOn) {
      this.#panel = undefined;
      this.#update();
      return told;
    }
    this.drawing = (!this.#isFlipped && (this.drawings.present() ?? this.drawing)) || sketch.drawing;
    const own = told.panels.find(({ drawing }) => drawing && sketch.own.includes(drawing));
    const id = own?.id ?? "drawing";
    if (this.#panel?.id !== id) this.#panel = { ...(own ?? sketch.panel), id, tidy: undefined };
    const panel = { ...this.#panel, title: (own ?? sketch.panel).title, editedAt: this.player.timeline.frame.id };
    const others = [...told.scene].filter(([, item]) => item.panel !== id);
    const isTold = own && !this.#data?.trouble;
    const items = isTold ? [...told.scene].filter(([, item]) => item.panel === id) : Object.entries(sketch.items);
    this.editing.take(editedScene(new Map(items), sketch.drawing, this.drawing));
    const edited = [...this.editing.items].map(([key, item]) => [key, { ...item, panel: id }]);
    const { selected } = this.editing;
    const twins = selected ? others.filter(([key, item]) => this.#partOf(key, item) === selected) : [];
    this.tools.describeCanvas();
    this.tools.update();
    this.#update();
    return {
      panels: own ? told.panels.map((other) => (other === own ? panel : other)) : [panel, ...told.panels],
      scene: new Map(/** @type {[string, any][]} */ ([...others, ...edited])),
      lit: [...this.editing.lit, ...twins.map(([key]) => key)],
    };
  }

  /** All but the pictures. */
  #update() {
    const { isOn, player } = this;
    const { side, trouble } = this.#data ?? {};
    const { line = null, stamp } = this.#difference ?? {};
    const isOutdated = stamp !== this.channel.history.present.stamp;
    this.button.hidden = !this.#sketch;
    this.button.ariaPressed = String(isOn);
    this.toolbar.hidden = !isOn;
    this.line.element.hidden = !isOn && !line;
    const state = { isCompared: Boolean(side), isFlipped: this.#isFlipped, hasTrouble: Boolean(trouble) };
    this.line.show({ line, isOutdated, ...state });
    player.root.classList.toggle("editing", isOn);
    player.root.classList.toggle("flipped", this.#isFlipped);
    player.root.classList.toggle("troubled", Boolean(trouble));
    document.documentElement.toggleAttribute("data-editing", isOn);
  }

  // What `Editing` needs of its host.

  /** @param {any} drawing @param {boolean} isRepeat */
  changed(drawing, isRepeat) {
    // While the server has yet to send the drawing, an edit would bring an old one back.
    if (this.drawings.present()) this.channel.send(isRepeat ? "edit-on" : "edit", drawing, true);
    else this.draw();
  }

  draw() {
    this.player.redraw();
  }

  paint = this.draw;

  /** @param {string} words They stay until the picture is drawn again. */
  say(words) {
    this.#notice = words;
    this.draw();
    this.#notice = "";
  }

  /** @param {string} words */
  announce(words) {
    this.tools.announcer.textContent = words;
  }
}
