// Slips that any language has: characters that look like others, malformed tokens, swaps, and the wrong brackets.

import type { Change } from "@regraft/core/api";
import { quote } from "@regraft/core/document";
import { UNKNOWN } from "@regraft/core/language";
import { mend } from "../../writing/spelling.ts";
import type { Draft } from "./draft.ts";
import { isUnclosed, openerOf } from "./quoting.ts";
import { PLAUSIBLE, RARE, type Rewrite, USUAL } from "./rewrite.ts";

/** Unusual spaces, invisible characters, and wide or typographic forms of ASCII marks. */
const LOOK_ALIKE =
  /[^\S\t\n\v\f\r ]|[\x85\xad\xd7\xf7\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\u2010-\u2015\u2212\u3001\u3010\u3011\uff01\uff03-\uff06\uff08-\uff0f\uff1a-\uff20\uff3b-\uff3e\uff5b-\uff5e]/g;
const MARKS: Readonly<Record<string, string>> = { "×": "*", "÷": "/", "、": ",", "【": "[", "】": "]" };
/** How many tokens before an error such a character may be part of a name. */
const LOOK_BACK = 8;
const LONGEST_PAIR = 2000;
const LONGEST_CONFLICT = 20_000;
const CONFLICT =
  /^(?<head><{7}(?: .*)?\r?\n)(?<ours>(?:(?![<=|]{7}).*\r?\n)*)(?:\|{7}.*\r?\n(?:(?![<=]{7}).*\r?\n)*)?={7}\r?\n(?<theirs>(?:(?![<>]{7}).*\r?\n)*)(?<foot>>{7}.*(?:\r?\n)?)/gm;

function plainForm(character: string): string {
  if (/[\x85\u2028\u2029]/.test(character)) return "\n";
  if (/[\p{Cf}\u180e]/u.test(character)) return "";
  if (/\s/.test(character)) return " ";
  return MARKS[character] ?? (/[\p{Pd}\u2212]/u.test(character) ? "-" : character.normalize("NFKC"));
}

/** All are replaced at once: they come from one paste, and SQL takes most of them for letters without any error. */
export function* lookAlikes({ source, error = 0, history }: Draft): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const changes: Change[] = [];
  let isSafe = true;
  let first: string | undefined;
  for (let index = Math.max(history.floor, error - LOOK_BACK); index < tokens.count; index++) {
    if (index > error && first === undefined) return;
    const text = tokens.text(index);
    const { invalid } = grammar.data.terminals[tokens.kind(index)];
    // After a quote that the lexer could not pair, what looks like code may be the inside of a string.
    if (index > error && invalid && (isUnclosed(text) || (invalid.like === undefined && /["'`]/.test(text)))) break;
    if (text.search(LOOK_ALIKE) < 0) continue;
    const isQuoted = openerOf(text) !== undefined || /^[[/#-]./.test(text);
    for (const { index: at, 0: character } of isQuoted ? [] : text.matchAll(LOOK_ALIKE)) {
      const from = tokens.from(index) + at;
      const last = changes.at(-1);
      const insert = plainForm(character);
      if (last?.to === from)
        changes[changes.length - 1] = { from: last.from, to: from + 1, insert: last.insert + insert };
      else changes.push({ from, to: from + 1, insert });
      first ??= character;
      // A dash or a cross may mean more than one thing, and a wide mark in a valid name may be meant.
      if (/[-*/]/.test(insert) || (!invalid && insert.trim() !== "")) isSafe = false;
    }
  }
  if (first === undefined) return;
  const plain = plainForm(first);
  const fault = plain === "" ? "is invisible" : `only looks like ${plain === " " ? "a space" : quote(plain)}`;
  yield { changes, message: `the character ${quote(first)} ${fault}`, penalty: USUAL, isSafe };
}

/** A comment that starts as in a shell script, in a language that has no use for `#`. */
export function* hashComment({ source, error = 0 }: Draft): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const { line } = grammar.data.comments;
  if (line === undefined || tokens.kind(error) !== UNKNOWN) return;
  const from = tokens.from(error);
  const [marker] = /^#+(?= +\S)/.exec(source.slice(from, from + 40)) ?? [];
  const isAfterCode = error > 0 && source.indentationAt(error) === undefined;
  if (marker === undefined || (isAfterCode && source.gapBefore(error) === "")) return;
  const changes = [{ from, to: from + marker.length, insert: line }];
  yield { changes, message: `a comment starts with ${quote(line)}`, penalty: isAfterCode ? RARE : PLAUSIBLE };
}

/** The token at the error, spelt as what the grammar says it is like. */
export function* mendedToken({ source, error = 0 }: Draft): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const { invalid } = grammar.data.terminals[tokens.kind(error)];
  const text = tokens.text(error).trimEnd();
  if (invalid?.like === undefined || isUnclosed(text)) return;
  const { literal, skipped } = grammar.data.terminals[invalid.like];
  const insert = literal ?? mend(source, error, invalid.like);
  if (insert === undefined || skipped) return;
  const from = tokens.from(error);
  // A leading zero may mean an octal number, or a code that is no number at all.
  const isSameNumber = Number(text) === Number(insert) && !/^[+-]?0\d/.test(text);
  const isSafe = literal !== undefined || isSameNumber;
  const changes = [{ from, to: from + text.length, insert }];
  yield { changes, message: invalid.message, penalty: isSafe ? USUAL : PLAUSIBLE, isSafe };
}

/** The marks that a merge leaves where two versions differ. Either one can be kept. */
export function* conflictMarkers({ source, error = 0 }: Draft): Generator<Rewrite> {
  const { tokens } = source;
  if (!/^[<=>]/.test(tokens.text(source.wordFrom(error)))) return;
  const at = tokens.from(source.wordFrom(error));
  const start = Math.max(0, at - LONGEST_CONFLICT);
  for (const { index, 0: whole, groups } of source.slice(start, at + LONGEST_CONFLICT).matchAll(CONFLICT)) {
    const [from, to] = [start + index, start + index + whole.length];
    if (!groups || at < from || at >= to) continue;
    const ours = from + groups.head.length;
    const end = to - groups.foot.length;
    const kept = [
      [ours, ours + groups.ours.length],
      [end - groups.theirs.length, end],
    ];
    for (const [first, last] of kept) {
      const discarded = [
        { from, to: first },
        { from: last, to },
      ];
      const changes = discarded.map((range) => ({ ...range, insert: "" }));
      yield { changes, discarded, message: "a merge has left two versions here", penalty: USUAL };
    }
  }
}

export function* swaps({ source, error = 0, history }: Draft): Generator<Rewrite> {
  const { tokens } = source;
  for (let first = Math.max(history.floor, error - 2); first <= error && first + 1 < tokens.count; first++) {
    const [left, right] = [tokens.text(first), tokens.text(first + 1)];
    const [from, to] = [tokens.from(first), tokens.to(first + 1)];
    const gap = source.slice(tokens.to(first), tokens.from(first + 1));
    const kinds = [tokens.kind(first), tokens.kind(first + 1)];
    if (kinds[0] === kinds[1] || kinds.some((kind) => source.isLayout(kind)) || /[^ \t]/.test(gap)) continue;
    const isWord = (text: string): boolean => /^[\p{L}\p{N}_]/u.test(text);
    const isApart = (word: string, offset: number): string =>
      isWord(word) && isWord(source.slice(Math.max(0, offset), offset + 1)) ? " " : "";
    const insert = isApart(right, from - 1) + right + gap + left + isApart(left, to);
    // Fingers swap two marks that touch, and minds two keywords.
    const areKeywords = isWord(left) && isWord(right) && !kinds.some((kind) => source.isValue(kind));
    const areMarks = gap === "" && !kinds.some((kind) => source.isValue(kind));
    // Where both fit as they stand, the text is rather unfinished, as in `1 +`.
    if (first + 1 < error && !areKeywords) continue;
    const penalty = areKeywords ? PLAUSIBLE : areMarks ? PLAUSIBLE + 4 : RARE + 2;
    yield { changes: [{ from, to, insert }], message: `${quote(left)} and ${quote(right)} are swapped`, penalty };
  }
}

/** The brackets around the error are of the wrong kind, as in `["a": 1]`. */
export function* otherBrackets({ source, error = 0, history }: Draft): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const unmatched = (start: number, step: number): number | undefined => {
    const inRange = (at: number): boolean => at >= history.floor && at < tokens.count;
    for (let at = start, depth = 0; inRange(at) && Math.abs(at - start) < LONGEST_PAIR; at += step) {
      depth += step * source.nesting(tokens.kind(at));
      if (depth < 0) return at;
    }
    return undefined;
  };
  const opensHere = source.nesting(tokens.kind(error)) > 0;
  for (const inside of opensHere ? [error, error + 1] : [error]) {
    const [open, close] = [unmatched(inside - 1, -1), unmatched(inside, 1)];
    if (open === undefined || close === undefined) continue;
    const spellings = grammar.data.brackets.map((pair) => pair.map((kind) => grammar.data.terminals[kind].literal));
    const old = [tokens.text(open), tokens.text(close)];
    if (!spellings.some((pair) => pair.join() === old.join())) continue;
    for (const [left, right] of spellings) {
      if (left === undefined || right === undefined || left === old[0]) continue;
      const changes = [open, close].map((at) => ({
        from: tokens.from(at),
        to: tokens.to(at),
        insert: at === open ? left : right,
      }));
      yield { changes, message: `${quote(`${left} ${right}`)} belongs here`, penalty: RARE };
    }
  }
}
