// A construct that is still being typed does not reshape the text below it, in an edited tree or in a fresh one.

import { parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { nodesOf } from "./support/trees.ts";

/** The written tokens from `offset` on, each with the types of the nodes around it. */
function shapeFrom(doc, offset) {
  const tokens = nodesOf(doc.tree).filter(
    ({ node }) => node.kind === "token" && node.from >= offset && node.text.trim(),
  );
  return tokens.map(({ node }) => {
    let path = node.text;
    for (let outer = node.parent; outer; outer = outer.parent) path += ` ${outer.type}`;
    return path;
  });
}

test.each([
  [
    "a JSON member",
    json,
    '{\n  "a": 1,',
    '\n  "b": {\n    "c": [1, true],\n    "s": "ht"\n  },',
    '\n  "d": {"e": 1}\n}',
  ],
  [
    "a Lua block",
    lua,
    "function f()\n  a = 1",
    "\n  if g(a, {b = 1}) then\n    local x = a.b\n  end",
    "\n  foo(1)\n  bar()\nend\nfunction h() end\n",
  ],
  [
    "a Python method",
    python,
    "class A:\n  def f(s):\n    return 1",
    "\n  def get(s, x):\n    if x:\n      return g(x, 1)",
    "\n\n  def g(s):\n    pass\n\ndef h():\n  pass\n",
  ],
  [
    "a SQL statement",
    sql,
    "SELECT 1;",
    "\nSELECT f(a, 2) FROM t WHERE (b) ORDER BY c;",
    "\nDELETE FROM p;\nSELECT 2;\n",
  ],
])("typing %s", (_, language, before, typed, after) => {
  let doc = parse(language, before + after);
  const intact = shapeFrom(doc, before.length);
  let at = before.length;
  for (const key of typed.match(/\n *|./g)) {
    doc = doc.edit([{ from: at, to: at, insert: key }]);
    at += key.length;
    if (doc.diagnostics.length === 0) continue;
    expect(shapeFrom(doc, at), `edited: ${doc.slice(0, at)}`).toEqual(intact);
    expect(shapeFrom(parse(language, doc.text), at), `fresh: ${doc.slice(0, at)}`).toEqual(intact);
  }
});

test("a block whose opener is not typed yet keeps its place", () => {
  const after = '\n    "x": 1\n  },\n  "z": 2\n}';
  const [whole, half] = ['{\n  "a": {', '{\n  "a":'].map((head) => shapeFrom(parse(json, head + after), head.length));
  expect(half).toEqual(whole);
});

test("indentation is not believed against text that parses", () => {
  const badlyIndented = "do\nfirst()\nend\nt = {\n{1},\n{2}\n    }\n";
  const { tree } = parse(lua, `${badlyIndented}x = = 1\n`);
  expect(tree.children.map(({ type, hasError }) => [type, hasError])).toEqual([
    ["Do", false],
    ["Assignment", false],
    ["Assignment", true],
  ]);
});

test("a text that stops early keeps the tokens before its end", () => {
  expect(String(parse(json, '{"a": [1 2] ').tree)).toContain('Array("[" Number ‹","› Number "]")');
});

test("a header whose bracket is still open keeps its indented body", () => {
  const after = "\n    a = 1\n    if a:\n      b = 2\n    c = 3\n    return c\n  def g(s):\n    pass\n";
  const [whole, half] = ["class A:\n  def f(s):", "class A:\n  def f(s"].map((head) =>
    shapeFrom(parse(python, head + after), head.length),
  );
  expect(half).toEqual(whole);
});

test.each([
  [
    "Lua",
    lua,
    "function f()\n  if a then\n    g()",
    "\n  end\n  local b = h(1)",
    "\n    i()\n    j()\n  end\n  k()\nend\n",
  ],
  ["Python", python, "def f():\n  for a in b:\n    g()", "\n  c = h.i", "\n    j()\n    k()\n  m()\n"],
])(
  "splitting a %s block in two leaves the lower half in a block of the same kind",
  (_, language, before, typed, after) => {
    const intact = shapeFrom(parse(language, before + after), before.length);
    for (let length = typed.lastIndexOf("\n") + 4; length <= typed.length; length++) {
      const head = before + typed.slice(0, length);
      // An unfinished call takes the next line as its argument, and that is what the text then says.
      if (!head.includes("h(") || head.endsWith(")"))
        expect(shapeFrom(parse(language, head + after), head.length), head).toEqual(intact);
    }
  },
);

test.each([
  ["at the end of a long text", "function f()\n  if a then", "\n  g()\nend\n", ""],
  ["in the middle of a long text", "t = {\n  u = {", "\n  v = 1,\n}\n", "x = 1\n"],
])("a fresh parse finds the missing closer of an error that shows %s", (_, head, tail, next) => {
  const filler = "h(1, 2)\n".repeat(4000);
  const closer = head.endsWith("{") ? "}," : " end";
  const [broken, whole] = [head, head + closer].map((text) =>
    shapeFrom(parse(lua, filler + text + tail + next + filler), filler.length + text.length).slice(0, 20),
  );
  expect(broken).toEqual(whole);
});

test("one line that is indented too far gets no block of its own", () => {
  expect(String(parse(python, "if a:\n  b\nc\n  d\ne\n").tree).match(/Block/g)).toHaveLength(1);
});
