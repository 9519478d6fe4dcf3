// The flat tables for a grammar whose tokens depend on the tokens and the gap before them.
//
// A place is `context * GAPS + gap`, as in `LexerState.context`.
// next[place * terminalCount + terminal]  the place right after that token
// starts[mode * placeCount + place]       the DFA's start state

import { type Contexts, GAPS, GLUED, NEWLINE, SPACED } from "../language/language-data.ts";

export class ContextTable {
  readonly placeCount: number;
  readonly next: Uint16Array;
  readonly starts: Int32Array;

  constructor({ moves, starts }: Contexts, terminalCount: number, rowWidth: number) {
    this.placeCount = moves.length * GAPS;
    this.starts = Int32Array.from(starts, (state) => state * rowWidth);
    this.next = new Uint16Array(this.placeCount * terminalCount);
    for (let place = 0; place < this.placeCount; place++) {
      const row = moves[Math.floor(place / GAPS)];
      const first = place * terminalCount;
      this.next.fill(row[0] * GAPS + GLUED, first, first + terminalCount);
      for (let i = 1; i < row.length; i += 2) this.next[first + row[i]] = row[i + 1] * GAPS + GLUED;
    }
  }
}

/** The place after the skipped text `from..to`. */
export function placeAfterSkip(place: number, text: string, from: number, to: number): number {
  const gap = place % GAPS;
  if (gap === NEWLINE) return place;
  for (let pos = from; pos < to; pos++) {
    const unit = text.charCodeAt(pos);
    if (unit === 10 || unit === 13 || (unit | 1) === 0x2029) return place - gap + NEWLINE;
  }
  return place - gap + SPACED;
}
