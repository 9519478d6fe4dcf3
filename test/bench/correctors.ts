// The exact correctors by the length of their input, with and without a bound on the distance.

import assert from "node:assert/strict";
import { type CorrectOptions, compileGrammar, correct, type Language, LimitError, parse } from "regraft";
import { lua } from "regraft/languages/lua";
import { type Random, seededRandom } from "../support/random.ts";
import type { Run, Section } from "./benchmark.ts";
import { realTexts } from "./input/corpus.ts";
import { medianTime } from "./measure.ts";

const BRACKETS = 'S = S S | "(" S ")" | "[" S "]" | "(" ")" | "[" "]";';
const ENGINES = ["earley", "cyk", "tropical", undefined] as const;
const NAMES = ENGINES.map((engine) => (engine ? `\`${engine}\`` : "Default"));
const ROUNDS = 5;
const BUDGET_MS = 200;
/** An engine that took this long is not given the next input, which would take it eight times as long. */
const PATIENCE_MS = 600;
const BOUND = 2;

/** For each text, its distance and then each engine's time. */
function race(language: Language, texts: readonly string[], options: CorrectOptions = {}): (number | undefined)[][] {
  const retired = new Set<CorrectOptions["engine"]>();
  for (const engine of ENGINES)
    medianTime(() => correct(language, texts[0], { ...options, engine }), ROUNDS, BUDGET_MS);
  return texts.map((text) => {
    const distances = new Set<number>();
    const times = ENGINES.map((engine) => {
      if (retired.has(engine)) return undefined;
      try {
        const time = medianTime(
          () => distances.add(correct(language, text, { ...options, engine }).distance),
          ROUNDS,
          BUDGET_MS,
        );
        if (time > PATIENCE_MS) retired.add(engine);
        return time;
      } catch (error) {
        if (error instanceof LimitError) return undefined;
        throw error;
      }
    });
    assert.ok(distances.size <= 1, "the engines disagree");
    return [[...distances][0], ...times];
  });
}

/** For each length, the Lua function that is nearest to it in tokens, with two punctuation marks dropped. */
function brokenFunctions(lengths: readonly number[], random: Random): { tokens: number; text: string }[] {
  const functions = [...realTexts("lua", lua, 10_000)]
    .flatMap((text) => parse(lua, text).tree.children)
    .filter(({ type }) => type === "FunctionDeclaration" || type === "LocalFunction")
    .map(({ text }) => {
      const tokens = [];
      for (const cursor = parse(lua, text).tree.cursor(); cursor.next(); )
        if (cursor.node.kind === "token") tokens.push(cursor.node);
      return { text, tokens };
    });
  return lengths.map((length) => {
    const away = ({ tokens }: (typeof functions)[number]): number => Math.abs(tokens.length - BOUND - length);
    const { text, tokens } = functions.reduce((best, each) => (away(each) < away(best) ? each : best));
    const marks = tokens.filter(({ type }) => ["(", ")", ",", "="].includes(type));
    const half = marks.length >> 1;
    const dropped = [random.pick(marks.slice(0, half)), random.pick(marks.slice(half))];
    const broken = dropped.reduce((rest, { from, to }) => `${rest.slice(0, from)} ${rest.slice(to)}`, text);
    return { tokens: tokens.length - dropped.length, text: broken };
  });
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const random = seededRandom(0);
  const lengths = quick ? [25, 50, 100] : [50, 100, 200, 400, 800, 1600];
  const noise = lengths.map((length) => Array.from({ length }, () => random.pick("()[]")).join(""));
  const dense = race(compileGrammar(BRACKETS), noise);
  const functions = brokenFunctions(quick ? [25, 50] : [50, 100, 200, 400], random);
  const [unbounded, bounded] = [undefined, BOUND].map((maxDistance) =>
    race(
      lua,
      functions.map(({ text }) => text),
      { maxDistance },
    ).map((row, i) => [functions[i].tokens, ...row]),
  );
  const columns = ["Tokens", "Distance", ...NAMES];
  return [
    {
      title: "Exact correctors",
      method: `These are the milliseconds for one call of [\`correct\`](correctors.md) with each engine, and with the default choice of engine. Each figure is the
median of ${ROUNDS} calls, or of as many as start within ${BUDGET_MS} ms. "Distance" is the number of token edits needed. A dash means that the engine
rejects the input as too long, or that it was skipped because a shorter input took over ${PATIENCE_MS} ms.`,
      charts: [
        {
          kind: "lines",
          title: "Correcting random brackets",
          unit: "ms",
          scale: "log",
          labelUnit: "tokens",
          labels: lengths,
          series: ENGINES.slice(0, 3).map((name, i) => ({
            name: String(name),
            values: dense.map((row) => row[i + 1]),
          })),
        },
      ],
      tables: [
        {
          caption: `Many errors: random brackets, for \`${BRACKETS}\``,
          columns,
          rows: dense.map((row, i) => [lengths[i], ...row]),
        },
        {
          caption:
            "Few errors: a Lua function from the files of [Opening](#opening), with two punctuation tokens removed.",
          columns,
          rows: unbounded,
        },
        { caption: `The same with \`maxDistance: ${BOUND}\`:`, columns, rows: bounded },
      ],
    },
  ];
}
