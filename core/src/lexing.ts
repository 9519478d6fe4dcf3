// The lexer, and the text and tokens of a document.

export { DEAD, END_COLUMN, NO_ACTION, Scanner } from "./runtime/lexer/dfa.ts";
export { tokenizeFragment } from "./runtime/lexer/fragment-tokens.ts";
export {
  INITIAL_LAYOUT,
  type LayoutState,
  LayoutTracker,
  type Margin,
  nestingOf,
  sameLayout,
} from "./runtime/lexer/layout.ts";
export {
  closerFor,
  gapOf,
  Lexer,
  type LexerState,
  rememberedText,
  sameState,
  TEXT_START,
  type Token,
  tokenize,
} from "./runtime/lexer/lexer.ts";
export { TOKEN_WIDTH, TokenBuffer } from "./runtime/lexer/token-buffer.ts";
export { relex } from "./runtime/text/relex.ts";
export { countLineBreaks, Piece, pieceAtOffset, type Rope, sliceRope } from "./runtime/text/rope.ts";
export { lexerStateAt, skippedBetween, Tokens } from "./runtime/text/tokens.ts";
