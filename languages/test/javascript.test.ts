// What JavaScript and TypeScript need beyond their corpus: local edits, names, completion and usual mistakes.

import { complete, isFragment, likelyRepairs, outlineOf, parse, repair } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { tsx } from "regraft/languages/tsx";
import { typescript } from "regraft/languages/typescript";
import { expect, test } from "vitest";
import { interpolated } from "./corpus/javascript.ts";

test.each(["if (", "{", "f(", "x = `a", "x = `a #{b", "x = <a b={"].map(interpolated))(
  "an unclosed %s leaves the functions below as they are",
  (opener) => {
    const below = "function f() {\n  if (a) return `b`;\n}\n".repeat(300);
    const doc = parse(javascript, `function g() {\n\n  h();\n}\n${below}`).edit([{ from: 15, to: 15, insert: opener }]);
    expect(doc.nodeAt(doc.length - 6).type).toBe("TemplateText");
    expect(doc.diagnostics.length).toBeLessThanOrEqual(2);
  },
);

test("statistics rank a token alike after any gap", () => {
  expect(repair(parse(javascript, "n = list length;")).text).toMatch(/^n = list ?\. ?length;$/);
});

test("an attribute's value that has lost its brace is one error", () => {
  const { diagnostics } = parse(tsx, "x = <A b=c.d} e={f} {...g} />;\nh(<I j={k} />);");
  expect(diagnostics.map(({ message }) => message)).toEqual(["this value has no `{` before it"]);
});

test("a fragment may start after an operand, or inside a mode that it leaves", () => {
  const fragments = ["/ a / b", "b={c} />", "some more words` + 1", "some more words"];
  expect(fragments.map((text) => isFragment(javascript, text))).toEqual([true, true, true, false]);
});

function labelsAt(language, marked) {
  const doc = parse(language, marked.replace("‸", ""));
  return complete(doc, marked.indexOf("‸")).items.map(({ label }) => label);
}

test.each([
  [javascript, "a = 1\n‸", ["const", "instanceof"], []],
  [javascript, "a = 1 ‸", ["instanceof"], ["const"]],
  [javascript, "function f({ width }) { { var wide } return wi‸ }", ["width", "wide"], []],
  [javascript, "class A { size = 1; grow() { this.‸ } }", ["size", "grow"], ["if"]],
  [javascript, "const box = { lid: 1 }; box.‸", ["lid"], []],
  [javascript, "Math.fl‸", ["floor"], []],
  [typescript, "interface Box { lid: 1 }\nfunction f(box: Box) { box.‸ }", ["lid"], []],
  [typescript, "type Sturdy = 1; const Stray = 2; let a: St‸", ["Sturdy"], ["Stray"]],
])("completion %#", (language, marked, offered, withheld) => {
  const labels = labelsAt(language, marked);
  expect([...offered, ...withheld].filter((label) => labels.includes(label))).toEqual(offered);
});

test("the outline has functions, classes and types", () => {
  const outline = outlineOf(parse(typescript, "function f() {} class A { m() {} } interface I {} type T<U> = U"));
  expect(outline.map(({ name, children }) => [name, ...children.map((child) => child.name)].join())).toEqual([
    "f",
    "A,m",
    "I",
    "T",
  ]);
});

test.each([
  [javascript, "if (a) {} elif (b) {}", "if (a) {} else if (b) {}"],
  [javascript, "if (a and not b) c()", "if (a && !b) c()"],
  [javascript, "if a > 1 { b() }", "if (a > 1) { b() }"],
  [javascript, "f((a) -> a)", "f((a) => a)"],
  [javascript, "# note\nf()", "// note\nf()"],
  [javascript, "def f(a) {}", "function f(a) {}"],
  [javascript, "class A { function f() {} }", "class A { f() {} }"],
  [javascript, "x = { a: 1, b = 2 }", "x = { a: 1, b: 2 }"],
  [javascript, "x = { font-size: 1 }", 'x = { "font-size": 1 }'],
  [javascript, "for (let i = 0, i < n, i++) {}", "for (let i = 0; i < n; i++) {}"],
  [javascript, "if (a) {}; else {}", "if (a) {} else {}"],
  [javascript, "f(() => { a: 1, b: 2 })", "f(() => ({ a: 1, b: 2 }))"],
  [javascript, "from 'a' import { b }", "import { b } from 'a'"],
  [javascript, "x = <p>a -> b</p>;", "x = <p>a -&gt; b</p>;"],
  [javascript, "x = <p>a<br>b</p>;", "x = <p>a<br/>b</p>;"],
  [javascript, "x = <p><b id='c'>a {b}</p>;", "x = <p><b id='c'>a {b}</b></p>;"],
  [tsx, "x = <ul>\n  <li>a\n  <li>b</li>\n</ul>;", "x = <ul>\n  <li>a</li>\n  <li>b</li>\n</ul>;"],
  [tsx, "x = <p>\n  <ul>\n    <a />\n\n    <b />\n</p>;", "x = <p>\n  <ul>\n    <a />\n\n    <b />\n  </ul>\n</p>;"],
  [tsx, "x = <p>\r\n  <p>\r\n    a\r\n</p>;", "x = <p>\r\n  <p>\r\n    a\r\n  </p>\r\n</p>;"],
  [javascript, "x = <p>\n  <b>a</\n  <i />\n</p>;", "x = <p>\n  <b>a</b>\n  <i />\n</p>;"],
  [javascript, "x = <p>\n  <b>a</b\n  <i />\n</p>;", "x = <p>\n  <b>a</b>\n  <i />\n</p>;"],
  [javascript, "x = <p>\n  <A b='c'\n  <i />\n</p>;", "x = <p>\n  <A b='c' />\n  <i />\n</p>;"],
  [tsx, "x = <p>\n  <A b='c'\n    <i />\n  </A>\n</p>;", "x = <p>\n  <A b='c'>\n    <i />\n  </A>\n</p>;"],
  [javascript, "x = <a b=c.d} ...e} />;", "x = <a b={c.d} {...e} />;"],
  [tsx, "x = <p>\n  <b>\n    a\n  <b>\n</p>;", "x = <p>\n  <b>\n    a\n  </b>\n</p>;"],
  [javascript, "x = <a></b>;", "x = <a></a>;"],
  [javascript, "x = <p style={top: 1} />;", "x = <p style={{top: 1}} />;"],
  [javascript, "x = a ?? b || c;", "x = (a ?? b) || c;"],
  [javascript, "x = <p a=1 />;", "x = <p a={1} />;"],
  [tsx, "x = (<a /><b />);", "x = (<><a /><b /></>);"],
  [typescript, "function f() -> A {}", "function f(): A {}"],
  [typescript, "type A { b: C }", "type A = { b: C }"],
  [typescript, "interface A = { b: C }", "interface A { b: C }"],
  [typescript, "function f(string a) {}", "function f(a: string) {}"],
])("mistake %#", (language, text, meant) => {
  expect(likelyRepairs(parse(language, text))[0].text).toBe(meant);
});

test("a lost closing tag is put back far from its opening tag", () => {
  const [start, end] = [`function f() {\n  return (\n    <A.B>\n${"      <i>a</i>\n".repeat(40)}`, "  );\n}\n"];
  expect(likelyRepairs(parse(tsx, start + end))[0].text).toBe(`${start}    </A.B>\n${end}`);
});
