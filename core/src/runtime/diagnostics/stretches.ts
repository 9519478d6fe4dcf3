// Finds errors by non-correcting recovery: recognize up to the first token that cannot go on, report it, and start
// the substring recognizer after it. The last stretch must be able to end a sentence.
//
// Invariant: the result depends on the tokens alone. The tree only saves work, by standing in for tokens that it has
// parsed before; and an edit redoes only the stretches that it touches.

import type { Grammar } from "../language/grammar.ts";
import { Moves } from "../recognizer/moves.ts";
import {
  ANYWHERE,
  AT_START,
  type Context,
  noNodes,
  type Recognizer,
  recognizerOf,
  StackNode,
} from "../recognizer/recognizer.ts";
import type { TokenChange } from "../text/relex.ts";
import type { Tokens } from "../text/tokens.ts";
import { fits, type Reusable } from "../tree/reuse.ts";
import { type Subtree, TAIL } from "../tree/subtree.ts";
import { describeExpected, type Expectation } from "./expectation.ts";

/** A token that cannot go on. The end of the text has the index `tokens.count`. */
export interface Refusal {
  readonly token: number;
  readonly expectation: Expectation;
}

/** How far a run got: `context` is the one before token `stop`. */
export interface Progress {
  readonly context: Context;
  readonly stop: number;
}

export const BEGINNING: Progress = { context: AT_START, stop: 0 };

/** A hopeful run drops the stacks that disagree with the tree, but only for a node of at least this many tokens. */
const WORTH_A_GUESS = 24;
/** A run that takes more steps than these starts to remember its moves. */
const FREE_STEPS = 8192;
const STEPS_PER_TOKEN = 12;
const FIRST_WINDOW = 12;
/** How far before a doubtful refusal its cause is looked for, before the whole stretch is run again. */
const QUICK_LOOK = 200;

export class Runner {
  private readonly recognizer: Recognizer;
  /** Set once a hopeful run has dropped a stack. */
  private hasGuessed = false;

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
    private readonly reusable: Reusable,
  ) {
    this.recognizer = recognizerOf(grammar);
  }

  /**
   * Recognizes the tokens `from..to` after `start`, until one is refused. `to` may include END. A `hopeful` run
   * follows a subset of the stacks: what it accepts is right, but a refusal needs checking.
   */
  run(start: Context, from: number, to: number, hopeful = false): Progress {
    const { recognizer, tokens } = this;
    let context = start;
    let pos = from;
    let limit = to;
    // A node taken whole is right for the token after it only, so the context at a stop must not come from one.
    let beforeNode: Progress | null = null;
    let moves: Moves | null = null;
    let allowance = recognizer.steps + FREE_STEPS;
    while (pos < limit) {
      const kind = tokens.kind(pos);
      allowance += STEPS_PER_TOKEN;
      if (moves ? moves.isFull : recognizer.steps > allowance) moves = new Moves(recognizer, context[0].level);
      const move = moves?.from(context, kind);
      const ready = context === ANYWHERE ? null : (move?.ready ?? recognizer.readyFor(context, kind));
      const node = ready?.length
        ? this.reusable.find(pos, limit - 1, (found) => this.carries(ready, found, hopeful))
        : null;
      if (ready && node) {
        beforeNode = { context, stop: pos };
        context = this.take(ready, node);
        pos += node.size;
        continue;
      }
      const next = move?.next ?? (ready ? recognizer.shift(ready, kind) : recognizer.advance(context, kind));
      if (next.length > 0) {
        context = next;
        pos++;
      } else if (beforeNode) {
        context = beforeNode.context;
        limit = pos;
        pos = beforeNode.stop;
      } else break;
      beforeNode = null;
    }
    return { context, stop: pos };
  }

  /**
   * Like `run` from ANYWHERE. At a refusal, `context` comes from the fewest tokens before it (12, 48, ...) that are
   * enough to refuse, which both checks a hopeful run and keeps the result independent of the tree.
   */
  runSubstring(from: number, to: number): Progress {
    this.hasGuessed = false;
    let progress = this.run(ANYWHERE, from, to, true);
    for (let isExact = !this.hasGuessed; progress.stop < to; isExact = true) {
      const { stop } = progress;
      const near = this.refusedNearby(from, stop);
      if (near) return near;
      if (isExact) break;
      progress = this.run(ANYWHERE, from, to);
      if (progress.stop === stop) break;
    }
    return progress;
  }

  /** Whether the tokens `from..to` occur in some sentence. */
  occurs(from: number, to: number): boolean {
    this.hasGuessed = false;
    const { stop } = this.run(ANYWHERE, from, to, true);
    if (stop === to || !this.hasGuessed) return stop === to;
    return !this.refusedNearby(Math.max(from, stop - QUICK_LOOK), stop) && this.run(ANYWHERE, from, to).stop === to;
  }

  /** Looks for a window after `from` that refuses `stop`. All tokens from `from` up to it are known to be viable. */
  private refusedNearby(from: number, stop: number): Progress | null {
    for (let width = FIRST_WINDOW; stop - width > from; width *= 4) {
      const near = this.run(ANYWHERE, stop - width, stop + 1);
      if (near.stop === stop) return near;
    }
    return null;
  }

  /** The node from which `ready` would start to build `node`: itself, or one below it across empty rules. */
  private holderOf(ready: StackNode, node: Subtree): StackNode | null {
    for (let holder = ready; ; holder = holder.below) {
      if (fits(this.grammar, node, holder.state)) return holder;
      if (!holder.below || holder.others || holder.below.level !== holder.level) return null;
    }
  }

  private carries(ready: Context, node: Subtree, hopeful: boolean): boolean {
    let holders = 0;
    for (let i = 0; i < ready.length; i++) {
      if (this.holderOf(ready[i], node)) holders++;
      else if (!hopeful || node.size < WORTH_A_GUESS) return false;
    }
    if (holders > 0 && holders < ready.length) this.hasGuessed = true;
    return holders > 0;
  }

  private take(ready: Context, node: Subtree): Context {
    const holders = noNodes();
    for (let i = 0; i < ready.length; i++) {
      const holder = this.holderOf(ready[i], node);
      if (holder && !holders.includes(holder)) holders.push(holder);
    }
    if (!(node.flags & TAIL)) return this.recognizer.shift(holders, this.grammar.tables.ruleOf[node.production]);
    for (let i = 0; i < holders.length; i++) {
      const { state, below, level, others } = holders[i];
      holders[i] = new StackNode(state, below, level + 1);
      holders[i].others = others;
    }
    return holders;
  }

  /**
   * The refusals of the whole text. Given those before `change`, it keeps the ones that the change cannot touch.
   * The first stretch goes on from `start`.
   */
  refusals(old: readonly Refusal[] = [], change?: TokenChange, start: Progress = BEGINNING): readonly Refusal[] {
    const end = this.tokens.count + 1;
    let next = change ? countBefore(old, change.from) : 0;
    const found = old.slice(0, next);
    const shift = change ? change.newTo - change.oldTo : 0;
    for (let from = (found.at(-1)?.token ?? -1) + 1; from < end; ) {
      let progress: Progress | null = null;
      if (change && from >= change.newTo && from > 0) {
        // Past the change, a stretch is the tail of an old one, so it gets at least as far as that did.
        while (next < old.length && old[next].token + shift < from) next++;
        if (next === old.length) break;
        if (next > 0 && old[next - 1].token + shift === from - 1) {
          for (const { token, expectation } of old.slice(next)) found.push({ token: token + shift, expectation });
          break;
        }
        const stop = old[next].token + shift;
        progress = this.refusedNearby(Math.max(from, stop - FIRST_WINDOW - 1), stop);
      }
      progress ??= from === 0 ? this.run(start.context, start.stop, end) : this.runSubstring(from, end);
      const { context, stop } = progress;
      if (stop === end) break;
      found.push({ token: stop, expectation: describeExpected(this.grammar, context) });
      from = stop + 1;
    }
    return found;
  }
}

/** How many refusals lie before `token`. */
export function countBefore(refusals: readonly Refusal[], token: number): number {
  let low = 0;
  let high = refusals.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (refusals[middle].token < token) low = middle + 1;
    else high = middle;
  }
  return low;
}
