// Reads the edits out of a chart: section 4 of Rajasekaran and Nicolae.
//
// Invariant: only rules whose parts add up to the chart's cost are followed, so the edits cost what the chart says.
// Every engine agrees on those parts, and so gives the same edits. Among equally cheap derivations the one that loses
// and invents least wins, for as long as a fixed number of steps allows them to be compared.

import type { Terminal } from "@regraft/core/language";
import type { TokenEdit } from "../writing/write.ts";
import type { Chart, Problem } from "./chart.ts";
import type { Unit } from "./covering.ts";
import { FIRST_HALF, NONE } from "./normal-form.ts";

const STEPS_FOR_COMPARING = 200_000;
// The harms that settle a tie. Inserting punctuation or layout does none.
const LOST_MARK = 2;
const INSERTED_WORD = 3;
const LOST_KEYWORD = 4;
const LOST_VALUE = 8;
/** For each item after an edit, too little to outweigh the others: the latest place is where a parser would stop. */
const EARLINESS = 2 ** -24;

/** A chain of unit rules, from its last rule backwards. */
interface Chain {
  readonly symbol: number;
  readonly unit?: Unit;
  readonly above?: Chain;
  readonly harm: number;
}

/** A way to derive a node: unit rules, and then a pair of nodes or a leaf. */
interface Way {
  readonly chain: Chain;
  readonly parts: readonly Node[];
}

interface Node {
  readonly symbol: number;
  readonly from: number;
  readonly to: number;
  /** Those not yet compared, the first one last. */
  ways?: Way[];
  best?: Way;
  harm: number;
}

/** The edits, in order, of a cheapest derivation of the whole input. The chart must have one. */
export function retrieve(problem: Problem, chart: Chart): TokenEdit[] {
  const search = new Search(problem, chart);
  const root = search.node(problem.grammar.start, 0, problem.length);
  search.settle(root);

  const { grammar } = problem;
  const edits: TokenEdit[] = [];
  const insertions = (symbol: number, index: number): TokenEdit[] =>
    symbol === NONE ? [] : grammar.cheapestText(symbol).map((terminal) => ({ action: "insert", index, terminal }));
  const pending: (Node | TokenEdit[])[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (Array.isArray(next)) for (const edit of next) edits.push(edit);
    else if (next.best) {
      const { from: index, to, best } = next;
      const units: Unit[] = [];
      for (let link: Chain | undefined = best.chain; link?.unit; link = link.above) units.push(link.unit);
      for (const { after } of units.toReversed()) pending.push(insertions(after, to));
      const { symbol } = best.chain;
      if (best.parts.length > 0) pending.push(best.parts[1], best.parts[0]);
      else if (symbol === grammar.junk) pending.push([{ action: "delete", index }]);
      else if (grammar.form.halves?.[symbol] === FIRST_HALF) {
        const moved = (from: number, to: number): TokenEdit => ({
          action: "replace",
          index: to,
          terminal: problem.pieces[from].symbol,
          movedFrom: from,
        });
        pending.push([moved(index + 1, index), moved(index, index + 1)]);
      } else if (problem.leafCost(symbol, index) > 0) {
        pending.push([{ action: "replace", index, terminal: grammar.terminalOf(symbol) }]);
      }
      for (const { before } of units) pending.push(insertions(before, index));
    }
  }
  return edits;
}

const isWord = ({ sample, literal = "" }: Terminal): boolean => sample !== undefined || /\p{L}/u.test(literal);

class Search {
  private readonly nodes = new Map<number, Node>();
  private readonly leaves: ReadonlySet<number>;
  /** The items that cost nothing to delete, so that a cost of 0 may hide an edit. */
  private readonly free: readonly number[];
  private steps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly chart: Chart,
  ) {
    this.leaves = new Set(problem.grammar.leaves);
    this.free = [...problem.pieces.keys()].filter((index) => problem.pieces[index].deletion === 0);
  }

  node(symbol: number, from: number, to: number): Node {
    const size = this.problem.length + 1;
    const key = (symbol * size + from) * size + to;
    const node = this.nodes.get(key) ?? { symbol, from, to, harm: Infinity };
    this.nodes.set(key, node);
    return node;
  }

  /** Finds the best way for `root` and all its parts. A part is shorter than its whole, so there are no cycles. */
  settle(root: Node): void {
    for (const stack = [root]; stack.length > 0; ) {
      const node = stack[stack.length - 1];
      node.ways ??= this.waysOf(node).reverse();
      if (node.best && this.steps > STEPS_FOR_COMPARING) node.ways.length = 0;
      const way = node.ways.at(-1);
      const unsettled = way?.parts.find(({ ways }) => !ways);
      if (!way) stack.pop();
      else if (unsettled) stack.push(unsettled);
      else {
        node.ways.pop();
        const below = way.parts.length > 0 ? way.parts[0].harm + way.parts[1].harm : this.leafHarm(way, node.from);
        if (way.chain.harm + below >= node.harm) continue;
        node.harm = way.chain.harm + below;
        node.best = way;
      }
    }
  }

  private leafHarm({ chain: { symbol } }: Way, index: number): number {
    const { grammar, leafCost, pieces } = this.problem;
    const { terminals } = grammar.data;
    const old = terminals[pieces[index].symbol];
    const isValue = old.sample !== undefined || old.invalid?.like !== undefined;
    const loss = (isValue ? LOST_VALUE : isWord(old) ? LOST_KEYWORD : LOST_MARK) + EARLINESS * (pieces.length - index);
    if (symbol === grammar.junk) return loss;
    if (grammar.form.halves?.[symbol]) return 0;
    const terminal = grammar.terminalOf(symbol);
    if (leafCost(symbol, index) === 0 || old.invalid?.like === terminal) return 0;
    // Where any value would do, a placeholder is better than a keyword: it is reported as made up.
    return loss + (terminals[terminal].literal === undefined ? 1 : 2);
  }

  private insertionHarm(symbol: number, index: number): number {
    if (symbol === NONE) return 0;
    const { grammar, length } = this.problem;
    const words = grammar.cheapestText(symbol).filter((kind) => isWord(grammar.data.terminals[kind]));
    return INSERTED_WORD * words.length + EARLINESS * (length - index);
  }

  private waysOf(node: Node): Way[] {
    const { chart, problem } = this;
    const { from, to } = node;
    if (chart(node.symbol, from, to) === 0 && !this.free.some((index) => index >= from && index < to)) {
      node.harm = 0;
      return [];
    }
    const ways: Way[] = [];
    const chains: Chain[] = [{ symbol: node.symbol, harm: 0 }];
    const seen = new Set([node.symbol]);
    for (const chain of chains) {
      const { symbol } = chain;
      const cost = chart(symbol, from, to);
      if (to - from === 1 && this.leaves.has(symbol) && problem.leafCost(symbol, from) === cost) {
        ways.push({ chain, parts: [] });
      }
      for (const { left, right } of problem.grammar.pairsByHead[symbol]) {
        this.steps += to - from;
        for (let middle = to - 1; middle > from; middle--) {
          const rightCost = chart(right, middle, to);
          if (rightCost > cost || chart(left, from, middle) + rightCost !== cost) continue;
          ways.push({ chain, parts: [this.node(left, from, middle), this.node(right, middle, to)] });
          this.steps += 20;
          if (this.steps > STEPS_FOR_COMPARING) return ways;
        }
      }
      for (const unit of problem.grammar.unitsByHead[symbol]) {
        if (seen.has(unit.body) || chart(unit.body, from, to) + unit.cost !== cost) continue;
        seen.add(unit.body);
        const harm = chain.harm + this.insertionHarm(unit.before, from) + this.insertionHarm(unit.after, to);
        chains.push({ symbol: unit.body, unit, above: chain, harm });
      }
    }
    return ways;
  }
}
