// How a role looks, from look.json. The canvas and the legend both draw with these.
import { svg } from "./dom.js";

const TAGS_INSIDE_FROM = 0.8; // the scale below which a tag stands beside its node

export function shapePath(look, role, scale) {
  const size = role.size * scale;
  const corners = look.shapes[role.shape];
  if (!corners)
    return `M${-size} 0a${size} ${size} 0 1 0 ${2 * size} 0a${size} ${size} 0 1 0 ${-2 * size} 0`;
  return `M${corners.map(([x, y]) => `${x * size} ${y * size}`).join("L")}z`;
}

/** The role at the size that holds the item's tag, if the tag goes inside its node; else null. */
export function holdingTag(item, role, scale) {
  const fits = item.tagged && role.holds && scale >= TAGS_INSIDE_FROM && item.label.length <= 3;
  return fits ? { ...role, size: role.holds, inside: true } : null;
}

export function styleOf(type, role, scale) {
  const thick = Math.max(scale, 0.55);
  const opacity = `opacity:${role.opacity ?? 1}`;
  if (type === "group") {
    return `fill:none;stroke:var(--${role.fill});stroke-width:${2 * role.size * scale};${opacity}`;
  }
  return [
    `fill:${type === "node" ? `var(--${role.fill})` : "none"}`,
    `stroke:var(--${role.stroke})`,
    `stroke-width:${(role.width ?? 1.4) * thick}`,
    `stroke-dasharray:${role.dash?.map((length) => length * thick).join(" ") ?? "none"}`,
    opacity,
  ].join(";");
}

/** A small sample of a role, for the legend. */
export function swatch(look, type, role) {
  const line = role.arrow ? "M-12 0H12M-1 -4L5 0L-1 4" : "M-11 0H11";
  const d = { node: () => shapePath(look, role, 0.7), edge: () => line, group: () => "M-6 0H6" };
  const style = styleOf(type, role, type === "group" ? 7 / role.size : 0.75);
  const box = { viewBox: "-14 -9 28 18", class: "swatch", "aria-hidden": "true" };
  return svg("svg", box, svg("path", { d: d[type](), style }));
}
