// Turns ANTLR's parser rules into the model's.

import type { Alternative, Expression, RuleModel } from "../compile/model.ts";
import { GrammarError, type Place } from "../errors.ts";
import type { LinkedGrammar } from "./link.ts";
import { type Element, isTokenName, leavesOf, type WrittenAlternative, type WrittenRule } from "./syntax.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The start rule comes first, and the others keep their order. */
export function rulesFrom(start: WrittenRule, { parserRules }: LinkedGrammar, { aliases }: Vocabulary): RuleModel[] {
  const sequenceOf = ({ elements }: WrittenAlternative): Expression =>
    elements.length === 1 ? convert(elements[0]) : { kind: "sequence", parts: elements.map(convert) };

  const convert = (element: Element): Expression => {
    switch (element.kind) {
      case "set":
        throw new GrammarError("a set of characters can only stand in a lexer rule", element.place);
      case "literal": {
        const name = aliases.get(element.text);
        return name === undefined ? element : { kind: "reference", name, place: element.place };
      }
      case "reference":
        return element.name === "EOF" ? { kind: "end" } : element;
      case "not": {
        const { except, place } = element;
        return { kind: "anyToken", except: except.flatMap((part) => membersOf(part, place)).map(convert), place };
      }
      case "group":
        return { kind: "choice", parts: element.alternatives.map(sequenceOf) };
      case "label":
        return { kind: "field", name: element.name, body: convert(element.body) };
      default:
        return { kind: element.kind, body: convert(element.body), lazy: element.lazy };
    }
  };

  return [...new Set([start, ...parserRules])].map((rule) => {
    const leftRecursive = rule.alternatives.some(({ elements }) => calls(elements[0], rule));
    const isPostfix = ({ elements }: WrittenAlternative): boolean =>
      calls(elements[0], rule) && !calls(elements.at(-1), rule);
    // ANTLR tries all binary operators before any postfix one, however tightly they bind.
    const tried = [...rule.alternatives.entries()].sort(([, a], [, b]) => Number(isPostfix(a)) - Number(isPostfix(b)));
    const alternatives = tried.map(([index, written]): Alternative => {
      const { elements, place, label, rightAssociative } = written;
      const operator = leftRecursive && leavesOf([written]).some((leaf) => calls(leaf, rule));
      // ANTLR bounds only an operand that is the last element itself, and not one at the end of a group.
      const greedy = !calls(elements.at(-1), rule);
      const precedence = rule.alternatives.length - index;
      return {
        body: sequenceOf(written),
        place,
        type: label,
        ...(operator && { precedence, rightAssociative, greedy }),
      };
    });
    return { name: rule.name, place: rule.place, hidden: false, alternatives };
  });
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
