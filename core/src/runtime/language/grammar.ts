// A language at run time: its data, its tables, and facts about its rules, each worked out on first use.

import type { Language } from "../../api.ts";
import { Dfa } from "../lexer/dfa.ts";
import { FORMAT, type LanguageData, type Rule } from "./language-data.ts";
import { Tables } from "./tables.ts";
import { Yields } from "./yields.ts";

export class Grammar implements Language {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly terminalCount: number;
  readonly start: number;
  readonly tables: Tables;
  #dfa: Dfa | undefined;
  #productions: number[][] | undefined;
  #yields: Yields | undefined;
  readonly #corners = new Map<number, readonly number[]>();

  constructor(
    readonly data: LanguageData,
    readonly warnings: readonly string[],
  ) {
    this.name = data.name;
    this.extensions = Object.freeze([...data.extensions]);
    this.terminalCount = data.terminals.length;
    this.start = data.productions[0].symbols[0];
    this.tables = new Tables(data);
    Object.freeze(this);
  }

  get dfa(): Dfa {
    this.#dfa ??= new Dfa(this.data);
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
    const { rule, symbols } = this.data.productions[production];
    return symbols.length > 1 && !this.rule(rule)?.list && this.leftCorners(symbols[0]).includes(rule);
  }
}

/** A language as plain, versioned data for `loadLanguage`. It survives JSON and `postMessage`. */
export function saveLanguage(language: Language): unknown {
  return JSON.parse(JSON.stringify(grammarOf(language).data));
}

/** Makes a language from the result of `saveLanguage`, or from the data in a module that `regraft compile` wrote. */
export function loadLanguage(stored: unknown): Language {
  const data = stored as Partial<LanguageData> | null | undefined;
  if (typeof data?.format === "number" && data.format > FORMAT) {
    throw new RangeError(
      `language ${data.name} was compiled to format ${data.format}, and this version of regraft reads up to format ${FORMAT}: upgrade regraft, or compile the grammar again`,
    );
  }
  if ((data?.format !== 1 && data?.format !== FORMAT) || !data.automaton || !data.lexer || !data.productions) {
    throw new TypeError(
      "loadLanguage needs the result of saveLanguage, or the data of a module written by `regraft compile`",
    );
  }
  return new Grammar(data as LanguageData, Object.freeze([]));
}

export function grammarOf(language: Language): Grammar {
  if (language instanceof Grammar) return language;
  throw new TypeError("expected a language from compileGrammar, compileAntlr or regraft/languages");
}

/** Wraps `make` so that it runs once for each grammar. */
export function perGrammar<T>(make: (grammar: Grammar) => T): (grammar: Grammar) => T {
  const made = new WeakMap<Grammar, T>();
  return (grammar) => {
    let value = made.get(grammar);
    if (value === undefined) {
      value = make(grammar);
      made.set(grammar, value);
    }
    return value;
  };
}
