// On a large picture, the view goes to what the step is about.

/** @typedef {import("./items.js").Point} Point */
/**
 * @typedef {object} View The part of a `Viewport` that the camera uses.
 * @property {number} zoom
 * @property {Point} pan
 * @property {Point} size
 * @property {number} gap Pixels between neighbours when the whole picture is in view.
 */

const LARGE = 27; // a picture whose neighbours lie fewer pixels apart than this
const MANY = { nodes: 45, gap: 40 }; // or that has more nodes than this, at a smaller gap
const ROOMY = 54; // the gap that the camera closes in to
const MARGIN = [75, 45]; // pixels around what the step is about
const WORTH_IT = 1.3; // the least change of zoom for which the camera moves

/**
 * The zoom and the pan that show some points. The view stays as it is if it shows them well enough.
 * @param {View} view
 * @param {Point[]} points In pixels from the middle of the whole picture.
 * @param {number} boost
 * @param {number} nodes In the whole picture.
 * @returns {{ zoom: number, pan: Point }}
 */
export function aimed({ zoom, pan, size, gap }, points, boost, nodes = 0) {
  const whole = { zoom: 1, pan: [0, 0] };
  if (!points.length || gap >= (nodes > MANY.nodes ? MANY.gap : LARGE) * boost) return whole;
  const low = [0, 1].map((i) => Math.min(...points.map((point) => point[i])));
  const high = [0, 1].map((i) => Math.max(...points.map((point) => point[i])));
  const room = size.map((side, i) => side / 2 - Math.min(MARGIN[i] * boost, side / 5));
  const fitting = room.map((half, i) => (2 * half) / (high[i] - low[i]));
  const wanted = Math.min((ROOMY * boost) / gap, ...fitting);
  if (wanted < WORTH_IT) return whole;
  const shown = [low, high].every((corner) =>
    corner.every((value, i) => Math.abs(value * zoom + pan[i]) <= room[i]),
  );
  if (shown && zoom * WORTH_IT > wanted && zoom <= (ROOMY * boost) / gap) return { zoom, pan };
  // The view ends where the picture does.
  const most = size.map((side) => ((wanted - 1) * side) / 2);
  const centred = low.map((value, i) => (-(value + high[i]) / 2) * wanted);
  return {
    zoom: wanted,
    pan: centred.map((value, i) => Math.max(-most[i], Math.min(most[i], value))),
  };
}
