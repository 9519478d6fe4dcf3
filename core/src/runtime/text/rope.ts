// The text and its tokens, as a persistent balanced tree of pieces of a few dozen tokens.
//
// Invariant: a piece starts where the lexer can resume from `state`, and its tokens depend on no text further than
// `reach` units past its end.

import type { Position } from "../../api.ts";
import type { LexerState } from "../lexer/lexer.ts";
import { type Balanced, join } from "./balance.ts";

export class Piece {
  readonly height = 0;
  readonly length: number;
  /** Counted on first use. */
  lineBreaks = -1;

  constructor(
    readonly text: string,
    readonly state: LexerState,
    readonly reach: number,
    readonly tokens: number,
    /** Shared by the pieces of one run of the lexer. This piece's tokens start at `cells[firstCell]`. */
    public cells: Int32Array,
    readonly firstCell: number,
    /** The offset that `cells` gives to this piece's first unit. */
    readonly origin: number,
  ) {
    this.length = text.length;
  }
}

export class Branch {
  readonly height: number;
  readonly length: number;
  readonly tokens: number;
  readonly reach: number;
  lineBreaks = -1;

  constructor(
    readonly left: Rope,
    readonly right: Rope,
  ) {
    this.height = Math.max(left.height, right.height) + 1;
    this.length = left.length + right.length;
    this.tokens = left.tokens + right.tokens;
    this.reach = Math.max(right.reach, left.reach - right.length);
  }
}

export type Rope = Piece | Branch;

export const ROPES: Balanced<Rope> = {
  height: (rope) => rope.height,
  halves: (rope) => (rope instanceof Branch ? [rope.left, rope.right] : []),
  pair: (left, right) => new Branch(left, right),
};

/** A piece, with the offset and the token index at which it starts. */
export interface PlacedPiece {
  readonly piece: Piece;
  readonly offset: number;
  readonly token: number;
}

/** The searches that every edit makes are written out below, without the callback. */
function descend(rope: Rope, isWithin: (left: Rope, offset: number) => boolean): PlacedPiece {
  let node = rope;
  let offset = 0;
  let token = 0;
  while (node instanceof Branch) {
    if (isWithin(node.left, offset)) node = node.left;
    else {
      offset += node.left.length;
      token += node.left.tokens;
      node = node.right;
    }
  }
  return { piece: node, offset, token };
}

/** The piece with the unit at `at`, or with `isReading` the first whose lexing read it; the last one at the end. */
export function pieceAtOffset(rope: Rope, at: number, isReading = false): PlacedPiece {
  let node = rope;
  let offset = 0;
  let token = 0;
  while (node.height > 0) {
    const { left, right } = node as Branch;
    if (at < offset + left.length + (isReading ? left.reach : 0)) node = left;
    else {
      offset += left.length;
      token += left.tokens;
      node = right;
    }
  }
  return { piece: node as Piece, offset, token };
}

export function pieceAtToken(rope: Rope, index: number): PlacedPiece {
  let node = rope;
  let offset = 0;
  let token = 0;
  while (node.height > 0) {
    const { left, right } = node as Branch;
    if (index < token + left.tokens) node = left;
    else {
      offset += left.length;
      token += left.tokens;
      node = right;
    }
  }
  return { piece: node as Piece, offset, token };
}

/** Replaces the pieces that make up `from..to`. */
export function replacePieces(rope: Rope, from: number, to: number, middle: Rope): Rope {
  if (rope instanceof Piece) return middle;
  const { left, right } = rope;
  if (to <= left.length) return join(ROPES, replacePieces(left, from, to, middle), right);
  if (from >= left.length) return join(ROPES, left, replacePieces(right, from - left.length, to - left.length, middle));
  const head = replacePieces(left, from, left.length, middle);
  const tail = piecesFrom(right, to - left.length);
  return tail ? join(ROPES, head, tail) : head;
}

function piecesFrom(rope: Rope, from: number): Rope | null {
  if (from === 0) return rope;
  if (rope instanceof Piece) return null;
  if (from >= rope.left.length) return piecesFrom(rope.right, from - rope.left.length);
  const rest = piecesFrom(rope.left, from);
  return rest ? join(ROPES, rest, rope.right) : rope.right;
}

export function sliceRope(rope: Rope, from: number, to: number): string {
  const { piece, offset: start } = pieceAtOffset(rope, from);
  if (to <= start + piece.length) return piece.text.slice(from - start, Math.max(from, to) - start);
  const parts: string[] = [];
  const collect = (node: Rope, offset: number): void => {
    if (to <= offset || from >= offset + node.length) return;
    if (node instanceof Piece) parts.push(node.text.slice(Math.max(0, from - offset), to - offset));
    else {
      collect(node.left, offset);
      collect(node.right, offset + node.left.length);
    }
  };
  collect(rope, 0);
  return parts.join("");
}

/** The offsets in `text` at which a line starts after a break. */
function lineStarts(text: string): number[] {
  const starts: number[] = [];
  for (let pos = 0; pos < text.length; pos++) {
    const unit = text.charCodeAt(pos);
    if (unit === 10 || (unit === 13 && text.charCodeAt(pos + 1) !== 10)) starts.push(pos + 1);
  }
  return starts;
}

export function countLineBreaks(rope: Rope): number {
  if (rope.lineBreaks < 0) {
    rope.lineBreaks =
      rope instanceof Piece ? lineStarts(rope.text).length : countLineBreaks(rope.left) + countLineBreaks(rope.right);
  }
  return rope.lineBreaks;
}

/** The offset after line break number `count`, which exists. */
function afterLineBreak(rope: Rope, count: number): number {
  if (count === 0) return 0;
  let left = count;
  const { piece, offset } = descend(rope, (node) => {
    if (left <= countLineBreaks(node)) return true;
    left -= countLineBreaks(node);
    return false;
  });
  return offset + lineStarts(piece.text)[left - 1];
}

export function positionIn(rope: Rope, at: number): Position {
  let count = 0;
  const { piece, offset } = descend(rope, (node, start) => {
    if (at < start + node.length) return true;
    count += countLineBreaks(node);
    return false;
  });
  count += lineStarts(piece.text).filter((start) => offset + start <= at).length;
  return { line: count + 1, column: at - afterLineBreak(rope, count) + 1 };
}

export function offsetIn(rope: Rope, { line, column }: Position): number {
  const breaks = countLineBreaks(rope);
  if (line > breaks + 1) return rope.length;
  const start = afterLineBreak(rope, line - 1);
  let end = rope.length;
  if (line <= breaks) {
    end = afterLineBreak(rope, line) - 1;
    if (end > start && sliceRope(rope, end - 1, end + 1) === "\r\n") end--;
  }
  return Math.min(start + column - 1, end);
}
