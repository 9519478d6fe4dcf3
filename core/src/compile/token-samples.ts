// Gives each pattern token a text that really lexes as it, which is what a repair writes.

import { GrammarError } from "../errors.ts";
import type { LexerData } from "../runtime/language/language-data.ts";
import { closerFor } from "../runtime/lexer/lexer.ts";
import { sampleOf } from "./lexer/samples.ts";
import type { TokenModel } from "./model.ts";
import type { Declaration, Vocabulary } from "./vocabulary.ts";

const READABLE = [
  ..."xyzabcdefghijklmnopqrstuvwXYZABCDEFGHIJKLMNOPQRSTUVW0123456789_!#$%&()*+,-./:;<=>?@[]^{|}~'\"`\\é ",
];

/** In ascending pairs of a first key and a value, the value that covers `key`. */
function valueAt(pairs: readonly number[], key: number): number {
  let value = 0;
  for (let i = 0; i < pairs.length && pairs[i] <= key; i += 2) value = pairs[i + 1];
  return value;
}

/** The terminal that the whole of `text` matches, with more text after it or else at the end. */
export function terminalOf(
  { classes, moves, modes, accepts, actions }: LexerData,
  text: string,
  mode: number,
): number | undefined {
  if (text === "") return undefined;
  let state = modes[mode];
  for (let i = 0; i < text.length; i++) state = valueAt(moves[state], valueAt(classes, text.charCodeAt(i)));
  return (actions[accepts[state]] ?? actions[accepts[valueAt(moves[state], 0)]])?.terminal;
}

/** Searches the automaton itself, for a token whose natural samples all belong to other tokens. */
function shortestMatch(lexer: LexerData, terminal: number, modes: readonly number[]): string | undefined {
  const { classes, moves, accepts, actions } = lexer;
  const firstUnits = classes.filter((_, index) => index % 2 === 0).map((unit) => String.fromCharCode(unit));
  const characters = new Map<number, string>();
  for (const character of [...READABLE, ...firstUnits]) {
    const characterClass = valueAt(classes, character.charCodeAt(0));
    if (!characters.has(characterClass)) characters.set(characterClass, character);
  }
  const texts = new Map(modes.map((mode) => [lexer.modes[mode], ""]));
  for (const [state, text] of texts) {
    for (const [characterClass, character] of characters) {
      const next = valueAt(moves[state], characterClass);
      if (actions[accepts[next]]?.terminal === terminal) return text + character;
      if (!texts.has(next)) texts.set(next, text + character);
    }
  }
  return undefined;
}

/** A text that the declaration matches, and no other wins. */
function findSample({ terminal, token }: Declaration, lexer: LexerData): string | undefined {
  const { pattern, modes, fence } = token;
  if (!pattern || token.keep === 0) return undefined;
  const match =
    sampleOf(pattern).find((text) => modes.some((mode) => terminalOf(lexer, text, mode) === terminal)) ??
    shortestMatch(lexer, terminal, modes);
  if (match === undefined || !fence) return match;
  return match + closerFor(fence, match);
}

export function addSamples(
  { declarations, terminals }: { declarations: readonly Declaration[]; terminals: Vocabulary["terminals"] },
  lexer: LexerData,
): void {
  const fenced = new Set(declarations.filter(({ token }) => token.fence).map(({ terminal }) => terminal));
  for (const { terminal, token } of declarations) {
    const { sample, modes, name, place } = token;
    if (sample === undefined) continue;
    if (!fenced.has(terminal) && !modes.some((mode) => terminalOf(lexer, sample, mode) === terminal)) {
      throw new GrammarError(`the sample ${JSON.stringify(sample)} is not read as one ${name}`, place);
    }
    terminals[terminal].sample ??= sample;
  }
  // A mode that a `more` match enters holds only the rest of a token, so its sample begins with that match.
  const openers = new Map<number, Declaration>();
  for (const declaration of declarations.filter(({ token }) => token.more).reverse()) {
    for (const change of declaration.token.modeChanges ?? []) if (change !== "pop") openers.set(change[1], declaration);
  }
  const openingOf = ({ modes }: TokenModel): string => {
    const opener = openers.get(modes[0]);
    return (opener && findSample(opener, lexer)) ?? "";
  };
  const matched = new Set(lexer.accepts.map((action) => lexer.actions[action]?.terminal));
  for (const declaration of declarations) {
    const { token } = declaration;
    const terminal = terminals[declaration.terminal];
    if (terminal.sample !== undefined || terminal.literal !== undefined || terminal.invalid || token.more) continue;
    const sample = matched.has(declaration.terminal) ? findSample(declaration, lexer) : undefined;
    if (sample !== undefined) terminal.sample = token.modes.includes(0) ? sample : openingOf(token) + sample;
  }
}
