// How far the reader has come. It stays in the browser; where that keeps nothing, it is forgotten.

/**
 * @typedef {object} Place
 * @property {string} key Of the lesson's file.
 * @property {number} at The step in view.
 * @property {number} reached The last step that has been opened.
 * @property {number[]} solved The steps whose tasks are done.
 * @property {number} seed Of the instance to practise on.
 * @property {boolean} done
 */

const NAME = "cacap-course";

/** @returns {{ last?: string, lessons: Record<string, Place | undefined> }} */
function stored() {
  try {
    const { last, lessons } = JSON.parse(localStorage.getItem(NAME) ?? "{}");
    return { last, lessons: { ...lessons } };
  } catch {
    return { lessons: {} };
  }
}

/** The lesson that was open last, if any. */
export function lastLesson() {
  return stored().last;
}

/** @param {string} id */
export function isDone(id) {
  return Boolean(stored().lessons[id]?.done);
}

/**
 * The saved place in a lesson, unless the lesson has changed since.
 * @param {string} id
 * @param {string} key
 * @returns {Place | undefined}
 */
export function savedPlace(id, key) {
  const place = stored().lessons[id];
  const whole = [place?.at, place?.reached, place?.seed].every(Number.isInteger);
  return whole && place?.key === key && Array.isArray(place.solved) ? place : undefined;
}

/**
 * @param {string} id
 * @param {Place} place
 */
export function save(id, place) {
  try {
    const lessons = { ...stored().lessons, [id]: place };
    localStorage.setItem(NAME, JSON.stringify({ last: id, lessons }));
  } catch {
    // The browser refuses storage, as some do in a private window or a frame.
  }
}
