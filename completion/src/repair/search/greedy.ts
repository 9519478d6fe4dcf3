// The first pass: mends one error after another, each with the fewest edits that get past it.
//
// Invariant: the time is linear in the text. Each edit adds a little to the budget. Once that runs low, a single thread
// goes on, and tries edits right at each error: first with the terminals that helped lately, since errors that come
// by the thousand are mostly of a few kinds.

import { LimitError } from "@regraft/core/api";
import { AT_START, END, recognizerOf } from "@regraft/core/language";
import type { Ranking } from "../ranking/ranking.ts";
import { discards } from "../ranking/slips.ts";
import { closers, closings } from "./closing.ts";
import { afterDeleting, onNewLine, tryEditsAt } from "./edits.ts";
import type { InvalidSpans } from "./invalid-spans.ts";
import type { Simulator } from "./simulator.ts";
import { sitesBetween, wordsBetween } from "./sites.ts";
import { type Outcome, readUnedited, sweep } from "./sweep.ts";
import { leastCost, type Thread } from "./threads.ts";

/** Threads at a position just past an error, and how far they get from there. */
interface Mended {
  readonly threads: readonly Thread[];
  readonly at: number;
  readonly ahead: Outcome;
}

/** How many tokens before an error are edited, by the number of edits. For one, its span decides if it has one. */
const LOOK_BACK = [0, 64, 8, 3];
/** Edits have mended an error when this many more tokens are accepted. */
const CLEARANCE = 3;
/** After this many tokens, only the best threads go on. */
const TRIAL = 12;
const MOST_THREADS = 48;
const MOST_CLOSERS = 32;
/** Each inserted word takes a kilobyte until it is written, where the bracket that it closes took one unit. */
const MOST_OPEN = 100_000;
/** What each of the first edits adds to the budget, and what each later one does. */
const EARLY_EDITS = 400;
const STEPS_FOR_AN_EARLY_EDIT = 1500;
const STEPS_FOR_AN_EDIT = 100;
const LEAST_STEPS_FOR_CARE = 20_000;
const SHORTLIST = 4;
const TEXT_TO_KEEP = 16;

export class Greedy {
  /** Whether candidates were left out that cost no more than those kept. */
  hasSkipped = false;
  /** The same for candidates that would have needed at least one more edit. */
  hasDroppedDeadEnds = false;
  private recentTerminals: readonly number[] = [];

  constructor(
    private readonly simulator: Simulator,
    private readonly spans: InvalidSpans,
    private readonly ranking: Ranking,
    private readonly budget: number,
    /** The position to reach. */
    private readonly to: number,
  ) {}

  /** The threads that get there. None if the text so far cannot be completed. */
  run(start: Thread, from: number): readonly Thread[] {
    const { simulator, budget } = this;
    let mended = this.lookAhead([start], from);
    const deadline = simulator.steps + budget;
    while (mended.ahead.threads.length === 0) {
      this.checkDepth(mended);
      const edits = Math.min(mended.ahead.stop - from, leastCost(mended.threads)) + 1;
      const earned = Math.min(edits, EARLY_EDITS) * STEPS_FOR_AN_EARLY_EDIT + edits * STEPS_FOR_AN_EDIT;
      const left = deadline + earned - simulator.steps;
      const careful =
        left < Math.max(budget / 8, LEAST_STEPS_FOR_CARE) ? undefined : this.repairCarefully(mended, left / 2);
      const next = careful ?? this.repairInLinearTime(mended, left) ?? this.recoverByClosingOrDeleting(mended, left);
      if (!next) return [];
      mended = next;
    }
    return mended.ahead.threads;
  }

  /** Refuses a text that ends with too much open, before any edit is tried on so deep a stack. */
  private checkDepth({ threads, at, ahead }: Mended): void {
    const { simulator } = this;
    if (ahead.stop < simulator.count || ahead.stop - at < MOST_OPEN) return;
    const [thread] = readUnedited(simulator, threads.slice(0, 1), at, ahead.stop).threads;
    const closing = closers(simulator.grammar, thread?.context ?? AT_START);
    for (let count = 0; !closing.next().done; count++) {
      if (count === MOST_OPEN)
        throw new LimitError(`the text ends with so much open that closing it takes over ${MOST_OPEN} tokens`);
    }
  }

  private lookAhead(threads: readonly Thread[], at: number): Mended {
    const { simulator, to } = this;
    if (threads.length <= MOST_THREADS) return { threads, at, ahead: readUnedited(simulator, threads, at, to) };
    const end = Math.min(to, simulator.positionFrom(at + TRIAL));
    const trial = readUnedited(simulator, threads, at, end);
    if (trial.threads.length === 0 || end === to) return { threads, at, ahead: trial };
    this.hasSkipped ||= trial.threads.length > MOST_THREADS;
    const best = this.ranking.bestThreads(trial.threads, MOST_THREADS);
    const ahead = readUnedited(simulator, best, end, to);
    return ahead.stop - end < LOOK_BACK[2] ? { threads, at, ahead } : { threads: best, at: end, ahead };
  }

  /** Gets past the next error with one, two or three more edits, if that can be done in so many `steps`. */
  private repairCarefully({ threads: start, at: from, ahead }: Mended, steps: number): Mended | undefined {
    const { simulator } = this;
    const { source } = simulator;
    const error = ahead.stop;
    const deadline = simulator.steps + steps;
    const span = this.spans.at(error, simulator.floorAt(from));
    this.hasSkipped ||= !span;
    const first = span?.first ?? error - LOOK_BACK[1];
    const near = Math.max(from, simulator.positionFrom(Math.min(first, error - LOOK_BACK[2])));
    const threads = this.bestThatReach(readUnedited(simulator, start, from, near).threads, near, error, MOST_THREADS);
    const base = leastCost(readUnedited(simulator, threads, near, error).threads);

    let mended: Mended | undefined;
    let last = Math.max(error, span?.last ?? 0);
    for (let extra = 1; extra < LOOK_BACK.length; extra++) {
      const sites =
        extra === 1 ? sitesBetween(source, first, last) : wordsBetween(source, error - LOOK_BACK[extra], last);
      const at = Math.min(this.to, simulator.after(last));
      const swept = sweep(simulator, threads, near, at, sites, () => base + extra, deadline);
      if (!swept) break;
      const passed = this.withoutDeadEnds(swept, at);
      if (passed.length === 0) continue;
      const next = this.lookAhead(passed, at);
      if (mended && next.ahead.stop <= mended.ahead.stop) continue;
      mended = next;
      if (this.isClear(next, last)) break;
      last = next.ahead.stop;
    }
    return mended;
  }

  /** The threads at `at`; if they are too many, the best of those that get to `goal`. */
  private bestThatReach(threads: readonly Thread[], at: number, goal: number, most: number): readonly Thread[] {
    if (threads.length <= most) return threads;
    this.hasSkipped = true;
    const arriving = threads.filter((thread) => readUnedited(this.simulator, [thread], at, goal).threads.length > 0);
    return this.ranking.bestThreads(arriving, most);
  }

  /** Gets past the next error with one or two edits of its word, the one before and their gaps, or not at all. */
  private repairInLinearTime({ threads: start, at: from, ahead }: Mended, steps: number): Mended | undefined {
    const { simulator, ranking } = this;
    const { source } = simulator;
    const error = ahead.stop;
    const near = Math.max(from, source.wordBefore(error));
    const threads = this.bestThatReach(readUnedited(simulator, start, from, near).threads, near, error, 1);
    const at = Math.min(this.to, simulator.after(error));
    const sites = near < error ? [near, error] : [error];
    this.hasSkipped = true;

    const mayTryAll = steps > 0 || threads.some((thread) => this.isDeadEnd(thread));
    let chosen: Thread | undefined;
    for (let extra = 1; extra <= 2 && !chosen; extra++) {
      for (const shortlist of mayTryAll ? [this.recentTerminals, null] : [this.recentTerminals]) {
        simulator.shortlist = shortlist;
        const deadline = simulator.steps + LEAST_STEPS_FOR_CARE;
        const swept = sweep(simulator, threads, near, at, sites, () => threads[0].cost + extra, deadline) ?? [];
        const passed = this.withoutDeadEnds(swept, at);
        simulator.shortlist = null;
        if (passed.length === 0) continue;
        const { stop } = readUnedited(simulator, passed, at, Math.min(this.to, simulator.positionFrom(at + CLEARANCE)));
        [chosen] = this.bestThatReach(passed, at, stop, 1);
        const edits = ranking.lastEdits(chosen, extra);
        const written = edits.flatMap((edit) =>
          edit.action === "layout" || edit.action === "delete" ? [] : [edit.terminal],
        );
        this.recentTerminals = [...new Set([...written, ...this.recentTerminals])].slice(0, SHORTLIST);
        if (!edits.some((edit) => discards(source, edit))) break;
      }
    }
    return chosen && this.lookAhead([chosen], at);
  }

  /**
   * After the bracket that ends a JSON text, all that is left can only be deleted. So where much well-formed text
   * follows the position `at`, threads that have ended the sentence are dropped, though they may be the cheapest so far.
   */
  private withoutDeadEnds(threads: readonly Thread[], at: number): readonly Thread[] {
    const { source, grammar } = this.simulator;
    if (this.to - at <= TEXT_TO_KEEP) return threads;
    const open = threads.filter((thread) => !this.isDeadEnd(thread));
    if (open.length === threads.length) return threads;
    const ahead = wordsBetween(source, at, at + TEXT_TO_KEEP - 1);
    const malformed = ahead.filter((index) => grammar.data.terminals[source.tokens.kind(index)].invalid);
    if (malformed.length > TEXT_TO_KEEP / 2) return threads;
    this.hasDroppedDeadEnds = true;
    return open;
  }

  private isDeadEnd({ context }: Thread): boolean {
    const recognizer = recognizerOf(this.simulator.grammar);
    return recognizer.advance(context, END).length > 0 && recognizer.expected(context).length === 1;
  }

  private isClear({ ahead }: Mended, error: number): boolean {
    return ahead.threads.length > 0 || ahead.stop > error + CLEARANCE;
  }

  /** Gets past the next error at any cost: by closing constructs until its word fits, or by deleting that. */
  private recoverByClosingOrDeleting({ threads, at: from, ahead }: Mended, steps: number): Mended | undefined {
    const { simulator } = this;
    const error = ahead.stop;
    const at = simulator.after(error);
    const isEnd = error === simulator.count;
    const best = this.ranking.bestThreads(
      readUnedited(simulator, threads, from, error).threads,
      isEnd ? MOST_THREADS : 1,
    );
    this.hasSkipped = true;
    let closed: Mended | undefined;
    for (const thread of isEnd || steps > 0 ? best : []) {
      const limit = closed ? leastCost(closed.threads) : isEnd ? Infinity : thread.cost + MOST_CLOSERS;
      for (const closing of closings(simulator, thread, error)) {
        if (closing.cost >= limit) break;
        const next = this.lookAhead(tryEditsAt(simulator, [closing], error), at);
        if (next.threads.length === 0 || !this.isClear(next, error)) continue;
        closed = next;
        break;
      }
      // Closing a deep stack takes long, and the threads differ only near its top.
      if (closed && leastCost(closed.threads) > thread.cost + MOST_CLOSERS) break;
    }
    if (closed || isEnd || simulator.insertOnly) return closed;
    const indentation = simulator.indenter?.breakBefore(error);
    const onLine = indentation === undefined ? best[0] : onNewLine(best[0], indentation);
    return this.lookAhead([afterDeleting(simulator, onLine, error)], at);
  }
}
