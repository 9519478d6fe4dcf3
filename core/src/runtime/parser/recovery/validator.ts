// Decides whether recovery may close a construct, or skip a closer, only because the indentation says so.
// Text can be badly indented and right, so that is approved only if it takes the recognizer past an error.

import { recognizerOf, StackNode } from "../../recognizer/recognizer.ts";
import type { Progress, Runner } from "../runner.ts";
import type { Stack } from "../stack.ts";
import { TrialStack } from "./trial-stack.ts";

/** Tokens by which a closing must get further. A wrong one is soon refused, at the closer that it made stray. */
const CLEAR_LEAD = 50;
/** The budget in the recognizer's steps, which keeps the parse linear. */
const FREE_STEPS = 20_000;
const STEPS_PER_TOKEN = 8;

export class PlanValidator {
  private budget: number;

  /** `runner` skips the subtrees of an earlier parse. */
  constructor(private readonly runner: Runner) {
    this.budget = FREE_STEPS + STEPS_PER_TOKEN * runner.tokens.count;
  }

  /** Whether going on from `closed` at token `resume` is clearly better than going on from `stack`. */
  approves(stack: Stack, closed: TrialStack, resume: number): boolean {
    if (this.budget <= 0) return false;
    const open = new TrialStack(stack);
    open.reset(stack.top);
    const without = this.run(open, stack.ends[stack.top]);
    const { count } = this.runner.tokens;
    if (without.stop > count) return false;
    const { stop, context } = this.run(closed, resume);
    if (stop > count || stop > without.stop + CLEAR_LEAD) return true;
    // Both are unfinished at the end of the text, where several closers may be missing.
    return stop === count && (without.stop < count || depthOf(context[0]) < depthOf(without.context[0]));
  }

  private run(states: TrialStack, pos: number): Progress {
    const { runner } = this;
    const recognizer = recognizerOf(runner.grammar);
    let top = new StackNode(0, null, 0);
    for (let slot = 1; slot <= states.top; slot++) top = new StackNode(states.stateAt(slot), top, slot);
    const before = recognizer.steps;
    const progress = runner.run([top], pos, runner.tokens.count + 1);
    this.budget -= recognizer.steps - before + 2 * states.top;
    return progress;
  }
}

function depthOf(top: StackNode): number {
  let depth = 0;
  for (let node = top.below; node; node = node.below) depth++;
  return depth;
}
