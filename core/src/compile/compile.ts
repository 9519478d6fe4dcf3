// From a grammar to a language: names, lexer, plain productions, tables. The same grammar always gives the same data.

import type { Language } from "../api.ts";
import { GrammarError, LimitError } from "../errors.ts";
import { Grammar } from "../runtime/language/grammar.ts";
import { FORMAT, type Rule } from "../runtime/language/language-data.ts";
import { deriving, innerFirst, markCycles, type PlainGrammar, usedSymbols, usefulProductions } from "./analysis.ts";
import { buildLexicon } from "./lexicon.ts";
import { type Lowered, lower } from "./lower.ts";
import { warning } from "./messages.ts";
import { resolveMistakes } from "./mistakes/resolve.ts";
import type { GrammarModel, Mention } from "./model.ts";
import { readGrammar } from "./notation/reader.ts";
import { buildAutomaton } from "./tables/automaton.ts";
import { type Draft, mentionsIn, Vocabulary } from "./vocabulary.ts";

export interface CompileOptions {
  /** Called as each stage begins, with words such as "building states". */
  onProgress?(stage: string): void;
  /** What the grammar's reader noticed. These come first in the language's warnings. */
  readonly warnings?: readonly string[];
}

/**
 * Compiles a grammar in Regraft's notation. A faulty one throws `GrammarError`, and one past a documented limit
 * `LimitError`. `file` is the name that errors and warnings give as their place.
 */
export function compileGrammar(source: string, options: { readonly file?: string } = {}): Language {
  if (typeof source !== "string") throw new TypeError("compileGrammar takes the text of a grammar as a string");
  return compileModel(readGrammar(source, options.file ?? "grammar"));
}

export function compileModel(model: GrammarModel, options: CompileOptions = {}): Language {
  const warnings = [...(options.warnings ?? [])];
  options.onProgress?.("building the lexer");
  const vocabulary = new Vocabulary(model);
  const { lexer, lexable } = buildLexicon(model, vocabulary, warnings);

  options.onProgress?.("expanding rules");
  const lowered = lower(model, vocabulary, lexable);
  const { rules, origins } = lowered;
  addEditorHints(model, vocabulary, lowered);
  checkOperators(model, warnings);
  const bracket = (mention: Mention): number => vocabulary.terminal(mention, "brackets");
  const brackets = (model.brackets ?? []).map(([open, close]) => [bracket(open), bracket(close)] as const);
  const useful = withoutUseless(model, vocabulary, lowered, lexable, warnings);

  const refuse = (limit: string, rule: number): never => {
    const { name, place } = origins[rule - useful.terminalCount];
    const reason = `the parse tables of ${model.name} pass the limit of ${limit}; rule ${name} has the largest share`;
    throw new LimitError(warning(reason, place));
  };
  const { automaton, deadEnds } = buildAutomaton(useful, refuse, options.onProgress);
  for (const index of deadEnds) {
    const place = lowered.restrictions.get(useful.productions[index]);
    if (place) warnings.push(warning("this `!` forbids all that could come next, so it leads to a dead end", place));
  }

  const { name, extensions, comments = {}, leftmostChoice, conventions } = model;
  const { terminals } = vocabulary;
  const productions = markCycles(useful);
  for (const [rank, symbol] of leftmostChoice ? innerFirst(useful).entries() : []) {
    if (symbol >= terminals.length) rules[symbol - terminals.length].rank = rank;
  }
  const data = {
    format: FORMAT,
    name,
    extensions,
    terminals,
    rules,
    productions,
    ...(leftmostChoice && { leftmostChoice }),
    automaton,
    lexer,
    brackets,
    comments,
    ...(model.mistakes?.length && { mistakes: resolveMistakes(model.mistakes, vocabulary) }),
    ...(conventions && { conventions }),
  };
  return new Grammar(data, Object.freeze([...new Set(warnings)]));
}

/** Operators in rules of their own, as in `Sum = Exp "+" Exp @sum`, look right but are not compared. */
function checkOperators({ rules }: GrammarModel, warnings: string[]): void {
  for (const { name, alternatives } of rules) {
    for (const { body, precedence, place } of alternatives) {
      const isOwnRule = (mention: Mention): boolean => mention.kind === "reference" && mention.name === name;
      if (precedence === undefined || mentionsIn(body).some(isOwnRule)) continue;
      const advice = "make the operators alternatives of their operands' rule, and name their nodes with `->`";
      warnings.push(warning(`precedence needs an operand that is ${name} itself; ${advice}`, place));
    }
  }
}

function addEditorHints(model: GrammarModel, vocabulary: Vocabulary, { rules }: Lowered): void {
  const types = new Set(model.rules.flatMap(({ alternatives }) => alternatives.map(({ type }) => type)));
  const written = new Map(rules.filter(({ generated }) => !generated).map((rule) => [rule.name, rule]));
  // Hints go by a node's type, so a type that only `->` gives gets a rule without productions to carry them.
  const ruleFor = (target: Mention): Draft<Rule> | undefined => {
    if (target.kind === "literal") return undefined;
    const { name } = target;
    if (!written.has(name) && types.has(name)) written.set(name, rules[rules.push({ name }) - 1]);
    return written.get(name);
  };
  for (const terminal of vocabulary.terminals) {
    if (terminal.literal) terminal.highlight = /^[\p{L}_]/u.test(terminal.literal) ? "keyword" : "punctuation";
  }
  for (const { style, targets } of model.highlights ?? []) {
    for (const target of targets) {
      (ruleFor(target) ?? vocabulary.terminals[vocabulary.terminal(target, "highlight")]).highlight = style;
    }
  }
  for (const target of model.folds ?? []) {
    const rule = ruleFor(target);
    if (!rule) {
      const { name } = vocabulary.terminals[vocabulary.terminal(target, "fold")];
      throw new GrammarError(`fold uses ${name}, which is a token, where a rule is needed`, target.place);
    }
    rule.fold = true;
  }
}

/** Drops what no sentence uses, so that whatever the parser has read can be completed, and says what it dropped. */
function withoutUseless(
  model: GrammarModel,
  { terminals }: Vocabulary,
  { rules, productions, origins }: Lowered,
  lexable: ReadonlySet<number>,
  warnings: string[],
): PlainGrammar {
  const terminalCount = terminals.length;
  const whole = { terminalCount, symbolCount: terminalCount + rules.length, productions };
  const productive = deriving(whole, lexable);
  const useful = { ...whole, productions: usefulProductions(whole, productive) };
  for (const { rule, symbols } of productions) {
    for (const symbol of symbols) {
      if (symbol >= terminalCount || productive[symbol]) continue;
      const { name, skipped } = terminals[symbol];
      const why = skipped ? "is skipped before the parser sees it" : "the lexer never produces";
      const user = origins[rule - terminalCount];
      warnings.push(warning(`rule ${user.name} uses ${name}, which ${why}`, user.place));
    }
  }
  const used = usedSymbols(useful);
  for (const [index, { name, place }] of model.rules.entries()) {
    const symbol = terminalCount + 1 + index;
    if (!productive[symbol]) {
      warnings.push(warning(`rule ${name} matches no text: none of its alternatives can be finished`, place));
    } else if (!used.has(symbol)) {
      warnings.push(warning(`rule ${name} is never used: no sentence of ${model.rules[0].name} contains it`, place));
    }
  }
  return useful;
}
