// Tells text that is only unfinished from text that is wrong.

import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import type { Continuation } from "../complete/templates/print.ts";
import { Search } from "./search.ts";

/** The result of `unfinished`: what the user has yet to type. */
export interface Unfinished {
  /** The text to insert at the offset. It may finish a word or a string, and may contain ‹holes› and line breaks. */
  readonly missing: string;
  /** The document's errors that inserting `missing` would fix. There is at least one. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Tells unfinished text from wrong text. If typing more at `offset` would fix some of the document's errors, it returns
 * the text to type and those errors. For example, `print(1 +` lacks an operand and a `)`.
 *
 * Returns null if it finds no such text. The search is limited, so null does not prove that there is none.
 */
export function unfinished(document: SyntaxDocument, offset: number): Unfinished | null {
  const doc = documentOf(document);
  checkOffset(offset, doc.length);
  const found = missingAt(doc, offset, true);
  return found && Object.freeze({ missing: found.missing, diagnostics: found.diagnostics });
}

/** The same, with a snippet. Unless it `opens`, it only closes what is open, and adds a separator at most. */
export function missingAt(doc: Document, offset: number, opens: boolean): (Unfinished & Continuation) | null {
  const { tokens, version } = doc;
  const last = version.refusals.at(-1);
  if (!last || (tokens.to(last.token) < offset && last.token < tokens.indexAfter(offset) - 3)) return null;
  const search = new Search(doc, offset);
  if (last.token < search.index) return null;
  const found = search.run(opens);
  if (!found || found.continuation.missing === "") return null;
  const start = Math.min(offset, tokens.from(search.index));
  const { offset: end } = found.reach;
  // An error at the end of the text is shown where the last token ends, which may be before the cursor.
  const isAtEnd = ({ from, to }: Diagnostic): boolean => from === to && tokens.from(last.token) === doc.length;
  const diagnostics = doc.diagnostics.filter((one) =>
    isAtEnd(one) ? end === Infinity : one.from >= start && one.from < end,
  );
  return diagnostics.length > 0 ? { ...found.continuation, diagnostics: Object.freeze(diagnostics) } : null;
}
