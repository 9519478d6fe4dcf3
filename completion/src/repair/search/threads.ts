// The candidates of a search. A thread is one way to have read the text so far, with the edits that it took.
//
// Invariant: threads are merged only if every rest of the text treats them alike. The cheaper one stays; of equally
// cheap ones the trails are joined, so that ranking can wait until it is known which of them succeed.

import type { Change } from "@regraft/core/api";
import type { Context } from "@regraft/core/language";
import { type Lines, sameLines } from "./lines.ts";
import { type Lexing, sameLexing } from "./relexer.ts";

/** An edit of the word at token `index`. An insertion goes before it. */
export interface WordEdit {
  readonly action: "insert" | "replace" | "delete";
  readonly index: number;
  /** The new terminal, or the one that is deleted. */
  readonly terminal: number;
  /** Where an insertion at a line break goes. */
  readonly line?: "previous" | "next" | "own";
  /** The indentation of a line of its own. */
  readonly indentation?: string;
  /** Set where a string is closed early. */
  readonly text?: string;
  /** Set where the edit changes how the rest is lexed. It is then made just so, and may lie inside a token. */
  readonly change?: Change;
}

/** Makes the layout tokens `old` into `tokens`, in the gap before the word at `index`. */
export interface LayoutEdit {
  readonly action: "layout";
  readonly index: number;
  readonly old: readonly number[];
  readonly tokens: readonly number[];
  /** 0 where it follows from an earlier edit. */
  readonly cost: number;
  /** How many columns the line moves out. */
  readonly outdent: number;
  /** Set where the line moves alone, without its block: its new indentation. */
  readonly indentation?: string;
  /** Once the words are edited, `old` starts `skip` tokens after the kept word at `anchor`. */
  readonly anchor: number;
  readonly skip: number;
}

export type Edit = WordEdit | LayoutEdit;

/** The ways to a thread: an edit after others, either of two trails, or no edit. */
export type Trail =
  | { readonly edit: Edit; readonly before: Trail }
  | { readonly edit: null; readonly before: Trail; readonly other: Trail }
  | null;

export interface Thread {
  readonly context: Context;
  readonly cost: number;
  readonly trail: Trail;
  /** Null unless the language has significant indentation. */
  readonly lines: Lines | null;
  /** Null while its lexer is in the same state as the document's. */
  readonly lexing: Lexing | null;
}

/** A thread is compared with this many others of the same hash, for this many nodes. */
const RIVALS = 8;
const COMPARED = 256;

export class ThreadSet {
  readonly threads: Thread[] = [];
  private readonly firstWithHash = new Map<number, number>();
  private readonly nextWithHash: number[] = [];

  /** With `keepsDearer`, a thread does not displace one of another cost. */
  constructor(private readonly keepsDearer = false) {}

  add(thread: Thread): void {
    const { threads } = this;
    const hash = hashOf(thread);
    const first = this.firstWithHash.get(hash) ?? -1;
    for (let at = first, left = RIVALS; at >= 0 && left > 0; at = this.nextWithHash[at], left--) {
      const known = threads[at];
      if ((this.keepsDearer && known.cost !== thread.cost) || !sameLexing(known.lexing, thread.lexing)) continue;
      if (!sameLines(known.lines, thread.lines) || !sameContext(known.context, thread.context)) continue;
      if (thread.cost < known.cost) threads[at] = thread;
      else if (thread.cost === known.cost && thread.trail !== known.trail) {
        const trail = { edit: null, before: known.trail, other: thread.trail };
        threads[at] = { context: known.context, cost: known.cost, trail, lines: known.lines, lexing: known.lexing };
      }
      return;
    }
    this.firstWithHash.set(hash, threads.length);
    this.nextWithHash.push(first);
    threads.push(thread);
  }
}

export function leastCost(threads: readonly Thread[]): number {
  return threads.reduce((least, { cost }) => Math.min(least, cost), Infinity);
}

export function cheapest(threads: readonly Thread[]): Thread[] {
  const least = leastCost(threads);
  return threads.filter(({ cost }) => cost === least);
}

function hashOf({ context, lines }: Thread): number {
  let hash = lines ? lines.state.previous + 256 * (lines.since + 8 * lines.blocks.length + 64 * lines.anchor) : 0;
  for (const top of context) hash = (Math.imul(hash, 31) + top.hash) | 0;
  return hash & 0x3fffffff;
}

/** It may take equal contexts for different, which only costs time. */
function sameContext(a: Context, b: Context): boolean {
  if (a.length !== b.length) return false;
  const [left, right] = [[...a], [...b]];
  for (let effort = COMPARED; left.length > 0; ) {
    let x = left.pop() ?? null;
    let y = right.pop() ?? null;
    for (; x !== y; x = x.below, y = y.below) {
      if (!x || !y || x.state !== y.state || x.others?.size !== y.others?.size || effort-- < 0) return false;
      if (!x.others || !y.others) continue;
      if (x.others.size > effort) return false;
      left.push(...x.others);
      right.push(...y.others);
    }
  }
  return true;
}
