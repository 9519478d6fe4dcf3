import { compileGrammar, isFragment, LimitError, loadLanguage, parse } from "regraft";
import { describe, expect, test } from "vitest";
import { grammarOf } from "../src/runtime/language/grammar.ts";

const calc = compileGrammar(`
  Program = _Stat*;
  _Stat "a statement" = If | Set;
  If = "if" condition:_Exp "then" yes:_Stat ("else" no:_Stat)?;
  Set = target:Id ":=" value:_Exp ";";
  _Exp "an expression" = Id | Group | _Exp "+" _Exp -> Sum @sum | _Exp "*" _Exp -> Product @product;
  Group = "(" {items:_Exp ","}+ ")";
  precedence left sum, left product;
  token Id "a name" = /[a-z]+/;
  token Text = /"[^"\\n]*"/;
  skip /\\s+/;
`);

/** `«old→new»` marks a change. */
function edited(marked) {
  const changes = [];
  let before = "";
  for (const [, plain, old, insert] of marked.matchAll(/([^«]*)(?:«([^→]*)→([^»]*)»)?/g)) {
    before += plain;
    if (old !== undefined) changes.push({ from: before.length, to: before.length + old.length, insert });
    before += old ?? "";
  }
  return parse(calc, before).edit(changes);
}

describe("an edit", () => {
  test.each([
    ["x := a * «b→b + c»;", 'Set(Id ":=" Sum(Product(Id "*" Id) "+" Id) ";")', "Sum reparsed"],
    ["x := («a→a, b»);", 'Set(Id ":=" Group("(" Id "," Id ")") ";")', "Group reparsed"],
    [
      "x := (a«→) * (b»);",
      'Set(Id ":=" Product(Group("(" Id ")") "*" Group("(" Id ")")) ";")',
      "Group widened, Set reparsed",
    ],
    ["x := a«→; y := b»;", 'Set(Id ":=" Id ";") Set(Id ":=" Id ";")', "Set widened, Program reparsed"],
    ["x := «a→ab»;", 'Set(Id ":=" Id ";")', "Id reparsed"],
    ["x := (a «→+ +» b);", 'Set(Id ":=" Group("(" Sum(Sum(Id "+" ‹Exp›) "+" Id) ")") ";")', "Group error"],
    ["x := «→(»a«→)»;", 'Set(Id ":=" Group("(" Id ")") ";")', "Set error, Set reparsed"],
  ])("%s", (marked, tree, steps) => {
    const doc = edited(marked);
    expect(String(doc.tree)).toBe(`Program(${tree})`);
    expect(doc.reparse.steps.map(({ type, outcome }) => `${type} ${outcome}`).join(", ")).toBe(steps);
  });

  test("gives a dangling else to the nearest if", () => {
    const { tree } = edited("if a then if b then x := c; «→else x := d;»");
    expect(tree.children[0].field("no")).toBeNull();
    expect(tree.children[0].field("yes").field("no").text).toBe("x := d;");
  });

  test("reports a small changed range, and leaves the old version alone", () => {
    const old = parse(calc, "x := a;\n".repeat(100));
    const doc = old.edit([{ from: 406, to: 406, insert: " + b" }]);
    expect(doc.reparse.changed.map(({ from, to }) => doc.slice(from, to))).toEqual(["a + b"]);
    expect([old.text, old.reparse.steps]).toEqual(["x := a;\n".repeat(100), []]);
  });

  test.each([
    [[{ from: 2, to: 1, insert: "" }], RangeError, /changes\[0\] ends at 1/],
    [[{ from: 0, to: 9, insert: "" }], RangeError, /changes\[0\]\.to is 9/],
    [
      [
        { from: 0, to: 2, insert: "" },
        { from: 1, to: 3, insert: "" },
      ],
      RangeError,
      /changes\[1\] starts at 1/,
    ],
    [[{ from: 0, to: 1 }], TypeError, /insert must be a string/],
    [{ from: 0, to: 1, insert: "" }, TypeError, /array/],
  ])("refuses %j", (changes, kind, message) => {
    const attempt = () => parse(calc, "x := a;").edit(changes);
    expect(attempt).toThrow(kind);
    expect(attempt).toThrow(message);
  });
});

test.each([
  ["if a x := b;", ["5 expected `then` after the condition, found `x`"]],
  ["x := (a  \n", ["7 expected `,` or `)`, found the end of the text"]],
  ["x := ; y := b c;", ["5 expected an expression, found `;`", "14 expected `;` after the value, found `c`"]],
  ["x := \u001b\u0007$ a;", ["5 unexpected `\\u{1b}\\u{7}$`; expected an expression"]],
  ['x := "a + b\ny := c;', ["5 unclosed text"]],
])("diagnostics of %j", (text, expected) => {
  expect(parse(calc, text).diagnostics.map(({ from, message }) => `${from} ${message}`)).toEqual(expected);
});

test("a half-written construct keeps its type", () => {
  const [statement] = parse(calc, "if a then").tree.children;
  expect([statement.type, statement.hasError, statement.field("yes").kind]).toEqual(["If", true, "missing"]);
});

test("a lost separator is not taken for a lost operator", () => {
  expect(String(parse(calc, "x := (a b);").tree)).toContain('Group("(" Id ‹","› Id ")")');
});

test("damage is marked afresh while the tokens after it are typed", () => {
  const text = "if a then x := (b c); else y := d;";
  const typed = [...text].reduce((doc, insert, at) => doc.edit([{ from: at, to: at, insert }]), parse(calc, ""));
  expect(String(typed.tree)).toBe(String(parse(calc, text).tree));
});

test("cursors, offsets and fields agree with children in a long list", () => {
  const doc = parse(calc, `x := (${"a, ".repeat(300)}b);`).edit([{ from: 306, to: 306, insert: "c + d, " }]);
  const group = doc.tree.children[0].field("value");
  const ranges = group.children.map(({ from, to }) => [from, to]);
  expect([ranges.length, group.fields("items").length]).toEqual([605, 302]);
  const cursor = group.cursor();
  const backwards = [];
  for (let more = cursor.lastChild(); more; more = cursor.previousSibling())
    backwards.push([cursor.node.from, cursor.node.to]);
  expect(backwards.reverse()).toEqual(ranges);
  expect([cursor.parent(), cursor.childAfter(305), cursor.node.text]).toEqual([true, true, "c + d"]);
  expect([cursor.next(), cursor.node.text, doc.nodeAt(307).type, doc.nodeAt(307, -1).text]).toEqual([
    true,
    "c",
    "Sum",
    "c",
  ]);
});

test("nothing recurses on the depth of the input", () => {
  const depth = 100_000;
  const doc = parse(calc, `x := ${"(".repeat(depth)}a${")".repeat(depth)};`);
  const broken = doc.edit([{ from: depth + 5, to: depth + 5, insert: "(" }]);
  expect(broken.diagnostics).toHaveLength(1);
  expect(broken.reparse.changed).toHaveLength(1);
  expect(doc.nodeAt(depth + 5).text).toBe("a");
});

test("too much ambiguity is a LimitError that names the rule, and the document stays usable", () => {
  const doc = parse(compileGrammar('Tangle = Tangle Tangle Tangle | Tangle Tangle | "a";'), "aaa");
  const attempt = () => doc.edit([{ from: 0, to: 0, insert: "a".repeat(2000) }]);
  expect(attempt).toThrow(LimitError);
  expect(doc.edit([{ from: 0, to: 0, insert: "a" }]).diagnostics).toEqual([]);
});

test("a grammar without sentences accepts nothing", () => {
  const language = compileGrammar('S = "a" S;');
  expect([parse(language, "").diagnostics.length > 0, parse(language, "aa").tree.text]).toEqual([true, "aa"]);
  expect([isFragment(language, ""), isFragment(language, "a")]).toEqual([false, false]);
});

test("a language from a newer format is refused by name", () => {
  expect(() => loadLanguage({ ...grammarOf(calc).data, format: 99 })).toThrow(/format 99.*upgrade regraft/);
  expect(() => parse({ name: "fake" }, "")).toThrow(TypeError);
});
