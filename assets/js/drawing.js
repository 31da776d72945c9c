// The editor's document, and the edits on it. It is an instance file's object, plus `marks`:
// the tree edges that the lab's user has marked in place of Algorithm 2's choice.

const NAME_LISTS = ["nodes", "terminals", "final", "order"];
const PAIR_LISTS = ["edges", "links", "marks"];
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

export function joins([u, v], a, b) {
  return (u === a && v === b) || (u === b && v === a);
}

export function positionOf(doc, name) {
  return doc.places[doc.nodes.indexOf(name)];
}

export function addNode(doc, at) {
  const taken = new Set(doc.nodes);
  const nameAt = (i) => ALPHABET[i % 26] + (Math.floor(i / 26) || "");
  let i = 0;
  while (taken.has(nameAt(i))) i += 1;
  doc.nodes.push(nameAt(i));
  doc.places.push(at.map((value) => +value.toFixed(2)));
  return nameAt(i);
}

export function moveNode(doc, name, at) {
  doc.places[doc.nodes.indexOf(name)] = at.map((value) => +value.toFixed(2));
}

export function removeNode(doc, name) {
  doc.places.splice(doc.nodes.indexOf(name), 1);
  for (const list of NAME_LISTS) doc[list] = doc[list].filter((other) => other !== name);
  for (const list of PAIR_LISTS) doc[list] = doc[list].filter((pair) => !pair.includes(name));
  if (doc.root === name) doc.root = null;
}

export function renameNode(doc, name, fresh) {
  const swap = (other) => (other === name ? fresh : other);
  for (const list of NAME_LISTS) doc[list] = doc[list].map(swap);
  for (const list of PAIR_LISTS) doc[list] = doc[list].map((pair) => pair.map(swap));
  doc.root = swap(doc.root);
}

export function toggleName(doc, list, name) {
  doc[list] = doc[list].includes(name)
    ? doc[list].filter((other) => other !== name)
    : [...doc[list], name];
}

/** A Map from each node that edges lead to from `start`, in order, to the node before it. */
export function reachedFrom(doc, start, avoiding) {
  const around = new Map(doc.nodes.map((name) => [name, []]));
  for (const [u, v] of doc.edges) {
    around.get(u).push(v);
    around.get(v).push(u);
  }
  const before = new Map([[start, avoiding]]);
  for (const name of before.keys()) {
    for (const next of around.get(name))
      if (next !== avoiding && !before.has(next)) before.set(next, name);
  }
  return before;
}

/** Hang a copy of what lies below `source` on `target`, turned to point away from its parent. */
export function copySubtree(doc, root, source, target) {
  const parents = reachedFrom(doc, root);
  const heading = (name) => {
    const [from, to] = [positionOf(doc, parents.get(name) ?? name), positionOf(doc, name)];
    return Math.atan2(to[1] - from[1], to[0] - from[0]);
  };
  const turn = heading(target) - heading(source);
  const [origin, base] = [positionOf(doc, source), positionOf(doc, target)];
  const copies = new Map([[source, target]]);
  for (const [name, parent] of reachedFrom(doc, source, parents.get(source))) {
    if (name === source) continue;
    const [x, y] = positionOf(doc, name).map((value, i) => 0.8 * (value - origin[i]));
    const at = [
      base[0] + x * Math.cos(turn) - y * Math.sin(turn),
      base[1] + x * Math.sin(turn) + y * Math.cos(turn),
    ];
    copies.set(name, addNode(doc, at));
    doc.edges.push([copies.get(parent), copies.get(name)]);
    if (doc.final.includes(name)) doc.final.push(copies.get(name));
  }
}
