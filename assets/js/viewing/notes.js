// The line under the pictures that says what they leave out. `cacap_core/scene/folding.py` has the
// same rule.

/** @param {import("./items.js").Items} drawn */
export function leftOut(drawn) {
  /** @type {Map<string, Set<number>>} Two panels may differ in the count for one note. */
  const counts = new Map();
  for (const { note, among } of drawn.values()) {
    const missing = among?.filter((id) => !drawn.has(id)).length ?? 1;
    if (note && missing) counts.set(note, (counts.get(note) ?? new Set()).add(missing));
  }
  if (!counts.size) return "";
  const notes = [...counts].map(([note, numbers]) =>
    note.replace("#", [...numbers].map((number) => number.toLocaleString("en")).join(" or ")),
  );
  return `Not drawn: ${notes.join("; ")}. Point at a node for its name and its lines.`;
}
