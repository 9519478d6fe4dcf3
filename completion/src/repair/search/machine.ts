// Moves threads through the text, a word at a time, with or without edits.
//
// A position is the index of a word. A thread there has read every word before it, and nothing of the gap before it.
// The end of the text is the word `count`, and the position after that is `count + 1`.
//
// Invariant: `steps` depends on the text alone. A stride has a fixed price, however much the tree saves.

import type { Document, Runner } from "@regraft/core/document";
import { runnerOf } from "@regraft/core/document";
import {
  ANYWHERE,
  AT_START,
  type Context,
  END,
  type Grammar,
  perGrammar,
  type Recognizer,
  recognizerOf,
  UNKNOWN,
} from "@regraft/core/language";
import { Source } from "../../writing/source.ts";
import { type EarlyClose, earlyCloses } from "../quotes.ts";
import { discards } from "../ranking/slips.ts";
import { Indenter, type Lines, type Spacing, sameLines } from "./lines.ts";
import { leastCost, type Thread, ThreadSet, type Trail, type WordEdit } from "./threads.ts";

/** The threads at the position aimed for, or none and the word at which the last of them was refused. */
export interface Outcome {
  readonly threads: readonly Thread[];
  readonly stop: number;
}

/** The highest cost that an edit may lead to: in the gap before the word at `index`, or of that word. */
export type Limit = (index: number, isGap: boolean) => number;

/** Threads go this many tokens one by one, which lets most of them merge or die, before they take longer strides. */
const WALK = 8;
/** A stride costs each thread these steps, one more for every `STRIDE` tokens, and one for each level of its stack. */
const STEPS_FOR_A_STRIDE = 40;
const STRIDE = 16;

const writablesBy = /* @__PURE__ */ perGrammar(() => new Map<number, readonly number[]>());

/** The keywords that are a whole construct wherever they stand, in the grammar's order. */
const loneKeywords = /* @__PURE__ */ perGrammar(({ data }) => {
  const inner = new Set(data.productions.flatMap(({ symbols }) => (symbols.length > 1 ? symbols : [])));
  return [...data.terminals.keys()].filter((at) => !inner.has(at) && /^\p{L}/u.test(data.terminals[at].literal ?? ""));
});

export class Machine {
  /** The work so far. */
  steps = 0;
  /** While it is set, no other terminals are written. */
  shortlist: readonly number[] | null = null;
  readonly grammar: Grammar;
  readonly source: Source;
  readonly runner: Runner;
  readonly indenter: Indenter | null;
  readonly count: number;
  private readonly recognizer: Recognizer;

  constructor(
    doc: Document,
    /** Names, strings and numbers are neither deleted nor replaced, except to mend them. */
    readonly keepValues: boolean,
  ) {
    this.grammar = doc.language;
    this.source = new Source(doc.language, doc.version.rope);
    this.runner = runnerOf(doc.language, this.source.tokens, doc.version.root);
    this.indenter = this.source.layout ? new Indenter(this.source, this.source.layout) : null;
    this.count = this.source.tokens.count;
    this.recognizer = recognizerOf(doc.language);
  }

  /** The position after the word at `index`. */
  after(index: number): number {
    return index >= this.count ? index + 1 : this.source.wordFrom(index + 1);
  }

  /** The first position from the token at `index` on. */
  positionFrom(index: number): number {
    return index > this.count ? this.count + 1 : this.source.wordFrom(Math.max(0, index));
  }

  /** Where a conflict can start that lies after `position`. */
  floorAt(position: number): number {
    return this.source.wordBefore(position) < 0 ? -1 : position;
  }

  /** The thread at `position` that knows nothing of the text before it. */
  startAt(position: number): Thread {
    const context = this.source.wordBefore(position) < 0 ? AT_START : ANYWHERE;
    return { context, cost: 0, trail: null, lines: this.indenter?.linesBefore(position) ?? null };
  }

  advance(context: Context, terminal: number): Context {
    const { recognizer } = this;
    const before = recognizer.steps;
    const next = recognizer.advance(context, terminal);
    this.steps += 1 + recognizer.steps - before;
    return next;
  }

  /**
   * Takes threads past the word at `index`. An edit in the gap, or of the word, may bring their cost up to its limit.
   * No edits are tried once `steps` has passed the `deadline`.
   */
  step(threads: readonly Thread[], index: number, gapLimit = 0, wordLimit = 0, deadline = 0): readonly Thread[] {
    if (threads.length === 0) return threads;
    const kind = this.source.tokens.kind(index);
    const indentation = this.indenter?.breakBefore(index);
    const bodies = this.withBodies(threads, index, indentation, gapLimit);
    let ready = bodies.length > 0 ? [...threads, ...bodies] : threads;
    if (indentation !== undefined) {
      if (this.source.wordBefore(index) >= 0) ready = this.withInsertions(ready, index, gapLimit, deadline);
      ready = ready.map((thread) => onNewLine(thread, indentation));
    }
    ready = this.withInsertions(ready, index, gapLimit, deadline);

    const next = new ThreadSet();
    const { invalid } = this.grammar.data.terminals[kind];
    const isKept =
      this.keepValues &&
      kind !== UNKNOWN &&
      discards(this.source, { action: "delete", index, terminal: kind }) &&
      (!invalid || invalid.like !== undefined);
    const closes = invalid && !this.shortlist && leastCost(ready) < wordLimit ? earlyCloses(this.source, index) : [];
    for (const thread of ready) {
      this.feed(thread, kind, index, null, gapLimit, next);
      if (thread.cost >= wordLimit || kind === END || this.steps > deadline) continue;
      if (!isKept) next.add(without(thread, index, kind));
      for (const terminal of this.writables(thread)) {
        if (terminal === kind || (isKept && terminal !== invalid?.like)) continue;
        this.feed(thread, terminal, index, "replace", wordLimit, next);
      }
      for (const close of closes) this.closeEarly(thread, index, close, next);
    }
    return next.threads;
  }

  /** Takes threads from one position to another, with edits at the ascending `sites`. Null past the `deadline`. */
  sweep(
    start: readonly Thread[],
    from: number,
    to: number,
    sites: readonly number[],
    limit: Limit,
    deadline: number,
  ): readonly Thread[] | null {
    let [threads, at] = [start, from];
    for (const site of sites) {
      if (site < at || site >= to || threads.length === 0) continue;
      ({ threads } = this.glide(threads, at, site, deadline));
      threads = this.step(threads, site, limit(site, true), limit(site, false), deadline);
      at = this.after(site);
    }
    ({ threads } = this.glide(threads, at, to, deadline));
    return this.steps > deadline ? null : threads;
  }

  /** Takes threads from one position to another without edits. Past the `deadline` it drops threads. */
  glide(start: readonly Thread[], from: number, to: number, deadline = Infinity): Outcome {
    let threads = start;
    for (let at = from; at < to; ) {
      const isWalk = at - from < WALK;
      // Threads are brought together at growing intervals, to let them merge.
      const isAlone =
        !isWalk && threads.length === 1 && sameLines(threads[0].lines, this.indenter?.linesBefore(at) ?? null);
      const aim = isWalk
        ? this.after(at)
        : Math.min(to, this.positionFrom(at + (isAlone ? 500 : this.indenter ? 2 : 4) * (at - from)));
      const outcome = isWalk ? this.walk(threads, at, aim, deadline) : this.stride(threads, at, aim, deadline);
      if (outcome.threads.length === 0) return outcome;
      [threads, at] = [outcome.threads, aim];
    }
    return { threads, stop: to };
  }

  /** Adds to `out` what becomes of a thread that reads a word: the one at `index`, or with an `action` a new one. */
  feed(
    thread: Thread,
    terminal: number,
    index: number,
    action: "insert" | "replace" | null,
    limit: number,
    out: ThreadSet,
  ): void {
    const { lines } = thread;
    const cost = action ? thread.cost + 1 : thread.cost;
    if (!lines || !this.indenter) {
      const context = this.advance(thread.context, terminal);
      if (context.length === 0 || (action && this.isDisguised(context))) return;
      const trail = action ? { edit: { action, index, terminal }, before: thread.trail } : thread.trail;
      out.add({ context, cost, trail, lines });
      return;
    }

    const { tokens: old, state } = this.indenter.track(lines, terminal);
    const { anchor, since } = lines;
    const isPlain = old.length === 0 && cost >= limit && lines.state.lineOpen;
    const spacings: Spacing[] = isPlain
      ? [{ tokens: old, blocks: lines.blocks, cost: 0 }]
      : this.indenter.spacings(lines, old, state, terminal === END, cost < limit);
    for (const { tokens, blocks, cost: extra, outdent = 0 } of spacings) {
      let { context, trail } = thread;
      for (let at = 0; at <= tokens.length && context.length > 0; at++)
        context = this.advance(context, tokens[at] ?? terminal);
      if (context.length === 0 || (action && this.isDisguised(context))) continue;
      if (tokens.length !== old.length || tokens.some((token, at) => token !== old[at])) {
        trail = {
          edit: { action: "layout", index, old, tokens, cost: extra, outdent, anchor, skip: since },
          before: trail,
        };
      }
      if (action) trail = { edit: { action, index, terminal, line: lineOf(lines) }, before: trail };
      const after: Lines = action
        ? { state, pending: undefined, blocks, anchor, since: since + old.length + 1 }
        : { state, pending: undefined, blocks, anchor: index, since: 0 };
      out.add({ context, cost: cost + extra, trail, lines: after });
    }
  }

  /** Where a block has no line, a word such as `pass` on a line of its own is one edit. */
  private withBodies(threads: readonly Thread[], index: number, next: string | undefined, limit: number): Thread[] {
    const indentation = limit > 0 ? this.indenter?.missingBody(index, next) : undefined;
    if (indentation === undefined) return [];
    return threads.flatMap((thread) => {
      if (thread.cost >= limit || thread.lines?.state.brackets !== 0 || thread.lines.since > 0) return [];
      for (const terminal of loneKeywords(this.grammar)) {
        const fed = new ThreadSet();
        this.feed(onNewLine(thread, indentation), terminal, index, "insert", 0, fed);
        const filled = fed.threads.find(({ trail }) => trail?.before === thread.trail);
        const edit = { action: "insert", index, terminal, line: "own", indentation } as const;
        if (filled) return [{ ...filled, trail: { edit, before: thread.trail } }];
      }
      return [];
    });
  }

  private closeEarly(start: Thread, index: number, { text, freed }: EarlyClose, out: ThreadSet): void {
    const terminal = this.grammar.data.terminals[this.source.tokens.kind(index)].invalid?.like ?? END;
    const trail: Trail = { edit: { action: "replace", index, terminal, text }, before: start.trail };
    let threads: readonly Thread[] = [{ ...start, cost: start.cost + 1, trail }];
    for (const kind of [terminal, ...freed]) {
      const next = new ThreadSet();
      for (const thread of threads) this.feed(thread, kind, index, null, 0, next);
      ({ threads } = next);
    }
    for (const thread of threads)
      out.add({ ...thread, lines: thread.lines && { ...thread.lines, since: freed.length } });
  }

  private withInsertions(
    threads: readonly Thread[],
    index: number,
    limit: number,
    deadline: number,
  ): readonly Thread[] {
    const least = leastCost(threads);
    if (least >= limit) return threads;
    const all = new ThreadSet();
    for (const thread of threads) all.add(thread);
    for (let cost = least; cost < limit; cost++) {
      for (const thread of all.threads.filter((one) => one.cost === cost)) {
        if (this.steps > deadline) break;
        for (const terminal of this.writables(thread)) this.feed(thread, terminal, index, "insert", limit, all);
      }
    }
    return all.threads;
  }

  /** The terminals that have a text, without those that the thread is sure to refuse. */
  private writables({ context, lines }: Thread): readonly number[] {
    if (this.shortlist) return this.shortlist;
    const { tables, data } = this.grammar;
    const isPlain = context.length === 1 && context !== ANYWHERE;
    const state =
      isPlain && (!lines || lines.state.brackets > 0 || lines.pending === undefined) ? context[0].state : -1;
    const known = writablesBy(this.grammar);
    let terminals = known.get(state);
    if (!terminals) {
      terminals = [...data.terminals.keys()].filter((terminal) => {
        const { literal, sample, skipped, invalid } = data.terminals[terminal];
        if ((literal ?? sample) === undefined || skipped || invalid || this.source.isLayout(terminal)) return false;
        return state < 0 || tables.action(state, terminal) !== 0;
      });
      known.set(state, terminals);
    }
    return terminals;
  }

  /** Whether the word just read is a soft keyword that can only be a name here. The name itself does as well. */
  private isDisguised(context: Context): boolean {
    const { tables, data } = this.grammar;
    return context.every(({ state }) => {
      const kernel = tables.kernelOf(state);
      return kernel.length === 2 && data.productions[kernel[0]].leaf === true;
    });
  }

  private walk(start: readonly Thread[], from: number, to: number, deadline: number): Outcome {
    let threads = start;
    for (let at = from; at < to; at = this.after(at)) {
      threads = this.steps > deadline ? [] : this.step(threads, at);
      if (threads.length === 0) return { threads, stop: at };
    }
    return { threads, stop: to };
  }

  /** Threads that see the document's own layout tokens take intact subtrees whole. The others walk. */
  private stride(threads: readonly Thread[], from: number, to: number, deadline: number): Outcome {
    const { source, indenter, count } = this;
    const here = indenter?.linesBefore(from) ?? null;
    const walked = this.walk(
      threads.filter(({ lines }) => !sameLines(lines, here)),
      from,
      to,
      deadline,
    );
    const next = new ThreadSet();
    for (const thread of walked.threads) next.add(thread);
    let { stop } = walked;
    const [first, end] = [source.wordBefore(from) + 1, to > count ? to : source.wordBefore(to) + 1];
    let there: Lines | null = null;
    for (const { context, cost, trail, lines } of threads) {
      if (!sameLines(lines, here) || this.steps > deadline) continue;
      const progress = this.runner.run(context, first, end);
      this.steps += STEPS_FOR_A_STRIDE + Math.floor((progress.stop - first) / STRIDE);
      this.steps += depthOf(progress.context, progress.stop - first);
      if (progress.stop < end) stop = Math.max(stop, source.wordFrom(progress.stop));
      else {
        there ??= indenter?.linesBefore(Math.min(to, count)) ?? null;
        next.add({ context: progress.context, cost, trail, lines: there });
      }
    }
    return { threads: next.threads, stop: next.threads.length > 0 ? to : stop };
  }
}

function depthOf(context: Context, most: number): number {
  let depth = 0;
  for (let node = context[0].below; node && depth < most; node = node.below) depth++;
  return depth;
}

function lineOf({ pending }: Lines): WordEdit["line"] {
  return pending === undefined ? "previous" : "next";
}

export function onNewLine({ context, cost, trail, lines }: Thread, pending: string): Thread {
  if (!lines) return { context, cost, trail, lines };
  const { state, blocks, anchor, since } = lines;
  return { context, cost, trail, lines: { state, pending, blocks, anchor, since } };
}

/** The thread after deleting the word at `index`. */
export function without({ context, cost, trail: before, lines }: Thread, index: number, terminal: number): Thread {
  const trail: Trail = { edit: { action: "delete", index, terminal }, before };
  return { context, cost: cost + 1, trail, lines };
}
