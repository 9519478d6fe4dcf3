// Turns lexer rules into patterns. A finite automaton cannot count, so a rule that uses itself last becomes a loop,
// and any other recursion is unrolled as deep as the lexer can afford.

import { fitsIn } from "../compile/lexer/dfa.ts";
import {
  choice,
  depthOf,
  literalPattern,
  MAX_PATTERN_DEPTH,
  partsOf,
  remembered,
  repeat,
  sequence,
  set,
} from "../compile/lexer/patterns.ts";
import { complement, inAnyCase, type Ranges, union } from "../compile/lexer/sets.ts";
import type { Pattern } from "../compile/model.ts";
import { GrammarError, type Place } from "../errors.ts";
import { type Element, leavesOf, type Name, type WrittenAlternative, type WrittenRule } from "./syntax.ts";

const DEPTHS = [2, 4, 6, 8, 16, 32];
const MAX_UNROLLED_PARTS = 50_000;
const MAX_UNROLLED_STATES = 2000;
const NOTHING = set([]);
/** Stands for a rule's use of itself as its last element. */
const AGAIN = set([]);

interface Context {
  readonly rule: WrittenRule;
  /** How many more times recursion may be entered. */
  readonly levels: number;
  /** Nothing of the rule comes after this place. */
  readonly last: boolean;
}

export class TokenPatterns {
  private readonly rules: ReadonlyMap<string, WrittenRule>;
  /** References that close a cycle. */
  private readonly recursive = new Set<Element>();
  private readonly known = new Map<string, Pattern>();
  private readonly cutShort = new WeakSet<Pattern>([NOTHING]);
  private nesting = 0;

  constructor(
    rules: readonly WrittenRule[],
    private readonly caseless: boolean,
    private readonly warn: (reason: string, place: Place) => void,
  ) {
    this.rules = new Map(rules.map((rule) => [rule.name, rule]));
    const open = new Set<WrittenRule>();
    const done = new Set<WrittenRule>();
    const visit = (rule: WrittenRule): void => {
      if (done.has(rule)) return;
      if (open.add(rule).size > MAX_PATTERN_DEPTH) throw tooDeep(rule);
      for (const leaf of leavesOf(rule.alternatives)) {
        if (leaf.kind !== "reference" || leaf.name === "EOF") continue;
        const used = this.resolve(leaf, rule);
        if (open.has(used)) this.recursive.add(leaf);
        else visit(used);
      }
      open.delete(rule);
      done.add(rule);
    };
    for (const rule of rules) if (!rule.fragment) visit(rule);
  }

  /** The pattern of these alternatives of a token's rule. */
  of(rule: WrittenRule, alternatives: readonly WrittenAlternative[]): Pattern {
    const whole = alternatives.length === rule.alternatives.length;
    const unrolled = (levels: number): Pattern =>
      whole ? this.rule(rule, levels) : this.alternatives(alternatives, { rule, levels, last: false });
    let depth = 1;
    let pattern = unrolled(0);
    if (depthOf(pattern) > MAX_PATTERN_DEPTH) throw tooDeep(rule);
    if (!this.cutShort.has(pattern)) return pattern;
    for (const deeper of DEPTHS) {
      if ((depthOf(pattern) * deeper) / depth > MAX_PATTERN_DEPTH) break;
      const candidate = unrolled(deeper - 1);
      if (sizeOf(candidate) > MAX_UNROLLED_PARTS) break;
      if (!fitsIn({ name: rule.name, place: rule.place, pattern: candidate }, MAX_UNROLLED_STATES)) break;
      pattern = candidate;
      depth = deeper;
    }
    this.warn(`token ${rule.name} is recursive, and is matched up to a nesting depth of ${depth}`, rule.place);
    return pattern;
  }

  private resolve({ name, place }: Name, user: WrittenRule): WrittenRule {
    const rule = this.rules.get(name);
    if (!rule) throw new GrammarError(`lexer rule ${user.name} uses ${name}, which is no lexer rule`, place);
    return rule;
  }

  private rule(rule: WrittenRule, levels: number): Pattern {
    const key = `${rule.name} ${levels}`;
    const pattern =
      this.known.get(key) ??
      this.joined((parts) => withLoop(parts[0]), [this.alternatives(rule.alternatives, { rule, levels, last: true })]);
    this.known.set(key, pattern);
    return pattern;
  }

  private alternatives(alternatives: readonly WrittenAlternative[], context: Context): Pattern {
    if (++this.nesting > 2 * MAX_PATTERN_DEPTH) throw tooDeep(context.rule);
    const ways = alternatives.map(({ elements }) => {
      const last = (index: number): boolean => context.last && index === elements.length - 1;
      return this.joined(
        sequence,
        elements.map((element, index) => this.element(element, { ...context, last: last(index) })),
      );
    });
    this.nesting--;
    // One set in place of a choice of sets keeps the lexer's classes of characters few.
    const sets = ways.flatMap((way) => (way.kind === "set" && way.ranges.length > 0 ? [way.ranges] : []));
    return sets.length > 1 && sets.length === ways.length ? set(union(sets)) : this.joined(choice, ways);
  }

  private element(element: Element, context: Context): Pattern {
    const { rule, levels } = context;
    const option = rule.options.get("caseInsensitive");
    const caseless = option ? option.name === "true" : this.caseless;
    switch (element.kind) {
      case "literal":
        return literalPattern(element.text, caseless);
      case "set":
        return set(caseless ? inAnyCase(element.ranges) : element.ranges);
      case "not": {
        const excepted = element.except.map((part) => this.element(part, { ...context, last: false }));
        return set(complement(union(excepted.map((part) => membersOf(part, element.place)))));
      }
      case "group":
        return this.alternatives(element.alternatives, context);
      case "label":
        return this.element(element.body, context);
      case "reference":
        if (element.name === "EOF") return { kind: "end" };
        if (element.name === rule.name && context.last) return AGAIN;
        if (!this.recursive.has(element)) return this.rule(this.resolve(element, rule), levels);
        return levels > 0 ? this.rule(this.resolve(element, rule), levels - 1) : NOTHING;
      default: {
        const { kind, lazy } = element;
        const body = this.element(element.body, { ...context, last: context.last && kind === "optional" && !lazy });
        return this.joined(
          () => repeat(body, kind === "plus" ? 1 : 0, kind === "optional" ? 1 : Infinity, lazy),
          [body],
        );
      }
    }
  }

  private joined(join: (parts: readonly Pattern[]) => Pattern, parts: readonly Pattern[]): Pattern {
    const pattern = join(parts);
    if (parts.some((part) => this.cutShort.has(part))) this.cutShort.add(pattern);
    return pattern;
  }
}

function tooDeep({ name, place }: Name): GrammarError {
  return new GrammarError(`lexer rule ${name} is nested too deeply`, place);
}

function membersOf(pattern: Pattern, place: Place): Ranges {
  if (pattern.kind === "set") return pattern.ranges;
  if (pattern.kind === "end") return [];
  if (pattern.kind === "choice") return union(pattern.parts.map((part) => membersOf(part, place)));
  throw new GrammarError("in a lexer rule, ~ can only leave out single characters", place);
}

const sizeOf: (pattern: Pattern) => number = remembered((pattern) =>
  partsOf(pattern).reduce((sum, part) => sum + sizeOf(part), 1),
);

const loops: (pattern: Pattern) => boolean = remembered((pattern) => pattern === AGAIN || partsOf(pattern).some(loops));

/** `A: x A | y` is `x* y`. */
function withLoop(pattern: Pattern): Pattern {
  return loops(pattern) ? sequence([repeat(waysOf(pattern, true), 0, Infinity), waysOf(pattern, false)]) : pattern;
}

/** The ways through a pattern that end in AGAIN, without it; or else the others. */
function waysOf(pattern: Pattern, again: boolean): Pattern {
  if (pattern === AGAIN) return again ? sequence([]) : set([]);
  if (!loops(pattern)) return again ? set([]) : pattern;
  const parts = partsOf(pattern);
  if (pattern.kind === "sequence") return sequence([...parts.slice(0, -1), waysOf(parts[parts.length - 1], again)]);
  const ways = pattern.kind === "repeat" ? [...parts, sequence([])] : parts;
  return choice(ways.map((way) => waysOf(way, again)));
}
