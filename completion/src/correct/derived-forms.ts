// Normal forms that are made from a language's own, so that the engines solve other problems without knowing it.
//
// Both give each symbol four copies, numbered `4 * symbol + copy`. Copy 0 of the start is the new start.

import { Yields } from "@regraft/core/language";
import { derivationOf, FIRST_HALF, NONE, type NormalForm, type NormalRule, SECOND_HALF, WHOLE } from "./normal-form.ts";

const COPIES = 4;
const copyOf = (symbol: number, copy: number): number => (symbol === NONE ? NONE : COPIES * symbol + copy);

/**
 * The form whose sentences are the fragments of `form`: all that occurs, in a row, in one of its sentences. The copies
 * of a symbol derive the infixes, prefixes and suffixes of its texts, and the texts themselves.
 */
export function fragmentsOf(form: NormalForm, terminalCount: number): NormalForm {
  const [INFIX, PREFIX, SUFFIX, ALL] = [0, 1, 2, 3];
  const isTerminal = (symbol: number): boolean => form.origins[symbol] !== NONE && form.origins[symbol] < terminalCount;
  // What is cut off must have a text too.
  const { costs } = new Yields(form.rules.map(derivationOf), form.origins.length, (symbol) =>
    isTerminal(symbol) ? 1 : Infinity,
  );
  const rules: NormalRule[] = [];
  for (const { head, left, right } of form.rules) {
    if (costs[left] === Infinity || costs[right] === Infinity) continue;
    const add = (copy: number, first: number, second = NONE): number =>
      rules.push({ head: copyOf(head, copy), left: first, right: second });
    if (right === NONE) {
      for (const copy of [INFIX, PREFIX, SUFFIX, ALL]) add(copy, copyOf(left, copy));
      continue;
    }
    add(INFIX, copyOf(left, INFIX));
    add(INFIX, copyOf(right, INFIX));
    add(INFIX, copyOf(left, SUFFIX), copyOf(right, PREFIX));
    add(PREFIX, copyOf(left, PREFIX));
    add(PREFIX, copyOf(left, ALL), copyOf(right, PREFIX));
    add(SUFFIX, copyOf(right, SUFFIX));
    add(SUFFIX, copyOf(left, SUFFIX), copyOf(right, ALL));
    add(ALL, copyOf(left, ALL), copyOf(right, ALL));
  }
  return { origins: form.origins.flatMap((origin) => new Array(COPIES).fill(origin)), rules, acceptsEmpty: true };
}

/**
 * The form that also matches two neighbouring tokens in the wrong order. The two may belong to different rules, so a
 * copy says whether its text ends with the first half of a swap (bit 1), and whether it starts with the second (bit 2).
 */
export function withSwaps(form: NormalForm): NormalForm {
  const rules = form.rules.flatMap(({ head, left, right }) =>
    [WHOLE, FIRST_HALF, SECOND_HALF, FIRST_HALF | SECOND_HALF].flatMap((copy) =>
      right === NONE
        ? [{ head: copyOf(head, copy), left: copyOf(left, copy), right }]
        : [false, true].map((isSwapBetween) => ({
            head: copyOf(head, copy),
            left: copyOf(left, (copy & SECOND_HALF) | (isSwapBetween ? FIRST_HALF : 0)),
            right: copyOf(right, (copy & FIRST_HALF) | (isSwapBetween ? SECOND_HALF : 0)),
          })),
    ),
  );
  return {
    // One token is in one swap at most.
    origins: form.origins.flatMap((origin) => [origin, origin, origin, NONE]),
    rules,
    acceptsEmpty: form.acceptsEmpty,
    halves: form.origins.flatMap(() => [WHOLE, FIRST_HALF, SECOND_HALF, WHOLE]),
  };
}
