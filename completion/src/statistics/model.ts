// Probabilities of terminals and of gaps, from the language's statistics and from the text nearby.
//
// Each estimate starts from a less specific one and moves away from it as evidence grows, so none is ever zero.

import { type Grammar, perGrammar } from "@regraft/core/language";
import type { Source } from "../writing/source.ts";
import { ANY, Counts, LONGEST_RUN } from "./counts.ts";
import { Passage } from "./passage.ts";
import { Tally } from "./tally.ts";

/** How many observations the less specific estimate is worth. */
const INERTIA = 4;
const USUAL_SHAPES = [0.4, 0.4, 0.1, 0.045, 0.045, 0.01];
/** Before a comma, a semicolon or a colon. */
const CLINGING_SHAPES = [0.95, 0.04, 0.004, 0.003, 0.002, 0.001];
/** A text of up to this many tokens is read whole, and of a longer one `REACH` on either side of a block. */
const SHORT_TEXT = 4000;
const BLOCK = 256;
const REACH = 256;

interface Shipped {
  readonly counts: Counts;
  /** For each run, how often it went on in one of the runs that were kept. */
  readonly explained: Tally;
}

const shippedFor = /* @__PURE__ */ perGrammar(({ data, terminalCount }): Shipped => {
  const counts = new Counts(terminalCount);
  const explained = new Tally();
  for (const row of data.statistics?.runs ?? []) {
    const [run, count] = [counts.runOf(row.slice(0, -1)), row[row.length - 1]];
    counts.runs.add(run, count);
    const before = Math.floor(run / counts.base);
    if (run > 0) explained.add(before, count);
  }
  for (const [left, right, ...tally] of data.statistics?.gaps ?? []) {
    for (const [shape, count] of tally.entries()) counts.gaps.add(counts.gapOf(left, right, shape), count);
  }
  return { counts, explained };
});

/** The probability of `symbols[at]` after those before it, in the language at large. */
export function usualChance(grammar: Grammar, symbols: readonly number[], at: number): number {
  return chanceBy(shippedFor(grammar), symbols, at);
}

function chanceBy({ counts: { runs, base }, explained }: Shipped, symbols: readonly number[], at: number): number {
  let chance = 1 / base;
  for (let length = 0, before = 0, unit = 1; length < LONGEST_RUN; length++, unit *= base) {
    const total = runs.get(before);
    if (total === 0) break;
    const unexplained = Math.max(0, total - explained.get(before));
    chance = (runs.get(before * base + symbols[at] + 1) + (unexplained + INERTIA) * chance) / (total + INERTIA);
    if (length === at) break;
    before += (symbols[at - length - 1] + 1) * unit;
  }
  return chance;
}

/** The tokens that the model for the token at `index` reads. It is the same for a whole block of tokens. */
export function reachOf(count: number, index: number): [from: number, to: number] {
  if (count <= SHORT_TEXT) return [0, count + 1];
  const block = index - (index % BLOCK);
  return [Math.max(0, block - REACH), Math.min(count + 1, block + BLOCK + REACH)];
}

export class Model {
  readonly passage: Passage;
  private readonly own: Counts;
  private readonly shipped: Shipped;
  private readonly shapes = new Map<number, readonly number[]>();

  constructor(
    private readonly source: Source,
    index: number,
  ) {
    this.passage = new Passage(source, ...reachOf(source.tokens.count, index));
    this.own = new Counts(source.grammar.terminalCount, this.passage.kinds.length);
    this.own.add(this.passage);
    this.shipped = shippedFor(source.grammar);
  }

  usual(symbols: readonly number[], at: number): number {
    return chanceBy(this.shipped, symbols, at);
  }

  /**
   * The same in this text, starting from `usual`. A run is no evidence for itself, so `intact[i]` says how many
   * symbols up to `symbols[i]` stand just so in the text.
   */
  local(symbols: readonly number[], at: number, intact: readonly number[], usual: number): number {
    const { runs, base } = this.own;
    let chance = usual;
    // With statistics of the language, single terminals have nothing to add.
    const shortest = this.shipped.counts.runs.get(0) > 0 ? 1 : 0;
    for (let length = 0, before = 0, unit = 1; length < LONGEST_RUN; length++, unit *= base) {
      const total = runs.get(before) - Number(length > 0 && intact[at - 1] >= length);
      if (total <= 0) break;
      const count = runs.get(before * base + symbols[at] + 1) - Number(intact[at] > length);
      if (length >= shortest) chance = (Math.max(0, count) + INERTIA * chance) / (total + INERTIA);
      if (length === at) break;
      before += (symbols[at - length - 1] + 1) * unit;
    }
    return chance;
  }

  /** The probability of each shape of the gap between two terminals. One gap of the shape `except` does not count. */
  shapesBetween(left: number, right: number, except = -1): readonly number[] {
    const key = this.own.gapOf(left, right, 0) * 2 + except + 1;
    let chances = this.shapes.get(key);
    if (chances) return chances;
    const refine = (prior: readonly number[], first: number, second: number): readonly number[] => {
      const gap = this.own.gapOf(first, second, 0);
      return blend(blend(prior, this.shipped.counts.gaps, gap), this.own.gaps, gap, except);
    };
    const clings = /^[,;:]$/.test(this.source.grammar.data.terminals[right].literal ?? "");
    const [after, before] = [
      refine(USUAL_SHAPES, left, ANY),
      refine(clings ? CLINGING_SHAPES : USUAL_SHAPES, ANY, right),
    ];
    const both = USUAL_SHAPES.map((usual, shape) => (after[shape] * before[shape]) / usual);
    const total = both.reduce((sum, chance) => sum + chance, 0);
    chances = refine(
      both.map((chance) => chance / total),
      left,
      right,
    );
    this.shapes.set(key, chances);
    return chances;
  }
}

function blend(prior: readonly number[], gaps: Tally, gap: number, except = -1): readonly number[] {
  const counts: number[] = [];
  let total = INERTIA;
  for (let shape = 0; shape < prior.length; shape++) {
    const count = Math.max(0, gaps.get(gap + shape) - Number(shape === except));
    counts.push(count + INERTIA * prior[shape]);
    total += count;
  }
  for (let shape = 0; shape < prior.length; shape++) counts[shape] /= total;
  return counts;
}
