import { compileGrammar } from "@regraft/core/compiler";
import { applyChanges, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { expect, test } from "vitest";
import {
  accepts,
  damage,
  editDistance,
  editsBetween,
  everyText,
  randomGrammar,
  randomSentence,
  randomTokens,
  sourceOf,
  terminalsOf,
} from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";
import { fixes } from "../src/repair/fixes.ts";
import { repair } from "../src/repair/repair.ts";

const wordsOf = (text: string): string[] => text.match(/\S/g) ?? [];

test.each([
  ["the default budget", undefined, 1],
  ["too small a budget for the corrector", 300, 0.5],
  ["no budget", 0, 0.3],
])("lower bound <= distance <= cost on random grammars, with %s", (_, budget, shareProven) => {
  let [count, proven] = [0, 0];
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const language = compileGrammar(sourceOf(rules));
    const alphabet = terminalsOf(rules);
    const sentence = randomSentence(random, rules, 8).slice(0, 9);
    for (const tokens of [damage(random, sentence, alphabet, 2), randomTokens(random, [...alphabet, "?"], 7)]) {
      const text = tokens.join(" ");
      const result = repair(parse(language, text), { budget });
      const distance = editDistance(rules, tokens);
      const replay = `seed ${seed}: ${text} -> ${result.text}`;
      expect(accepts(rules, wordsOf(result.text)), replay).toBe(true);
      expect(applyChanges(text, result.edits), replay).toBe(result.text);
      expect(result.lowerBound, replay).toBeLessThanOrEqual(distance);
      expect(result.cost, replay).toBeGreaterThanOrEqual(
        Math.max(distance, editsBetween(tokens, wordsOf(result.text))),
      );
      expect(result.minimal, replay).toBe(result.cost === result.lowerBound);
      count++;
      proven += Number(result.minimal);
    }
  }
  expect(proven / count).toBeGreaterThanOrEqual(shareProven);
});

test("what may not come next is respected, however the budget is set", () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random, { restricted: true });
    const alphabet = terminalsOf(rules);
    if (!everyText(alphabet, 3).some((tokens) => accepts(rules, tokens))) continue;
    const doc = parse(compileGrammar(sourceOf(rules)), randomTokens(random, alphabet, 12).join(" "));
    for (const budget of [0, undefined]) {
      expect(accepts(rules, wordsOf(repair(doc, { budget }).text)), `seed ${seed}, budget ${budget}`).toBe(true);
    }
  }
});

const SAMPLES = [
  [json, '{\n  "name": "oak",\n  "rings": [1, 2, {"wide": true}],\n  "bark": {"rough": null, "tags": []}\n}\n'],
  [
    lua,
    'local function grow(tree, years) -- note\n  for i = 1, years do\n    if tree.rings[i] then\n      print("old", i)\n    else\n      tree.rings = { i, n = 2 }\n    end\n  end\n  return tree\nend\n',
  ],
  [
    sql,
    "SELECT a.name, count(*) -- note\nFROM trees AS a\nWHERE age IN (SELECT max(age) FROM old)\nGROUP BY a.name;\n",
  ],
  [
    python,
    'class Tree:\n    def grow(self, years):  # note\n        for i in range(years):\n            if self.rings[i]:\n                print("old",\n                      i)\n            else:\n                self.rings = {i: [2, 3]}\n        return self\n\nTree().grow(3)\n',
  ],
] as const;

test.each(SAMPLES.map(([language, text]) => [language.name, language, text] as const))(
  "slips in %s are mended at no more than their cost, the same after any history",
  (_, language, sample) => {
    const original = parse(language, sample.repeat(language === json ? 1 : 2));
    const { text } = original;
    const words = tokenize(grammarOf(language), text).filter(({ from, to }) => text.slice(from, to).trim() !== "");
    for (let seed = 0; seed < 25; seed++) {
      const random = seededRandom(seed);
      const places = new Set(Array.from({ length: 1 + random.below(3) }, () => random.pick(words)));
      const slips = [...places]
        .sort((a, b) => a.from - b.from)
        // Slips that touch can take more steps than the budget has.
        .filter((word, at, all) => at === 0 || words.indexOf(word) - words.indexOf(all[at - 1]) > 1)
        .map(({ from, to }) => {
          const other = random.pick(words);
          const stray = `${/\s/.test(text[from - 1] ?? " ") ? "" : " "}${text.slice(other.from, other.to)} `;
          const lost = /\s/.test(text[from - 1] ?? " ")
            ? { to: to + Number(text[to] === " "), insert: "" }
            : { to, insert: " " };
          return { from, ...random.pick([lost, { to, insert: stray }, { to: from, insert: stray }]) };
        });
      const edited = original.edit(slips);
      const result = repair(parse(language, edited.text));
      const replay = `seed ${seed}: ${edited.text}`;
      expect(parse(language, result.text).diagnostics, replay).toEqual([]);
      expect(result.cost, replay).toBeLessThanOrEqual(slips.length);
      expect(result.text.split("note").length, replay).toBe(text.split("note").length);
      expect(repair(edited).edits, replay).toEqual(result.edits);
      if (edited.diagnostics.length !== 1 || result.cost > 1) continue;
      const offered = fixes(edited, edited.diagnostics[0]).fixes;
      const fresh = parse(language, edited.text);
      expect(offered.length, replay).toBeGreaterThan(0);
      expect(offered, replay).toEqual(fixes(fresh, fresh.diagnostics[0]).fixes);
      for (const { edits } of offered) expect(edited.edit(edits).diagnostics, replay).toEqual([]);
    }
  },
);

test.each(SAMPLES.map(([language, text]) => [language.name, language, text] as const))(
  "shuffled pieces of %s become valid, and the result's ranges are right",
  (_, language, sample) => {
    const pieces = [...(sample.match(/\w+|\s+|./g) ?? []), "'", "\\", "§", "\t", "\r\n"];
    for (let seed = 0; seed < 16; seed++) {
      const random = seededRandom(seed);
      const text = Array.from({ length: random.below(150) }, () => random.pick(pieces)).join(random.pick(["", " "]));
      const result = repair(parse(language, text), {
        budget: random.pick([0, 20_000]),
        keepValues: random.chance(0.3),
      });
      const replay = `seed ${seed}: ${text}`;
      expect(parse(language, result.text).diagnostics, replay).toEqual([]);
      expect(applyChanges(text, result.edits), replay).toBe(result.text);
      expect(result.lowerBound, replay).toBeLessThanOrEqual(result.cost);
      const isToken = (within: string) => {
        const all = new Set(tokenize(grammarOf(language), within).map(({ from, to }) => `${from} ${to}`));
        return ({ from, to }: { from: number; to: number }) => all.has(`${from} ${to}`);
      };
      expect(result.placeholders.every(isToken(result.text)), replay).toBe(true);
      expect(result.discarded.every(isToken(text)), replay).toBe(true);
    }
  },
);
