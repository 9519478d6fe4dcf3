// Finds the nodes of a tree that a parser or recognizer may take whole.
//
// A node qualifies if the edit misses its tokens and the token after them, and the machine stands in a state from
// which it would build the same node again (see the invariant in subtree.ts).

import { type Grammar, perGrammar } from "./grammar.ts";
import type { TokenChange } from "./relex.ts";
import { type Child, DAMAGED, FRAGILE, GROUP, SPLICED, type Subtree, TAIL } from "./subtree.ts";

export const NO_CHANGE: TokenChange = { from: 2 ** 30 - 1, oldTo: 2 ** 30 - 1, newTo: 2 ** 30 - 1 };

/** How damage was marked depends on about this many tokens after it, so an edit among them calls it into question. */
export const RECOVERY_LOOKAHEAD = 10;

/** Nodes opened so far: the measure of an edit's work. */
export const work = { nodes: 0 };

interface Frame {
  readonly children: readonly Child[];
  readonly start: number;
  readonly end: number;
  index: number;
  /** Where `children[index]` starts. */
  at: number;
}

const NONE: readonly Subtree[] = [];

export class Reusable {
  private readonly frames: Frame[];
  private lastToken = -1;
  private lastFound = NONE;

  /** `root` starts at token `start`. With `withDamage`, broken nodes are offered too. */
  constructor(
    private readonly grammar: Grammar,
    root: Subtree,
    start: number,
    private readonly change: TokenChange = NO_CHANGE,
    private readonly withDamage = false,
    /** The value of `work.nodes` past which a parser should give up. */
    private readonly workLimit = Infinity,
  ) {
    this.frames = [{ children: [root], start, end: start + root.size, index: 0, at: start }];
  }

  get isSpent(): boolean {
    return work.nodes > this.workLimit;
  }

  /** The first node that starts at `token` of the new text, ends by `limit` and suits `accepts`; the largest first. */
  find(token: number, limit: number, accepts: (node: Subtree) => boolean): Subtree | null {
    const { change } = this;
    if (token >= change.from && token < change.newTo) return null;
    const isBefore = token < change.from;
    const old = isBefore ? token : token - change.newTo + change.oldTo;
    const room = Math.min(limit, isBefore ? change.from - 1 : limit) - token;
    if (room <= 0) return null;
    if (old !== this.lastToken) {
      this.lastToken = old;
      this.lastFound = this.startingAt(old);
    }
    const spine = this.lastFound as Subtree[];
    for (let i = 0; i < spine.length; i++) {
      const node = spine[i];
      const margin = isBefore && node.hasDamage ? RECOVERY_LOOKAHEAD : 0;
      if (node.size + margin <= room && this.isSound(node) && accepts(node)) return node;
      if (i === spine.length - 1) this.extend(spine, old);
    }
    return null;
  }

  private isSound({ flags, production, state }: Subtree): boolean {
    if (production >= GROUP || flags & SPLICED) return false;
    // The root is always built anew, so that recovery may mark it.
    if (state === 0 && this.grammar.tables.ruleOf[production] === this.grammar.start) return false;
    return flags & DAMAGED ? this.withDamage : !(flags & FRAGILE);
  }

  private startingAt(token: number): readonly Subtree[] {
    const { frames } = this;
    let frame = frames[frames.length - 1];
    while (frames.length > 1 && (token <= frame.start || token >= frame.end)) {
      frames.pop();
      frame = frames[frames.length - 1];
    }
    if (token < frame.start || token >= frame.end) return NONE;
    for (;;) {
      const child = seek(frame, token);
      if (typeof child === "number") return NONE;
      if (frame.at === token) return [child];
      frame = this.enter(child, frame.at);
    }
  }

  /** Opens the last node of `spine`, and adds its first child unless that is a token. */
  private extend(spine: Subtree[], token: number): void {
    const last = spine[spine.length - 1];
    const frame = this.frames[this.frames.length - 1];
    if (frame.children[frame.index] !== last) return;
    const child = seek(this.enter(last, token), token);
    if (typeof child !== "number") spine.push(child);
  }

  private enter(node: Subtree, start: number): Frame {
    work.nodes++;
    const frame = { children: node.children(), start, end: start + node.size, index: 0, at: start };
    this.frames.push(frame);
    return frame;
  }
}

/** Moves to the child that covers `token`. */
function seek(frame: Frame, token: number): Child {
  if (token < frame.at) {
    frame.index = 0;
    frame.at = frame.start;
  }
  for (;;) {
    const child = frame.children[frame.index];
    const end = frame.at + (typeof child === "number" ? 1 : child.size);
    if (token < end) return child;
    frame.at = end;
    frame.index++;
  }
}

const twinsOf = perGrammar(() => new Map<number, boolean>());

/**
 * Whether a machine in `state` would build `node`. Ordinary nodes ask for their own state: where it differs, the
 * parser opens them, and the states meet again after a token or two. That would open every item of a list, so a
 * chunk also fits any state that continues the same list and treats the beginning of an item in the same way.
 */
export function fits(grammar: Grammar, node: Subtree, state: number): boolean {
  if (node.state === state) return true;
  const { tables } = grammar;
  if (!(node.flags & TAIL) || tables.symbolOf(state) !== tables.ruleOf[node.production]) return false;
  const twins = twinsOf(grammar);
  const key = node.state * tables.rowOf.length + state;
  let same = twins.get(key);
  if (same === undefined) {
    const item = grammar.data.productions[node.production].symbols.at(-1) as number;
    same = grammar
      .leftCorners(item)
      .every((symbol) => tables.action(state, symbol) === tables.action(node.state, symbol));
    twins.set(key, same);
  }
  return same;
}
