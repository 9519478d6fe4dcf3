// Simulates the parser on a text with edits in it, one word at a time. edits.ts and sweep.ts drive it.
//
// A word is a token that is written, and so no layout token. A position is the index of a word: a thread there has read
// every word before it, and nothing of the gap before it. The end of the text is the word `count`, and the position
// after that is `count + 1`.

import { type Document, type Runner, runnerOf } from "@regraft/core/document";
import {
  ANYWHERE,
  AT_START,
  type Context,
  END,
  type Grammar,
  type Recognizer,
  recognizerOf,
} from "@regraft/core/language";
import { lexesByContext, Source } from "../../writing/source.ts";
import { Indenter, type Lines, type Spacing } from "./lines.ts";
import { type Lexing, type Relexed, Relexer } from "./relexer.ts";
import type { Thread, ThreadSet, WordEdit } from "./threads.ts";

export class Simulator {
  /** The work so far. */
  steps = 0;
  /** While it is set, no other terminals are written. */
  shortlist: readonly number[] | null = null;
  /** While it is set, threads of different costs do not merge. */
  keepsDearer = false;
  /** Whether any line may move without its block, and not only a header. For others that is seldom the only way. */
  movesAnyLine = false;
  readonly grammar: Grammar;
  readonly source: Source;
  readonly runner: Runner;
  readonly indenter: Indenter | null;
  readonly relexer: Relexer | null;
  readonly count: number;
  private readonly recognizer: Recognizer;

  constructor(
    doc: Document,
    /** Names, strings and numbers are neither deleted nor replaced, except to mend them. */
    readonly keepValues: boolean,
    /** No word is deleted or replaced, except to mend a malformed one. */
    readonly insertOnly: boolean,
  ) {
    this.grammar = doc.language;
    this.source = new Source(doc.language, doc.version.rope);
    this.runner = runnerOf(doc.language, this.source.lexed, doc.version.root);
    this.indenter = this.source.layout ? new Indenter(this.source, this.source.layout) : null;
    this.relexer = lexesByContext(doc.language) ? new Relexer(this.source) : null;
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

  /** Where a span can start that lies after `position`. */
  floorAt(position: number): number {
    return this.source.wordBefore(position) < 0 ? -1 : position;
  }

  /** The thread at `position` that knows nothing of the text before it. */
  startAt(position: number): Thread {
    const context = this.source.wordBefore(position) < 0 ? AT_START : ANYWHERE;
    return { context, cost: 0, trail: null, lines: this.indenter?.linesBefore(position) ?? null, lexing: null };
  }

  advance(context: Context, terminal: number): Context {
    const { recognizer } = this;
    const before = recognizer.steps;
    const next = recognizer.advance(context, terminal);
    this.steps += 1 + recognizer.steps - before;
    return next;
  }

  /** Adds to `out` what becomes of a thread that reads a word: the one at `index`, or with an `action` a new one. */
  read(
    thread: Thread,
    word: number,
    index: number,
    action: "insert" | "replace" | null,
    limit: number,
    out: ThreadSet,
  ): void {
    const { relexer } = this;
    if (!relexer || (!action && !thread.lexing))
      this.shift(thread, { kind: word, after: null }, index, action, limit, out);
    else if (action) {
      const start = action === "replace" ? relexer.deleted(thread.lexing, index) : thread.lexing;
      for (const relexed of relexer.written(start, index, word)) this.shift(thread, relexed, index, action, limit, out);
    } else {
      const relexed = relexer.kept(thread.lexing as Lexing, index);
      if (relexed) this.shift(thread, relexed, index, action, limit, out);
    }
  }

  private shift(
    thread: Thread,
    { kind, after: lexing }: Relexed,
    index: number,
    action: "insert" | "replace" | null,
    limit: number,
    out: ThreadSet,
  ): void {
    const { lines } = thread;
    const terminal = this.grammar.tables.plain[kind];
    const cost = action ? thread.cost + 1 : thread.cost;
    if (!lines || !this.indenter) {
      const context = this.advance(thread.context, kind);
      if (context.length === 0 || (action && this.isKeywordReadAsName(context))) return;
      const line = action === "insert" ? this.relexer?.lineOf(thread.lexing, index) : undefined;
      const trail = action ? { edit: { action, index, terminal, line }, before: thread.trail } : thread.trail;
      out.add({ context, cost, trail, lines, lexing });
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
        context = this.advance(context, tokens[at] ?? kind);
      if (context.length === 0 || (action && this.isKeywordReadAsName(context))) continue;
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
      out.add({ context, cost: cost + extra, trail, lines: after, lexing });
    }
  }

  /** Whether the word just read is a soft keyword that can only be a name here. The name itself does as well. */
  private isKeywordReadAsName(context: Context): boolean {
    const { tables, data } = this.grammar;
    return context.every(({ state }) => {
      const kernel = tables.kernelOf(state);
      return kernel.length === 2 && data.productions[kernel[0]].leaf === true;
    });
  }
}

function lineOf({ pending }: Lines): WordEdit["line"] {
  return pending === undefined ? "previous" : "next";
}
