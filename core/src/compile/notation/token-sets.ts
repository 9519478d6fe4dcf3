// Lets a rule that only lists tokens stand where the notation asks for tokens: after `!`, `&`, `-`, `soft` and `after`.

import { GrammarError } from "../../errors.ts";
import { mapParts } from "../expressions.ts";
import type { Expression, Mention, RuleModel } from "../model.ts";
import { MAX_NESTING } from "./rules.ts";

const MAX_ROWS = 10_000;

export class TokenSets {
  /** The rules that were used in this way. */
  readonly used = new Set<string>();
  private readonly rules: ReadonlyMap<string, RuleModel>;
  private readonly known = new Map<string, Mention[][]>();

  constructor(rules: readonly RuleModel[]) {
    this.rules = new Map(rules.map((rule) => [rule.name, rule]));
  }

  /** The single tokens that the mentions stand for. */
  tokens(mentions: readonly Mention[]): Mention[] {
    return mentions.flatMap((mention) =>
      this.rows(mention).map((row) => (row.length === 1 ? row[0] : this.refuse(mention, "single tokens"))),
    );
  }

  /** The rows of tokens that a mention stands for. */
  rows(mention: Mention, depth = 0): Mention[][] {
    const rule = mention.kind === "reference" ? this.rules.get(mention.name) : undefined;
    if (!rule) return [[mention]];
    const walk = (part: Expression, level: number): Mention[][] => {
      if (level > MAX_NESTING) this.refuse(mention, "tokens, without using itself");
      if (part.kind === "literal" || part.kind === "reference") return this.rows(part, level + 1);
      if (part.kind === "choice") return bounded(part.parts.flatMap((inner) => walk(inner, level + 1)));
      if (part.kind !== "sequence" || part.parts.length === 0) this.refuse(mention, "tokens");
      let heads: Mention[][] = [[]];
      for (const inner of part.parts) {
        const tails = walk(inner, level + 1);
        heads = bounded(heads.flatMap((head) => bounded(tails, heads.length).map((tail) => [...head, ...tail])));
      }
      return heads;
    };
    const bounded = (rows: Mention[][], times = 1): Mention[][] =>
      rows.length * times > MAX_ROWS ? this.refuse(mention, `at most ${MAX_ROWS} choices of tokens`) : rows;
    const rows = this.known.get(rule.name) ?? bounded(rule.alternatives.flatMap(({ body }) => walk(body, depth)));
    this.known.set(rule.name, rows);
    this.used.add(rule.name);
    return rows;
  }

  /** The expression with tokens in place of such rules. */
  resolve(expression: Expression): Expression {
    if (expression.kind === "notBefore") return { ...expression, tokens: this.tokens(expression.tokens) };
    if (expression.kind !== "without") return mapParts(expression, (part) => this.resolve(part));
    return expression.keywords === "all" ? expression : { ...expression, keywords: this.tokens(expression.keywords) };
  }

  private refuse(mention: Mention, what: string): never {
    const name = mention.kind === "reference" ? mention.name : mention.text;
    throw new GrammarError(
      `${name} is a rule, where a token is needed; a rule fits here if it only lists ${what}`,
      mention.place,
    );
  }
}
