// After a lost delimiter the lexer is in the wrong mode, and refusals follow until it happens to get back in step.
// So at a refusal, the text is also read as if a mode had been left or entered there, or had not been. If that has fewer refusals, they
// replace the document's own. Thus a backtick lost in a template string is one error.
//
// Invariant: like the refusals, the result depends on the text alone, and the first refusal is always kept.

import type { Grammar } from "../language/grammar.ts";
import { type LexerState, sameState } from "../lexer/lexer.ts";
import { changeModes, type ModeStack, modeChangesOf, sameModes } from "../lexer/modes.ts";
import { runnerOf } from "../parser/runner.ts";
import { PieceCutter } from "../text/relex.ts";
import { lexerStateAt, Tokens } from "../text/tokens.ts";
import { GROUP, Subtree } from "../tree/subtree.ts";
import { firstRefusal, type Refusal } from "./refusals.ts";

/** Units after the next refusal in which two readings are compared. */
const WINDOW = 1024;
/** Most readings fail at once, so each is first tried on this many. */
const GLANCE = 32;
const LONGEST_WINDOW = 1 << 16;
/** Units that all readings of one text may lex. After that, refusals are reported as they are. */
const BUDGET = 1 << 20;
const MOST_POPS = 3;
const LONGEST_DELIMITER = 2;
/** Almost any text could be the inside of a string, so a reading that stays in one proves nothing. */
const FEWEST_TOKENS = 4;

/** A refusal among `tokens`, which start at `offset` in the text. */
export interface Cause {
  readonly tokens: Tokens;
  readonly offset: number;
  readonly refusal: Refusal;
}

type Stacks = readonly (readonly [modes: ModeStack, isPush: boolean])[];

/** The text `from..to`, lexed from `state`. */
interface Reading {
  readonly state: LexerState;
  readonly from: number;
  readonly causes: Cause[];
  readonly to: number;
  /** At `to`, the document's lexer is in the same state. */
  readonly isInStep: boolean;
}

const startOf = ({ tokens, offset, refusal }: Cause): number => offset + tokens.from(refusal.token);

export function rereadAfterLostDelimiters(grammar: Grammar, tokens: Tokens, causes: Cause[]): Cause[] {
  return causes.length < 2 || modeChangesOf(grammar).length === 0 ? causes : new Rereader(grammar, tokens).sift(causes);
}

class Rereader {
  private budget = BUDGET;
  /** The text ends inside a mode, so the lexer never got back in step. */
  private readonly endsNested: boolean;

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
  ) {
    const { modes } = lexerStateAt(grammar, tokens.rope, tokens.rope.length);
    this.endsNested = modes.outer !== null || modes.mode !== 0;
  }

  sift(causes: readonly Cause[]): Cause[] {
    const kept: Cause[] = [];
    // The nearest is last.
    const pending = [...causes].reverse();
    for (let cause = pending.pop(); cause; cause = pending.pop()) {
      kept.push(cause);
      const reading = pending.length > 0 && this.budget > 0 ? this.betterReading(cause, pending) : null;
      if (!reading) continue;
      // If the lexer stays out of step, none of the later refusals can be trusted.
      pending.length = reading.isInStep || !this.endsNested ? pending.length - countUpTo(pending, reading.to) : 0;
      pending.push(...reading.causes.reverse());
    }
    return kept;
  }

  private betterReading(cause: Cause, pending: readonly Cause[]): Reading | null {
    const from = startOf(cause);
    const gap = startOf(pending[pending.length - 1]) - from;
    const isSuspect = this.endsNested || cause.tokens !== this.tokens;
    if (gap > (isSuspect ? LONGEST_WINDOW : WINDOW)) return null;
    const state = lexerStateAt(this.grammar, cause.tokens.rope, from - cause.offset);
    this.budget -= WINDOW;
    if (!isSuspect && !state.modes.outer) return null;
    const most = countUpTo(pending, from + gap + WINDOW) - 1;
    const stacks = this.stacksNear(state.modes);
    let best = this.bestReading(state, stacks.slice(1), from, from + gap, most);
    // A short token may be a stray delimiter, or stand in the place of one, so the text is also read without it.
    const end = cause.offset + cause.tokens.to(cause.refusal.token);
    if (end - from <= LONGEST_DELIMITER && best?.causes.length !== 0) {
      const fewer = best ? best.causes.length - 1 : most;
      best = this.bestReading(state, stacks, end, from + gap, fewer) ?? best;
    }
    // The lexer does get back in step somewhere, so the reading is followed that far, if it can clear more refusals.
    for (let size = 4 * WINDOW; best && !best.isInStep && !this.endsNested && size <= LONGEST_WINDOW; size *= 4) {
      const to = from + gap + size;
      const refusals = countUpTo(pending, to);
      if (refusals === countUpTo(pending, best.to)) continue;
      const longer = this.read(best.state, best.from, to, refusals - 1, false);
      if (!longer) break;
      best = longer;
    }
    return best;
  }

  /** Of the readings with one of `stacks` that clear the refusal at `next` and have at most `allowed`, the best. */
  private bestReading(state: LexerState, stacks: Stacks, from: number, next: number, allowed: number): Reading | null {
    let best: Reading | null = null;
    let most = allowed;
    for (const [modes, isPush] of stacks) {
      const start = { ...state, modes };
      const glance = this.read(start, from, next < from + GLANCE * 4 ? next + GLANCE : from + GLANCE, most, false);
      if (!glance || glance.causes.some((cause) => startOf(cause) === next)) continue;
      const reading = this.read(start, from, next + WINDOW, most, isPush);
      if (!reading || (best && reading.causes.length === most && (best.isInStep || !reading.isInStep))) continue;
      [best, most] = [reading, reading.causes.length];
      if (most === 0 && reading.isInStep) break;
    }
    return best;
  }

  /** The stack itself, the stacks that a few lost closers lead to, and those after one more change of mode. */
  private stacksNear(own: ModeStack): Stacks {
    const { grammar } = this;
    const outers = [own];
    for (let modes = own.outer; modes && outers.length <= MOST_POPS; modes = modes.outer) outers.push(modes);
    const changes = modeChangesOf(grammar);
    const all = [...outers, ...outers.flatMap((modes) => changes.map((change) => changeModes(grammar, modes, change)))];
    const stacks: [ModeStack, boolean][] = [];
    for (const [i, modes] of all.entries()) {
      if (!stacks.some(([other]) => sameModes(other, modes))) stacks.push([modes, i >= outers.length]);
    }
    return stacks;
  }

  /** Lexes and recognizes from `from` to about `limit`. Null where that has more than `most` refusals. */
  private read(state: LexerState, from: number, limit: number, most: number, isPush: boolean): Reading | null {
    const { grammar } = this;
    const { rope } = this.tokens;
    const isGlance = limit - from < WINDOW / 2;
    // The tokens past `limit` may be cut short, and are not looked at.
    const text = this.tokens.slice(from, Math.min(rope.length, 2 * limit - from + GLANCE, limit + WINDOW));
    this.budget -= text.length;
    const cutter = new PieceCutter(grammar, text, state);
    const isLast = from + text.length === rope.length;
    cutter.cutUpTo(isLast ? text.length : limit - from + 1);
    const tokens = new Tokens(cutter.finish());
    const end = isLast ? tokens.count + 1 : tokens.indexAfter(limit - from);
    const runner = runnerOf(grammar, tokens, Subtree.of(GROUP, 0, 0, []));
    const causes: Cause[] = [];
    for (let refusal = firstRefusal(runner, 0, end); refusal; refusal = firstRefusal(runner, refusal.token + 1, end)) {
      if (refusal.token === 0 || causes.push({ tokens, offset: from, refusal }) > most) return null;
    }
    if (isLast) return { state, from, causes, to: rope.length + 1, isInStep: true };
    const to = from + tokens.from(end);
    if (isPush && end < FEWEST_TOKENS) return null;
    const isInStep =
      !isGlance && sameState(lexerStateAt(grammar, tokens.rope, to - from), lexerStateAt(grammar, rope, to));
    return { state, from, causes, to, isInStep };
  }
}

/** How many of `pending`, whose nearest is last, start before `offset`. */
function countUpTo(pending: readonly Cause[], offset: number): number {
  let count = 0;
  while (count < pending.length && startOf(pending[pending.length - 1 - count]) < offset) count++;
  return count;
}
