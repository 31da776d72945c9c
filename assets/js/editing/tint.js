// A surplus as a colour: orange above the target, blue below it, and pale near it.
import { html } from "../dom.js";

const STRONGEST = 0.7; // the surplus from which the colour gets no deeper
const [PALEST, DEEPEST] = [14, 62]; // percent, so that a number on it stays legible

/** @param {number} surplus */
export function tintOf(surplus) {
  if (Math.abs(surplus) < 1e-9) return "var(--paper)";
  const depth = PALEST + (DEEPEST - PALEST) * Math.min(1, Math.abs(surplus) / STRONGEST);
  return `color-mix(in srgb, var(--${surplus > 0 ? "red" : "blue"}) ${depth.toFixed()}%, var(--paper))`;
}

/** The legend's entries for the two colours. */
export function tintLegend() {
  return [
    { surplus: 0.5, words: "gains" },
    { surplus: -0.5, words: "loses" },
  ].map(({ surplus, words }) =>
    html("li", {}, html("span", { class: "tint", style: `background:${tintOf(surplus)}` }), words),
  );
}
