// The public shapes of the core. Offsets count UTF-16 code units, and ranges exclude `to`.

export { GrammarError, LimitError, type Place } from "./errors.ts";

/** A compiled grammar. Import a bundled language, or make one with `compileGrammar` or `compileAntlr`. */
export interface Language {
  /** The name that the grammar declares. */
  readonly name: string;
  /** The language's file extensions, in lower case and with the dot, such as `".json"`. */
  readonly extensions: readonly string[];
  /** The compiler's warnings, each as `file:line:column: reason`. Empty for a precompiled language. */
  readonly warnings: readonly string[];
}

/** A part of a text. Offsets count UTF-16 code units, as JavaScript strings do. */
export interface Range {
  /** The offset of the first character. */
  readonly from: number;
  /** The offset after the last character. It equals `from` in an empty range. */
  readonly to: number;
}

/** An edit that replaces the range `from..to`. To insert, use an empty range. To delete, use an empty `insert`. */
export interface Change extends Range {
  /** The new text. */
  readonly insert: string;
}

/** A place in a text, as a line and a column. */
export interface Position {
  /** The line number, counted from 1. A line ends with `\n`, `\r\n` or `\r`. */
  readonly line: number;
  /** The column, counted from 1 in UTF-16 code units. */
  readonly column: number;
}

/**
 * A syntax error. It starts at the first token that cannot follow the text before it. If the text stops too soon, it
 * starts at the end of the last token.
 */
export interface Diagnostic extends Range {
  /** A description to show to people. Its wording may change in any version. */
  readonly message: string;
  /** The tokens that would have been valid here: keywords and punctuation by spelling, other tokens by name. */
  readonly expected: readonly string[];
}

/** A placeholder for code that is not written yet, spelled `‹label›` in the text. See `withHoles`. */
export interface Hole extends Range {
  /** The text between `‹` and `›`. */
  readonly label: string;
}

/** A region that an edit tried to parse again. Its offsets refer to the new text. */
export interface ReparseStep extends Range {
  /** The type of the region's node. */
  readonly type: string;
  /**
   * What happened to the region:
   * - `"reparsed"`: it parsed as a node of the same type, which replaced the old node.
   * - `"widened"`: it did not parse, but its tokens can occur in a valid text, so a larger region is tried next.
   * - `"error"`: its tokens cannot occur in any valid text, or there is no larger region.
   */
  readonly outcome: "reparsed" | "widened" | "error";
}

/** One stage of the work that an edit did on a region. Its offsets refer to the new text. See `traceOf`. */
export interface TraceEntry extends Range {
  /**
   * Which part of the engine ran:
   * - `"lexer"`: only the lexer, because every token kept its type. This always succeeds.
   * - `"parser"`: succeeds if the region parses as a node of the same type.
   * - `"substring parser"`: succeeds if the region's tokens can occur in a valid text.
   * - `"recovery"`: succeeds if error recovery could keep the error inside the region.
   */
  readonly stage: "lexer" | "parser" | "substring parser" | "recovery";
  /** The type of the region's node. */
  readonly type: string;
  /** Whether the stage succeeded. */
  readonly succeeded: boolean;
}

/**
 * A node of a syntax tree. Every token is a leaf. Comments and white space are not in the tree.
 *
 * Node objects are created on demand, so compare two nodes by type and range, not with `===`.
 */
export interface SyntaxNode extends Range {
  /** The name of the rule or token. For a keyword or punctuation, this is its spelling. */
  readonly type: string;
  /**
   * What the node stands for. `"missing"` and `"error"` occur only in a text with errors: a missing node is an empty
   * stand-in for something that the text lacks, and an error node holds tokens that fit nowhere.
   */
  readonly kind: "rule" | "token" | "missing" | "error";
  /**
   * The child nodes, in text order. The items of a list are all direct children. For a very long list, a cursor is
   * cheaper, because reading `children` creates an object for every item.
   */
  readonly children: readonly SyntaxNode[];
  /** The node that contains this node, or null for the root. */
  readonly parent: SyntaxNode | null;
  /** The name of the field that this node fills in its parent, such as `"condition"`, or null. */
  readonly fieldName: string | null;
  /** Whether this node is, or contains, a missing node or an error node. */
  readonly hasError: boolean;
  /** The text that the node covers. */
  readonly text: string;
  /** Returns the first child in the field `name`, or null if there is none. */
  field(name: string): SyntaxNode | null;
  /** Returns all children in the field `name`. */
  fields(name: string): readonly SyntaxNode[];
  /** Creates a cursor that starts at this node. */
  cursor(): TreeCursor;
  /** Prints the node's structure in one line, such as `Sum(Number "+" Number)`. */
  toString(): string;
}

/**
 * A movable pointer to a node, and the fastest way to walk a tree. A walk that reads only `type`, `from` and `to`
 * creates no objects.
 *
 * Each method returns whether the cursor moved. A move takes at most O(log n) time in a list of n items.
 */
export interface TreeCursor {
  /** The type of the current node. */
  readonly type: string;
  /** The start of the current node. */
  readonly from: number;
  /** The end of the current node. */
  readonly to: number;
  /** The current node. Reading this property creates an object. */
  readonly node: SyntaxNode;
  /** Moves to the first child. */
  firstChild(): boolean;
  /** Moves to the last child. */
  lastChild(): boolean;
  /** Moves to the first child that ends after `offset`. */
  childAfter(offset: number): boolean;
  /** Moves to the next child of the same parent. */
  nextSibling(): boolean;
  /** Moves to the previous child of the same parent. */
  previousSibling(): boolean;
  /** Moves to the parent. */
  parent(): boolean;
  /** Moves to the next node in text order, visiting parents before their children. */
  next(): boolean;
}

/**
 * A text with its syntax tree and its errors. A document never changes: `edit` returns a new document, which shares all
 * unchanged parts with the old one.
 */
export interface SyntaxDocument {
  /** The language that the text was parsed with. */
  readonly language: Language;
  /**
   * The whole text. After an edit, the first read takes O(n) time to build the string. `slice` and `length` avoid that
   * cost.
   */
  readonly text: string;
  /** The length of the text. */
  readonly length: number;
  /** The root of the syntax tree. A text with errors has a tree too. */
  readonly tree: SyntaxNode;
  /** The syntax errors, in text order. The list is empty exactly when the text is valid. */
  readonly diagnostics: readonly Diagnostic[];
  /** The holes, in text order. Always empty unless the language comes from `withHoles`. */
  readonly holes: readonly Hole[];
  /** What the edit that made this document did to the tree. */
  readonly reparse: {
    /** The regions that the edit tried to parse again, innermost first. Empty after `parse`. */
    readonly steps: readonly ReparseStep[];
    /** The ranges that a view must redraw, in text order. Outside them, the edit changed no text, token or node. */
    readonly changed: readonly Range[];
  };
  /**
   * Applies the changes and returns the new document. The changes must be sorted by position and must not overlap. All
   * their offsets refer to this document.
   */
  edit(changes: readonly Change[]): SyntaxDocument;
  /** Returns the text from `from` to `to`. */
  slice(from: number, to: number): string;
  /** Returns the innermost node that covers the character after `offset`, or the one before if `side` is -1. */
  nodeAt(offset: number, side?: -1 | 1): SyntaxNode;
  /** Converts an offset to a line and a column. */
  positionAt(offset: number): Position;
  /**
   * Converts a line and a column to an offset. A line past the last one gives the end of the text, and a column past
   * the last one gives the end of the line.
   */
  offsetAt(position: Position): number;
}
