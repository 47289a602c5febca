// The scripts' logic, with no browser: node --test tscnb/internal/draw/web/testdata/*.test.mjs
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { rightMargin } from "../chart.js";
import { commonest, nameList } from "../details.js";
import { aimAt, clusterNames, fold, matches, membersOf } from "../drawing.js";
import { rowFilter } from "../filter.js";
import { spaced } from "../heat.js";
import { isNotebookKey } from "../keys.js";

const cases = JSON.parse(readFileSync(new URL("../../../typed/condition/testdata/cases.json", import.meta.url), "utf8"));

for (const [query, want] of Object.entries(cases.rows)) {
  test(`the filter agrees with Go on ${query}`, () => {
    const head = Object.keys(cases.table);
    const data = { head, columns: Object.values(cases.table), numeric: head.map((name) => ["degree", "amount"].includes(name)) };
    const rows = () => [0, 1, 2, 3].filter(rowFilter(data, query));
    if (want) assert.deepEqual(rows(), want);
    else assert.throws(rows, (error) => error.constructor === Error);
  });
}

const graphOf = (names) => ({ names, degrees: names.map((_, i) => i), sizings: [{ values: names.map(() => 1) }] });

test("search ignores accents, and puts an exact match first", () => {
  const graph = graphOf(["Łódź", "Lodz Fabryczna", "Zürich"]);
  assert.deepEqual(matches(graph, fold("LODZ")), [0, 1]);
  assert.deepEqual(matches(graph, fold("zurich")), [2]);
});

test("clusters are listed by their numbers, with or without a colour", () => {
  const keys = ["Cluster 2", "Cluster 10, a remainder", "3 small clusters", ""].map((name) => ({ name }));
  assert.deepEqual(clusterNames({ clusters: { keys }, minor: [0, 9, 1, 9] }), ["Cluster 1", "Cluster 2", "Cluster 9", "Cluster 10, a remainder", "3 small clusters"]);
});

test("a cluster's leaders come before its best connected members", () => {
  const view = { clusters: { keys: [{ name: "a" }, { name: "b" }], of: [0, 0, 0, 1] }, leaders: [3, 1, 0] };
  assert.deepEqual(membersOf(graphOf(["w", "x", "y", "z"]), view, "a"), [1, 0, 2]);
});

test("a shared value is named even if it has no colour", () => {
  const graph = { fields: [{ name: "town", values: ["Ayr", "Ayr", "Ely"] }] };
  const coloring = { name: "town", keys: [{ name: "61 other values", rest: true }], of: [0, 0, 0] };
  assert.equal(commonest(graph, coloring, [0, 1]), "town: Ayr (100%)");
});

test("a name with a comma reads as one", () => assert.equal(nameList(["Lee, Bo", "Ann"]), "“Lee, Bo”, Ann"));

test("aiming at a node remembers the scale, for when the stage changes size", () => {
  const shared = {};
  aimAt({ graph: { x: [0, 9], y: [0, 9], width: 10, height: 10, room: 0.01 }, width: 500, height: 500, scale: 40 }, shared, [1], 0);
  assert.equal(shared.scale, 40);
  assert.ok(shared.zoom > 1 && shared.x < 0);
});

test("the notebook gets its own keys, and no plain letter", () => {
  for (const e of [{ key: "s", ctrlKey: true }, { key: "Enter", shiftKey: true }, { key: "Escape" }]) assert.ok(isNotebookKey(e, true));
  for (const e of [{ key: "d" }, { key: "Enter" }, { key: "ArrowUp" }, { key: "z", ctrlKey: true }]) assert.ok(!isNotebookKey(e, true));
});

test("a heat map with small cells writes only the names that have room", () => {
  const names = ["a", "b", "c", "", "d", "e"];
  const written = (cell) => names.filter((_, i) => spaced(names, cell)(i)).join("");
  assert.deepEqual([written(8), written(20)], ["acd", "abcde"]);
});

test("on a phone, the census's longest line leaves room for its text", () => {
  const room = 136, right = rightMargin({ glyphs: [] }, room);
  assert.ok((room - right) * (1 - 1 / 1.7) + right >= 90);
});
