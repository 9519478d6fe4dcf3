// The public shapes of completion.

import type { Range, SyntaxNode } from "@regraft/core/api";

/** One offer. It replaces `from..to` of its result. */
export interface Completion {
  /** A keyword's or punctuation mark's spelling, a name, or a template in one line with its ‹placeholders›. */
  readonly label: string;
  /** A "run" is several keywords of which the first forces the others, such as `ORDER BY`. */
  readonly kind: "keyword" | "punctuation" | "template" | "run" | "name";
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

/** A name that the application offers. It is inserted as `insert`, or else as `label`. */
export interface Candidate {
  readonly label: string;
  readonly insert?: string;
  readonly detail?: string;
}

/** Options of `complete`. */
export interface CompleteOptions {
  /**
   * Called for each of the result's `roles`. What it returns is offered in place of the document's own names in that
   * role; `undefined` keeps those.
   */
  readonly candidates?: (role: string, enclosing: readonly SyntaxNode[]) => Iterable<string | Candidate> | undefined;
}
