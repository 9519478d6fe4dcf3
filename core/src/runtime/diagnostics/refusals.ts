// Finds errors by non-correcting recovery: recognize up to the first token that cannot go on, report it, and start
// the substring recognizer after it. The tokens between two refusals are a stretch; the last must end a sentence.
//
// Invariant: a refusal depends on the tokens of its stretch alone, so an edit redoes only the stretches that it touches.

import { perGrammar } from "../language/grammar.ts";
import { BEGINNING, FIRST_WINDOW, type Progress, type Runner } from "../parser/runner.ts";
import { LONGEST_PREFIX } from "../recognizer/prefixes.ts";
import { ANYWHERE } from "../recognizer/recognizer.ts";
import type { TokenChange } from "../text/relex.ts";
import { describeExpected, type Expectation } from "./expectation.ts";

/** A token that cannot go on. The end of the text has the index `tokens.count`. */
export interface Refusal {
  readonly token: number;
  readonly expectation: Expectation;
}

/**
 * The refusals of the whole text. Given those before `change`, it keeps the ones that the change cannot touch.
 * The first stretch goes on from `start`.
 */
export function findRefusals(
  runner: Runner,
  old: readonly Refusal[] = [],
  change?: TokenChange,
  start: Progress = BEGINNING,
): readonly Refusal[] {
  const end = runner.tokens.count + 1;
  let next = change ? countBefore(old, change.from) : 0;
  const found = old.slice(0, next);
  const shift = change ? change.newTo - change.oldTo : 0;
  for (let from = (found.at(-1)?.token ?? -1) + 1; from < end; ) {
    let refusal: Refusal | null = null;
    if (change && from >= change.newTo && from > 0) {
      // Past the change, a stretch is the tail of an old one, so it gets at least as far as that did.
      while (next < old.length && old[next].token + shift < from) next++;
      if (next === old.length) break;
      if (next > 0 && old[next - 1].token + shift === from - 1) {
        for (const { token, expectation } of old.slice(next)) found.push({ token: token + shift, expectation });
        break;
      }
      const stop = old[next].token + shift;
      const near = refusalAt(runner, runner.refusedNearby(Math.max(from, stop - FIRST_WINDOW - 1), stop), end);
      if (expectSame(near, old[next])) refusal = near;
    }
    refusal ??=
      from === 0 ? refusalAt(runner, runner.run(start.context, start.stop, end), end) : firstRefusal(runner, from, end);
    if (!refusal) break;
    found.push(refusal);
    from = refusal.token + 1;
  }
  return found;
}

/**
 * Short stretches that were refused, as a trie of their terminals. A text with many errors repeats thousands of them,
 * which is too many to keep their contexts as prefixes.ts does.
 */
type Stretches = Map<number, Stretches | Expectation>;

const MOST_REMEMBERED = 1 << 14;
const memoryOf = /* @__PURE__ */ perGrammar(() => ({ stretches: new Map() as Stretches, tokens: 0 }));

/** The first of the tokens `from..to` at which they stop occurring in any sentence. */
export function firstRefusal(runner: Runner, from: number, to: number): Refusal | null {
  const { tokens } = runner;
  const memory = memoryOf(runner.grammar);
  if (memory.tokens > MOST_REMEMBERED) [memory.stretches, memory.tokens] = [new Map(), 0];
  let known = memory.stretches;
  let token = from;
  for (; token < to; token++) {
    const next = known.get(tokens.kind(token));
    if (!next) break;
    if (!(next instanceof Map)) return { token, expectation: next };
    known = next;
  }
  const refusal = recognize(runner, from, to);
  if (!refusal || refusal.token - from > LONGEST_PREFIX) return refusal;
  memory.tokens += refusal.token + 1 - token;
  for (; token < refusal.token; token++) {
    const next: Stretches = new Map();
    known.set(tokens.kind(token), next);
    known = next;
  }
  known.set(tokens.kind(token), refusal.expectation);
  return refusal;
}

/**
 * An exact run can be slow, as it reuses a subtree only if all its stacks agree. So two cheap runs come first: a speculative
 * one follows too few stacks, and one over the last few tokens too many. Where they expect the same, that is exact.
 */
function recognize(runner: Runner, from: number, to: number): Refusal | null {
  const speculative = runner.runSpeculatively(from, to);
  let whole = refusalAt(runner, speculative, to);
  for (let isExact = speculative.isExact; whole; isExact = true) {
    const near = refusalAt(runner, runner.refusedNearby(from, whole.token), to);
    // The same list can be worded in two ways, and which run was exact must not decide between them.
    if (expectSame(near, whole)) return near;
    if (isExact) break;
    whole = refusalAt(runner, runner.run(ANYWHERE, from, to), to);
  }
  return whole;
}

function refusalAt({ grammar }: Runner, progress: Progress | null, to: number): Refusal | null {
  if (!progress || progress.stop === to) return null;
  return { token: progress.stop, expectation: describeExpected(grammar, progress.context) };
}

/** For a refusal that expects at least all that `narrower` does. */
function expectSame(wider: Refusal | null, narrower: Refusal): boolean {
  return wider?.expectation.expected.length === narrower.expectation.expected.length;
}

/** How many refusals lie before `token`. */
export function countBefore(refusals: readonly Pick<Refusal, "token">[], token: number): number {
  let low = 0;
  let high = refusals.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (refusals[middle].token < token) low = middle + 1;
    else high = middle;
  }
  return low;
}
