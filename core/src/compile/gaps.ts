// Gives terminals the variants that a grammar's tests of gaps need: `x` after a line break, `>` glued to the last token.
//
// A terminal gets a variant only where it can follow a test that tells the two apart. So `,` and `)` usually have
// none, and breaking the line before them changes no token.

import { END, GLUED, NEWLINE, type Terminal } from "../runtime/language/language-data.ts";
import type { PlainGrammar } from "./analysis.ts";
import type { Lowered } from "./lower.ts";
import { BitSets, Edges } from "./tables/graph.ts";
import { COMPLETE, Items } from "./tables/items.ts";
import type { Draft } from "./vocabulary.ts";

/** Appends the variants to `terminals`, and returns the rules as `lower` gives them with those. */
export function lowerWithGaps(terminals: Draft<Terminal>[], lexable: Iterable<number>, lower: () => Lowered): Lowered {
  const count = terminals.length;
  for (const plain of lexable) {
    for (const gap of plain === END ? [] : [NEWLINE, GLUED]) terminals.push({ ...terminals[plain], plain, gap });
  }
  const { rules, productions } = lower();
  const follow = followSets({
    terminalCount: terminals.length,
    symbolCount: terminals.length + rules.length,
    productions,
  });
  const tests = productions.flatMap(({ rule, notBefore }) => (notBefore ? { rule, barred: new Set(notBefore) } : []));
  const needed = terminals
    .splice(count)
    .filter(({ plain = END }, index) =>
      tests.some(({ rule, barred }) => follow.has(rule, plain) && barred.has(plain) !== barred.has(count + index)),
    );
  terminals.push(...needed);
  return lower();
}

/** For each rule, the terminals that can follow it anywhere. */
function followSets(grammar: PlainGrammar): BitSets {
  const items = new Items(grammar);
  const follow = new BitSets(grammar.symbolCount, grammar.terminalCount);
  const inherits = new Edges();
  for (const [item, symbol] of items.next.entries()) {
    if (symbol === COMPLETE || symbol < grammar.terminalCount) continue;
    items.addFirst(follow, symbol, item + 1);
    if (items.restIsNullable[item + 1]) inherits.add(symbol, grammar.productions[items.production[item]].rule);
  }
  follow.closeOver(inherits.toGraph(grammar.symbolCount));
  return follow;
}
