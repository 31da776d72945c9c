// The editor's document as a scene, dressed with what the server last said about it.
import { positionOf } from "./drawing.js";
import { tintOf } from "./editing/tint.js";
import { controlPoint } from "./geometry.js";

export function nodeId(name) {
  return `node:${name}`;
}

/** Ids for pairs that stay the same while other pairs come and go. */
export function pairIds(list, pairs) {
  const copies = new Map();
  return pairs.map(([u, v]) => {
    const key = JSON.stringify([u, v]);
    copies.set(key, (copies.get(key) ?? 0) + 1);
    return [`${list}:${key}:${copies.get(key)}`, copies.get(key)];
  });
}

/**
 * `overlay.nodes` holds [name, fields]; `overlay.edges`, `.links` and `.arcs` hold [u, v, fields];
 * `overlay.side` names the nodes to shade. It may be older than the document.
 */
export function sceneOf(doc, overlay) {
  const scene = new Map();
  const said = new Map(overlay.nodes);
  const degree = new Map();
  for (const name of doc.edges.flat()) degree.set(name, (degree.get(name) ?? 0) + 1);
  const plainRole = (name) => {
    if (doc.problem === "steiner") return doc.terminals.includes(name) ? "terminal" : "steiner";
    if (doc.problem !== "witness") return "node";
    return doc.final.includes(name) || (degree.get(name) ?? 0) < 2 ? "final" : "steiner";
  };
  doc.nodes.forEach((name, i) => {
    const [x, y] = doc.places[i];
    scene.set(nodeId(name), {
      type: "node",
      x,
      y,
      role: plainRole(name),
      label: name,
      ...said.get(name),
      fill: said.get(name)?.tint === undefined ? null : tintOf(said.get(name).tint),
      name,
    });
  });
  const tree = doc.problem === "witness";
  const plain = { edges: tree ? "tree" : "edge", links: tree ? "witness-active" : "link" };
  for (const list of ["edges", "links"]) {
    const fields = new Map(
      pairIds(list, overlay[list]).map(([id], i) => [id, overlay[list][i][2]]),
    );
    pairIds(list, doc[list]).forEach(([id, copy], index) => {
      const [u, v] = doc[list][index].map(nodeId);
      const tag = doc[list][index][2];
      const bend = list === "links" ? 0.24 : 0.2 * (copy - 1);
      scene.set(id, {
        type: "edge",
        u,
        v,
        role: plain[list],
        bend,
        label: tag && !tree ? `L${tag}` : undefined,
        ...fields.get(id),
        list,
        index,
      });
    });
  }
  pairIds("arcs", overlay.arcs).forEach(([id], i) => {
    const [u, v, fields] = overlay.arcs[i];
    scene.set(id, { type: "edge", u: nodeId(u), v: nodeId(v), ...fields });
  });
  const side = new Set(overlay.side.map(nodeId));
  const inner = [...scene].filter(
    ([, item]) => item.list === "edges" && side.has(item.u) && side.has(item.v),
  );
  if (side.size)
    scene.set("side", {
      type: "group",
      role: "cut",
      nodes: [...side],
      edges: inner.map(([id]) => id),
    });
  return scene;
}

/** A panel around the drawing, with room to add to it. */
export function panelOf(doc, title, { arcs, links }) {
  const empty = doc.nodes.length < 2;
  const [x, y] = doc.places[0] ?? [0, 0];
  const points = empty
    ? [
        [x - 400, y - 200],
        [x + 400, y + 200],
      ]
    : doc.places;
  const apexes = [...arcs, ...links].flatMap(([u, v, { bend }]) => {
    const [from, to] = [positionOf(doc, u), positionOf(doc, v)];
    return from && to ? [controlPoint(from, to, bend / 2)] : [];
  });
  const [xs, ys] = [0, 1].map((i) => [...points, ...apexes].map((point) => point[i]));
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const nearest = (a) =>
    Math.min(...points.map((b) => (a === b ? Infinity : Math.hypot(a[0] - b[0], a[1] - b[1]))));
  const gaps = points.map(nearest).sort((a, b) => a - b);
  const gap = empty ? 80 : gaps[Math.floor(0.3 * gaps.length)] || 1;
  return {
    id: "drawing",
    title,
    box: box.map((value, i) => value + (i < 2 ? -0.3 : 0.3) * gap),
    gap,
    stretch: 1,
  };
}
