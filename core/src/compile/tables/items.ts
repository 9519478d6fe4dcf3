// Numbers every position of the dot in every production, so that moving the dot is adding one.

import { deriving, type PlainGrammar } from "../analysis.ts";
import { BitSets, Edges, type Filter } from "./graph.ts";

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
  /** For each symbol, the terminals that can come first in it, with their variants. */
  private readonly first: BitSets;
  /** For a symbol that `notBefore` keeps from being empty before some terminals, the set of those. */
  private readonly guards = new Map<number, Int32Array>();
  /** By production. */
  private readonly restrictions: readonly (Int32Array | undefined)[];

  constructor(readonly grammar: PlainGrammar) {
    const { terminalCount, symbolCount, productions, plain } = grammar;
    const count = productions.reduce((sum, { symbols }) => sum + symbols.length + 1, 0);
    this.next = new Int32Array(count).fill(COMPLETE);
    this.production = new Int32Array(count);
    this.dot = new Int32Array(count);
    this.restIsNullable = new Uint8Array(count);
    this.initial = Array.from({ length: symbolCount }, () => []);
    this.nullable = deriving(grammar);
    this.first = new BitSets(symbolCount, terminalCount);
    for (let terminal = 0; terminal < terminalCount; terminal++)
      this.first.add(plain?.[terminal] ?? terminal, terminal);
    this.restrictions = productions.map(({ notBefore }) => {
      if (!notBefore) return undefined;
      const set = new Int32Array(this.first.width);
      for (const terminal of notBefore) set[terminal >>> 5] |= 1 << terminal;
      return set;
    });
    this.findGuards();
    const beginsWith = new Edges();
    const filters: Filter[] = [];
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
      let except: Int32Array | undefined;
      for (const symbol of symbols) {
        if (except) filters.push({ from: rule, to: symbol, except });
        else beginsWith.add(rule, symbol);
        if (!this.nullable[symbol]) break;
        except = union(except, this.guards.get(symbol));
      }
    }
    this.first.closeOver(beginsWith.toGraph(symbolCount), filters);
  }

  /** For an item whose rest can be empty, the terminals before which its production cannot end here, if there are any. */
  barredAtEnd(item: number): Int32Array | undefined {
    const production = this.production[item];
    // Precedence has to see the operators that follow such an operand as what they are.
    let barred = this.grammar.productions[production].nonassociative ? undefined : this.restrictions[production];
    for (let at = item; this.next[at] !== COMPLETE; at++) barred = union(barred, this.guards.get(this.next[at]));
    return barred;
  }

  /** Whether the terminal can come first after the dot in a production. */
  canGoOnWith(production: number, dot: number, terminal: number): boolean {
    for (const symbol of this.grammar.productions[production].symbols.slice(dot)) {
      if (this.first.has(symbol, terminal)) return true;
      if (!this.nullable[symbol]) break;
    }
    return false;
  }

  /** Adds to a set the terminals that can come first after the item's dot. */
  addFirst(sets: BitSets, set: number, item: number): void {
    let except: Int32Array | undefined;
    for (let at = item; this.next[at] !== COMPLETE; at++) {
      const symbol = this.next[at];
      if (except) sets.addBut(set, this.first, symbol, except);
      else sets.addAll(set, this.first, symbol);
      if (!this.nullable[symbol]) return;
      except = union(except, this.guards.get(symbol));
    }
  }

  /** Starts from barring everything, and lets each way of being empty take away what it allows. */
  private findGuards(): void {
    const { grammar, nullable, guards } = this;
    const free = deriving({ ...grammar, productions: grammar.productions.filter(({ notBefore }) => !notBefore) });
    const ways = [...grammar.productions.entries()].filter(
      ([, { rule, symbols }]) => !free[rule] && symbols.every((symbol) => nullable[symbol]),
    );
    for (const [, { rule }] of ways) guards.set(rule, new Int32Array(this.first.width).fill(-1));
    for (let changed = true; changed; ) {
      changed = false;
      for (const [index, { rule, symbols }] of ways) {
        const barred = symbols.reduce((all, symbol) => union(all, guards.get(symbol)), this.restrictions[index]);
        const old = guards.get(rule) as Int32Array;
        const narrowed = old.map((word, i) => word & (barred?.[i] ?? 0));
        changed ||= narrowed.some((word, i) => word !== old[i]);
        guards.set(rule, narrowed);
      }
    }
  }
}

function union(a: Int32Array | undefined, b: Int32Array | undefined): Int32Array | undefined {
  return a && b ? a.map((word, i) => word | b[i]) : (a ?? b);
}
