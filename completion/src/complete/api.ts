// The public shapes of completion.

import type { Range, SyntaxDocument, SyntaxNode } from "@regraft/core/api";

/** One item of a completion list. Accepting it replaces the range `from..to` of the `Completions`. */
export interface Completion {
  /** The text to show in a menu. For a template, this is a one-line form with ‹placeholders›. */
  readonly label: string;
  /**
   * What the item is:
   * - `"keyword"` or `"punctuation"`: a single token, such as `while` or `)`.
   * - `"run"`: several keywords that must come together, such as `ORDER BY`.
   * - `"template"`: a whole construct, such as `if ‹condition› then ‹body› end`.
   * - `"name"`: a name from the document, the `prelude` or `candidates`.
   * - `"builtin"`: a name that the language provides, such as `print`.
   */
  readonly kind: "keyword" | "punctuation" | "template" | "run" | "name" | "builtin";
  /**
   * The plain text to insert. In a template, each placeholder is filled with a valid sample. The text starts or ends
   * with a space where it would otherwise merge with a neighbouring token.
   */
  readonly insert: string;
  /**
   * For a template, the text in LSP snippet syntax, with a tab stop for each placeholder. The lines of `snippet` and
   * `insert` are already indented, so the editor must not indent them again.
   */
  readonly snippet?: string;
  /** A short description of a name or template, such as "a table name". */
  readonly detail?: string;
}

/** The result of `complete`. Its range is the word at the cursor, or is empty if there is no such word. */
export interface Completions extends Range {
  /** The items, best first. They are filtered by the part of the word before the cursor. */
  readonly items: readonly Completion[];
  /** The names of the grammar's rules, node types and tokens that can start here, such as `"TableName"`. */
  readonly roles: readonly string[];
  /** The nodes that contain the offset, innermost first. */
  readonly enclosing: readonly SyntaxNode[];
  /** Text to show as ghost text at the cursor, or null if no completion is clearly the best. */
  readonly continuation: string | null;
}

/** A name that your application adds to the completion list. See `CompleteOptions`. */
export interface Candidate {
  /** The text to show in the menu. */
  readonly label: string;
  /** The text to insert. The default is `label`, in quotes if the language needs them for that name. */
  readonly insert?: string;
  /** A short description to show beside the label. */
  readonly detail?: string;
}

/** What the user has typed of a name, as passed to `candidates`. Names are given without their quotes. */
export interface CandidateContext {
  /** The names that qualify the word, outermost first. After `main.u.`, this is `["main", "u"]`. */
  readonly qualifier: readonly string[];
  /** The part of the word before the cursor. */
  readonly typed: string;
}

/** Options of `complete`. */
export interface CompleteOptions {
  /**
   * Supplies your own names, such as the tables of a database. It is called once for each role, which is the name of a
   * rule or token that can start at the cursor, such as `"TableName"`. `enclosing` lists the nodes around the cursor,
   * innermost first.
   *
   * The names that it returns replace the document's own names in that role. Return `undefined` to keep those.
   */
  readonly candidates?: (
    role: string,
    enclosing: readonly SyntaxNode[],
    context: CandidateContext,
  ) => Iterable<string | Candidate> | undefined;
  /**
   * A second document, whose top-level definitions are in scope too. For example, pass `CREATE TABLE` statements for
   * SQL, or stubs for Python.
   */
  readonly prelude?: SyntaxDocument;
}
