// Sorts terminals by which `notBefore` lists name them. An automatic semicolon names nearly all terminals, but they
// fall into a few such classes, and reductions treat the terminals of one class alike.

import { perGrammar } from "../language/grammar.ts";

export interface Restrictions {
  /** For each terminal. */
  readonly classOf: Int32Array;
  /** For each production with a `notBefore`, the classes in it. */
  readonly barredClasses: readonly (readonly number[] | undefined)[];
}

export const restrictionsOf = /* @__PURE__ */ perGrammar(({ data }): Restrictions => {
  const lists = data.terminals.map(() => "");
  for (const [index, { notBefore = [] }] of data.productions.entries()) {
    for (const terminal of notBefore) lists[terminal] += ` ${index}`;
  }
  const classes = new Map(lists.map((key, terminal) => [key, terminal]));
  const classOf = Int32Array.from(lists, (key) => classes.get(key) as number);
  const barredClasses = data.productions.map(({ notBefore }) => notBefore?.filter((one) => classOf[one] === one));
  return { classOf, barredClasses };
});
