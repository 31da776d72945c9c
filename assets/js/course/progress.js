// How far the reader has come. It stays in the browser; where that keeps nothing, it is forgotten.
import { findStep } from "../addresses/steps.js";

/**
 * @typedef {object} Place
 * @property {number} at The step in view.
 * @property {number} reached The last step that has been opened.
 * @property {number[]} solved The steps whose tasks are done.
 * @property {number[]} given Those among them whose answers the reader has had shown.
 * @property {number} seed Of the instance to practise on.
 * @property {boolean} done
 */
/**
 * A place, and the ids of the steps that its indices count. Release 45fed78 saved no ids,
 * and nothing as `given`.
 * @typedef {Place & { key: string, steps?: string[] }} Saved
 */
/** @typedef {{ key: string, steps: import("../addresses/steps.js").Addressed[] }} Lesson */

const NAME = "cacap-course";
const UPLOADED = "own"; // every uploaded lesson has this id, and a slot that starts with it

/** @returns {{ last?: string, lessons: Record<string, Saved | undefined> }} */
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

/** @param {string} slot */
export function isDone(slot) {
  return Boolean(stored().lessons[slot]?.done);
}

/**
 * The names that the steps had when a place was saved, up to the last one reached.
 * @param {Saved} saved
 */
function namesThen({ steps, reached }) {
  if (Array.isArray(steps)) return steps.slice(0, reached + 1).map(String);
  return Array.from({ length: Math.min(reached + 1, 1000) }, (_, i) => String(i + 1));
}

/**
 * Whether an upload is the lesson of a saved place: on the same network, with most of its steps.
 * @param {Saved} saved
 * @param {Lesson} lesson
 */
function isSameLesson(saved, { key, steps }) {
  if (!Array.isArray(saved.steps)) return saved.reached < steps.length;
  const kept = saved.steps.filter((name) => steps.some(({ id }) => id === name));
  return saved.key === key && 2 * kept.length > saved.steps.length;
}

/**
 * The name under which a lesson's progress is saved. Each upload has one of its own.
 * @param {string} id
 * @param {Lesson} lesson
 */
export function slotOf(id, lesson) {
  if (id !== UPLOADED) return id;
  const uploads = Object.entries(stored().lessons).filter(([slot]) => /^own(-\d+)?$/.test(slot));
  const [known] = uploads.find(([, saved]) => saved && isSameLesson(saved, lesson)) ?? [];
  return known ?? (uploads.length ? `${UPLOADED}-${uploads.length + 1}` : UPLOADED);
}

/**
 * The saved place, in the lesson as it is now. A step that is gone gives way to the one before it.
 * @param {string} slot
 * @param {Lesson} lesson
 * @returns {Place | undefined}
 */
export function savedPlace(slot, lesson) {
  const saved = stored().lessons[slot];
  const whole = [saved?.at, saved?.reached, saved?.seed].every(Number.isInteger);
  if (!saved || !whole || !Array.isArray(saved.solved)) return undefined;
  const now = namesThen(saved).map((name) => findStep(lesson.steps, name));
  /** @param {(number | undefined)[]} indices */
  const kept = (indices) => indices.filter((index) => index !== undefined);
  return {
    at: kept(now.slice(0, saved.at + 1)).at(-1) ?? 0,
    reached: Math.max(0, ...kept(now)),
    solved: kept(saved.solved.map((index) => now[index])),
    given: kept((Array.isArray(saved.given) ? saved.given : []).map((index) => now[index])),
    seed: saved.seed,
    done: Boolean(saved.done),
  };
}

/**
 * Add to a place what another tab has achieved. Practice counts only on the same instance.
 * @param {Place} place
 * @param {Place | undefined} saved
 * @param {{ practice?: string }[]} steps
 */
export function addProgress(place, saved, steps) {
  if (!saved) return;
  const counts = (/** @type {number} */ index) => saved.seed === place.seed || !steps[index].practice;
  const gained = saved.solved.filter((index) => counts(index) && !place.solved.includes(index));
  const firstOpen = steps.findIndex((_, index) => !counts(index));
  place.solved.push(...gained);
  place.given.push(...gained.filter((index) => saved.given.includes(index)));
  place.reached = Math.max(place.reached, firstOpen < 0 ? saved.reached : Math.min(saved.reached, firstOpen));
  place.done ||= saved.done;
}

/**
 * @param {string} id
 * @param {string} slot
 * @param {Lesson} lesson
 * @param {Place} place
 */
export function save(id, slot, { key, steps }, place) {
  try {
    const saved = { ...place, key, steps: steps.map((step) => step.id) };
    const lessons = { ...stored().lessons, [slot]: saved };
    localStorage.setItem(NAME, JSON.stringify({ last: id, lessons }));
  } catch {
    // The browser refuses storage, as some do in a private window or a frame.
  }
}
