// A place in a story or a lesson as part of an address. `workspace/view.py` lists the keys.

/**
 * @typedef {object} Place
 * @property {string} [step]
 * @property {string} [why] "on" if that step is open for its reasons.
 * @property {string[]} clicks
 * @property {string} [frame] In a lesson: that of the step's whole player.
 * @property {string} [answer] In a lesson: a typed answer that the server judges.
 * @property {string} [practice] In a lesson: the seed of the instance to practise on.
 */

/**
 * @param {string} query
 * @returns {Place}
 */
export function readPlace(query) {
  const given = Object.fromEntries(new URLSearchParams(query));
  try {
    return { ...given, clicks: JSON.parse(given.clicks ?? "[]").map(String) };
  } catch {
    return { ...given, clicks: [] };
  }
}

/**
 * Each part as its text, or null if it is empty.
 * @param {Place} place
 * @returns {Record<string, string | null>}
 */
export function partsOf({ clicks, step, ...others }) {
  const parts = { ...others, step, clicks: clicks.length ? JSON.stringify(clicks) : "" };
  return Object.fromEntries(Object.entries(parts).map(([key, value]) => [key, value || null]));
}

/** @param {Place} place */
export function placeQuery(place) {
  const given = Object.entries(partsOf(place)).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return String(new URLSearchParams(given));
}

/**
 * Where a player is. The first step needs no name.
 * @param {any} player
 * @returns {Place}
 */
export function placeOf({ timeline, depth, clicks }) {
  const isFirst = !timeline.position && !depth.detour;
  const why = depth.detour?.step === timeline.index ? "on" : "";
  return { step: isFirst ? "" : timeline.frame.id, why, clicks };
}

/**
 * Bring a player that is at the step of a place to the rest of that place.
 * @param {any} player
 * @param {Place} place
 */
export function finishAt(player, { why, clicks }) {
  if (why && player.depth.isBrief) player.toggleDetour();
  player.replay(clicks);
}

/**
 * The depth as an address has it.
 * @param {any} player
 */
export const depthWord = (player) => (player.depth.wantsSteps ? "steps" : "");

/**
 * The Tidy switch as an address has it.
 * @param {boolean | undefined} tidy
 */
export const tidyWord = (tidy) => (tidy === undefined ? "" : tidy ? "on" : "off");

/** @param {string | null} word */
export const tidyOf = (word) => (word === "on" || word === "off" ? word === "on" : undefined);
