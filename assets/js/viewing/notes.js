// The line under the pictures that says what they leave out.

/** @param {import("./items.js").Item[]} items */
export function leftOut(items) {
  const notes = new Set(items.flatMap(({ note }) => note ?? []));
  if (!notes.size) return "";
  return `Drawn only when needed: ${[...notes].join("; ")}. Point at a node to see its own.`;
}
