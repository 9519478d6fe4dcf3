// Languages and statistics that were stored in any format must mean the same in every later version.
// The files in fixtures/format-N are never compiled again; a new format gets a folder of its own.

import { readFileSync } from "node:fs";
import { compileGrammar, complete, foldRanges, highlights, parse, repair, saveLanguage, withStatistics } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { expect, test } from "vitest";
import { notes } from "./fixtures/format-1/notes.js";
import { script } from "./fixtures/format-1/script.js";
import { shell } from "./fixtures/format-2/shell.js";

const read = (name) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url), "utf8");

test("a stored language parses, colours, completes and repairs", () => {
  const doc = parse(script, "!!first\nWHEN a ^ b ^ (1\n + loop):  # why\n  say = `x\u0024{f()}`\n  say [=[]]]=], 2\n");
  expect(doc.diagnostics).toEqual([]);
  expect(String(doc.tree)).toMatchInlineSnapshot(
    `"Script(When("when" Power(Name "^" Power(Name "^" Group("(" Sum(Number "+" Loop("loop")) ")"))) ":" Newline Indent Set(Name "=" Template("\`" Text "\${" Call(Name "(" ")") "}" "\`") Newline) Say("say" Raw "," Number Newline) Dedent))"`,
  );
  expect(doc.tree.children[0].fields("body").map(({ type }) => type)).toEqual(["Set", "Say"]);
  expect(foldRanges(doc)).toHaveLength(1);
  expect(JSON.stringify(highlights(doc))).toContain('"function"');

  expect(parse(script, "x = 1a\n").diagnostics[0].message).toBe("malformed number");
  expect(complete(parse(script, "wh"), 2).items.map(({ label }) => label)).toContain("when");
  expect(repair(parse(script, "say 1 2\n")).text).toBe("say 1, 2\n");
});

test("a stored ANTLR language keeps its choices and its nested tokens", () => {
  const doc = parse(notes, "note a {one {two}} b * - c + d;");
  expect(doc.diagnostics).toEqual([]);
  expect(String(doc.tree)).toMatchInlineSnapshot(
    `"notes(note("note" WORD value(value(value(WORD) "*" value("-" value(WORD))) "+" value(WORD)) ";"))"`,
  );
});

test("a language stored in format 2 keeps its gaps, contexts, closers and nested comments", () => {
  const doc = parse(shell, "a/b < /c #[ #[ ] ]\n(d)/e; <<END\nEN\nEND");
  expect(doc.diagnostics).toEqual([]);
  expect(String(doc.tree)).toBe(
    'Script(Less(Step(Word "/" Word) "<" Path) Step("(" Word ")" "/" Word) ";" Here(Open Line Close))',
  );
  for (const text of ["a b", "a < b < c", "a/ b"]) expect(parse(shell, text).diagnostics).toHaveLength(1);
});

/** Every path of keys in `data`, with the kind of value at its end. */
function shapeOf(data, path = "", found = new Set()) {
  if (typeof data !== "object" || data === null) found.add(`${path}: ${typeof data}`);
  else
    for (const [key, value] of Object.entries(data))
      shapeOf(value, Array.isArray(data) ? `${path}[]` : `${path}.${key}`, found);
  return [...found].sort();
}

test.each([
  [
    "script",
    script,
    () => withStatistics(compileGrammar(read("script.grammar")), JSON.parse(read("script.stats.json"))),
  ],
  ["notes", notes, () => compileAntlr([read("Notes.g4")])],
])("format 2 adds no field to %s, which uses none of its notation", (_, stored, compile) => {
  const fresh = saveLanguage(compile());
  expect(fresh.format).toBe(2);
  expect(shapeOf(fresh)).toEqual(shapeOf(saveLanguage(stored)));
});
