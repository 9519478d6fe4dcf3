// Random edits of real-looking files in the bundled languages, against a fresh parse.

import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { seededRandom } from "./support/random.ts";
import { expectFresh, nodesOf } from "./support/trees.ts";

const SAMPLES = {
  json: [json, `\ufeff[${'{"name": "a \\"b\\"",\r\n "sizes": [1, -2.5e3, null, []]},\n'.repeat(14)}true]`],
  lua: [
    lua,
    `#!/bin/lua\n${"local function f(a, ...) -- note\n  if a * 2 > #t then return [==[\n]]]==] .. g(a).b\n  else t = {1, k = 'v'} end --[[ long\n]]\nend\n".repeat(8)}`,
  ],
  sql: [
    sql,
    "SELECT a, count(*) AS key FROM t /* all */ JOIN u ON t.id = u.id\nWHERE b BETWEEN 1 AND 2 OR c LIKE 'x''y'; -- done\n".repeat(
      9,
    ),
  ],
  python: [
    python,
    'class A(B):\r\n\tdef f(self, x=(1,\n  2)):\n\t\t"""Doc\n\t\t"""\n\n\t\tmatch x:  # note\n\t\t\tcase [a, *b]: match = a + \\\n 1\n\t\treturn [y for y in x if y]\n'.repeat(
      8,
    ),
  ],
};
const AWKWARD = [
  ..."\"'#\\\n\r\t(){}[].,;",
  '"""',
  "--",
  "--[[",
  "]]",
  "/*",
  "*/",
  "    ",
  " + b",
  " * 2",
  "😀",
  "\ufeff",
  " end ",
];

const tokensOf = (root) => nodesOf(root).filter(({ node }) => node.kind === "token" && node.to > node.from);

/** The written tokens that end by `from` or start from `to` on, each with the types of the nodes around it. */
function surroundings(doc, from, to) {
  const describe = ({ node }) => {
    let path = node.text;
    for (let outer = node; outer; outer = outer.parent) path += ` ${outer.type}`;
    return path;
  };
  const tokens = tokensOf(doc.tree);
  return [tokens.filter(({ node }) => node.to <= from), tokens.filter(({ node }) => node.from >= to)].map((side) =>
    side.map(describe),
  );
}

test.each(Object.keys(SAMPLES))("random edits of %s equal a fresh parse", (name) => {
  const [language, original] = SAMPLES[name];
  expect(parse(language, original).diagnostics).toEqual([]);
  for (let seed = 0; seed < 5 * Number(process.env.REGRAFT_ROUNDS ?? 1); seed++) {
    const random = seededRandom(seed);
    let [doc, text] = [parse(language, original), original];
    const undo = [];
    for (let step = 0; step < 30; step++) {
      const from = random.pick([0, text.length, ...Array.from({ length: 10 }, () => random.below(text.length + 1))]);
      const to = Math.min(text.length, from + random.pick([0, 0, 1, 4, 300]));
      const copied = original.slice(random.below(original.length)).slice(0, random.pick([5, 200]));
      const isUndo = undo.length > 0 && random.chance(0.5);
      const change = isUndo
        ? undo.pop()
        : { from, to, insert: random.pick(["", copied, random.pick(AWKWARD), random.pick(AWKWARD)]) };
      if (!isUndo) undo.push({ from, to: from + change.insert.length, insert: text.slice(from, to) });
      const [before, replay] = [doc, `seed ${seed}, step ${step}: ${JSON.stringify(change)}`];
      text = text.slice(0, change.from) + change.insert + text.slice(change.to);
      doc = doc.edit([change]);
      expectFresh(doc, text, replay);

      const written = tokenize(grammarOf(language), text).filter((token) => token.to > token.from);
      expect(
        tokensOf(doc.tree)
          .map(({ node }) => node.from)
          .join(),
        replay,
      ).toBe(written.map((token) => token.from).join());
      for (const range of doc.reparse.changed) {
        const oldTo = range.to - doc.length + before.length;
        expect(surroundings(doc, range.from, range.to).join("\n"), replay).toBe(
          surroundings(before, range.from, oldTo).join("\n"),
        );
      }
      const offset = random.below(text.length + 1);
      const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
      if (text.slice(offset - 1, offset + 1) === "\r\n") continue;
      const position = { line: lines.length, column: lines.at(-1).length + 1 };
      expect([doc.positionAt(offset), doc.offsetAt(position)], replay).toEqual([position, offset]);
    }
  }
});

test("tokens that are skipped after a soft keyword stay leaves", () => {
  const { tree } = parse(sql, "SELECT key SELECT a SELECT");
  expect(tokensOf(tree).map(({ node }) => node.text)).toEqual(["SELECT", "key", "SELECT", "a", "SELECT"]);
});
