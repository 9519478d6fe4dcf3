// Runs the substring recognizer over a document's tokens. The tree only saves work: a subtree that was parsed before
// is shifted whole, in place of its tokens.
//
// Invariant: where a run stops, and its context there, depend on the tokens alone.

import type { Grammar } from "../language/grammar.ts";
import { Moves } from "../recognizer/moves.ts";
import { LONGEST_PREFIX, prefixesOf } from "../recognizer/prefixes.ts";
import {
  ANYWHERE,
  AT_START,
  type Context,
  noNodes,
  type Recognizer,
  recognizerOf,
  StackNode,
} from "../recognizer/recognizer.ts";
import type { Tokens } from "../text/tokens.ts";
import { fits, Reusable } from "../tree/reuse.ts";
import { type Subtree, TAIL } from "../tree/subtree.ts";

/** How far a run got: `context` is the one before token `stop`. */
export interface Progress {
  readonly context: Context;
  readonly stop: number;
}

export const BEGINNING: Progress = { context: AT_START, stop: 0 };

/** A speculative run drops the stacks that disagree with the tree, but only for a node of at least this many tokens. */
const WORTH_A_GUESS = 24;
/** A run that takes more steps than these starts to remember its moves. */
const FREE_STEPS = 8192;
const STEPS_PER_TOKEN = 12;
export const FIRST_WINDOW = 12;
/** How far before a doubtful refusal its cause is looked for, before the whole stretch is run again. */
const QUICK_LOOK = 200;

export class Runner {
  private readonly recognizer: Recognizer;
  /** Set once a speculative run has dropped a stack. */
  private hasGuessed = false;
  private holders = noNodes();

  constructor(
    readonly grammar: Grammar,
    readonly tokens: Tokens,
    private readonly reusable: Reusable,
  ) {
    this.recognizer = recognizerOf(grammar);
  }

  /**
   * Recognizes the tokens `from..to` after `start`, until one is refused. `to` may include END. A `speculative` run
   * follows a subset of the stacks: what it accepts is right, but a refusal needs checking.
   */
  run(start: Context, from: number, to: number, speculative = false): Progress {
    const { recognizer, tokens } = this;
    let context = start;
    let pos = from;
    if (start === ANYWHERE) {
      const prefixes = prefixesOf(this.grammar);
      for (let prefix = prefixes.empty(); pos < Math.min(to, from + LONGEST_PREFIX); pos++) {
        prefix = prefixes.extend(prefix, tokens.kind(pos));
        if (prefix.context.length === 0) return { context, stop: pos };
        context = prefix.context;
      }
    }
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
      const ready = move?.ready ?? recognizer.readyFor(context, kind);
      const node = ready.length
        ? this.reusable.find(pos, limit - 1, (found) => this.carries(ready, found, speculative))
        : null;
      if (node) {
        beforeNode = { context, stop: pos };
        context = this.take(node);
        pos += node.size;
        continue;
      }
      const next = move?.next ?? recognizer.shift(ready, kind);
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

  /** A speculative run from ANYWHERE. Where it dropped no stack, it is exact. */
  runSpeculatively(from: number, to: number): Progress & { readonly isExact: boolean } {
    this.hasGuessed = false;
    const { context, stop } = this.run(ANYWHERE, from, to, true);
    return { context, stop, isExact: !this.hasGuessed };
  }

  /** Stops where `run` from ANYWHERE would, but sooner. Its context may lack some stacks, or have more. */
  runSubstring(from: number, to: number): Progress {
    return this.runSubstringCheaply(from, to) ?? this.run(ANYWHERE, from, to);
  }

  /** The same, or null where only an exact run over all the tokens can confirm a refusal. */
  runSubstringCheaply(from: number, to: number): Progress | null {
    const speculative = this.runSpeculatively(from, to);
    const { stop } = speculative;
    if (stop === to || speculative.isExact) return speculative;
    return this.refusedNearby(Math.max(from, stop - QUICK_LOOK), stop);
  }

  /**
   * The run over the fewest tokens before `stop` (12, 48, ...) that are enough to refuse it, if they start after `from`.
   * The tokens `from..stop` must occur in some sentence.
   */
  refusedNearby(from: number, stop: number): Progress | null {
    for (let width = FIRST_WINDOW; stop - width > from; width *= 4) {
      const near = this.run(ANYWHERE, stop - width, stop + 1);
      if (near.stop === stop) return near;
    }
    return null;
  }

  /**
   * Adds to `holders` the nodes from which `ready` would start to build `node`: itself, or those below it across empty
   * rules. Says whether every stack has one. Only one fork is followed, since empty rules can form a cycle.
   */
  private addHolders(ready: StackNode, node: Subtree, mayFork: boolean): boolean {
    const { holders } = this;
    let holder = ready;
    for (; !fits(this.grammar, node, holder.state); holder = holder.below) {
      if (holder.others && mayFork) {
        let isAll = true;
        for (const below of [holder.below as StackNode, ...holder.others]) {
          isAll = below.level === holder.level && this.addHolders(below, node, false) && isAll;
        }
        return isAll;
      }
      if (!holder.below || holder.others || holder.below.level !== holder.level) return false;
    }
    if (!holders.includes(holder)) holders.push(holder);
    return true;
  }

  /** Whether `node` can be taken whole. If so, `holders` has the nodes to take it from. */
  private carries(ready: Context, node: Subtree, speculative: boolean): boolean {
    const { restarts } = this.grammar.data.automaton;
    let isGuess = false;
    if (this.holders.length > 0) this.holders = noNodes();
    for (let i = 0; i < ready.length; i++) {
      // A holder in the node's own state accepts all that a restarting stack would.
      if (this.addHolders(ready[i], node, true) || restarts?.[ready[i].state] === node.state) continue;
      if (!speculative || node.size < WORTH_A_GUESS) return false;
      isGuess = true;
    }
    this.hasGuessed ||= isGuess && this.holders.length > 0;
    return this.holders.length > 0;
  }

  private take(node: Subtree): Context {
    const { holders } = this;
    if (!(node.flags & TAIL)) return this.recognizer.shift(holders, this.grammar.tables.ruleOf[node.production]);
    for (let i = 0; i < holders.length; i++) {
      const { state, below, level, others } = holders[i];
      holders[i] = new StackNode(state, below, level + 1);
      holders[i].others = others;
    }
    return holders;
  }
}

export function runnerOf(grammar: Grammar, tokens: Tokens, root: Subtree): Runner {
  return new Runner(grammar, tokens, new Reusable(grammar, root, 0));
}
