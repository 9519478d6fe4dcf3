// A text in which the errors up to some place have been rewritten or passed over, and its next error.
//
// A draft has tokens but no tree, so trying a rewrite costs one relexing and a short run of the recognizer. Past the
// last rewrite its tokens are the document's, whose tree lets the recognizer skip what is intact.
//
// Invariant: a draft without `error` and without `errorsLeft` is a sentence.

import type { Change } from "@regraft/core/api";
import { applyChanges, type Document, type Progress, type Runner, runnerOf } from "@regraft/core/document";
import { ANYWHERE, AT_START, type Context, recognizerOf } from "@regraft/core/language";
import { relex } from "@regraft/core/lexing";
import { Source } from "../../writing/source.ts";
import { isUnclosed } from "./quoting.ts";
import type { Rewrite } from "./rewrite.ts";

/** What all drafts of a document share. */
interface Origin {
  readonly doc: Document;
  readonly runner: Runner;
  /** Units of text relexed so far. */
  work: number;
}

/** A known context. Those before it lie earlier in the text. */
interface Checkpoint extends Progress {
  readonly before: Checkpoint | null;
}

/** The rewrites that led to a draft, from the last one back. */
export interface Step {
  readonly rewrite: Rewrite;
  /** The text that each of its changes replaced. */
  readonly replaced: readonly string[];
  /** For each that replaced nothing, the word before it. */
  readonly after: readonly string[];
  readonly before: Step | null;
}

interface History {
  readonly last: Step | null;
  readonly penalty: number;
  readonly rewrites: number;
  /** How many errors were passed over. Nothing is known of the text before the last one. */
  readonly errorsLeft: number;
  /** No token before this one may change. */
  readonly floor: number;
}

/** How many tokens after a rewrite are read to judge it. */
const HORIZON = 24;
/** What trying any rewrite costs, in units of text. */
const WORK_FOR_A_TRY = 400;

export class Draft {
  /** The first token from `history.floor` on that cannot go on. The end of the text is `tokens.count`. */
  readonly error: number | undefined;
  readonly #contextAtError: Context;
  #lenientError: number | undefined;

  private constructor(
    private readonly origin: Origin,
    readonly source: Source,
    /** From this token on, the terminals are the document's. */
    private readonly unchangedFrom: number,
    private checkpoint: Checkpoint,
    readonly history: History,
  ) {
    const end = source.tokens.count + 1;
    const { context, stop } = this.run(checkpoint, end);
    this.error = stop < end ? stop : undefined;
    this.#contextAtError = context;
  }

  /** The document itself, read from the token at `floor`. */
  static of(doc: Document, floor = 0): Draft {
    const source = new Source(doc.language, doc.version.rope);
    const origin = { doc, runner: runnerOf(doc.language, source.lexed, doc.version.root), work: 0 };
    const start = { context: floor === 0 ? AT_START : ANYWHERE, stop: floor, before: null };
    return new Draft(origin, source, 0, start, { last: null, penalty: 0, rewrites: 0, errorsLeft: 0, floor });
  }

  get work(): number {
    return this.origin.work;
  }

  /** The context before the token at `index`, which lies between the floor and the error. */
  contextAt(index: number): Context {
    if (index === this.error) return this.#contextAtError;
    return this.checkpointAt(index).context;
  }

  /**
   * The first error if malformed tokens are read as what they were meant to be; Infinity if none is near. It tells a
   * token that is out of place from one that is only misspelt.
   */
  get lenientError(): number {
    if (this.#lenientError !== undefined) return this.#lenientError;
    const { tokens, grammar } = this.source;
    const recognizer = recognizerOf(grammar);
    let context = this.#contextAtError;
    let at = this.error ?? Infinity;
    for (const last = Math.min(tokens.count, at + HORIZON); at <= last && context.length > 0; at++) {
      context = recognizer.advance(context, meantKind(this.source, at));
    }
    this.#lenientError = context.length > 0 ? Infinity : at - 1;
    return this.#lenientError;
  }

  /** Whether the token at the error would be refused even if it were well formed. */
  private get isOutOfPlace(): boolean {
    const { source, error = 0 } = this;
    return recognizerOf(source.grammar).advance(this.#contextAtError, meantKind(source, error)).length === 0;
  }

  /** How many tokens after the last rewrite fit, up to the horizon. */
  get clearance(): number {
    return Math.min(HORIZON, this.lenientError - this.unchangedFrom);
  }

  /** The draft after a rewrite, if that gets past the error. */
  rewritten(rewrite: Rewrite): Draft | undefined {
    const { source, origin, history, error = 0 } = this;
    const { changes } = rewrite;
    const edit = spanning(source, changes);
    const { rope, change, range } = relex(source.grammar, source.rope, edit);
    origin.work += WORK_FOR_A_TRY + range.to - range.from;
    const isSame = change.from === change.oldTo && change.from === change.newTo;
    if (isSame || change.from < history.floor || change.from > error) return undefined;

    const replaced = changes.map(({ from, to }) => source.slice(from, to));
    const after = changes.map(({ from, to }) => (from === to ? wordBefore(source, from) : ""));
    const next = new Draft(
      origin,
      new Source(source.grammar, rope),
      Math.max(this.unchangedFrom, change.oldTo) + change.newTo - change.oldTo,
      this.checkpointAt(change.from),
      {
        last: { rewrite, replaced, after, before: history.last },
        penalty: history.penalty + rewrite.penalty,
        rewrites: history.rewrites + 1,
        errorsLeft: history.errorsLeft,
        floor: history.floor,
      },
    );
    if (next.error === undefined) return next;
    // The error must lie after the old one, and after all that was written for it.
    const old = source.tokens.from(error);
    const growth = changes.reduce(
      (sum, { from, to, insert }) => sum + (from <= old ? insert.length - to + from : 0),
      0,
    );
    const isReplaced = changes.some(({ from, to }) => from <= old && old < to);
    const end = changes.findLast(({ from }) => from <= old)?.to ?? 0;
    const isPast = (reached: number): boolean => {
      if (reached > rope.tokens || (reached === rope.tokens && error < source.tokens.count)) return true;
      const at = next.source.tokens.from(reached);
      return isReplaced ? at >= end + growth : at > old + growth;
    };
    return isPast(next.error) || (this.isOutOfPlace && isPast(next.lenientError)) ? next : undefined;
  }

  /** The draft that leaves its error to the search. A malformed token that is also out of place can still be mended. */
  passedOver(): Draft {
    const { source, history, error = 0 } = this;
    const isMalformed = source.grammar.data.terminals[source.tokens.kind(error)].invalid !== undefined;
    const floor = isMalformed && error > history.floor ? error : error + 1;
    const start = { context: ANYWHERE, stop: floor, before: null };
    const { errorsLeft } = history;
    return new Draft(this.origin, source, this.unchangedFrom, start, { ...history, errorsLeft: errorsLeft + 1, floor });
  }

  private checkpointAt(index: number): Checkpoint {
    let known = this.checkpoint;
    while (known.stop > index && known.before) known = known.before;
    if (known.stop >= index) return known;
    const context = index === this.error ? this.#contextAtError : this.run(known, index).context;
    const found = { context, stop: index, before: known };
    if (known === this.checkpoint) this.checkpoint = found;
    return found;
  }

  private run(start: Progress, to: number): Progress {
    const { lexed: tokens, grammar } = this.source;
    const recognizer = recognizerOf(grammar);
    let { context, stop } = start;
    for (; stop < Math.min(to, this.unchangedFrom); stop++) {
      const next = recognizer.advance(context, tokens.kind(stop));
      if (next.length === 0) return { context, stop };
      context = next;
    }
    const shift = tokens.count - this.origin.doc.tokens.count;
    const rest = this.origin.runner.run(context, stop - shift, to - shift);
    return { context: rest.context, stop: rest.stop + shift };
  }
}

/** The terminal that the author was writing. An unclosed string is no such guess, as it has swallowed what follows. */
export function meantKind({ grammar: { data, tables }, lexed }: Source, index: number): number {
  const kind = lexed.kind(index);
  const like = data.terminals[kind].invalid?.like;
  return like === undefined || isUnclosed(lexed.text(index)) ? kind : tables.inGap(like, tables.gapOf(kind));
}

function wordBefore(source: Source, offset: number): string {
  const index = source.wordBefore(source.tokens.indexAfter(offset));
  return index < 0 ? "" : source.tokens.text(index);
}

function spanning(source: Source, changes: readonly Change[]): Change {
  if (changes.length === 1) return changes[0];
  const [start, end] = [changes[0].from, changes[changes.length - 1].to];
  const moved = changes.map(({ from, to, insert }) => ({ from: from - start, to: to - start, insert }));
  return { from: start, to: end, insert: applyChanges(source.slice(start, end), moved) };
}
