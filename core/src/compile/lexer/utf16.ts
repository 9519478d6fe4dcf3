// Turns an automaton over code points into one over UTF-16 code units.
//
// A high surrogate leads to a halfway state. There a low surrogate completes the pair, and any other unit goes on
// as after a lone surrogate. No token ends inside a pair: a halfway state accepts only if every pair would too.

import { type Dfa, extendRuns } from "./minimize.ts";
import type { Alphabet } from "./nfa.ts";
import { AFTER_LOW, FIRST_ASTRAL, FIRST_HIGH, FIRST_LOW } from "./sets.ts";

const BLOCK = FIRST_LOW - FIRST_HIGH;

/** Like `Dfa`, with a next state for each class of the alphabet. */
export interface PointDfa extends Omit<Dfa, "moves"> {
  readonly rows: readonly Int32Array[];
}

/** Classes of code units: the end of the text, then ordinary units, high surrogates and low surrogates. */
export interface UnitClasses {
  readonly runs: readonly number[];
  /** For each class, the alphabet's class of such a unit on its own. */
  readonly alone: readonly number[];
  readonly firstHigh: number;
  readonly firstLow: number;
  /** For each class of high surrogates, runs of the alphabet's class of its pair with each class of low ones. */
  readonly pairs: readonly (readonly number[])[];
}

export function unitClasses({ starts, classOfInterval }: Alphabet): UnitClasses {
  const classOfPoint = new Int32Array(FIRST_ASTRAL);
  const blocks: number[][] = Array.from({ length: BLOCK }, () => []);
  starts.forEach((start, interval) => {
    const end = starts[interval + 1] ?? FIRST_ASTRAL + BLOCK * BLOCK;
    classOfPoint.fill(classOfInterval[interval], start, end);
    for (let at = Math.max(start - FIRST_ASTRAL, 0); at < end - FIRST_ASTRAL; at += BLOCK - (at % BLOCK)) {
      extendRuns(blocks[Math.floor(at / BLOCK)], at % BLOCK, classOfInterval[interval]);
    }
  });

  const classOfUnit = new Int32Array(FIRST_ASTRAL);
  const examples: number[] = [-1];
  const classify = (from: number, to: number, keyOf: (unit: number) => string | number, known = new Map()): void => {
    for (let unit = from; unit < to; unit++) {
      const key = keyOf(unit);
      if (!known.has(key)) known.set(key, examples.push(unit) - 1);
      classOfUnit[unit] = known.get(key);
    }
  };
  const ordinary = new Map<number, number>();
  classify(0, FIRST_HIGH, (unit) => classOfPoint[unit], ordinary);
  classify(AFTER_LOW, FIRST_ASTRAL, (unit) => classOfPoint[unit], ordinary);
  const firstHigh = examples.length;
  classify(FIRST_HIGH, FIRST_LOW, (unit) => `${classOfPoint[unit]} ${blocks[unit - FIRST_HIGH]}`);
  const firstLow = examples.length;
  const pairRows = examples.slice(firstHigh).map((high) => {
    const block = blocks[high - FIRST_HIGH];
    const row = new Int32Array(BLOCK);
    for (let i = 0; i < block.length; i += 2) row.fill(block[i + 1], block[i], block[i + 2]);
    return row;
  });
  classify(FIRST_LOW, AFTER_LOW, (unit) => `${classOfPoint[unit]} ${pairRows.map((row) => row[unit - FIRST_LOW])}`);

  const runs: number[] = [];
  for (let unit = 0; unit < FIRST_ASTRAL; unit++) extendRuns(runs, unit, classOfUnit[unit]);
  const pairs = pairRows.map((row) => {
    const lows: number[] = [];
    for (let low = firstLow; low < examples.length; low++) extendRuns(lows, low, row[examples[low] - FIRST_LOW]);
    return lows;
  });
  return { runs, alone: examples.map((unit) => classOfPoint[unit] ?? 0), firstHigh, firstLow, pairs };
}

/** Null if it takes more than `maxStates`. */
export function overCodeUnits(dfa: PointDfa, classes: UnitClasses, maxStates: number): Dfa | null {
  const { alone, firstHigh, firstLow, pairs } = classes;
  const accepts = [...dfa.accepts];
  const halfways: { lone: number; lows: readonly number[] }[] = [];
  const halfwayOfKey = new Map<string, number>([[`0 ${firstLow},0`, 0]]);
  const halfway = (row: Int32Array, high: number): number => {
    const lone = row[alone[high]];
    const pair = pairs[high - firstHigh];
    const lows: number[] = [];
    for (let i = 0; i < pair.length; i += 2) extendRuns(lows, pair[i], row[pair[i + 1]]);
    const key = `${lone} ${lows}`;
    let state = halfwayOfKey.get(key);
    if (state === undefined) {
      const pairsAccept = lows.every((target, i) => i % 2 === 0 || dfa.accepts[target] >= 0);
      state = accepts.push(pairsAccept ? dfa.accepts[lone] : -1) - 1;
      halfwayOfKey.set(key, state);
      halfways.push({ lone, lows });
    }
    return state;
  };

  // Most states treat all surrogates as some other state does, such as those of keywords beside a name.
  const wide = [
    ...new Set([...alone.slice(firstHigh), ...pairs.flatMap((pair) => pair.filter((_, i) => i % 2 === 1))]),
  ];
  const surrogateMoves = new Map<string, number[]>();
  const moves: number[][] = [];
  for (const row of dfa.rows) {
    const runs: number[] = [];
    for (let unit = 0; unit < firstHigh; unit++) extendRuns(runs, unit, row[alone[unit]]);
    const key = wide.map((point) => row[point]).join();
    const rest =
      surrogateMoves.get(key) ??
      alone.slice(firstHigh).map((point, i) => (firstHigh + i < firstLow ? halfway(row, firstHigh + i) : row[point]));
    surrogateMoves.set(key, rest);
    for (let i = 0; i < rest.length; i++) extendRuns(runs, firstHigh + i, rest[i]);
    moves.push(runs);
    if (accepts.length > maxStates) return null;
  }
  for (const { lone, lows } of halfways) {
    const runs = moves[lone].filter((_, i) => moves[lone][i & ~1] < firstLow);
    for (let i = 0; i < lows.length; i += 2) extendRuns(runs, lows[i], lows[i + 1]);
    moves.push(runs);
  }
  return { accepts, moves, starts: dfa.starts };
}
