// Finds the step of a story or a lesson that an address names, as `scene/addresses.py` does.

/** @typedef {{ id: string, aliases?: string[] }} Addressed */

/** @param {string} name */
export const isNumber = (name) => /^\d+$/.test(name);

/**
 * The index of the step with this name. A number that none has opens the one before it.
 * @param {Addressed[]} steps
 * @param {string} name
 * @returns {number | undefined}
 */
export function findStep(steps, name) {
  const named = steps.findIndex(({ id, aliases }) => id === name || aliases?.includes(name));
  if (named >= 0) return named;
  if (!isNumber(name)) return undefined;
  const numbers = steps.flatMap(({ aliases = [] }) => aliases.filter(isNumber).map(Number));
  const earlier = numbers.filter((number) => number < Number(name));
  return earlier.length ? findStep(steps, String(Math.max(...earlier))) : undefined;
}

/**
 * For a reader whose step is not in the story: it may come from a link, or from before an edit.
 * @param {string} name
 */
export function noSuchStep(name) {
  return `There is no step “${name.slice(0, 40)}” here, so this is the first step.`;
}
