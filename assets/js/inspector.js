// What a click on the picture reveals: an item's detail, or the cut of two cactus edges.

export class Inspector {
  #picked = [];

  constructor(story) {
    this.details = story.details;
    this.rings = story.rings ?? [];
    this.ringOf = new Map(this.rings.flatMap((ring) => ring.map((id) => [id, ring])));
  }

  get picked() {
    return this.#picked;
  }

  accepts(id, frame) {
    const detail = this.details[id];
    const here = (place) => place === frame.chapter || place === frame.id;
    return this.ringOf.has(id) || Boolean(detail && (detail.chapters?.some(here) ?? true));
  }

  /** Pick an item, or with null let go. A second edge of the same cycle joins the first. */
  pick(id) {
    const [first] = this.#picked;
    const pairs = this.#picked.length === 1 && this.ringOf.get(first)?.includes(id);
    this.#picked =
      !id || (id === first && this.#picked.length === 1) ? [] : pairs ? [first, id] : [id];
  }

  /** {text, patch} for what is picked, or null. */
  detail(scene) {
    if (!this.#picked.length) return null;
    return this.details[this.#picked[0]] ?? this.#cut(scene);
  }

  #cut(scene) {
    const patch = { cut: null, "cut-side": null, "cactus-side": null };
    for (const [id, item] of scene) if (item.role === "cut-edge") patch[id] = { role: "edge" };
    for (const id of this.#picked) patch[id] = { role: "cut-edge" };
    if (this.#picked.length < 2)
      return { text: "Now click a second edge of the same cycle.", patch };
    const side = this.#smallerSide(scene);
    const held = new Set(side.flatMap((id) => scene.get(id).holds));
    const edges = [...scene].filter(
      ([, item]) => item.panel === "network" && /^(cut-)?edge$/.test(item.role),
    );
    const crossing = edges.filter(([, { u, v }]) => held.has(u) !== held.has(v));
    const inner = edges.filter(([, { u, v }]) => held.has(u) && held.has(v)).map(([id]) => id);
    for (const [id] of crossing) patch[id] = { role: "cut-edge" };
    patch["picked-side"] = { type: "group", panel: "cactus", role: "cut", nodes: side, edges: [] };
    patch["picked-held"] = {
      type: "group",
      panel: "network",
      role: "cut",
      nodes: [...held],
      edges: inner,
    };
    const name = (id) => scene.get(id).label;
    const names = [...held].slice(0, 8).map(name).join(", ") + (held.size > 8 ? ", …" : "");
    const failing = crossing.map(([, { u, v }]) => `${name(u)}–${name(v)}`).join(", ");
    const text = `These two cactus edges split off {${names}}. In the network that is a minimum cut of size ${crossing.length}: ${failing}.`;
    return { text, patch };
  }

  #smallerSide(scene) {
    const around = new Map();
    for (const id of this.ringOf.keys()) {
      const { u, v } = scene.get(id);
      for (const [from, to] of [
        [u, v],
        [v, u],
      ]) {
        if (!around.has(from)) around.set(from, []);
        if (!this.#picked.includes(id)) around.get(from).push(to);
      }
    }
    const { u, v } = scene.get(this.#picked[0]);
    const sides = [u, v].map((start) => {
      const reached = new Set([start]);
      for (const node of reached) around.get(node).forEach((next) => reached.add(next));
      return [...reached];
    });
    return sides[0].length <= sides[1].length ? sides[0] : sides[1];
  }
}
