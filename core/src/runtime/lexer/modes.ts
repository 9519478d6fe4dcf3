// The lexer's stack of modes.
//
// An edit relexes until the stack equals the old one, so stacks that behave alike should be equal. A `pop` in the
// outermost mode does nothing, which makes `main, main` the same as `main`: such a push is not stored. Otherwise one
// unmatched `{` under `"{" push main` would change the stack at every later token.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import type { LexerAction } from "../language/language-data.ts";

export interface ModeStack {
  readonly mode: number;
  readonly outer: ModeStack | null;
  /** The text that ends the mode, as its opener decided. A `switch` keeps it. */
  readonly closer?: string;
}

export type ModeChanges = NonNullable<LexerAction["modes"]>;

export function sameModes(a: ModeStack, b: ModeStack): boolean {
  let x: ModeStack | null = a;
  let y: ModeStack | null = b;
  for (; x !== y; x = x.outer, y = y.outer) if (!x || !y || x.mode !== y.mode || x.closer !== y.closer) return false;
  return true;
}

/** What the grammar's tokens can do to the stack, each once. Empty for a grammar without modes. */
export const modeChangesOf: (grammar: Grammar) => readonly ModeChanges[] = /* @__PURE__ */ perGrammar(({ data }) => {
  const distinct = new Map(data.lexer.actions.map(({ modes = [] }) => [modes.join(), modes]));
  distinct.delete("");
  return [...distinct.values()];
});

/** A `switch` replaces the top of the stack, and so can tell `main, main` from `main`. */
const canSwitch = /* @__PURE__ */ perGrammar((grammar) =>
  modeChangesOf(grammar).some((changes) => changes.some((change) => change[0] === "switch")),
);

export function changeModes(grammar: Grammar, stack: ModeStack, changes: ModeChanges): ModeStack {
  let modes = stack;
  for (const change of changes) {
    if (change === "pop") modes = modes.outer ?? modes;
    else if (change[0] === "switch") modes = { ...modes, mode: change[1] };
    else if (modes.outer || modes.mode !== change[1] || canSwitch(grammar)) modes = { mode: change[1], outer: modes };
  }
  return modes;
}
