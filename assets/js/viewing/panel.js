// One panel of the player or the editor: its layout, what is folded, and where the camera looks.
import { Canvas } from "../canvas.js";
import { button, toggle } from "../dom.js";
import { aimed } from "./camera.js";
import { fannedOut, unfolded } from "./folding.js";
import { bearers, nodesOf } from "./items.js";
import { ownLines, spareAt } from "./neighbours.js";
import { Overview } from "./overview.js";

/** @typedef {import("./items.js").Items} Items */
/** @typedef {import("./items.js").Panel} Panel */
/** @typedef {import("./items.js").Point} Point */

const FEW = 6; // lit items that are taken out of their folds and labelled

/**
 * @param {Panel} panel
 * @param {Items} items
 * @returns {[Panel, Items]}
 */
function tidied(panel, items) {
  const moved = new Map(items);
  for (const [id, item] of items) {
    const [x, y] = item.tidy ?? [];
    if (item.tidy) moved.set(id, item.type === "node" ? { ...item, x, y } : { ...item, bend: x });
  }
  return [{ ...panel, ...panel.tidy, id: panel.id, title: panel.title }, moved];
}

export class PanelView {
  /** @type {Items} What is drawn. */
  shown = new Map();
  /** @type {Items} */
  #items = new Map();
  /** @type {Panel | undefined} */
  #panel;
  /** @type {Set<string>} */
  #named = new Set();
  /** @type {Set<number>} */
  #opened = new Set();
  /** @type {string[]} The nodes that the step is about. */
  #subject = [];
  /** @type {string[]} */
  #lit = [];
  /** @type {number | undefined} The deck that has just been opened. */
  #opening;
  #aimedFor = ""; // the size at which the camera has been aimed in this step
  #isEdited = false;

  /**
   * @param {import("./items.js").Look} look
   * @param {object} handlers Those of the canvas.
   * @param {(on: boolean) => void} setTidy
   */
  constructor(look, handlers, setTidy) {
    this.look = look;
    this.canvas = new Canvas(look, { ...handlers, fitted: () => this.#aim() });
    this.overview = new Overview((point) => {
      const { viewport } = this.canvas;
      Object.assign(viewport, { pan: point.map((at) => -at * viewport.zoom), steered: true });
      this.canvas.redraw(true);
    });
    this.canvas.surface.after(this.overview.element);
    this.tidy = toggle("Tidy", "Spread the nodes evenly, in place of their given positions", setTidy);
    this.follow = button("Follow", () => this.#resume(), { title: "Let the story move the view" });
    this.tidy.className = this.follow.className = "small";
    this.canvas.title.after(this.follow, this.tidy);
  }

  /**
   * @param {Panel} panel
   * @param {Items} items
   * @param {Set<string>} keys Of the names in the text.
   * @param {boolean} [tidy] The user's choice, if there has been one.
   */
  show(panel, items, keys, tidy = Boolean(panel.starts_tidy)) {
    [this.tidy.hidden, this.#isEdited] = [!panel.tidy, false];
    const holdsStill = panel.editedAt && panel.editedAt === this.#panel?.editedAt;
    this.tidy.ariaPressed = String(tidy);
    [this.#panel, this.#items] = tidy && panel.tidy ? tidied(panel, items) : [panel, items];
    this.#named = bearers(items, keys);
    [this.#lit, this.#opening, this.#aimedFor] = [[], undefined, holdsStill ? this.#aimedFor : ""];
    this.#draw();
  }

  /**
   * Show items that the user is editing. Nothing is folded, and the camera stays where it is.
   * @param {Panel} panel
   * @param {Items} items
   * @param {string[]} lit
   * @param {boolean} glide
   */
  showEdited(panel, items, lit, glide) {
    [this.tidy.hidden, this.#isEdited, this.shown] = [true, true, items];
    this.canvas.wanted = new Set(lit);
    this.canvas.show(panel, items, glide, /** @type {any} */ (lit));
  }

  /** Fold everything again, and hand the view back to the story. */
  reset() {
    this.#opened.clear();
    this.canvas.viewport.reset();
  }

  /** @param {number} deck */
  toggleDeck(deck) {
    const opens = !this.#opened.delete(deck);
    if (opens) this.#opened.add(deck);
    this.canvas.viewport.steered = false;
    [this.#opening, this.#aimedFor] = [opens ? deck : undefined, ""];
    this.#draw();
  }

  /** @param {string[]} ids */
  light(ids) {
    const lit = ids.filter((id) => this.#items.has(id) || this.shown.has(id));
    if (lit.join() === this.#lit.join()) return;
    this.#lit = lit;
    this.#draw();
  }

  #resume() {
    this.canvas.viewport.steered = false;
    this.#aimedFor = "";
    this.canvas.redraw(true);
  }

  #draw() {
    if (!this.#panel) return;
    const items = fannedOut(this.#items, this.#opened);
    const few = this.#lit.length <= FEW ? this.#lit : [];
    const nodes = few.filter((id) => items.get(id)?.type === "node");
    const pointed = nodes.length === 1 ? nodes[0] : "";
    const wanted = new Set([...this.#named, ...few]);
    const called = new Set([...wanted, ...spareAt(items, pointed)]);
    const unlit = unfolded(items, this.look, called, this.#opened);
    this.shown = new Map([...unlit, ...ownLines(unlit, pointed)]);
    this.#subject = this.#subjectOf(unlit);
    const box = [...this.#panel.box];
    for (const { x = box[2] } of this.#opened.size ? items.values() : []) {
      box[2] = Math.max(box[2], x);
    }
    this.canvas.wanted = wanted;
    this.canvas.show({ ...this.#panel, box }, this.shown, !this.shown.has("band"), this.#lit);
  }

  /** @param {Items} items */
  #subjectOf(items) {
    const stressed = [...items].filter(([, { role, decks }]) =>
      this.#opening === undefined
        ? this.look.roles[role].focus
        : decks?.some(([deck]) => deck === this.#opening),
    );
    const named = stressed.length ? [...items].filter(([id]) => this.#named.has(id)) : [];
    return [...stressed, ...named].flatMap(([id, item]) => nodesOf(id, item));
  }

  /** Called whenever the canvas is about to draw. */
  #aim() {
    const { canvas, shown } = this;
    const view = /** @type {any} */ (canvas.viewport);
    const where = (/** @type {string} */ id) => {
      const { x = 0, y = 0 } = shown.get(id) ?? {};
      return [x, y].map((value, i) => (value - view.middle[i]) * view.scale[i]);
    };
    const points = this.#subject.map(where);
    if (!view.steered && !this.#isEdited && this.#aimedFor !== view.size.join()) {
      const nodes = [...shown.values()].filter(({ type }) => type === "node").length;
      Object.assign(view, aimed(view, points, canvas.boost, nodes));
    }
    this.#aimedFor = view.size.join();
    this.follow.hidden = !view.steered || this.#isEdited;
    canvas.title.toggleAttribute("data-zoomed", view.zoom > 1);
    const lines = () =>
      [...shown]
        .filter(([, { type, role }]) => type === "edge" && !role.startsWith("link"))
        .map(([id, item]) => nodesOf(id, item).map(where));
    this.overview.show(view, lines, points);
    canvas.covered = this.overview.covered;
  }
}
