import assert from "node:assert/strict";
import { test } from "node:test";
import { Depth } from "../../assets/js/player/depth.js";
import { sameStep } from "../../assets/js/player/same-step.js";

/** @param {(string | undefined)[]} kinds */
function stepsOf(...kinds) {
  const depth = Object.assign(new Depth(), { wantsSteps: true });
  depth.load(/** @type {any} */ (kinds.map((kind) => ({ kind }))));
  return depth;
}

test("each frame is a step, or belongs to exactly one", () => {
  const depth = stepsOf(undefined, "step", undefined, "example", "lead-up", "step", "lead-up");
  assert.deepEqual(depth.order, [1, 5]);
  assert.deepEqual([1, 5].map((step) => depth.framesOf(step, "reasons")), [[1, 0, 2], [5, 4, 6]]);
  assert.deepEqual([1, 5].map((step) => depth.framesOf(step, "examples")), [[3], []]);
});

test("a frame that is no step opens the detour that has it", () => {
  const depth = stepsOf("step", "example", "lead-up", "step");
  const reached = [2, 3, 1, 0].map((index) => {
    depth.reach(index);
    return [depth.order, depth.isBrief];
  });
  assert.deepEqual(reached, [[[3, 2], false], [[3, 2], false], [[1], false], [[0, 3], true]]);
});

test("a story with no step has one depth", () => {
  const depth = stepsOf(undefined, undefined);
  assert.deepEqual([depth.order, depth.isBrief], [[0, 1], false]);
});

test("a story that is told anew goes on at the same step, or at one like it", () => {
  const framesOf = (/** @type {string} */ ids) =>
    ids.split(" ").map((id) => ({ id, kind: id.startsWith("solve") ? undefined : "step" }));
  /** @type {(old: string, at: string, now: string) => string | undefined} */
  const goesOn = (old, at, now) => {
    const place = { frames: framesOf(old), index: old.split(" ").indexOf(at), isLast: false };
    return now.split(" ")[sameStep(place, framesOf(now))];
  };
  assert.equal(goesOn("draw-1 draw-2 answer", "draw-2", "solve-1 draw-1 draw-2"), "draw-2");
  assert.equal(goesOn("draw-1 draw-2 draw-3 answer", "draw-3", "draw-1 draw-2 answer"), "draw-2");
  assert.equal(goesOn("weights mark-u edges", "mark-u", "weights mark-v edges"), "mark-v");
  assert.equal(goesOn("final solve-1 weights edges", "weights", "final solve-1 edges"), "final");
});
