// Turns rules with groups, options and loops into plain productions for the same language.
//
// Options and choices are multiplied out, the greedy variant first. Where that would give too many productions, the
// rest of the sequence becomes a hidden rule. Neither step adds an empty rule, which would make the parser decide
// early. Equal groups and lists share one rule, for the same reason.

import { GrammarError, LimitError, type Place } from "../errors.ts";
import { END, GLUED, NEWLINE, type Production, type Rule } from "../runtime/language/language-data.ts";
import { spell } from "./expressions.ts";
import { warning } from "./messages.ts";
import type { Expression, GrammarModel, Mention, RuleModel } from "./model.ts";
import type { Draft, Vocabulary } from "./vocabulary.ts";

const MAX_VARIANTS = 16;
/** A stored node has room for 1023 children, and the GLR path recurses along a production. */
const MAX_LENGTH = 200;
const MAX_ITEMS = 2_000_000;
const MAX_GENERATED_NAME = 60;

/** The plain grammar. Rule 0 is the added start, and rule `i + 1` is the model's rule `i`. */
export interface Lowered {
  readonly rules: Draft<Rule>[];
  readonly productions: Production[];
  /** For each rule, the written rule that it is or was first needed by. */
  readonly origins: Pick<RuleModel, "name" | "copyOf" | "place">[];
  /** Where the `!` of a production is written. */
  readonly restrictions: Map<Production, Place>;
}

interface Slot {
  readonly symbol: number;
  readonly field: string | null;
}

interface Restriction {
  readonly forbidden: readonly number[];
  /** Absent for the end of the text. */
  readonly place?: Place;
}

type Variant = readonly (Slot | Restriction)[];
type Variants = readonly Variant[];
type Traits = Omit<Production, "rule" | "symbols" | "fields" | "notBefore">;

const only = (symbol: number, field: string | null = null): Variants => [[{ symbol, field }]];
const isSlot = (part: Slot | Restriction): part is Slot => "symbol" in part;
const filled = (variants: Variants): Variants => variants.filter((variant) => variant.length > 0);
const optional = (variants: Variants, lazy = false): Variants =>
  lazy ? [[], ...filled(variants)] : [...filled(variants), []];
const keyOf = (variant: Variant): string =>
  variant.map((part) => (isSlot(part) ? `${part.symbol}:${part.field ?? ""}` : `!${part.forbidden}`)).join(" ");

/** Every way to take one variant of each part, in order. */
function multiply(parts: readonly Variants[]): Variants {
  let products: Variant[number][][] = [[]];
  for (const part of parts) {
    if (part.length !== 1) products = products.flatMap((head) => part.map((tail) => [...head, ...tail]));
    else for (const product of products) for (const slot of part[0]) product.push(slot);
  }
  return products;
}

class Lowering {
  readonly result: Lowered = { rules: [], productions: [], origins: [], restrictions: new Map() };
  private readonly terminalCount: number;
  private readonly shared = new Map<string, number>();
  private readonly seen = new Set<string>();
  private readonly softKeywords = new Map<number, Set<number>>();
  private readonly allButEnd: readonly number[];
  private origin: Lowered["origins"][number];
  private items = 0;

  constructor(
    private readonly model: GrammarModel,
    private readonly vocabulary: Vocabulary,
    private readonly lexable: ReadonlySet<number>,
  ) {
    this.terminalCount = vocabulary.terminals.length;
    this.allButEnd = vocabulary.terminals.flatMap(({ skipped }, terminal) =>
      terminal === END || skipped ? [] : terminal,
    );
    this.origin = model.rules[0];
    for (const { token, keywords } of model.soft ?? []) this.declareSoft(token, keywords);
  }

  run(): Lowered {
    const { rules } = this.model;
    const start = this.addRule({ name: `${rules[0].name}'`, generated: true });
    this.addProduction(start, multiply([only(start + 1), only(END)])[0], { alternative: 0 });
    for (const rule of rules) {
      this.origin = rule;
      this.addRule({ name: rule.copyOf ?? rule.name, ...(rule.display && { display: rule.display }) });
    }
    for (const [index, rule] of rules.entries()) {
      this.origin = rule;
      for (const [alternative, written] of rule.alternatives.entries()) {
        const { body, type, precedence, rightAssociative, nonassociative, greedy } = written;
        const shown = type ?? (rule.hidden && index > 0 ? undefined : (rule.copyOf ?? rule.name));
        const traits: Traits = {
          alternative,
          ...(shown !== undefined && { type: shown }),
          ...(precedence !== undefined && { precedence }),
          ...(rightAssociative && { rightAssociative }),
          ...(nonassociative && { nonassociative }),
          ...(greedy && { greedy }),
        };
        const variants = precedence === undefined ? this.expand(body, null) : this.operator(body);
        for (const variant of variants) this.addProduction(start + 1 + index, variant, traits);
      }
    }
    this.dropImpliedEnds(start + 1);
    return this.result;
  }

  private declareSoft(token: Mention, keywords: readonly Mention[]): void {
    const terminal = this.vocabulary.terminal(token, "soft");
    const known = this.softKeywords.get(terminal) ?? new Set();
    this.softKeywords.set(terminal, known);
    for (const keyword of keywords) {
      const found = this.vocabulary.terminal(keyword, "soft");
      if (found === terminal || this.vocabulary.terminals[found].literal === undefined) {
        throw new GrammarError(`${spell(keyword)} cannot be a soft keyword of ${spell(token)}`, keyword.place);
      }
      known.add(found);
    }
  }

  /** `field` names every part that has no field of its own. */
  private expand(expression: Expression, field: string | null): Variants {
    switch (expression.kind) {
      case "literal":
      case "reference": {
        const index = this.vocabulary.ruleIndex(expression);
        return only(index === undefined ? this.token(expression, []) : this.terminalCount + 1 + index, field);
      }
      case "without":
        return only(this.token(expression.token, expression.keywords), field);
      case "field":
        return this.expand(expression.body, expression.name);
      case "choice":
        return expression.parts.flatMap((part) => this.expand(part, field));
      case "sequence":
        return this.sequence(expression.parts.map((part) => this.expand(part, field)));
      case "optional":
        return optional(this.expand(expression.body, field), expression.lazy);
      case "plus":
        return this.list(this.expand(expression.body, field), expression.lazy);
      case "star":
        return optional(this.list(this.expand(expression.body, field), expression.lazy), expression.lazy);
      case "separated": {
        const item = this.expand(expression.body, field);
        const rest = this.list(this.sequence([this.expand(expression.separator, null), item]));
        return this.sequence([item, optional(rest)]);
      }
      case "anyToken": {
        const except = new Set(expression.except.map((part) => this.excluded(part, expression.place)));
        const tokens = [...this.lexable].filter((terminal) => terminal !== END && !except.has(terminal));
        this.count(tokens.length);
        return this.group(tokens.flatMap((terminal) => only(terminal, field)));
      }
      case "notBefore":
        return [[{ forbidden: this.forbidden(expression), place: expression.place }]];
      case "end":
        this.count(this.allButEnd.length);
        return [[{ forbidden: this.allButEnd }]];
    }
  }

  /** The last operand must not end up in a hidden group, where precedence would not see it. */
  private operator(body: Expression): Variants {
    const parts = (body.kind === "sequence" ? body.parts : [body]).map((part) => this.expand(part, null));
    if (parts.at(-1)?.length !== 1) return this.sequence(parts);
    return multiply([this.sequence(parts.slice(0, -1)), ...parts.slice(-1)]);
  }

  private forbidden({ tokens, signs = [], inverted = false }: Extract<Expression, { kind: "notBefore" }>): number[] {
    const named = new Set(tokens.map((token) => this.terminal(token)));
    if (signs.includes("end")) named.add(END);
    const gaps: number[] = signs.flatMap((sign) => (sign === "end" ? [] : sign === "newline" ? NEWLINE : GLUED));
    const forbidden = this.vocabulary.terminals.flatMap(({ plain, gap = -1, skipped }, terminal) =>
      !skipped && (named.has(plain ?? terminal) || gaps.includes(gap)) !== inverted ? terminal : [],
    );
    this.count(forbidden.length);
    return forbidden;
  }

  private terminal(mention: Mention): number {
    return this.vocabulary.terminal(mention, `rule ${this.origin.copyOf ?? this.origin.name}`);
  }

  private excluded(part: Expression, place: Place): number {
    if (part.kind === "end") return END;
    if (part.kind === "literal" || part.kind === "reference") return this.terminal(part);
    throw new GrammarError(`rule ${this.origin.name} leaves out something that is not a single token`, place);
  }

  /** The symbol for a token and those of its soft keywords that are not left out. */
  private token(mention: Mention, without: readonly Mention[] | "all"): number {
    const terminal = this.terminal(mention);
    if (without === "all") return terminal;
    const all = this.softKeywords.get(terminal) ?? new Set<number>();
    const keywords = new Set(all);
    for (const keyword of without) {
      if (!all.has(this.terminal(keyword))) {
        throw new GrammarError(`${spell(keyword)} is not a soft keyword of ${spell(mention)}`, keyword.place);
      }
      keywords.delete(this.terminal(keyword));
    }
    if (keywords.size === 0) return terminal;
    const { name, display } = this.vocabulary.terminals[terminal];
    const rule = { name, reads: terminal, ...(display && { display }) };
    return this.generate(`soft ${terminal} ${[...keywords]}`, rule, (symbol) => {
      this.addProduction(symbol, only(terminal)[0], { alternative: 0 });
      for (const keyword of keywords) {
        this.addProduction(symbol, only(keyword)[0], { alternative: 1, type: name, leaf: true });
      }
    });
  }

  private sequence(parts: readonly Variants[]): Variants {
    // The parts after the current one, last first, and the number of their combinations.
    let tail: Variants[] = [];
    let count = 1;
    for (let part of parts.toReversed()) {
      while (part.length * count > MAX_VARIANTS) {
        if (part.length > count) part = this.group(part);
        else {
          tail = [this.group(multiply(tail.reverse()))];
          count = tail[0].length;
        }
      }
      tail.push(part);
      count *= part.length;
    }
    return multiply(tail.reverse());
  }

  /** The same texts as one symbol, which is optional if a variant is empty. */
  private group(variants: Variants): Variants {
    const bodies = filled(variants);
    if (bodies.length === 0 && variants.length > 0) return [[]];
    const { symbol, field } = this.slotFor(bodies);
    if (bodies.length === variants.length) return only(symbol, field);
    return optional(only(symbol, field), variants[0].length === 0);
  }

  private slotFor(variants: Variants): Slot {
    const slots = variants.flat().filter(isSlot);
    if (variants.length === 1 && variants[0].length === 1 && slots.length === 1) return slots[0];
    // A field that all parts have moves to the group, so that groups which differ only in it are one rule.
    const field = slots.every((slot) => slot.field === slots[0].field) ? (slots[0]?.field ?? null) : null;
    const bodies = variants.map((variant) =>
      variant.map((part) => (field && isSlot(part) ? { ...part, field: null } : part)),
    );
    const symbol = this.generate(`group ${bodies.map(keyOf).join("|")}`, { name: this.nameOf(bodies) }, (group) => {
      for (const body of bodies) this.addProduction(group, body, { alternative: 0 });
    });
    return { symbol, field };
  }

  private list(items: Variants, lazy = false): Variants {
    return this.group(items).map((variant) =>
      variant.filter(isSlot).map(({ symbol: item, field }) => {
        if (this.result.rules[item - this.terminalCount]?.list) return { symbol: item, field };
        const rule = { name: `${this.symbolName(item)}+`, list: true, ...(lazy && { lazy }) };
        const symbol = this.generate(`list ${item} ${lazy}`, rule, (list) => {
          this.addProduction(list, only(item)[0], { alternative: 0 });
          this.addProduction(list, multiply([only(list), only(item)])[0], { alternative: 0 });
        });
        return { symbol, field };
      }),
    );
  }

  private symbolName(symbol: number): string {
    if (symbol >= this.terminalCount) return this.result.rules[symbol - this.terminalCount].name;
    const { name, literal } = this.vocabulary.terminals[symbol];
    return literal === name ? JSON.stringify(name) : name;
  }

  private nameOf(variants: Variants): string {
    const spelled = variants.map((variant) =>
      variant.map((part) => (isSlot(part) ? this.symbolName(part.symbol) : "!")),
    );
    const name = spelled.map((names) => names.join(" ")).join(" | ");
    return `(${name.length > MAX_GENERATED_NAME ? `${name.slice(0, MAX_GENERATED_NAME)}…` : name})`;
  }

  private generate(key: string, rule: Rule, define: (symbol: number) => void): number {
    let symbol = this.shared.get(key);
    if (symbol === undefined) {
      symbol = this.addRule({ ...rule, generated: true });
      this.shared.set(key, symbol);
      define(symbol);
    }
    return symbol;
  }

  private addRule(rule: Rule): number {
    this.result.origins.push(this.origin);
    return this.terminalCount + this.result.rules.push(rule) - 1;
  }

  private addProduction(rule: number, variant: Variant, traits: Traits): void {
    const length = variant.findLastIndex(isSlot) + 1;
    // A restriction is checked when a production is reduced, so one in the middle needs a production of its own.
    const slots = this.shortened(
      variant.slice(0, length).map((part) => (isSlot(part) ? part : this.slotFor([[part]]))),
    );
    const restrictions = variant.slice(length).flatMap((part) => (isSlot(part) ? [] : part));
    const notBefore = [...new Set(restrictions.flatMap(({ forbidden }) => forbidden))].sort((a, b) => a - b);
    const symbols = slots.map(({ symbol }) => symbol);
    const key = `${rule}=${symbols}!${notBefore}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);

    this.count(symbols.length + 1);
    const production: Production = {
      rule,
      symbols,
      ...traits,
      ...(slots.some(({ field }) => field) && { fields: slots.map(({ field }) => field) }),
      ...(notBefore.length > 0 && { notBefore }),
    };
    this.result.productions.push(production);
    const place = restrictions.find((restriction) => restriction.place)?.place;
    if (place) this.result.restrictions.set(production, place);
  }

  /** Gathers the middle of a long row in hidden groups. Its ends stay, since they make it an operator. */
  private shortened(slots: readonly Slot[]): readonly Slot[] {
    if (slots.length <= MAX_LENGTH) return slots;
    const middle = slots.slice(1, -1);
    const groups = Array.from({ length: Math.ceil(middle.length / MAX_LENGTH) }, (_, index) =>
      this.slotFor([middle.slice(index * MAX_LENGTH, (index + 1) * MAX_LENGTH)]),
    );
    return this.shortened([slots[0], ...groups, ...slots.slice(-1)]);
  }

  private count(items: number): void {
    this.items += items;
    if (this.items <= MAX_ITEMS) return;
    const reason = `with rule ${this.origin.name} the grammar passes the limit of ${MAX_ITEMS} symbols`;
    throw new LimitError(warning(reason, this.origin.place));
  }

  /** Only the end of the text can follow a start rule that no other rule uses, so it need not ask for that. */
  private dropImpliedEnds(start: number): void {
    const { productions, restrictions } = this.result;
    if (productions.some(({ rule, symbols }) => rule !== this.terminalCount && symbols.includes(start))) return;
    for (const [index, production] of productions.entries()) {
      if (production.rule !== start || restrictions.has(production)) continue;
      const { notBefore: _implied, ...unrestricted } = production;
      productions[index] = unrestricted;
    }
  }
}

/** `lexable` holds the terminals that can reach the parser. */
export function lower(model: GrammarModel, vocabulary: Vocabulary, lexable: ReadonlySet<number>): Lowered {
  return new Lowering(model, vocabulary, lexable).run();
}
