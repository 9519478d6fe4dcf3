// Turns lexer rules into patterns. A rule that another uses is put in its place, unless that would close a cycle.

import {
  choice,
  depthOf,
  literalPattern,
  MAX_PATTERN_DEPTH,
  remembered,
  repeat,
  sequence,
  set,
} from "../compile/lexer/patterns.ts";
import { complement, inAnyCase, type Ranges, union } from "../compile/lexer/sets.ts";
import type { NamedPattern, Pattern } from "../compile/model.ts";
import { GrammarError } from "../errors.ts";
import type { Element, Name, WrittenAlternative, WrittenRule } from "./syntax.ts";

export class TokenPatterns {
  private readonly rules: ReadonlyMap<string, WrittenRule>;
  /** While a rule is being turned into a pattern, it stands here with a call of itself. */
  private readonly known = new Map<WrittenRule, Pattern>();
  private nesting = 0;

  constructor(
    rules: readonly WrittenRule[],
    private readonly caseless: boolean,
  ) {
    this.rules = new Map(rules.map((rule) => [rule.name, rule]));
  }

  /** The pattern of these alternatives of a token's rule. */
  of(rule: WrittenRule, alternatives: readonly WrittenAlternative[]): Pattern {
    return alternatives.length === rule.alternatives.length ? this.rule(rule) : this.alternatives(alternatives, rule);
  }

  private rule(rule: WrittenRule): Pattern {
    const known = this.known.get(rule);
    if (known) return known;
    const callee = { name: rule.name, place: rule.place, pattern: set([]) } satisfies NamedPattern;
    this.known.set(rule, { kind: "call", callee });
    callee.pattern = this.alternatives(rule.alternatives, rule);
    this.known.set(rule, callee.pattern);
    return callee.pattern;
  }

  private alternatives(alternatives: readonly WrittenAlternative[], rule: WrittenRule): Pattern {
    if (++this.nesting > MAX_PATTERN_DEPTH) throw tooDeep(rule);
    const ways = alternatives.map(({ elements }) => sequence(elements.map((element) => this.element(element, rule))));
    this.nesting--;
    // One set in place of a choice of sets keeps the lexer's classes of characters few.
    const sets = ways.flatMap((way) => (way.kind === "set" ? [way.ranges] : []));
    const pattern = sets.length > 1 && sets.length === ways.length ? set(union(sets)) : choice(ways);
    if (depthOf(pattern) > MAX_PATTERN_DEPTH) throw tooDeep(rule);
    return pattern;
  }

  private element(element: Element, rule: WrittenRule): Pattern {
    const option = rule.options.get("caseInsensitive");
    const caseless = option ? option.name === "true" : this.caseless;
    switch (element.kind) {
      case "literal":
        return literalPattern(element.text, caseless);
      case "set":
        return set(caseless ? inAnyCase(element.ranges) : element.ranges);
      case "not": {
        const members = membersOf(choice(element.except.map((part) => this.element(part, rule))));
        if (!members) throw new GrammarError("in a lexer rule, ~ can only leave out single characters", element.place);
        return set(complement(members));
      }
      case "group":
        return this.alternatives(element.alternatives, rule);
      case "label":
        return this.element(element.body, rule);
      case "reference": {
        const { name, place } = element;
        if (name === "EOF") return { kind: "end" };
        const used = this.rules.get(name);
        if (!used) throw new GrammarError(`lexer rule ${rule.name} uses ${name}, which is no lexer rule`, place);
        return this.rule(used);
      }
      default: {
        const { kind, body, lazy } = element;
        return repeat(this.element(body, rule), kind === "plus" ? 1 : 0, kind === "optional" ? 1 : Infinity, lazy);
      }
    }
  }
}

function tooDeep({ name, place }: Name): GrammarError {
  return new GrammarError(`lexer rule ${name} is nested too deeply`, place);
}

/** Null unless the pattern matches single characters. */
const membersOf: (pattern: Pattern) => Ranges | null = remembered((pattern) => {
  if (pattern.kind === "set") return pattern.ranges;
  if (pattern.kind === "end") return [];
  if (pattern.kind !== "choice") return null;
  const parts = pattern.parts.map(membersOf);
  return parts.every((part) => part !== null) ? union(parts) : null;
});
