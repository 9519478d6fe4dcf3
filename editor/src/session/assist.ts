// What an editor offers its user: completions, fixes and the place of an underline. Past a limit, it offers nothing.

import type { CompleteOptions, Completions } from "@regraft/completion/complete/api";
import { complete } from "@regraft/completion/complete/complete";
import { type Fix, fixes } from "@regraft/completion/repair/fixes";
import { likelyRepairs, withBound } from "@regraft/completion/repair/likely-repairs";
import type { Repair } from "@regraft/completion/repair/repair";
import type { Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { unlessPastLimit } from "../limits.ts";

/** More underlines than this help no one, and slow every keystroke down. */
export const MOST_UNDERLINES = 200;

/** How far from an error a character may be that is underlined in its place. */
const REACH = 80;

/**
 * Unless the user asked, there are completions only for a word that is begun and is not yet one of them. If they did,
 * the word that stands there already gives way to the others.
 */
export function completionsAt(
  doc: SyntaxDocument,
  offset: number,
  wasAsked: boolean,
  options?: CompleteOptions,
): Completions | null {
  if (!wasAsked && !/[\p{L}\p{N}_]$/u.test(doc.slice(Math.max(0, offset - 2), offset))) return null;
  const found = unlessPastLimit(() => complete(doc, offset, options));
  if (!found || found.items.length === 0) return null;
  if (wasAsked) {
    const present = doc.slice(found.from, found.to);
    const items = found.items.filter(({ insert }) => insert !== present);
    return items.length > 0 ? { ...found, items } : found;
  }
  const typed = doc.slice(found.from, offset).toLowerCase();
  const isWhole = found.items.some(({ insert }) => insert.trim().toLowerCase() === typed);
  return typed === "" || isWhole ? null : found;
}

export function repairOf(doc: SyntaxDocument, near: number): Repair | null {
  if (doc.diagnostics.length === 0) return null;
  return unlessPastLimit(() => withBound(doc, likelyRepairs(doc, { near, count: 1 })[0]));
}

/** What is shown for an error once the user turns to it. */
export interface Advice {
  /** Names the cause too, where that lies elsewhere. */
  readonly message: string;
  /** Best first, and then one for all errors where there are several. */
  readonly fixes: readonly Fix[];
}

export function adviceFor(doc: SyntaxDocument, diagnostic: Diagnostic, near: number): Advice {
  const { fixes: own = [], cause } = unlessPastLimit(() => fixes(doc, diagnostic, { near })) ?? {};
  const { message } = diagnostic;
  return {
    message: cause ? `${message} (line ${doc.positionAt(cause.from).line}: ${cause.message})` : message,
    fixes: doc.diagnostics.length > 1 || own.length === 0 ? [...own, fixForAll(doc, near)] : own,
  };
}

/** Its search can be long, so it waits until the fix is chosen. */
export function fixForAll(doc: SyntaxDocument, near: number): Fix {
  let found: Pick<Fix, "edits" | "placeholders"> | undefined;
  const search = (): NonNullable<typeof found> => {
    found ??= repairOf(doc, near) ?? { edits: [], placeholders: [] };
    return found;
  };
  const count = doc.diagnostics.length;
  return Object.freeze({
    title: ["Fix the error", "Fix both errors"][count - 1] ?? `Fix all ${count} errors`,
    get edits() {
      return search().edits;
    },
    get placeholders() {
      return search().placeholders;
    },
  });
}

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
