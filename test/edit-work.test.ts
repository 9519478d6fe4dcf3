// An edit costs its size, not the document's. These tests count nodes and recognizer steps, never time.

import { documentOf, work } from "@regraft/core/document";
import { grammarOf, recognizerOf } from "@regraft/core/language";
import { parse } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { seededRandom } from "./support/random.ts";
import { expectFresh } from "./support/trees.ts";

/** Types `typed` at `at`, and returns the work of each keystroke. */
function typeInto(language, text, at, typed) {
  const recognizer = recognizerOf(grammarOf(language));
  let doc = parse(language, text);
  const keystrokes = [...typed].map((insert, i) => {
    const [nodes, steps, { root }] = [work.nodes, recognizer.steps, documentOf(doc).version];
    doc = doc.edit([{ from: at + i, to: at + i, insert }]);
    // A tree without objects after a change was packed anew by a whole parse.
    const { root: next } = documentOf(doc).version;
    const wasReparsed = next !== root && next.objects === 1;
    return wasReparsed ? Infinity : work.nodes - nodes + (recognizer.steps - steps) / 10;
  });
  return { doc, keystrokes, most: Math.max(...keystrokes) };
}

const CASES = [
  ["a JSON list", json, "[", "1,\n", "1]", '{"a": [2, true]},'],
  ["a JSON list after an error", json, "[1 1,", "1,\n", "1]", '{"a": [2, true]},'],
  ["a JSON list before an error", json, "[", "1,\n", "1", '{"a": [2, true]},'],
  ["a JSON list that lacks half of its commas", json, "[", "1 2,\n", "1]", "[2, true],"],
  ["JSON members after a stray brace", json, '{"a": 1}, ', '"k": [1],\n', '"z": 1}', '"b": {"c": 2},'],
  ["Lua statements", lua, "", "x = f(1)\n", "", "if a then while b do g({1, (2)}) end end\n"],
  ["a Lua table", lua, "t = {", "k = 1,\n", "}", "f(function() return 1 end),"],
  ["Python statements", python, "", "x = f(1)\n", "", "if g([1, {2: (3)}]):\n  while a:\n    pass\n"],
  ["Python methods", python, "class A:\n", "  def f(x):\n    return x\n", "", "  def g(y=(1, [2])):\n    pass\n"],
  ["SQL statements", sql, "", "INSERT INTO t VALUES (1);\n", "", "SELECT (CASE WHEN f(a) THEN (SELECT 1) END);"],
  ["JavaScript statements", javascript, "", "f(x, 1);\n", "", "if (a) { t[1] = {d: 2}; }\n"],
];

test.each(CASES)("typing in %s costs O(log n)", (_, language, head, item, tail, typed) => {
  const [small, large] = [1000, 100_000].map((count) => {
    const text = head + item.repeat(count) + tail;
    const errors = parse(language, text).diagnostics.length;
    const { doc, most } = typeInto(language, text, head.length + item.length * (count / 2 + 3), typed);
    expect(doc.diagnostics).toHaveLength(errors);
    return most;
  });
  expect(large).toBeLessThan(700);
  expect(large).toBeLessThan(3 * small);
});

test("a block that gives the rest of the file another meaning is paid for when it opens and closes", () => {
  const text = "\nINSERT INTO t VALUES (1);".repeat(5000);
  const typed = "CREATE TRIGGER r AFTER DELETE ON t BEGIN SELECT 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12; END;";
  const { doc, keystrokes } = typeInto(sql, text, 0, typed);
  expect(doc.diagnostics).toEqual([]);
  expect(keystrokes.filter((cost) => cost > 700).length).toBeLessThan(typed.length / 8);
});

test("a long series of edits keeps the tree compact", () => {
  const random = seededRandom(1);
  let doc = parse(json, `[${"[1],".repeat(20_000)}1]`);
  let [most, fewest] = [0, Infinity];
  for (let edit = 0; edit < 6000; edit++) {
    const at = 2 + 4 * random.below(20_000);
    doc = doc.edit([{ from: at, to: at + 1, insert: doc.slice(at, at + 1) === "1" ? " " : "1" }]);
    most = Math.max(most, documentOf(doc).version.root.objects);
    if (edit > 1000) fewest = Math.min(fewest, documentOf(doc).version.root.objects);
  }
  expectFresh(doc, doc.text, "after repacking");
  expect(doc.diagnostics).toEqual([]);
  expect(most).toBeLessThan(12_000);
  // No edit packed the whole tree.
  expect(fewest).toBeGreaterThan(1000);
});

test("a list that many constructs could hold costs the recognizer a few steps a token", () => {
  const recognizer = recognizerOf(grammarOf(python));
  const before = recognizer.steps;
  const doc = parse(python, `x = [(1 "a",\n${' "a",\n'.repeat(20_000)}]\n`);
  expect(doc.diagnostics).toHaveLength(1);
  expect(recognizer.steps - before).toBeLessThan(10 * 40_000);
});
