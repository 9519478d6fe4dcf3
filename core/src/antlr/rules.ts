// Turns ANTLR's parser rules into the model's. A part that needs a token which never reaches the parser can never
// match, so it is left out: completion and repair must not offer it.

import type { Alternative, Expression, RuleModel } from "../compile/model.ts";
import { GrammarError, type Place } from "../errors.ts";
import type { LinkedGrammar } from "./link.ts";
import { type Element, isTokenName, leavesOf, type WrittenAlternative, type WrittenRule } from "./syntax.ts";
import type { Vocabulary } from "./vocabulary.ts";

const EMPTY: Expression = { kind: "sequence", parts: [] };

/** The rules that `start` can reach, itself first. */
export function rulesFrom(
  start: WrittenRule,
  grammar: LinkedGrammar,
  vocabulary: Vocabulary,
  warn: (reason: string, place: Place) => void,
): RuleModel[] {
  const byName = new Map(grammar.parserRules.map((rule) => [rule.name, rule]));
  const reached = new Set([start]);
  const undelivered = new Set<string>();

  const token = (name: string, place: Place): Expression | null => {
    if (vocabulary.delivered.has(name)) return { kind: "reference", name, place };
    if (!undelivered.has(name)) warn(`the lexer never hands ${name} to the parser, so it never matches`, place);
    undelivered.add(name);
    return null;
  };

  const sequenceOf = ({ elements }: WrittenAlternative): Expression | null => {
    const parts = elements.map(convert).filter((part) => part !== null);
    if (parts.length < elements.length) return null;
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  };

  const convert = (element: Element): Expression | null => {
    switch (element.kind) {
      case "set":
        throw new GrammarError("a set of characters can only stand in a lexer rule", element.place);
      case "literal":
        return token(vocabulary.literals.get(element.text) ?? element.text, element.place);
      case "reference": {
        if (element.name === "EOF") return { kind: "end" };
        if (isTokenName(element.name)) return token(element.name, element.place);
        const rule = byName.get(element.name);
        if (rule) reached.add(rule);
        return element;
      }
      case "not": {
        const except = element.except.flatMap((part) => membersOf(part, element.place)).map(convert);
        return { ...element, except: except.filter((part) => part?.kind === "reference") };
      }
      case "group": {
        const parts = element.alternatives.map(sequenceOf).filter((part) => part !== null);
        return parts.length > 1 ? { kind: "choice", parts } : (parts[0] ?? null);
      }
      case "label": {
        const body = convert(element.body);
        return body && { kind: "field", name: element.name, body };
      }
      default: {
        const body = convert(element.body);
        if (!body) return element.kind === "plus" ? null : EMPTY;
        return { kind: element.kind, body };
      }
    }
  };

  const models = new Map<WrittenRule, RuleModel>();
  for (const rule of reached) {
    const leftRecursive = rule.alternatives.some(({ elements }) => calls(elements[0], rule));
    const alternatives = rule.alternatives.flatMap((written, index): Alternative[] => {
      const { elements, place, label, rightAssociative } = written;
      const body = sequenceOf(written);
      if (!body) return [];
      const operator = leftRecursive && (calls(elements[0], rule) || calls(elements.at(-1), rule));
      const precedence = rule.alternatives.length - index;
      return [{ body, place, ...(label && { type: label }), ...(operator && { precedence, rightAssociative }) }];
    });
    models.set(rule, { name: rule.name, place: rule.place, hidden: false, alternatives });
  }
  return [...new Set([start, ...grammar.parserRules])].flatMap((rule) => models.get(rule) ?? []);
}

function calls(element: Element | undefined, rule: WrittenRule): boolean {
  if (element?.kind === "label") return calls(element.body, rule);
  return element?.kind === "reference" && element.name === rule.name;
}

function membersOf(element: Element, place: Place): readonly Element[] {
  if (element.kind === "literal" || (element.kind === "reference" && isTokenName(element.name))) return [element];
  if (element.kind === "group" && element.alternatives.every(({ elements }) => elements.length === 1)) {
    return element.alternatives.flatMap(({ elements }) => membersOf(elements[0], place));
  }
  throw new GrammarError("in a parser rule, ~ can only leave out single tokens", place);
}

/** Without a name: the first rule that mentions EOF and that no other rule uses, or failing that the first rule. */
export function startRule({ parserRules, name, place }: LinkedGrammar, wanted: string | undefined): WrittenRule {
  if (parserRules.length === 0) throw new GrammarError(`grammar ${name} has no parser rules`, place);
  const namesIn = (rule: WrittenRule): string[] =>
    leavesOf(rule.alternatives).flatMap((leaf) => (leaf.kind === "reference" ? [leaf.name] : []));
  const used = new Set(parserRules.flatMap((rule) => namesIn(rule).filter((other) => other !== rule.name)));
  const usual = parserRules.find((rule) => !used.has(rule.name) && namesIn(rule).includes("EOF")) ?? parserRules[0];
  if (wanted === undefined) return usual;
  const rule = parserRules.find((candidate) => candidate.name === wanted);
  if (!rule) throw new GrammarError(`there is no parser rule ${wanted} to start with; try ${usual.name}`, place);
  return rule;
}
