// Numbers every position of the dot in every production, so that moving the dot is adding one.

import { deriving, type PlainGrammar } from "../analysis.ts";
import { BitSets, Edges } from "./graph.ts";

/** What `next` holds where the dot is at the end. */
export const COMPLETE = -1;

export class Items {
  /** The symbol after the dot. */
  readonly next: Int32Array;
  readonly production: Int32Array;
  readonly dot: Int32Array;
  /** Whether all that follows the dot can be empty. */
  readonly restIsNullable: Uint8Array;
  /** For each symbol, the first item of each of its productions. */
  readonly initial: readonly number[][];
  readonly nullable: Uint8Array;
  private readonly first: BitSets;

  constructor(readonly grammar: PlainGrammar) {
    const { terminalCount, symbolCount, productions } = grammar;
    const count = productions.reduce((sum, { symbols }) => sum + symbols.length + 1, 0);
    this.next = new Int32Array(count).fill(COMPLETE);
    this.production = new Int32Array(count);
    this.dot = new Int32Array(count);
    this.restIsNullable = new Uint8Array(count);
    this.initial = Array.from({ length: symbolCount }, () => []);
    this.nullable = deriving(grammar);
    this.first = new BitSets(symbolCount - terminalCount, terminalCount);
    const beginsWith = new Edges();
    let item = 0;
    for (const [index, { rule, symbols }] of productions.entries()) {
      this.initial[rule].push(item);
      this.next.set(symbols, item);
      const lastSolid = symbols.findLastIndex((symbol) => !this.nullable[symbol]);
      for (let dot = 0; dot <= symbols.length; dot++, item++) {
        this.production[item] = index;
        this.dot[item] = dot;
        this.restIsNullable[item] = dot > lastSolid ? 1 : 0;
      }
      for (const symbol of symbols) {
        if (symbol < terminalCount) this.first.add(rule - terminalCount, symbol);
        else beginsWith.add(rule - terminalCount, symbol - terminalCount);
        if (!this.nullable[symbol]) break;
      }
    }
    this.first.closeOver(beginsWith.toGraph(symbolCount - terminalCount));
  }

  /** Whether the terminal can come first after the dot in a production. */
  canGoOnWith(production: number, dot: number, terminal: number): boolean {
    const { terminalCount, productions } = this.grammar;
    for (const symbol of productions[production].symbols.slice(dot)) {
      if (symbol < terminalCount ? symbol === terminal : this.first.has(symbol - terminalCount, terminal)) return true;
      if (!this.nullable[symbol]) break;
    }
    return false;
  }

  /** Adds to a set the terminals that can come first after the item's dot. */
  addFirst(sets: BitSets, set: number, item: number): void {
    const { terminalCount } = this.grammar;
    for (let at = item; this.next[at] !== COMPLETE; at++) {
      const symbol = this.next[at];
      if (symbol < terminalCount) sets.add(set, symbol);
      else sets.addAll(set, this.first, symbol - terminalCount);
      if (!this.nullable[symbol]) return;
    }
  }
}
