// The text of a new token. A malformed token that is replaced by what it was meant to be keeps what the author wrote.
//
// Invariant: a mended text is used only if it lexes as exactly one token of the terminal asked for.

import type { LanguageData } from "@regraft/core/language";
import type { Token } from "@regraft/core/lexing";
import { habitsNear } from "./habits.ts";
import { inCase } from "./letter-case.ts";
import type { Source } from "./source.ts";
import type { NewToken } from "./write.ts";

export interface Spelling {
  readonly text: string;
  readonly isPlaceholder: boolean;
}

/** No opener of a string or comment is longer. */
const LONGEST_OPENER = 64;
const MIRRORS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">", "“": "”", "‘": "’" };

/** Whether a correction can write `symbol`: a terminal that has a spelling or a sample, and is no hole or variant. */
export function isWritable({ terminals, hole }: LanguageData, symbol: number): boolean {
  const { literal, sample, skipped, invalid, plain } = terminals[symbol] ?? {};
  return (literal ?? sample) !== undefined && !skipped && !invalid && plain === undefined && symbol !== hole;
}

export function spell(source: Source, { action, index, terminal, text, movedFrom }: NewToken): Spelling {
  if (movedFrom !== undefined) return { text: source.tokens.text(movedFrom), isPlaceholder: false };
  const { literal, caseless, sample = "" } = source.grammar.data.terminals[terminal];
  const cased = caseless && literal !== undefined ? inCase(literal, habitsNear(source, index).letterCase) : literal;
  const known = text ?? cased ?? (action === "replace" ? mend(source, index, terminal) : undefined);
  const isMadeUp = action === "insert" && text === undefined && source.isValue(terminal);
  return { text: known ?? sample, isPlaceholder: known === undefined || isMadeUp };
}

/** The malformed token at `index`, without white space at its end, made into `terminal`; if that can be done. */
export function mend(source: Source, index: number, terminal: number): string | undefined {
  return mendText(source, source.tokens.kind(index), source.tokens.text(index).trimEnd(), terminal);
}

/** The same for any text that lexes as `kind`. */
export function mendText(source: Source, kind: number, text: string, terminal: number): string | undefined {
  const { terminals } = source.grammar.data;
  if (terminals[kind].invalid?.like !== terminal) return undefined;
  for (const candidate of mendings(source, kind, text, terminals[terminal].sample ?? "")) {
    const skipped: Token[] = [];
    const found = [...source.lex(candidate, undefined, skipped), ...skipped];
    if (found.length === 1 && found[0].kind === terminal && found[0].to === candidate.length) return candidate;
  }
  return undefined;
}

/** Texts that may be what the author meant, the least changed first. */
function* mendings(source: Source, kind: number, text: string, sample: string): Generator<string> {
  for (const { fence } of source.grammar.data.lexer.actions) {
    if (fence?.unclosed !== kind) continue;
    for (let end = fence.dropStart + fence.dropEnd; end <= Math.min(text.length, LONGEST_OPENER); end++) {
      const closer = fence.before + text.slice(fence.dropStart, end - fence.dropEnd) + fence.after;
      yield text + closer;
    }
  }
  // A number in a spelling that the language lacks, such as `+1`, `.5` or `007`. Its digits stay as they are.
  const [, sign, whole, fraction, exponent] = /^\+?(-?)0*(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/.exec(text) ?? [];
  if (sign !== undefined) yield `${sign}${whole || "0"}${fraction ? `.${fraction}` : ""}${exponent ?? ""}`;

  // The opener is the first mark, which may be tripled, after any prefix of letters.
  const [, prefix = "", opener = ""] = /^(\p{L}*)(([^\p{L}\p{N}\s_$])(?:\3\3)?)/u.exec(text) ?? [];
  const closer = [...opener].map((mark) => MIRRORS[mark] ?? mark).join("");
  const rest = text.slice(prefix.length + opener.length);
  const body = opener && rest.endsWith(closer) ? rest.slice(0, -closer.length) : rest;
  if (opener) {
    for (let length = 1; length <= closer.length; length++) yield text + closer.slice(0, length);
    const marks = /^[^\p{L}\p{N}\s]{2,4}/u.exec(text)?.[0] ?? "";
    for (let length = 2; length <= marks.length; length++) {
      yield text + [...marks.slice(0, length)].reduceRight((all, mark) => all + (MIRRORS[mark] ?? mark), "");
    }
    yield* escaped(source, prefix + opener, body, closer);
  }
  // Other quotes than the language's, or none.
  if (sample.length === 2 && sample[0] === sample[1])
    yield* escaped(source, sample[0], prefix ? text : body, sample[1]);
}

/** The body between the quotes, with control characters escaped, and backslashes that escape nothing doubled. */
function* escaped(source: Source, opener: string, body: string, closer: string): Generator<string> {
  const kindOf = (inside: string): number | undefined => source.lex(opener + inside + closer)[0]?.kind;
  const empty = kindOf("");
  const control = (inside: string): string => inside.replace(/\p{Cc}/gu, (unit) => JSON.stringify(unit).slice(1, -1));
  const checked = body.replace(/\\(?:[\p{L}\p{N}][\w{}]*|.)?/gsu, (sequence) =>
    kindOf(sequence) === empty ? sequence : `\\${sequence}`,
  );
  yield opener + checked + closer;
  yield opener + control(checked) + closer;
}
