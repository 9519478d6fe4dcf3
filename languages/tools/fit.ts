// Fits the weights that rank repairs, writes them to completion/src/repair/ranking/weights.ts, and says how well they do.
//
//   npx tsx languages/tools/fit.ts FOLDER
//
// Each example is a random slip in a text from sources.ts, with all of its one-edit repairs. The weights are those of
// a softmax model that makes the repairs which restore the text likeliest.

import { readFileSync, writeFileSync } from "node:fs";
import { plansFor } from "@regraft/completion/repair/plan";
import { Scorer } from "@regraft/completion/repair/ranking/scoring";
import { type Signal, WEIGHTS } from "@regraft/completion/repair/ranking/weights";
import { Revision } from "@regraft/completion/repair/revision";
import { applyChanges, documentOf, parse } from "@regraft/core/document";
import { type Grammar, grammarOf } from "@regraft/core/language";
import { type Random, seededRandom } from "../../test/support/random.ts";
import { json } from "../generated/json.ts";
import { lua } from "../generated/lua.ts";
import { python } from "../generated/python.ts";
import { sql } from "../generated/sql.ts";
import { sameTokens, slipIn } from "./slips.ts";
import { textsOf } from "./sources.ts";

const EXAMPLES = { json: 400, lua: 1500, python: 2000, sql: 2000 };
const LONGEST_TEXT = 8000;
const MOST_CANDIDATES = 60;
const HARMS: readonly Signal[] = ["loss", "invention"];
/** The examples say too little about these, so they keep the values that they were given. */
const FIXED: readonly Signal[] = [
  ...HARMS,
  "closedEarly",
  "joinedBlock",
  "bodyBeforeCode",
  "bodyForComment",
  "loneOpener",
  "columnsMoved",
  "dragsNextLine",
  "wrongBracket",
  "malformed",
  "strayJunk",
  "wrongValue",
  "lostLineBreak",
];
const SIGNALS = Object.keys(WEIGHTS) as Signal[];

type Example = readonly { readonly values: readonly number[]; readonly isRight: boolean }[];

/** Half of the examples are in a single paragraph, since short texts have few habits of their own. */
function exampleOf(grammar: Grammar, file: string, random: Random): Example | undefined {
  const text = random.chance(0.5) ? file : random.pick(file.split(/\n\n+(?=\S)/));
  const original = documentOf(parse(grammar, text));
  const slip = original.diagnostics.length === 0 ? slipIn(grammar, text, random) : undefined;
  const doc = slip && documentOf(parse(grammar, applyChanges(text, [slip])));
  if (!doc || doc.diagnostics.length === 0) return undefined;
  const scorer = new Scorer(doc);
  const [{ candidates }] = plansFor(doc, { budget: 100_000 }, MOST_CANDIDATES);
  const example = candidates.flatMap(({ edits, cost }) => {
    if (cost > 1) return [];
    const isRight = sameTokens(Revision.of(doc).edited(edits).doc, original);
    const edit =
      edits[0].action === "layout" || grammar.data.lexer.layout ? edits[0] : { ...edits[0], line: undefined };
    return scorer.options(null, edit).map(({ signals }) => ({
      values: SIGNALS.map((name) => (HARMS.includes(name) ? 0 : (signals[name] ?? 0))),
      isRight,
    }));
  });
  return example.some(({ isRight }) => isRight) ? example : undefined;
}

function scoresOf(example: Example, weights: readonly number[]): number[] {
  return example.map(({ values }) => values.reduce((sum, value, at) => sum + value * weights[at], 0));
}

/** Gradient ascent, with a step for each weight that shrinks as its gradients add up (AdaGrad). */
function fit(examples: readonly Example[], random: Random): number[] {
  const weights = SIGNALS.map((name) => (FIXED.includes(name) ? WEIGHTS[name] : 0));
  const squares = SIGNALS.map(() => 1);
  for (let step = 0; step < 30 * examples.length; step++) {
    const example = random.pick(examples);
    const scores = scoresOf(example, weights);
    // Several repairs can give the right text. Only the best of them has to win.
    const right = scores.reduce((best, score, at) => (example[at].isRight && !(scores[best] >= score) ? at : best), -1);
    const highest = Math.max(...scores);
    const odds = scores.map((score, at) => (example[at].isRight && at !== right ? 0 : Math.exp(score - highest)));
    const all = odds.reduce((sum, one) => sum + one);
    const pulls = odds.map((one, at) => Number(at === right) - one / all);
    for (const [signal, name] of SIGNALS.entries()) {
      if (FIXED.includes(name)) continue;
      const gradient = example.reduce((sum, { values }, at) => sum + pulls[at] * values[signal], 0);
      squares[signal] += gradient ** 2;
      weights[signal] += (0.5 * gradient) / Math.sqrt(squares[signal]);
    }
  }
  return weights;
}

const random = seededRandom(1);
const examples = Object.entries({ json, lua, python, sql }).map(([name, language]) => {
  const texts = textsOf(name, process.argv[2] ?? ".").filter(({ length }) => length <= LONGEST_TEXT);
  const found: Example[] = [];
  while (found.length < EXAMPLES[name as keyof typeof EXAMPLES]) {
    const example = exampleOf(grammarOf(language), random.pick(texts), random);
    if (example) found.push(example);
  }
  return { name, found };
});
const weights = fit(
  examples.flatMap(({ found }) => found),
  random,
);
for (const { name, found } of examples) {
  const restored = found.filter((example) => {
    const scores = scoresOf(example, weights);
    return example[scores.indexOf(Math.max(...scores))].isRight;
  });
  console.log(`${name}: ${((100 * restored.length) / found.length).toFixed(1)}% of ${found.length} examples restored`);
}
const file = new URL("../../completion/src/repair/ranking/weights.ts", import.meta.url);
const source = readFileSync(file, "utf8").replace(
  /^ {2}(\w+): -?[\d.]+,$/gm,
  (_, name: Signal) => `  ${name}: ${Number(weights[SIGNALS.indexOf(name)].toFixed(2))},`,
);
writeFileSync(file, source);
