// Where brackets hide line breaks, one lost or stray bracket also changes the layout tokens of the lines after it.
// Likewise one misindented line makes the sound lines after it look wrong.
// The refusals that this causes are echoes of the first one, and get no diagnostic.
//
// Invariant: like the refusals, the result depends on the text alone. The first refusal is never an echo.

import type { Grammar } from "../language/grammar.ts";
import type { Layout } from "../language/language-data.ts";
import type { Tokens } from "../text/tokens.ts";
import type { Refusal } from "./refusals.ts";

/** Tokens looked at on either side of an error. */
const REACH = 1500;
/** Tokens before a misindented line in which the blocks around it are looked for. */
const BLOCK_REACH = 300;

/** A logical line: its indents and dedents, its written tokens from `first` on, and its line break before `end`. */
interface Line {
  readonly first: number;
  readonly end: number;
  readonly column: number;
  readonly isBalanced: boolean;
  readonly opensBlock: boolean;
}

export function withoutEchoes(grammar: Grammar, tokens: Tokens, refusals: readonly Refusal[]): readonly Refusal[] {
  const { layout } = grammar.data.lexer;
  if (!layout || refusals.length < 2) return refusals;
  const reader = new LineReader(grammar, layout, tokens);
  let cause = -Infinity;
  return refusals.filter(({ token }) => {
    if (token - cause < REACH && (reader.echoesBracket(cause, token) || reader.echoesIndentation(cause, token)))
      return false;
    cause = token;
    return true;
  });
}

/** Whether the lines from `moved` on are indented as their blocks demand, once that one is at `movedColumn`. */
function linesUp(lines: readonly Line[], moved: number, movedColumn: number): boolean {
  const open = [0];
  return lines.every((line, i) => {
    const column = i === moved ? movedColumn : line.column;
    const isDeeper = column > open[open.length - 1];
    while (column < open[open.length - 1]) open.pop();
    const isNew = column > open[open.length - 1];
    if (isNew) open.push(column);
    return i < moved || (lines[i - 1]?.opensBlock ? isDeeper : !isNew);
  });
}

class LineReader {
  private readonly closerOf: ReadonlyMap<number, number>;
  private readonly closers: ReadonlySet<number>;
  /** The statement of the last cause: a line and those that are indented under it. */
  private lines: Line[] = [];
  private isBalanced = true;

  constructor(
    { data }: Grammar,
    private readonly layout: Layout,
    private readonly tokens: Tokens,
  ) {
    this.closerOf = new Map(data.brackets);
    this.closers = new Set(this.closerOf.values());
  }

  echoesBracket(cause: number, token: number): boolean {
    // Unexpected indentation is put down to the line before it.
    let written = cause;
    while (written > 0 && this.isIndentation(written)) written--;
    if (written >= (this.lines.at(-1)?.end ?? 0)) this.readStatement(written);
    if (this.isBalanced) return false;
    const { lines, tokens } = this;
    const index = lines.findIndex(({ end }) => token < end);
    // The statement's damage can still show in the line after it, such as an `else` whose `if` was swallowed.
    if (index < 0) return this.skipIndentation(lines[lines.length - 1].end) >= token;
    const line = lines[index];
    if (token <= line.first) return true;
    if (line.isBalanced) return false;
    return token === line.end - 1 || /[\n\r]/.test(tokens.slice(tokens.from(cause), tokens.from(token)));
  }

  /** Whether both are about indentation, and moving the line of `cause`, or the one before it, lines all up. */
  echoesIndentation(cause: number, token: number): boolean {
    const { tokens, layout } = this;
    const startsLine = (at: number): boolean =>
      at === 0 || tokens.kind(at - 1) === layout.newline || this.isIndentation(at - 1);
    const lacksBlock = startsLine(token) && layout.openers.includes(tokens.kind(token - 2));
    if (!startsLine(cause) || !(this.isIndentation(token) || lacksBlock) || this.skipIndentation(token) >= tokens.count)
      return false;
    // Reading begins before both lines, and where no block is open.
    let start = cause;
    for (let back = 0; start > 0 && start > cause - BLOCK_REACH; back++) {
      do start--;
      while (start > 0 && start > cause - REACH && tokens.kind(start - 1) !== layout.newline);
      if (back >= 2 && this.readLine(start, cause).column === 0) break;
    }
    const lines: Line[] = [];
    for (; start <= token; start = lines[lines.length - 1].end) lines.push(this.readLine(start, tokens.count));
    const refused = lines.findIndex(({ end }) => cause < end);
    const columns = new Set(lines.flatMap(({ column }) => [column, column + 1]));
    const canMove = (moved: number): boolean => [...columns].some((column) => linesUp(lines, moved, column));
    return canMove(refused) || (refused > 0 && canMove(refused - 1));
  }

  private readStatement(token: number): void {
    const { tokens, layout } = this;
    let start = token;
    while (start > Math.max(0, token - REACH) && tokens.kind(start - 1) !== layout.newline) start--;
    const limit = Math.min(tokens.count, token + REACH);
    const head = this.readLine(start, limit);
    this.lines = [head];
    for (let { end } = head; end < limit; ) {
      const line = this.readLine(end, limit);
      if (line.column <= head.column && !this.closers.has(tokens.kind(line.first))) break;
      this.lines.push(line);
      end = line.end;
    }
    const isWhole = start > token - REACH;
    this.isBalanced = !isWhole || this.lines.every((line) => line.isBalanced);
  }

  private readLine(start: number, limit: number): Line {
    const { tokens } = this;
    const first = this.skipIndentation(start);
    const awaited: number[] = [];
    let isBalanced = true;
    let end = first;
    for (let isOver = false; !isOver && end < limit; end++) {
      const kind = tokens.kind(end);
      const closer = this.closerOf.get(kind);
      if (closer !== undefined) awaited.push(closer);
      else if (this.closers.has(kind)) isBalanced &&= awaited.pop() === kind;
      isOver = kind === this.layout.newline;
      if (isOver && awaited.length > 0) isBalanced = false;
    }
    const before = tokens.slice(tokens.endBefore(first), tokens.from(first));
    const column = before.length - 1 - Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r"));
    const opensBlock = end - first > 1 && this.layout.openers.includes(tokens.kind(end - 2));
    return { first, end, column, isBalanced, opensBlock };
  }

  private skipIndentation(from: number): number {
    let token = from;
    while (this.isIndentation(token)) token++;
    return token;
  }

  private isIndentation(token: number): boolean {
    const kind = this.tokens.kind(token);
    return kind === this.layout.indent || kind === this.layout.dedent || kind === this.layout.misaligned;
  }
}
