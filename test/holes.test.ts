import { readFileSync } from "node:fs";
import { compileGrammar, isFragment, loadLanguage, parse, saveLanguage, withHoles } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { javascript } from "regraft/languages/javascript";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { notes } from "./fixtures/format-1/notes.js";
import { script } from "./fixtures/format-1/script.js";
import { accepts, everyText, isSubstring, randomGrammar, sourceOf, terminalsOf } from "./support/grammars.ts";
import { seededRandom } from "./support/random.ts";
import { expectFresh, nodesOf } from "./support/trees.ts";

const treeOf = (language, text) => {
  const doc = parse(withHoles(language), text);
  expect(doc.diagnostics, text).toEqual([]);
  return String(doc.tree);
};

test("a hole stands for any rule, and for nothing else", () => {
  for (let seed = 0; seed < 60; seed++) {
    const rules = randomGrammar(seededRandom(seed));
    const heads = [...new Set(rules.map(({ head }) => head))];
    const isProductive = (head) => isSubstring([{ head: "Top", body: [head] }, ...rules], []);
    const obvious = [...rules, ...heads.filter(isProductive).map((head) => ({ head, body: ["‹›"] }))];
    const language = withHoles(compileGrammar(sourceOf(rules)));
    for (const tokens of everyText([...terminalsOf(rules), "‹›"], seed % 8 === 0 ? 4 : 3)) {
      const text = tokens.join(" ");
      const replay = `seed ${seed}: ${text}\n${sourceOf(rules)}`;
      const { diagnostics, tree } = parse(language, text);
      expect(diagnostics.length === 0, replay).toBe(accepts(obvious, tokens));
      expect(tree.hasError, replay).toBe(diagnostics.length > 0);
      expect(isFragment(language, text), replay).toBe(isSubstring(obvious, tokens));
    }
  }
});

test.each([
  ["json", json],
  ["lua", lua],
  ["sql", sql],
  ["py", python],
])("nodes of a real %s file can become holes, one after the other", (extension, plain) => {
  const text = readFileSync(new URL(`../demo/samples/orchard.${extension}`, import.meta.url), "utf8");
  expect(treeOf(plain, text)).toBe(String(parse(plain, text).tree));
  for (let seed = 0; seed < 12; seed++) {
    const random = seededRandom(seed);
    let doc = parse(withHoles(plain), text);
    for (let round = 0; round < 12; round++) {
      const { node } = random.pick(nodesOf(doc.tree).filter(({ node }) => node.kind === "rule"));
      if (node.text.trim() === "" || (plain === python && node.text.includes("\n"))) continue;
      const insert = " ‹part› ".slice(plain === python ? 1 : 0);
      const next = doc.text.slice(0, node.from) + insert + doc.text.slice(node.to);
      doc = doc.edit([{ from: node.from, to: node.to, insert }]);
      expect(doc.diagnostics, next).toEqual([]);
      expect(doc.holes.map(({ from }) => from)).toEqual([...next.matchAll(/‹/g)].map(({ index }) => index));
      expectFresh(doc, next, next);
    }
  }
});

test("a document lists its holes, and text in strings and comments is none", () => {
  const doc = parse(withHoles(sql), "SELECT ‹a column›, '‹no›' FROM ‹› -- ‹no›");
  expect(doc.holes).toEqual([
    { from: 7, to: 17, label: "a column" },
    { from: 31, to: 33, label: "" },
  ]);
  expect(parse(sql, "SELECT ‹a›").holes).toEqual([]);
  expect(withHoles(withHoles(sql))).toBe(withHoles(sql));
  expect(parse(loadLanguage(saveLanguage(withHoles(json))), "[‹x›]").holes).toHaveLength(1);
  expect(parse(withHoles(json), "[1 2]").diagnostics).toEqual(parse(json, "[1 2]").diagnostics);
});

test("a hole is a leaf in the place of the widest node that fits", () => {
  expect(treeOf(json, "{‹a›, ‹b›: ‹c›}")).toBe('Document(Object("{" Hole "," Member(Hole ":" Hole) "}"))');
  expect(treeOf(lua, "x = a\n‹s›\ny = ‹f›(1)")).toMatchInlineSnapshot(
    `"Chunk(Assignment(Variable(Name) "=" Variable(Name)) Hole Assignment(Variable(Name) "=" Call(Hole Arguments("(" Number ")"))))"`,
  );
  expect(treeOf(sql, "SELECT ‹a› FROM ‹b› WHERE ‹c› AND ‹d› > 1")).toMatchInlineSnapshot(
    `"Script(Select(SelectCore("SELECT" Hole From("FROM" Hole) Where("WHERE" Binary(Hole "AND" Binary(Hole ">" Number))))))"`,
  );
  expect(treeOf(python, "if ‹a›:\n  ‹b›\n‹c›\n")).toMatchInlineSnapshot(
    `"Module(If("if" Hole ":" Block(Newline Indent Hole Newline Dedent)) Hole Newline)"`,
  );
  expect(parse(withHoles(lua), "while ‹c› do end").tree.children[0].field("condition").type).toBe("Hole");
});

test("a hole for whole lines is written as a line", () => {
  expect(treeOf(python, "match x:\n  ‹case›\n")).toContain("Indent Hole Newline Dedent");
  expect(treeOf(python, "try:\n  x\n‹except›\ny\n")).toContain("Dedent) Hole Newline)");
});

test("text that only begins like a hole is lexed as before", () => {
  expect(treeOf(sql, "SELECT ‹a, b\nFROM t›")).toBe(String(parse(sql, "SELECT ‹a, b\nFROM t›").tree));
  expect(parse(withHoles(lua), "x = ‹a\n›").diagnostics[0].message).toContain("unexpected");
});

test("stored and imported languages get holes, also in their modes", () => {
  expect(treeOf(script, "when ‹a› ^ 2:\n  say = `x\u0024{‹b›}`\n")).toContain('{" Hole "}"');
  expect(parse(withHoles(script), "say = `‹a` + `›`\n").holes).toEqual([]);
  expect(treeOf(notes, "note ‹name› {‹text›} b * ‹operand›;").match(/Hole/g)).toHaveLength(2);
  const list = compileAntlr([
    "grammar L; l: '[' i (',' i)* ']' EOF; i: N | l2; l2: '(' N N ')'; N: [0-9]+; W: ' ' -> skip;",
  ]);
  expect(treeOf(list, "[‹a›, (‹b› 1)]").match(/Hole/g)).toHaveLength(2);
});

test("a hole is an operand to the lexer, and a name to a test of the gap", () => {
  expect(treeOf(javascript, "x = ‹a› / 2 / y")).not.toContain("Reg");
  expect(parse(withHoles(javascript), "x = a\n‹statement›\nf()").tree.children[1].type).toBe("Hole");
  expect(parse(withHoles(javascript), "x = <a b={‹c›}>t</a> + `\u0024{‹d›}`").holes).toHaveLength(2);
  expect(treeOf(javascript, "x = await ‹a›")).toContain('Await("await" Hole)');
  expect(treeOf(javascript, "function f() { return\n‹a› }")).toMatch(/Return\w*\("return"\) /);
});

test.each([
  ["lua", lua],
  ["python", python],
])("many holes in a row parse in %s", (_, language) => {
  expect(parse(withHoles(language), "‹statement›\n".repeat(300)).tree.children.length).toBeGreaterThanOrEqual(300);
});
