import assert from "node:assert/strict";
import { test } from "node:test";

import { leaves } from "../../assets/js/activities/cuts.js";
import { piecesLeft, stillSplits } from "../../assets/js/activities/pieces.js";
import { fill, number, plain } from "../../assets/js/explaining/text.js";

const sentence = [
  ["count", { name: "n" }, "link", "links"],
  " ",
  ["blank", { name: "n" }, "is", "are"],
  " left",
];

test("nouns and verbs agree with none, one and many", () => {
  const said = [0, 1, 3].map((n) => plain(fill(sentence, { n })).replace("\u00a0", " "));
  assert.deepEqual(said, ["no links are left", "1 link is left", "3 links are left"]);
});

test("a value is never read for blanks or markup", () => {
  const name = ["<b>{n}</b>"];
  assert.deepEqual(fill([["span", {}, ["blank", { name: "n" }]]], { n: name }), [
    ["span", {}, name[0]],
  ]);
});

test("a number is a short fraction if it is one", () => {
  const written = [0, 1 / 3 + 2 / 3, 4 / 3, Math.PI].map((value) => plain([number(value)]));
  assert.deepEqual(written, ["0", "1", "4/3", "3.1416"]);
});

test("a link joins two pieces, unless it ends at the failed node", () => {
  const star = { piece: [-1, 0, 1, 2] };
  assert.deepEqual(piecesLeft(star, [[0, 1]]), [-1, 0, 1, 2]);
  assert.deepEqual(piecesLeft(star, [[3, 1]]), [-1, 0, 1, 0]);
  assert.equal(stillSplits(star, [[3, 1]]), true);
  const both = [
    [3, 1],
    [2, 3],
  ];
  assert.equal(stillSplits(star, both), false);
});

test("a component leaves a set with a source inside and its sink outside", () => {
  const component = { sources: [1, 2], sink: 3, cost: 2 };
  const verdicts = [[1], [2, 3], [4]].map((cut) => leaves(component, new Set(cut)));
  assert.deepEqual(verdicts, [true, false, false]);
});
