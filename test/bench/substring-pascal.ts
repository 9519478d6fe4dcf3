// The two measurements of Rekers and Koorn, section 6, on the Pascal grammar of antlr/grammars-v4.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import type { Context, Grammar } from "@regraft/core/language";
import { END } from "@regraft/core/language";
import { buildSync } from "esbuild";
import { seededRandom } from "../support/random.ts";
import type { Run, Section, Table } from "./benchmark.ts";
import { GRAMMARS_CREDIT, importedGrammar } from "./input/imported.ts";
import { median, timeOf } from "./measure.ts";

const FRAGMENT_TOKENS = 100;
const TOKENS_IN_A_TIMING = 5000;

type Core = typeof import("./input/recognizing.ts");
type Subject = Core & { readonly grammar: Grammar };

/** Bundled, because tsx gives every closure a name as it is made, which more than doubles these times. */
function loadCore(): Promise<Core> {
  const entryPoints = [fileURLToPath(new URL("input/recognizing.ts", import.meta.url))];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: "esm", write: false }).outputFiles;
  return import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
}

/** What the recognizer needs for these tokens, which it must accept. */
function cost(
  { grammar, recognizerOf }: Subject,
  start: Context,
  kinds: readonly number[],
): { microseconds: number; steps: number } {
  const recognizer = recognizerOf(grammar);
  const recognize = (): Context => kinds.reduce((context, kind) => recognizer.advance(context, kind), start);
  const before = recognizer.steps;
  assert.ok(recognize().length > 0);
  const steps = recognizer.steps - before;
  const rounds = Math.ceil(TOKENS_IN_A_TIMING / kinds.length);
  const timing = (): number =>
    timeOf(() => {
      for (let round = 0; round < rounds; round++) recognize();
    });
  return { microseconds: (1000 * median([timing(), timing(), timing()])) / rounds, steps };
}

function overhead(subject: Subject, programs: readonly number[][], cuts: number): Table {
  const random = seededRandom(1);
  const rows = programs.map((kinds) => {
    const whole = cost(subject, subject.AT_START, [...kinds, END]);
    const suffixes = Array.from({ length: cuts }, () => {
      const suffix = [...kinds.slice(1 + random.below(kinds.length >> 1)), END];
      const { microseconds, steps } = cost(subject, subject.ANYWHERE, suffix);
      return { microseconds: microseconds / suffix.length, steps: steps / suffix.length };
    });
    const ordinary = whole.microseconds / (kinds.length + 1);
    const substring = median(suffixes.map(({ microseconds }) => microseconds));
    const steps = median(suffixes.map((suffix) => suffix.steps)) / (whole.steps / (kinds.length + 1));
    return [kinds.length, ordinary, substring, substring / ordinary, steps];
  });
  return {
    caption: `Whole programs, beside the same programs with up to half of their beginning cut off (median of ${cuts} random cuts). Here a ratio is the substring parse divided by the ordinary one.`,
    columns: ["Tokens", "Ordinary, µs per token", "Substring, µs per token", "Ratio of times", "Ratio of steps"],
    rows,
  };
}

function byFirstToken(subject: Subject, programs: readonly number[][], samples: number): Table {
  const { grammar } = subject;
  const random = seededRandom(2);
  const fragments = new Map<number, number[][]>();
  for (const kinds of programs) {
    for (let at = 0; at + FRAGMENT_TOKENS <= kinds.length; at++) {
      if (!fragments.has(kinds[at])) fragments.set(kinds[at], []);
      fragments.get(kinds[at])?.push(kinds.slice(at, at + FRAGMENT_TOKENS));
    }
  }
  const commonest = [...fragments].sort(([, a], [, b]) => b.length - a.length).slice(0, 14);
  const rows = commonest.map(([kind, all]) => {
    const costs = Array.from({ length: samples }, () => cost(subject, subject.ANYWHERE, random.pick(all)));
    const { literal, name } = grammar.data.terminals[kind];
    const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / samples;
    const figures = [mean(costs.map(({ microseconds }) => microseconds)), mean(costs.map(({ steps }) => steps))];
    return [literal ? `\`${literal}\`` : name, grammar.tables.statesAfter(kind).length, ...figures] as const;
  });
  return {
    caption: `Fragments of ${FRAGMENT_TOKENS} tokens, for the commonest first tokens (mean of ${samples} each).`,
    columns: ["First token", "States that it leads to", "µs", "Steps"],
    rows: rows.sort((a, b) => b[3] - a[3]),
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const { sources, start, examples } = importedGrammar("pascal");
  const core = await loadCore();
  const grammar = core.grammarOf(core.compileAntlr(sources, { start }));
  const subject = { ...core, grammar };
  const programs = examples
    .map((text) => core.tokenize(grammar, text).map(({ kind }) => kind))
    .sort((a, b) => a.length - b.length);
  // Warms up the code and the tables.
  overhead(subject, programs, 2);
  const spread = programs.filter((_, index) => (programs.length - 1 - index) % 3 === 0);
  return [
    {
      title: "Substring parsing",
      method: `A substring parser recognises a piece from the middle of a program. This section repeats the two measurements in section 6 of
Rekers and Koorn's paper on substring parsing, with the Pascal grammar and examples of ${GRAMMARS_CREDIT}. As in the paper, lexing is
left out and no tree is built. The same recognizer runs in both cases: an ordinary parse starts at the beginning of a program, and a
substring parse starts in every state that its first token can lead to. A step is one node or link of the graph-structured stack.`,
      tables: [overhead(subject, spread, quick ? 3 : 31), byFirstToken(subject, programs, quick ? 3 : 60)],
    },
  ];
}
