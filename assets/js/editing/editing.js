// Editing on one of the player's panels. It has no modes: what a gesture does depends on where it
// starts and ends. `editor-commands.js` has what can be done to the selection, and `editor-keys.js`
// the keys.
import { GLIDE } from "../canvas.js";
import { html } from "../dom.js";
import { addNode, joins, moveNode, reachedFrom, renameNode } from "../drawing.js";
import { nodeId } from "../drawing-scene.js";
import { commandsFor } from "../editor-commands.js";
import { distance } from "../geometry.js";

/**
 * What surrounds the panel.
 * @typedef {object} Host
 * @property {any} drawing
 * @property {any} overlay The server's remarks. They may be about an earlier drawing.
 * @property {boolean} lab There, a link is a witness edge.
 * @property {boolean} [keepsNames] Its nodes cannot be renamed.
 * @property {import("../viewing/panel.js").PanelView} view
 * @property {(drawing: any, isRepeat: boolean) => void} changed It draws, too.
 * @property {(node: string) => void} [repeat] Only in the Lab.
 * @property {() => void} draw Hands the scene to `take`, and paints.
 * @property {() => void} paint Shows the `items`.
 * @property {(words: string) => void} say
 * @property {(words: string) => void} announce To a screen reader.
 * @property {(name: string | false, at: number[] | null) => void} [point]
 */
/** @typedef {number[]} Point In pixels. */

const LONGEST_NAME = 200;
const JUST_ADDED = 700; // milliseconds in which a double click on a new node does not rename it
const isNode = (/** @type {string} */ _, /** @type {any} */ item) => Boolean(item.name);

/**
 * A link has the number of its tag after its ends, and an edge has none.
 * @param {any} drawing
 */
function numberLinks(drawing) {
  for (const edge of drawing.edges) edge.length = 2;
  if (!drawing.nodes.length) drawing.lastTag = 0;
  for (const link of drawing.links) link[2] ??= ++drawing.lastTag;
}

export class Editing {
  /** @type {string | null} */
  selected = null;
  /** @type {string | null} The node from which the keyboard is drawing a line. */
  source = null;
  /** @type {string | null} The node whose subtree has been copied. */
  copied = null;
  /** @type {string} What a drag draws: "auto", "edges" or "links". */
  kind = "auto";
  /** @type {Map<string | null, any>} */
  scene = new Map();
  /** @type {{ key: string, label: string, on?: boolean, run: () => void }[]} */
  commands = [];
  /** @type {[string, object][]} What a drag in progress adds to the scene. */
  #preview = [];
  #added = 0;
  #gliding = -Infinity; // since when

  /** The handlers for the panel's canvas. */
  gestures = {
    click: this.#click.bind(this),
    doubleClick: this.#doubleClick.bind(this),
    grab: this.#grab.bind(this),
    hover: this.#hover.bind(this),
  };

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  get doc() {
    return this.host.drawing;
  }

  get overlay() {
    return this.host.overlay;
  }

  get lab() {
    return this.host.lab;
  }

  /** @returns {any} */
  get canvas() {
    return this.host.view.canvas;
  }

  get buysLinks() {
    return ["node", "edge"].includes(this.doc.problem);
  }

  /**
   * @param {(drawing: any) => void} change It gets a copy of the drawing.
   * @param {boolean} [isRepeat] Whether a held key has made it.
   */
  edit(change, isRepeat = false) {
    const drawing = structuredClone(this.doc);
    change(drawing);
    numberLinks(drawing);
    if (JSON.stringify(drawing) === JSON.stringify(this.doc)) this.host.draw();
    else this.host.changed(drawing, isRepeat);
  }

  /** @param {Point[]} places For all nodes, which glide there. */
  rearrange(places) {
    this.#gliding = performance.now();
    this.edit((drawing) => (drawing.places = places));
  }

  /** @param {string | null} id */
  select(id) {
    this.selected = id;
    this.host.draw();
    const item = this.scene.get(id);
    this.host.announce(item ? `Selected ${item.name ?? this.doc[item.list][item.index].slice(0, 2).join("–")}` : "");
  }

  /**
   * Keep a node's name for a later command, and say what comes next.
   * @param {"source" | "copied"} purpose
   * @param {string} name
   * @param {string} advice
   */
  remember(purpose, name, advice) {
    this[purpose] = name;
    this.host.draw();
    this.host.say(advice);
  }

  /**
   * Auto draws an edge between separate parts and a link within one. `flipped` swaps that.
   * @param {string} u @param {string} v @param {boolean} flipped
   */
  #listFor(u, v, flipped) {
    if (!this.buysLinks && !this.lab) return "edges";
    const isLink = this.kind === "auto" ? reachedFrom(this.doc, u).has(v) : this.kind === "links";
    return isLink !== flipped ? "links" : "edges";
  }

  /**
   * Whether one more such line would only repeat another.
   * @param {string} list @param {string} u @param {string} v
   */
  #isJoined(list, u, v) {
    const mayBeParallel = list === "edges" && this.doc.problem === "edge";
    return !mayBeParallel && this.doc[list].some((/** @type {any} */ pair) => joins(pair, u, v));
  }

  /** @param {string} u @param {string} v */
  connect(u, v, flipped = false) {
    const list = this.#listFor(u, v, flipped);
    this.source = null;
    if (!this.#isJoined(list, u, v)) return this.edit((drawing) => drawing[list].push([u, v]));
    this.host.draw();
    this.host.say(`${u} and ${v} are joined that way already.`);
  }

  get canRename() {
    return !this.host.keepsNames;
  }

  /** @param {string} name */
  rename(name) {
    const [left, top] = this.canvas.goal.get(nodeId(name));
    const style = `left:${Math.max(0, left - 60)}px;top:${top + 12}px`;
    const attributes = { type: "text", class: "rename", "aria-label": "Name", maxlength: LONGEST_NAME };
    const input = html("input", { ...attributes, style });
    input.value = name;
    input.addEventListener("keydown", (/** @type {KeyboardEvent} */ { key }) => {
      if (key === "Escape") input.value = name;
      if (key === "Escape" || key === "Enter") this.canvas.surface.focus();
    });
    input.addEventListener("blur", () => {
      const fresh = input.value.replace(/\s+/g, " ").trim().normalize();
      input.remove();
      if (!fresh || fresh === name) return;
      if (this.doc.nodes.includes(fresh)) {
        return this.host.say(`“${fresh}” names another node. Choose a different name.`);
      }
      this.selected = nodeId(fresh);
      this.edit((drawing) => renameNode(drawing, name, fresh));
    });
    this.canvas.surface.after(input);
    input.focus();
    input.select();
  }

  /** @param {Point} at @param {PointerEvent} event */
  #click(at, { pointerType }) {
    const isPart = (/** @type {string} */ _, /** @type {any} */ item) => item.name || item.list;
    const id = this.canvas.find(at, isPart, pointerType === "touch" ? 12 : 5);
    if (id) return this.select(id);
    this.#added = performance.now();
    this.edit((drawing) => (this.selected = nodeId(addNode(drawing, this.canvas.viewport.toPanel(at)))));
  }

  /** @param {Point} at */
  #doubleClick(at) {
    const id = this.canvas.find(at, isNode);
    if (id && this.canRename && performance.now() - this.#added > JUST_ADDED) this.rename(this.scene.get(id).name);
  }

  /** @param {Point | null} at */
  #hover(at) {
    const item = at && this.scene.get(this.canvas.find(at, isNode, 5));
    this.canvas.surface.classList.toggle("clickable", Boolean(item));
    this.host.point?.(this.doc.nodes.length > 30 && item?.name, at);
  }

  /** @param {Point} start @param {PointerEvent} event */
  #grab(start, { pointerType }) {
    const reach = pointerType === "touch" ? 16 : 8;
    const id = this.canvas.find(start, isNode, reach);
    if (!id) return this.#grabLine(start, reach);
    const { name } = this.scene.get(id);
    /** @type {(target: string, event: PointerEvent) => string} */
    const listFor = (target, { shiftKey }) => this.#listFor(name, target, shiftKey);
    return this.#dragging(name, reach, listFor, (target, at, { shiftKey }) => {
      if (target) this.connect(name, target, shiftKey);
      else this.edit((drawing) => moveNode(drawing, name, this.canvas.viewport.toPanel(at)));
    });
  }

  /**
   * A drag that starts on a line takes its nearer end to another node.
   * @param {Point} start
   * @param {number} reach
   */
  #grabLine(start, reach) {
    const line = this.scene.get(this.canvas.find(start, (/** @type {string} */ _, /** @type {any} */ item) => item.list, reach));
    if (!line) return null;
    const pair = this.doc[line.list][line.index];
    const away = (/** @type {number} */ end) => distance(start, this.canvas.goal.get(nodeId(pair[end])));
    const moved = away(0) < away(1) ? 0 : 1;
    const fixed = pair[1 - moved];
    return this.#dragging(fixed, reach, () => line.list, (target) => {
      if (!target || this.#isJoined(line.list, fixed, target)) this.host.draw();
      else this.edit((drawing) => (drawing[line.list][line.index][moved] = target));
    });
  }

  /**
   * A band from a node to the pointer.
   * @param {string} name
   * @param {number} reach
   * @param {(target: string, event: PointerEvent) => string} listFor What the band would become.
   * @param {(target: string | undefined, at: Point, event: PointerEvent) => void} drop
   */
  #dragging(name, reach, listFor, drop) {
    const id = nodeId(name);
    const isOther = (/** @type {string} */ other, /** @type {any} */ item) => other !== id && item.name;
    const targetAt = (/** @type {Point} */ at) => this.scene.get(this.canvas.find(at, isOther, reach))?.name;
    return {
      /** @param {Point} at @param {PointerEvent} event */
      move: (at, event) => {
        const [target, [x, y]] = [targetAt(at), this.canvas.viewport.toPanel(at)];
        if (target) {
          const role = listFor(target, event) === "links" ? "link-active" : "new";
          return this.#show([["band", { type: "edge", u: id, v: nodeId(target), role }]]);
        }
        this.#show([
          ["ghost", { type: "node", x, y, role: "deleted", label: "" }],
          ["band", { type: "edge", u: id, v: "ghost", role: "covers" }],
        ]);
      },
      /** @param {Point} at @param {PointerEvent} event */
      drop: (at, event) => {
        const target = targetAt(at);
        [this.#preview, this.selected] = [[], null];
        drop(target, at, event);
      },
      cancel: () => this.#show([]),
    };
  }

  /** @param {[string, object][]} preview */
  #show(preview) {
    this.#preview = preview;
    this.host.paint();
  }

  /** @param {Map<string | null, any>} scene The drawing as the host shows it. `sceneOf` has the ids. */
  take(scene) {
    this.scene = scene;
    if (!scene.has(this.selected)) this.selected = null;
    this.commands = commandsFor(this, scene.get(this.selected));
  }

  /** @returns {Map<string, any>} The scene, with the drag that is in progress. */
  get items() {
    return /** @type {any} */ (new Map([...this.scene, ...this.#preview]));
  }

  get lit() {
    return [this.selected ?? "", nodeId(this.source)];
  }

  get isGliding() {
    return performance.now() - this.#gliding < GLIDE;
  }
}
