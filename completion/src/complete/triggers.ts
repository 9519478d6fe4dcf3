// Where an editor opens the menu without being asked.

import type { Language } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { declaredIn } from "../names/spelling.ts";
import { siteAt } from "./site.ts";
import { isWord } from "./spelling.ts";

/** The characters after which `opensMenu` can hold, letters aside. */
export function triggerCharacters(language: Language): string[] {
  const { triggers, quotes } = declaredIn(grammarOf(language));
  const spellings = grammarOf(language).data.terminals.flatMap(({ name, literal }) =>
    literal && triggers.includes(name) ? literal : [],
  );
  const marks = [...spellings.map((text) => (isWord(text) ? " " : text)), ...quotes.map(({ open }) => open)];
  return [...new Set(marks.map((mark) => mark.slice(-1)))];
}

/** Whether `offset` is right after a mark under `suggest after`, one space after such a keyword, or in a name's quotes. */
export function opensMenu(doc: Document, offset: number): boolean {
  const { language, tokens } = doc;
  const site = siteAt(doc, offset);
  if (site?.quote) return true;
  if (!site || site.index === 0 || site.from < offset) return false;
  const { name, literal = "" } = language.data.terminals[tokens.kind(site.index - 1)];
  const gap = doc.slice(tokens.to(site.index - 1), offset);
  return declaredIn(language).triggers.includes(name) && gap === (isWord(literal) ? " " : "");
}
