// Finds the cheapest edits for a stretch of text, in two passes.
//
// The first mends one error after another, each with the fewest edits that get past it. It always ends in a repair,
// and in linear time. If that repair has one edit for each conflict, it is minimal. Otherwise the second pass tries
// each total cost from the lower bound up: an edit is allowed wherever enough is left for the conflicts still ahead.
//
// Invariant: `lowerBound` rises only when a cost has been tried at every word, with every edit.

import { closings } from "./closing.ts";
import { type Conflict, Conflicts } from "./conflicts.ts";
import { type Machine, type Outcome, onNewLine, without } from "./machine.ts";
import type { Ranking } from "./ranking.ts";
import { ascending, sitesBetween, wordsBetween } from "./sites.ts";
import { cheapest, leastCost, type Thread } from "./threads.ts";

/** A part of the text to mend, between two positions, and the words at which its errors show. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly errors: readonly number[];
}

export interface Found {
  /** All equally cheap. None where the text so far cannot be completed. */
  readonly threads: readonly Thread[];
  readonly lowerBound: number;
}

/** The highest cost that an edit may lead to: in the gap before the word at `index`, or of that word. */
type Limit = (index: number, isGap: boolean) => number;

/** How many tokens before an error are edited, by the number of edits that it takes. */
const LOOK_BACK = [0, 64, 8, 3];
/** Once the budget is spent, one edit is tried, and only this far back. */
const HURRIED_LOOK_BACK = 1;
/** Edits have mended an error when this many more tokens are accepted. */
const CLEARANCE = 3;
const MOST_THREADS = 48;
const MOST_HURRIED_THREADS = 2;
const MOST_CLOSERS = 64;
/** What a token adds to the budget, so that errors late in a long text are still mended with some care. */
const STEPS_FOR_A_TOKEN = 250;
/** Trying every edit at one word takes about this much. */
const STEPS_FOR_A_SITE = 100;

export class Search {
  readonly conflicts: Conflicts;
  /** Whether the first pass left out candidates that the second would see. */
  private hasSkipped = false;

  constructor(
    private readonly machine: Machine,
    private readonly ranking: Ranking,
    private readonly budget: number,
  ) {
    this.conflicts = new Conflicts(machine);
  }

  mend(stretch: Stretch): Found {
    const { machine } = this;
    const start = machine.startAt(stretch.from);
    let threads = cheapest(this.mendInTurn(start, stretch));
    const cost = leastCost(threads);
    if (cost <= 1) return { threads, lowerBound: cost };

    const deadline = machine.steps + this.budget;
    const conflicts = this.conflictsOf(stretch, deadline);
    let lowerBound = Math.max(1, machine.indenter ? conflicts.length : stretch.errors.length);
    if ((cost === lowerBound && !this.hasSkipped) || machine.steps > deadline) return { threads, lowerBound };

    const edited = this.ranking.best(threads, 1)[0]?.edits.map(({ index }) => index) ?? [];
    for (let bound = lowerBound; bound <= cost && machine.steps < deadline; bound++) {
      const limit = limitFor(bound, conflicts);
      const spans = bound > conflicts.length ? [{ first: stretch.from, last: stretch.to - 1 }] : conflicts;
      const likely = this.likelySites(spans, [...edited, ...stretch.errors], conflicts);
      let outcome = this.sweep([start], stretch, likely, limit, deadline);
      const length = spans.reduce((sum, { first, last }) => sum + last - first + 1, 0);
      if (outcome?.threads.length === 0 && bound < cost) {
        const fits = length * STEPS_FOR_A_SITE < deadline - machine.steps;
        const all = fits ? spans.flatMap(({ first, last }) => wordsBetween(machine.source, first, last)) : null;
        if (!all || all.length > likely.length) outcome = all && this.sweep([start], stretch, all, limit, deadline);
      }
      if (outcome?.threads.length) {
        threads = cheapest(outcome.threads);
        break;
      }
      if (outcome && bound === lowerBound && bound < cost && !machine.keepValues) lowerBound++;
    }
    return { threads, lowerBound };
  }

  /** Disjoint and ascending. */
  private conflictsOf({ from, errors }: Stretch, deadline: number): Conflict[] {
    const found: Conflict[] = [];
    let floor = this.floorAt(from);
    for (const error of errors) {
      if (this.machine.steps > deadline) break;
      const conflict = error >= floor ? this.conflicts.at(error, floor) : null;
      if (conflict) found.push(conflict);
      floor = conflict ? conflict.last + 1 : floor;
    }
    return found;
  }

  private floorAt(position: number): number {
    return this.machine.source.wordBefore(position) < 0 ? -1 : position;
  }

  private likelySites(spans: readonly Conflict[], errors: readonly number[], conflicts: readonly Conflict[]): number[] {
    const { source } = this.machine;
    const sites = [
      ...[...new Set([...spans, ...conflicts])].flatMap(({ first, last }) => sitesBetween(source, first, last)),
      ...errors.flatMap((index) => wordsBetween(source, index - LOOK_BACK[2], index + 1)),
    ];
    return ascending(sites).filter((site) => spans.some(({ first, last }) => site >= first && site <= last));
  }

  /** Takes threads from one position to another, with edits at the `sites`. Null if that takes too many steps. */
  private sweep(
    start: readonly Thread[],
    { from, to }: Pick<Stretch, "from" | "to">,
    sites: readonly number[],
    limit: Limit,
    deadline: number,
  ): Outcome | null {
    const { machine } = this;
    let [threads, at] = [start, from];
    for (const site of sites) {
      if (site < at || site >= to) continue;
      const outcome = machine.glide(threads, at, site);
      if (outcome.threads.length === 0) return outcome;
      threads = machine.step(outcome.threads, site, limit(site, true), limit(site, false), deadline);
      if (machine.steps > deadline) return null;
      if (threads.length === 0) return { threads, stop: site };
      at = machine.after(site);
    }
    return machine.glide(threads, at, to);
  }

  private mendInTurn(start: Thread, { from, to }: Stretch): readonly Thread[] {
    const { machine } = this;
    let [threads, at]: [readonly Thread[], number] = [[start], from];
    let ahead = machine.glide(threads, at, to);
    const spentBefore = machine.steps;
    while (ahead.threads.length === 0) {
      const error = ahead.stop;
      const left =
        spentBefore + this.budget + Math.min(error - from, threads[0].cost * 4) * STEPS_FOR_A_TOKEN - machine.steps;
      const mended = this.mendOne(threads, at, error, to, left) ?? this.force(threads, at, error, to);
      if (mended.threads.length === 0) return [];
      ({ threads, at, ahead } = mended);
      const most = left > this.budget / 2 ? MOST_THREADS : MOST_HURRIED_THREADS;
      if (threads.length > most && ahead.threads.length === 0) {
        this.hasSkipped = true;
        const near = Math.max(at, machine.source.wordFrom(Math.max(0, ahead.stop - LOOK_BACK[2])));
        threads = this.ranking.bestThreads(machine.glide(threads, at, near).threads, most);
        at = near;
        ahead = machine.glide(threads, at, to);
      }
    }
    return ahead.threads;
  }

  /** Gets past the word `error` with one, two or three more edits, if the steps that are `left` allow it. */
  private mendOne(start: readonly Thread[], from: number, error: number, to: number, left: number): Mended | null {
    const { machine } = this;
    const { source } = machine;
    const isHurried = left < this.budget / 8;
    const deadline = machine.steps + (isHurried ? Math.max(0, left) : left / 2);
    const conflict = isHurried ? null : this.conflicts.at(error, this.floorAt(from));
    const first = conflict?.first ?? error - (isHurried ? HURRIED_LOOK_BACK : LOOK_BACK[1]);
    this.hasSkipped ||= !conflict;
    const near = Math.max(from, source.wordFrom(Math.max(0, Math.min(first, error - LOOK_BACK[2]))));
    const threads = machine.glide(start, from, near).threads;
    const base = leastCost(machine.glide(threads, near, error).threads);

    let mended: Mended | null = null;
    for (
      let extra = 1, last = Math.max(error, conflict?.last ?? 0);
      extra < (isHurried ? 2 : LOOK_BACK.length);
      extra++
    ) {
      const sites =
        extra === 1 ? sitesBetween(source, first, last) : wordsBetween(source, error - LOOK_BACK[extra], last);
      const at = Math.min(to, machine.after(last));
      const outcome = this.sweep(threads, { from: near, to: at }, sites, () => base + extra, deadline);
      if (!outcome) break;
      if (outcome.threads.length === 0) continue;
      const ahead = machine.glide(outcome.threads, at, to);
      if (mended && ahead.stop <= mended.ahead.stop) continue;
      mended = { threads: outcome.threads, at, ahead };
      if (ahead.threads.length > 0 || ahead.stop > last + CLEARANCE) break;
      last = ahead.stop;
    }
    return mended;
  }

  /** Gets past the word `error` at any cost: by closing constructs until it fits, or by deleting it. */
  private force(start: readonly Thread[], from: number, error: number, to: number): Mended {
    const { machine } = this;
    this.hasSkipped = true;
    const [thread] = this.ranking.bestThreads(machine.glide(start, from, error).threads, 1);
    const at = machine.after(error);
    const isEnd = error === machine.count;
    let closed = 0;
    for (const closing of closings(machine, thread, error)) {
      const threads = machine.step([closing], error);
      const ahead = threads.length > 0 ? machine.glide(threads, at, to) : null;
      if (ahead && (isEnd || ahead.threads.length > 0 || ahead.stop > error + CLEARANCE)) return { threads, at, ahead };
      if (!isEnd && ++closed === MOST_CLOSERS) break;
    }
    if (isEnd) return { threads: [], at, ahead: { threads: [], stop: at } };
    const indentation = machine.indenter?.breakBefore(error);
    const onLine = indentation === undefined ? thread : onNewLine(thread, indentation);
    const threads = [without(onLine, error, machine.source.tokens.kind(error))];
    return { threads, at, ahead: machine.glide(threads, at, to) };
  }
}

/** Threads at a position just past an error, and how far they get from there. */
interface Mended {
  readonly threads: readonly Thread[];
  readonly at: number;
  readonly ahead: Outcome;
}

/** Leaves one edit for each conflict that lies wholly ahead. */
function limitFor(bound: number, conflicts: readonly Conflict[]): Limit {
  return (index, isGap) => bound - conflicts.filter(({ first }) => first > index || (isGap && first === index)).length;
}
