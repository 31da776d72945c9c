// Where a story that has been told anew goes on.
import { findStep } from "../addresses/steps.js";

/** @typedef {import("../addresses/steps.js").Addressed & { kind?: string }} Frame */

const stem = (/** @type {Frame} */ { id }) => id.replace(/^(mark)-.*|-\d+$/, "$1");

/**
 * The same frame, else one like it, such as another iteration's draw, else the last one before it
 * that is still there. A step leads to a step, and the end stays the end.
 * @param {{ frames: Frame[], index: number, isLast: boolean }} old
 * @param {Frame[]} frames
 */
export function sameStep({ frames: old, index, isLast }, frames) {
  if (isLast) return Infinity;
  const fits = (/** @type {Frame} */ { kind }) => old[index].kind !== "step" || kind === "step";
  for (const frame of old.slice(0, index + 1).toReversed()) {
    const same = findStep(frames, frame.id);
    if (same !== undefined && fits(frames[same])) return same;
    const alike = frames.findLastIndex((other) => stem(other) === stem(frame) && fits(other));
    if (alike >= 0) return alike;
  }
  return -Infinity;
}
