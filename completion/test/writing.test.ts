import { compileGrammar } from "@regraft/core/compiler";
import { applyChanges, documentOf, parse } from "@regraft/core/document";
import { tokenize } from "@regraft/core/lexing";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { writeEdits } from "../src/writing/write.ts";

const terminal = (language, name) =>
  language.data.terminals.findIndex((each) => each.name.toLowerCase() === name.toLowerCase());

/**
 * Marks stand before the token that they apply to: `«+end»` inserts, `«=end»` replaces, `«-»` deletes, and `«-Indent»`
 * deletes the next token of that name. Placeholders come back in ‹›.
 */
function written(language, marked, options?, hints = {}) {
  const text = marked.replace(/«.*?»/g, "");
  const doc = documentOf(parse(language, text));
  const tokens = tokenize(language, text);
  const edits = [];
  let marks = 0;
  for (const { 0: mark, 1: sign, 2: name, index: at } of marked.matchAll(/«(.)(.*?)»/g)) {
    const least = edits.length === 0 ? 0 : edits.at(-1).index + Number(edits.at(-1).action !== "insert");
    const isMeant = ({ kind, from }, i) =>
      i >= least && from >= at - marks && (sign !== "-" || !name || kind === terminal(language, name));
    const index = tokens.some(isMeant) ? tokens.findIndex(isMeant) : tokens.length;
    marks += mark.length;
    edits.push({
      action: { "+": "insert", "=": "replace", "-": "delete" }[sign],
      index,
      terminal: terminal(language, name),
      ...hints,
    });
  }
  const { changes, placeholders } = writeEdits(language, doc.version.rope, edits, options);
  const brackets = placeholders.flatMap(({ from, to }) => [
    { from, to: from, insert: "‹" },
    { from: to, to, insert: "›" },
  ]);
  return applyChanges(doc.edit(changes).text, brackets);
}

const glued = compileGrammar(`S = ("a" | "b" | "ab" | "." | "...")*; skip /\\n/;`);
const template = compileGrammar(`
  S = "\`" (Text | "{" Name "}")* "\`";
  token Name = /[a-z]+/; skip /\\s+/; token "\`" push quoted; token "}" pop; brackets "{" "}";
  mode quoted { token Text = /[^\`{]+/; token "{" push main; token "\`" pop; }`);

test.each([
  ["spacing follows convention", json, "[1 «+,»2]", "[1, 2]"],
  ["spacing follows the file", json, '{"a":1,"b"«+:»«+Number»}', '{"a":1,"b":‹0›}'],
  ["a call takes no space", lua, "f «+(»a)", "f(a)"],
  ["a separator stays on its line", json, "[\r\n  1\r\n  «+,»2\r\n]", "[\r\n  1,\r\n  2\r\n]"],
  [
    "closers line up with their openers",
    json,
    '{\r\n\t"a": [\r\n\t\t1\r\n«+]»«+}»',
    '{\r\n\t"a": [\r\n\t\t1\r\n\t]\r\n}\r\n',
  ],
  [
    "a block's end gets a line",
    lua,
    "do\n  if a then\n    b() -- c\n\n«+end»«+end»d()",
    "do\n  if a then\n    b() -- c\n  end\nend\n\nd()",
  ],
  ["an opening keyword starts the next line", lua, "a()\n«+if»b then end", "a()\nif b then end"],
  ["nothing goes into a comment", lua, "f(a -- c«+)»", "f(a) -- c"],
  ["nor into one at the top", lua, "-- c«+break»", "-- c\nbreak"],
  ["nor into one that runs to the end", sql, "/* c«+vacuum»", "VACUUM /* c"],
  ["a block comment is not cut", lua, "if a then\n  b() --[[ c\nd ]]\n«+end»", "if a then\n  b() --[[ c\nd ]]\nend\n"],
  ["a deletion keeps comments", lua, "a() --[[ b ]] «-») -- c\nd()", "a() --[[ b ]] -- c\nd()"],
  ["an emptied line goes", lua, "a()\n  «-»end\nb()", "a()\nb()"],
  ["a line keeps its indentation", lua, "do\n  «-») a()\nend", "do\n  a()\nend"],
  ["tokens do not become a comment", lua, "a=b-«-»*-c", "a=b- -c"],
  ["a keyword does not join its neighbours", lua, "a=b«=and»,c", "a=b and c"],
  ["three tokens do not become one", glued, "..«+.»", "..\n."],
  ["only what the lexer skips is written", glued, "b«+a»a«+b»", "baa\nb"],
  ["no space is added where a mode would read it", template, "`a{b«+}»«+`»", "`a{b}`"],
  ["keywords follow the file's case", sql, "select a «+from»t", "select a from t"],
  ["an unclosed string is closed", lua, "a = «=String»'b\nc()", "a = 'b'\nc()"],
  ["so is a long one", lua, "a = «=String»[=[b\n", "a = [=[b]=]\n"],
  ["and a comment", lua, "a() «-»--[[ b\n", "a() --[[ b]]\n"],
  ["quotes are put right", json, "[«=String»'a', «=String»b, «=String»\"\\q\\n\"]", '["a", "b", "\\\\q\\n"]'],
  ["a number keeps its digits", json, "[«=Number»+012345678901234567890.]", "[12345678901234567890]"],
  [
    "a block is indented as the file's are",
    python,
    "if a:\n\tb\nif c:\n«+Indent»d\n«+Dedent»e\n",
    "if a:\n\tb\nif c:\n\td\ne\n",
  ],
  ["a block moves whole", python, "a\n«-Indent»  if b:\n     c\n  d\n«-Dedent»e\n", "a\nif b:\n   c\nd\ne\n"],
  ["a line is broken", python, "if a:\n  b «+Newline»c\n", "if a:\n  b\n  c\n"],
  ["a block is made up", python, "if a: # b\n\n«+Indent»«+pass»«+Newline»«+Dedent»c\n", "if a: # b\n    pass\n\nc\n"],
  ["joined lines keep their comments", python, "a = # b«-Newline»\nc # d\ne\n", "a = c  # b\n# d\ne\n"],
  ["lines that a bracket hid come back", python, "a = [b,«+]»\nc = d\n", "a = [b,]\nc = d\n"],
])("%s", (_, language, marked, expected) => {
  expect(written(language, marked)).toBe(expected);
});

test("strict layout joins the lines that a bracket no longer hides", () => {
  expect(written(python, "a = «-»(b +\n  c«-»)\n", { strictLayout: true })).toBe("a = b + c\n");
});

test("the caller can choose the line", () => {
  const marked = "do\n  a()\n  «+;»b()\nend";
  expect(written(lua, marked, {}, { line: "next" })).toBe("do\n  a()\n  ; b()\nend");
  expect(written(lua, marked, {}, { line: "own", indentation: " " })).toBe("do\n  a()\n ;\n  b()\nend");
});

test.each([
  [json, '{\r\n  "a": [1,-2.5, true],\r\n  "b":{"c":null}\r\n}'],
  [lua, "-- c1\nlocal a=b..c-1 --[[ c2\n]] if a<=2. then\n  t[ [[x]] ]=-a.b -- c3\n\nend -- c4"],
  [sql, "select a.b,-1/*c1*/from t -- c2\n where x<'y'||2 and\n\t-- c3\n  z/2;"],
])("random edits give the tokens asked for, and keep every comment (%#)", (language, sample) => {
  const text = `${sample}\n`.repeat(3);
  const doc = documentOf(parse(language, text));
  const kinds = (of) => tokenize(language, of).map(({ kind }) => kind);
  const writable = [...new Set(language.data.productions.slice(1).flatMap(({ symbols }) => symbols))].filter(
    // A shell's command is a token only at the start of a line.
    (symbol) => symbol < language.terminalCount && language.symbolName(symbol) !== "DotCommand",
  );
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const rate = random.pick([0.02, 0.1, 0.5]);
    const [edits, expected] = [[], []];
    const add = (action, index) => {
      expected.push(random.chance(0.7) ? random.pick(kinds(sample)) : random.pick(writable));
      edits.push({ action, index, terminal: expected.at(-1) });
    };
    for (const [index, kind] of [...kinds(text), undefined].entries()) {
      while (random.chance(rate / 2)) add("insert", index);
      if (kind === undefined) break;
      if (!random.chance(rate)) expected.push(kind);
      else if (random.chance(0.5)) add("replace", index);
      else edits.push({ action: "delete", index });
    }
    const result = doc.edit(writeEdits(language, doc.version.rope, edits).changes).text;
    expect(kinds(result), `seed ${seed}: ${result}`).toEqual(expected);
    expect(result.match(/c\d/g), `seed ${seed}: ${result}`).toEqual(text.match(/c\d/g));
  }
});
