// All of My work as one file. `docs/formats.md` describes it.
import { FORMAT, pieceOf } from "./shelf.js";

/** @typedef {import("./shelf.js").Piece} Piece */

const CURE = "Choose a file that “Save all to a file” has made.";

/** @param {Piece[]} pieces */
export function fileOf(pieces) {
  const work = pieces.map((piece) => ({ ...piece, id: undefined }));
  const content = `${JSON.stringify({ version: FORMAT, work }, null, 1)}\n`;
  return { name: "my-work.json", mime: "application/json", content };
}

/**
 * The pieces in a file, and how many could not be read. Throws an error with words for the user.
 * @param {string} text
 */
export function readFile(text) {
  let data;
  try {
    data = JSON.parse(text);
  } catch {
    throw new Error(`This file is not JSON, or it is cut off. ${CURE}`);
  }
  if (!Array.isArray(data?.work)) {
    throw new Error(`This file has no list of work. ${CURE} An instance opens on Build, and a lesson on Lessons.`);
  }
  if (Number(data.version) !== FORMAT) {
    throw new Error(`This cacap reads such files of version ${FORMAT}, and this has another. Upgrade cacap.`);
  }
  /** @type {Piece[]} */
  const pieces = data.work.flatMap((/** @type {unknown} */ piece) => pieceOf(piece) ?? []);
  return { pieces, damaged: data.work.length - pieces.length };
}
