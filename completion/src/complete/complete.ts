import type { SyntaxDocument } from "@regraft/core/api";
import { checkOffset, documentOf } from "@regraft/core/runtime/document";
import type { CompleteOptions, Completion, Completions } from "./api.ts";
import { contextAt } from "./context.ts";
import { nextIn, rolesOf } from "./next.ts";
import { siteAt } from "./site.ts";
import { isWord } from "./spelling.ts";

/** What may be written at `offset`: every keyword and punctuation mark that can come next, and no other. */
export function complete(document: SyntaxDocument, offset: number, _options: CompleteOptions = {}): Completions {
  const doc = documentOf(document);
  checkOffset(offset, doc.length);
  const site = siteAt(doc, offset);
  if (!site) return { from: offset, to: offset, items: [], roles: [], enclosing: [], continuation: null };
  const next = nextIn(doc.language, contextAt(doc, site));
  const items = [...next.takers.keys()].flatMap((terminal): Completion[] => {
    const label = doc.language.data.terminals[terminal].literal;
    if (!label?.toLowerCase().startsWith(site.typed.toLowerCase())) return [];
    return [{ label, kind: isWord(label) ? "keyword" : "punctuation", insert: label }];
  });
  return { from: site.from, to: site.to, items, roles: rolesOf(doc.language, next), enclosing: [], continuation: null };
}
