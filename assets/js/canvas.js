// One panel of a scene, as SVG. Everything is placed in pixels, so zooming spreads the nodes
// and makes room for more labels, while lines and type keep their size.
import { html, iconButton, svg } from "./dom.js";
import {
  arcPath,
  arrowPath,
  clamp,
  controlPoint,
  coordinates,
  distance,
  samples,
} from "./geometry.js";
import { holdingTag, shapePath, styleOf } from "./glyphs.js";
import { LabelLayer } from "./labelling/layer.js";
import { Viewport, listenForGestures } from "./viewport.js";

export const GLIDE = 420; // milliseconds
const ROOMY_GAP = 44; // pixels between neighbours at which nodes have their full size
const MARKS = ["groups", "halo", "edges0", "edges1", "edges2", "nodes"];
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Canvas {
  boost = 1; // the presenter's magnification
  viewport = new Viewport();
  labels = new LabelLayer();
  wanted = new Set(); // ids that must get their labels
  covered = []; // boxes that labels must keep out of
  #items = new Map();
  #drawn = new Map(); // id → {element, item, scale, shape}
  #at = new Map(); // node id → where it is on screen at this moment
  #lit = new Set();
  #glide = 0;
  #measured = null; // its size and its font, since asking for them costs a layout

  /** `handlers` may have click, doubleClick, hover and grab; each gets a point in pixels. */
  constructor(look, handlers) {
    this.look = look;
    this.fitted = handlers.fitted;
    this.layers = Object.fromEntries(MARKS.map((name) => [name, svg("g", { class: name })]));
    this.layers.labels = this.labels.element;
    this.halo = this.layers.halo.appendChild(svg("path"));
    this.surface = svg("svg", { class: "surface", role: "img" }, ...Object.values(this.layers));
    this.title = html("div", { class: "panel-title" });
    const zoom = (factor) => () => {
      if (factor) this.viewport.zoomBy(factor, undefined, handlers.leastZoom);
      else if (handlers.refit) handlers.refit();
      else this.viewport.reset();
      this.redraw(true);
    };
    const tools = html(
      "div",
      { class: "zoom" },
      iconButton("plus", "Zoom in", zoom(1.5)),
      iconButton("minus", "Zoom out", zoom(1 / 1.5)),
      iconButton("fit", "Fit the picture", zoom(0)),
    );
    const head = html("div", { class: "panel-head" }, this.title, tools);
    this.element = html(
      "div",
      { class: "panel" },
      head,
      html("div", { class: "sheet" }, this.surface),
    );
    listenForGestures(this.surface, this.viewport, () => this.redraw(), handlers);
    document.fonts.ready.then(() => {
      this.moved();
      this.redraw();
    });
    new ResizeObserver(() => this.#resized()).observe(this.surface.parentElement);
  }

  /** Draw `items`, a Map by id. Nodes that were drawn before glide to their new places. */
  show(panel, items, glide = true, lit = []) {
    this.panel = panel;
    this.#lit = new Set(lit.filter((id) => items.has(id)));
    this.#followLabels(items);
    this.#items = items;
    if (this.title.textContent !== panel.title) this.title.textContent = panel.title;
    this.element.dataset.panel = panel.id;
    this.surface.ariaLabel = panel.title;
    this.redraw(glide);
  }

  /** An edit can give a node another id. It then goes on from where the node with its label is. */
  #followLabels(items) {
    const renamed = [...items].filter(([id, { type, label }]) => type === "node" && label && this.#items.get(id)?.label !== label);
    if (!renamed.length) return;
    const labelled = new Map([...this.#at].map(([id, at]) => [this.#items.get(id)?.label, at]));
    this.#at = new Map(this.#at);
    for (const [id, { label }] of renamed) if (labelled.has(label)) this.#at.set(id, labelled.get(label));
  }

  /** Its place on the page has changed, so it must be measured again. */
  moved() {
    this.#measured = null;
  }

  #measure() {
    const { width, height } = this.surface.getBoundingClientRect();
    return { width, height, family: getComputedStyle(this.surface).fontFamily };
  }

  #resized() {
    const { width, height } = (this.#measured = this.#measure());
    if (width !== this.viewport.size?.[0] || height !== this.viewport.size?.[1]) this.redraw();
  }

  redraw(glide = false) {
    if (!this.#measured?.width) this.#measured = this.#measure();
    const { width, height } = this.#measured;
    if (!this.panel || !width || !height) return;
    cancelAnimationFrame(this.#glide);
    const view = this.viewport;
    const old = view.size && Object.assign(new Viewport(), view);
    view.fit(this.panel, width, height, this.boost);
    this.fitted?.();
    this.surface.classList.toggle("zoomed", view.zoom > 1 && view.steered);
    this.scale = this.boost * clamp((view.gap * view.zoom) / (ROOMY_GAP * this.boost), 0.4, 1);
    const [start, goal] = [this.#at, new Map()];
    for (const [id, item] of this.#items) {
      if (item.type !== "node") continue;
      goal.set(id, view.toScreen([item.x, item.y]));
      if (old?.zoom > 1 || (old && view.zoom > 1)) start.set(id, start.get(id) ?? old.toScreen([item.x, item.y]));
    }
    this.#at = this.goal = goal;
    this.#dress();
    this.#placeLabels();
    const moving = [...goal].filter(([id, at]) => start.has(id) && distance(at, start.get(id)) > 1);
    if (!glide || stillness.matches || !moving.length) return this.#move(true);
    const began = performance.now();
    this.#at = new Map(goal);
    const step = () => {
      const time = Math.min(1, (performance.now() - began) / GLIDE);
      const eased = time * time * (3 - 2 * time);
      for (const [id, at] of moving) {
        this.#at.set(
          id,
          start.get(id).map((value, i) => value + (at[i] - value) * eased),
        );
      }
      this.#move(time === 1);
      if (time < 1) this.#glide = requestAnimationFrame(step);
    };
    step();
  }

  /** Give every item an element with its role's look, and remove the others. */
  #dress() {
    for (const [id, { element }] of this.#drawn) {
      if (!this.#items.has(id)) {
        element.remove();
        this.#drawn.delete(id);
      }
    }
    for (const [id, item] of this.#items) {
      const drawn = this.#drawn.get(id) ?? { element: svg("path", { "data-id": id }) };
      const { element } = drawn;
      element.classList.toggle("lit", this.#lit.has(id));
      if (drawn.item === item && drawn.scale === this.scale) continue;
      const role = this.#role(item);
      const layer = this.layers[item.type === "edge" ? `edges${role.layer}` : `${item.type}s`];
      if (element.parentNode !== layer) layer.append(element);
      element.setAttribute("style", styleOf(item.type, role, this.scale));
      if (item.fill) element.style.fill = item.fill;
      element.dataset.role = item.role;
      if (item.type === "node") {
        element.setAttribute("d", shapePath(this.look, role, this.scale));
        element.dataset.name = item.label;
      }
      this.#drawn.set(id, Object.assign(drawn, { item, scale: this.scale }));
    }
  }

  #holdingTag(item) {
    return holdingTag(item, this.look.roles[item.role], this.scale / this.boost);
  }

  #role(item) {
    return this.#holdingTag(item) ?? this.look.roles[item.role];
  }

  #arc(item, at = this.#at) {
    const [from, to] = [at.get(item.u), at.get(item.v)];
    if (!from || !to) return null;
    // Bends were chosen in the panel's own coordinates, which may be stretched on screen.
    const [sx, sy] = this.viewport.scale;
    const [x, y] = controlPoint(
      [from[0] / sx, from[1] / sy],
      [to[0] / sx, to[1] / sy],
      item.bend ?? 0,
    );
    return { from, control: [x * sx, y * sy], to };
  }

  #outline(ids) {
    return ids
      .map((id) => {
        const item = this.#items.get(id);
        if (item?.type === "node") return `M${coordinates(this.#at.get(id))}h0.1`;
        if (item?.type === "group") return this.#outline([...item.nodes, ...item.edges]);
        const arc = item && this.#arc(item);
        return arc ? arcPath(arc) : "";
      })
      .join("");
  }

  /** Put all elements where their nodes are at this moment. */
  #move(arrived) {
    const set = (drawn, name, value) => {
      if (drawn.shape !== value) drawn.element.setAttribute(name, (drawn.shape = value));
    };
    for (const [id, drawn] of this.#drawn) {
      const { item } = drawn;
      if (arrived && item.role === "gone") {
        drawn.element.remove();
        this.#drawn.delete(id);
      } else if (item.type === "node")
        set(drawn, "transform", `translate(${coordinates(this.#at.get(id))})`);
      else {
        const arc = this.look.roles[item.role].arrow && this.#arc(item);
        set(drawn, "d", this.#outline([id]) + (arc ? arrowPath(arc, 3 + 6 * this.scale) : ""));
      }
    }
    this.labels.move(this.#sheet(this.#at));
    this.halo.setAttribute("d", this.#outline([...this.#lit]));
    this.halo.setAttribute("stroke-width", 10 + 20 * this.scale);
  }

  #sheet(at) {
    return { items: this.#items, at, arcOf: (item) => this.#arc(item, at) };
  }

  #placeLabels() {
    const { scale, boost, wanted, covered } = this;
    this.labels.place({
      ...this.#sheet(this.goal),
      ...{ scale, boost, wanted, covered, size: this.viewport.size, family: this.#measured.family },
      roleOf: (item) => this.#role(item),
    });
  }

  /** The id of the node near a point, else of the nearest edge, among those that `accepts`. */
  find(point, accepts = () => true, reach = 8) {
    const tagged = this.labels.tagAt(this.#sheet(this.#at), point);
    if (tagged && accepts(tagged, this.#items.get(tagged))) return tagged;
    let [best, least] = [null, Infinity];
    for (const [id, item] of this.#items) {
      const role = this.#role(item);
      if (item.type === "group" || role.opacity === 0 || !accepts(id, item)) continue;
      const arc = item.type === "edge" && this.#arc(item);
      const points = arc ? samples(arc, 6) : item.type === "node" ? [this.#at.get(id)] : [];
      const away = Math.min(...points.map((other) => distance(point, other)));
      const score = arc ? away + 1000 : away;
      if (away <= reach + (arc ? 0 : role.size * this.scale) && score < least)
        [best, least] = [id, score];
    }
    return best;
  }
}
