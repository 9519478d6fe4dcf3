// How names are written: their quotes, their letter case, and the marks that qualify them.

import type { Document } from "@regraft/core/document";
import { type Grammar, type NamesData, noNames, perGrammar, type Quote } from "@regraft/core/language";
import { isNameClass } from "../complete/structure.ts";

const NO_NAMES: NamesData = /* @__PURE__ */ noNames();

export const declaredIn = (grammar: Grammar): NamesData => grammar.data.names ?? NO_NAMES;

/** The quotes that `text` begins with. */
export function quoteOf(grammar: Grammar, text: string): Quote | undefined {
  return declaredIn(grammar).quotes.find(({ open }) => text.startsWith(open));
}

/** The name that a token's text stands for. Its closing quote may be missing. */
export function unquoted(grammar: Grammar, text: string): string {
  const quote = quoteOf(grammar, text);
  if (!quote) return text;
  const { open, close, escape: mark = close } = quote;
  const rest = text.slice(open.length);
  const inner = rest.endsWith(close) ? rest.slice(0, -close.length) : rest;
  // Other escapes stay as they are written, in `quoted` too.
  return inner.replaceAll(mark + close, () => close);
}

export function quoted(name: string, { open, close, escape: mark = close }: Quote): string {
  return open + name.replaceAll(close, () => mark + close) + close;
}

/** Equal for two texts exactly if they are the same name. */
export function keyOf(grammar: Grammar, text: string): string {
  const name = unquoted(grammar, text);
  return declaredIn(grammar).caseless && !quoteOf(grammar, text)?.exact ? name.toLowerCase() : name;
}

/** The terminals that can be names: classes of words, their soft keywords, and what has quotes. */
export const nameTerminals = perGrammar((grammar): ReadonlySet<number> => {
  const { terminals, productions } = grammar.data;
  const { quotes } = declaredIn(grammar);
  const classes = [...terminals.keys()].filter(
    (kind) => isNameClass(grammar, kind) || quotes.some(({ token }) => token === terminals[kind].name),
  );
  const plain = new Set([...classes, ...productions.flatMap(({ leaf, symbols }) => (leaf ? symbols : []))]);
  return new Set([...terminals.keys()].filter((kind) => plain.has(grammar.tables.plain[kind])));
});

/** Whether the token before `token` is a mark such as `.`. */
export function followsMark({ language, tokens }: Document, token: number): boolean {
  return token > 0 && declaredIn(language).memberMarks.includes(language.symbolName(tokens.kind(token - 1)));
}

const LONGEST_QUALIFIER = 8;

/** The names that qualify the one at `token`, outermost first: `["a", "b"]` for the `c` of `a.b.c`. */
export function qualifierOf(doc: Document, token: number): string[] {
  const { language, tokens } = doc;
  const isWord = (at: number): boolean =>
    nameTerminals(language).has(tokens.kind(at)) ||
    declaredIn(language).selves.some(({ word }) => word === tokens.text(at));
  const names: string[] = [];
  for (let at = token; names.length < LONGEST_QUALIFIER && at >= 2 && followsMark(doc, at) && isWord(at - 2); at -= 2) {
    names.unshift(unquoted(language, tokens.text(at - 2)));
  }
  return names;
}
