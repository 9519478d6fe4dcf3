// `check`, `parse` and `complete`, and the way that all commands find and read files.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { BUNDLED } from "../src/languages/bundled.ts";

const { project } = useCommand();

const BROKEN = '{\n  "é😀": [1 2]\n}\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const filesOf = ({ out }: { out: string }) => JSON.parse(out).files;

test("an error has its place, its line and a caret; the status tells valid from broken", () => {
  const { regraft } = project({ "good.json": "[]", "bad.json": BROKEN });
  expect(regraft("check good.json")).toMatchObject({ status: 0, out: "", err: "" });
  expect(regraft("check bad.json")).toMatchObject({
    status: 1,
    out: 'bad.json:2:13: expected `,` or `]`, found `2`\n    2 |   "é😀": [1 2]\n      |             ^\n',
  });
});

test("encodings, line ends and the extension's case change nothing", () => {
  const { regraft } = project({
    "clean.json": BROKEN,
    "UPPER.JSON": BROKEN,
    "bom.json": `\ufeff${BROKEN}`,
    "le.json": utf16(`\ufeff${BROKEN}`),
    "be.json": utf16(`\ufeff${BROKEN}`).swap16(),
    "crlf.json": BROKEN.replaceAll("\n", "\r\n"),
    "cr.json": BROKEN.replaceAll("\n", "\r"),
  });
  const { out, err } = regraft("check .");
  expect(out.replace(/^\w+\.json/gim, "clean.json")).toBe(regraft("check clean.json").out.repeat(7));
  expect(err).toBe("7 errors in 7 files\n");
});

test("bytes that the encoding forbids are named, unless the file or a flag gives their code page", () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  const { regraft } = project({
    "a.py": latin("x = 1\r\ny = 'café'"),
    "b.py": Buffer.concat([Buffer.from("x = '\ufffd"), latin("\xef\xbf'")]),
    "c.py": utf16("x = 1"),
    "d.py": utf16("\ufeffx = '\ud800'"),
    "e.py": utf16("\ufeffx = 1").subarray(0, -1),
    "f.py": latin("#!/bin/python\n# -*- coding: latin-1 -*-\ncafé = 1"),
  });
  const run = regraft("check . --format json");
  expect(run.status).toBe(2);
  expect(filesOf(run).map(({ failure, errors }) => failure?.split(";")[0] ?? errors)).toEqual([
    "a.py:2:9: byte 0xE9 is not valid UTF-8 here",
    "b.py:1:7: byte 0xEF is not valid UTF-8 here",
    "c.py: this looks like UTF-16LE without a byte order mark",
    "d.py:1:6: byte 0x00 is not valid UTF-16LE here",
    "e.py:1:5: byte 0x31 is not valid UTF-16LE here",
    [],
  ]);
  expect(regraft("check a.py --encoding windows-1252").status).toBe(0);
  expect(regraft("check c.py --encoding utf-16le").status).toBe(0);
});

test("a folder gives each of its files once, in order, and bad paths hold up no others", () => {
  const { regraft, path } = project({
    "src/b.lua": "x =",
    "src/a/deep.sql": "SELECT 1",
    "src/notes.txt": "",
    "src/.git/x.json": "",
    "src/node_modules/x.json": "",
  });
  mkdirSync(path("empty"));
  symlinkSync(".", path("src/loop"));
  symlinkSync("b.lua", path("src/link.lua"));
  symlinkSync("nowhere", path("src/.#b.lua"));
  const run = regraft("check missing.json src src/b.lua src/notes.txt empty --format json");
  expect(run.status).toBe(2);
  expect(filesOf(run)).toMatchObject([
    { failure: "missing.json: no such file or directory" },
    { file: "src/a/deep.sql", language: "SQL", errors: [] },
    { file: "src/b.lua", errors: [{ line: 1, column: 4, endLine: 1, endColumn: 4, from: 3, to: 3 }] },
    { failure: expect.stringMatching(/^src\/notes.txt: .*--language/) },
    { failure: expect.stringMatching(/^empty: the folder has no files ending in .json/) },
  ]);
  expect(filesOf(regraft("check src -l SQL --format json"))).toMatchObject([{ file: "src/a/deep.sql" }]);
});

test("the extensions that choose a language are those of its grammar", () => {
  for (const { name, extensions } of BUNDLED) {
    const grammar = readFileSync(new URL(`../../languages/src/${name}.grammar`, import.meta.url), "utf8");
    expect(grammar).toContain(`extensions "${extensions.join('" "')}";`);
  }
});

test("control characters in texts and names are spelled out", () => {
  const { regraft } = project({ "\x1b]0;t\x07\n.json": '["\u202e\x9b" \x1b[2J]' });
  for (const command of ["check .", "parse .", "parse . --format json"]) {
    const { out, err } = regraft(command);
    expect(out + err).toContain("\\u001b");
    expect(out + err).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  }
});

test("of a long line, only the part around the error is shown", () => {
  const filler = '"😀",'.repeat(50_000);
  const [heading, line, carets] = project().regraft("check -l json", `[${filler}1 2,${filler}0]`).out.split("\n");
  expect(heading).toMatch(/^<stdin>:1:250004: /);
  expect(line).toMatch(/^ {4}1 \| …[^\ufffd]{40,60}2,[^\ufffd]{40,60}…$/u);
  expect(carets.indexOf("^")).toBe(line.indexOf("2,"));
});

test("a reader that goes away causes no noise, and leaves the status alone", () => {
  const { shell } = project({ "a.json": `[${"1 ".repeat(5000)}]` });
  expect(shell('(regraft check a.json; echo "status $?" >&2) | head -c 6')).toMatchObject({
    out: "a.json",
    err: "status 1\n",
  });
});

test.each([
  ["check --\x1b", /unknown option '--\\u001b'/],
  ["check", /<stdin>: .*give --language/],
  ["check -l cobol", /no language cobol; choose from json, .*lua/],
  ["check -l json --encoding klingon", /no encoding called klingon/],
  ["complete a.lua --at 3:1", /a.lua: there is no line 3, only 1 line/],
  ["complete a.lua --at 1:9", /a.lua: line 1 ends at column 6/],
])("%s cannot run, and says why", (command, reason) => {
  const run = project({ "a.lua": "x = 1" }).regraft(command);
  expect(run).toMatchObject({ status: 2, out: "", err: expect.stringMatching(reason) });
});

test("parse prints an outline, also of a broken text", () => {
  const run = project().regraft("parse -l json", "[1,\n true");
  expect(run.out.split("\n")).toEqual([
    "Document  1:1-2:6",
    "  value: Array  1:1-2:6",
    '    "["  1:1-1:2',
    '    Number "1"  1:2-1:3',
    '    ","  1:3-1:4',
    '    "true"  2:2-2:6',
    '    missing "]"  2:6-2:6',
    "",
  ]);
  expect(run).toMatchObject({ status: 1, err: expect.stringMatching(/^<stdin>:2:6: expected/) });
});

test("an outline does not depend on the line ends", () => {
  const { out } = project({ "a.py": 'x = """\n"""\n', "b.py": 'x = """\r\n"""\r\n' }).regraft("parse .");
  const [, lf, crlf] = out.split(/^==> .\.py <==\n/m);
  expect(lf).toContain('Newline "\\n"');
  expect(crlf).toBe(lf);
});

test("parse prints JSON at any depth", () => {
  const depth = 10_000;
  const [{ tree }] = filesOf(
    project().regraft("parse -l json --format json", `${"[".repeat(depth)}7${"]".repeat(depth)}`),
  );
  let node = tree.children[0];
  expect([node.type, node.field, node.children.length]).toEqual(["Array", "value", 3]);
  while (node.children) node = node.children[1];
  expect(node).toEqual({ type: "Number", kind: "token", from: depth, to: depth + 1, text: "7" });
});

test("complete lists what may follow a place, by default the end of the last line", () => {
  const { regraft } = project({ "a.lua": "x = 1\r\nif x th\r\n" });
  expect(regraft("complete a.lua").out).toMatch(/^keyword +then$/m);
  const found = JSON.parse(regraft("complete a.lua --at 2:6 --format json").out);
  expect(found).toMatchObject({ line: 2, column: 6, from: 12 });
  expect(found.items.map(({ label }) => label)).toContain("then");
});

test("complete --fragment takes a text, or reads one", () => {
  const { regraft } = project();
  expect(regraft(["complete", "-l", "json", "--limit", "1", "--fragment", "1 ]"]).out).toBe("[ 1 ]\n");
  const { completions } = JSON.parse(regraft("complete -l json --fragment --format json", "1 ]\n").out);
  expect(completions[0]).toMatchObject({ before: ["["], after: [], tree: { type: "Document" } });
  expect(regraft("complete -l json --fragment", ", ]")).toMatchObject({ status: 1, out: "" });
});
