import type { Change, Range } from "@regraft/core/api";
import type { Settled } from "./draft.ts";

/** One thing that can be done with a node, with a hole or at a cursor. */
export interface Choice {
  readonly kind: "fill" | "add" | "replace" | "wrap" | "unwrap" | "move" | "clear" | "remove";
  /** One line for a menu. It may quote the document, so show it as text. */
  readonly label: string;
  /** Set for a name: what it stands for. */
  readonly detail?: string;
  /** Ascending, in the document's offsets. */
  readonly edits: readonly Change[];
  /** What to select after the edits, in the new offsets: the first new hole, or else what was changed. */
  readonly selection: Range;
}

/** A list of the one choice, or of none if its draft failed. */
export function choiceOf(kind: Choice["kind"], label: string, settled: Omit<Settled, "edited"> | null): Choice[] {
  return settled
    ? [Object.freeze({ kind, label, edits: settled.edits, selection: Object.freeze(settled.selection) })]
    : [];
}
