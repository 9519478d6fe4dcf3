// The public shapes of completion.

import type { Range, SyntaxDocument, SyntaxNode } from "@regraft/core/api";

/** One offer. It replaces `from..to` of its result. */
export interface Completion {
  /** A keyword's or punctuation mark's spelling, a name, or a template in one line with its ‹placeholders›. */
  readonly label: string;
  /** A "run" is several keywords of which the first forces the others, such as `ORDER BY`. A "builtin" is a name of the language's own. */
  readonly kind: "keyword" | "punctuation" | "template" | "run" | "name" | "builtin";
  /** Plain text, with a stand-in for each placeholder. It has a space at either end where it would otherwise run into its neighbour. */
  readonly insert: string;
  /** For a template, the same with a tab stop for each placeholder, in LSP snippet syntax. Later lines of both are fully indented. */
  readonly snippet?: string;
  /** What a name or template stands for, such as "a table name". */
  readonly detail?: string;
}

/** What may be written at an offset. `from..to` is the half-typed word, or empty. */
export interface Completions extends Range {
  /** Best first. */
  readonly items: readonly Completion[];
  /** The token classes, rules and node types that may start here, as the grammar spells them. */
  readonly roles: readonly string[];
  /** The nodes around the offset, innermost first. */
  readonly enclosing: readonly SyntaxNode[];
  /** Ghost text: what to insert at the offset itself, where one continuation stands out. */
  readonly continuation: string | null;
}

/** A name that the application offers. It is inserted as `insert`, or else as `label`, in quotes where it needs them. */
export interface Candidate {
  readonly label: string;
  readonly insert?: string;
  readonly detail?: string;
}

/** What stands before the cursor, for `candidates`. Names are without their quotes. */
export interface CandidateContext {
  /** The names before the word, outermost first: `["main", "u"]` after `main.u.`. */
  readonly qualifier: readonly string[];
  readonly typed: string;
}

/** Options of `complete`. */
export interface CompleteOptions {
  /**
   * Called for each of the result's `roles`. What it returns is offered in place of the document's own names in that
   * role; `undefined` keeps those.
   */
  readonly candidates?: (
    role: string,
    enclosing: readonly SyntaxNode[],
    context: CandidateContext,
  ) => Iterable<string | Candidate> | undefined;
  /** What this document defines at its top level is in scope: `CREATE TABLE` statements for SQL, stubs for Python. */
  readonly prelude?: SyntaxDocument;
}
