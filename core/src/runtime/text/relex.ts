// Builds the rope, and rebuilds the part of it that an edit disturbs.
//
// Invariant: the tokens are those of lexing the new text from its start. Lexing resumes at the first piece that read
// changed text, and stops where it meets an old piece's start in that piece's state.

import type { Change, Range } from "../../api.ts";
import type { Grammar } from "../language/grammar.ts";
import { Lexer, type LexerState, sameState, TEXT_START } from "../lexer/lexer.ts";
import { TOKEN_WIDTH, TokenBuffer } from "../lexer/token-buffer.ts";
import { joinAll } from "./balance.ts";
import { Piece, pieceAtOffset, ROPES, type Rope, replacePieces, sliceRope } from "./rope.ts";
import { Tokens } from "./tokens.ts";

/** Where an edit has been, the next is likely to be, so it leaves smaller pieces than a fresh parse. */
const [MATCHES_PER_PIECE, MATCHES_AFTER_EDIT] = [160, 40];
/** Cells after which the lexer's buffer is copied out and used again, so that it stays in the processor's cache. */
const SETTLE_AT = 3 << 13;
/** No piece is cut shorter than this many units, so that edits do not crumble the rope. */
const SHORTEST_PIECE = 128;

/** The tokens `from..oldTo` became `from..newTo`. All others keep their terminals. */
export interface TokenChange {
  readonly from: number;
  readonly oldTo: number;
  readonly newTo: number;
}

export interface Relexed {
  readonly rope: Rope;
  readonly change: TokenChange;
  /** The new text outside which all tokens and comments are as they were. */
  readonly range: Range;
}

/** Shared by all cutters, so one must not start while another has tokens in it. It is empty after `cutUpTo`. */
const scratch = /* @__PURE__ */ new TokenBuffer(512);

/** Cuts one run of the lexer into pieces. */
export class PieceCutter {
  private readonly pieces: Piece[] = [];
  private readonly lexer: Lexer;
  private start = 0;
  /** The pieces from this one on still have their tokens in the lexer's buffer. */
  private unsettled = 0;

  constructor(
    grammar: Grammar,
    private readonly text: string,
    /** The state at `pos`. */
    public state: LexerState = TEXT_START,
  ) {
    scratch.used = 0;
    this.lexer = new Lexer(grammar, text, state, scratch);
  }

  get pos(): number {
    return this.start;
  }

  /** Whether the last piece depends on where the text ends. */
  get sawEnd(): boolean {
    return this.lexer.readEnd > this.text.length;
  }

  /** Adds a piece, which ends at `stop` if that is near and a token ends there. */
  cut(stop: number, matches: number = MATCHES_PER_PIECE): void {
    const { lexer, text, start } = this;
    const firstCell = lexer.out.used;
    if (start > 0) lexer.readEnd = 0;
    lexer.advance(stop, matches);
    if (stop - lexer.pos < SHORTEST_PIECE) lexer.advance(stop, SHORTEST_PIECE);
    if (lexer.pos === text.length) lexer.finish();
    const tokens = ((lexer.out.used - firstCell) / TOKEN_WIDTH) | 0;
    const reach = lexer.readEnd - lexer.pos;
    this.pieces.push(
      new Piece(text.slice(start, lexer.pos), this.state, reach, tokens, lexer.out.cells, firstCell, start),
    );
    this.start = lexer.pos;
    this.state = lexer.state;
    if (lexer.out.used >= SETTLE_AT) this.settle();
  }

  /** Adds pieces until `offset` or the end of the text is reached. */
  cutUpTo(offset: number): void {
    const stop = Math.min(offset, this.text.length);
    do this.cut(stop);
    while (this.start < stop);
    this.settle();
  }

  finish(): Rope {
    this.settle();
    return joinAll<Rope>(ROPES, this.pieces);
  }

  private settle(): void {
    const { out } = this.lexer;
    if (this.unsettled === this.pieces.length) return;
    const cells = out.cells.slice(0, out.used);
    while (this.unsettled < this.pieces.length) this.pieces[this.unsettled++].cells = cells;
    out.used = 0;
  }
}

export function relex(grammar: Grammar, rope: Rope, edit: Change): Relexed {
  const first = pieceAtOffset(rope, edit.from, true);
  const growth = edit.insert.length - (edit.to - edit.from);
  const head = sliceRope(rope, first.offset, edit.from) + edit.insert;
  // The first old boundary at which lexing may stop.
  const earliest = Math.max(edit.to, first.offset + SHORTEST_PIECE - growth, first.offset + 1);
  attempts: for (let ahead = 64 + first.piece.reach; ; ahead *= 4) {
    let next = pieceAtOffset(rope, earliest - 1);
    let oldEnd = next.offset + next.piece.length;
    const windowEnd = Math.min(rope.length, oldEnd + ahead);
    // Joining copies the window: lexing is faster on a flat string, and no piece keeps an older text alive.
    const window = [head, sliceRope(rope, edit.to, windowEnd)].join("");
    const cutter = new PieceCutter(grammar, window, first.piece.state);
    for (;;) {
      const stop = oldEnd + growth - first.offset;
      cutter.cut(Math.min(stop, window.length), cutter.pos < 512 ? MATCHES_AFTER_EDIT : MATCHES_PER_PIECE);
      if (cutter.sawEnd && windowEnd < rope.length) continue attempts;
      const reached = first.offset + cutter.pos - growth;
      if (reached === rope.length) {
        oldEnd = reached;
        break;
      }
      if (reached < oldEnd) continue;
      next = pieceAtOffset(rope, reached);
      if (reached === next.offset && sameState(cutter.state, next.piece.state)) {
        oldEnd = reached;
        break;
      }
      oldEnd = next.offset + next.piece.length;
    }
    const middle = cutter.finish();
    const changed = replacePieces(rope, first.offset, oldEnd, middle);
    const relexed = { from: first.offset, to: oldEnd + growth };
    return compareTokens(rope, changed, edit, relexed, first.token, first.token + middle.tokens);
  }
}

/** Narrows the relexed tokens `start..end` to those that differ: first by place and terminal, then by terminal. */
function compareTokens(old: Rope, rope: Rope, edit: Change, window: Range, start: number, end: number): Relexed {
  const before = new Tokens(old);
  const after = new Tokens(rope);
  const growth = rope.length - old.length;
  let from = start;
  let oldTo = end - (rope.tokens - old.tokens);
  let newTo = end;
  from += before.countSame(after, from, from, 1, Math.min(before.indexAfter(edit.from), oldTo, newTo) - from, 0);
  const firstBeyond = before.indexAfter(edit.to);
  const beyond = oldTo - Math.max(from, before.from(firstBeyond) < edit.to ? firstBeyond + 1 : firstBeyond);
  const tail = before.countSame(after, oldTo - 1, newTo - 1, -1, Math.min(beyond, newTo - from), growth);
  oldTo -= tail;
  newTo -= tail;
  const range = {
    from: from > start ? after.to(from - 1) : window.from,
    to: newTo < end ? after.from(newTo) : window.to,
  };
  while (from < oldTo && from < newTo && before.kind(from) === after.kind(from)) from++;
  for (; from < oldTo && from < newTo && before.kind(oldTo - 1) === after.kind(newTo - 1); newTo--) oldTo--;
  return { rope, change: { from, oldTo, newTo }, range };
}
