// `--grammar`, `compile`, `test` and `stats`: the commands of a grammar's author.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { isSameResult, readCorpus } from "../src/corpus.ts";

const { project } = useCommand();

const SUMS = 'extensions ".sum";\nSum = left:Number ("+" Number)*;\ntoken Number = /[0-9]+/;\nskip /\\s+/;\n';

test("a grammar in any encoding picks its files from a folder, and shows its warnings", () => {
  const grammar = Buffer.from(`\ufeff${SUMS}Spare = "x";`.replaceAll("\n", "\r\n"), "utf16le");
  const run = project({ "sums.grammar": grammar, "a.SUM": "1 + + 2" }).regraft("check -g sums.grammar .");
  expect(run).toMatchObject({
    status: 1,
    out: expect.stringMatching(/^a.SUM:1:5: expected/),
    err: expect.stringMatching(/^sums.grammar:5:1: warning: rule Spare is never used/),
  });
});

test("a faulty grammar is shown with a caret", () => {
  const run = project({ "a.grammar": 'Term = "1";\nSum = Trem;' }).regraft("compile a.grammar");
  expect(run.status).toBe(2);
  expect(run.err).toMatch(/^regraft: a.grammar:2:7: .*did you mean Term\?\n {4}2 \| Sum = Trem;\n {6}\| {7}\^\n$/);
});

test("compile writes a module with types, which Node and --grammar both load", () => {
  const { regraft, shell, read, write } = project({
    "my-sums.grammar": SUMS,
    "use.js":
      'import {parse} from "regraft"; import {mySums} from "./my-sums.js"; console.log(String(parse(mySums, "1+2").tree))',
  });
  expect(regraft("compile my-sums.grammar").status).toBe(0);
  expect(String(read("my-sums.d.ts"))).toContain("export { language as mySums }");
  expect(shell('"$node" use.js').out).toBe('Sum(Number "+" Number)\n');
  expect(regraft("check -g my-sums.js", "1 2").out).toMatch(/^<stdin>:1:3: /);

  write("newer.js", String(read("my-sums.js")).replace(/(?<=format\\":)\d+/, "99"));
  expect(regraft("check -g newer.js", "1")).toMatchObject({
    status: 2,
    err: expect.stringMatching(/format 99.*upgrade/),
  });
});

test("compile says when the package would read its module as CommonJS", () => {
  const { regraft } = project({ "sums.grammar": SUMS, "old/package.json": '{"type": "commonjs"}' });
  expect(regraft("compile sums.grammar -o old/src/a.js").err).toMatch(/^old.package.json: warning: .*a\.mjs$/m);
  for (const output of ["old/a.mjs", "a.js"])
    expect(regraft(`compile sums.grammar -o ${output}`).err).not.toContain("warning");
});

test("compile replaces its own modules, and no other file", () => {
  const { regraft, read, path } = project({ "sums.grammar": SUMS, "sums.js": "// mine" });
  expect(regraft("compile sums.grammar")).toMatchObject({ status: 2, err: expect.stringContaining("not replaced") });
  expect([String(read("sums.js")), existsSync(path("sums.d.ts"))]).toEqual(["// mine", false]);
  for (const name of ["first", "second"]) regraft(`compile sums.grammar -o new/sums.ts --name ${name}`);
  expect(String(read("new/sums.ts"))).toMatch(/const language: .*export { language as second }/s);
});

test("--conflicts lists them, and writes nothing", () => {
  const { regraft, path } = project({ "e.grammar": 'E = E "+" E | "1";' });
  expect(regraft("compile e.grammar --conflicts").out).toMatch(/^shift\/reduce conflict before "\+".*\n1 conflict\n$/s);
  expect(existsSync(path("e.js"))).toBe(false);
});

test("an ANTLR grammar finds its companions, from either half", () => {
  const { regraft } = project({
    "g/SumsParser.g4":
      "parser grammar SumsParser; options { tokenVocab = SumsLexer; }\nsum: one (PLUS one)* EOF; one: {ok}? INT;",
    "g/SumsLexer.g4": "lexer grammar SumsLexer; import Digits; PLUS: '+';",
    "g/Digits.g4": "lexer grammar Digits; INT: [0-9]+;",
  });
  expect(regraft("check -g g/SumsParser.g4", "1+2")).toMatchObject({
    status: 2,
    err: expect.stringMatching(/^regraft: g\/SumsParser.g4:2:32: .*--predicates true/),
  });
  expect(regraft("check -g g/SumsLexer.g4 --predicates true", "1+2").status).toBe(0);
  expect(regraft("check -g g/SumsParser.g4 --predicates true --start one", "1+2").out).toMatch(/^<stdin>:1:2: /);
});

test("test shows what differs, and --update changes only that", () => {
  const corpus = (...results: string[]) =>
    `A note.\n\n=== one\n1\n---\nSum\n\tleft: Number "1"\n\n=== two\n1 +\n2\n---${results[0]}\n\n\n=== broken\n1 +\n---${results[1]}`.replaceAll(
      "\n",
      "\r\n",
    );
  const { regraft, read } = project({
    "sums.grammar": SUMS,
    "cases/a.corpus": corpus('\nSum\n  left: Number "7"', ""),
  });

  const run = regraft("test -g sums.grammar cases");
  expect(run.status).toBe(1);
  expect(run.out).toMatch(/^cases\/a.corpus:9: two.*^- {2}left: Number "7"\n.*1 case passed, 2 failed\n$/ms);
  expect(regraft("test -g sums.grammar cases --only ONE")).toMatchObject({
    status: 0,
    out: "1 case passed, 0 failed\n",
  });

  expect(regraft("test -g sums.grammar cases --update").status).toBe(0);
  expect(String(read("cases/a.corpus"))).toBe(
    corpus(
      '\nSum\n  left: Number "1"\n  "+"\n  Number "2"',
      '\nerror 1:4: expected Number, found the end of the text\nSum\n  left: Number "1"\n  "+"\n  missing Number',
    ),
  );
  expect(regraft("test -g sums.grammar cases")).toMatchObject({ status: 0, out: "3 cases passed, 0 failed\n" });
});

test("a corpus can hold any input, and a faulty one is refused with its place", () => {
  const inputs = (text: string) => readCorpus("c", text).map(({ input }) => input);
  expect(inputs("=== a\n---\n=== b\n---\nx\n\n--- \nTree")).toEqual(["", "---\nx\n"]);
  expect(inputs("==== a\n=== b\n---\n----")).toEqual(["=== b\n---"]);
  expect(() => inputs("\n=== a\nx\n=== b\n---")).toThrow('c:2: case "a" needs a line --- after its input');
  expect(() => inputs("x")).toThrow(/no cases/);
  expect(isSameResult("A\n    B\n    C\n", "A\n  B\n  C\n")).toBe(true);
  expect(isSameResult("A\n  B\n    C\n", "A\n  B\n  C\n")).toBe(false);
});

test("statistics from valid samples change which repair comes first", () => {
  const { regraft, write } = project({
    "ops.grammar": 'extensions ".ops"; Ops = Number (("+" | "*") Number)*; token Number = /[0-9]+/; skip /\\s+/;',
    "broken.ops": "1 1",
  });
  for (const operator of ["+", "*"]) {
    write("sample.ops", `${`1 ${operator} `.repeat(200)}1`);
    expect(regraft("stats -g ops.grammar . -o ops.stats.json")).toMatchObject({
      status: 0,
      err: expect.stringMatching(/^broken.ops:1:3: left out: .*\nCounted 40\d tokens in 1 file\n$/),
    });
    expect(regraft("compile ops.grammar --stats ops.stats.json").status).toBe(0);
    expect(regraft("fix -g ops.js", "1 2").out).toBe(`1 ${operator} 2`);
  }
  expect(regraft("compile ops.grammar --stats broken.ops").err).toMatch(/broken.ops: this is not a file that/);
});
