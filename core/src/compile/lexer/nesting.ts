// Takes the tokens whose patterns use themselves out of the DFA, for runtime/lexer/nesting.ts to match.

import { GrammarError, LimitError } from "../../errors.ts";
import type { Nesting } from "../../runtime/language/language-data.ts";
import { NestingMatcher } from "../../runtime/lexer/nesting.ts";
import type { NamedPattern, Pattern } from "../model.ts";
import { extendRuns } from "./minimize.ts";
import { Nfa } from "./nfa.ts";
import { choice, literalPattern, partsOf, remembered } from "./patterns.ts";
import { sampleOf } from "./samples.ts";

const hasCalls: (pattern: Pattern) => boolean = remembered(
  (pattern) => pattern.kind === "call" || partsOf(pattern).some(hasCalls),
);

/**
 * In `finite`, such a rule keeps a few of its matches. So whatever asks the DFA which tokens can be matched, or for a
 * sample, need not know of nesting.
 */
export function splitOffNesting<Rule extends NamedPattern & { readonly modes: readonly number[] }>(
  rules: readonly Rule[],
): { finite: Rule[]; nesting?: Nesting } {
  const nested = [...rules.entries()].filter(([, { pattern }]) => hasCalls(pattern));
  const finite = [...rules];
  if (nested.length === 0) return { finite };
  const nfa = new Nfa(nested.map(([, rule]) => rule));
  const { starts, classOfInterval, classesOfSet } = nfa.alphabet;
  const classes: number[] = [];
  for (const [interval, start] of starts.entries()) extendRuns(classes, start, classOfInterval[interval]);
  const tokens = nested.map(([action, { modes }], index) => ({ action, entry: nfa.entries[index], modes }));
  const nesting = { classes, sets: classesOfSet, labels: nfa.label, nexts: nfa.next, others: nfa.other, tokens };

  // Each rule and each token is tried alone, in a mode of its own.
  const trials = [...tokens.map(({ entry }, index) => [nested[index][1], entry] as const), ...nfa.callees];
  const alone = trials.map(([, entry], mode) => ({ action: mode, entry, modes: [mode] }));
  const matcher = new NestingMatcher({ ...nesting, tokens: alone }, (trial) => trials[trial][0].name);
  const matches = (trial: number, text: string): boolean => {
    try {
      return matcher.match(trial, text, 0) >= 0 && matcher.end === text.length;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { name, place } = trials[trial][0];
      throw new GrammarError(`lexer rule ${name} recurses without reading a character; write it as a loop`, place);
    }
  };
  for (let trial = trials.length - 1; trial >= 0; trial--) matches(trial, "");
  for (const [trial, [action, rule]] of nested.entries()) {
    const samples = sampleOf(rule.pattern).filter((text) => matches(trial, text));
    finite[action] = { ...rule, pattern: choice(samples.map((text) => literalPattern(text))) };
  }
  return { finite, nesting };
}
