// Swaps and fragments: the correctors on derived normal forms, against trying every edit.

import { compileGrammar } from "@regraft/core/compiler";
import { applyChanges, isFragment } from "@regraft/core/document";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { expect, test } from "vitest";
import {
  accepts,
  editDistance,
  editsBetween,
  randomGrammar,
  randomSentence,
  randomTokens,
  sourceOf,
  terminalsOf,
} from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";
import { correct } from "../src/correct/correct.ts";
import { completeFragment } from "../src/fragment/complete-fragment.ts";

const wordsOf = (text: string): string[] => text.match(/\S/g) ?? [];
const swapped = (words: string[], at: number): string[] => words.toSpliced(at, 2, words[at + 1], words[at]);
const singleEdits = (words: string[], alphabet: string[]): string[][] =>
  [...words, ""].flatMap((_, at) => [
    words.toSpliced(at, 1),
    ...alphabet.flatMap((word) => [words.toSpliced(at, 0, word), words.toSpliced(at, 1, word)]),
  ]);

test.each(["earley", "cyk", "tropical"] as const)("%s counts a swap as one edit, wherever it lies", (engine) => {
  let helped = 0;
  for (let seed = 0; seed < 80; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const sentence = randomSentence(random, rules, 8).slice(0, 7);
    if (sentence.length < 2) continue;
    const words = swapped(sentence, random.below(sentence.length - 1));
    const plain = editDistance(rules, words);
    const isOneSwap = words.slice(1).some((_, at) => accepts(rules, swapped(words, at)));
    const result = correct(compileGrammar(sourceOf(rules)), words.join(" "), { engine, costs: { swap: 1 } });
    const replay = `seed ${seed}: ${words.join(" ")} -> ${result.text}`;
    expect(accepts(rules, wordsOf(result.text)), replay).toBe(true);
    expect(Math.min(result.distance, 2), replay).toBe(Math.min(plain, isOneSwap ? 1 : 2));
    expect(result.distance, replay).toBeLessThanOrEqual(plain);
    helped += Number(result.distance < plain);
  }
  expect(helped).toBeGreaterThan(1);
});

test("swapped tokens keep their text, and a swap has its price", () => {
  const text = '{"a" 12:, "b": [1 2]}';
  expect(correct(json, text, { costs: { swap: 1 } })).toMatchObject({ distance: 2, exact: true, placeholders: [] });
  expect(JSON.parse(correct(json, text, { costs: { swap: 1 } }).text)).toEqual({ a: 12, b: [1, 2] });
  expect(correct(json, text, { costs: { swap: 5 } }).distance).toBe(3);
  expect(correct(sql, "SELECT a FROM t BY ORDER a;", { costs: { swap: 1 } }).text).toBe("SELECT a FROM t ORDER BY a;");
  expect(() => correct(json, text, { costs: { swap: 0 } })).toThrow("costs.swap must be a whole number");
});

test("a text is corrected to the nearest fragment, and that is completed", () => {
  let corrected = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const language = compileGrammar(sourceOf(rules));
    if (!isFragment(language, "")) continue;
    const alphabet = terminalsOf(rules);
    const words = randomTokens(random, alphabet, 6);
    const fits = (other: string[]): boolean => isFragment(language, other.join(" "));
    const near = singleEdits(words, alphabet);
    const least = fits(words)
      ? 0
      : near.some(fits)
        ? 1
        : near.some((one) => singleEdits(one, alphabet).some(fits))
          ? 2
          : undefined;
    const [first] = completeFragment(language, words.join(" "), { maxEdits: 2 });
    const replay = `seed ${seed}: ${words.join(" ")}`;
    expect(first?.distance, replay).toBe(least);
    if (!first) continue;
    const fragment = wordsOf(applyChanges(words.join(" "), first.edits));
    expect(editsBetween(words, fragment), replay).toBe(least);
    expect(first.text, replay).toBe(completeFragment(language, fragment.join(" "))[0].text);
    corrected += Number(least > 0);
  }
  expect(corrected).toBeGreaterThan(30);
});

test.each([
  [lua, ") + + 5 then if", ") + 5 then if"],
  [json, '1] "rows": {', '1], "rows": {'],
  [sql, ") AS t WHERE WHERE", ") AS t WHERE"],
  [python, "  for x in xs $]", "  for x in xs]"],
  [python, "except E\n    raise\nelse", "except E:\n    raise\nelse"],
])("a slip in a fragment of a real language (%#)", (language, text, meant) => {
  expect(isFragment(language, text)).toBe(false);
  const [{ distance, edits }] = completeFragment(language, text, { maxEdits: 1 });
  expect([distance, applyChanges(text, edits)]).toEqual([1, meant]);
});

test("without maxEdits a completion has neither distance nor edits, and a faulty one is refused", () => {
  expect(Object.keys(completeFragment(json, "1]")[0])).toEqual(["before", "after", "text", "tree"]);
  expect(completeFragment(json, "1]", { maxEdits: 1 })[0]).toMatchObject({ distance: 0, edits: [] });
  for (const maxEdits of [-1, 0.5, "1"]) expect(() => completeFragment(json, "1]", { maxEdits })).toThrow(RangeError);
});
