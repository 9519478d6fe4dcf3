// Writes a table of numbers in the form that core/src/runtime/language/packed-rows.ts describes and reads.
// Where the form leaves a choice, each option is tried, and the one that compresses best is kept.

import { gzipSync } from "node:zlib";
import { type Coding, DIGITS, type PackedRows } from "@regraft/core/language";

type Row = readonly number[];

/** A row starts with the first `head` numbers of the row `base`, and ends with its last `tail`. */
interface Copy {
  readonly base: number;
  readonly head: number;
  readonly tail: number;
}

/** How many streams to try: for plain lists, for pairs, and for the two tables of the statistics. */
const STRIDES = [1, 2, 5, 8];
/** Naming a base costs about as much as this many numbers. */
const COST_OF_A_BASE = 4;
/** A base that is named again compresses better, by about this many numbers. */
const REUSE_BONUS = 3;

const signed = (difference: number): number => (difference < 0 ? -2 * difference - 1 : 2 * difference);
const stepOr = (number: number, largest: number, code: number): number =>
  number > largest ? 2 * (number - largest) - 1 : 2 * code;

/** A negative result means that the coding cannot express the number. */
const CODINGS: Record<Coding, (number: number, last: number, largest: number) => number> = {
  n: (number) => number,
  d: (number, last) => signed(number - last),
  N: (number, _, largest) => stepOr(number, largest, number),
  D: (number, last, largest) => stepOr(number, largest, signed(number - last)),
};

/** The numbers must be whole, and below 2 ** 28 in size. */
export function packRows(rows: readonly Row[]): PackedRows {
  const strides = STRIDES.filter((stride) => rows.every(({ length }) => length % stride === 0));
  const choices = [[], copiesFromRowBefore(rows), copiesFromAnyRow(rows)];
  return smallest(choices.flatMap((copies) => strides.map((stride) => packWith(rows, copies, stride))));
}

/** Suits a sorted table. */
function copiesFromRowBefore(rows: readonly Row[]): (Copy | null)[] {
  return rows.map((row, i) => {
    const head = i > 0 ? commonHead(row, rows[i - 1]) : 0;
    return head > 0 ? { base: i - 1, head, tail: 0 } : null;
  });
}

/** Suits rows that vary a few patterns: a lexer's states inside keywords differ in one move from the state for names. */
function copiesFromAnyRow(rows: readonly Row[]): (Copy | null)[] {
  const bonuses = new Uint8Array(rows.length);
  return rows.map((row, i) => {
    let best: Copy | null = null;
    let bestScore = 0;
    for (let base = i - 1; base >= 0 && row.length > COST_OF_A_BASE; base--) {
      const other = rows[base];
      const head = commonHead(row, other);
      const most = Math.min(row.length, other.length) - head;
      let tail = 0;
      while (tail < most && row[row.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
      const score = head + tail + bonuses[base];
      if (head + tail > COST_OF_A_BASE && score > bestScore) [best, bestScore] = [{ base, head, tail }, score];
    }
    if (best) bonuses[best.base] = REUSE_BONUS;
    return best;
  });
}

function commonHead(a: Row, b: Row): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function packWith(rows: readonly Row[], possible: readonly (Copy | null)[], stride: number): PackedRows {
  const sizes: number[] = [];
  const copies: Copy[] = [];
  const streams = Array.from({ length: stride }, (): number[] => []);
  // Only whole turns are copied, so that each column stays in its stream.
  const whole = (count = 0): number => count - (count % stride);
  for (const [i, row] of rows.entries()) {
    const [head, tail] = [whole(possible[i]?.head), whole(possible[i]?.tail)];
    const hasBase = head + tail > 0;
    if (hasBase) copies.push({ base: possible[i]?.base ?? 0, head, tail });
    sizes.push(2 * (row.length - head - tail) + Number(hasBase));
    for (let at = head; at < row.length - tail; at++) streams[at % stride].push(row[at]);
  }
  const field = (name: keyof Copy): string => packStream(copies.map((copy) => copy[name]));
  const total = rows.reduce((sum, { length }) => sum + length, 0);
  return [total, packStream(sizes), field("base"), field("head"), field("tail"), ...streams.map(packStream)];
}

function packStream(numbers: readonly number[]): string {
  const options = Object.entries(CODINGS).flatMap(([coding, encode]) => {
    let [last, largest] = [0, 0];
    const codes = numbers.map((number) => {
      const code = encode(number, last, largest);
      last = number;
      largest = Math.max(largest, number);
      return code;
    });
    return codes.every((code) => code >= 0) ? coding + codes.map(spell).join("") : [];
  });
  return smallest(options);
}

function spell(code: number): string {
  const { firstLow, lows, firstHigh, highs } = DIGITS;
  let text = String.fromCharCode(firstLow + (code % lows));
  for (let rest = Math.floor(code / lows); rest > 0; rest = Math.floor((rest - 1) / highs)) {
    text = String.fromCharCode(firstHigh + ((rest - 1) % highs)) + text;
  }
  return text;
}

function smallest<T>(options: readonly T[]): T {
  const sizes = options.map((option) => gzipSync(JSON.stringify(option)).length);
  return options[sizes.indexOf(Math.min(...sizes))];
}
