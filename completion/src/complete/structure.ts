// What a grammar's shape says about its language: which rules are statements, blocks of them, or kinds of name.
// These are guesses. They decide layout and order, never whether something is offered.

import { type Grammar, perGrammar } from "@regraft/core/runtime/grammar";
import { isGroup } from "../fragment/forms.ts";
import { isWord } from "./spelling.ts";

export const literalOf = ({ data }: Grammar, symbol: number): string | undefined => data.terminals[symbol]?.literal;
export const isKeyword = (grammar: Grammar, symbol: number): boolean => isWord(literalOf(grammar, symbol) ?? "");
export const isOpener = ({ data }: Grammar, symbol: number): boolean => data.brackets.some(([open]) => open === symbol);
export const isCloser = ({ data }: Grammar, symbol: number): boolean => data.brackets.some(([, end]) => end === symbol);

export function isLayout({ data }: Grammar, symbol: number): boolean {
  const { layout } = data.lexer;
  return !!layout && (symbol === layout.newline || symbol === layout.indent || symbol === layout.dedent);
}

/** The symbols that the author wrote in a rule: those of its productions, and of the groups in them. */
function mentionedIn(grammar: Grammar, rule: number): Set<number> {
  const found = new Set([rule]);
  for (const symbol of found) {
    if (symbol !== rule && !isGroup(grammar, symbol)) continue;
    for (const production of grammar.productionsOf(symbol)) {
      for (const part of grammar.data.productions[production].symbols) found.add(part);
    }
  }
  return found;
}

/** So many keywords must each begin a construct for a rule to count as a statement. */
const STATEMENT_KEYWORDS = 4;

export interface Structure {
  readonly statements: ReadonlySet<number>;
  /** The lists of statements, and the rules that are little more than such a list. */
  readonly blocks: ReadonlySet<number>;
}

/** A statement is what a list holds with nothing but `;` between, if it comes in several kinds that each have a keyword. */
export const structureOf: (grammar: Grammar) => Structure = perGrammar((grammar) => {
  const { productions, rules } = grammar.data;
  const leaders = (symbol: number): Set<number> => {
    const bodies = grammar.leftCorners(symbol).flatMap((corner) => grammar.productionsOf(corner));
    const firsts = bodies.flatMap((index) =>
      productions[index].symbols.length > 1 ? productions[index].symbols[0] : [],
    );
    return new Set(firsts.filter((first) => isKeyword(grammar, first)));
  };
  const [statements, lists] = [new Set<number>(), new Set<number>()];
  const symbols = rules.map((_, i) => grammar.terminalCount + i);
  for (const list of symbols.filter((symbol) => grammar.rule(symbol)?.list)) {
    const mentioned = [...mentionedIn(grammar, list)];
    if (mentioned.some((part) => (literalOf(grammar, part) ?? ";") !== ";")) continue;
    if (grammar.leftCorners(list).some((corner) => literalOf(grammar, corner) === ",")) continue;
    for (const item of mentioned) {
      if (grammar.rule(item)?.generated || leaders(item).size < STATEMENT_KEYWORDS) continue;
      statements.add(item);
      lists.add(list);
    }
  }
  const isBare = (production: number): boolean =>
    productions[production].symbols.every((part) => part >= grammar.terminalCount);
  const wrapsList = (rule: number): boolean =>
    !statements.has(rule) &&
    grammar.productionsOf(rule).every(isBare) &&
    grammar.productionsOf(rule).some((index) => productions[index].symbols.some((part) => lists.has(part))) &&
    grammar.productionsOf(rule).every((index) => productions[index].symbols.length <= 2);
  return { statements, blocks: new Set([...lists, ...symbols.filter(wrapsList)]) };
});

/** Whether a token class is one of words, as names are and numbers are not. */
export function isNameClass({ data }: Grammar, symbol: number): boolean {
  const terminal = data.terminals[symbol];
  return !!terminal && terminal.literal === undefined && isWord(terminal.sample ?? "");
}

/** For each production, whether its nodes give a role to names: it holds nothing else, and may be just one. */
export const namingProductions: (grammar: Grammar) => readonly boolean[] = perGrammar((grammar) => {
  const { productions } = grammar.data;
  const verdicts = new Map<string, boolean>();
  return productions.map(({ rule, type, leaf }) => {
    if (type === undefined || leaf) return false;
    const key = `${rule} ${type}`;
    if (!verdicts.has(key)) verdicts.set(key, isNaming(grammar, rule, type));
    return verdicts.get(key) as boolean;
  });
});

function isNaming(grammar: Grammar, rule: number, type: string): boolean {
  const bodies = grammar
    .productionsOf(rule)
    .map((index) => grammar.data.productions[index])
    .flatMap((production) => (production.type === type ? [production.symbols] : []));
  const isPlain = (symbol: number): boolean =>
    isGroup(grammar, symbol)
      ? [...mentionedIn(grammar, symbol)].every(
          (part) => grammar.rule(part)?.generated !== undefined || !grammar.rule(part),
        )
      : (grammar.rule(symbol)?.reads ?? symbol) < grammar.terminalCount;
  const isName = (symbol: number): boolean =>
    isNameClass(grammar, grammar.rule(symbol)?.reads ?? symbol) ||
    (!!grammar.rule(rule)?.highlight && symbol < grammar.terminalCount && literalOf(grammar, symbol) === undefined);
  return bodies.flat().every(isPlain) && bodies.some((body) => body.length === 1 && isName(body[0]));
}
