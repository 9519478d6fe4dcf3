// Turns a rule's productions into a ProseMirror content expression.
//
// Invariant: the expression accepts every sequence of children that the rule can have. It accepts no other, unless a
// hidden rule refers to itself, which no regular expression can follow: there, its parts may come in any order.

import type { Grammar } from "@regraft/core/language";
import { END, type Production } from "@regraft/core/language";

/** An expression longer than this gives way to the loose form, since ProseMirror's time to compile it grows fast. */
const LONGEST = 4000;

/** The types of the nodes that one symbol stands for, as a sequence. */
export class ContentWriter {
  readonly #written = new Map<number, string>();
  readonly #open = new Set<number>();

  constructor(
    private readonly grammar: Grammar,
    private readonly nameOfTerminal: (terminal: number) => string,
    private readonly nameOfNode: (production: Production) => string,
  ) {}

  /** The children of a node that any of these productions makes. */
  children(productions: readonly Production[]): string {
    const sequences = this.#simplestFirst(productions).map(({ symbols }) => symbols.map((one) => this.#symbol(one)));
    const exact = choice(sequences);
    return exact.length <= LONGEST ? exact : this.#loose(productions.flatMap(({ symbols }) => symbols));
  }

  /** ProseMirror fills a required place with the first type that fits, so that one must not lead back to itself. */
  #simplestFirst(productions: readonly Production[]): Production[] {
    const size = ({ symbols }: Production): number => symbols.reduce((sum, one) => sum + this.grammar.shortest(one), 0);
    return productions.toSorted((a, b) => size(a) - size(b));
  }

  #productions(symbol: number): Production[] {
    return this.grammar.productionsOf(symbol).map((index) => this.grammar.data.productions[index]);
  }

  #symbol(symbol: number): string {
    const rule = this.grammar.rule(symbol);
    if (!rule) return symbol === END ? "" : this.nameOfTerminal(symbol);
    if (this.#open.has(symbol)) return this.#loose([symbol]);
    let written = this.#written.get(symbol);
    if (written !== undefined) return written;
    this.#open.add(symbol);
    const productions = this.#productions(symbol);
    if (rule.list) {
      const item = this.#symbol(productions[0].symbols[0]);
      written = item && `(${item})+`;
    } else {
      written = choice(
        this.#simplestFirst(productions).map((production) =>
          production.type ? [this.nameOfNode(production)] : production.symbols.map((one) => this.#symbol(one)),
        ),
      );
    }
    this.#open.delete(symbol);
    if (written.length > LONGEST) written = this.#loose([symbol]);
    this.#written.set(symbol, written);
    return written;
  }

  #loose(symbols: readonly number[]): string {
    const names = new Set<string>();
    const reached = new Set(symbols);
    for (const symbol of reached) {
      if (symbol !== END && !this.grammar.rule(symbol)) names.add(this.nameOfTerminal(symbol));
      for (const production of this.#productions(symbol)) {
        if (production.type) names.add(this.nameOfNode(production));
        else for (const part of production.symbols) reached.add(part);
      }
    }
    return names.size > 0 ? `(${[...names].join(" | ")})*` : "";
  }
}

/** Alternatives, with what they share at their start or their end written once. */
function choice(alternatives: readonly (readonly string[])[]): string {
  const byFirst = new Map<string, string[][]>();
  let isOptional = false;
  for (const alternative of alternatives) {
    const [head, ...rest] = alternative.filter((part) => part !== "");
    if (head === undefined) isOptional = true;
    else byFirst.set(head, [...(byFirst.get(head) ?? []), rest]);
  }
  const byRest = new Map<string, string[]>();
  for (const [head, rests] of byFirst) {
    const rest = choice(rests);
    byRest.set(rest, [...(byRest.get(rest) ?? []), head]);
  }
  const anyOf = (parts: readonly string[]): string => (parts.length > 1 ? `(${parts.join(" | ")})` : (parts[0] ?? ""));
  const written = anyOf(Array.from(byRest, ([rest, heads]) => `${anyOf(heads)} ${rest}`.trim()));
  return isOptional && written ? `(${written})?` : written;
}
