// Numbers a grammar's symbols and resolves its names. Every terminal exists before any rule is lowered,
// so a rule's symbol never moves.

import { GrammarError, type Place } from "../errors.ts";
import type { Terminal } from "../runtime/language/language-data.ts";
import { mentionsIn, spell } from "./expressions.ts";
import { literalPattern } from "./lexer/patterns.ts";
import { didYouMean } from "./messages.ts";
import type { GrammarModel, IndentationModel, Mention, Pattern, TokenModel } from "./model.ts";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** One declaration of a terminal. */
export interface Declaration {
  readonly terminal: number;
  readonly token: TokenModel;
}

const LINE_BREAK: Pattern = { kind: "choice", parts: ["\n", "\r\n", "\r"].map((text) => literalPattern(text, false)) };

/** Of two matches of one length, that of a token with a condition wins. */
const isConditional = ({ token }: Declaration): boolean =>
  !token.invalid && (token.after !== undefined || token.gaps !== undefined || token.keep !== undefined);

function layoutTokens({ newline, indent, dedent, place }: IndentationModel, modes: readonly number[]): TokenModel[] {
  return [
    { name: newline, place, modes, pattern: LINE_BREAK, display: "a line break", sample: "\n" },
    { name: indent, place, modes: [0], pattern: null, display: "an indented line" },
    { name: dedent, place, modes: [0], pattern: null, display: "the end of the indented block" },
  ];
}

export class Vocabulary {
  readonly terminals: Draft<Terminal>[] = [
    { name: "end of text" },
    { name: "unknown text", invalid: { message: "unknown text" } },
  ];
  /** In the order in which they win ties. */
  declarations: Declaration[];
  private readonly byKey = new Map<string, number>();
  private readonly byName = new Map<string, number>();
  private readonly byLiteral = new Map<string, number>();
  private readonly byCaselessLiteral = new Map<string, number>();
  private readonly ruleIndexes = new Map<string, number>();

  constructor(private readonly model: GrammarModel) {
    const likeMain = model.includes?.flatMap((included, mode) => (included.includes(0) ? mode : [])) ?? [0];
    const layout = model.indentation ? layoutTokens(model.indentation, likeMain) : [];
    const declared = [...layout, ...model.tokens].map((token) => this.declare(token));
    for (const { token, terminal } of declared.slice(0, layout.length)) {
      const again = declared.find((other) => other.terminal === terminal && other.token !== token);
      if (again) throw new GrammarError(`${token.name} is already a layout token`, again.token.place);
    }
    const all = [...this.declareLiterals(likeMain), ...declared];
    this.declarations = [...all.filter(isConditional), ...all.filter((each) => !isConditional(each))];
    for (const [index, { name, place }] of model.rules.entries()) this.declareRule(name, place, index);
  }

  /** The index in the model of the rule that is meant, if it is a rule. */
  ruleIndex(mention: Mention): number | undefined {
    return mention.kind === "reference" ? this.ruleIndexes.get(mention.name) : undefined;
  }

  /** `user` says who asks, such as "rule Sum". */
  terminal(mention: Mention, user: string): number {
    const found = mention.kind === "literal" ? this.literal(mention.text) : this.byName.get(mention.name);
    if (found !== undefined) return found;
    throw new GrammarError(`${user} uses ${spell(mention)}, which ${this.whyNoTerminal(mention)}`, mention.place);
  }

  has(mention: Mention): boolean {
    return mention.kind === "literal" ? this.literal(mention.text) !== undefined : this.byName.has(mention.name);
  }

  /** Adds a terminal that no declaration names, or finds it again by its `key`. */
  intern(key: string, terminal: Terminal): number {
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    this.byKey.set(key, this.terminals.length);
    return this.terminals.push({ ...terminal }) - 1;
  }

  private whyNoTerminal(mention: Mention): string {
    if (mention.kind === "literal") {
      const literals = [...this.byLiteral.keys()].map((text) => JSON.stringify(text));
      return `no rule mentions${mention.text.length > 2 ? didYouMean(spell(mention), literals) : ""}`;
    }
    const { name } = mention;
    if (this.ruleIndexes.has(name)) return "is a rule, where a token is needed";
    if (this.model.fragments?.includes(name)) return "is a fragment; declare it with `token` to use it here";
    const isType = this.model.rules.some((rule) => rule.alternatives.some(({ type }) => type === name));
    if (isType) return "is only a node type; give it a rule of its own";
    return `is not defined${didYouMean(name, [...this.ruleIndexes.keys(), ...this.byName.keys()])}`;
  }

  private literal(text: string): number | undefined {
    return this.byLiteral.get(text) ?? this.byCaselessLiteral.get(text.toLowerCase());
  }

  private declare(token: TokenModel): Declaration {
    const { name, literal, skipped, invalid, unnamed } = token;
    const role = invalid ? `invalid like ${invalid.like && spell(invalid.like)}` : skipped ? "skipped" : "token";
    const count = this.terminals.length;
    const label = unnamed && token.caseless ? name.toLowerCase() : name;
    const terminal = this.intern(`${role} ${unnamed ? "'" : ""}${label}`, { name });
    const draft = this.terminals[terminal];
    const isSpelled = literal !== undefined && !skipped && !invalid && !token.more;
    if (skipped) draft.skipped = true;
    if (invalid) draft.invalid = { message: name };
    if (token.display) draft.display ??= token.display;
    if (!unnamed && !(skipped && this.byName.has(name))) this.byName.set(name, terminal);
    if (!isSpelled) return { terminal, token };

    if (!this.byLiteral.has(literal)) this.byLiteral.set(literal, terminal);
    const folded = literal.toLowerCase();
    const caseless = token.caseless && folded !== literal.toUpperCase();
    if (caseless && !this.byCaselessLiteral.has(folded)) this.byCaselessLiteral.set(folded, terminal);
    if (terminal === count) Object.assign(draft, { literal }, caseless && { caseless });
    return { terminal, token };
  }

  private declareLiterals(modes: readonly number[]): Declaration[] {
    const { rules, soft = [], caseless = false } = this.model;
    const mentions = rules.flatMap(({ alternatives }) => alternatives.flatMap(({ body }) => mentionsIn(body)));
    const declarations: Declaration[] = [];
    for (const mention of mentions.concat(soft.flatMap(({ keywords }) => keywords))) {
      if (mention.kind !== "literal" || this.literal(mention.text) !== undefined) continue;
      const { text, place } = mention;
      const pattern = literalPattern(text, caseless);
      declarations.push(
        this.declare({ name: text, literal: text, unnamed: true, isImplicit: true, place, pattern, caseless, modes }),
      );
    }
    return declarations;
  }

  private declareRule(name: string, place: Place, index: number): void {
    const earlier = this.ruleIndexes.get(name);
    if (earlier !== undefined) {
      const { line } = this.model.rules[earlier].place;
      throw new GrammarError(
        `rule ${name} is already defined on line ${line}; join the alternatives with \`|\``,
        place,
      );
    }
    if (this.byName.has(name)) throw new GrammarError(`${name} is both a rule and a token`, place);
    this.ruleIndexes.set(name, index);
    // Declarations for editors name a rule with parameters without any, and mean its first copy.
    const { copyOf } = this.model.rules[index];
    if (copyOf !== undefined && !this.ruleIndexes.has(copyOf)) this.declareRule(copyOf, place, index);
  }
}
