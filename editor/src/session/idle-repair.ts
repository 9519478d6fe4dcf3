// The repair that a session offers after a pause in typing, without holding up the next keystroke.

import type { Repair } from "@regraft/completion/repair/repair";
import { LimitError, type SyntaxDocument } from "@regraft/core/api";
import { repairOf } from "./assist.ts";

/** In a longer text, one unclosed bracket can make the search for a repair take many frames, or seconds. */
const LONGEST_REPAIRED_UNASKED = 20_000;
const PROPERTIES = ["text", "edits", "cost", "lowerBound", "minimal", "placeholders", "discarded"] as const;

/** The repair of a long text is searched for when it is first read. */
export function idleRepairOf(doc: SyntaxDocument, near: number): Repair | null {
  if (doc.length <= LONGEST_REPAIRED_UNASKED) return repairOf(doc, near);
  let found: Repair | null | undefined;
  const search = (): Repair => {
    if (found === undefined) found = repairOf(doc, near);
    if (!found) throw new LimitError("the text exceeds a limit of repair");
    return found;
  };
  const repair = {} as Repair;
  for (const name of PROPERTIES) Object.defineProperty(repair, name, { enumerable: true, get: () => search()[name] });
  return Object.freeze(repair);
}
