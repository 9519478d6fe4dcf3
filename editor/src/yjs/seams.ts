// Finds the insertions that made an error together, and what a person can do where no join keeps both as they are.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { documentOf, quote } from "@regraft/core/document";
import type { Passage, Seam } from "./shared-edit.ts";

/** Blanks between the insertions and an error just after them. */
const LONGEST_GAP = 80;
/** Seams that one repair deals with. */
const MAX_SEAMS = 32;

/** An edit that a person has to decide on. */
export interface Choice {
  readonly title: string;
  readonly edits: readonly Change[];
}

function reaches(doc: SyntaxDocument, { to }: Range, error: Range): boolean {
  return to >= error.from || (error.from - to <= LONGEST_GAP && doc.slice(to, error.from).trim() === "");
}

/** The seams whose insertions hold the error or end right before it, and those that these run into. Ascending. */
export function seamsAt(doc: SyntaxDocument, error: Range, seams: readonly Seam[]): Seam[] {
  const distinct = seams.filter(({ at }, i) => at !== seams[i - 1]?.at);
  const own = distinct.filter((seam) => seam.from < error.to && reaches(doc, seam, error));
  const bounds = boundsOf(own);
  const found = distinct.filter(({ at }) => bounds[0] < at && at < bounds[bounds.length - 1]);
  return found.length <= MAX_SEAMS ? found : [];
}

function excerpt(doc: SyntaxDocument, from: number, to: number): string {
  return quote(doc.slice(from, to).trim().replace(/\s+/g, " "));
}

function startsWithKeyword(doc: SyntaxDocument, from: number, to: number): boolean {
  const { tokens, language } = documentOf(doc);
  const first = tokens.indexAfter(from + doc.slice(from, to).search(/\S|$/));
  return tokens.to(first) <= to && /^\p{L}/u.test(language.data.terminals[tokens.kind(first)].literal ?? "");
}

function swap(doc: SyntaxDocument, { from, at, to }: Seam, between: string): Choice {
  const edits = [
    { from, to: from, insert: doc.slice(at, to) + between },
    { from: at, to, insert: "" },
  ];
  return { title: `Put ${excerpt(doc, at, to)} before ${excerpt(doc, from, at)}`, edits };
}

/** Yjs orders concurrent insertions by chance, and clauses have an order. They start with a keyword, and stand apart. */
export function clauseSwapsAt(doc: SyntaxDocument, seam: Seam): Choice[] {
  const { from, at, to } = seam;
  const standApart = [/^\s/, /\s$/].some((edge) => edge.test(doc.slice(from, at)) && edge.test(doc.slice(at, to)));
  return standApart && (startsWithKeyword(doc, from, at) || startsWithKeyword(doc, at, to))
    ? [swap(doc, seam, "")]
    : [];
}

/** So have some lists, such as of arguments. Items that trade places without a comma may be valid by accident: `{f "x"}`. */
export function itemSwapsAt(doc: SyntaxDocument, seam: Seam): Choice[] {
  const second = doc.slice(seam.at, seam.to);
  if (/^\s*,|,\s*$/.test(second)) return [swap(doc, seam, "")];
  return second === second.trim() ? [swap(doc, seam, ", ")] : [];
}

/** Removing what someone added to text that someone else deleted. */
export function orphansAt(doc: SyntaxDocument, error: Range, passages: readonly Passage[]): Choice[] {
  return passages
    .filter((passage) => passage.isOrphan && passage.from < error.to && reaches(doc, passage, error))
    .map(({ from, to }) => ({ title: `Remove ${excerpt(doc, from, to)}`, edits: [{ from, to, insert: "" }] }));
}

/** Where the insertions that meet at the seams start and end. */
export function boundsOf(seams: readonly Seam[]): number[] {
  if (seams.length === 0) return [];
  return [
    Math.min(...seams.map(({ from }) => from)),
    ...seams.map(({ at }) => at),
    Math.max(...seams.map(({ to }) => to)),
  ];
}

/** For each insertion at the seams, the edit that removes the others. Equal insertions are one choice. */
export function survivorsAt(doc: SyntaxDocument, seams: readonly Seam[]): Choice[] {
  const bounds = boundsOf(seams);
  const [start, end] = [bounds[0], bounds[bounds.length - 1]];
  const choices = new Map<string, Choice>();
  for (const [i, to] of bounds.slice(1).entries()) {
    const from = bounds[i];
    const edits = [
      { from: start, to: from, insert: "" },
      { from: to, to: end, insert: "" },
    ].filter((edit) => edit.from < edit.to);
    const text = doc.slice(from, to).trim();
    if (text !== "" && !choices.has(text)) choices.set(text, { title: `Keep only ${excerpt(doc, from, to)}`, edits });
  }
  return [...choices.values()];
}
