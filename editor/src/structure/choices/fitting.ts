// What fits between two places in the text, by the parser's stacks before it and the tokens after it.
//
// Only a few tokens after it are read, so an answer is a candidate: each edit is still tried on the document.

import { contextAt } from "@regraft/completion/complete/context";
import type { Site } from "@regraft/completion/complete/site";
import { isKeyword, isLayout, literalOf } from "@regraft/completion/complete/structure";
import { countBefore, type Document, runnerOf, type Subtree } from "@regraft/core/document";
import { type Context, type Grammar, type Production, recognizerOf } from "@regraft/core/language";
import { type Form, inlineForms, isHolePart, named, ownForms, shapeOf, statementsOf, wholesOf } from "./forms.ts";

/** How many tokens must go on after a symbol, and after an insertion, which is dear to try where it does not fit. */
const [AFTER_SYMBOL, AFTER_INSERTION] = [3, 40];
/** Bounds of the search for insertions: symbols in one, and sequences tried. */
const LONGEST = 6;
const MOST_STEPS = 600;

/** Says whether an insertion may go on with a production of which `dot` symbols are read. */
export type Filter = (production: Production, dot: number, index: number) => boolean;

/** The place of the tokens `first..end`, which may be none. */
export class Gap {
  readonly site: Site;
  private readonly grammar: Grammar;
  private readonly context: Context;

  constructor(
    private readonly doc: Document,
    first: number,
    private readonly end: number,
  ) {
    const from = doc.tokens.from(first);
    this.grammar = doc.language;
    this.site = { from, to: from, typed: "", index: first, layout: [], next: first };
    this.context = contextAt(doc, this.site);
  }

  /** The symbols that can stand here alone. */
  symbols(): number[] {
    const { grammar, doc, end } = this;
    const { tables, data } = grammar;
    const nodes = recognizerOf(grammar).closure(this.context);
    const targets = nodes.flatMap(({ state }) => [...tables.gotosOf(state), ...tables.shiftsOf(state)]);
    const endsLine = doc.tokens.kind(end) === data.lexer.layout?.newline;
    return [...new Set(targets.map((target) => tables.symbolOf(target)))].filter((symbol) => {
      if (!grammar.rule(symbol) && (symbol === data.hole || literalOf(grammar, symbol) !== undefined)) return false;
      const after = this.shifted(nodes, symbol);
      if (this.goesOn(after, end)) return true;
      // A rule that ends its line takes the line break, and closes its blocks, by itself.
      let next = end;
      while (endsLine && isLayout(grammar, doc.tokens.kind(next))) if (this.goesOn(after, ++next)) return true;
      return false;
    });
  }

  /** The shortest forms that can be put here. `begins` limits their first symbol. */
  insertions(begins: Filter): Form[] {
    const { grammar } = this;
    // Only the first symbol may turn what precedes it into an operand.
    const continues: Filter = ({ type, symbols }, dot) =>
      dot > 1 ||
      type === undefined ||
      literalOf(grammar, symbols[0]) !== undefined ||
      !!grammar.rule(symbols[0])?.generated;
    const standsForValue = (symbol: number): boolean =>
      isLoneHole(inlineForms(grammar, symbol)) &&
      [...wholesOf(grammar, symbol)].some((whole) => !grammar.rule(whole) && literalOf(grammar, whole) === undefined);
    const isOpened = (symbol: number): boolean => {
      const rule = grammar.rule(symbol);
      if (!rule || rule.reads !== undefined || statementsOf(grammar).statements.has(symbol)) return false;
      const isHidden = grammar.productionsOf(symbol).every((index) => !grammar.data.productions[index].type);
      return !!rule.generated || (isHidden && !rule.display && !standsForValue(symbol));
    };
    return this.search((depth) => (depth === 0 ? begins : continues), isOpened, false);
  }

  /** The runs of keywords and marks that can stand here. */
  spellings(): Form[] {
    const { grammar } = this;
    const isOpened = (symbol: number): boolean =>
      !!grammar.rule(symbol) && grammar.rule(symbol)?.reads === undefined && !isLoneHole(inlineForms(grammar, symbol));
    const isUnderWay: Filter = ({ symbols }, dot) =>
      literalOf(grammar, symbols[dot - 1]) !== undefined || !!grammar.rule(symbols[dot - 1])?.generated;
    return this.search((depth) => (depth === 0 ? () => true : isUnderWay), isOpened, true);
  }

  /** Breadth first over sequences of symbols. A rule that `isOpened` is entered, and any other is taken whole. */
  private search(filterAt: (depth: number) => Filter, isOpened: (rule: number) => boolean, isLiteral: boolean): Form[] {
    const { grammar } = this;
    const found = new Map<string, Form>();
    const queue = [{ context: this.context, forms: [[]] as readonly Form[], symbols: [] as readonly number[] }];
    let steps = 0;
    for (const { context, forms, symbols } of queue) {
      const depth = symbols.length;
      const nodes = recognizerOf(grammar).closure(context);
      for (const [symbol, field] of this.nextSymbols(nodes, filterAt(depth), isOpened, depth === 0)) {
        // A rule that comes a second time only makes a list longer.
        if (symbols.includes(symbol) && grammar.rule(symbol)) continue;
        if (isLiteral && literalOf(grammar, symbol) === undefined) continue;
        if (++steps > MOST_STEPS) return [...found.values()];
        const after = this.shifted(nodes, symbol);
        const tails = this.formsFor(symbol, field, depth);
        if (after.length === 0 || tails.length === 0) continue;
        const longer = forms.flatMap((head) => tails.map((tail) => [...head, ...tail]));
        const fits = this.goesOn(after, this.end, isLiteral ? AFTER_SYMBOL : AFTER_INSERTION);
        const isKept = fits && (isLiteral || this.reachesEnd(after));
        for (const form of isKept ? longer : []) if (!found.has(keyOf(form))) found.set(keyOf(form), form);
        const goesOn = (isLiteral || !fits) && symbols.length + 1 < LONGEST;
        if (goesOn) queue.push({ context: after, forms: longer, symbols: [...symbols, symbol] });
      }
    }
    return [...found.values()].filter((form) => form.some((part) => part.symbol >= 0));
  }

  /** A clause is shown for what it is, even where it has many forms. */
  private formsFor(symbol: number, field: string | null, depth: number): readonly Form[] {
    const { grammar } = this;
    const forms = inlineForms(grammar, symbol);
    const own = depth === 0 && isLoneHole(forms) && !grammar.rule(symbol)?.display ? ownForms(grammar, symbol) : [];
    const productions = grammar.productionsOf(symbol);
    const isKind =
      statementsOf(grammar).statements.has(symbol) || productions.some((index) => grammar.isOperator(index));
    const spelled = isKind ? [] : own.map(({ form }) => form);
    const isClause = productions.every((index) => grammar.data.productions[index].symbols.length > 1);
    if (isClause && spelled.length > 0) return spelled;
    const introduced = spelled.length === 1 && isKeyword(grammar, spelled[0][0].symbol) ? spelled : [];
    return [...introduced, ...forms.map((form) => named(grammar, form, field))];
  }

  /** What the productions under way ask for next, each with its field. */
  private nextSymbols(
    nodes: Context,
    allows: Filter,
    isOpened: (rule: number) => boolean,
    isFirst: boolean,
  ): Map<number, string | null> {
    const { grammar } = this;
    const { tables, data } = grammar;
    const found = new Map<number, string | null>();
    const add = ({ symbols, fields }: Production, dot: number, outer: string | null): void => {
      for (let at = dot; at < symbols.length; at++) {
        if (!found.has(symbols[at])) found.set(symbols[at], fields?.[at] ?? outer);
        if (grammar.shortest(symbols[at]) > 0) break;
      }
    };
    for (const variant of isFirst ? this.variantsAhead() : []) add(variant, 0, null);
    if (nodes.some(({ state }) => state === 0)) found.set(grammar.start, null);
    for (const { state } of nodes) {
      const kernel = tables.kernelOf(state);
      for (let i = 0; i < kernel.length; i += 2) {
        const production = data.productions[kernel[i]];
        if (kernel[i] !== 0 && allows(production, kernel[i + 1], kernel[i])) add(production, kernel[i + 1], null);
      }
    }
    const opened = new Set<number>();
    for (const [symbol, field] of found) {
      // An empty block, like the whole text, has no node yet to be added to.
      if (!isOpened(symbol) && symbol !== grammar.start && !(grammar.rule(symbol) && grammar.shortest(symbol) === 0))
        continue;
      if (symbol !== grammar.start || this.site.index === 0) opened.add(symbol);
      for (const index of opened.has(symbol) ? grammar.productionsOf(symbol) : [])
        add(data.productions[index], 0, field);
    }
    for (const symbol of opened)
      if (symbol !== grammar.start || grammar.shortest(symbol) === 0 || this.doc.tokens.count > 0) found.delete(symbol);
    return found;
  }

  /** The other ways to begin the nodes that begin here, such as a `JOIN` with `LEFT`. */
  private variantsAhead(): Production[] {
    const { doc, grammar, site } = this;
    const { productions } = grammar.data;
    const found: Production[] = [];
    for (let node = doc.nodeAt(site.from).parent; node?.firstToken === site.index; node = node.parent) {
      const own = productions[(node.stored as Subtree).production];
      for (const index of own ? grammar.productionsOf(own.rule) : []) {
        const { alternative, symbols } = productions[index];
        const isOperand = symbols[0] === own.symbols[0] && isLoneHole(inlineForms(grammar, symbols[0]));
        if (alternative === own.alternative && symbols.length > 0 && !isOperand) found.push(productions[index]);
      }
    }
    return found;
  }

  private shifted(nodes: Context, symbol: number): Context {
    const { tables } = this.grammar;
    const ready = nodes.filter(({ state }) => {
      const action = tables.action(state, symbol);
      return (tables.isConflict(action) ? tables.choices(action)[0] : action) > 0;
    });
    return recognizerOf(this.grammar).shift(ready, symbol);
  }

  /** Whether the text goes on to its end or its next error. An unmatched closer, say, is rejected only far away. */
  private reachesEnd(start: Context): boolean {
    const { tokens, version } = this.doc;
    const error = version.refusals[countBefore(version.refusals, this.end)]?.token ?? tokens.count + 1;
    return runnerOf(this.grammar, tokens, version.root).run(start, this.end, error).stop === error;
  }

  private goesOn(start: Context, next: number, count = AFTER_SYMBOL): boolean {
    const { tokens, version } = this.doc;
    const error = version.refusals[countBefore(version.refusals, next)]?.token ?? Infinity;
    const last = Math.min(next + count - 1, tokens.count, error - 1);
    let context = start;
    for (let at = next; at <= last && context.length > 0; at++) {
      context = recognizerOf(this.grammar).advance(context, tokens.kind(at));
    }
    return context.length > 0;
  }
}

const keyOf = (form: Form): string => (form.length === 1 ? JSON.stringify(form) : shapeOf(form));
const isLoneHole = (forms: readonly Form[]): boolean =>
  forms.length === 1 && forms[0].length === 1 && isHolePart(forms[0][0]);
