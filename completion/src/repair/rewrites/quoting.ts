// How a language writes strings, found by asking its lexer.

import { perGrammar } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";

/** The marks that may close a string, by the mark that opens it. */
const CLOSERS: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  "`": "`´",
  "´": "´`",
  "‘": "’‘'",
  "’": "’‘'",
  "“": '”“"',
  "”": '”“"',
  "„": "“”",
  "«": "»",
};
const OPENER = /^\p{L}{0,2}["'`´‘’“”„«]/u;

/** The start of a text up to its opening quote, with any prefix such as Python's `rb`. */
export function openerOf(text: string): string | undefined {
  return OPENER.exec(text)?.[0];
}

export function closersOf(opener: string): string {
  return CLOSERS[opener[opener.length - 1]];
}

export function isUnclosed(text: string): boolean {
  const opener = openerOf(text);
  if (opener === undefined) return false;
  const last = text.length - 1;
  return text.length === opener.length || !closersOf(opener).includes(text[last]) || isEscaped(text, last);
}

export function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === "\\") start--;
  return (at - start) % 2 === 1;
}

/** The quote of the language's usual string. */
export const usualQuoteOf = /* @__PURE__ */ perGrammar(
  ({ data }) => data.terminals.find(({ sample = "" }) => /^(["'`])\1$/.test(sample))?.sample?.[0] ?? "",
);

export function isOneToken(source: Source, text: string): boolean {
  const tokens = source.lex(text);
  return tokens.length === 1 && tokens[0].to === text.length && !source.grammar.data.terminals[tokens[0].kind].invalid;
}

/** Escapes of other languages for a character by its code. */
const CODE_ESCAPE = /^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/;

function decoded(part: string): string {
  return part.replace(CODE_ESCAPE, (_, byte, unit, point) => {
    const character = String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16));
    return /[\p{C}\p{Z}"'\\]/u.test(character) && !point ? `\\u${(byte ?? unit).padStart(4, "0")}` : character;
  });
}

/**
 * One string token for a body as its author wrote it. Quotes and control characters in it are escaped, in whichever way
 * the language has, and so is a backslash that escapes nothing.
 */
export function quoted(source: Source, opener: string, body: string): string | undefined {
  const quote = opener[opener.length - 1];
  const fits = (inside: string): boolean => isOneToken(source, opener + inside + quote);
  if (fits(body)) return opener + body + quote;
  const hasBackslashes = fits(`\\${quote}`);
  const known = new Map<string, string>();
  const escaped = body.replace(/\\(?:[\p{L}\p{N}][\w{}]{0,9}|.)?|\p{Cc}|["'`]/gu, (part) => {
    let written = known.get(part);
    if (written !== undefined) return written;
    if (fits(part)) written = part;
    else if (part === quote || part === `\\${quote}`) written = hasBackslashes ? `\\${quote}` : quote + quote;
    else if (/^\\["'`]/.test(part)) written = part.slice(1);
    else if (CODE_ESCAPE.test(part) && fits(decoded(part))) written = decoded(part);
    else written = part[0] === "\\" ? `\\${part}` : JSON.stringify(part).slice(1, -1);
    known.set(part, written);
    return written;
  });
  return fits(escaped) ? opener + escaped + quote : undefined;
}
