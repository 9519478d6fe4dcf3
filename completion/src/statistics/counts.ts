// How often runs of terminals occur, and how the gaps between two terminals are shaped.
//
// A run is a number: its terminals, each plus one, are the digits, and the latest is the lowest.

import { END } from "@regraft/core/runtime/language-data";
import { LEVEL, type Passage, SHAPES } from "./passage.ts";

export const LONGEST_RUN = 4;
/** In a run, a line break counts as this terminal. So do both ends of the text. */
export const LINE = END;
/** On one side of a gap, it stands for every terminal. */
export const ANY = -1;

export class Counts {
  /** Run 0 is the empty one. */
  readonly runs = new Map<number, number>();
  /** For each pair of sides, the number of gaps of each shape. */
  readonly gaps = new Map<number, number[]>();
  readonly base: number;

  constructor(terminalCount: number) {
    this.base = terminalCount + 1;
  }

  add({ kinds, shapes }: Passage): void {
    const symbols: number[] = [];
    for (let at = 0; at < kinds.length; at++) {
      if (shapes[at] >= LEVEL) symbols.push(LINE);
      if (kinds[at] !== END) symbols.push(kinds[at]);
      if (at === 0) continue;
      this.tally(kinds[at - 1], kinds[at])[shapes[at]]++;
      this.tally(kinds[at - 1], ANY)[shapes[at]]++;
      this.tally(ANY, kinds[at])[shapes[at]]++;
    }
    const { runs, base } = this;
    runs.set(0, (runs.get(0) ?? 0) + symbols.length);
    for (let end = 0; end < symbols.length; end++) {
      for (let at = end, run = 0, unit = 1; at >= 0 && at > end - LONGEST_RUN; at--, unit *= base) {
        run += (symbols[at] + 1) * unit;
        runs.set(run, (runs.get(run) ?? 0) + 1);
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

  pairOf(left: number, right: number): number {
    return (left + 1) * this.base + right + 1;
  }

  sidesOf(pair: number): [left: number, right: number] {
    return [Math.floor(pair / this.base) - 1, (pair % this.base) - 1];
  }

  /** The counts for a pair of sides, to be added to. */
  tally(left: number, right: number): number[] {
    const pair = this.pairOf(left, right);
    let tally = this.gaps.get(pair);
    if (!tally) {
      tally = new Array<number>(SHAPES).fill(0);
      this.gaps.set(pair, tally);
    }
    return tally;
  }
}
