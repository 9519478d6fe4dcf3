// What is missing at the cursor, which `‸` marks.

import { compileGrammar, parse, unfinished, withHoles } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";
import { randomGrammar, randomSentence, sourceOf } from "./support/grammars.ts";
import { seededRandom } from "./support/random.ts";

const LANGUAGES = { json, lua, python, sql };
const at = (language, marked: string) => unfinished(parse(language, marked.replace("‸", "")), marked.indexOf("‸"));

test.each([
  ["json", "‸", "‹value›"],
  ["json", '{"a": [1, tr‸', "ue]}"],
  ["json", '{"a": "b\\‸\n "c": 1}', 'b",'],
  ["json", '[{"a": 1},‸\n "b": 2}]', " {"],
  ["lua", "if a‸", " then\nend"],
  ["lua", "if a ‸\n  f()\nend", "then"],
  ["lua", "do\n  f(g(1 +‸\n  return\nend", " ‹right›))"],
  ["lua", "x = [==[ a ]‸", "==]"],
  ["lua", "if a then -- why‸", "\nend"],
  ["lua", "function f()\nend‸\n  g()\nend", " do"],
  ["python", "def f(a‸\n    pass\n", "):"],
  ["python", "if a:‸\nb = 1\n", "\n    ‹body›"],
  ["python", "if a:\n    ‸\nb = 1\n", "‹body›"],
  ["python", "try:\n    a\ne‸\n    b\n", "xcept:"],
  ["python", "class A:\n  def f(‸\n      a\n    b\n", "):\n    if ‹condition›:"],
  ["python", 'x = f"{a‸\ny = 1\n', '}"'],
  ["sql", "sel‸", "ect ‹result column›"],
  ["sql", "SELECT 'a‸\nSELECT 'b';", "';"],
  ["sql", "SELECT a FROM t WHERE‸;", " ‹condition›"],
])("%s %j lacks %j", (name, marked, missing) => {
  const found = at(LANGUAGES[name], marked);
  expect(found?.missing).toBe(missing);
  expect(found?.diagnostics).toEqual(parse(LANGUAGES[name], marked.replace("‸", "")).diagnostics);
  expect(parse(withHoles(LANGUAGES[name]), marked.replace("‸", missing)).diagnostics).toEqual([]);
});

test.each([
  ["lua", "x = 1‸"],
  ["lua", "x = = 1‸"],
  ["lua", "x = 1‸\ny = = 2"],
  ["json", "[1‸, 2 3]"],
  ["python", "a\n  b‸\n"],
])("nothing that is typed mends %s %j", (name, marked) => {
  expect(at(LANGUAGES[name], marked)).toBeNull();
});

test("errors elsewhere are left out", () => {
  const marked = "x = = 1\nf(g(‸\nlocal y\nz = = 2";
  const found = at(lua, marked);
  expect([found?.missing, found?.diagnostics.map(({ from }) => from)]).toEqual(["))", [marked.indexOf("local") - 1]]);
});

test("with any grammar, what is missing finishes the text, and the beginning of a sentence always has some", () => {
  let [gaps, bridged] = [0, 0];
  const spaced = (tokens) => tokens.map((token) => `${token} `).join("");
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const language = compileGrammar(sourceOf(rules));
    const sentence = randomSentence(random, rules, 8).slice(0, 30);
    if (parse(language, spaced(sentence)).diagnostics.length > 0) continue;
    const cut = random.below(sentence.length + 1);
    for (const rest of [[], sentence.slice(cut + 1 + random.below(2))]) {
      const [before, after] = [spaced(sentence.slice(0, cut)), ` ${spaced(rest)}`];
      const doc = parse(language, before + after);
      if (doc.diagnostics.length === 0) continue;
      const found = unfinished(doc, before.length);
      const replay = `seed ${seed}: ${before}‸${after}`;
      if (rest.length === 0) expect(found, replay).not.toBeNull();
      else [gaps, bridged] = [gaps + 1, bridged + (found ? 1 : 0)];
      if (found) expect(parse(withHoles(language), before + found.missing + after).diagnostics, replay).toEqual([]);
    }
  }
  expect(bridged).toBeGreaterThan(0.8 * gaps);
});
