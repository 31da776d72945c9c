// The real canvas, on scenes that are given in pixels. tests/export/test_labels.py holds the
// exports to the same cases.
import assert from "node:assert/strict";
import { test } from "node:test";

import { Window } from "happy-dom";

import look from "../../assets/look.json" with { type: "json" };
import cases from "./cases/labels.json" with { type: "json" };

const HINTING = 1.07; // labels.js widens what it measures by this much

/** Letters of one width, since the browser and the exports have no font in common. */
const ruler = {
  font: "",
  /** @param {string} text */
  measureText(text) {
    const size = parseFloat(this.font.split(" ")[1]);
    return { width: (0.56 * size * [...text].length) / HINTING };
  },
};

const page = new Window();
const fonts = { ready: new Promise(() => {}), addEventListener() {} };
Object.assign(page.HTMLCanvasElement.prototype, { getContext: () => ruler });
Object.assign(globalThis, {
  document: Object.assign(page.document, { fonts }),
  ResizeObserver: page.ResizeObserver,
  addEventListener() {},
  cancelAnimationFrame() {},
  getComputedStyle: () => ({ fontFamily: "any" }),
  matchMedia: () => ({ matches: true }),
});
const { Canvas } = await import("../../assets/js/canvas.js");

/**
 * The middle of each label, by its kind and the id of its item.
 * @param {{size: number[], scale: number, items: object, wanted?: string[]}} scene
 */
function labelsOf({ size, scale, items, wanted }) {
  const canvas = new Canvas(look, {});
  const [width, height] = size;
  Object.assign(canvas.surface, { getBoundingClientRect: () => ({ width, height }) });
  const pixels = { middle: [width / 2, height / 2], scale: [1, 1], size, gap: 44 * scale };
  Object.assign(canvas.viewport, pixels, { fit() {} });
  canvas.wanted = new Set(wanted);
  canvas.show({ id: "panel", title: "" }, new Map(Object.entries(items)));
  return Object.fromEntries(
    [...canvas.layers.labels.children].map((label) => [
      `${label.classList[0]} ${label.dataset.for}${label.querySelector(".leader") ? ", led" : ""}`,
      label.getAttribute("transform").match(/-?[\d.]+/g).map(Number),
    ]),
  );
}

for (const [title, scene] of Object.entries(cases)) {
  test(title, () => assert.deepEqual(labelsOf(scene), scene.labels));
}
