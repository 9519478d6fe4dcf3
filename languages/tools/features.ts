// Works out which optional parts of the runtime a language needs: see core/src/runtime/features.ts.

import type { Language } from "@regraft/core/api";
import { type Grammar, grammarOf } from "@regraft/core/language";

const IS_NEEDED: Record<string, (grammar: Grammar) => boolean> = {
  CONFLICTS: ({ data, tables }) =>
    data.automaton.states.some((_, state) =>
      data.terminals.some((_, terminal) => tables.isConflict(tables.action(state, terminal))),
    ),
  INDENTATION: ({ data }) => data.lexer.layout !== undefined,
  MODES: ({ data }) => data.lexer.actions.some(({ modes = [] }) => modes.length > 0),
  RECURSIVE_TOKENS: ({ data }) => data.lexer.nesting !== undefined,
};

/** The names under which `@regraft/core/language` exports the features that the language needs. */
export function featuresOf(language: Language): string[] {
  return Object.keys(IS_NEEDED).filter((name) => IS_NEEDED[name](grammarOf(language)));
}
