// Looks around an error for the mistakes that the grammar declares.
//
// They are no part of the parse tables, so they cannot change what is valid, and cost nothing until a repair is asked
// for. Of two matches of one mistake the one that starts first counts: in `a.b += 1` the target is not `b`.

import { type Mistake, type MistakePattern, perGrammar } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import type { Draft } from "./draft.ts";
import { type Match, Matcher } from "./matcher.ts";
import { RARE, type Rewrite, USUAL } from "./rewrite.ts";

/** One alternative of a mistake, with what saves trying it everywhere. */
interface Form {
  readonly mistake: Mistake;
  readonly pattern: MistakePattern;
  /** In lower case, a text that every match has. */
  readonly needs: string;
  /** The text that every match starts with, if there is one. */
  readonly opener: string | undefined;
  /** It can only match at the start of the text. */
  readonly isAnchored: boolean;
  /** How many tokens before the error it may start. */
  readonly lookBack: number;
}

const LONGEST_LOOK_BACK = 60;
/** A regular expression is taken to cover this many tokens, and an error to show this many after its cause. */
const TOKENS_IN_A_REGEX = 3;
const DELAY = 1;
const FAR = 5000;
const NEEDS_WITHIN = 400;

const formsOf = /* @__PURE__ */ perGrammar(({ data }): Form[] => {
  function lengthOf(pattern: MistakePattern): number {
    if (typeof pattern === "string") return /^\w+$/.test(pattern) ? 1 : pattern.length;
    if (typeof pattern === "number") return pattern >= 0 ? 1 : Infinity;
    if (pattern[0] === "/") return TOKENS_IN_A_REGEX;
    if (pattern[0] === "!") return 0;
    if (pattern[0] === "*" || pattern[0] === "+") return Infinity;
    const lengths = partsOf(pattern).map(lengthOf);
    return pattern[0] === "|" ? Math.max(...lengths) : lengths.reduce((sum, length) => sum + length, 0);
  }
  return (data.mistakes ?? []).flatMap((mistake) =>
    (isOperator(mistake.pattern, "|") ? partsOf(mistake.pattern) : [mistake.pattern]).map((pattern) => {
      const parts = certainParts(pattern);
      const [first] = parts;
      const texts = parts.filter((part) => typeof part === "string");
      return {
        mistake,
        pattern,
        needs: texts.reduce((longest, text) => (text.length > longest.length ? text : longest), "").toLowerCase(),
        opener: typeof first === "string" ? first.toLowerCase() : undefined,
        isAnchored: typeof first === "object" && first[0] === "/" && first[1][0] === "^" && !first[2].includes("m"),
        lookBack: Math.min(LONGEST_LOOK_BACK, lengthOf(pattern) - 1 + DELAY),
      };
    }),
  );
});

function isOperator(pattern: MistakePattern, ...operators: string[]): boolean {
  return typeof pattern === "object" && operators.includes(pattern[0]);
}

function partsOf(pattern: MistakePattern): readonly MistakePattern[] {
  if (typeof pattern !== "object" || pattern[0] === "/") return [];
  return pattern[0] === "" || pattern[0] === "|" ? pattern.slice(1) : pattern.slice(1, 2);
}

function certainParts(pattern: MistakePattern): MistakePattern[] {
  return isOperator(pattern, "", ":", ">", "+") ? partsOf(pattern).flatMap(certainParts) : [pattern];
}

/** The rewrites of the usual or of the rare mistakes, in the order of the grammar. */
export function* declaredRewrites({ source, error = 0, history }: Draft, areRare: boolean): Generator<Rewrite> {
  const { tokens, grammar } = source;
  const matcher = new Matcher(source);
  const errorAt = tokens.from(error);
  const nearStart = Math.max(tokens.from(Math.max(0, error - LONGEST_LOOK_BACK)), errorAt - 8 * NEEDS_WITHIN);
  const near = source.slice(nearStart, Math.min(source.rope.length, errorAt + NEEDS_WITHIN)).toLowerCase();
  for (const { mistake, pattern, needs, opener, isAnchored, lookBack } of formsOf(grammar)) {
    // A construct that is never closed shows only at the end of the text, however long before that it starts.
    const mayBeFar = error === tokens.count && opener !== undefined && lookBack === LONGEST_LOOK_BACK;
    if ((mistake.trust === "rare") !== areRare || !(mayBeFar || near.includes(needs))) continue;
    if (isAnchored) {
      const match = history.floor === 0 && history.rewrites < LONGEST_LOOK_BACK && matcher.match(pattern, 0);
      if (match) yield rewriteOf(source, mistake, match);
      continue;
    }
    let reached = -1;
    for (let first = Math.max(history.floor, error - (mayBeFar ? FAR : lookBack)); first <= error; first++) {
      if (opener !== undefined && !startsWith(source, first, opener)) continue;
      const match = matcher.match(pattern, first === 0 ? 0 : tokens.to(first - 1));
      if (!match || match.changes[0].from <= reached) continue;
      const last = match.changes[match.changes.length - 1];
      reached = Math.max(last.from, last.to - 1);
      yield rewriteOf(source, mistake, match);
    }
  }
}

function startsWith({ tokens }: Source, index: number, opener: string): boolean {
  const text = tokens.text(index);
  return text !== "" && text[0].toLowerCase() === opener[0];
}

function rewriteOf(source: Source, { message, trust }: Mistake, { changes, fill }: Match): Rewrite {
  const isSafe = trust === "safe";
  const dropped = changes.filter(
    ({ from, to, insert }) => !insert.trim() && /[\p{L}\p{N}]/u.test(source.slice(from, to)),
  );
  const discarded = isSafe ? [] : dropped.map(({ from, to }) => ({ from, to }));
  return { changes, message: fill(message), penalty: trust === "rare" ? RARE : USUAL, isSafe, discarded };
}
