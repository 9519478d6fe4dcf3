// Builds a grammar's lexer, and adds the malformed terminals and samples that follow from its tokens.

import { GrammarError } from "../errors.ts";
import { END, type Layout, type LexerAction, type LexerData } from "../runtime/language/language-data.ts";
import { testsGaps } from "./expressions.ts";
import { startSetsOf } from "./lexer/contexts.ts";
import { buildLexer, type LexerRule } from "./lexer/dfa.ts";
import { inferLiteralModes } from "./lexer/literal-modes.ts";
import { unclosedPattern } from "./lexer/patterns.ts";
import { warning } from "./messages.ts";
import type { GrammarModel, IndentationModel } from "./model.ts";
import { addSamples, terminalOf } from "./token-samples.ts";
import type { Declaration, Vocabulary } from "./vocabulary.ts";

export interface Lexicon {
  readonly lexer: LexerData;
  /** The terminals that can reach the parser, in ascending order. */
  readonly lexable: ReadonlySet<number>;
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

function declaredRules(vocabulary: Vocabulary, declarations: readonly Declaration[]): LexerRule[] {
  return declarations.flatMap((declaration) => {
    const { terminal, token } = declaration;
    const { name, place, pattern, modes, more, modeChanges, fence, invalid, mayBeEmpty, keep, countsAs, closer } =
      token;
    if (invalid?.like) {
      vocabulary.terminals[terminal].invalid = { message: name, like: vocabulary.terminal(invalid.like, "invalid") };
    }
    if (!pattern) return [];
    const action: LexerAction = {
      terminal,
      ...(more && { more }),
      ...(modeChanges?.length && { modes: modeChanges }),
      ...(fence && { fence: { ...fence, unclosed: unclosedTerminal(vocabulary, declaration) } }),
      ...(keep !== undefined && { keep }),
      ...(countsAs && { countsAs: vocabulary.terminal(countsAs, "`as`") }),
      ...(closer && { closer }),
    };
    return { name, place, pattern, modes, action, mayBeEmpty };
  });
}

/** For each quoted token whose author declared no malformed form, its unfinished beginnings. */
function unclosedRules(vocabulary: Vocabulary, declarations: readonly Declaration[]): LexerRule[] {
  const { terminals } = vocabulary;
  const covered = new Set(declarations.map(({ terminal }) => terminals[terminal].invalid?.like));
  return declarations.flatMap((declaration) => {
    const { name, place, modes, pattern: whole, skipped, invalid, fence, more, literal, isCloser } = declaration.token;
    if (isCloser) return [];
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

function checkModes({ modes, tokens, includes }: GrammarModel, warnings: string[]): void {
  const changes = tokens.flatMap(({ modeChanges = [] }) => modeChanges);
  const entered = new Set(changes.map((change) => (change === "pop" ? 0 : change[1])));
  for (const mode of [0, ...entered]) for (const included of includes?.[mode] ?? []) entered.add(included);
  for (const token of tokens) {
    for (const mode of token.modes.filter((own) => own > 0 && !entered.has(own))) {
      entered.add(mode);
      warnings.push(warning(`mode ${modes[mode]} is never entered: no token leads to it`, token.place));
    }
  }
}

/** Completes `vocabulary.terminals`, but for the variants that gaps.ts adds. */
export function buildLexicon(model: GrammarModel, vocabulary: Vocabulary, warnings: string[]): Lexicon {
  const { terminals } = vocabulary;
  if (model.infersModes && model.modes.length > 1)
    vocabulary.declarations = inferLiteralModes(model, vocabulary, warnings);
  const hasClosers = model.tokens.some(({ isCloser }) => isCloser);
  const hasContexts =
    model.tokens.some(({ after, gaps }) => after || gaps) ||
    model.rules.some(({ alternatives }) => alternatives.some(({ body }) => testsGaps(body)));
  const sets = hasClosers || hasContexts ? startSetsOf(vocabulary, model.modes.length) : undefined;
  const { declarations } = sets ?? vocabulary;
  const rules = [...declaredRules(vocabulary, declarations), ...unclosedRules(vocabulary, declarations)];
  const lexer = buildLexer(rules, sets?.count ?? model.modes.length, model.preamble);
  const layout = model.indentation && layoutOf(model.indentation, vocabulary, lexer);
  addSamples({ declarations, terminals }, lexer);
  checkModes(model, warnings);

  const actions = lexer.accepts.flatMap((action) => lexer.actions[action] ?? []);
  for (const { action } of lexer.nesting?.tokens ?? []) actions.push(lexer.actions[action]);
  const matched = new Set(actions.map(({ terminal }) => terminal));
  for (const { terminal, token } of declarations) {
    if (!token.pattern || matched.has(terminal)) continue;
    matched.add(terminal);
    warnings.push(warning(`${token.name} is never matched: other tokens win on all of its texts`, token.place));
  }
  const ended = actions.filter(({ more }) => !more).map(({ terminal }) => terminal);
  const seen = ended.filter((terminal) => !terminals[terminal].skipped && !terminals[terminal].invalid);
  const lexable = [END, ...seen, ...(layout ? [layout.indent, layout.dedent] : [])];
  const startsOf = (numbers: readonly number[]): number[] => numbers.map((set) => lexer.modes[set]);
  const whole: LexerData = {
    ...lexer,
    modes: lexer.modes.slice(0, model.modes.length),
    ...(layout && { layout }),
    ...(sets && hasContexts && { contexts: { ...sets.contexts, starts: startsOf(sets.contexts.starts) } }),
    ...(sets && hasClosers && { closers: startsOf(sets.closers) }),
  };
  return { lexer: whole, lexable: new Set(lexable.sort((a, b) => a - b)) };
}
