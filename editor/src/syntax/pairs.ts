// The brackets and quotes that an editor closes as they are typed. Quotes and their prefixes are read off the lexer.

import { perGrammar } from "@regraft/core/language";
import { DEAD, TEXT_START, tokenize } from "@regraft/core/lexing";

export interface Pairs {
  /** By an opening bracket or quote, its closer. */
  readonly closers: ReadonlyMap<string, string>;
  /** The words that may stand right before an opening quote, such as Python's `f`. */
  readonly prefixes: readonly string[];
}

const QUOTES = ['"', "'", "`"];
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export const pairsOf = perGrammar((grammar): Pairs => {
  const { terminals, brackets } = grammar.data;
  const { rows, classOf, starts } = grammar.dfa;
  const closers = new Map<string, string>();
  for (const pair of brackets) {
    const [open = "", close = ""] = pair.map((kind) => terminals[kind].literal);
    if (/^\W$/.test(open) && /^\W$/.test(close)) closers.set(open, close);
  }
  const encloses = (quote: string): boolean => {
    // A space inside shows that the quotes hold text. With three, it must not be read as two and one.
    const tokens = tokenize(grammar, `${quote}a b${quote}`, { ...TEXT_START }).filter(({ from, to }) => from < to);
    const isOne = tokens.length === 1 || (quote.length === 1 && tokens.length === 3);
    return isOne && tokens.every(({ kind }) => !terminals[kind].invalid);
  };
  for (const quote of QUOTES.flatMap((one) => [one, one.repeat(3)])) {
    const isDoubled =
      quote.length > 1 &&
      tokenize(grammar, `${quote}a${quote[0]} b${quote}`, { ...TEXT_START }).filter(({ from, to }) => from < to)
        .length > 1;
    if (encloses(quote) && !isDoubled) closers.set(quote, quote);
  }
  const beginsToken = (text: string): boolean =>
    [...text].reduce((state, unit) => state && rows[state + classOf[unit.charCodeAt(0)]], starts[0]) !== DEAD;
  const words = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))];
  const quotes = QUOTES.filter((quote) => closers.has(quote));
  const prefixes = words.filter((word) => quotes.some((quote) => beginsToken(word + quote)));
  return { closers, prefixes };
});
