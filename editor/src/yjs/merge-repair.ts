// Chooses the repair for each error that a merge made.
//
// Invariant: the choice depends on the shared state alone, so replicas that have the same state make the same edit.

import { repair } from "@regraft/completion/repair/repair";
import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { mapThrough } from "../session/changes.ts";

export interface MergeRepair extends Range {
  readonly title: string;
  readonly edits: readonly Change[];
  readonly safe: boolean;
}

interface Candidate {
  readonly edits: readonly Change[];
  readonly safe: boolean;
}

/** Errors looked at in one round. The others follow when these are mended. */
const MAX_ERRORS = 64;
/** Earlier repairs near an error that are tried as its cause. */
const MAX_SUSPECTS = 4;
/** Punctuation that keeps everything may cost this much more than the cheapest repair. Beyond it, it is guesswork. */
const MAX_EXTRA_COST = 1;

function touches(a: Range, b: Range): boolean {
  return a.from <= b.to && b.from <= a.to;
}

function distance(a: Range, b: Range): number {
  return Math.max(0, a.from - b.to, b.from - a.to);
}

/** Whether the edits remove `error`, and show no other outside the drafts. */
function mends(doc: SyntaxDocument, edits: readonly Change[], error: Range, drafts: readonly Range[]): boolean {
  const others = new Set(doc.diagnostics.filter((other) => other !== error).map(({ from }) => mapThrough(edits, from)));
  const mapped = drafts.map(({ from, to }) => ({ from: mapThrough(edits, from), to: mapThrough(edits, to) }));
  return doc
    .edit(edits)
    .diagnostics.every((left) => others.has(left.from) || mapped.some((draft) => touches(draft, left)));
}

/**
 * Replicas that saw different neighbours insert the same token twice, and a repair made on part of the updates can be
 * wrong for all of them. Taking repairs back comes first: mending around them would pile up tokens that nobody wrote.
 * Of equals the first stays, which is the same one on every replica.
 */
function* retractions(error: Range, repaired: readonly Range[]): Generator<Change[]> {
  const suspects = repaired
    .toSorted((a, b) => distance(a, error) - distance(b, error))
    .slice(0, MAX_SUSPECTS)
    .map(({ from, to }) => ({ from, to, insert: "" }))
    .sort((a, b) => a.from - b.from);
  for (let count = 1; count <= suspects.length; count++) {
    for (let end = suspects.length; end >= count; end--) yield suspects.slice(end - count, end);
  }
}

/** Best first. */
function* candidates(
  doc: SyntaxDocument,
  error: Range,
  drafts: readonly Range[],
  repaired: readonly Range[],
): Generator<Candidate> {
  for (const edits of retractions(error, repaired)) if (mends(doc, edits, error, drafts)) yield { edits, safe: true };
  const within = [error];
  const keeping = repair(doc, { within, keepValues: true });
  const isSafe = keeping.discarded.length === 0 && keeping.placeholders.length === 0;
  if (isSafe && keeping.cost <= 1 + MAX_EXTRA_COST) yield { edits: keeping.edits, safe: true };
  const cheapest = repair(doc, { within });
  if (isSafe && keeping.cost <= cheapest.cost + MAX_EXTRA_COST) yield { edits: keeping.edits, safe: true };
  yield { edits: cheapest.edits, safe: false };
  yield { edits: keeping.edits, safe: false };
}

function describe(doc: SyntaxDocument, edits: readonly Change[]): string {
  const quote = (text: string): string => `“${text.trim() || text}”`;
  const steps = edits.map(({ from, to, insert }) => {
    if (from === to) return `insert ${quote(insert)}`;
    const old = quote(doc.slice(from, to));
    return insert.trim() === "" ? `remove ${old}` : `replace ${old} with ${quote(insert)}`;
  });
  return steps.join(", ").replace(/^./, (first) => first.toUpperCase());
}

/**
 * At most one repair for each of `errors`, in text order. They touch neither each other nor the `drafts`, so any of them
 * can be applied. `repaired` is the text that earlier repairs inserted.
 */
export function mergeRepairs(
  doc: SyntaxDocument,
  errors: readonly Diagnostic[],
  drafts: readonly Range[],
  repaired: readonly Range[],
): MergeRepair[] {
  const repairs: MergeRepair[] = [];
  let reached = -1;
  for (const error of errors.slice(0, MAX_ERRORS)) {
    if (error.from < reached) continue;
    for (const { edits, safe } of candidates(doc, error, drafts, repaired)) {
      if (edits.length === 0 || edits[0].from <= reached) continue;
      if (edits.some((edit) => drafts.some((draft) => touches(draft, edit)))) continue;
      repairs.push({ from: error.from, to: error.to, title: describe(doc, edits), edits, safe });
      reached = edits[edits.length - 1].to;
      break;
    }
  }
  return repairs;
}
