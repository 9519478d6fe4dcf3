// Drops stacks that can only lose. In a list of lists, such as `(a+)*`, or in `a* b*` where a `b` can be an `a`, a new
// list may start at every token, and following each of them to the end would take quadratic time.
//
// Two links of one vertex are rivals if each stands on a list of the same kind, or on none yet, and both lists stand
// on one vertex. Whatever may follow on the one stack may then follow on the other, and their trees differ only in what
// has been read already. Invariant: a link is dropped only for a rival that accepts all that it would.

import { type Grammar, perGrammar } from "../../language/grammar.ts";
import { type Link, linksOf, type Vertex } from "./forest.ts";
import type { Preference } from "./preference.ts";

/** What a symbol can be that stands on a list: the beginning of the next item, or of what comes after the list. */
const [ITEM, AFTER] = [1, 2];

/** So many are left alone, except under a list: a verdict on an unfinished item cannot know its alternative. */
const FEW_LINKS = 8;

const rolesOf = perGrammar(() => new Map<number, number>());

function roleOn(grammar: Grammar, listState: number, symbol: number): number {
  const { tables, data } = grammar;
  const key = listState * tables.symbolCount + symbol;
  let role = rolesOf(grammar).get(key);
  if (role !== undefined) return role;
  role = 0;
  const kernel = tables.kernelOf(listState);
  for (let i = 0; i < kernel.length; i += 2) {
    const { rule, symbols } = data.productions[kernel[i]];
    const next = symbols[kernel[i + 1]];
    if (next !== undefined && grammar.leftCorners(next).includes(symbol)) {
      role |= rule === tables.symbolOf(listState) ? ITEM : AFTER;
    }
  }
  rolesOf(grammar).set(key, role);
  return role;
}

export class Pruner {
  constructor(
    private readonly grammar: Grammar,
    private readonly preference: Preference,
    private readonly firstLink: (vertex: Vertex) => Link | null,
  ) {}

  /** For a vertex with several links, once all its reductions are done. */
  prune(vertex: Vertex): void {
    if (!vertex.first || !vertex.others) return;
    const symbol = this.grammar.tables.symbolOf(vertex.state);
    if (!this.grammar.rule(symbol)?.list && vertex.others.length < FEW_LINKS) return;
    let best: Link | null = null;
    for (const link of linksOf(vertex)) {
      const list = this.listUnder(link);
      if (!list) continue;
      if (!best || best.below.state !== link.below.state || this.listUnder(best)?.below !== list.below) best = link;
      else {
        const [early, late]: Link[] = best.below.level < link.below.level ? [best, link] : [link, best];
        const winner = this.winner(early, late, symbol);
        if (winner) unlink(vertex, winner === early ? late : early, winner);
        best = winner ?? link;
      }
    }
    const list = best && this.listUnder(best);
    if (!best || !list || roleOn(this.grammar, best.below.state, symbol) !== ITEM) return;
    const whole = linksOf(vertex).find(({ below }) => below === list.below);
    if (whole && this.preference.prefersOpenItem(null, whole, symbol, list)) unlink(vertex, best, whole);
  }

  /** Only where both links have tokens, so that no cycle is touched. */
  private listUnder({ below, end }: Link): Link | null {
    const { grammar } = this;
    if (below.others || below.level === end || !grammar.rule(grammar.tables.symbolOf(below.state))?.list) return null;
    const list = this.firstLink(below);
    return list && list.below.level < list.end ? list : null;
  }

  /** Null where that depends on what follows. */
  private winner(early: Link, late: Link, symbol: number): Link | null {
    const [shorter, longer] = [this.listUnder(early) as Link, this.listUnder(late) as Link];
    const role = roleOn(this.grammar, early.below.state, symbol);
    if (shorter.end === longer.end) return null;
    if (role === AFTER) return this.preference.prefersShorter(shorter, longer) ? early : late;
    const goesOn = role === ITEM ? this.preference.prefersOpenItem(shorter, early, symbol, longer) : null;
    return goesOn === null ? null : goesOn ? early : late;
  }
}

function unlink(vertex: Vertex, loser: Link, winner: Link): void {
  const others = vertex.others as Link[];
  const isFirst = vertex.first === loser;
  if (isFirst) vertex.first = winner;
  others.splice(others.indexOf(isFirst ? winner : loser), 1);
  if (others.length === 0) vertex.others = null;
}
