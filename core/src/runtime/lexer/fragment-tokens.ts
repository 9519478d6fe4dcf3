// Lexes a piece that was cut out of a text. Its tokens depend on what was cut off: only at the very start is `#!` a
// preamble, line breaks and indentation mean something else inside brackets and blocks, and the first token may depend
// on the one before it, or on the mode.
//
// Invariant: a piece gets the tokens of the first surroundings in which they occur in some sentence.

import type { Grammar } from "../language/grammar.ts";
import { GAPS, SPACED } from "../language/language-data.ts";
import { recognizerOf } from "../recognizer/recognizer.ts";
import { INITIAL_LAYOUT, type LayoutState, type Margin, marginAt } from "./layout.ts";
import { Lexer, type LexerState, TEXT_START, type Token, tokenize } from "./lexer.ts";

/** Without the layout tokens that only the cut would add. Null where the tokens occur in no sentence. */
export function tokenizeFragment(grammar: Grammar, text: string): Token[] | null {
  for (const state of surroundingsOf(grammar, text)) {
    const tokens = tokenize(grammar, text, state);
    while (tokens.at(-1)?.from === text.length) tokens.pop();
    if (tokens.length > 0 && tokens[0].kind === grammar.data.lexer.layout?.indent) tokens.shift();
    if (recognizerOf(grammar).occurs(tokens.map((token) => token.kind))) return tokens;
  }
  return null;
}

function* surroundingsOf(grammar: Grammar, text: string): Generator<LexerState> {
  if (!text.startsWith("\ufeff")) yield { ...TEXT_START };
  yield TEXT_START;
  if (grammar.data.lexer.layout) for (const layout of layoutsOf(grammar, text)) yield { ...TEXT_START, layout };
  const { contexts, modes } = grammar.data.lexer;
  for (const context of contexts?.moves.keys() ?? []) yield { ...TEXT_START, context: context * GAPS + SPACED };
  // Almost any text could be the inside of a string, so only a mode that the piece leaves is believed.
  for (let mode = 1; mode < modes.length; mode++) {
    const state = { ...TEXT_START, modes: { mode, outer: TEXT_START.modes } };
    const lexer = new Lexer(grammar, text, state);
    lexer.advance(text.length, text.length);
    if (!lexer.state.modes.outer) yield state;
  }
}

/** In the brackets that the piece closes, and in the blocks that it leaves. */
function* layoutsOf(grammar: Grammar, text: string): Generator<LayoutState> {
  const { brackets, lexer } = grammar.data;
  const nesting = new Map(brackets.flatMap(([open, close]) => [[open, 1] as const, [close, -1] as const]));
  let [depth, closed] = [0, 0];
  for (const { kind } of tokenize(grammar, text)) {
    depth += nesting.get(kind) ?? 0;
    closed = Math.max(closed, -depth);
  }
  const inLine = { ...INITIAL_LAYOUT, brackets: closed, lineOpen: true, atLineStart: false };
  const tokens = tokenize(grammar, text, { ...TEXT_START, layout: inLine });
  const margins: Margin[] = [];
  for (const [i, { kind, to }] of tokens.entries()) {
    const from = tokens[i + 1]?.from ?? text.length;
    if (kind !== lexer.layout?.newline || from === text.length) continue;
    const gap = text.slice(to, from);
    const margin = marginAt(text, to + Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1, from);
    if (margin.column > 0 && margin.column < (margins.at(-1)?.column ?? Infinity)) margins.push(margin);
  }
  // The first line may be deeper than all others, level with the second, or open the second's block.
  const deeper = { column: (margins[0]?.column ?? 0) + 1, width: (margins[0]?.width ?? 0) + 1 };
  for (const open of [margins, margins.slice(1), [deeper, ...margins]]) {
    const level = open.reduceRight<LayoutState["level"]>(
      (outer, margin) => ({ ...margin, former: -1, outer }),
      INITIAL_LAYOUT.level,
    );
    yield { ...inLine, level };
  }
}
