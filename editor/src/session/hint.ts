// What an editor shows at the cursor in place of errors that only mean "not finished yet".

import { escaped } from "@regraft/completion/complete/templates/draft";
import { missingAt } from "@regraft/completion/unfinished/unfinished";
import type { Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { reindentPattern } from "../syntax/indent.ts";
import { pairsOf } from "../syntax/pairs.ts";
import { lineAround } from "../syntax/tree.ts";
import { continuationAt, type EditorCompleteOptions } from "./completions.ts";
import { lastTypedIn, type SessionState } from "./state.ts";
import { roughErrorCount } from "./underlines.ts";

/** Ghost text that shows what the user has yet to type. A view shows it instead of the errors that it would fix. */
export interface Hint {
  /** Where to draw the hint: at the cursor, or after the closing brackets that follow the cursor. */
  readonly offset: number;
  /**
   * The text to draw. It may contain ‹holes› and line breaks. It is empty if the hint only hides errors, for example
   * while a menu is open.
   */
  readonly text: string;
  /** The text in LSP snippet syntax, to insert when the user accepts the hint. */
  readonly snippet: string;
  /** The errors that the view should not underline while it shows the hint. */
  readonly diagnostics: readonly Diagnostic[];
}

const MOST_BLOCKS = 3;
const MOST_CLOSERS = 4;
const MOST_ERRORS = 1000;

/** A text with more errors is probably in another language, and a hint would only slow typing down. */
export const mayBeUnfinished = (doc: SyntaxDocument): boolean =>
  roughErrorCount(doc) > 0 && roughErrorCount(doc) <= MOST_ERRORS;

const hints = new WeakMap<
  SyntaxDocument,
  Pick<SessionState, "selection" | "placeholders"> & { readonly hint: Hint | null }
>();

/** What is missing, while the cursor is where the last typing ended, or further on in that line. A blank text has it too. */
export function missingIn({ document, selection, placeholders }: SessionState): Hint | null {
  if (!document || !mayBeUnfinished(document)) return null;
  const known = hints.get(document);
  if (known?.selection === selection && known.placeholders === placeholders) return known.hint;
  const doc = documentOf(document);
  const { anchor, head } = selection;
  const typed = lastTypedIn(doc);
  const line = lineAround(doc, head);
  const applies =
    anchor === head && (doc.tokens.count === 0 || (typed !== undefined && typed >= line.from && typed <= head));
  const hint = unlessPastLimit(
    () => (applies ? findHint(doc, head, line.to) : null) ?? inEmptyBlock(doc, head, placeholders),
  );
  hints.set(document, { selection, placeholders, hint: hint && Object.freeze(hint) });
  return hint;
}

/** A template leaves its blocks empty, which is no error while its placeholders are being filled in. */
function inEmptyBlock(doc: Document, head: number, placeholders: readonly Range[]): Hint | null {
  const empty = placeholders.slice(0, -1).filter(({ from, to }) => from === to && from >= head);
  const diagnostics = empty.slice(0, MOST_BLOCKS).flatMap(({ from }) => missingAt(doc, from, false)?.diagnostics ?? []);
  return diagnostics.length > 0 ? { offset: head, text: "", snippet: "", diagnostics } : null;
}

/**
 * Returns the hint to show in a state, or null. If the word being typed has one clearly best completion, the hint is
 * the rest of that word. Otherwise it is what `unfinished` reports as missing.
 */
export function hintOf(state: SessionState, options?: EditorCompleteOptions): Hint | null {
  return hintBeside(state, options, state.menu !== null);
}

/** Beside an open menu, Tab is the menu's, so only the rest of the word is drawn. */
export function hintBeside(
  state: SessionState,
  options: EditorCompleteOptions | undefined,
  isMenuOpen: boolean,
): Hint | null {
  const {
    document,
    selection: { anchor, head },
  } = state;
  const missing = missingIn(state);
  const text = document && anchor === head && lastTypedIn(document) === head && continuationAt(document, head, options);
  if (!text && isMenuOpen) return missing && Object.freeze({ ...missing, text: "", snippet: "" });
  if (!text || (!isMenuOpen && missing?.offset === head && missing.text.startsWith(text))) return missing;
  return Object.freeze({ offset: head, text, snippet: escaped(text), diagnostics: missing?.diagnostics ?? [] });
}

function findHint(doc: Document, head: number, lineEnd: number): Hint | null {
  const at = (offset: number): Hint | null => {
    const opens = offset <= lineEnd && doc.slice(offset, Math.min(lineEnd, offset + 80)).trim() === "";
    let found = missingAt(doc, offset, opens);
    if (found && opens && areSurplusClosers(doc, offset, found.diagnostics.length))
      found = missingAt(doc, offset, false);
    return found && { offset, text: found.missing, snippet: found.snippet, diagnostics: found.diagnostics };
  };
  const end = afterClosers(doc, head, lineEnd);
  if (end === head) return at(head);
  const start = Math.min(head, doc.tokens.from(doc.tokens.indexAfter(Math.max(0, head - 1))));
  const later = doc.diagnostics.filter(({ from }) => from >= start);
  const direct = at(later[0]?.from < end ? head : end);
  if (direct?.diagnostics.length === later.length) return direct;
  // The editor wrote those closers, so the text is judged as it would be without them.
  const bare = doc.edit([{ from: head, to: end, insert: "" }]);
  const ended = bare.diagnostics.length === 0 ? [] : missingAt(bare, head, true)?.diagnostics;
  if (!ended) return direct;
  const kept = new Set(bare.diagnostics.flatMap((one) => (ended.includes(one) ? [] : one.from + end - head)));
  const diagnostics = later.filter(({ from }) => !kept.has(from));
  if (diagnostics.length <= (direct?.diagnostics.length ?? 0)) return direct;
  return { offset: head, text: "", snippet: "", ...direct, diagnostics };
}

/**
 * Whether deleting the closers that come next would fix `count` errors. They are then probably left over from automatic
 * closing, and a hint that opens a construct for them would only make up an empty one.
 */
function areSurplusClosers(doc: Document, offset: number, count: number): boolean {
  const { tokens, language } = doc;
  const first = tokens.indexAfter(offset);
  for (let last = first; last < Math.min(tokens.count, first + MOST_CLOSERS); last++) {
    if (!reindentPattern(language).test(tokens.text(last))) break;
    const without = doc.edit([{ from: tokens.from(first), to: tokens.to(last), insert: "" }]);
    if (roughErrorCount(without) <= roughErrorCount(doc) - count) return true;
  }
  return false;
}

/** Past the closing brackets and quotes right after the cursor. They are told by their text, as they may be lexed amiss. */
function afterClosers(doc: Document, head: number, lineEnd: number): number {
  const closers = [...pairsOf(doc.language).closers.values()];
  const rest = [...doc.slice(head, Math.min(lineEnd, head + 40))];
  const count = rest.findIndex((unit) => !closers.includes(unit));
  return head + (count < 0 ? rest.length : count);
}
