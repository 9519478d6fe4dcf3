// The public shapes of a binding. Offsets are those of the document that a value was listed with.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";

/** How a binding treats clashes. */
export interface BindOptions {
  /** "suggest" (the default) offers merges. "auto" applies them at a pause, and offers conflicts. "off" does neither. */
  readonly repair?: "off" | "suggest" | "auto";
  /** What the others see this replica's edits signed with. */
  readonly author?: string;
}

/** One way to settle a clash. `from` and `to` are the clash's. */
export interface Suggestion extends Range {
  /** The same on every replica, and while the text changes elsewhere. */
  readonly id: string;
  /** Such as `Insert ","`. It quotes the text, so show it as text. */
  readonly title: string;
  /** Ascending. None for keeping the text as it is. */
  readonly edits: readonly Change[];
  /** Whether it keeps what everyone meant. "auto" applies only these. */
  readonly safe: boolean;
  /** Applies it where it now belongs. False if it is no longer on offer, or if called inside a Yjs transaction. */
  accept(): boolean;
}

/** What one side wrote in a conflict. */
export interface MergeConflictSide {
  /** The name that its writer gave as `author`, if that is known. */
  readonly author: string | null;
  /** Whether it was written on this replica, or under its `author`. */
  readonly mine: boolean;
  /** Empty for a deletion. */
  readonly text: string;
  readonly choice: Suggestion;
}

/** Edits that contradict each other. The text stays as Yjs merged it until someone chooses. */
export interface MergeConflict extends Range {
  /** The same on every replica. */
  readonly id: string;
  /** What stood there before. */
  readonly base: string;
  readonly sides: readonly MergeConflictSide[];
  /** The choice that keeps all the edits, if some valid text does. */
  readonly both: Suggestion | null;
}

/** A merge that has been applied, on this replica or another. The range is what it wrote. */
export interface MergeEvent extends Range {
  readonly id: string;
  /** It quotes the text, so show it as text. */
  readonly title: string;
  /** The names of those whose edits it merged, as far as they are known. */
  readonly authors: readonly string[];
  /** Puts back what Yjs had made of the edits, for everyone. False if that text has been edited since. */
  undo(): boolean;
}

/** A Y.Text and its syntax. */
export interface TextBinding {
  /** The present text. Each Yjs transaction is one incremental edit of it. Past a limit, reading it throws `LimitError`. */
  readonly document: SyntaxDocument;
  /** The merges and choices on offer for `document`, in text order. */
  readonly suggestions: readonly Suggestion[];
  /** The clashes that a person has to decide, in text order. Their choices are among `suggestions`. */
  readonly conflicts: readonly MergeConflict[];
  /** Calls `listener` soon after `document` or `suggestions` change, never inside a transaction. Returns how to stop. */
  subscribe(listener: () => void): () => void;
  /** Calls `listener` once for each merge from now on, whichever replica applies it. Returns how to stop. */
  onMerge(listener: (event: MergeEvent) => void): () => void;
  /** Does at once the work that waits for a pause in typing, and resolves when all that changes so far have caused is done. */
  settled(): Promise<void>;
  /** Stops following the text. */
  destroy(): void;
}
