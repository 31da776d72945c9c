import assert from "node:assert/strict";
import { test } from "node:test";

import { isDone, lastLesson, save, savedPlace } from "../../assets/js/course/progress.js";
import { excerpt } from "../../assets/js/site/excerpt.js";

const PLACE = { key: "k", at: 2, reached: 3, solved: [1], seed: 4, done: true };

/** @param {object | undefined} value */
function useStorage(value) {
  Object.defineProperty(globalThis, "localStorage", { value, configurable: true });
}

/** @param {string | null} text */
function storing(text) {
  useStorage({ getItem: () => text, setItem: (/** @type {string[]} */ ...[, given]) => (text = given) });
}

test("a place is kept for each lesson, until its file changes", () => {
  storing(null);
  save("one", PLACE);
  save("two", { ...PLACE, done: false });
  assert.deepEqual(savedPlace("one", "k"), PLACE);
  assert.equal(savedPlace("one", "changed"), undefined);
  assert.deepEqual([lastLesson(), isDone("one"), isDone("two")], ["two", true, false]);
});

test("damaged or refused storage only forgets", () => {
  for (const text of ["{", "null", "7", '{"lessons": {"one": {"key": "k", "at": "x"}}}']) {
    storing(text);
    assert.equal(savedPlace("one", "k"), undefined);
    save("one", PLACE);
    assert.deepEqual(savedPlace("one", "k"), PLACE);
  }
  useStorage(undefined);
  save("one", PLACE);
  assert.equal(lastLesson(), undefined);
});

const STORY = {
  frames: [
    { caption: "1", patch: { a: { type: "node" }, b: { type: "node" } }, reason: { title: "Why?" } },
    { caption: "2", patch: { a: { role: "cut" }, b: null }, reason: { title: "Why?", again: true } },
    { caption: "3", patch: { a: { role: "node" } }, reason: { title: "Why?", again: true } },
  ],
};

test("an excerpt starts with the whole scene, and gives a repeated reason once", () => {
  const { frames } = excerpt(STORY, 2, 3);
  assert.deepEqual(frames[0].patch, { a: { type: "node", role: "cut" } });
  assert.deepEqual(frames.map(({ reason }) => reason.again), [false, true]);
});

test("a range that is reversed or too long still gives steps", () => {
  /** @type {(from: number, to: number) => string} */
  const steps = (from, to) => excerpt(STORY, from, to).frames.map(({ caption }) => caption).join("");
  assert.deepEqual([steps(3, 2), steps(2, Infinity), steps(8, 9)], ["23", "23", "3"]);
});
