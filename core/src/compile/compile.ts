// From a grammar to a language: names, lexer, plain productions, tables. The same grammar always gives the same data.

import type { Language } from "../api.ts";
import { GrammarError, LimitError } from "../errors.ts";
import { ALL_FEATURES } from "../runtime/features.ts";
import { Grammar } from "../runtime/language/grammar.ts";
import { FORMAT, type Rule } from "../runtime/language/language-data.ts";
import { deriving, innerFirst, markCycles, type PlainGrammar, usedSymbols, usefulProductions } from "./analysis.ts";
import { mentionsIn } from "./expressions.ts";
import { lowerWithGaps } from "./gaps.ts";
import { buildLexicon } from "./lexicon.ts";
import { type Lowered, lower } from "./lower.ts";
import { warning } from "./messages.ts";
import { resolveMistakes } from "./mistakes/resolve.ts";
import type { GrammarModel, Mention } from "./model.ts";
import { compileNames } from "./names/reader.ts";
import { splitNonassociative } from "./nonassociative.ts";
import { resolveKeys } from "./notation/keys.ts";
import { type BaseLoader, readGrammar } from "./notation/reader.ts";
import { buildAutomaton } from "./tables/automaton.ts";
import { withListFacts } from "./tables/lists.ts";
import { type Draft, Vocabulary } from "./vocabulary.ts";

export interface CompileOptions {
  /** Called as each stage begins, with words such as "building states". */
  onProgress?(stage: string): void;
  /** What the grammar's reader noticed. These come first in the language's warnings. */
  readonly warnings?: readonly string[];
}

/**
 * Compiles a grammar that is written in Regraft's notation. Throws a `GrammarError` if the grammar has a mistake, and a
 * `LimitError` if it is too large.
 *
 * `options.file` is the file name to use in errors and warnings.
 *
 * `options.load` is needed if the grammar has an `extends "name"` declaration. It is called with that name and the name
 * of the file that contains the declaration. It returns the base grammar's source and file name, or `undefined` if
 * there is no such grammar.
 */
export function compileGrammar(
  source: string,
  options: { readonly file?: string; readonly load?: BaseLoader } = {},
): Language {
  if (typeof source !== "string") throw new TypeError("compileGrammar takes the text of a grammar as a string");
  return compileModel(readGrammar(source, options.file ?? "grammar", options.load));
}

export function compileModel(model: GrammarModel, options: CompileOptions = {}): Language {
  const warnings = [...(options.warnings ?? []), ...(model.warnings ?? [])];
  options.onProgress?.("building the lexer");
  const vocabulary = new Vocabulary(model);
  const { lexer, lexable } = buildLexicon(model, vocabulary, warnings);

  options.onProgress?.("expanding rules");
  const { terminals } = vocabulary;
  const plainly = (): Lowered => lower(model, vocabulary, lexable);
  const lowered = lexer.contexts ? lowerWithGaps(terminals, lexable, plainly) : plainly();
  const { rules, origins } = lowered;
  const originals = splitNonassociative(lowered, plainGrammar(vocabulary, lowered));
  addEditorHints(model, vocabulary, lowered);
  checkOperators(model, warnings);
  const bracket = (mention: Mention): number => vocabulary.terminal(mention, "brackets");
  const brackets = (model.brackets ?? []).map(([open, close]) => [bracket(open), bracket(close)] as const);
  const useful = { ...withoutUseless(model, vocabulary, lowered, lexable, warnings), originals };

  const refuse = (limit: string, rule: number): never => {
    const { name, place } = origins[rule - useful.terminalCount];
    const reason = `the parse tables of ${model.name} pass the limit of ${limit}; rule ${name} has the largest share`;
    throw new LimitError(warning(reason, place));
  };
  const { automaton, items, deadEnds } = buildAutomaton(useful, refuse, options.onProgress);
  for (const index of deadEnds) {
    const place = lowered.restrictions.get(useful.productions[index]);
    if (place) warnings.push(warning("this `!` forbids all that could come next, so it leads to a dead end", place));
  }

  const { name, extensions, comments = {}, leftmostChoice, conventions } = model;
  const productions = markCycles(useful);
  for (const [rank, symbol] of leftmostChoice ? innerFirst(useful).entries() : []) {
    if (symbol >= terminals.length) rules[symbol - terminals.length].rank = rank;
  }
  // In a cyclic grammar, which ANTLR itself rejects, a list can grow without reading a token.
  const hasListFacts = leftmostChoice && !productions.some(({ cyclic }) => cyclic);
  const data = {
    format: FORMAT,
    name,
    extensions,
    terminals,
    rules,
    productions,
    ...(leftmostChoice && { leftmostChoice }),
    automaton: hasListFacts ? withListFacts(automaton, items, rules) : automaton,
    lexer,
    brackets,
    comments,
    ...compileNames(model, { terminals, productions: lowered.productions }),
    ...(model.keys?.length && { keys: resolveKeys(model.keys, lowered.productions) }),
    ...(model.mistakes?.length && { mistakes: resolveMistakes(model.mistakes, vocabulary) }),
    ...(conventions && { conventions }),
  };
  return new Grammar(data, ALL_FEATURES, Object.freeze([...new Set(warnings)]));
}

function plainGrammar({ terminals }: Vocabulary, { rules, productions }: Lowered): PlainGrammar {
  const plain = terminals.map((terminal) => terminal.plain);
  return { terminalCount: terminals.length, symbolCount: terminals.length + rules.length, productions, plain };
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
  const written = new Map<string, Draft<Rule>[]>();
  for (const rule of rules) if (!rule.generated && !written.get(rule.name)?.push(rule)) written.set(rule.name, [rule]);
  // Hints go by a node's type, so a type that only `->` gives gets a rule without productions to carry them.
  const rulesFor = (target: Mention): Draft<Rule>[] | undefined => {
    if (target.kind === "literal") return undefined;
    const { name } = target;
    if (!written.has(name) && types.has(name)) written.set(name, [rules[rules.push({ name }) - 1]]);
    return written.get(name);
  };
  // A grammar that extends another may have done away with what the other's hints name.
  const exists = (target: Mention): boolean =>
    target.place.file === model.file || !!rulesFor(target) || vocabulary.has(target);
  for (const terminal of vocabulary.terminals) {
    if (terminal.literal) terminal.highlight = /^[\p{L}_]/u.test(terminal.literal) ? "keyword" : "punctuation";
  }
  for (const { style, targets } of model.highlights ?? []) {
    for (const target of targets.filter(exists)) {
      const found = rulesFor(target) ?? [vocabulary.terminals[vocabulary.terminal(target, "highlight")]];
      for (const symbol of found) symbol.highlight = style;
    }
  }
  for (const variant of vocabulary.terminals) {
    const highlight = variant.plain !== undefined && vocabulary.terminals[variant.plain].highlight;
    if (highlight) variant.highlight = highlight;
  }
  for (const target of (model.folds ?? []).filter(exists)) {
    const found = rulesFor(target);
    if (!found) {
      const { name } = vocabulary.terminals[vocabulary.terminal(target, "fold")];
      throw new GrammarError(`fold uses ${name}, which is a token, where a rule is needed`, target.place);
    }
    for (const rule of found) rule.fold = true;
  }
}

/** Drops what no sentence uses, so that whatever the parser has read can be completed, and says what it dropped. */
function withoutUseless(
  model: GrammarModel,
  vocabulary: Vocabulary,
  lowered: Lowered,
  lexable: ReadonlySet<number>,
  warnings: string[],
): PlainGrammar {
  const { terminals } = vocabulary;
  const { productions, origins } = lowered;
  const whole = plainGrammar(vocabulary, lowered);
  const { terminalCount } = whole;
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
  for (const [index, { name: own, copyOf, place, quiet }] of model.rules.entries()) {
    if (quiet) continue;
    const name = copyOf ?? own;
    const symbol = terminalCount + 1 + index;
    if (!productive[symbol]) {
      warnings.push(warning(`rule ${name} matches no text: none of its alternatives can be finished`, place));
    } else if (!used.has(symbol)) {
      warnings.push(warning(`rule ${name} is never used: no valid ${model.rules[0].name} contains it`, place));
    }
  }
  return useful;
}
