// What is drawn, and where the camera looks. tests/scene/test_folding.py holds the exports to the
// same cases.
import assert from "node:assert/strict";
import { test } from "node:test";

import { aimed } from "../../assets/js/viewing/camera.js";
import { fannedOut, unfolded } from "../../assets/js/viewing/folding.js";
import { bearers } from "../../assets/js/viewing/items.js";
import { ownLines } from "../../assets/js/viewing/neighbours.js";
import look from "../../assets/look.json" with { type: "json" };
import folding from "./cases/folding.json" with { type: "json" };

/**
 * @param {string} name
 * @param {Record<string, string>} roles
 * @returns {Map<string, any>}
 */
function scene(name, roles = {}) {
  const items = Object.entries(/** @type {any} */ (folding.scenes)[name]);
  return new Map(items.map(([id, item]) => [id, { ...item, role: roles[id] ?? item.role }]));
}

for (const [title, given] of Object.entries(/** @type {any} */ (folding.cases))) {
  test(title, () => {
    const items = scene(given.scene, given.roles);
    const shown = unfolded(items, look, bearers(items, new Set(given.named)), new Set());
    assert.deepEqual([...shown.keys()].sort(), given.drawn.split(" ").sort());
  });
}

test("A key that two nodes share names neither", () => {
  assert.deepEqual([...bearers(scene("links"), new Set(["t0", "a"]))], ["a"]);
});

test("Open decks show each card in a place of its own", () => {
  const items = scene("decks");
  for (const item of items.values()) Object.assign(item, { x: 0, y: item.decks?.length ?? 0 });
  const opened = new Set([1, 3]);
  const shown = unfolded(fannedOut(items, opened), look, new Set(), opened);
  const across = (/** @type {string} */ id) => shown.get(id)?.x;
  assert.deepEqual(["u1", "u2", "v1", "v2"].map(across), [0, 1, 2, 3]);
  assert.deepEqual(["r", "u", "v"].map(across), [1.5, 0.5, 2.5]);
});

test("Pointing at a circle shows its lines to circles and to terminals", () => {
  const node = (/** @type {string} */ id, /** @type {string} */ near) =>
    /** @type {const} */ ([id, { type: "node", role: "steiner", keys: [id], near }]);
  const items = new Map([node("s0", "4"), node("s1", "0"), node("s2", "1"), node("t0", "3")]);
  const ends = ownLines(/** @type {any} */ (items), "s0").map(([, { v }]) => v);
  assert.deepEqual(ends, ["s2", "t0"]);
});

const large = { zoom: 1, pan: [0, 0], size: [800, 400], gap: 10 };

test("The camera leaves a small picture whole", () => {
  const zoomAmong = (/** @type {number} */ nodes) =>
    aimed({ ...large, gap: 35 }, [[100, 50]], 1, nodes).zoom;
  assert.equal(zoomAmong(20), 1);
  assert.ok(zoomAmong(60) > 1);
});

test("The camera closes in, and keeps all of the step in view", () => {
  for (const corner of [[390, 190], [-390, 0], [0, 0]]) {
    const points = [corner, corner.map((value) => 0.8 * value + 5)];
    const { zoom, pan } = aimed(large, points, 1);
    assert.ok(zoom > 2);
    for (const point of points) {
      assert.ok(point.every((value, i) => Math.abs(value * zoom + pan[i]) < large.size[i] / 2));
    }
  }
});

test("The camera rests while the step is in view, and draws back for a wide one", () => {
  const close = aimed(large, [[100, 50]], 1);
  assert.deepEqual(aimed({ ...large, ...close }, [[110, 55]], 1), close);
  assert.equal(aimed({ ...large, ...close }, [[-350, 0], [350, 0]], 1).zoom, 1);
});
