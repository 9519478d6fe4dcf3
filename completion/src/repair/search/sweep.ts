// Takes threads through a stretch of the text. Between the words at which edits are tried, they shift intact subtrees.
//
// Invariant: `steps` depends on the text alone. A stride has a fixed price, however much the tree saves.

import type { Context } from "@regraft/core/language";
import { tryEditsAt } from "./edits.ts";
import { type Lines, sameLines } from "./lines.ts";
import type { Simulator } from "./simulator.ts";
import { type Thread, ThreadSet } from "./threads.ts";

/** The threads at the position aimed for, or none and the word at which the last of them was refused. */
export interface Outcome {
  readonly threads: readonly Thread[];
  readonly stop: number;
}

/** The highest cost that an edit may lead to: in the gap before the word at `index`, or of that word. */
export type Limit = (index: number, isGap: boolean) => number;

/** Threads go this many tokens one by one, which lets most of them merge or die, before they take longer strides. */
const WALK = 8;
/**
 * A thread whose lexer has read this many tokens as the document's did is taken to go on so, though its state differs.
 * That spares lexing the rest of the text after each inserted bracket. The repaired text is parsed in any case.
 */
const LONGEST_RELEXED = 256;
/** A stride costs each thread these steps, one more for every `STRIDE` tokens, and one for each level of its stack. */
const STEPS_FOR_A_STRIDE = 40;
const STRIDE = 16;

/** Takes threads from one position to another, with edits at the ascending `sites`. Null past the `deadline`. */
export function sweep(
  simulator: Simulator,
  start: readonly Thread[],
  from: number,
  to: number,
  sites: readonly number[],
  limit: Limit,
  deadline: number,
): readonly Thread[] | null {
  let [threads, at] = [start, from];
  for (const site of sites) {
    if (site < at || site >= to || threads.length === 0) continue;
    ({ threads } = readUnedited(simulator, threads, at, site, deadline));
    threads = tryEditsAt(simulator, threads, site, limit(site, true), limit(site, false), deadline);
    at = simulator.after(site);
  }
  ({ threads } = readUnedited(simulator, threads, at, to, deadline));
  return simulator.steps > deadline ? null : threads;
}

/** Takes threads from one position to another without edits. Past the `deadline` it drops threads. */
export function readUnedited(
  simulator: Simulator,
  start: readonly Thread[],
  from: number,
  to: number,
  deadline = Infinity,
): Outcome {
  let threads = start;
  for (let at = from; at < to; ) {
    const isWalk = at - from < WALK || (at - from < LONGEST_RELEXED && threads.some(({ lexing }) => lexing));
    // Threads are brought together at growing intervals, to let them merge.
    const isAlone =
      !isWalk && threads.length === 1 && sameLines(threads[0].lines, simulator.indenter?.linesBefore(at) ?? null);
    const aim = isWalk
      ? simulator.after(at)
      : Math.min(to, simulator.positionFrom(at + (isAlone ? 500 : simulator.indenter ? 2 : 4) * (at - from)));
    const outcome = isWalk
      ? readWordByWord(simulator, threads, at, aim, deadline)
      : skipIntactSubtrees(simulator, threads, at, aim, deadline);
    if (outcome.threads.length === 0) return outcome;
    [threads, at] = [outcome.threads, aim];
  }
  return { threads, stop: to };
}

function readWordByWord(
  simulator: Simulator,
  start: readonly Thread[],
  from: number,
  to: number,
  deadline: number,
): Outcome {
  let threads = start;
  for (let at = from; at < to; at = simulator.after(at)) {
    threads = simulator.steps > deadline ? [] : tryEditsAt(simulator, threads, at);
    if (threads.length === 0) return { threads, stop: at };
  }
  return { threads, stop: to };
}

/** Threads that see the document's own layout tokens take intact subtrees whole. The others walk. */
function skipIntactSubtrees(
  simulator: Simulator,
  threads: readonly Thread[],
  from: number,
  to: number,
  deadline: number,
): Outcome {
  const { source, indenter, count } = simulator;
  const here = indenter?.linesBefore(from) ?? null;
  const walked = readWordByWord(
    simulator,
    threads.filter(({ lines }) => !sameLines(lines, here)),
    from,
    to,
    deadline,
  );
  const next = new ThreadSet(simulator.keepsDearer);
  for (const thread of walked.threads) next.add(thread);
  let { stop } = walked;
  const [first, end] = [source.wordBefore(from) + 1, to > count ? to : source.wordBefore(to) + 1];
  let there: Lines | null = null;
  for (const { context, cost, trail, lines } of threads) {
    if (!sameLines(lines, here) || simulator.steps > deadline) continue;
    const progress = simulator.runner.run(context, first, end);
    simulator.steps += STEPS_FOR_A_STRIDE + Math.floor((progress.stop - first) / STRIDE);
    simulator.steps += depthOf(progress.context, progress.stop - first);
    if (progress.stop < end) stop = Math.max(stop, source.wordFrom(progress.stop));
    else {
      there ??= indenter?.linesBefore(Math.min(to, count)) ?? null;
      next.add({ context: progress.context, cost, trail, lines: there, lexing: null });
    }
  }
  return { threads: next.threads, stop: next.threads.length > 0 ? to : stop };
}

function depthOf(context: Context, most: number): number {
  let depth = 0;
  for (let node = context[0].below; node && depth < most; node = node.below) depth++;
  return depth;
}
