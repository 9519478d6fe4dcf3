// Collects statistics from valid texts, and attaches them to a language.
//
// The stored form names its tokens, so it stays usable when the grammar changes: a row with an unknown token is left out.

import type { Language } from "@regraft/core/api";
import { documentOf, parse } from "@regraft/core/document";
import { Grammar, grammarOf } from "@regraft/core/language";
import { Source } from "../writing/source.ts";
import { ANY, Counts, LINE, LONGEST_RUN } from "./counts.ts";
import { Passage, SHAPES } from "./passage.ts";

const VERSION = 1;
const DEFAULT_SIZE = 3000;
/** The share of the rows that goes to gaps. */
const GAP_SHARE = 1 / 6;

/**
 * Counts of how a language is usually written, made by `collectStatistics`. They are plain JSON, and contain none of
 * the names, numbers or strings of the sample texts.
 */
export interface Statistics {
  /** The version of the format. */
  readonly version: number;
  /** The number of valid texts that were counted. */
  readonly texts: number;
  /** The number of tokens and line breaks in those texts. */
  readonly tokens: number;
  /** The token types that `runs` and `gaps` refer to by index. Index 0 is a line break. */
  readonly names: readonly string[];
  /** Each row holds a sequence of one to four tokens, and how often it occurred. */
  readonly runs: readonly (readonly number[])[];
  /**
   * Each row holds two adjacent tokens (-1 means any token), and how often each of six kinds of spacing occurred
   * between them.
   */
  readonly gaps: readonly (readonly number[])[];
}

/** Options of `collectStatistics`. */
export interface StatisticsOptions {
  /** The most rows to keep. The default is 3,000, which is about 15 kB gzipped. */
  readonly size?: number;
}

/**
 * Counts which tokens follow each other in sample texts, and how they are spaced. Pass the result to `withStatistics`.
 * Texts with syntax errors are ignored.
 */
export function collectStatistics(
  language: Language,
  texts: Iterable<string>,
  { size = DEFAULT_SIZE }: StatisticsOptions = {},
): Statistics {
  const grammar = grammarOf(language);
  if (typeof texts === "string" || typeof texts?.[Symbol.iterator] !== "function") {
    throw new TypeError("texts must be an array of strings, or another iterable of them");
  }
  if (!Number.isInteger(size) || size < 1) throw new RangeError(`size must be a whole number from 1, not ${size}`);
  const counts = new Counts(grammar.terminalCount);
  let counted = 0;
  for (const text of texts) {
    const { refusals, rope } = documentOf(parse(grammar, text)).version;
    if (refusals.length > 0) continue;
    counts.add(new Passage(new Source(grammar, rope), 0, rope.tokens + 1));
    counted++;
  }

  const allRuns = counts.runs
    .entries()
    .filter(([run]) => run > 0)
    .sort((a, b) => a[0] - b[0]);
  const gaps = commonest(counts.gapRows(), SHAPES, Math.floor(size * GAP_SHARE));
  const runs = commonest(
    allRuns.map(([run, count]) => [...counts.terminalsOf(run), count]),
    1,
    size - gaps.length,
  );
  return { version: VERSION, texts: counted, tokens: counts.runs.get(0), names: namesOf(grammar), runs, gaps };
}

/** Keeps the order. Of equally common rows the earlier one stays, so no run is kept without its beginning. */
function commonest(rows: readonly number[][], countsInRow: number, most: number): number[][] {
  const weighed = rows.map((row) => ({ row, count: row.slice(-countsInRow).reduce((sum, count) => sum + count) }));
  const kept = new Set(weighed.toSorted((a, b) => b.count - a.count).slice(0, most));
  return weighed.filter((one) => kept.has(one)).map(({ row }) => row);
}

/** A literal is quoted, which keeps it apart from a token of the same name. */
function namesOf({ data }: Grammar): string[] {
  return data.terminals.map(({ name, literal }, terminal) =>
    terminal === LINE ? "" : literal === undefined ? name : `'${literal}'`,
  );
}

/**
 * Returns a version of the language that ranks repairs and completions by the statistics. Documents that were parsed
 * with the old version are not affected, so parse them again.
 */
export function withStatistics(language: Language, statistics: Statistics): Language {
  const grammar = grammarOf(language);
  checkStatistics(statistics);
  const terminals = new Map(namesOf(grammar).map((name, terminal) => [name, grammar.tables.plain[terminal]]));
  const translate = (rows: Statistics["runs"], countsInRow: number): number[][] =>
    rows.flatMap((row) => {
      const tokens = row.slice(0, -countsInRow).map((at) => (at === ANY ? ANY : terminals.get(statistics.names[at])));
      return tokens.every((terminal) => terminal !== undefined) ? [[...tokens, ...row.slice(-countsInRow)]] : [];
    });
  const runs = [[statistics.tokens], ...translate(statistics.runs, 1)];
  const gaps = translate(statistics.gaps, SHAPES);
  return new Grammar({ ...grammar.data, statistics: { runs, gaps } }, [grammar.features], grammar.warnings);
}

function checkStatistics(statistics: Partial<Statistics> | null): void {
  const { version, tokens, names, runs, gaps } = statistics ?? {};
  if (typeof version === "number" && version > VERSION) {
    throw new RangeError(
      `the statistics have version ${version}, and this version of regraft reads up to ${VERSION}: upgrade regraft, or collect them again`,
    );
  }
  const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
  if (version !== VERSION || !isCount(tokens) || ![names, runs, gaps].every(Array.isArray)) {
    throw new TypeError("expected statistics from collectStatistics or `regraft stats`");
  }
  const badRun = runs?.findIndex(
    (row) => !Array.isArray(row) || row.length < 2 || row.length > LONGEST_RUN + 1 || !row.every(isCount),
  );
  const badGap = gaps?.findIndex(
    (row) => !Array.isArray(row) || row.length !== 2 + SHAPES || !row.slice(2).every(isCount),
  );
  if (badRun !== -1) throw new TypeError(`the statistics are damaged at runs[${badRun}]`);
  if (badGap !== -1) throw new TypeError(`the statistics are damaged at gaps[${badGap}]`);
}
