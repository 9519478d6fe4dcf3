// Chooses the repairs for each error that a merge made.
//
// Invariant: the choice depends on the shared state alone, so replicas that have the same state make the same edit.
// Where `needsFreshTree` holds, that is so only for a document that comes straight from `parse`.

import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { quote } from "@regraft/core/document";
import { mapThrough } from "../session/changes.ts";
import { lineAround, marginAt } from "../syntax/tree.ts";
import { joinAll } from "./joins.ts";
import { reindentations } from "./reindent.ts";
import { boundsOf, type Choice, clauseSwapsAt, itemSwapsAt, orphansAt, seamsAt, survivorsAt } from "./seams.ts";
import { isSharedClient, type Passage, type Seam } from "./shared-edit.ts";
import { commaRemovals, tokenRepairs } from "./token-repair.ts";

export interface MergeRepair extends Range, Candidate {}

interface Candidate extends Choice {
  readonly safe: boolean;
}

/** What the shared state tells about how the text came to be. */
interface History {
  /** The authors' unfinished text. */
  readonly drafts: readonly Range[];
  readonly passages: readonly Passage[];
  readonly seams: readonly Seam[];
}

/** Errors looked at in one round. The others follow when these are mended. */
const MAX_ERRORS = 64;
/** Earlier repairs near an error that are tried as its cause. */
const MAX_SUSPECTS = 4;
/** What a repair inserted is taken back only if it is one token: more is someone's text, which a swap has moved. */
const LONE_TOKEN = /^\s*(\p{L}+|[^\p{L}\p{N}\s"']*)\s*$/u;

function touches(a: Range, b: Range): boolean {
  return a.from <= b.to && b.from <= a.to;
}

function distance(a: Range, b: Range): number {
  return Math.max(0, a.from - b.to, b.from - a.to);
}

/** The errors that `edits` leave, apart from those in drafts and those that the document has outside `place`. */
function errorsLeft(doc: SyntaxDocument, place: Range, { drafts }: History, edits: readonly Change[]): Diagnostic[] {
  const others = new Set(
    doc.diagnostics
      .filter(({ from }) => from !== place.from && (from < place.from || from >= place.to))
      .map(({ from }) => mapThrough(edits, from)),
  );
  const mapped = drafts.map(({ from, to }) => ({ from: mapThrough(edits, from), to: mapThrough(edits, to) }));
  return doc
    .edit(edits)
    .diagnostics.filter((left) => !others.has(left.from) && !mapped.some((draft) => touches(draft, left)));
}

/**
 * Replicas that saw different neighbours insert the same token twice, and a repair made on part of the updates can be
 * wrong for all of them. Taking repairs back comes first: mending around them would pile up tokens that nobody wrote.
 * Of equals the first stays, which is the same one on every replica.
 */
function* retractions(doc: SyntaxDocument, error: Range, passages: readonly Passage[]): Generator<Change[]> {
  const suspects = passages
    .filter(({ client }) => isSharedClient(client))
    .sort((a, b) => distance(a, error) - distance(b, error))
    .slice(0, MAX_SUSPECTS)
    .filter(({ from, to }) => LONE_TOKEN.test(doc.slice(from, to)))
    .map(({ from, to }) => ({ from, to, insert: "" }))
    .sort((a, b) => a.from - b.from);
  for (let count = 1; count <= suspects.length; count++) {
    for (let end = suspects.length; end >= count; end--) yield suspects.slice(end - count, end);
  }
}

function joined(doc: SyntaxDocument, error: Range, history: History, seams: readonly Seam[]): readonly Change[] {
  const bounds = boundsOf(seams);
  const place = { from: Math.min(error.from, ...bounds), to: Math.max(error.from + 1, error.to, ...bounds) };
  return joinAll(doc, bounds, (edits) => errorsLeft(doc, place, history, edits));
}

function describe(doc: SyntaxDocument, edits: readonly Change[]): string {
  const isMargin = (offset: number): boolean => offset <= lineAround(doc, offset).from + marginAt(doc, offset).length;
  const steps = edits.map(({ from, to, insert }) => {
    const [old, now] = [doc.slice(from, to).trim(), insert.trim()];
    if (old && now) return `replace ${quote(old)} with ${quote(now)}`;
    if (old || now) return old ? `remove ${quote(old)}` : `insert ${quote(now)}`;
    const breaks = Number(insert.includes("\n")) - Number(doc.slice(from, to).includes("\n"));
    return [
      "join two lines",
      insert.includes("\n") || isMargin(from) ? "change the indentation" : "insert a space",
      "start a new line",
    ][breaks + 1];
  });
  return [...new Set(steps)].join(", ").replace(/^./, (first) => first.toUpperCase());
}

/** Best first. Each is one repair, or several of which a person has to pick one. */
function* candidates(doc: SyntaxDocument, error: Range, history: History): Generator<Candidate[]> {
  const mends = (edits: readonly Change[]): boolean => errorsLeft(doc, error, history, edits).length === 0;
  const plain = (edits: readonly Change[], safe: boolean): Candidate[] => [
    { title: describe(doc, edits), edits, safe },
  ];
  const toPick = (choices: readonly Choice[]): Candidate[] =>
    choices.filter(({ edits }) => mends(edits)).map((choice) => ({ ...choice, safe: false }));

  for (const edits of retractions(doc, error, history.passages)) if (mends(edits)) yield plain(edits, true);
  const seams = seamsAt(doc, error, history.seams);
  // Text moves by being deleted and written anew, which would strand what its author is still typing.
  yield toPick(seams.flatMap((seam) => clauseSwapsAt(doc, seam)));
  yield plain(joined(doc, error, history, seams), true);
  for (const edits of reindentations(doc, error, history.passages, history.seams))
    if (mends(edits)) yield plain(edits, true);
  for (const edits of commaRemovals(doc, error)) if (mends(edits)) yield plain(edits, true);
  yield toPick([...seams.flatMap((seam) => itemSwapsAt(doc, seam)), ...survivorsAt(doc, seams)]);
  for (const { edits, safe } of tokenRepairs(doc, error)) {
    const repairs = plain(edits, safe && mends(edits));
    const orphans = repairs[0].safe ? [] : toPick(orphansAt(doc, error, history.passages));
    yield [...orphans.filter(({ title }) => title !== repairs[0].title), ...repairs];
  }
}

function* candidatesOutsideDrafts(doc: SyntaxDocument, error: Range, history: History): Generator<Candidate[]> {
  const drafts = history.drafts.filter(({ from, to }) => error.from < from || to < error.from);
  const isFree = ({ edits }: Candidate): boolean =>
    edits.length > 0 && !edits.some((edit) => drafts.some((draft) => touches(draft, edit)));
  if (drafts.length === history.drafts.length) {
    for (const group of candidates(doc, error, history)) yield group.filter(isFree);
    return;
  }
  // A clash in the middle of a draft hides whether that is finished. It is, if a join leaves no error there.
  const seams = seamsAt(doc, error, history.seams);
  const isOwnWork = (draft: Range): boolean =>
    !drafts.includes(draft) && seams.some((seam) => draft.from >= seam.from || draft.to <= seam.to);
  if (history.drafts.some(isOwnWork)) return;
  const edits = joined(doc, error, { ...history, drafts }, seams);
  yield [{ title: describe(doc, edits), edits, safe: true }].filter(isFree);
}

/** Joins compare trees, and the tree of a text that stays broken depends on the edits that led to it. */
export function needsFreshTree(doc: SyntaxDocument, errors: readonly Diagnostic[], { seams }: History): boolean {
  return doc.diagnostics.length > 1 && errors.some((error) => seamsAt(doc, error, seams).length > 0);
}

/**
 * For each of `errors`, in text order: a safe repair, or repairs to pick from, or none. They touch neither the drafts nor
 * those of another error.
 */
export function mergeRepairs(doc: SyntaxDocument, errors: readonly Diagnostic[], history: History): MergeRepair[] {
  const repairs: MergeRepair[] = [];
  let reached = -1;
  for (const { from, to } of errors.slice(0, MAX_ERRORS)) {
    if (from < reached) continue;
    for (const group of candidatesOutsideDrafts(doc, { from, to }, history)) {
      if (group.length === 0) continue;
      // What overlaps an earlier error's repair waits for the next round.
      const free = group.filter(({ edits }) => edits[0].from > reached);
      repairs.push(...free.map((candidate) => ({ from, to, ...candidate })));
      const insertionsEnd = boundsOf(seamsAt(doc, { from, to }, history.seams)).at(-1) ?? 0;
      reached = Math.max(reached, insertionsEnd - 1, ...free.map(({ edits }) => edits[edits.length - 1].to));
      break;
    }
  }
  return repairs;
}
