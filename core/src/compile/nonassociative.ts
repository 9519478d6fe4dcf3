// Makes `a < b < c` no sentence, where `<` is declared `none`. It changes the productions and not just the tables, so
// that whatever reads them agrees with the parser.
//
// `E = E "<" E` becomes `E = E "<" T`, which no operator of that level or a tighter one may follow. T is a copy of E
// with only the tighter infix and suffix operators. So the right operand takes all that it can, and then no `<` can
// come. That is the language of yacc's %nonassoc: checked in test/nonassociative.test.ts.

import type { Production } from "../runtime/language/language-data.ts";
import type { PlainGrammar } from "./analysis.ts";
import type { Lowered } from "./lower.ts";
import { BitSets } from "./tables/graph.ts";
import { Items } from "./tables/items.ts";

const isLeftRecursive = ({ rule, symbols }: Production): boolean => symbols[0] === rule && symbols.length > 1;
const isInfix = (production: Production): boolean =>
  isLeftRecursive(production) && production.symbols.at(-1) === production.rule;

/** Changes `lowered`, whose plain grammar is `grammar`, and returns for each copy the rule that it was made from. */
export function splitNonassociative(lowered: Lowered, grammar: PlainGrammar): Map<number, number> {
  const { rules, origins, productions } = lowered;
  const originals = new Map<number, number>();
  const split = new Set(productions.filter((each) => each.nonassociative && isInfix(each)).map(({ rule }) => rule));
  if (split.size === 0) return originals;
  const items = new Items({ ...grammar, productions: [...productions] });
  for (const rule of split) {
    const own = items.initial[rule].map((item) => ({ item, production: productions[items.production[item]] }));
    const copies = new Map<number, number>();
    for (const { production } of own) {
      const { precedence = 0 } = production;
      if (!production.nonassociative || !isInfix(production) || copies.has(precedence)) continue;
      const copy = grammar.terminalCount + rules.push({ ...rules[rule - grammar.terminalCount] }) - 1;
      origins.push(origins[rule - grammar.terminalCount]);
      copies.set(precedence, copy);
      originals.set(copy, rule);
    }
    /** The production as one of `head`, which has the operators above `floor`. */
    const rewrite = (production: Production, head: number, floor: number): Production => {
      const { precedence = Infinity } = production;
      const symbols = [...production.symbols];
      if (symbols[0] === rule) symbols[0] = head;
      if (symbols.at(-1) === rule && precedence > floor) symbols[symbols.length - 1] = head;
      const operand = isInfix(production) && copies.get(precedence);
      if (!operand) return { ...production, rule: head, symbols };
      const barred = new BitSets(1, grammar.terminalCount);
      for (const terminal of production.notBefore ?? []) barred.add(0, terminal);
      for (const { item, production: other } of own) {
        if (isLeftRecursive(other) && (other.precedence ?? Infinity) >= precedence) items.addFirst(barred, 0, item + 1);
      }
      return { ...production, rule: head, symbols: symbols.with(-1, operand), notBefore: barred.members(0) };
    };
    for (const { item, production } of own) {
      if (production.nonassociative) productions[items.production[item]] = rewrite(production, rule, 0);
      for (const [level, copy] of copies) {
        if (isLeftRecursive(production) && (production.precedence ?? Infinity) <= level) continue;
        productions.push(rewrite(production, copy, level));
      }
    }
  }
  return originals;
}
