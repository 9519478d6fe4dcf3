// Slips of one character that change where a string starts or ends, and with that every token after it.

import type { Change } from "@regraft/core/api";
import { recognizerOf } from "@regraft/core/language";
import { lineBefore, type Source } from "../../writing/source.ts";
import { isQuote } from "../search/relexing-scope.ts";
import type { Draft } from "./draft.ts";
import { closersOf, isEscaped, isOneToken, isUnclosed, openerOf, quoted, usualQuoteOf } from "./quoting.ts";
import { PLAUSIBLE, RARE, type Rewrite, USUAL } from "./rewrite.ts";

/** A token that starts with a quote. */
interface Quoted {
  readonly index: number;
  readonly from: number;
  readonly text: string;
  readonly opener: string;
}

const LONGEST_STRING = 20_000;
const LONGEST_LINE = 1000;
/** How many tokens on either side of an error may be the string that causes it. */
const NEARBY = 12;
const LONGEST_ROW = 24;
const MOST_STRINGS = 4;
const MOST_ENDS = 6;
const WORD_START = /^[\p{L}\p{N}_]/u;
const WORD_END = /[\p{L}\p{N}_]$/u;

function quotedAt({ tokens }: Source, index: number): Quoted | undefined {
  const text = tokens.text(index);
  const opener = openerOf(text);
  return opener === undefined ? undefined : { index, from: tokens.from(index), text, opener };
}

function replacing({ from }: Quoted, length: number, insert: string | undefined): Change[] {
  return insert === undefined ? [] : [{ from, to: from + length, insert }];
}

/** They often come in long rows, of which `inRows` respells several at once, as far as nothing else is wrong. */
export function* respelledStrings(draft: Draft, inRows: boolean): Generator<Rewrite> {
  const { source, error = 0 } = draft;
  const { tokens, grammar } = source;
  for (const rewrite of respelled(source, error)) {
    const changes = [...rewrite.changes];
    const end =
      inRows && rewrite.isSafe && changes.length > 0
        ? Math.min(draft.lenientError - 1, error + LONGEST_ROW, tokens.count)
        : 0;
    for (let index = error + 1; index < end && changes[changes.length - 1].to <= tokens.from(index); index++) {
      if (!grammar.data.terminals[tokens.kind(index)].invalid) continue;
      const [next] = respelled(source, index);
      if (!next?.isSafe || next.changes[0]?.to !== tokens.to(index)) break;
      changes.push(next.changes[0]);
    }
    yield { ...rewrite, changes };
  }
}

/** A whole string that the language does not take as it is: for its quotes, a backslash or a control character. */
function* respelled(source: Source, index: number): Generator<Rewrite> {
  const string = source.grammar.data.terminals[source.tokens.kind(index)].invalid && quotedAt(source, index);
  if (!string) return;
  const { from, opener } = string;
  const own = nativeOpener(source, opener);
  // The lexer may not know these quotes, and then has cut the string into pieces.
  const text = isUnclosed(string.text) ? restOfLine(source, from) : string.text;
  const [end] = endsOf(text, opener, opener.length);
  if (own === undefined || end === undefined || WORD_START.test(source.slice(from + end + 1, from + end + 2))) return;
  const body = text.slice(opener.length, end);
  const plain = quoted(source, own, body);
  if (plain === undefined) return;
  const count = (inside: string): number => inside.split("\\\\").length;
  if (count(plain) === count(body)) {
    const message = own === opener ? "this string needs other escapes" : `a string is written in ${own}quotes${own}`;
    yield { changes: replacing(string, end + 1, plain), message, penalty: USUAL, isSafe: !opener.endsWith("`") };
    return;
  }
  // Where one backslash was not meant as an escape, those that happen to make one, as in `C:\new`, may not be either.
  const verbatim = quoted(source, own, doubled(body));
  const isPath = /^(\w:|\.{0,2}|[\w ]+)(\\+[\w .$()-]+)+\\*$/.test(body);
  // Nobody means a form feed or a backspace before a word, as in TeX's `\frac`.
  const isVerbatim = isPath || /(?<!\\)\\[bf]\p{L}{2}/u.test(body);
  const message = "a backslash in a string is written twice";
  // Other languages, and Markdown, put a backslash before a mark that merely stands for itself.
  const bare = quoted(
    source,
    own,
    body.replace(/\\([^\p{L}\p{N}])/gu, (part, mark) => (/[\\"']/.test(mark) ? part : mark)),
  );
  const isSafe = plain === verbatim && /^\w:\\/.test(body);
  for (const one of new Set(isVerbatim ? [verbatim, plain] : [plain, verbatim, bare])) {
    yield { changes: replacing(string, end + 1, one), message, penalty: USUAL, isSafe };
  }
}

/** Strings near the error that end too early or too late, or do not start at all. */
export function* misquotedStrings(draft: Draft): Generator<Rewrite> {
  const { source, error = 0 } = draft;
  const { tokens } = source;
  const lineStart = tokens.from(error) - lineBefore(source, tokens.from(error), LONGEST_LINE).length;
  const lineEnd = tokens.from(error) + restOfLine(source, tokens.from(error)).length;
  const strings: Quoted[] = [];
  const first = Math.max(draft.history.floor, error - NEARBY);
  for (let index = Math.min(tokens.count - 1, error + NEARBY); index >= first; index--) {
    const string = tokens.to(index) >= lineStart && tokens.from(index) < lineEnd && quotedAt(source, index);
    if (string) strings.push(string);
  }
  strings.sort((a, b) => Math.abs(a.index - error) - Math.abs(b.index - error));
  for (const string of strings.slice(0, MOST_STRINGS)) {
    const line = lineBefore(source, string.from, LONGEST_LINE) + restOfLine(source, string.from);
    const isOdd = [...endsOf(line, string.opener, 0)].length % 2 === 1;
    // A template whose quotes pair up has its error in the code inside, and other quotes would turn that into text.
    if (!isOdd && isQuote(source, tokens.kind(string.index))) continue;
    if (string.index <= error) yield* lengthened(draft, string);
    if (string.index <= error && (isOdd || isUnclosed(string.text))) yield* shortened(source, string);
    if (isOdd) yield* opened(draft, string);
  }
}

/** The string goes on past a quote or a line break. */
function* lengthened({ source, error }: Draft, string: Quoted): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const { index, from, opener } = string;
  const own = nativeOpener(source, opener);
  const isOpen = isUnclosed(string.text);
  const isGlued = tokens.from(index + 1) === tokens.to(index) && !source.nesting(tokens.kind(index + 1));
  if (own === undefined || !(isOpen || isGlued || index + 1 === error || index === error)) return;
  const text = source.slice(from, from + LONGEST_STRING);
  const { kind } = source.lex(own + own[own.length - 1])[0];
  let [inner, found] = [0, 0];
  for (const end of endsOf(text, opener, opener.length)) {
    const isNew = isOpen ? end >= string.text.length - 1 : end >= string.text.length;
    if (isNew && canFollow(source, kind, text.slice(end + 1, end + 80))) {
      const body = text.slice(opener.length, end);
      const isBroken = inner === 0 && /[\r\n]/.test(body);
      const message = isBroken ? "a string cannot hold a line break" : "a quote inside a string needs its escape";
      const penalty = oddnessOf(body, closersOf(opener), inner, grammar.data.lexer.layout !== undefined || !isOpen);
      const changes = replacing(string, end + 1, quoted(source, own, body));
      if (changes.length > 0 && penalty < 2 * RARE) yield { changes, message, penalty, isGuess: true };
      if (++found === MOST_ENDS) return;
    }
    inner++;
  }
}

/** Quotes that were meant to be in a string hug words from outside, as those of a quotation do, or are apostrophes. */
function oddnessOf(body: string, quotes: string, inner: number, areLinesOdd: boolean): number {
  let [oddness, isInside] = [0, false];
  for (const at of inner > 0 ? endsOf(body, quotes[0], 0) : []) {
    const [before, after] = [body.slice(0, at), body.slice(at + 1)];
    const [endsWord, startsWord] = [WORD_END.test(before.slice(-2)), WORD_START.test(after)];
    if (quotes.includes("'") && endsWord && /^(\p{L}| \p{L})/u.test(after) && !isInside) continue;
    // A mark and then a quote is how the next string starts, after one that has lost its end.
    if (isInside ? /[\s,:([{]$/.test(before.slice(-1)) : /^\s*([,:;)\]}]|[.+]?\s*["']|$)/.test(after)) oddness += 8;
    else if (!isInside && !startsWord) oddness += 1;
    isInside = !isInside;
  }
  if (isInside) oddness += 2;
  if (/[\r\n]/.test(body) && (areLinesOdd || /^[^\r\n]*[,)\]}]\s*[\r\n]\s*$/.test(body))) oddness += 2;
  return oddness === 0 ? USUAL : PLAUSIBLE + oddness;
}

/** The string has lost its last quote, has one of another kind, or ends in a backslash. */
function* shortened(source: Source, string: Quoted): Generator<Rewrite> {
  const { from, opener } = string;
  const own = nativeOpener(source, opener);
  if (own === undefined) return;
  const isOpen = isUnclosed(string.text);
  const whole = isOpen ? restOfLine(source, from) : string.text.slice(0, -1);
  const [line] = /^.*/.exec(whole.slice(opener.length, LONGEST_LINE)) ?? [""];
  function* closed(body: string, length: number, message: string, penalty: number): Generator<Rewrite> {
    const changes = replacing(string, opener.length + length, quoted(source, own ?? "", body));
    if (changes.length > 0) yield { changes, message, penalty };
  }
  const other = /["'”’](?=[\s,;:)\]}]*$|[,:)\]}])/.exec(line);
  if (other) {
    const body = line.slice(0, other.index);
    const isOwn = closersOf(opener).includes(other[0]);
    const message = isOwn ? "this backslash hides the last quote" : "this string ends with another kind of quote";
    if (isOwn || !body.includes(other[0])) yield* closed(isOwn ? doubled(body) : body, other.index + 1, message, 2);
  }
  // The marks at its end were likely meant to stand outside it, but not those that close a bracket in it.
  const tail = /[\s,;:=+([{)\]}]*$/.exec(line.slice(-40))?.[0].length ?? 0;
  const ends = [...line.matchAll(/(?<!\s)\s*(?:[,;:=+)\]}]|$)/g)].map(({ index }) => index);
  for (const end of new Set([...ends.slice(-MOST_ENDS), ...ends.slice(0, 2)])) {
    const body = line.slice(0, end);
    const imbalance = Math.abs(body.split(/[([{]/).length - body.split(/[)\]}]/).length);
    const oddness = end < line.length - tail ? 2 : Number(/[,;]$/.test(body)) + Number(/[:=+]$/.test(body)) / 2;
    yield* closed(body, end, "this string has lost its last quote", PLAUSIBLE + imbalance + oddness);
  }
}

/** The quote that starts this token was meant to end a string. */
function* opened({ source, error = 0, history }: Draft, { index, from, opener }: Quoted): Generator<Rewrite> {
  const { tokens } = source;
  const end = from + opener.length - 1;
  const lineStart = end - lineBefore(source, end, LONGEST_LINE).length;
  const last = Math.min(error, opener.length > 1 ? index : index - 1);
  for (let first = last; first >= Math.max(history.floor, last - NEARBY) && tokens.from(first) >= lineStart; first--) {
    const body = source.slice(tokens.from(first), end);
    if (/["']/.test(body)) return;
    const insert = source.isLayout(tokens.kind(first)) ? undefined : quoted(source, opener.slice(-1), body);
    if (insert === undefined) continue;
    const followsWord = first > 0 && tokens.to(first - 1) > lineStart && WORD_END.test(tokens.text(first - 1));
    const oddness = (body.match(/[,:=([{]/g)?.length ?? 0) + Number(/\s$/.test(body)) + 2 * Number(followsWord);
    const changes = [{ from: tokens.from(first), to: end + 1, insert }];
    const penalty = PLAUSIBLE - Number(WORD_START.test(body) && WORD_END.test(body)) / 2 + oddness;
    yield { changes, message: "this string has lost its first quote", penalty };
  }
}

/** The opener itself, if the language has such strings, and otherwise that of its usual ones. */
function nativeOpener(source: Source, opener: string): string | undefined {
  const quote = opener[opener.length - 1];
  if (quote < "\x80" && isOneToken(source, opener + quote)) return opener;
  return opener.length === 1 ? usualQuoteOf(source.grammar) || undefined : undefined;
}

/** The places from `start` on of the quotes that could close a string. */
function* endsOf(text: string, opener: string, start: number): Generator<number> {
  const closers = closersOf(opener);
  for (let at = start; at < text.length; at++) if (closers.includes(text[at]) && !isEscaped(text, at)) yield at;
}

/** Whether the first tokens of a line's rest can come after a terminal. It saves trying most quotes as the last. */
function canFollow(source: Source, terminal: number, rest: string): boolean {
  if (WORD_START.test(rest)) return false;
  const [line] = /^.*/.exec(rest) ?? [""];
  const { terminals } = source.grammar.data;
  const kinds = source.lex(line).map(({ kind }) => terminals[kind].invalid?.like ?? kind);
  return recognizerOf(source.grammar).occurs([terminal, ...kinds.slice(0, 3)]);
}

function doubled(body: string): string {
  return body.replace(/\\(\\|["'])?/g, (part, next) => (next === undefined ? "\\\\" : part));
}

function restOfLine(source: Source, offset: number): string {
  return /^[^\r\n]*/.exec(source.slice(offset, offset + LONGEST_LINE))?.[0] ?? "";
}
