// Turns an automaton over code points into one over UTF-16 code units.
//
// A high surrogate leads to a halfway state. There a low surrogate completes the pair, and any other unit goes on
// as after a lone surrogate. No token ends inside a pair: a halfway state accepts only if every pair would too.

import { type Dfa, extendRuns } from "./minimize.ts";
import type { Alphabet } from "./nfa.ts";
import { AFTER_LOW, countUpTo, FIRST_ASTRAL, FIRST_HIGH, FIRST_LOW } from "./sets.ts";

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
  const classAt = (point: number): number => classOfInterval[countUpTo(starts, point) - 1];
  // Units can differ from the one before only at these places.
  const cuts = new Set([FIRST_HIGH, FIRST_LOW, AFTER_LOW]);
  const inner = new Map<number, number[]>();
  for (const [interval, start] of starts.entries()) {
    if (start < FIRST_ASTRAL) cuts.add(start);
    else {
      const high = FIRST_HIGH + Math.floor((start - FIRST_ASTRAL) / BLOCK);
      const low = FIRST_LOW + (start % BLOCK);
      for (const cut of [high, high + 1, low]) cuts.add(cut);
      inner.set(high, [...(inner.get(high) ?? []), low, classOfInterval[interval]]);
    }
  }
  /** Runs of the class of the pair that a high surrogate makes with each low one. */
  const blockOf = (high: number): number[] => {
    const runs = [FIRST_LOW, classAt(FIRST_ASTRAL + (high - FIRST_HIGH) * BLOCK)];
    const rest = inner.get(high) ?? [];
    for (let i = 0; i < rest.length; i += 2) extendRuns(runs, rest[i], rest[i + 1]);
    return runs;
  };

  const units = [...cuts].sort((a, b) => a - b);
  const classOfUnit = new Map<number, number>();
  const examples = [-1];
  const classify = (isMember: (unit: number) => boolean, keyOf: (unit: number) => string): void => {
    const known = new Map<string, number>();
    for (const unit of units.filter(isMember)) {
      const key = `${classAt(unit)} ${keyOf(unit)}`;
      const found = known.get(key) ?? examples.push(unit) - 1;
      known.set(key, found);
      classOfUnit.set(unit, found);
    }
  };
  const isHigh = (unit: number): boolean => unit >= FIRST_HIGH && unit < FIRST_LOW;
  const isLow = (unit: number): boolean => unit >= FIRST_LOW && unit < AFTER_LOW;
  classify(
    (unit) => !isHigh(unit) && !isLow(unit),
    () => "",
  );
  const firstHigh = examples.length;
  classify(isHigh, (high) => blockOf(high).join());
  const firstLow = examples.length;
  const pairRows = examples.slice(firstHigh).map((high) => {
    const block = blockOf(high);
    const row = new Int32Array(BLOCK);
    for (let i = 0; i < block.length; i += 2) row.fill(block[i + 1], block[i] - FIRST_LOW);
    return row;
  });
  classify(isLow, (low) => pairRows.map((row) => row[low - FIRST_LOW]).join());

  const runs: number[] = [];
  for (const unit of units) extendRuns(runs, unit, classOfUnit.get(unit) ?? 0);
  const pairs = pairRows.map((row) => {
    const lows: number[] = [];
    for (let low = firstLow; low < examples.length; low++) extendRuns(lows, low, row[examples[low] - FIRST_LOW]);
    return lows;
  });
  return { runs, alone: [0, ...examples.slice(1).map(classAt)], firstHigh, firstLow, pairs };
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
