// The clicks that have made a frame look as it does, so that a link or a file can make them again.
import { CHECK } from "../tasks/verdict.js";

/**
 * The clicks on an activity after one more. Null starts again, and a slider has only its last.
 * @param {any} activity
 * @param {string[]} clicks
 * @param {string | null} id
 */
export function withClick(activity, clicks, id) {
  if (id === null || activity.input) return [];
  return activity.slider ? [id] : [...clicks, id];
}

/**
 * Whether a click from an address means anything to an activity.
 * @param {any} activity
 * @param {string} id
 */
export function isClickOn(activity, id) {
  if (activity.slider) return /^\d+$/.test(id) && Number(id) < activity.data.views.length;
  return activity.accepts(id) || (id === CHECK && Boolean(activity.reveal) && !activity.input);
}
