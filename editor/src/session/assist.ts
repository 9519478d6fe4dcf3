// What an editor offers its user: completions, fixes and the place of an underline. Past a limit, it offers nothing.

import type { CompleteOptions, Completions } from "@regraft/completion/complete/api";
import { complete } from "@regraft/completion/complete/complete";
import { type Fix, fixes } from "@regraft/completion/repair/fixes";
import { type Repair, repair } from "@regraft/completion/repair/repair";
import type { Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/errors";
import { withinLimits } from "./source.ts";

/** More underlines than this help no one, and slow every keystroke down. */
export const MOST_UNDERLINES = 200;

function orNull<T>(work: () => T): T | null {
  const result = withinLimits(work);
  return result instanceof LimitError ? null : result;
}

/** Unless the user asked, there are completions only for a word that is begun and is not yet one of them. */
export function completionsAt(
  doc: SyntaxDocument,
  offset: number,
  wasAsked: boolean,
  options?: CompleteOptions,
): Completions | null {
  if (!wasAsked && !/[\p{L}\p{N}_]$/u.test(doc.slice(Math.max(0, offset - 2), offset))) return null;
  const found = orNull(() => complete(doc, offset, options));
  if (!found || found.items.length === 0) return null;
  if (wasAsked) return found;
  const typed = doc.slice(found.from, offset).toLowerCase();
  const isWhole = found.items.some(({ insert }) => insert.trim().toLowerCase() === typed);
  return typed === "" || isWhole ? null : found;
}

const repairs = new WeakMap<SyntaxDocument, { near: number; repair: Repair | null }>();

/** A document's last repair is kept, since each of its errors offers it. */
export function repairOf(doc: SyntaxDocument, near: number): Repair | null {
  if (doc.diagnostics.length === 0) return null;
  let known = repairs.get(doc);
  if (known?.near !== near) {
    known = { near, repair: orNull(() => repair(doc, { near })) };
    repairs.set(doc, known);
  }
  return known.repair;
}

/** The fixes for one error, best first, and then one for all errors where there are several. */
export function fixesFor(doc: SyntaxDocument, diagnostic: Diagnostic, near: number): readonly Fix[] {
  const own = orNull(() => fixes(doc, diagnostic, { near }))?.fixes ?? [];
  const count = doc.diagnostics.length;
  const all = count > 1 || own.length === 0 ? repairOf(doc, near) : null;
  if (!all || all.edits.length === 0) return own;
  return [...own, { title: count > 1 ? `Fix all ${count} errors` : "Fix the error", edits: all.edits }];
}

/** An error at the end of a line or of the text covers nothing that can be seen, so the character before it stands in. */
export function underlineOf(doc: SyntaxDocument, { from, to }: Diagnostic): Range {
  if (/\S/.test(doc.slice(from, Math.min(to, from + 80)))) return { from, to };
  const start = Math.max(0, from - 80);
  const last = /(\S)\s*$/u.exec(doc.slice(start, from));
  return last ? { from: start + last.index, to: start + last.index + last[1].length } : { from, to };
}

/** The error whose underline touches `offset`. */
export function diagnosticAt(doc: SyntaxDocument, offset: number): Diagnostic | undefined {
  return doc.diagnostics.find(
    (one) => offset <= one.to && offset >= one.from - 80 && offset >= underlineOf(doc, one).from,
  );
}
