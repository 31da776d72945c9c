import assert from "node:assert/strict";
import { test } from "node:test";

import { fileOf, readFile } from "../../assets/js/keeping/file.js";
import { Shelf } from "../../assets/js/keeping/shelf.js";

/** A storage with room for so many values. @returns {any} */
function storage(room = Infinity) {
  const values = new Map();
  return {
    get length() {
      return values.size;
    },
    key: (/** @type {number} */ i) => [...values.keys()][i],
    getItem: (/** @type {string} */ key) => values.get(key) ?? null,
    removeItem: (/** @type {string} */ key) => values.delete(key),
    setItem(/** @type {string} */ key, /** @type {string} */ value) {
      if (!values.has(key) && values.size >= room) throw new Error("full");
      values.set(key, value);
    },
  };
}

/** @param {string} version @param {string} replaces One letter for each version. */
function card(version, replaces = "", source = "drawing", gap = 0) {
  /** @type {Record<string, [number, string]>} */
  const scores = gap ? { gap: [gap, String(gap)] } : {};
  const about = { title: "T", query: `s=${version}`, size: 1, numbers: "", picture: {} };
  return { ...about, version, source, scores, replaces: [...replaces], revision: 1 };
}

/** @param {ReturnType<typeof card>[]} cards */
function shelfWith(cards, store = storage()) {
  const shelf = new Shelf(store, () => {});
  for (const each of cards) shelf.take(each);
  return shelf;
}

/** @param {Shelf} shelf */
const versions = (shelf) => shelf.pieces.map(({ version }) => version).sort().join("");

test("a drawing is one piece through its edits, and keeps its remarks", () => {
  const shelf = shelfWith([card("u", "", "upload"), card("a", "u")]);
  shelf.remark(shelf.find("a")?.id ?? "", { name: "Mine", starred: true });
  shelf.take(card("c", "bau"));
  assert.equal(versions(shelf), "cu");
  assert.deepEqual([shelf.find("c")?.name, shelf.find("c")?.starred], ["Mine", true]);
});

test("the same content is kept once, and a card with no source adds nothing", () => {
  const cards = [card("a"), card("a", "", "link"), card("b", "", ""), card("a", "", "", 2)];
  const shelf = shelfWith(cards);
  assert.deepEqual([versions(shelf), shelf.find("a")?.scores.gap[0]], ["a", 2]);
});

test("two tabs that edit one drawing end with two", () => {
  const store = storage();
  const [one, other] = [shelfWith([card("a")], store), shelfWith([], store)];
  one.take(card("b", "a"));
  other.take(card("x", "a"));
  one.take(card("c", "ba"));
  other.take(card("y", "xa"));
  assert.deepEqual([versions(one), versions(other)], ["cy", "cy"]);
});

test("a drawing's best version stays for as long as it beats the present one", () => {
  const shelf = shelfWith([]);
  const after = (/** @type {string} */ version, /** @type {string} */ replaces, /** @type {number} */ gap) => {
    shelf.take(card(version, replaces));
    shelf.take(card(version, "", "", gap));
    return versions(shelf);
  };
  const kept = [after("a", "", 1), after("b", "a", 3), after("c", "b", 2), after("d", "c", 0)];
  assert.deepEqual([...kept, after("e", "d", 3)], ["a", "b", "bc", "bd", "e"]);
});

test("a drawing that is only moved or renamed keeps its scores, and needs no best version", () => {
  const shelf = shelfWith([]);
  for (const each of [card("a", "", "drawing", 3), card("b", "a")]) shelf.take({ ...each, structure: "same" });
  assert.deepEqual([versions(shelf), shelf.find("b")?.scores.gap[0]], ["b", 3]);
});

test("what finds no room is reported, stays for the session, and is stored once there is room", () => {
  const store = storage(1);
  let failures = 0;
  const shelf = new Shelf(store, () => (failures += 1));
  for (const each of [card("a"), card("b")]) shelf.take(each);
  assert.deepEqual([failures, versions(shelf), versions(shelfWith([], store))], [1, "ab", "a"]);
  shelf.delete(shelf.find("a")?.id ?? "");
  assert.equal(versions(shelfWith([], store)), "b");
  assert.equal(versions(shelfWith([card("a")], /** @type {any} */ (null))), "a");
});

test("damaged values and those of another format are passed over and left alone", () => {
  const store = storage();
  const others = ["{", "null", '{"format": 2, "query": "s=z"}', '{"format": 1}'];
  others.forEach((value, i) => store.setItem(`cacap-work:${i}`, value));
  assert.deepEqual([versions(shelfWith([card("a")], store)), store.length], ["a", 5]);
});

test("the file brings everything to another browser, and overwrites nothing there", () => {
  const [here, there] = [shelfWith([card("a"), card("b")]), shelfWith([card("a"), card("c")])];
  here.remark(here.find("a")?.id ?? "", { name: "Mine", note: "one" });
  there.remark(there.find("a")?.id ?? "", { name: "Yours", note: "two" });
  const { pieces, damaged } = readFile(fileOf(here.pieces).content);
  const added = [...pieces, ...pieces].filter((piece) => there.add(piece));
  assert.deepEqual([added.length, damaged, versions(there)], [1, 0, "abc"]);
  assert.deepEqual([there.find("a")?.name, there.find("a")?.note], ["Yours", "two\none"]);
});

test("another file is refused with the cure, and damaged pieces are counted", () => {
  const refusals = { "{": /Save all/, '{"edges": []}': /opens on Build/, '{"version": 2, "work": []}': /Upgrade/ };
  for (const [text, words] of Object.entries(refusals)) assert.throws(() => readFile(text), words);
  const work = [null, { query: "junk" }, { query: "s=a", name: 3, scores: { gap: null }, picture: { nodes: {} } }];
  const { pieces, damaged } = readFile(JSON.stringify({ version: 1, work }));
  assert.deepEqual([damaged, pieces[0].name, pieces[0].scores, pieces[0].picture], [2, "", {}, { nodes: "" }]);
});
