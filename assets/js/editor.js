// The drawing canvas. It has no modes: what a gesture does depends on where it starts and ends.
// Each edit is drawn at once; the server's remarks are laid over it when they arrive.
import { Canvas, GLIDE } from "./canvas.js";
import { button, html, iconButton, isTyping } from "./dom.js";
import { addNode, joins, moveNode, reachedFrom, renameNode } from "./drawing.js";
import { nodeId, panelOf, sceneOf } from "./drawing-scene.js";
import { Tidying } from "./editing/tidying.js";
import { tintLegend } from "./editing/tint.js";
import { commandsFor } from "./editor-commands.js";
import { KEY_HELP, pressInEditor } from "./editor-keys.js";
import { Tooltip } from "./glossary.js";
import { legendEntries } from "./sidebar.js";

const HELP =
  "Click to add a node. Drag it onto another to connect them, or onto free space to move it.";
const BADGES = "boxes: w, and Σ for the subtree’s surplus";
const LONGEST_NAME = 200;
const JUST_ADDED = 700; // milliseconds in which a double click on a new node does not rename it
const isNode = (id, item) => Boolean(item.name);

export class Editor {
  selected = null;
  overlay = { nodes: [], edges: [], links: [], arcs: [], side: [], status: "" };
  #kind = "auto";
  #added = 0;
  #gliding = -Infinity; // since when

  /** `changed(doc)` follows every edit. In the `lab`, a link is a witness edge. */
  constructor(parent, { look, lab }, history, changed) {
    Object.assign(this, { look, lab, history, changed });
    this.canvas = new Canvas(look, {
      leastZoom: 0.2,
      refit: () => this.refit(),
      click: (at, event) => this.#click(at, event),
      doubleClick: (at) => this.#doubleClick(at),
      grab: (at, event) => this.#grab(at, event),
      hover: (at) => this.#hover(at),
    });
    this.tidying = new Tidying((places) => this.#rearrange(places));
    this.canvas.title.after(this.tidying.element);
    this.undo = iconButton("undo", "Undo (Ctrl+Z)", () => this.travel(-1));
    this.redo = iconButton("redo", "Redo (Ctrl+Y)", () => this.travel(1));
    this.kinds = html("div", {
      class: "row joined",
      role: "group",
      "aria-label": "What a drag draws",
    });
    this.actions = html("div", { class: "row", role: "group", "aria-label": "The selection" });
    this.status = html("p", { class: "status", role: "status", "data-testid": "status" });
    this.announcer = html("span", { class: "unseen", "aria-live": "polite" });
    this.legend = html("ul", { class: "legend", "aria-label": "Legend" });
    const clear = button("Clear", () => this.#clear(), {
      title: "Start an empty drawing; Undo brings this one back",
    });
    const keys = html(
      "span",
      { class: "term keys", tabindex: 0, "data-tip": KEY_HELP, "aria-description": KEY_HELP },
      "Keys",
    );
    const tools = html(
      "div",
      { class: "tools" },
      this.undo,
      this.redo,
      clear,
      this.kinds,
      this.actions,
      keys,
    );
    const described = {
      role: "application",
      tabindex: 0,
      "aria-description": KEY_HELP,
      "data-testid": "canvas",
    };
    for (const [name, value] of Object.entries(described))
      this.canvas.surface.setAttribute(name, value);
    this.root = html(
      "div",
      { class: "cacap editor" },
      tools,
      this.canvas.element,
      this.legend,
      this.status,
      this.announcer,
    );
    this.tooltip = new Tooltip(this.root);
    this.root.addEventListener("keydown", (event) => {
      if (!isTyping(event) && pressInEditor(this, event)) event.preventDefault();
    });
    parent.append(this.root);
  }

  get doc() {
    return this.history.present;
  }

  get buysLinks() {
    return ["node", "edge"].includes(this.doc.problem);
  }

  /** Take a document from outside. It can be undone like an edit. */
  open(doc) {
    this.history.record(doc);
    this.selected = null;
    this.refit();
  }

  refit() {
    this.panel = panelOf(this.doc, HELP, this.overlay);
    this.canvas.viewport.reset();
    this.draw();
  }

  edit(change) {
    const doc = structuredClone(this.doc);
    change(doc);
    if (this.history.record(doc)) this.changed(doc);
    this.draw();
  }

  #rearrange(places) {
    this.panel = panelOf({ ...this.doc, places }, HELP, this.overlay);
    this.canvas.viewport.reset();
    this.#gliding = performance.now();
    this.edit((doc) => (doc.places = places));
  }

  travel(direction) {
    const { places } = this.doc;
    if (!this.history.travel(direction)) return;
    this.changed(this.doc);
    const known = new Set(places.map(String));
    const moved = this.doc.places.filter((place) => !known.has(String(place))).length;
    if (moved > 1 || places.length - this.doc.places.length > 1) this.panel = panelOf(this.doc, HELP, this.overlay);
    this.draw();
  }

  select(id) {
    this.selected = id;
    this.draw();
    const item = this.scene.get(id);
    this.announcer.textContent = item
      ? `Selected ${item.name ?? this.doc[item.list][item.index].join("–")}`
      : "";
  }

  /** Keep a node's name for a later command, and say what comes next. */
  remember(purpose, name, advice) {
    this[purpose] = name;
    this.draw();
    this.status.textContent = advice;
  }

  /** Auto draws an edge between separate parts and a link within one; `flipped` swaps that. */
  #listFor(u, v, flipped) {
    if (!this.buysLinks && !this.lab) return "edges";
    const link = this.#kind === "auto" ? reachedFrom(this.doc, u).has(v) : this.#kind === "links";
    return link !== Boolean(flipped) ? "links" : "edges";
  }

  connect(u, v, flipped) {
    const list = this.#listFor(u, v, flipped);
    const parallel = list === "edges" && this.doc.problem === "edge";
    this.source = null;
    if (parallel || !this.doc[list].some((pair) => joins(pair, u, v)))
      return this.edit((doc) => doc[list].push([u, v]));
    this.draw();
    this.status.textContent = `${u} and ${v} are joined that way already.`;
  }

  rename(name) {
    const [left, top] = this.canvas.goal.get(nodeId(name));
    const style = `left:${Math.max(0, left - 60)}px;top:${top + 12}px`;
    const input = html("input", {
      type: "text",
      class: "rename",
      "aria-label": "Name",
      maxlength: LONGEST_NAME,
      style,
    });
    input.value = name;
    input.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") input.value = name;
      if (key === "Escape" || key === "Enter") this.canvas.surface.focus();
    });
    input.addEventListener("blur", () => {
      const fresh = input.value.replace(/\s+/g, " ").trim().normalize();
      input.remove();
      if (!fresh || fresh === name) return;
      if (this.doc.nodes.includes(fresh))
        this.status.textContent = `“${fresh}” names another node. Choose a different name.`;
      else {
        this.selected = nodeId(fresh);
        this.edit((doc) => renameNode(doc, name, fresh));
      }
    });
    this.canvas.surface.after(input);
    input.focus();
    input.select();
  }

  #clear() {
    const empty = {
      nodes: [],
      places: [],
      edges: [],
      links: [],
      marks: [],
      terminals: [],
      final: [],
      order: [],
    };
    this.edit((doc) => Object.assign(doc, empty, { root: null, name: "", credit: "" }));
    this.refit();
  }

  #click(at, event) {
    const id = this.canvas.find(
      at,
      (_, item) => item.name || item.list,
      event.pointerType === "touch" ? 12 : 5,
    );
    if (id) return this.select(id);
    this.#added = performance.now();
    this.edit((doc) => (this.selected = nodeId(addNode(doc, this.canvas.viewport.toPanel(at)))));
  }

  #doubleClick(at) {
    const id = this.canvas.find(at, isNode);
    if (id && performance.now() - this.#added > JUST_ADDED) this.rename(this.scene.get(id).name);
  }

  #hover(at) {
    const item = at && this.scene.get(this.canvas.find(at, isNode, 5));
    const { left, top } = this.canvas.surface.getBoundingClientRect();
    this.canvas.surface.classList.toggle("clickable", Boolean(item));
    this.tooltip.show(this.doc.nodes.length > 30 && item?.name, left + at?.[0], top + at?.[1]);
  }

  #grab(start, { pointerType }) {
    const reach = pointerType === "touch" ? 16 : 8;
    const id = this.canvas.find(start, isNode, reach);
    if (!id) return null;
    const { name } = this.scene.get(id);
    const targetAt = (at) =>
      this.scene.get(this.canvas.find(at, (other, item) => other !== id && item.name, reach));
    return {
      move: (at, { shiftKey }) => {
        const target = targetAt(at);
        const [x, y] = this.canvas.viewport.toPanel(at);
        const link = target && this.#listFor(name, target.name, shiftKey) === "links";
        const line = {
          type: "edge",
          u: id,
          v: target ? nodeId(target.name) : "ghost",
          role: link ? "link-active" : target ? "new" : "covers",
        };
        const ghost = target ? [] : [["ghost", { type: "node", x, y, role: "deleted", label: "" }]];
        this.#show([...ghost, ["band", line]]);
      },
      drop: (at, { shiftKey }) => {
        const target = targetAt(at);
        this.#preview = [];
        this.selected = null;
        if (target) this.connect(name, target.name, shiftKey);
        else this.edit((doc) => moveNode(doc, name, this.canvas.viewport.toPanel(at)));
      },
      cancel: () => this.#show([]),
    };
  }

  #preview = [];

  #show(preview = this.#preview) {
    this.#preview = preview;
    const lit = [this.selected, nodeId(this.source)];
    const glide = performance.now() - this.#gliding < GLIDE;
    this.canvas.wanted = new Set(lit);
    this.canvas.show(this.panel, new Map([...this.scene, ...preview]), glide, lit);
  }

  draw() {
    this.scene = sceneOf(this.doc, this.overlay);
    this.commands = commandsFor(this, this.scene.get(this.selected));
    this.undo.disabled = !this.history.past.length;
    this.redo.disabled = !this.history.future.length;
    this.#drawTools();
    this.tidying.show(this.doc, this.overlay.tidy);
    this.legend.replaceChildren(
      ...legendEntries(this.look, [...this.scene.values()], this.overlay.legend),
      ...(this.lab ? [...tintLegend(), html("li", { class: "key" }, BADGES)] : []),
    );
    const about = html("span", { class: "about" }, this.scene.get(this.selected)?.about);
    this.status.replaceChildren(this.overlay.status, about);
    this.status.classList.toggle("special", Boolean(this.overlay.trouble));
    this.#show();
  }

  /** Buttons are replaced only when they change, so that a press in progress is never lost. */
  #drawTools() {
    const link = this.lab ? "Witness edge" : "Link";
    const kinds = this.buysLinks || this.lab ? { auto: "Auto", edges: "Edge", links: link } : {};
    const wanted = JSON.stringify([kinds, this.#kind, this.commands]);
    if (wanted === this.tools) return;
    this.tools = wanted;
    const title = `Auto: an edge between separate parts, else a ${link.toLowerCase()}. Shift swaps the two.`;
    const then = (run) => () => {
      this.canvas.surface.focus({ preventScroll: true });
      run();
    };
    this.kinds.replaceChildren(
      ...Object.entries(kinds).map(([kind, label]) => {
        const choose = () => {
          this.#kind = kind;
          this.draw();
        };
        return button(label, then(choose), { title, "aria-pressed": String(kind === this.#kind) });
      }),
    );
    this.actions.replaceChildren(
      ...this.commands.map(({ key, label, on }, i) =>
        button(
          label,
          then(() => this.commands[i].run()),
          { title: `Key: ${key}`, "aria-pressed": on?.toString() },
        ),
      ),
    );
  }
}
