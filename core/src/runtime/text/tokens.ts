import type { Grammar } from "../language/grammar.ts";
import { END } from "../language/language-data.ts";
import { Lexer, type LexerState, type Token } from "../lexer/lexer.ts";
import { TOKEN_WIDTH, TokenBuffer } from "../lexer/token-buffer.ts";
import { type Piece, type PlacedPiece, pieceAtOffset, pieceAtToken, type Rope, sliceRope } from "./rope.ts";

/** Reads a rope's tokens by index: in constant time near the last one read. Index `count` is END. */
export class Tokens {
  readonly count: number;
  /** The piece last read holds the tokens `first..limit`, and token i starts at `cells[base + i * TOKEN_WIDTH]`. */
  cells: Int32Array = NO_CELLS;
  first = 0;
  limit = 0;
  base = 0;
  /** Added to an offset in `cells`, it gives the offset in the text. */
  shift = 0;
  private piece: Piece | null = null;

  constructor(readonly rope: Rope) {
    this.count = rope.tokens;
  }

  kind(index: number): number {
    if (index >= this.count) return END;
    const cell = this.cellOf(index);
    return this.cells[cell];
  }

  from(index: number): number {
    return this.offset(index, 1);
  }

  to(index: number): number {
    return this.offset(index, 2);
  }

  text(index: number): string {
    if (index >= this.count) return "";
    const cell = this.cellOf(index);
    const { text, origin } = this.piece as Piece;
    return text.slice(this.cells[cell + 1] - origin, this.cells[cell + 2] - origin);
  }

  slice(from: number, to: number): string {
    return sliceRope(this.rope, from, to);
  }

  /** The first token that ends after `offset`, or `count`. */
  indexAfter(offset: number): number {
    this.load(pieceAtOffset(this.rope, offset));
    const { cells, base, shift } = this;
    let index = this.first;
    for (let high = this.limit; index < high; ) {
      const middle = (index + high) >> 1;
      if (cells[base + middle * TOKEN_WIDTH + 2] + shift <= offset) index = middle + 1;
      else high = middle;
    }
    while (index < this.count && this.to(index) <= offset) index++;
    return index;
  }

  /** How many tokens, from `ours` and `theirs` on by `step`, are the same in `other` but for being `moved`. */
  countSame(other: Tokens, ours: number, theirs: number, step: 1 | -1, most: number, moved: number): number {
    const stride = step * TOKEN_WIDTH;
    let count = 0;
    while (count < most) {
      // Not `count * step`: that can be -0, which would turn every index below into a boxed number.
      const i = step > 0 ? ours + count : ours - count;
      const j = i + theirs - ours;
      let a = this.cellOf(i);
      let b = other.cellOf(j);
      const inPieces =
        step > 0 ? Math.min(this.limit - i, other.limit - j) : Math.min(i - this.first, j - other.first) + 1;
      const left = this.cells;
      const right = other.cells;
      const gap = this.shift + moved - other.shift;
      for (const end = Math.min(most, count + inPieces); count < end; count++, a += stride, b += stride) {
        if (left[a] !== right[b] || left[a + 1] + gap !== right[b + 1] || left[a + 2] + gap !== right[b + 2])
          return count;
      }
    }
    return count;
  }

  /** Where the last token before `index` that is not empty ends, or 0. */
  endBefore(index: number): number {
    for (let at = index - 1; at >= 0; at--) if (this.to(at) > this.from(at)) return this.to(at);
    return 0;
  }

  private offset(index: number, field: number): number {
    if (index >= this.count) return this.rope.length;
    const cell = this.cellOf(index);
    return this.cells[cell + field] + this.shift;
  }

  /** Loads the piece of a token before END, and returns its place in `cells`. */
  cellOf(index: number): number {
    if (index < this.first || index >= this.limit) this.load(pieceAtToken(this.rope, index));
    return this.base + index * TOKEN_WIDTH;
  }

  private load({ piece, offset, token }: PlacedPiece): void {
    this.piece = piece;
    this.cells = piece.cells;
    this.first = token;
    this.limit = token + piece.tokens;
    this.base = piece.firstCell - token * TOKEN_WIDTH;
    this.shift = offset - piece.origin;
  }
}

const NO_CELLS = new Int32Array(0);

/** The comments and white space that overlap `from..to`. They are not stored, so their pieces are lexed again. */
export function skippedBetween(grammar: Grammar, rope: Rope, from: number, to: number): Token[] {
  const found: Token[] = [];
  for (let at = from; at < Math.min(to, rope.length); ) {
    const { piece, offset } = pieceAtOffset(rope, at);
    at = offset + piece.length;
    const collect = (kind: number, start: number, end: number): void => {
      if (offset + end > from && offset + start < to) found.push({ kind, from: offset + start, to: offset + end });
    };
    const text = sliceRope(rope, offset, at + piece.reach);
    new Lexer(grammar, text, piece.state, undefined, collect).advance(piece.length, piece.length);
  }
  return found;
}

/** The lexer's state at `offset`, or after the token that covers it. */
export function lexerStateAt(grammar: Grammar, rope: Rope, offset: number): LexerState {
  const { piece, offset: start } = pieceAtOffset(rope, offset);
  // A token after `offset` may have read far ahead, so the piece alone is tried first.
  for (let { text } = piece; ; text = sliceRope(rope, start, start + piece.length + piece.reach)) {
    const lexer = new Lexer(grammar, text, piece.state, new TokenBuffer(piece.tokens));
    lexer.advance(offset - start, piece.length);
    if (lexer.readEnd <= text.length || text !== piece.text || start + piece.length === rope.length) return lexer.state;
  }
}
