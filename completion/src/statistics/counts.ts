// How often runs of terminals occur, and how the gaps between two terminals are shaped.
//
// A run is a number: its terminals, each plus one, are the digits, and the latest is the lowest.

import { END } from "@regraft/core/language";
import { LEVEL, type Passage, SHAPES } from "./passage.ts";
import { Tally } from "./tally.ts";

export const LONGEST_RUN = 4;
/** In a run, a line break counts as this terminal. So do both ends of the text. */
export const LINE = END;
/** On one side of a gap, it stands for every terminal. */
export const ANY = -1;

export class Counts {
  /** Run 0 is the empty one. */
  readonly runs: Tally;
  /** Keyed by `gapOf`. */
  readonly gaps: Tally;
  readonly base: number;

  constructor(terminalCount: number, expectedWords = 0) {
    this.base = terminalCount + 1;
    this.runs = new Tally(expectedWords);
    this.gaps = new Tally(expectedWords / 4);
  }

  add({ kinds, shapes }: Passage): void {
    const symbols: number[] = [];
    for (let at = 0; at < kinds.length; at++) {
      if (shapes[at] >= LEVEL) symbols.push(LINE);
      if (kinds[at] !== END) symbols.push(kinds[at]);
      if (at === 0) continue;
      this.gaps.add(this.gapOf(kinds[at - 1], kinds[at], shapes[at]));
      this.gaps.add(this.gapOf(kinds[at - 1], ANY, shapes[at]));
      this.gaps.add(this.gapOf(ANY, kinds[at], shapes[at]));
    }
    const { runs, base } = this;
    runs.add(0, symbols.length);
    for (let end = 0; end < symbols.length; end++) {
      for (let at = end, run = 0, unit = 1; at >= 0 && at > end - LONGEST_RUN; at--, unit *= base) {
        run += (symbols[at] + 1) * unit;
        runs.add(run);
      }
    }
  }

  runOf(terminals: readonly number[]): number {
    return terminals.reduce((run, terminal) => run * this.base + terminal + 1, 0);
  }

  terminalsOf(run: number): number[] {
    const terminals: number[] = [];
    for (let rest = run; rest > 0; rest = Math.floor(rest / this.base)) terminals.unshift((rest % this.base) - 1);
    return terminals;
  }

  gapOf(left: number, right: number, shape: number): number {
    return ((left + 1) * this.base + right + 1) * SHAPES + shape;
  }

  /** For each pair of sides: those, and how often their gap had each shape. */
  gapRows(): number[][] {
    const pairs = new Set(this.gaps.entries().map(([gap]) => Math.floor(gap / SHAPES)));
    return [...pairs]
      .sort((a, b) => a - b)
      .map((pair) => [
        Math.floor(pair / this.base) - 1,
        (pair % this.base) - 1,
        ...Array.from({ length: SHAPES }, (_, shape) => this.gaps.get(pair * SHAPES + shape)),
      ]);
  }
}
