// Reads a table of numbers that languages/tools/packed-rows.ts wrote as text which compresses well.
//
// A row may copy its beginning and its end from an earlier row, its base. The numbers in between are dealt into streams
// by their distance from the end of the row, so that each stream holds one kind of number, such as the targets of moves.

/**
 * The streams. The first has, for each row, twice the count of its own numbers, plus one if it has a base. For those
 * with a base, the next three have its index, and how many numbers come from its beginning and from its end.
 */
export type PackedRows = readonly string[];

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

  get isDone(): boolean {
    return this.at === this.text.length;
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

export function unpackRows(packed: PackedRows): number[][] {
  const [sizes, bases, heads, tails, ...streams] = packed.map((text) => new Stream(text));
  const stride = streams.length;
  const rows: number[][] = [];
  // Each row is copied out at its exact size. Arrays that grow take several times the memory, and time to collect.
  const row: number[] = [];
  while (!sizes.isDone) {
    const size = sizes.next(0);
    const base = size & 1 ? rows[bases.next(0)] : row;
    const head = size & 1 ? heads.next(0) : 0;
    let tail = size & 1 ? tails.next(0) : 0;
    let at = 0;
    for (; at < head; at++) row[at] = base[at];
    for (let left = (size >> 1) + tail; left > tail; at++) {
      row[at] = streams[--left % stride].next(at < stride ? 0 : row[at - stride]);
    }
    for (; tail > 0; tail--) row[at++] = base[base.length - tail];
    rows.push(row.slice(0, at));
  }
  return rows;
}
