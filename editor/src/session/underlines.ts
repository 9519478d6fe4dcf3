// Where errors are drawn.

import type { Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";

/** More underlines than this help no one, and slow every keystroke down. */
export const MOST_UNDERLINES = 200;

/** Counts without wording the errors, which takes long in a text that has thousands. Echoes of an error count too. */
export const roughErrorCount = (doc: SyntaxDocument): number => documentOf(doc).version.refusals.length;

/** How far from an error a character may be that is underlined in its place. */
const REACH = 80;

/** An error at the end of a line or of the text covers nothing that can be seen, so the character before it stands in. */
export function underlineOf(doc: SyntaxDocument, { from, to }: Diagnostic): Range {
  if (/\S/.test(doc.slice(from, Math.min(to, from + REACH)))) return { from, to };
  const start = Math.max(0, from - REACH);
  const last = /(\S)\s*$/u.exec(doc.slice(start, from));
  return last ? { from: start + last.index, to: start + last.index + last[1].length } : { from, to };
}

/** The error whose underline touches `offset`. */
export function diagnosticAt(doc: SyntaxDocument, offset: number): Diagnostic | undefined {
  return doc.diagnostics.find(
    (one) => offset <= one.to && offset >= one.from - REACH && offset >= underlineOf(doc, one).from,
  );
}
