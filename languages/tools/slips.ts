// Makes one random slip in a valid text, of the kinds that people make when they type.

import type { Change } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { type Token, tokenize } from "@regraft/core/lexing";
import type { Random } from "../../test/support/random.ts";

const SIMILAR = ["([{", ")]}", ":;", ".,", ["=", "=="], [":", "="]];

/** Each kind of slip with its share, in percent. The shares are a guess. */
const SHARES = {
  lostLiteral: 44,
  lostLastCloser: 12,
  lostValue: 2,
  strayLiteral: 8,
  strayAtLineEnd: 9,
  strayValue: 2,
  doubled: 3,
  wrongLiteral: 2,
  wrongKeyword: 2,
  similar: 4,
  misspelt: 5,
  literalForValue: 1,
  wrongIndentation: 4,
  strayLineBreak: 2,
};
type Slip = keyof typeof SHARES;
const LOTS = Object.entries(SHARES).flatMap(([slip, share]) => new Array<Slip>(share).fill(slip as Slip));

/** Undefined if the text offers no place for that slip. */
export function slipIn(grammar: Grammar, text: string, random: Random, slip = random.pick(LOTS)): Change | undefined {
  const words = tokenize(grammar, text).filter(({ from, to }) => text.slice(from, to).trim() !== "");
  const textOf = ({ from, to }: Token): string => text.slice(from, to);
  const literals = words.filter(({ kind }) => grammar.data.terminals[kind].literal !== undefined);
  const values = words.filter(({ kind }) => grammar.data.terminals[kind].literal === undefined);
  if (literals.length === 0 || values.length === 0) return undefined;
  const at = (tokens: readonly Token[], change: (token: Token) => string): Change | undefined => {
    const token = tokens.length > 0 ? random.pick(tokens) : undefined;
    return token && spaced(text, token, change(token));
  };
  const other = (tokens: readonly Token[]): string => textOf(random.pick(tokens));
  const likesOf = (token: Token): string[] =>
    SIMILAR.flatMap((group) => ([...group].includes(textOf(token)) ? [...group] : []));
  const starts = words.filter(({ from }) => /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, from - 80), from)));
  const ends = words.filter(({ to }) => /^[,;]?[ \t]*(\r?\n|$)/.test(text.slice(to, to + 80)));

  switch (slip) {
    case "lostLiteral":
      return at(literals, () => "");
    case "lostLastCloser":
      return at(
        ends.filter(({ kind }) => grammar.data.brackets.some(([, closer]) => closer === kind)),
        () => "",
      );
    case "strayAtLineEnd":
      return at(ends, (token) => textOf(token) + random.pick(")))]}.:,"));
    case "lostValue":
      return at(values, () => "");
    case "strayLiteral":
    case "strayValue":
      return at(words, (token) => `${other(slip === "strayValue" ? values : literals)} ${textOf(token)}`);
    case "doubled":
      return at(literals, (token) => `${textOf(token)}${/^\w/.test(textOf(token)) ? " " : ""}${textOf(token)}`);
    case "wrongLiteral":
    case "literalForValue":
      return at(slip === "wrongLiteral" ? literals : values, () => other(literals));
    case "wrongKeyword": {
      const keywords = literals.filter((token) => /^\w/.test(textOf(token)));
      return at(keywords, () => other(keywords));
    }
    case "similar":
      return at(
        literals.filter((token) => likesOf(token).length > 0),
        (token) => random.pick(likesOf(token)),
      );
    case "misspelt":
      return at(
        literals.filter((token) => /^\w{3}/.test(textOf(token))),
        (token) => mistyped(textOf(token), random),
      );
    case "wrongIndentation": {
      const { from } = random.pick(starts.length > 0 ? starts : words);
      const width = 1 + random.below(4);
      const canShrink = text.slice(from - width, from) === " ".repeat(width) && random.chance(0.5);
      return canShrink ? { from: from - width, to: from, insert: "" } : { from, to: from, insert: " ".repeat(width) };
    }
    case "strayLineBreak": {
      const { to } = random.pick(literals);
      return { from: to, to, insert: `\n${" ".repeat(4 * random.below(4))}` };
    }
  }
}

/** Whether two documents have the same terminals, whatever their names and values. */
export function sameTokens({ tokens: a }: Document, { tokens: b }: Document): boolean {
  let index = 0;
  while (index < a.count && a.kind(index) === b.kind(index)) index++;
  return index === a.count && a.count === b.count;
}

/** Puts `insert` in the token's place. A lost token takes its spaces along, and no two words run together. */
function spaced(text: string, { from, to }: Token, insert: string): Change {
  const [before = "\n", after = "\n"] = [text[from - 1], text[to]];
  const touch = (a: string, b: string): boolean => /^[\w"']{2}$|^[^\w\s"'()[\]{},;]{2}$/.test(a + b);
  if (insert !== "") {
    const [lead, trail] = [touch(before, insert[0]), touch(insert[insert.length - 1], after)];
    return { from, to, insert: `${lead ? " " : ""}${insert}${trail ? " " : ""}` };
  }
  if (/\s/.test(before)) return { from, to: after === " " ? to + 1 : to, insert };
  return { from, to, insert: touch(before, after) ? " " : "" };
}

function mistyped(word: string, random: Random): string {
  const at = random.below(word.length - 1);
  const [head, first, second, tail] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
  const recased = word[0] === word[0].toLowerCase() ? word[0].toUpperCase() : word[0].toLowerCase();
  return random.pick([
    head + second + first + tail,
    head + first + tail,
    head + first + random.pick("aeinorst") + second + tail,
    recased + word.slice(1),
  ]);
}
