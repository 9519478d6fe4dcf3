// The public shapes of the core. Offsets count UTF-16 code units, and ranges exclude `to`.

export { GrammarError, LimitError, type Place } from "./errors.ts";

/** A compiled grammar. */
export interface Language {
  readonly name: string;
  /** File extensions, in lower case and with the dot. */
  readonly extensions: readonly string[];
  /** What the compiler noticed, each as `file:line:column: reason`. None for a precompiled language. */
  readonly warnings: readonly string[];
}

/** A stretch of text. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Replaces `from..to` with `insert`. */
export interface Change extends Range {
  readonly insert: string;
}

/** Lines and columns count from 1. A line ends with `\n`, `\r\n` or `\r`. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A syntax error. `from` starts the first token that cannot go on; at the end of the text, it ends the last token. */
export interface Diagnostic extends Range {
  readonly message: string;
  /** The spellings and token names that could have come instead. */
  readonly expected: readonly string[];
}

/** A placeholder in the text, `‹label›`, in a language from `withHoles`. */
export interface Hole extends Range {
  readonly label: string;
}

/** A region that an edit tried to reparse, in the new text's offsets. */
export interface ReparseStep extends Range {
  readonly type: string;
  /**
   * "reparsed": it parsed as its own type and was grafted in. "widened": it did not, but its tokens can occur in some
   * sentence, so a region around it is tried. "error": they cannot, or nothing is wider.
   */
  readonly outcome: "reparsed" | "widened" | "error";
}

/** One thing that an edit ran on a region, in the new text's offsets. */
export interface TraceEntry extends Range {
  /** "tokens" means that only the lexer ran, since every token kept its kind. */
  readonly stage: "tokens" | "parser" | "substring parser" | "recovery";
  readonly type: string;
  /** The region parsed; or its tokens can occur in some sentence; or it could hold the damage. */
  readonly succeeded: boolean;
}

/** A node of the tree. Nodes are views made on demand, so compare them by type and range, not by identity. */
export interface SyntaxNode extends Range {
  /** A rule's or token's name, or a keyword's or punctuation mark's spelling. */
  readonly type: string;
  /** "missing" is an empty stand-in for what broken text lacks; "error" holds what fitted nowhere. */
  readonly kind: "rule" | "token" | "missing" | "error";
  /** Lists are flat. For a very long one, a cursor is cheaper. */
  readonly children: readonly SyntaxNode[];
  readonly parent: SyntaxNode | null;
  /** The field of its parent that it fills. */
  readonly fieldName: string | null;
  /** Whether it is, or holds, a missing or error node. */
  readonly hasError: boolean;
  readonly text: string;
  /** The first child in the field `name`. */
  field(name: string): SyntaxNode | null;
  /** All children in the field `name`. */
  fields(name: string): readonly SyntaxNode[];
  /** A cursor that starts here. */
  cursor(): TreeCursor;
  /** The node in one line, such as `Sum(Number "+" Number)`. */
  toString(): string;
}

/** Walks a tree. A move costs O(log n) at most in a list of any length; one that fails leaves the cursor in place. */
export interface TreeCursor {
  /** Those of `node`. A walk that reads only these makes no objects. */
  readonly type: string;
  readonly from: number;
  readonly to: number;
  readonly node: SyntaxNode;
  firstChild(): boolean;
  lastChild(): boolean;
  /** Moves to the first child that ends after `offset`. */
  childAfter(offset: number): boolean;
  nextSibling(): boolean;
  previousSibling(): boolean;
  parent(): boolean;
  /** Moves to the next node in text order, parents before their children. */
  next(): boolean;
}

/** A text and its syntax tree. It never changes, and shares what an edit left alone with other versions. */
export interface SyntaxDocument {
  readonly language: Language;
  /** Joined on first use after an edit; `slice` and `length` avoid that. */
  readonly text: string;
  readonly length: number;
  readonly tree: SyntaxNode;
  /** In text order. Empty exactly when the text is a sentence of the language. */
  readonly diagnostics: readonly Diagnostic[];
  /** In text order. None unless the language is from `withHoles`. */
  readonly holes: readonly Hole[];
  readonly reparse: {
    /** The regions that the last edit tried, innermost first; none after `parse`. */
    readonly steps: readonly ReparseStep[];
    /** Ascending ranges, outside which the last edit left text, tokens and nodes as they were. */
    readonly changed: readonly Range[];
  };
  /** Changes are ascending, do not overlap, and use this document's offsets. */
  edit(changes: readonly Change[]): SyntaxDocument;
  slice(from: number, to: number): string;
  /** The innermost node that covers the character at `offset`, or with `side` -1 the one before it. */
  nodeAt(offset: number, side?: -1 | 1): SyntaxNode;
  positionAt(offset: number): Position;
  /** A line or column past the end means the end of the text or of the line. */
  offsetAt(position: Position): number;
}
