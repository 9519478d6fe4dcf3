// Reads a table of numbers that languages/tools/packed-rows.ts wrote as text which compresses well.
//
// A row may copy its beginning and its end from an earlier row, its base. The other numbers of all rows are dealt in
// turn into one or more streams, so that each stream holds one kind of number, such as the targets of moves.
//
// This runs before the engine has optimised anything, so it keeps to plain loops over typed arrays.

/**
 * How many numbers the table has, four streams about its rows, and the streams of numbers. For each row, `sizes` has
 * twice the count of its own numbers, plus one if it has a base. The next three have the index of each such base, and
 * how many numbers come from its beginning and from its end.
 */
export type PackedRows = readonly [
  total: number,
  sizes: string,
  bases: string,
  heads: string,
  tails: string,
  ...streams: string[],
];

/** A code is any number of high digits and then one low digit. No digit needs an escape in JSON. */
export const DIGITS = { firstLow: 40, lows: 52, firstHigh: 93, highs: 34 } as const;

/** The first character of a stream says what its codes mean. */
export type Coding =
  /** The number itself. */
  | "n"
  /** The difference from the last number, which is negative if the code is odd. */
  | "d"
  /** Odd: a step up from the largest number so far, as when states are numbered in order. Even: twice the "n" code. */
  | "N"
  /** As "N", but an even code is twice the "d" code. */
  | "D";

/** Writes a stream's numbers to every `stride`th place of `into` from `start` on, and returns the next such place. */
function readStream(text: string, into: Int32Array, start: number, stride: number): number {
  const { firstLow, lows, firstHigh, highs } = DIGITS;
  const hasSteps = "ND".includes(text[0]);
  const isRelative = "dD".includes(text[0]);
  let place = start;
  for (let at = 1, { length } = text, high = 0, last = 0, largest = 0; at < length; at++) {
    const digit = text.charCodeAt(at);
    if (digit >= firstHigh) {
      high = high * highs + digit - firstHigh + 1;
      continue;
    }
    let code = digit - firstLow;
    if (high > 0) code += high * lows;
    high = 0;
    if (hasSteps && code & 1) last = largest += (code + 1) >> 1;
    else {
      if (hasSteps) code >>= 1;
      last = isRelative ? last + ((code >> 1) ^ -(code & 1)) : code;
    }
    into[place] = last;
    place += stride;
  }
  return place;
}

function numbersIn(text: string): Int32Array {
  const numbers = new Int32Array(text.length);
  return numbers.subarray(0, readStream(text, numbers, 0, 1));
}

/** Rows are gathered here and copied out at their exact size. An array that grows takes several times the memory. */
const scratch: number[] = [];

/** The rows of a table, end to end in one typed array, which is no work for the garbage collector. */
export class FlatRows {
  readonly count: number;
  readonly numbers: Int32Array;
  /** Where each row starts in `numbers`, and then where the last one ends. */
  readonly starts: Int32Array;

  constructor([total, ...texts]: PackedRows) {
    const [sizes, bases, heads, tails] = texts.splice(0, 4).map(numbersIn);
    const count = sizes.length;
    const numbers = new Int32Array(total);
    const starts = new Int32Array(count + 1);
    // The rows' own numbers are read to the end of the array, and move forward as the copied ones are put between them.
    let own = 0;
    for (let i = 0; i < heads.length; i++) own += heads[i] + tails[i];
    for (const [i, text] of texts.entries()) readStream(text, numbers, own + i, texts.length);
    for (let row = 0, copy = 0, at = 0; row < count; starts[++row] = at) {
      const size = sizes[row] >> 1;
      const hasBase = sizes[row] & 1;
      if (hasBase) {
        const from = starts[bases[copy]];
        numbers.copyWithin(at, from, from + heads[copy]);
        at += heads[copy];
      }
      if (at < own) numbers.copyWithin(at, own, own + size);
      at += size;
      own += size;
      if (hasBase) {
        const to = starts[bases[copy] + 1];
        numbers.copyWithin(at, to - tails[copy], to);
        at += tails[copy++];
      }
    }
    this.count = count;
    this.numbers = numbers;
    this.starts = starts;
  }

  row(index: number): number[] {
    const { numbers, starts } = this;
    const start = starts[index];
    const length = starts[index + 1] - start;
    for (let i = 0; i < length; i++) scratch[i] = numbers[start + i];
    return scratch.slice(0, length);
  }

  all(): number[][] {
    return Array.from({ length: this.count }, (_, index) => this.row(index));
  }
}
