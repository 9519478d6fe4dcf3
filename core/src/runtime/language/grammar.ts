// A language at run time: its data, its tables, and facts about its rules, each worked out on first use.

import type { Language } from "../../api.ts";
import type { Features } from "../features.ts";
import { Dfa } from "../lexer/dfa.ts";
import type { LanguageData, Rule } from "./language-data.ts";
import { type RowSource, rowsOf } from "./row-source.ts";
import { Tables } from "./tables.ts";
import { Yields } from "./yields.ts";

export class Grammar implements Language {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly terminalCount: number;
  readonly start: number;
  readonly tables: Tables;
  readonly #features: Features;
  readonly #rows: RowSource;
  #dfa: Dfa | undefined;
  #productions: number[][] | undefined;
  #yields: Yields | undefined;
  readonly #corners = new Map<number, readonly number[]>();
  readonly #operators: (boolean | undefined)[];
  readonly #derived: unknown[] = new Array(slots);

  constructor(
    readonly data: LanguageData,
    features: readonly Features[],
    readonly warnings: readonly string[] = Object.freeze([]),
    rows: RowSource = rowsOf(data),
  ) {
    this.#rows = rows;
    this.#features = Object.assign({}, ...features);
    this.name = data.name;
    this.extensions = Object.freeze([...data.extensions]);
    this.terminalCount = data.terminals.length;
    this.start = data.productions[0].symbols[0];
    this.tables = new Tables(data, rows);
    this.#operators = new Array(data.productions.length);
    Object.freeze(this);
  }

  /** The values of `perGrammar`. */
  get derived(): unknown[] {
    return this.#derived;
  }

  get features(): Features {
    return this.#features;
  }

  get dfa(): Dfa {
    this.#dfa ??= new Dfa(this.data, this.#rows.lexerTables(), this.#features);
    return this.#dfa;
  }

  /** Counted in tokens. A hole is in none. */
  get yields(): Yields {
    const { productions, hole = this.terminalCount } = this.data;
    this.#yields ??= new Yields(productions, this.tables.symbolCount, (symbol) => (symbol < hole ? 1 : Infinity));
    return this.#yields;
  }

  get hasSentences(): boolean {
    return this.productionsOf(this.start).length > 0;
  }

  /** Undefined for a terminal. */
  rule(symbol: number): Rule | undefined {
    return symbol < this.terminalCount ? undefined : this.data.rules[symbol - this.terminalCount];
  }

  symbolName(symbol: number): string {
    return (this.rule(symbol) ?? this.data.terminals[symbol]).name;
  }

  /** The name for people: without the mark of a hidden rule, and a list by its item. */
  plainName(symbol: number): string {
    const rule = this.rule(symbol);
    if (!rule) return this.symbolName(symbol);
    if (rule.reads !== undefined) return this.symbolName(rule.reads);
    const first = this.productionsOf(symbol)[0];
    if (rule.list && first !== undefined) return this.plainName(this.data.productions[first].symbols[0]);
    return rule.name.replace(/(^|[\s(])_+(?=\w)/g, "$1");
  }

  /** Those that the grammar's author wrote: a hole is read, but never derived. */
  productionsOf(symbol: number): readonly number[] {
    if (!this.#productions) {
      const productions: number[][] = Array.from({ length: this.tables.symbolCount }, () => []);
      for (const [index, { rule, symbols }] of this.data.productions.entries()) {
        if (symbols[0] !== (this.data.hole ?? -1)) productions[rule].push(index);
      }
      this.#productions = productions;
    }
    return this.#productions[symbol];
  }

  /** The fewest tokens that `symbol` can stand for; Infinity for a useless rule. */
  shortest(symbol: number): number {
    return this.yields.costs[symbol];
  }

  /** `symbol`, and every symbol that can stand first in it. */
  leftCorners(symbol: number): readonly number[] {
    let corners = this.#corners.get(symbol);
    if (corners) return corners;
    const found = new Set([symbol]);
    for (const corner of found) {
      for (const production of this.productionsOf(corner)) {
        for (const part of this.data.productions[production].symbols) {
          found.add(part);
          if (this.shortest(part) > 0) break;
        }
      }
    }
    corners = [...found];
    this.#corners.set(symbol, corners);
    return corners;
  }

  /** Whether the production can start with its own rule, as an infix or postfix operator does, and is no list. */
  isOperator(production: number): boolean {
    if (this.#operators[production] === undefined) {
      const { rule, symbols } = this.data.productions[production];
      this.#operators[production] =
        symbols.length > 1 && !this.rule(rule)?.list && this.leftCorners(symbols[0]).includes(rule);
    }
    return this.#operators[production];
  }
}

export function grammarOf(language: Language): Grammar {
  if (language instanceof Grammar) return language;
  throw new TypeError("expected a language from compileGrammar, compileAntlr or regraft/languages");
}

let slots = 0;

/** Wraps `make` so that it runs once for each grammar. */
export function perGrammar<T>(make: (grammar: Grammar) => T): (grammar: Grammar) => T {
  const slot = slots++;
  return (grammar) => {
    const { derived } = grammar;
    if (derived[slot] === undefined) derived[slot] = make(grammar);
    return derived[slot] as T;
  };
}
