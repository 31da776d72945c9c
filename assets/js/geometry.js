// Points are [x, y]. An arc is {from, control, to}, a quadratic curve.

export function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

export function controlPoint([ux, uy], [vx, vy], bend) {
  return [(ux + vx) / 2 + bend * (uy - vy), (uy + vy) / 2 + bend * (vx - ux)];
}

export function pointOn({ from, control, to }, t) {
  const at = (i) => (1 - t) ** 2 * from[i] + 2 * t * (1 - t) * control[i] + t * t * to[i];
  return [at(0), at(1)];
}

/** Points along an arc, about `step` apart. */
export function samples(arc, step) {
  const length = distance(arc.from, arc.control) + distance(arc.control, arc.to);
  const pieces = clamp(Math.ceil(length / step), 2, 300);
  return Array.from({ length: pieces + 1 }, (_, i) => pointOn(arc, i / pieces));
}

export function coordinates([x, y]) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

export function arcPath({ from, control, to }) {
  return `M${coordinates(from)}Q${coordinates(control)} ${coordinates(to)}`;
}

/** An arrowhead a little past the middle, where no node hides it. */
export function arrowPath(arc, size) {
  const [tip, before] = [pointOn(arc, 0.6), pointOn(arc, 0.55)];
  const angle = Math.atan2(before[1] - tip[1], before[0] - tip[0]);
  const barb = (turn) =>
    coordinates([tip[0] + size * Math.cos(angle + turn), tip[1] + size * Math.sin(angle + turn)]);
  return `M${barb(0.5)}L${coordinates(tip)}L${barb(-0.5)}`;
}
