// Once a document's definitions are known, the cost of `complete` does not grow with the document.
// These tests count nodes, steps and text read, never time.

import { work } from "@regraft/core/document";
import { grammarOf, recognizerOf } from "@regraft/core/language";
import { Tokens } from "@regraft/core/lexing";
import { complete, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test, vi } from "vitest";

function costOf(language, marked: string) {
  const doc = parse(language, marked.replace("‸", ""));
  complete(doc, marked.indexOf("‸"));
  const recognizer = recognizerOf(grammarOf(language));
  const [nodes, steps] = [work.nodes, recognizer.steps];
  const reads = vi.spyOn(Tokens.prototype, "kind");
  const { items } = complete(doc, marked.indexOf("‸"));
  const cost = work.nodes - nodes + recognizer.steps - steps + reads.mock.calls.length;
  reads.mockRestore();
  return { cost, labels: items.map(({ label }) => label) };
}

test.each([
  ["a JSON list", json, "[", '{"k": 1},\n', "{‸},", "1]", '"k"'],
  ["JSON after an error", json, "[1 1,", '{"k": 1},\n', '{"a": 1 ‸},', "1]", ","],
  ["Lua", lua, "", "x = f(1)\n", "wh‸\n", "", "while"],
  ["Lua in an open statement", lua, "", "x = f(1)\n", "if a ‸\n", "", "then ‹body› end"],
  ["Lua between errors", lua, "x = = 1\n", "x = f(1)\n", "y = ‸\n", "end", "nil"],
  ["Python", python, "class A:\n", "  def f(x):\n    return x\n", "  def g(y ‸\n", "", "): ‹body›"],
  ["a Python dictionary", python, "x = {\n", '"a": 1,\n', '"b": (1 ‸,\n', "}", ")"],
  ["SQL after an error", sql, "DELETE t;\n", "SELECT a FROM t;\n", "SELECT a FROM ‸;\n", "", "t"],
])("completing in %s costs the same in a text 16 times as long", (_, language, head, item, site, tail, offer) => {
  const [, small, large] = [1, 1000, 16_000].map((count) =>
    costOf(language, head + item.repeat(count) + site + item.repeat(count) + tail),
  );
  expect(large.labels).toContain(offer);
  expect(large.cost).toBeLessThan(1.1 * small.cost);
});
