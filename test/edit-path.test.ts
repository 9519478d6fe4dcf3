// The substring parser's verdict decides where an edit recovers, and the steps and the trace say what really happened.

import { compileGrammar, isFragment, parse, traceOf } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { expect, test } from "vitest";
import { seededRandom } from "./support/random.ts";
import { nodesOf } from "./support/trees.ts";

const lists = compileGrammar(`
  Program = _Item*;
  _Item = Id | Pair | Tagged;
  Pair = "(" _Item _Item ")";
  Tagged = "#" Tag ";" | "@" Long ";";
  Tag = "<" Id ">";
  Long = "<" Id Id Id ">";
  token Id = /[a-z]+/;
  skip /\\s+/;
`);

function insert(language, marked, text) {
  const at = marked.indexOf("‸");
  return parse(language, marked.replace("‸", "")).edit([{ from: at, to: at, insert: text }]);
}

const stepsOf = (doc) => doc.reparse.steps.map(({ type, outcome }) => `${type} ${outcome}`);
const ranIn = (doc) => traceOf(doc).map(({ stage, type, succeeded }) => `${stage} ${type} ${succeeded}`);

test("tokens that cannot occur are recovered in their region, and the rest is kept", () => {
  const doc = insert(lists, "# <a‸> ; b", " c");
  expect(ranIn(doc)).toEqual(["parser Tag false", "substring parser Tag false", "recovery Tag true"]);
  expect(stepsOf(doc)).toEqual(["Tag error"]);
  expect(String(doc.tree)).toBe('Program(Tagged("#" Tag("<" Id Error(Id) ">") ";") Id)');
});

test("tokens that can occur are kept, and the wider region supplies what they lack", () => {
  const doc = insert(lists, "(a b‸) d", ") c");
  expect(stepsOf(doc)).toEqual(["Pair widened", "Program error"]);
  expect(ranIn(doc)).toEqual([
    "parser Pair false",
    "substring parser Pair true",
    "parser Program false",
    "recovery Program true",
  ]);
});

test("the verdict shapes the tree", () => {
  // `t) x` can occur, so nothing is skipped, and the region around it supplies the `(`.
  expect(String(insert(lua, "t‸ = 1", ") x").tree)).toBe(
    'Chunk(Call(Variable(Name) Arguments(‹"("› ")")) Assignment(Variable(Name) "=" Number))',
  );
  // `{1, +, 2}` cannot, so the table keeps its extent. A wider region would end it at the `+`.
  const doc = insert(lua, "t = {1,‸ {a = 2}} f()", "+,");
  expect([stepsOf(doc), doc.nodeAt(4).parent.text]).toEqual([["Table error"], "{1,+, {a = 2}}"]);
});

test("an edit that keeps every token's kind runs no parser, and a fresh parse has no trace", () => {
  expect(traceOf(insert(lists, "(a‸ b)", "bc"))).toEqual([
    { stage: "lexer", type: "Id", from: 1, to: 4, succeeded: true },
  ]);
  expect(traceOf(parse(lists, "(a b"))).toEqual([]);
});

const LUA =
  "local t = {1, {a = 2}}\nfunction f(x)\n  if x then\n    g(x, (1 + 2) * 3)\n  end\n  return t[x]\nend\nf(t)\n";
const PIECES = ["(", ")", "{", "}", ",", "=", " end ", " if ", " x ", " 1 ", "+", " then ", ""];

test("each step was tried, its verdict is the substring parser's, and the tree outside the last is kept", () => {
  const old = parse(lua, LUA);
  const seen = new Set();
  for (let seed = 0; seed < 600; seed++) {
    const random = seededRandom(seed);
    const from = random.below(LUA.length);
    const change = { from, to: Math.min(LUA.length, from + random.below(3)), insert: random.pick(PIECES) };
    const doc = old.edit([change]);
    if (doc.text === LUA) continue;
    const [{ steps, changed }, trace, replay] = [doc.reparse, traceOf(doc), JSON.stringify(change)];
    for (const step of steps) {
      seen.add(step.outcome);
      expect(
        trace.some((entry) => entry.from === step.from && entry.to === step.to),
        replay,
      ).toBe(true);
      if (step.type !== "Chunk" && step.outcome !== "reparsed")
        expect(isFragment(lua, doc.slice(step.from, step.to)), replay).toBe(step.outcome === "widened");
    }
    const last = steps.at(-1);
    expect(last.outcome, replay).toBe(doc.diagnostics.length > 0 ? "error" : "reparsed");
    if (last.outcome !== "error") continue;
    const damage = nodesOf(doc.tree).filter(({ node }) => node.kind === "error" || node.kind === "missing");
    expect(
      damage.filter(({ node }) => node.from < last.from || node.to > last.to),
      replay,
    ).toEqual([]);
    const [start, end] = [Math.min(last.from, from), Math.max(last.to, from + change.insert.length)];
    for (const { from, to } of changed)
      expect(doc.slice(Math.min(from, start), start) + doc.slice(end, Math.max(to, end)), replay).toMatch(/^\s*$/);
  }
  expect(seen.size).toBe(3);
});

test("a later error assumes nothing about the text before the error before it", () => {
  expect(parse(json, "[1 1 2 3]").diagnostics[1].expected).toContain("}");
});

test.each([1, 40, 3000])("a later error expects only what its whole stretch allows, after %i items", (count) => {
  const text = `[1 1, {"a": [${"2, ".repeat(count)}2] 3}]`;
  const typed = parse(json, text.replace("{", "")).edit([{ from: 6, to: 6, insert: "{" }]);
  for (const { diagnostics } of [parse(json, text), typed]) {
    expect(diagnostics[1].expected.toSorted()).toEqual([",", "}"]);
    expect(diagnostics[1].message).toBe("expected `,` or `}`, found `3`");
  }
});
