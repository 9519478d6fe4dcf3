// The public shapes of a binding. Offsets are those of the document that a value was listed with.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";

/** Options of `bindText` and `bindCodeBlocks`. */
export interface BindOptions {
  /**
   * What to do when concurrent edits clash:
   * - `"suggest"`, the default, lists merges and conflicts, and changes the text only when you accept a suggestion.
   * - `"auto"` also applies safe merges, after their authors have paused for a second.
   * - `"off"` lists nothing. The binding still records this replica's edits, so that other replicas can merge them.
   */
  readonly repair?: "off" | "suggest" | "auto";
  /** The name that other people see for this replica's edits, in conflicts and merges. It is not verified. */
  readonly author?: string;
}

/**
 * One way to resolve a clash between concurrent edits: either a merge, or one of the choices in a conflict. The range
 * covers the clashing text.
 */
export interface Suggestion extends Range {
  /** An identifier that is the same on every replica, and that does not change when other text is edited. */
  readonly id: string;
  /** A description, such as `Insert ","`. It quotes the document, so display it as plain text and never as HTML. */
  readonly title: string;
  /** The changes that the suggestion makes. The list is empty if the suggestion is to keep the text as it is. */
  readonly edits: readonly Change[];
  /** Whether the suggestion keeps everyone's edits with their meaning. The `"auto"` mode applies only safe ones. */
  readonly safe: boolean;
  /**
   * Applies the suggestion, even if other edits have moved its text since. Returns false if the suggestion no longer
   * applies, or if it is called inside a Yjs transaction.
   */
  accept(): boolean;
}

/** One person's version of the text in a conflict. */
export interface MergeConflictSide {
  /** The `author` option of the replica that wrote it, or null if that is unknown. */
  readonly author: string | null;
  /** Whether this version was written on this replica, or by someone with the same `author` name. */
  readonly mine: boolean;
  /** This version's text. It is empty if the person deleted the text. */
  readonly text: string;
  /** The suggestion that resolves the conflict in favour of this version. */
  readonly choice: Suggestion;
}

/**
 * Concurrent edits that contradict each other, such as two different new values for one number. The text stays as Yjs
 * merged it until someone accepts one of the choices.
 */
export interface MergeConflict extends Range {
  /** An identifier that is the same on every replica. */
  readonly id: string;
  /** The text before the conflicting edits. */
  readonly base: string;
  /** The competing versions. */
  readonly sides: readonly MergeConflictSide[];
  /** The suggestion that keeps all the edits, or null if no valid text does. */
  readonly both: Suggestion | null;
}

/** Reports a merge that was applied, on this replica or another. The range covers the merged text. */
export interface MergeEvent extends Range {
  /** An identifier of the merge. */
  readonly id: string;
  /** A description of the merge. It quotes the document, so display it as plain text and never as HTML. */
  readonly title: string;
  /** The names of the people whose edits were merged, as far as they are known. */
  readonly authors: readonly string[];
  /**
   * Reverts the merge for everyone, and restores the text that Yjs had produced. Returns false if the merged text has
   * been edited since.
   */
  undo(): boolean;
}

/** The result of `bindText`: a live syntax tree of a `Y.Text`, with its merges and conflicts. */
export interface TextBinding {
  /**
   * The current text, parsed. Each Yjs transaction updates it incrementally. If the text exceeds a limit of the parser,
   * reading this property throws a `LimitError`.
   */
  readonly document: SyntaxDocument;
  /**
   * The merges and conflict choices that can be accepted now, in text order. Suggestions with the same `from` are
   * alternatives.
   */
  readonly suggestions: readonly Suggestion[];
  /** The conflicts that a person has to resolve, in text order. Their choices also appear in `suggestions`. */
  readonly conflicts: readonly MergeConflict[];
  /**
   * Calls `listener` soon after `document` or `suggestions` change, and never inside a Yjs transaction. Returns a
   * function that unsubscribes.
   */
  subscribe(listener: () => void): () => void;
  /**
   * Calls `listener` once for each later merge, no matter which replica applies it. Returns a function that
   * unsubscribes.
   */
  onMerge(listener: (event: MergeEvent) => void): () => void;
  /**
   * Resolves when all changes so far have been processed. Merges that were waiting for a pause in typing are done
   * immediately.
   */
  settled(): Promise<void>;
  /** Stops following the text. Destroying the `Y.Doc` has the same effect. */
  destroy(): void;
}
