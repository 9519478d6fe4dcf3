import type { Change, Range } from "@regraft/core/api";
import type { Settled } from "./draft.ts";

/** One structural edit that is possible at a node, a hole or a cursor. See `choicesAt`. */
export interface Choice {
  /**
   * What the choice does:
   * - `"fill"` replaces a hole with a name, a sample value, or a construct that has holes for its parts.
   * - `"add"` adds an optional part or a list item. At a cursor, it may also add an operator and a hole.
   * - `"replace"` replaces a token with another operator, keyword, name or kind of value.
   * - `"wrap"` puts the node inside a larger construct. In the label, `…` stands for the node.
   * - `"unwrap"` replaces the node with one of its parts.
   * - `"move"` swaps a list item, along with its comments, with a neighbour.
   * - `"clear"` replaces the node with a hole.
   * - `"remove"` deletes a list item or a clause, along with its separator.
   */
  readonly kind: "fill" | "add" | "replace" | "wrap" | "unwrap" | "move" | "clear" | "remove";
  /** One line to show in a menu. It may quote the document, so display it as plain text and never as HTML. */
  readonly label: string;
  /** If the choice writes a name, a description of that name. */
  readonly detail?: string;
  /** The changes to pass to the document's `edit`. */
  readonly edits: readonly Change[];
  /** What to select after the edits, as a range of the new text: the first new hole, or else the changed part. */
  readonly selection: Range;
}

/** A list of the one choice, or of none if its draft failed. */
export function choiceOf(kind: Choice["kind"], label: string, settled: Omit<Settled, "edited"> | null): Choice[] {
  return settled
    ? [Object.freeze({ kind, label, edits: settled.edits, selection: Object.freeze(settled.selection) })]
    : [];
}
