// Which symbols a hole can stand for, and in which order they are tried.

import type { Grammar } from "../runtime/language/grammar.ts";
import { UNKNOWN } from "../runtime/language/language-data.ts";

export class HoleSymbols {
  /**
   * Rules that always end a line. Their hole is followed by the line break, so it is written like any other line.
   * The value says whether that is so already, because the rule can be a simpler hole and a line break.
   */
  readonly lines = new Map<number, boolean>();
  private readonly widths = new Map<number, number>();

  constructor(private readonly grammar: Grammar) {
    const { layout } = grammar.data.lexer;
    if (layout) this.findLines(layout.newline, layout.dedent);
  }

  /** Rules that the grammar's author wrote, and pattern tokens. */
  has(symbol: number): boolean {
    const { terminals, lexer } = this.grammar.data;
    const rule = this.grammar.rule(symbol);
    if (rule) return rule.generated ? rule.reads !== undefined : !this.isOptionalMark(symbol);
    const { newline, indent, dedent } = lexer.layout ?? {};
    return symbol > UNKNOWN && terminals[symbol].literal === undefined && ![newline, indent, dedent].includes(symbol);
  }

  /** Higher for a rule that can be more things. A rule that only holds a list gives way to the list's item. */
  width(symbol: number): number {
    let width = this.widths.get(symbol);
    if (width === undefined) {
      const { grammar } = this;
      const wholes = this.wholes(symbol);
      const holdsList = grammar.productionsOf(symbol).some((index) => {
        const [first, second = first, ...rest] = grammar.data.productions[index].symbols;
        return rest.length === 0 && wholes.has(first) && grammar.rule(second)?.list;
      });
      width = symbol === grammar.start ? -1 : holdsList ? 1 / wholes.size : wholes.size;
      this.widths.set(symbol, width);
    }
    return width;
  }

  /** A hidden rule such as an automatic semicolon. Were it a hole, `return ‹value›` would return nothing. */
  private isOptionalMark(symbol: number): boolean {
    const { grammar } = this;
    const { productions, terminals } = grammar.data;
    const isMark = (part: number): boolean =>
      grammar.rule(part)
        ? grammar.productionsOf(part).every((index) => productions[index].symbols.length === 0)
        : terminals[part].literal !== undefined;
    return (
      grammar.shortest(symbol) === 0 &&
      grammar
        .productionsOf(symbol)
        .every((index) => !productions[index].type && productions[index].symbols.every(isMark))
    );
  }

  /** `symbol`, and each symbol that can make up the whole of it. */
  private wholes(symbol: number): Set<number> {
    const found = new Set([symbol]);
    for (const outer of found) {
      for (const index of this.grammar.productionsOf(outer)) {
        const { symbols } = this.grammar.data.productions[index];
        if (symbols.length === 1) found.add(symbols[0]);
      }
    }
    return found;
  }

  private findLines(newline: number, dedent: number): void {
    const { grammar } = this;
    const { productions } = grammar.data;
    const ending = new Set([newline, dedent, ...productions.map(({ rule }) => rule)]);
    for (let size = 0; size !== ending.size; ) {
      size = ending.size;
      for (const { rule, symbols } of productions) {
        if (symbols.length > 0 && !ending.has(symbols[symbols.length - 1])) ending.delete(rule);
      }
    }
    const isHoleAndBreak = (index: number): boolean => {
      const { symbols } = productions[index];
      if (symbols.length !== 2 || symbols[1] !== newline) return false;
      return [...this.wholes(symbols[0])].some((part) => this.has(part) && !ending.has(part));
    };
    for (const symbol of ending) {
      if (!grammar.rule(symbol) || !this.has(symbol) || grammar.shortest(symbol) === 0) continue;
      const wholes = [...this.wholes(symbol)];
      this.lines.set(
        symbol,
        wholes.some((part) => grammar.productionsOf(part).some(isHoleAndBreak)),
      );
    }
  }
}
