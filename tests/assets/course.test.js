import assert from "node:assert/strict";
import { test } from "node:test";

import { findStep } from "../../assets/js/addresses/steps.js";
import { addProgress, isDone, lastLesson, save, savedPlace, slotOf } from "../../assets/js/course/progress.js";
import { excerpt } from "../../assets/js/site/excerpt.js";

const PLACE = { at: 2, reached: 3, solved: [1], given: [], seed: 4, done: true };

/** @param {object | undefined} value */
function useStorage(value) {
  Object.defineProperty(globalThis, "localStorage", { value, configurable: true });
}

/** @param {string | null} text */
function storing(text) {
  useStorage({ getItem: () => text, setItem: (/** @type {string[]} */ ...[, given]) => (text = given) });
}

/** A lesson with a step for each letter. @param {string} ids */
function lesson(ids, key = "k") {
  return { key, steps: [...ids].map((id) => ({ id })) };
}

const LESSON = lesson("abcde");

test("a place is kept for each lesson", () => {
  storing(null);
  save("one", "one", LESSON, PLACE);
  save("two", "two", LESSON, { ...PLACE, done: false });
  assert.deepEqual(savedPlace("one", LESSON), PLACE);
  assert.deepEqual([lastLesson(), isDone("one"), isDone("two")], ["two", true, false]);
});

test("a place follows its steps when others are added, moved or dropped", () => {
  storing(null);
  save("one", "one", LESSON, PLACE);
  assert.deepEqual(savedPlace("one", lesson("xaycbde", "new")), { ...PLACE, at: 3, reached: 5, solved: [4] });
  assert.deepEqual(savedPlace("one", lesson("xade")), { ...PLACE, at: 1, reached: 2, solved: [] });
  const merged = { key: "k", steps: [{ id: "a" }, { id: "d", aliases: ["c"] }] };
  assert.equal(savedPlace("one", merged)?.at, 1);
});

test("a place without ids counts the steps as they were released", () => {
  storing(JSON.stringify({ lessons: { one: { ...PLACE, key: "old" } } }));
  const steps = [..."abcde"].map((id, i) => ({ id, aliases: [String(i + 1)] }));
  const longer = { key: "k", steps: [{ id: "x" }, ...steps] };
  assert.deepEqual(savedPlace("one", longer), { ...PLACE, at: 3, reached: 4, solved: [2] });
});

test("an upload gets the place of an earlier one only if it is the same lesson", () => {
  storing(null);
  save("own", slotOf("own", LESSON), LESSON, PLACE);
  assert.deepEqual(savedPlace(slotOf("own", lesson("abcdxy")), lesson("abcdxy")), PLACE);
  for (const other of [lesson("abxyz"), lesson("abcde", "another network")]) {
    const slot = slotOf("own", other);
    assert.equal(savedPlace(slot, other), undefined);
    save("own", slot, other, { ...PLACE, at: 0 });
  }
  assert.deepEqual(savedPlace(slotOf("own", LESSON), LESSON), PLACE);
});

test("what another tab has solved is added, but practice only on the same instance", () => {
  const steps = [{}, {}, {}, { practice: "first" }, { practice: "last" }];
  const saved = { at: 4, reached: 4, solved: [1, 2, 3], given: [2], seed: 4, done: true };
  const [same, other] = [4, 5].map((seed) => ({ at: 1, reached: 1, solved: [1], given: [], seed, done: false }));
  for (const place of [same, other]) addProgress(place, saved, steps);
  assert.deepEqual(same, { ...saved, at: 1 });
  assert.deepEqual(other, { ...saved, at: 1, reached: 3, solved: [1, 2], seed: 5 });
});

test("damaged or refused storage only forgets", () => {
  for (const text of ["{", "null", "7", '{"lessons": {"one": {"key": "k", "at": "x"}}}']) {
    storing(text);
    assert.equal(savedPlace("one", LESSON), undefined);
    save("one", "one", LESSON, PLACE);
    assert.deepEqual(savedPlace("one", LESSON), PLACE);
  }
  useStorage(undefined);
  save("one", "one", LESSON, PLACE);
  assert.equal(lastLesson(), undefined);
});

test("a name opens its step, and a number that none has the step before it", () => {
  const steps = [{ id: "new" }, { id: "a", aliases: ["1", "gone", "2"] }, { id: "b", aliases: ["4"] }];
  const names = ["new", "gone", "1", "2", "3", "4", "99", "0", "", "other"];
  assert.equal(names.map((name) => findStep(steps, name) ?? "?").join(""), "0111122???");
});

const STORY = {
  frames: [
    { caption: "1", patch: { a: { type: "node" }, b: { type: "node" } }, reason: { title: "Why?" } },
    { caption: "2", patch: { a: { role: "cut" }, b: null }, reason: { title: "Why?", again: true } },
    { caption: "3", patch: { a: { role: "node" } }, reason: { title: "Why?", again: true } },
  ],
};

test("an excerpt starts with the whole scene, and gives a repeated reason once", () => {
  const { frames } = excerpt(STORY, 1, 2);
  assert.deepEqual(frames[0].patch, { a: { type: "node", role: "cut" } });
  assert.deepEqual(frames.map(({ reason }) => reason.again), [false, true]);
});
