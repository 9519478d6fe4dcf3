// What an editor shows at the cursor in place of errors that only mean "not finished yet".

import { isCloser, literalOf } from "@regraft/completion/complete/structure";
import { escaped } from "@regraft/completion/complete/templates/draft";
import { missingAt } from "@regraft/completion/unfinished/unfinished";
import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { lineAround } from "../syntax/tree.ts";
import { continuationAt, type EditorCompleteOptions } from "./completions.ts";
import { lastTypedIn, type SessionState } from "./state.ts";

/** Ghost text, and the errors that it stands for. */
export interface Hint {
  /** Where it is drawn: at the cursor, or after the closing brackets that follow it. */
  readonly offset: number;
  /** With ‹holes› and line breaks. Empty where parts are missing on both sides of a closing bracket. */
  readonly text: string;
  /** The same in LSP snippet syntax, for accepting it. */
  readonly snippet: string;
  /** The errors that are not to be shown while it is. */
  readonly diagnostics: readonly Diagnostic[];
}

const hints = new WeakMap<SyntaxDocument, { readonly head: number; readonly hint: Hint | null }>();

/** What is missing, while the cursor is where the last typing ended, or further on in that line. A blank text has it too. */
export function missingIn({ document, selection: { anchor, head } }: SessionState): Hint | null {
  if (!document || anchor !== head || document.diagnostics.length === 0) return null;
  const known = hints.get(document);
  if (known?.head === head) return known.hint;
  const doc = documentOf(document);
  const typed = lastTypedIn(doc);
  const line = lineAround(doc, head);
  const applies = doc.tokens.count === 0 || (typed !== undefined && typed >= line.from && typed <= head);
  const hint = applies ? unlessPastLimit(() => findHint(doc, head, line.to)) : null;
  hints.set(document, { head, hint: hint && Object.freeze(hint) });
  return hint;
}

/** The hint of a state: the rest of the word that is being typed where one stands out, or else what is missing. */
export function hintOf(state: SessionState, options?: EditorCompleteOptions): Hint | null {
  const {
    document,
    selection: { anchor, head },
  } = state;
  const missing = missingIn(state);
  const text = document && anchor === head && lastTypedIn(document) === head && continuationAt(document, head, options);
  if (!text || (missing?.offset === head && missing.text.startsWith(text))) return missing;
  return Object.freeze({ offset: head, text, snippet: escaped(text), diagnostics: missing?.diagnostics ?? [] });
}

function findHint(doc: Document, head: number, lineEnd: number): Hint | null {
  const at = (offset: number): Hint | null => {
    const found = missingAt(
      doc,
      offset,
      offset <= lineEnd && doc.slice(offset, Math.min(lineEnd, offset + 80)).trim() === "",
    );
    return found && { offset, text: found.missing, snippet: found.snippet, diagnostics: found.diagnostics };
  };
  const end = afterClosers(doc, head, lineEnd);
  if (end === head) return at(head);
  const start = doc.tokens.from(doc.tokens.indexAfter(Math.max(0, head - 1)));
  if (!doc.diagnostics.some(({ from }) => from >= Math.min(start, head) && from < end)) return at(end);
  const inside = at(head);
  if (inside) return inside;
  // The editor wrote those closers, so the text is judged as it would be without them.
  const bare = doc.edit([{ from: head, to: end, insert: "" }]);
  const ended = bare.diagnostics.length === 0 ? [] : missingAt(bare, head, true)?.diagnostics;
  if (!ended) return null;
  const kept = bare.diagnostics.flatMap((one) => (ended.includes(one) ? [] : one.from + end - head));
  const diagnostics = doc.diagnostics.filter(({ from }) => from >= Math.min(start, head) && !kept.includes(from));
  return { offset: head, text: "", snippet: "", diagnostics };
}

/** Past the rest of a string around the cursor, and the closing brackets and quotes right after it. */
function afterClosers({ language, tokens }: Document, head: number, lineEnd: number): number {
  let end = head;
  for (
    let at = tokens.indexAfter(head);
    at < tokens.count && tokens.from(at) <= end && tokens.to(at) <= lineEnd;
    at++
  ) {
    const kind = tokens.kind(at);
    const isRest =
      tokens.from(at) < head && literalOf(language, kind) === undefined && !language.data.terminals[kind].invalid;
    if (
      !isCloser(language, kind) &&
      !(
        (isRest || literalOf(language, kind)) &&
        /^["'`]+$/.test(tokens.slice(Math.max(head, tokens.from(at)), tokens.to(at)))
      )
    )
      break;
    end = tokens.to(at);
  }
  return end;
}
