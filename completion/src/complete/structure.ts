// What a grammar's shape says about its language: which rules are statements, blocks of them, or kinds of name.
// These are guesses. They decide layout and order, never whether something is offered.

import type { Production } from "@regraft/core/language";
import { conventionsOf, type Grammar, perGrammar } from "@regraft/core/language";
import { isGroup, perNumber } from "../fragment/forms.ts";
import { isWord } from "./spelling.ts";

export const literalOf = ({ data }: Grammar, symbol: number): string | undefined => data.terminals[symbol]?.literal;

const [KEYWORD, NAME_CLASS, OPENER, CLOSER] = [1, 2, 4, 8];

const traitsOf = perGrammar(({ data, tables }) => {
  const traits = new Uint8Array(tables.symbolCount);
  for (const [terminal, { literal, sample = "" }] of data.terminals.entries()) {
    if (isWord(literal ?? sample)) traits[terminal] = literal === undefined ? NAME_CLASS : KEYWORD;
  }
  for (const [open, close] of data.brackets) {
    traits[open] |= OPENER;
    traits[close] |= CLOSER;
  }
  for (const [terminal, plain] of tables.plain.entries()) traits[terminal] = traits[plain];
  return traits;
});

export const isKeyword = (grammar: Grammar, symbol: number): boolean => (traitsOf(grammar)[symbol] & KEYWORD) > 0;
/** Whether a token class is one of words, as names are and numbers are not. */
export const isNameClass = (grammar: Grammar, symbol: number): boolean => (traitsOf(grammar)[symbol] & NAME_CLASS) > 0;
export const isOpener = (grammar: Grammar, symbol: number): boolean => (traitsOf(grammar)[symbol] & OPENER) > 0;
export const isCloser = (grammar: Grammar, symbol: number): boolean => (traitsOf(grammar)[symbol] & CLOSER) > 0;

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

/** A statement is what a list holds with nothing but a terminator between, if it comes in several kinds that each have a keyword. */
export const structureOf: (grammar: Grammar) => Structure = perGrammar((grammar) => {
  const { productions, rules } = grammar.data;
  const { terminators, separators } = conventionsOf(grammar);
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
    if (mentioned.some((part) => !terminators.includes(literalOf(grammar, part) ?? terminators[0]))) continue;
    if (grammar.leftCorners(list).some((corner) => separators.includes(literalOf(grammar, corner) ?? ""))) continue;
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

/** The symbols that are a whole text of `symbol` by themselves. */
export const unitsOf: (grammar: Grammar, symbol: number) => ReadonlySet<number> = perNumber((grammar, symbol) => {
  const found = new Set([symbol]);
  for (const rule of found) {
    for (const production of grammar.productionsOf(rule)) {
      const needed = grammar.data.productions[production].symbols.filter((part) => grammar.shortest(part) > 0);
      if (needed.length === 1) found.add(needed[0]);
    }
  }
  return found;
});

/**
 * For each production whose nodes give a role to names, the token class of those names, and otherwise -1. Such a node
 * holds only tokens, and may be just one name.
 */
export const namedClasses: (grammar: Grammar) => readonly number[] = perGrammar((grammar) => {
  const classes = new Map<string, number>();
  return grammar.data.productions.map(({ rule, type, leaf }) => {
    if (type === undefined || leaf) return -1;
    const key = `${rule} ${type}`;
    if (!classes.has(key)) classes.set(key, classNamedBy(grammar, rule, type));
    return classes.get(key) as number;
  });
});

function classNamedBy(grammar: Grammar, rule: number, type: string): number {
  const productionsOf = (symbol: number): Production[] =>
    grammar.productionsOf(symbol).map((index) => grammar.data.productions[index]);
  const bodies = productionsOf(rule).flatMap((production) => (production.type === type ? [production.symbols] : []));
  const inside = new Set(bodies.flat());
  for (const symbol of inside) {
    for (const { type: inner, leaf, symbols } of productionsOf(symbol)) {
      const isNested = symbols.includes(symbol) && !grammar.rule(symbol)?.list;
      if ((inner !== undefined && !leaf) || isNested) return -1;
      for (const part of symbols) inside.add(part);
    }
  }
  // A key in JSON is a string, and its highlighting shows that it is meant as a name.
  const isName = (symbol: number): boolean =>
    isNameClass(grammar, symbol) ||
    (!!grammar.rule(rule)?.highlight && symbol < grammar.terminalCount && literalOf(grammar, symbol) === undefined);
  const units = bodies.flatMap((body) => (body.length === 1 ? [...unitsOf(grammar, body[0])] : []));
  return units.find(isName) ?? -1;
}
