// Builds a grammar's lexer, and adds the malformed terminals and samples that follow from its tokens.

import { GrammarError } from "../errors.ts";
import { END, type Layout, type LexerAction, type LexerData } from "../runtime/language-data.ts";
import { buildLexer, type LexerRule } from "./lexer/dfa.ts";
import { unclosedPattern } from "./lexer/patterns.ts";
import { sampleOf } from "./lexer/samples.ts";
import { warning } from "./messages.ts";
import type { GrammarModel, IndentationModel, TokenModel } from "./model.ts";
import type { Declaration, Vocabulary } from "./vocabulary.ts";

export interface Lexicon {
  readonly lexer: LexerData;
  /** The terminals that can reach the parser, in ascending order. */
  readonly lexable: ReadonlySet<number>;
}

/** In ascending pairs of a first key and a value, the value that covers `key`. */
function valueAt(pairs: readonly number[], key: number): number {
  let value = 0;
  for (let i = 0; i < pairs.length && pairs[i] <= key; i += 2) value = pairs[i + 1];
  return value;
}

/** The terminal that the whole of `text` matches, with more text after it or else at the end. */
function terminalOf(
  { classes, moves, modes, accepts, actions }: LexerData,
  text: string,
  mode: number,
): number | undefined {
  if (text === "") return undefined;
  let state = modes[mode];
  for (let i = 0; i < text.length; i++) state = valueAt(moves[state], valueAt(classes, text.charCodeAt(i)));
  return (actions[accepts[state]] ?? actions[accepts[valueAt(moves[state], 0)]])?.terminal;
}

/** "a string" gives "string", and "STRING_LITERAL" or "StringLiteral" gives "string literal". */
function noun(name: string, display: string | undefined): string {
  if (display) return display.replace(/^(an?|the) /, "");
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replaceAll("_", " ")
    .trim()
    .toLowerCase();
}

function unclosedTerminal(vocabulary: Vocabulary, { terminal, token }: Declaration): number {
  const { name, display } = vocabulary.terminals[terminal];
  const message = `unclosed ${token.unnamed && token.skipped ? "comment" : noun(name, display)}`;
  return vocabulary.intern(`unclosed ${terminal}`, { name: message, invalid: { message, like: terminal } });
}

function declaredRules(vocabulary: Vocabulary): LexerRule[] {
  return vocabulary.declarations.flatMap((declaration) => {
    const { terminal, token } = declaration;
    const { name, place, pattern, modes, more, modeChanges, fence, invalid } = token;
    if (invalid?.like) {
      vocabulary.terminals[terminal].invalid = { message: name, like: vocabulary.terminal(invalid.like, "invalid") };
    }
    if (!pattern) return [];
    const action: LexerAction = {
      terminal,
      ...(more && { more }),
      ...(modeChanges?.length && { modes: modeChanges }),
      ...(fence && { fence: { ...fence, unclosed: unclosedTerminal(vocabulary, declaration) } }),
    };
    return { name, place, pattern, modes, action };
  });
}

/** For each quoted token whose author declared no malformed form, its unfinished beginnings. */
function unclosedRules(vocabulary: Vocabulary): LexerRule[] {
  const { declarations, terminals } = vocabulary;
  const covered = new Set(declarations.map(({ terminal }) => terminals[terminal].invalid?.like));
  return declarations.flatMap((declaration) => {
    const { name, place, modes, pattern: whole, skipped, invalid, fence, more, literal } = declaration.token;
    if (!whole || skipped || invalid || fence || more || literal || covered.has(declaration.terminal)) return [];
    const pattern = unclosedPattern(whole);
    if (!pattern) return [];
    return {
      name,
      place,
      pattern,
      modes,
      fallback: true,
      action: { terminal: unclosedTerminal(vocabulary, declaration) },
    };
  });
}

function layoutOf(indentation: IndentationModel, vocabulary: Vocabulary, lexer: LexerData): Layout {
  const { place } = indentation;
  for (const text of [" \n", "\n ", "\n\n"]) {
    const terminal = terminalOf(lexer, text, 0);
    const swallower = vocabulary.declarations.find((found) => found.terminal === terminal && found.token.skipped);
    if (swallower) {
      const reason = "this skips line breaks, which `indentation` needs to see; skip /[ \\t]+/ instead";
      throw new GrammarError(reason, swallower.token.place);
    }
  }
  const named = (name: string): number => vocabulary.terminal({ kind: "reference", name, place }, "indentation");
  const message = "this line does not line up with any enclosing block";
  return {
    newline: named(indentation.newline),
    indent: named(indentation.indent),
    dedent: named(indentation.dedent),
    misaligned: vocabulary.intern("misaligned", { name: "misaligned line", invalid: { message } }),
    openers: indentation.openers.map((mention) => vocabulary.terminal(mention, "indentation")),
    resets: indentation.resets.map((mention) => vocabulary.terminal(mention, "indentation")),
  };
}

/** A text that the declaration matches, and no other wins. */
function findSample({ terminal, token }: Declaration, lexer: LexerData): string | undefined {
  const { pattern, modes, fence } = token;
  const match = (pattern ? sampleOf(pattern) : []).find((text) =>
    modes.some((mode) => terminalOf(lexer, text, mode) === terminal),
  );
  if (match === undefined || !fence) return match;
  return match + fence.before + match.slice(fence.dropStart, match.length - fence.dropEnd) + fence.after;
}

function addSamples({ declarations, terminals }: Vocabulary, lexer: LexerData): void {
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
  const openingOf = ({ modes }: TokenModel): string => {
    const opener = declarations.find(
      ({ token }) => token.more && token.modeChanges?.some((change) => change !== "pop" && change[1] === modes[0]),
    );
    return (opener && findSample(opener, lexer)) ?? "";
  };
  for (const declaration of declarations) {
    const { token } = declaration;
    const terminal = terminals[declaration.terminal];
    if (terminal.sample !== undefined || terminal.literal !== undefined || terminal.invalid || token.more) continue;
    const sample = findSample(declaration, lexer);
    if (sample !== undefined) terminal.sample = token.modes.includes(0) ? sample : openingOf(token) + sample;
  }
}

function checkModes({ modes, tokens }: GrammarModel, warnings: string[]): void {
  const changes = tokens.flatMap(({ modeChanges = [] }) => modeChanges);
  const entered = new Set(changes.map((change) => (change === "pop" ? 0 : change[1])));
  for (const [mode, name] of modes.entries()) {
    const member = mode > 0 && !entered.has(mode) && tokens.find((token) => token.modes.includes(mode));
    if (member) warnings.push(warning(`mode ${name} is never entered: no token leads to it`, member.place));
  }
}

/** Completes `vocabulary.terminals`, which must not grow afterwards. */
export function buildLexicon(model: GrammarModel, vocabulary: Vocabulary, warnings: string[]): Lexicon {
  const { terminals, declarations } = vocabulary;
  const rules = [...declaredRules(vocabulary), ...unclosedRules(vocabulary)];
  const lexer = buildLexer(rules, model.modes.length, model.preamble);
  const layout = model.indentation && layoutOf(model.indentation, vocabulary, lexer);
  addSamples(vocabulary, lexer);
  checkModes(model, warnings);

  const actions = lexer.accepts.flatMap((action) => lexer.actions[action] ?? []);
  const matched = new Set(actions.map(({ terminal }) => terminal));
  for (const { terminal, token } of declarations) {
    if (!token.pattern || matched.has(terminal)) continue;
    matched.add(terminal);
    warnings.push(warning(`${token.name} is never matched: other tokens win on all of its texts`, token.place));
  }
  const ended = actions.filter(({ more }) => !more).map(({ terminal }) => terminal);
  const seen = ended.filter((terminal) => !terminals[terminal].skipped && !terminals[terminal].invalid);
  const lexable = [END, ...seen, ...(layout ? [layout.indent, layout.dedent] : [])];
  return { lexer: layout ? { ...lexer, layout } : lexer, lexable: new Set(lexable.sort((a, b) => a - b)) };
}
