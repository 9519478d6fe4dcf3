// A cursor's moves against the children of nodes, in packed, edited and broken trees.

import { compileGrammar, parse } from "regraft";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { randomGrammar, randomTokens, sourceOf, terminalsOf } from "./support/grammars.ts";
import { seededRandom } from "./support/random.ts";

const placeOf = ({ type, from, to }) => `${type} ${from} ${to}`;
const sibling = (node, step) => node.parent?.children[node.parent.children.indexOf(node) + step];

const MOVES = {
  firstChild: (node) => node.children[0],
  lastChild: (node) => node.children.at(-1),
  nextSibling: (node) => sibling(node, 1),
  previousSibling: (node) => sibling(node, -1),
  parent: (node) => node.parent,
  childAfter: (node, offset) => node.children.find(({ to }) => to > offset),
  next(node) {
    let next = node.children[0];
    for (let outer = node; outer && !next; outer = outer.parent) next = sibling(outer, 1);
    return next;
  },
};

function wander(doc, random, replay) {
  let node = doc.tree;
  let cursor = node.cursor();
  for (let step = 0; step < 150; step++) {
    const move = random.pick([...Object.keys(MOVES), "next", "next"]);
    const offset = node.from + random.below(node.to - node.from + 1);
    const target = MOVES[move](node, offset);
    node = target ?? node;
    expect(`${cursor[move](offset)} ${placeOf(cursor)}`, replay).toBe(`${Boolean(target)} ${placeOf(node)}`);
    if (random.chance(0.2)) {
      const around = ({ fieldName, parent }) => `${fieldName} ${parent && placeOf(parent)}`;
      expect(placeOf(cursor.node) + around(cursor.node), replay).toBe(placeOf(node) + around(node));
    }
    if (random.chance(0.05)) cursor = node.cursor();
  }
}

test.each([
  ["python", python, "class A:\n  def f(x=()):\n    match = [1, 2]\n    if x: pass\n\n".repeat(12)],
  ["sql", sql, "SELECT key, f() FROM t WHERE a;;\n".repeat(20)],
])("in %s", (_, language, text) => {
  const random = seededRandom(1);
  let doc = parse(language, text);
  for (let round = 0; round < 25; round++) {
    wander(round % 2 ? doc : parse(language, doc.text), random, `round ${round}`);
    const from = random.below(doc.length - 3);
    doc = doc.edit([{ from, to: from + random.below(3), insert: random.pick(["(", "\n", " x ", ""]) }]);
  }
});

test("in random grammars", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const source = sourceOf(rules).replace(/\b[BC]\b/g, "_$&");
    wander(parse(compileGrammar(source), randomTokens(random, terminalsOf(rules), 8).join(" ")), random, source);
  }
});
