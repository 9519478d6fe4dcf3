// What the lexer could read at a place: which tokens its mode has, and how the token under way can end.

import type { Document } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { perGrammar } from "@regraft/core/language";
import { DEAD, END_COLUMN, Lexer, type LexerState, NO_ACTION, pieceAtOffset, TokenBuffer } from "@regraft/core/lexing";
import { perNumber } from "../fragment/forms.ts";

/** The lexer's state once it has read the text before `offset`, as if nothing followed. */
export function stateAt({ language, version, tokens }: Document, offset: number): LexerState {
  const { piece, offset: start } = pieceAtOffset(version.rope, Math.max(0, offset - 1));
  if (start === offset) return piece.state;
  const text = tokens.slice(start, offset);
  const lexer = new Lexer(language, text, piece.state, new TokenBuffer(256));
  lexer.advance(text.length, text.length);
  return lexer.state;
}

/** The state of the DFA in which the next token begins. */
export function startOf({ dfa: { contexts, starts } }: Grammar, { modes: { mode }, context }: LexerState): number {
  return contexts ? contexts.starts[mode * contexts.placeCount + context] : starts[mode];
}

/** The state of the DFA after `text`, or DEAD. */
export function stateAfter({ dfa: { rows, classOf } }: Grammar, start: number, text: string): number {
  let state = start;
  for (let i = 0; i < text.length && state !== DEAD; i++) state = rows[state + classOf[text.charCodeAt(i)]];
  return state;
}

const READABLE = `x0abcdefghijklmnopqrstuvwyz"'\`ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789`;

/** Pairs of a column of the DFA and a character in it, the most readable first. */
const alphabetOf = perGrammar(({ dfa, data }) => {
  const firsts = data.lexer.classes.flatMap((unit, i) => (i % 2 === 0 ? String.fromCharCode(unit) : []));
  const printable = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
  const columns = new Map<number, string>();
  for (const character of [...READABLE, ...printable, ...firsts]) {
    const column = dfa.classOf[character.charCodeAt(0)];
    if (column !== END_COLUMN && !columns.has(column)) columns.set(column, character);
  }
  return [...columns];
});

/** For each action that a state of the DFA can get to, the shortest text that leads there. It is never empty. */
export const endingsFrom: (grammar: Grammar, state: number) => ReadonlyMap<number, string> = perNumber(
  (grammar, start) => {
    const { rows } = grammar.dfa;
    const endings = new Map<number, string>();
    const seen = new Set([DEAD]);
    const queue: [number, string][] = start === DEAD ? [] : [[start, ""]];
    for (const [state, text] of queue) {
      for (const [column, character] of alphabetOf(grammar)) {
        const next = rows[state + column];
        if (seen.has(next)) continue;
        seen.add(next);
        queue.push([next, text + character]);
        if (rows[next] !== NO_ACTION && !endings.has(rows[next])) endings.set(rows[next], text + character);
      }
    }
    return endings;
  },
);

/** The terminals that some text is read as, from a start of the DFA. Null where a match may lead on to another mode. */
const lexableFrom = perNumber((grammar, start): ReadonlySet<number> | null => {
  const { actions, nesting, layout } = grammar.data.lexer;
  const reached = [...endingsFrom(grammar, start).keys()].map((index) => actions[index]);
  if (grammar.dfa.rows[start] !== NO_ACTION) return null;
  // A token of several matches is named by its last, which is in another mode.
  const last = reached.some(({ more }) => more)
    ? actions.filter(({ terminal }) => !grammar.data.terminals[terminal].literal)
    : [];
  const nested = nesting?.tokens.map(({ action }) => actions[action]) ?? [];
  const marks = layout ? [layout.newline, layout.indent, layout.dedent] : [];
  return new Set([...[...reached, ...last, ...nested].map(({ terminal }) => terminal), ...marks]);
});

/** The terminals of the modes in which a space is part of a token, as in a template string. */
export const textTerminals = perGrammar((grammar): ReadonlySet<number> => {
  const { starts, rows, skipped } = grammar.dfa;
  const isText = (start: number): boolean => {
    const action = grammar.data.lexer.actions[rows[stateAfter(grammar, start, " ")]];
    return !!action && !skipped[action.terminal];
  };
  const actions = starts.slice(1).flatMap((start) => (isText(start) ? [...endingsFrom(grammar, start).keys()] : []));
  const kept = actions.map((action) => grammar.data.lexer.actions[action]).filter(({ keep }) => keep !== 0);
  const inMain = new Set(
    [...endingsFrom(grammar, starts[0]).keys()].map((action) => grammar.data.lexer.actions[action].terminal),
  );
  // A mark such as a backtick may open the text too. A word that the outermost mode has is no part of any text.
  const isMark = (terminal: number): boolean => /^\W+$/.test(grammar.data.terminals[terminal].literal ?? "");
  return new Set(kept.flatMap(({ terminal }) => (!inMain.has(terminal) || isMark(terminal) ? terminal : [])));
});

/** Says whether a terminal can be written where the lexer is in `state`. */
export function lexableIn(grammar: Grammar, state: LexerState): (terminal: number) => boolean {
  const { lexer } = grammar.data;
  const own = lexer.modes.length > 1 || lexer.contexts ? lexableFrom(grammar, startOf(grammar, state)) : null;
  const closers =
    state.modes.closer === undefined ? null : lexableFrom(grammar, grammar.dfa.closers?.[state.modes.mode] ?? DEAD);
  return (terminal) => !own || own.has(terminal) || !!closers?.has(terminal);
}
