// The first pass: mends one error after another, each with the fewest edits that get past it.
//
// Invariant: the time is linear in the text. Each edit adds a little to the budget; as that runs low, fewer edits are
// tried, nearer to the error, and with none left a word that does not fit is deleted.

import { closings } from "./closing.ts";
import type { Conflicts } from "./conflicts.ts";
import { type Machine, type Outcome, onNewLine, without } from "./machine.ts";
import type { Ranking } from "./ranking.ts";
import { sitesBetween, wordsBetween } from "./sites.ts";
import { leastCost, type Thread } from "./threads.ts";

/** Threads at a position just past an error, and how far they get from there. */
interface Mended {
  readonly threads: readonly Thread[];
  readonly at: number;
  readonly ahead: Outcome;
}

/** How many tokens before an error are edited, by the number of edits. For one, its conflict decides if it has one. */
const LOOK_BACK = [0, 64, 8, 3];
const HURRIED_LOOK_BACK = 1;
/** Edits have mended an error when this many more tokens are accepted. */
const CLEARANCE = 3;
/** After this many tokens, only the best threads go on. */
const TRIAL = 12;
const MOST_THREADS = 48;
const MOST_HURRIED_THREADS = 2;
const MOST_CLOSERS = 32;
const STEPS_FOR_AN_EDIT = 1500;

export class Greedy {
  /** Whether candidates were left out that cost no more than those kept. */
  hasSkipped = false;

  constructor(
    private readonly machine: Machine,
    private readonly conflicts: Conflicts,
    private readonly ranking: Ranking,
    private readonly budget: number,
    /** The position to reach. */
    private readonly to: number,
  ) {}

  /** The threads that get there. None if the text so far cannot be completed. */
  run(start: Thread, from: number): readonly Thread[] {
    const { machine, budget } = this;
    let mended = this.lookAhead([start], from, MOST_THREADS);
    const deadline = machine.steps + budget;
    while (mended.ahead.threads.length === 0) {
      const error = mended.ahead.stop;
      const left = deadline + Math.min(error - from, leastCost(mended.threads) + 1) * STEPS_FOR_AN_EDIT - machine.steps;
      const isHurried = left < Math.max(budget / 8, 8 * STEPS_FOR_AN_EDIT);
      const next = this.mend(mended, isHurried ? left : left / 2, isHurried) ?? this.force(mended);
      if (!next) return [];
      mended = next;
    }
    return mended.ahead.threads;
  }

  private lookAhead(threads: readonly Thread[], at: number, most: number): Mended {
    const { machine, to } = this;
    if (threads.length <= most) return { threads, at, ahead: machine.glide(threads, at, to) };
    const end = Math.min(to, machine.positionFrom(at + TRIAL));
    const trial = machine.glide(threads, at, end);
    if (trial.threads.length === 0 || end === to) return { threads, at, ahead: trial };
    const best = this.prune(trial.threads, most);
    const ahead = machine.glide(best, end, to);
    return ahead.stop - end < LOOK_BACK[2] ? { threads, at, ahead } : { threads: best, at: end, ahead };
  }

  private prune(threads: readonly Thread[], most: number): readonly Thread[] {
    this.hasSkipped ||= threads.length > most;
    return this.ranking.bestThreads(threads, most);
  }

  /** Gets past the next error with one, two or three more edits, if that can be done in so many `steps`. */
  private mend({ threads: start, at: from, ahead }: Mended, steps: number, isHurried: boolean): Mended | null {
    const { machine } = this;
    const { source } = machine;
    const error = ahead.stop;
    const deadline = machine.steps + steps;
    if (steps <= 0) return null;
    const conflict = isHurried ? null : this.conflicts.at(error, machine.floorAt(from));
    this.hasSkipped ||= !conflict;
    const first = conflict?.first ?? error - (isHurried ? HURRIED_LOOK_BACK : LOOK_BACK[1]);
    const near = Math.max(from, machine.positionFrom(isHurried ? first : Math.min(first, error - LOOK_BACK[2])));
    const most = isHurried ? MOST_HURRIED_THREADS : MOST_THREADS;
    const arrived = machine.glide(start, from, near).threads;
    const threads = this.prune(
      arrived.length > most ? arrived.filter((one) => machine.glide([one], near, error).threads.length > 0) : arrived,
      most,
    );
    const base = leastCost(machine.glide(threads, near, error).threads);

    let mended: Mended | null = null;
    let last = Math.max(error, conflict?.last ?? 0);
    for (let extra = 1; extra < LOOK_BACK.length && !(isHurried && (mended || extra > 2)); extra++) {
      const back = isHurried ? 0 : LOOK_BACK[extra];
      const sites = extra === 1 ? sitesBetween(source, first, last) : wordsBetween(source, error - back, last);
      const at = Math.min(this.to, machine.after(last));
      const passed = machine.sweep(threads, near, at, sites, () => base + extra, deadline);
      if (!passed) break;
      if (passed.length === 0) continue;
      const next = this.lookAhead(passed, at, most);
      if (mended && next.ahead.stop <= mended.ahead.stop) continue;
      mended = next;
      if (this.isClear(next, last)) break;
      last = next.ahead.stop;
    }
    return mended;
  }

  private isClear({ ahead }: Mended, error: number): boolean {
    return ahead.threads.length > 0 || ahead.stop > error + CLEARANCE;
  }

  /** Gets past the next error at any cost: by closing constructs until its word fits, or by deleting that. */
  private force({ threads, at: from, ahead }: Mended): Mended | null {
    const { machine } = this;
    const error = ahead.stop;
    const at = machine.after(error);
    const isEnd = error === machine.count;
    const best = this.ranking.bestThreads(machine.glide(threads, from, error).threads, isEnd ? MOST_THREADS : 1);
    this.hasSkipped = true;
    let closed: Mended | null = null;
    for (const thread of best) {
      const limit = closed ? leastCost(closed.threads) : isEnd ? Infinity : thread.cost + MOST_CLOSERS;
      for (const closing of closings(machine, thread, error)) {
        if (closing.cost >= limit) break;
        const next = this.lookAhead(machine.step([closing], error), at, MOST_THREADS);
        if (next.threads.length === 0 || !this.isClear(next, error)) continue;
        closed = next;
        break;
      }
      // Closing a deep stack takes long, and the threads differ only near its top.
      if (closed && leastCost(closed.threads) > thread.cost + MOST_CLOSERS) break;
    }
    if (closed || isEnd) return closed;
    const indentation = machine.indenter?.breakBefore(error);
    const onLine = indentation === undefined ? best[0] : onNewLine(best[0], indentation);
    return this.lookAhead([without(onLine, error, machine.source.tokens.kind(error))], at, 1);
  }
}
