// Expands rules with parameters. Each different list of arguments gives a copy of the rule, as a macro would.

import { GrammarError } from "../../errors.ts";
import { mapParts, mentionsIn } from "../expressions.ts";
import type { Expression, Mention, RuleModel } from "../model.ts";

/** A rule that passes ever larger arguments to itself would never end. */
const MAX_SPELLING = 10_000;
const MAX_COPIES = 5000;

type Arguments = ReadonlyMap<string, Expression>;

export function expandParameters(written: readonly RuleModel[]): RuleModel[] {
  const templates = new Map(written.filter(({ parameters }) => parameters).map((rule) => [rule.name, rule]));
  if (written[0].parameters) throw new GrammarError("the start rule cannot have parameters", written[0].place);
  const names = new Map<string, string>();
  const pending: [RuleModel, Arguments][] = written.flatMap((rule) => (rule.parameters ? [] : [[rule, new Map()]]));

  function use(reference: Extract<Mention, { kind: "reference" }>, bound: Arguments): Expression {
    const { name, place, arguments: given = [] } = reference;
    const template = bound.has(name) ? undefined : templates.get(name);
    const parameters = template?.parameters ?? [];
    if (given.length !== parameters.length) {
      const takes = template ? `takes the arguments <${parameters.join(", ")}>` : "takes no arguments";
      throw new GrammarError(`${name} ${takes}`, place);
    }
    if (!template) return bound.get(name) ?? reference;
    const values = given.map((part) => substitute(part, bound));
    const spelling = name + JSON.stringify(values, (key, value) => (key === "place" ? undefined : value));
    let copy = names.get(spelling);
    if (copy === undefined) {
      if (spelling.length > MAX_SPELLING || names.size === MAX_COPIES) {
        throw new GrammarError(`rule ${name} is copied without end; its arguments must not grow`, place);
      }
      copy = `${name}<${names.size}>`;
      names.set(spelling, copy);
      const own = new Map(parameters.map((parameter, index) => [parameter, values[index]]));
      pending.push([{ ...template, name: copy, copyOf: name, parameters: undefined }, own]);
    }
    return { kind: "reference", name: copy, place };
  }

  function substitute(expression: Expression, bound: Arguments): Expression {
    if (expression.kind === "reference") return use(expression, bound);
    if (expression.kind !== "notBefore") return mapParts(expression, (part) => substitute(part, bound));
    return { ...expression, tokens: expression.tokens.flatMap((token) => mentionsIn(substitute(token, bound))) };
  }

  const rules: RuleModel[] = [];
  for (const [rule, bound] of pending) {
    const alternatives = rule.alternatives.map((each) => ({ ...each, body: substitute(each.body, bound) }));
    rules.push({ ...rule, alternatives });
  }
  return rules;
}
