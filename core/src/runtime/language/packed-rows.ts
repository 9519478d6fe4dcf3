// Reads a table of numbers that languages/tools/packed-rows.ts wrote as text which compresses well.
//
// A row may copy its beginning and its end from an earlier row, its base. The numbers in between are dealt into streams
// by their distance from the end of the row, so that each stream holds one kind of number, such as the targets of moves.

/**
 * How many rows and numbers the table has, and the streams. For each row, the first stream has twice the count of its own
 * numbers, plus one if it has a base. The next three have the index of that base, and how many numbers come from its
 * beginning and from its end.
 */
export type PackedRows = readonly [rows: number, numbers: number, ...streams: string[]];

/** A code is any number of high digits and then one low digit. No digit needs an escape in JSON. */
export const DIGITS = { firstLow: 40, lows: 52, firstHigh: 93, highs: 34 } as const;
const { firstLow, lows, firstHigh, highs } = DIGITS;

/** The first character of a stream says what its codes mean. `previous` is the stream's last number in the same row. */
export type Coding =
  /** The number itself. */
  | "n"
  /** A signed difference from the stream's last number. */
  | "d"
  /** A signed difference from `previous`. */
  | "p"
  /** Odd: a step up from the largest number so far, as when states are numbered in order. Even: the number itself. */
  | "N"
  /** Odd: as for "N". Even: a step up from `previous`. */
  | "P";

class Stream {
  private readonly coding: Coding;
  private at = 1;
  private last = 0;
  private largest = 0;

  constructor(private readonly text: string) {
    this.coding = text[0] as Coding;
  }

  next(previous: number): number {
    const { text, coding } = this;
    let code = 0;
    let digit = text.charCodeAt(this.at++);
    for (; digit >= firstHigh; digit = text.charCodeAt(this.at++)) code = code * highs + digit - firstHigh + 1;
    code = code * lows + digit - firstLow;
    if (coding === "n") return code;
    if (coding === "p") return previous + ((code >> 1) ^ -(code & 1));
    if (coding === "d") this.last += (code >> 1) ^ -(code & 1);
    else if (code & 1) this.last = this.largest += (code + 1) >> 1;
    else this.last = (code >> 1) + (coding === "P" ? previous : 0);
    return this.last;
  }
}

/** Rows are gathered here and copied out at their exact size. An array that grows takes several times the memory. */
const scratch: number[] = [];

/** The rows of a table, end to end in one typed array, which is no work for the garbage collector. */
export class FlatRows {
  readonly count: number;
  readonly numbers: Int32Array;
  /** Where each row starts in `numbers`, and then where the last one ends. */
  readonly starts: Int32Array;

  constructor([count, total, ...texts]: PackedRows) {
    const [sizes, bases, heads, tails, ...streams] = texts.map((text) => new Stream(text));
    const stride = streams.length;
    const starts = new Int32Array(count + 1);
    const numbers = new Int32Array(total);
    for (let row = 0, at = 0; row < count; starts[++row] = at) {
      const size = sizes.next(0);
      const second = at + stride;
      let baseEnd = 0;
      let tail = 0;
      if (size & 1) {
        const base = bases.next(0);
        const head = heads.next(0);
        numbers.copyWithin(at, starts[base], starts[base] + head);
        at += head;
        baseEnd = starts[base + 1];
        tail = tails.next(0);
      }
      for (let left = (size >> 1) + tail; left > tail; at++) {
        numbers[at] = streams[--left % stride].next(at < second ? 0 : numbers[at - stride]);
      }
      if (tail > 0) numbers.copyWithin(at, baseEnd - tail, baseEnd);
      at += tail;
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
