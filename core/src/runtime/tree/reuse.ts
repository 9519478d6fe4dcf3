// Finds the nodes of a tree that a parser or recognizer may take whole.
//
// A node qualifies if the edit misses its tokens and the token after them, and the machine stands in a state from
// which it would build the same node again (see the invariant in subtree.ts).

import { type Grammar, perGrammar } from "../language/grammar.ts";
import type { TokenChange } from "../text/relex.ts";
import { type Child, childArray, DAMAGED, FRAGILE, GROUP, SPLICED, type Subtree, TAIL } from "./subtree.ts";

/** The largest number that engines keep unboxed. */
const NEVER = 0x3fffffff;

export const NO_CHANGE: TokenChange = { from: NEVER, oldTo: NEVER, newTo: NEVER };

/** How damage was marked depends on about this many tokens after it, so an edit among them calls it into question. */
export const RECOVERY_LOOKAHEAD = 10;

/** Nodes opened so far: the measure of an edit's work. */
export const work = { nodes: 0 };

/** An opened node. */
interface Frame {
  readonly parent: Frame | null;
  readonly children: readonly Child[];
  readonly start: number;
  readonly end: number;
  index: number;
  /** Where `children[index]` starts. */
  at: number;
  /** That child, if it has been opened. */
  inner: Frame | null;
}

export class Reusable {
  /** Where the last search ended. The next one is nearly always close to it. */
  private frame: Frame;
  /** Counted apart from `work.nodes`, which grows without bound and would pass NEVER. */
  private opened = 0;

  /** `root` starts at token `start`. With `withDamage`, broken nodes are offered too. */
  constructor(
    private readonly grammar: Grammar,
    root: Subtree,
    start: number,
    private readonly change: TokenChange = NO_CHANGE,
    private readonly withDamage = false,
    /** How many nodes may be opened before a parser should give up. */
    private readonly allowance = NEVER,
  ) {
    const children = childArray(1);
    children[0] = root;
    this.frame = frameOf(null, children, start, root.size);
  }

  get isSpent(): boolean {
    return this.opened > this.allowance;
  }

  /** The first node that starts at `token` of the new text, ends by `limit` and suits `accepts`; the largest first. */
  find(token: number, limit: number, accepts: (node: Subtree) => boolean): Subtree | null {
    const { change } = this;
    if (token >= change.from && token < change.newTo) return null;
    const isBefore = token < change.from;
    const old = isBefore ? token : token - change.newTo + change.oldTo;
    const room = Math.min(limit, isBefore ? change.from - 1 : limit) - token;
    if (room <= 0) return null;
    let { frame } = this;
    while (frame.parent && (old <= frame.start || old >= frame.end)) frame = frame.parent;
    if (old < frame.start || old >= frame.end) return null;
    for (;;) {
      this.frame = frame;
      const node = seek(frame, old);
      if (typeof node === "number") return null;
      if (frame.at === old) {
        const margin = isBefore && node.hasDamage ? RECOVERY_LOOKAHEAD : 0;
        if (node.size + margin <= room && this.isSound(node) && accepts(node)) return node;
      }
      if (!frame.inner) {
        work.nodes++;
        this.opened++;
        frame.inner = frameOf(frame, node.children(), frame.at, node.size);
      }
      frame = frame.inner;
    }
  }

  private isSound({ flags, production, state }: Subtree): boolean {
    if (production >= GROUP || flags & SPLICED) return false;
    // The root is always built anew, so that recovery may mark it.
    if (state === 0 && this.grammar.tables.ruleOf[production] === this.grammar.start) return false;
    return flags & DAMAGED ? this.withDamage : !(flags & FRAGILE);
  }
}

function frameOf(parent: Frame | null, children: readonly Child[], start: number, size: number): Frame {
  return { parent, children, start, end: start + size, index: 0, at: start, inner: null };
}

/** Moves to the child that covers `token`. */
function seek(frame: Frame, token: number): Child {
  if (token < frame.at) {
    frame.index = 0;
    frame.at = frame.start;
    frame.inner = null;
  }
  for (;;) {
    const child = frame.children[frame.index];
    const end = frame.at + (typeof child === "number" ? 1 : child.size);
    if (token < end) return child;
    frame.at = end;
    frame.index++;
    frame.inner = null;
  }
}

const twinsOf = perGrammar(() => new Map<number, boolean>());

/**
 * Whether a machine in `state` would build `node`. Ordinary nodes ask for their own state: where it differs, the
 * parser opens them, and the states meet again after a token or two. That would open every item of a list, so a
 * chunk also fits any state that continues the same list and parses an item in the same way.
 */
export function fits(grammar: Grammar, node: Subtree, state: number): boolean {
  if (node.state === state) return true;
  const { tables } = grammar;
  if (!(node.flags & TAIL) || tables.symbolOf(state) !== tables.ruleOf[node.production]) return false;
  const twins = twinsOf(grammar);
  const key = node.state * tables.rowOf.length + state;
  let same = twins.get(key);
  if (same === undefined) {
    same = parsesItemsAlike(grammar, node, state);
    twins.set(key, same);
  }
  return same;
}

/** Two states that need more comparisons than this are taken to differ. */
const MOST_PAIRS = 64;

/**
 * Follows both states through everything that an item can hold. They must agree wherever both have an action. An action
 * that only one has belongs to a rule outside the item, such as an `import` that only the top level allows.
 */
function parsesItemsAlike(grammar: Grammar, chunk: Subtree, state: number): boolean {
  const { tables } = grammar;
  const { anchors } = grammar.data.automaton;
  // The items of an anchored list may depend on all that can follow it.
  if (anchors?.[state] || anchors?.[chunk.state]) return anchors[state] === anchors[chunk.state];
  const item = grammar.data.productions[chunk.production].symbols.at(-1) as number;
  const pairs = [[chunk.state, state]];
  for (const [index, [old, now]] of pairs.entries()) {
    for (const symbol of index === 0 ? grammar.leftCorners(item) : Array(tables.symbolCount).keys()) {
      const [was, is] = [tables.action(old, symbol), tables.action(now, symbol)];
      if (was === is || (index > 0 && (was === 0 || is === 0))) continue;
      if (was <= 0 || is <= 0 || pairs.length > MOST_PAIRS) return false;
      if (!pairs.some(([a, b]) => a === was && b === is)) pairs.push([was, is]);
    }
  }
  return true;
}
