// Finds invalid spans: runs of words that occur in no sentence.
//
// Invariant: every repair has an edit inside each span, so the number of disjoint ones is a lower bound. An edit is
// inside if it changes one of its words, or a gap between two of them.
//
// With significant indentation, an edit elsewhere can change the layout tokens of a stretch. There a stretch is
// invalid only if it is wrong whatever brackets are open before it, and however its lines are indented.

import { ANYWHERE, type Context, END, type Layout } from "@regraft/core/language";
import type { Simulator } from "./simulator.ts";

/** The words `first` to `last`. A `first` of -1 stands for the start of the text. */
export interface InvalidSpan {
  readonly first: number;
  readonly last: number;
}

/** A span's start is found to the word when it is this near, and otherwise to within a share of its length. */
const PRECISION = 16;
/** With significant indentation, how many tokens before and after a refusal are examined. */
const LOOK_BACK = 256;
const LOOK_AHEAD = 24;
const STEPS_FOR_A_RUN = 200;

export class InvalidSpans {
  private readonly known = new Map<number, InvalidSpan | null>();
  private lineStart: Context | undefined;

  constructor(private readonly simulator: Simulator) {}

  /** Ascending spans that share no word, from `start` on: one for each error as long as the steps last. */
  disjoint(errors: readonly number[], start: number, deadline: number): InvalidSpan[] {
    const found: InvalidSpan[] = [];
    for (const error of errors) {
      const floor = found.length > 0 ? found[found.length - 1].last + 1 : start;
      const span = error >= floor && this.simulator.steps < deadline ? this.at(error, floor) : null;
      if (span) found.push(span);
    }
    return found;
  }

  /** A short span that starts at `floor` or later, and shows at the word `refused`; null if none is found. */
  at(refused: number, floor: number): InvalidSpan | null {
    const known = this.known.get(refused);
    if (known && known.first >= floor) return known;
    const { layout } = this.simulator.source;
    const lowest = layout ? Math.max(floor, refused - LOOK_BACK) : floor;
    const refusal = (first: number): number =>
      layout ? this.refusalInLines(layout, first, refused + LOOK_AHEAD, refused) : this.refusal(first, refused);
    let found: InvalidSpan | null = null;
    let viable = refused + 1;
    for (let width = 1; !found && viable > lowest; width *= 4) {
      const first = Math.max(lowest, refused - width);
      const last = refusal(first);
      if (last >= 0) found = { first, last };
      else viable = first;
    }
    while (found && viable - found.first > Math.max(1, Math.min(PRECISION, (refused - viable) / PRECISION))) {
      const first: number = (found.first + viable) >> 1;
      const last = refusal(first);
      if (last >= 0) found = { first, last };
      else viable = first;
    }
    this.known.set(refused, found);
    return found;
  }

  /** The first of the words `first` to `last` that cannot follow the others, or -1. */
  private refusal(first: number, last: number): number {
    const { simulator } = this;
    simulator.steps += STEPS_FOR_A_RUN;
    const { stop } =
      first < 0
        ? simulator.runner.run(simulator.startAt(0).context, 0, last + 1)
        : simulator.runner.runSubstring(first, last + 1);
    return stop <= last ? stop : -1;
  }

  /** The same, line by line. Only a stretch that starts by `refused` counts. */
  private refusalInLines(layout: Layout, first: number, last: number, refused: number): number {
    const { simulator } = this;
    const { source, indenter } = simulator;
    const advance = (context: Context, terminal: number): Context =>
      context.length > 0 ? simulator.advance(context, terminal) : context;
    this.lineStart ??= [layout.newline, layout.indent, layout.dedent].flatMap((kind) =>
      simulator.advance(ANYWHERE, kind),
    );
    const { lineStart } = this;
    const start = source.wordFrom(Math.max(0, first));
    if (start > refused) return -1;
    // Stacks that have not yet seen a logical line end, and so may be inside brackets; and those that have.
    let unsure: Context = first < 0 ? [] : ANYWHERE;
    let sure: Context = first < 0 ? lineStart : [];
    let brackets = 0;
    for (let at = start; at <= Math.min(last, simulator.count); at = simulator.after(at)) {
      const kind = source.lexed.kind(at);
      if (at > start && (kind === END || (brackets === 0 && indenter?.breakBefore(at) !== undefined))) {
        const canEnd = advance(sure, layout.newline).length > 0 || advance(unsure, layout.newline).length > 0;
        if (kind === END) return canEnd ? -1 : at;
        sure = canEnd ? lineStart : [];
      }
      if (kind === END) break;
      [unsure, sure] = [advance(unsure, kind), advance(sure, kind)];
      if (unsure.length + sure.length === 0) return at;
      brackets = Math.max(0, brackets + source.nesting(source.tokens.kind(at)));
      // The line of the refusal has ended well.
      if (at > refused + 2 && unsure.length === 0 && brackets === 0) break;
    }
    return -1;
  }
}
