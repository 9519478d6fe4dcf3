// The choices that put something in a node's place: fill a hole, replace a word, wrap a node, clear it.

import type { CompleteOptions, Completion } from "@regraft/completion/complete/api";
import { complete } from "@regraft/completion/complete/complete";
import { isLayout, isNameClass, literalOf } from "@regraft/completion/complete/structure";
import { Source } from "@regraft/completion/writing/source";
import type { Range } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { conventionsOf, type Grammar, holeText } from "@regraft/core/language";
import { unlessPastLimit } from "../../limits.ts";
import { marginAt, writtenBefore, writtenRange } from "../../syntax/tree.ts";
import { endOfComments, reindented } from "../lines.ts";
import { chainOperator, infixOf, inWords, isConnective, isHole, layersOf } from "../nodes.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { type Group, grouped, inserting, type Settled, settle } from "./draft.ts";
import { Gap } from "./fitting.ts";
import {
  groupingsOf,
  isHolePart,
  isLiteral,
  labelOf,
  type OwnForm,
  ownForms,
  type Part,
  shapeOf,
  statementsOf,
  typesOf,
  wholesOf,
} from "./forms.ts";
import { byChance, textOf, Writer } from "./writer.ts";

/** The place that a node or a hole takes, and the symbols that can stand in it. */
export class Slot {
  readonly range: Range;
  private readonly grammar: Grammar;
  private readonly layers: readonly NodeView[];
  /** The token after the last one that is written. */
  private readonly end: number;
  private readonly gap: Gap;
  private madeWriter: Writer | undefined;
  private readonly margin: string;
  /** Widest first. */
  private readonly symbols: readonly number[];

  /** `node` is the innermost of the nodes that have its text. */
  constructor(
    private readonly doc: Document,
    private readonly node: NodeView,
  ) {
    const grammar = doc.language;
    this.grammar = grammar;
    this.range = writtenRange(doc, node);
    this.layers = layersOf(doc, node);
    let first = node.firstToken;
    while (isLayout(grammar, doc.tokens.kind(first))) first++;
    this.end = writtenBefore(doc, node.endToken) + 1;
    this.gap = new Gap(doc, first, this.end);
    this.margin = marginAt(doc, this.range.from);
    // A hole can often be read in unrelated ways, such as an alias or a clause. Its label says which is meant.
    const all = this.gap.symbols();
    const label = isHole(doc, node) ? node.text.slice(1, -1) : null;
    const meant = all.filter((symbol) => (label === null ? this.accepts(symbol) : labelOf(grammar, symbol) === label));
    const isRelated = (symbol: number): boolean => meant.some((one) => wholesOf(grammar, symbol).has(one));
    const related = meant.length > 0 ? all.filter(isRelated) : all;
    this.symbols = related.sort((a, b) => wholesOf(grammar, b).size - wholesOf(grammar, a).size);
  }

  /** The name of the widest written rule or token that can stand here. */
  get widest(): string | undefined {
    const symbol = this.symbols.find((one) => !this.grammar.rule(one)?.generated);
    return symbol === undefined ? undefined : this.grammar.symbolName(symbol);
  }

  private get writer(): Writer {
    this.madeWriter ??= new Writer(this.doc, this.range.from);
    return this.madeWriter;
  }

  /** For a hole: names, values and every form. For a name or a constant: the other names and constants. */
  fills(kind: "fill" | "replace", options: CompleteOptions): Choice[] {
    const { doc, range, writer } = this;
    const put = (label: string, insert: string, is: Group["is"], isEnclosed = false): Choice[] =>
      choiceOf(kind, label, settle(doc, grouped(range, { is, isEnclosed, isFocus: true }, [{ ...range, insert }])));
    const isName = kind === "fill" || this.isName;
    const [names, builtins] = isName ? this.names(kind, options) : [[], []];
    const isWanted = ({ form }: OwnForm): boolean => kind === "fill" || (form.length === 1 && isLiteral(form[0]));
    const forms = distinct(this.forms().filter(isWanted));
    const classes = this.valueClasses().filter((terminal) => this.grammar.symbolName(terminal) !== this.node.type);
    const values = classes.map((terminal) => {
      const { sample = "", display, name } = this.grammar.data.terminals[terminal];
      return put(display ?? inWords(name), sample, "bare").map((choice) => inside(choice, sample));
    });
    const written = forms.map(({ form, isNode, isEnclosed }) => {
      const words = writer.words(form, this.margin);
      return put(writer.label(words), textOf(words), isNode ? "node" : "run", isEnclosed);
    });
    const chances = writer.chances(
      [...classes.map((symbol) => [{ symbol }]), ...forms.map(({ form }) => form)],
      this.gap.site,
    );
    return [...names, ...byChance([...values, ...written], chances).flat(), ...builtins];
  }

  /** Each form that has a hole for this node, with the node in it. */
  wraps(): Choice[] {
    const { doc, range, writer } = this;
    const chain = chainOperator(doc, this.layers[this.layers.length - 1]);
    const own = infixOf(doc, this.node);
    const candidates = this.forms().flatMap(({ form, isNode, isEnclosed }) => {
      const written = form.filter(({ symbol }) => symbol >= 0);
      const places = [...written.keys()].filter((at) => isHolePart(written[at]) && this.fits(written[at].symbol));
      // The operands of an operator are alike, so the node is offered as the first.
      const isInfix = places[0] === 0 && isHolePart(written[written.length - 1]);
      return (isInfix ? [0] : places).map((at) => ({
        form,
        isNode,
        isEnclosed,
        at,
        holdsIt: this.accepts(written[at].symbol),
      }));
    });
    const wraps = distinct(
      candidates.sort((a, b) => Number(b.holdsIt) - Number(a.holdsIt)),
      ({ form, at }) => `${shapeOf(form)}/${at}`,
    );
    // An operator is as likely as it is after this node.
    const after = { ...this.gap.site, from: range.to, to: range.to, index: this.end, next: this.end };
    const [infix, other] = [wraps.filter(({ at }) => at === 0), wraps.filter(({ at }) => at > 0)];
    const chances = [
      ...writer.chances(
        infix.map(({ form }) => form.slice(1)),
        after,
      ),
      ...writer.chances(
        other.map(({ form }) => form),
        this.gap.site,
      ),
    ];
    return byChance([...infix, ...other], chances).flatMap(({ form, isNode, isEnclosed, at, holdsIt }) => {
      const words = writer.words(form, this.margin);
      const operator =
        at === 0 && words.length === 3 && isConnective(doc, words[1].text) ? words[1].text.toLowerCase() : null;
      // `a AND b AND c` is one list, so a further AND needs no parentheses.
      const joinsChain = [chain, own].some((link) => link?.text.toLowerCase() === operator);
      const isBlock = /[\r\n]/.test(words[at].gap);
      const end = (isBlock ? endOfComments(doc, range.to) : null) ?? range.to;
      const body = grouped(
        range,
        { is: isBlock ? "run" : joinsChain ? "text" : "node", isEnclosed: !holdsIt },
        reindented(doc, range, words[at].margin),
      );
      const steps = [
        inserting(range.from, textOf(words.slice(0, at)) + words[at].gap),
        ...body,
        inserting(end, textOf(words.slice(at + 1))),
      ];
      const is = joinsChain || (isBlock && at === words.length - 1) ? "text" : isNode ? "node" : "run";
      const whole = grouped({ from: range.from, to: end }, { is, isEnclosed, isFocus: true }, steps);
      return choiceOf("wrap", writer.label(words.with(at, { ...words[at], text: "…" })), settle(doc, whole));
    });
  }

  clearing(): Choice[] {
    const { doc, grammar, range } = this;
    const insert = holeText(this.label);
    const settled = settle(doc, grouped(range, { is: "bare", isFocus: true }, [{ ...range, insert }]));
    return grammar.data.hole === undefined ? [] : choiceOf("clear", "Clear", settled);
  }

  /** What a hole in this place is called. */
  get label(): string {
    const { grammar, layers } = this;
    const { blocks, statements } = statementsOf(grammar);
    const isNamed = (symbol: number): boolean =>
      !grammar.rule(symbol)?.generated && !blocks.has(symbol) && symbol !== grammar.start && this.accepts(symbol);
    const named = this.symbols.filter(isNamed);
    const symbol =
      named.find((one) => statements.has(one)) ?? named.find((one) => grammar.rule(one)?.display) ?? named[0];
    const field = layers[layers.length - 1].fieldName;
    return symbol === undefined ? (field ?? "statement") : labelOf(grammar, symbol, field);
  }

  private accepts(symbol: number): boolean {
    const types = typesOf(this.grammar, symbol);
    const rules = this.layers.filter(({ kind }) => kind === "rule");
    return (rules.length > 0 ? rules : this.layers).some(({ type }) => types.has(type));
  }

  /** Whether the node can stand for `symbol`, if need be in parentheses. */
  fits(symbol: number): boolean {
    return this.accepts(symbol) || this.groupedIn(wholesOf(this.grammar, symbol)).some((inner) => this.accepts(inner));
  }

  /** The symbols that can stand in parentheses where one of `wholes` can stand. */
  private groupedIn(wholes: ReadonlySet<number>): number[] {
    const { productions } = this.grammar.data;
    return [...groupingsOf(this.grammar)].flatMap(([index, inner]) =>
      wholes.has(productions[index].rule) ? inner : [],
    );
  }

  private get wholes(): Set<number> {
    return new Set(this.symbols.flatMap((symbol) => [...wholesOf(this.grammar, symbol)]));
  }

  /** Those that fit only in parentheses say so. */
  private forms(): (OwnForm & { readonly isEnclosed: boolean })[] {
    const { grammar, wholes } = this;
    const inner = this.groupedIn(wholes).flatMap((symbol) => [...wholesOf(grammar, symbol)]);
    const { terminators } = conventionsOf(grammar);
    const isTelling = (part: Part): boolean =>
      isLiteral(part) && !terminators.includes(literalOf(grammar, part.symbol) ?? "");
    return [...new Set([...wholes, ...inner])].flatMap((symbol) => {
      // Several holes are a form only as the parts of one node, and not as two statements.
      const isSequence =
        symbol === grammar.start || grammar.rule(symbol)?.generated || statementsOf(grammar).blocks.has(symbol);
      return ownForms(grammar, symbol)
        .filter(({ form }) => form.some(isTelling) || (!isSequence && form.length > 1 && form.every(isHolePart)))
        .map((own) => ({ ...own, isEnclosed: !wholes.has(symbol) }));
    });
  }

  /** The pattern tokens that are no names. A name has no sample worth offering. */
  private valueClasses(): number[] {
    const { grammar } = this;
    const isValue = (symbol: number): boolean =>
      !grammar.rule(symbol) && literalOf(grammar, symbol) === undefined && !!grammar.data.terminals[symbol].sample;
    return [...this.wholes].filter((symbol) => isValue(symbol) && !isNameClass(grammar, symbol));
  }

  /** Whether the node is a name, or a string in the role of one. */
  private get isName(): boolean {
    const { stored } = this.node;
    return (
      typeof stored !== "number" ||
      isNameClass(this.grammar, this.grammar.tables.plain[stored]) ||
      this.layers.length > 1
    );
  }

  /** What completion offers in the node's place: the application's and the document's names, and the built-in ones. */
  private names(kind: "fill" | "replace", options: CompleteOptions): [Choice[], Choice[]] {
    const { doc, range } = this;
    const found = unlessPastLimit(() => complete(doc, range.from, options));
    const items = found && found.from === found.to ? found.items : [];
    const present = doc.slice(range.from, range.to);
    // Names that are lexed alike, and that begin and end alike, fit alike. So only the first of them is tried.
    const source = new Source(this.grammar, doc.version.rope);
    const tried = new Map<string, { readonly name: string; readonly settled: Settled | null }>();
    const choose = ({ label, insert }: Completion): Choice[] => {
      const name = insert.trim();
      if (name === present) return [];
      const [token, ...more] = source.lex(name);
      const ends = (name[0] + name.slice(-1)).replace(/[\p{L}_]/gu, "a");
      const key = more.length === 0 && !name.includes("‹") ? `${token?.kind} ${ends}` : name;
      const first = tried.get(key);
      if (!first) {
        const settled = settle(doc, grouped(range, { is: "bare", isFocus: true }, [{ ...range, insert: name }]));
        tried.set(key, { name, settled });
        return choiceOf(kind, label, settled);
      }
      const like = first.settled;
      if (!like) return [];
      const [edit] = like.edits;
      const edits = Object.freeze([Object.freeze({ ...edit, insert: edit.insert.replace(first.name, () => name) })]);
      return choiceOf(kind, label, {
        edits,
        selection: { from: like.selection.from, to: like.selection.from + name.length },
      });
    };
    const ofKind = (wanted: string): Choice[] =>
      items
        .filter((item) => item.kind === wanted)
        .flatMap((item) => choose(item).map((choice) => Object.freeze({ ...choice, detail: item.detail ?? wanted })));
    return [ofKind("name"), ofKind("builtin")];
  }
}

/** With the cursor between the quotes of an empty string. */
function inside(choice: Choice, sample: string): Choice {
  if (!/(["'`])\1$/.test(sample)) return choice;
  const at = choice.selection.to - 1;
  return Object.freeze({ ...choice, selection: Object.freeze({ from: at, to: at }) });
}

function distinct<T extends OwnForm>(items: readonly T[], keyOf = (item: T): string => shapeOf(item.form)): T[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}
