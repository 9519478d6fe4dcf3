// Compiles the conditions on tokens (`after`, `on`) into a small automaton over the tokens lexed so far.
//
// A context is what the last tokens matter for: the rest of each row of an `after` that they have begun, where an
// empty rest says that the condition holds. Each mode, context and gap allows one set of tokens, and each different
// set gets a start state in the DFA, just as a mode does.

import { GrammarError } from "../../errors.ts";
import { type Contexts, END, GAPS, NEWLINE } from "../../runtime/language/language-data.ts";
import type { TokenModel } from "../model.ts";
import type { Declaration, Vocabulary } from "../vocabulary.ts";

const MAX_CONTEXTS = 500;

export interface StartSets {
  /** With numbers of sets in place of their modes. The first sets are the modes at the start of the text. */
  readonly declarations: readonly Declaration[];
  readonly count: number;
  /** Its `starts` hold numbers of sets. */
  readonly contexts: Contexts;
  /** For each mode, the set of the tokens that only match its remembered closer. */
  readonly closers: readonly number[];
}

/** The number of a condition, and the terminals still to come. */
type Rest = readonly number[];

export function startSetsOf(vocabulary: Vocabulary, modeCount: number): StartSets {
  const { declarations } = vocabulary;
  const conditions = new Map<string, number[][]>();
  const conditionOf = declarations.map(({ token: { after } }) => {
    if (!after) return -1;
    const rows = after.rows.map((row) => row.map((mention) => vocabulary.terminal(mention, "`after`")));
    if (after.start) rows.push([END]);
    const key = rows.join(" ");
    conditions.set(key, rows);
    return [...conditions.keys()].indexOf(key);
  });
  const beginnings = [...conditions.values()].flatMap((rows, condition) => rows.map((row) => [condition, ...row]));
  const { states, moves } = explore(
    beginnings,
    vocabulary.terminals.length,
    declarations.find(({ token }) => token.after),
  );

  const sets: number[][] = [];
  const numbers = new Map<string, number>();
  const setOf = (allows: (token: TokenModel, index: number) => boolean, isNew = false): number => {
    const members = declarations.flatMap(({ token }, index) => (allows(token, index) ? index : []));
    const known = isNew ? undefined : numbers.get(members.join());
    if (known !== undefined) return known;
    numbers.set(members.join(), sets.length);
    return sets.push(members) - 1;
  };
  const allowed = (mode: number, context: number, gap: number) => (token: TokenModel, index: number) => {
    if (token.isCloser || !token.modes.includes(mode) || token.gaps?.includes(gap) === false) return false;
    const holds = states[context].some((rest) => rest.length === 1 && rest[0] === conditionOf[index]);
    return !token.after || holds !== token.after.negated;
  };
  const modes = Array.from({ length: modeCount }, (_, mode) => mode);
  for (const mode of modes) setOf(allowed(mode, 0, NEWLINE), true);
  const starts = modes.flatMap((mode) =>
    states.flatMap((_, context) => Array.from({ length: GAPS }, (_, gap) => setOf(allowed(mode, context, gap)))),
  );
  const closers = modes.map((mode) => setOf((token) => token.isCloser === true && token.modes.includes(mode)));
  const setsOf: number[][] = declarations.map(() => []);
  for (const [set, members] of sets.entries()) for (const index of members) setsOf[index].push(set);
  return {
    declarations: declarations.map(({ terminal, token }, index) => ({
      terminal,
      token: { ...token, modes: setsOf[index] },
    })),
    count: sets.length,
    contexts: { moves, starts },
    closers,
  };
}

/** Context 0 is the start of the text, which counts as an END before the first token. */
function explore(
  beginnings: readonly Rest[],
  terminalCount: number,
  first: Declaration | undefined,
): { states: Rest[][]; moves: number[][] } {
  const states: Rest[][] = [];
  const numbers = new Map<string, number>();
  const step = (state: readonly Rest[], terminal: number): number => {
    const moved = [...beginnings, ...state].filter((rest) => rest[1] === terminal).map((rest) => rest.toSpliced(1, 1));
    const key = [...new Set(moved.map(String))].sort().join(" ");
    if (!numbers.has(key)) numbers.set(key, states.push(moved) - 1);
    if (first && states.length > MAX_CONTEXTS) {
      throw new GrammarError(
        `the \`after\` conditions tell more than ${MAX_CONTEXTS} contexts apart`,
        first.token.place,
      );
    }
    return numbers.get(key) as number;
  };
  step([], END);
  const moves: number[][] = [];
  for (const state of states) {
    const usual = step([], terminalCount);
    const row = [usual];
    for (let terminal = END + 1; terminal < terminalCount; terminal++) {
      const next = step(state, terminal);
      if (next !== usual) row.push(terminal, next);
    }
    moves.push(row);
  }
  return { states, moves };
}
