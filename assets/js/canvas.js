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
  pointOn,
  samples,
} from "./geometry.js";
import { holdingTag, shapePath, styleOf } from "./glyphs.js";
import { Board, roomFinder, shortened } from "./labels.js";
import { Viewport, listenForGestures } from "./viewport.js";

const GLIDE = 420; // milliseconds
const ROOMY_GAP = 44; // pixels between neighbours at which nodes have their full size
const QUIET_LABELS_UP_TO = 26; // nodes; in a larger picture, faded nodes go unnamed
const CROWD = 100; // nodes; in a larger picture, only nodes with room around them are labelled
const LABEL_ROOM = 22; // pixels
const TAGGED_ARCS_UP_TO = 24; // past this, only the arcs that a step stresses show their tags
const ALONG_ARC = [0.5, 0.4, 0.6, 0.3, 0.7]; // where an arc's tag may stand, best first
const TAG_SIZE = 12; // pixels, inside a node
const MARKS = ["groups", "halo", "edges0", "edges1", "edges2", "nodes", "labels"];
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Canvas {
  boost = 1; // the presenter's magnification
  viewport = new Viewport();
  #items = new Map();
  #drawn = new Map(); // id → {element, item, scale, shape}
  #labels = new Map(); // id and kind → {element, anchor, offset, look}
  #at = new Map(); // node id → where it is on screen at this moment
  #lit = new Set();
  #glide = 0;
  #measured = null; // its size and its font, since asking for them costs a layout

  /** `handlers` may have click, doubleClick, hover and grab; each gets a point in pixels. */
  constructor(look, handlers) {
    this.look = look;
    this.layers = Object.fromEntries(MARKS.map((name) => [name, svg("g", { class: name })]));
    this.halo = this.layers.halo.appendChild(svg("path"));
    this.surface = svg("svg", { class: "surface", role: "img" }, ...Object.values(this.layers));
    this.title = html("div", { class: "panel-title" });
    const zoom = (factor) => () => {
      if (factor) this.viewport.zoomBy(factor, undefined, handlers.leastZoom);
      else if (handlers.refit) handlers.refit();
      else this.viewport.reset();
      this.redraw();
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
  show(panel, items, glide = true) {
    this.panel = panel;
    this.#items = items;
    if (this.title.textContent !== panel.title) this.title.textContent = panel.title;
    this.element.dataset.panel = panel.id;
    this.surface.ariaLabel = panel.title;
    this.redraw(glide && !stillness.matches);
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
    view.fit(this.panel, width, height, this.boost);
    this.surface.classList.toggle("zoomed", view.zoom > 1);
    this.scale = this.boost * clamp((view.gap * view.zoom) / ROOMY_GAP, 0.4, 1);
    const [start, goal] = [this.#at, new Map()];
    for (const [id, item] of this.#items) {
      if (item.type === "node") goal.set(id, view.toScreen([item.x, item.y]));
    }
    this.#at = this.goal = goal;
    this.#dress();
    this.#placeLabels();
    const moving = [...goal].filter(([id, at]) => start.has(id) && distance(at, start.get(id)) > 1);
    if (!glide || !moving.length) return this.#move();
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
      this.#move();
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
      if (drawn.item === item && drawn.scale === this.scale) continue;
      const { element } = drawn;
      const role = this.#role(item);
      const layer = this.layers[item.type === "edge" ? `edges${role.layer}` : `${item.type}s`];
      if (element.parentNode !== layer) layer.append(element);
      element.setAttribute("style", styleOf(item.type, role, this.scale));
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
  #move() {
    const set = (drawn, name, value) => {
      if (drawn.shape !== value) drawn.element.setAttribute(name, (drawn.shape = value));
    };
    for (const [id, drawn] of this.#drawn) {
      const { item } = drawn;
      if (item.type === "node")
        set(drawn, "transform", `translate(${coordinates(this.#at.get(id))})`);
      else {
        const arc = this.look.roles[item.role].arrow && this.#arc(item);
        set(drawn, "d", this.#outline([id]) + (arc ? arrowPath(arc, 3 + 6 * this.scale) : ""));
      }
    }
    for (const label of this.#labels.values()) {
      const [x, y] = this.#anchor(label.id, this.#at, label.along);
      set(
        label,
        "transform",
        `translate(${coordinates([x + label.offset[0], y + label.offset[1]])})`,
      );
    }
    this.halo.setAttribute("d", this.#outline([...this.#lit]));
    this.halo.setAttribute("stroke-width", 10 + 20 * this.scale);
  }

  /** The point that an item's label belongs to. */
  #anchor(id, at, along = 0.35) {
    const item = this.#items.get(id);
    if (item.type === "node") return at.get(id);
    const arc = this.#arc(item.type === "edge" ? item : (this.#items.get(item.edges[0]) ?? {}), at);
    return arc ? pointOn(arc, along) : (at.get(item.nodes?.[0]) ?? [-99, -99]);
  }

  #placeLabels() {
    const board = new Board(...this.viewport.size, this.#measured.family);
    const size = Math.round(clamp(9 + 4.5 * (this.scale / this.boost), 11, 13.5) * this.boost);
    const requests = [];
    const roomAt = this.goal.size > CROWD ? roomFinder(this.goal, 2 * LABEL_ROOM) : () => Infinity;
    const arcs = [...this.#items.values()].filter((item) => item.type === "edge" && item.label);
    for (const [id, item] of this.#items) {
      const role = this.#role(item);
      const radius = item.type === "edge" ? 0 : role.size * this.scale;
      if (item.type === "node" && role.opacity !== 0)
        board.block(this.goal.get(id), radius, radius);
      const arc = item.type === "edge" && this.#arc(item, this.goal);
      if (arc)
        for (const point of samples(arc, 4)) board.spoil(point, role.quiet ? 0.15 : role.width / 2);
      const wanted = { id, radius, size };
      const urgent = this.#lit.has(id) || item.role === "active" || item.pinned;
      const room = urgent || item.type !== "node" ? Infinity : roomAt(id);
      if (item.badge && room > LABEL_ROOM) {
        requests.push({ ...wanted, text: item.badge, badge: true, rank: urgent ? 0 : 2 });
      }
      const named = urgent || !role.quiet || this.goal.size <= QUIET_LABELS_UP_TO;
      if (item.type === "edge") {
        const stressed = urgent || role.layer === 2;
        if (item.label && (stressed || arcs.length <= TAGGED_ARCS_UP_TO)) {
          const rank = item.pinned ? 0 : stressed ? 16 : 30;
          const tag = { text: item.label, size: size - 1, centred: true, colour: role.stroke };
          requests.push({ ...wanted, ...tag, quiet: role.quiet, rank });
        }
      } else if (this.#holdingTag(item)) {
        const colour = role.fill === "paper" ? "ink" : "paper";
        const tag = { text: item.label, size: TAG_SIZE * this.scale, inside: true, colour };
        requests.push({ ...wanted, ...tag, rank: 0 });
      } else if (item.label && named && room > LABEL_ROOM * (item.badge ? 2 : 1)) {
        const rank = urgent ? 1 : role.quiet ? 20 : 15 - role.size;
        requests.push({
          ...wanted,
          text: shortened(item.label),
          quiet: role.quiet && !urgent,
          rank,
        });
      }
    }
    const before = this.#labels;
    this.#labels = new Map();
    for (const request of requests.sort((a, b) => a.rank - b.rank)) {
      const found = this.#findPlace(board, request);
      if (!found) continue;
      const { id, badge, quiet, colour, text } = request;
      const key = [id, badge, quiet, colour, found.half, text].join();
      const label = before.get(key) ?? {
        id: request.id,
        element: this.#label(request, found.half),
      };
      before.delete(key);
      this.#labels.set(key, Object.assign(label, found));
    }
    for (const { element } of before.values()) element.remove();
  }

  #findPlace(board, request) {
    if (request.inside) return { offset: [0, 0], half: [request.size, request.size] };
    const anchor = (along) => this.#anchor(request.id, this.goal, along);
    const along = request.centred
      ? ALONG_ARC[board.clearest(ALONG_ARC.map(anchor), request)]
      : undefined;
    const found = board.place({ ...request, at: anchor(along) });
    return found && { ...found, along };
  }

  #label({ id, text, size, badge, quiet, centred, inside, colour }, [x, y]) {
    const boxed = badge || centred;
    const pill = boxed && svg("rect", { x: -x, y: -y, width: 2 * x, height: 2 * y, rx: y * 0.7 });
    const words = svg("text", { "font-size": size, dy: "0.35em" }, text);
    const name = inside ? "name tag" : quiet ? "name quiet" : "name";
    const kind = badge ? "badge" : centred ? "tag" : name;
    const style = colour && `--tag:var(--${quiet ? "muted" : colour})`;
    const element = svg("g", { class: kind, "data-for": id, style }, pill, words);
    return this.layers.labels.appendChild(element);
  }

  /** Draw a halo around these ids, and give their names the first choice of room. */
  light(ids) {
    const lit = ids.filter((id) => this.#items.has(id));
    if (lit.length === this.#lit.size && lit.every((id) => this.#lit.has(id))) return;
    this.#lit = new Set(lit);
    for (const [id, { element }] of this.#drawn) element.classList.toggle("lit", this.#lit.has(id));
    if (!this.goal) return;
    this.#placeLabels();
    this.#move();
  }

  /** The id of the node near a point, else of the nearest edge, among those that `accepts`. */
  find(point, accepts = () => true, reach = 8) {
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
