// Reads a token's regular expression: JavaScript's syntax on code points, less what a finite automaton cannot do.

import { GrammarError, type Place } from "../../errors.ts";
import type { Pattern } from "../model.ts";
import { choice, depthOf, MAX_PATTERN_DEPTH, partsOf, remembered, repeat, sequence, set } from "./patterns.ts";
import {
  codePoint,
  complement,
  EVERYTHING,
  FIRST_ASTRAL,
  inAnyCase,
  LAST_CODE_POINT,
  propertyRanges,
  type Ranges,
  rangesOf,
  union,
} from "./sets.ts";

export interface Regex {
  readonly pattern: Pattern;
  /** The code units before and after the capture group, where there is exactly one and both are fixed. */
  readonly group?: { readonly dropStart: number; readonly dropEnd: number };
}

type FragmentSource = (name: string, place: Place) => Pattern;

/** `place` is that of the first character of `source`. In a pattern that only looks ahead, `$` is the end of the text. */
export function readRegex(
  source: string,
  flags: string,
  place: Place,
  fragment: FragmentSource,
  looksAhead = false,
): Regex {
  return new RegexReader(source, flags, place, fragment, looksAhead).read();
}

const DOT = complement(rangesOf("\n\r\u2028\u2029"));
const CLASS_ESCAPES = new Map<string, Ranges>([
  ["d", [0x30, 0x39]],
  ["w", [0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a]],
  ["s", union([[9, 13, 0x2000, 0x200a], rangesOf(" \u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff")])],
]);
const CONTROL_ESCAPES = new Map(Object.entries({ 0: 0, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));
const QUANTIFIER = /[*+?]|\{(\d+)(,(\d*))?\}/y;
const TOO_DEEP = "this pattern is nested too deeply";

class RegexReader {
  private at = 0;
  private readonly groups: Pattern[] = [];

  constructor(
    private readonly source: string,
    private readonly flags: string,
    private readonly place: Place,
    private readonly fragment: FragmentSource,
    private readonly looksAhead: boolean,
  ) {}

  read(): Regex {
    const unknown = /[^isu]/.exec(this.flags);
    if (unknown) {
      this.fail(`unknown flag ${unknown[0]}; the flags are i and s`, this.source.length + 1 + unknown.index);
    }
    const parts = this.alternatives(0);
    if (this.at < this.source.length) this.fail("this ) closes no group; write \\) for the character", this.at);
    const pattern = choice(parts);
    if (depthOf(pattern) > MAX_PATTERN_DEPTH) this.fail(TOO_DEEP, 0);
    const group = this.groups.length === 1 ? lengthsAround(this.groups[0], pattern) : undefined;
    return group ? { pattern, group } : { pattern };
  }

  private alternatives(depth: number): Pattern[] {
    if (depth > MAX_PATTERN_DEPTH) this.fail(TOO_DEEP, this.at - 1);
    const alternatives: Pattern[] = [];
    do {
      const parts: Pattern[] = [];
      while (this.at < this.source.length && !"|)".includes(this.source[this.at])) {
        parts.push(this.repeated(this.atom(depth)));
      }
      alternatives.push(sequence(parts));
    } while (this.take(/\|/y));
    return alternatives;
  }

  private repeated(body: Pattern): Pattern {
    const start = this.at;
    const quantifier = this.take(QUANTIFIER);
    if (!quantifier) return body;
    const [sign, least, comma, most] = quantifier;
    let min = sign === "+" ? 1 : 0;
    let max = sign === "?" ? 1 : Infinity;
    if (least) {
      min = Number(least);
      max = comma ? (most ? Number(most) : Infinity) : min;
    }
    if (min > max) this.fail(`the counts of ${sign} are out of order`, start);
    return repeat(body, min, max, this.take(/\?/y) !== null);
  }

  private atom(depth: number): Pattern {
    const start = this.at;
    if (this.looksAhead && this.take(/\$/y)) return { kind: "end" };
    for (const [syntax, reason] of REFUSED) if (this.take(syntax)) this.fail(reason, start);
    const opener = this.take(/\((\?:|\?<\w+>)?/y);
    if (opener) {
      // A node of its own, since a fragment's may occur twice.
      const group: Pattern = { kind: "choice", parts: this.alternatives(depth + 1) };
      if (!this.take(/\)/y)) this.fail("this ( is never closed", start);
      if (opener[1] !== "?:") this.groups.push(group);
      return group;
    }
    const reference = this.take(/\{([\p{XID_Start}_]\p{XID_Continue}*)\}/uy);
    if (reference) return this.fragment(reference[1], this.placeAt(start + 1));
    if (this.take(/\./y)) return set(this.flags.includes("s") ? EVERYTHING : DOT);
    if (this.take(/\[/y)) return set(this.characterClass(start));
    const member = this.member();
    return set(this.cased(typeof member === "number" ? [member, member] : member));
  }

  private characterClass(opener: number): Ranges {
    const negated = this.take(/\^/y);
    const parts: Ranges[] = [];
    while (!this.take(/\]/y)) {
      if (this.at >= this.source.length) this.fail("this [ is never closed", opener);
      const start = this.at;
      const first = this.member();
      const last = typeof first === "number" && this.take(/-(?=[^\]])(?!\\[dwspDWSP])/y) ? this.member() : first;
      if (typeof first !== "number") parts.push(first);
      else if (typeof last === "number" && first <= last) parts.push([first, last]);
      else this.fail(`the range ${this.source.slice(start, this.at)} is out of order`, start);
    }
    const ranges = this.cased(union(parts));
    return negated ? complement(ranges) : ranges;
  }

  /** One code point, or the set that an escape stands for. */
  private member(): number | Ranges {
    const start = this.at;
    const escaped = this.take(/\\/y);
    const character = this.take(/./suy)?.[0] ?? this.fail("the pattern ends in a backslash", start);
    if (!escaped) return codePoint(character);
    const lower = character < "\x80" ? character.toLowerCase() : character;
    const ranges = lower === "p" ? this.property(start) : CLASS_ESCAPES.get(lower);
    if (ranges) return character === lower ? ranges : complement(ranges);
    if (character === "u" || character === "x") return this.hexadecimal(character, start);
    const control = character === "c" && this.take(/[a-z]/iy);
    if (control) return codePoint(control[0]) % 32;
    return CONTROL_ESCAPES.get(character) ?? codePoint(character);
  }

  private property(start: number): Ranges {
    const name = this.take(/\{([^}]*)\}/y)?.[1] ?? this.fail("\\p needs a property in braces, as in \\p{L}", start);
    return propertyRanges(name) ?? this.fail(`unknown Unicode property ${name}`, start);
  }

  private hexadecimal(letter: "u" | "x", start: number): number {
    const pair = letter === "u" && this.take(/(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) return codePoint(String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16)));
    const digits = this.take(letter === "x" ? /[\da-f]{2}/iy : /[\da-f]{4}|\{([\da-f]+)\}/iy);
    if (!digits) this.fail(`\\${letter} needs ${letter === "x" ? "two" : "four"} hexadecimal digits`, start);
    const point = Number.parseInt(digits[1] ?? digits[0], 16);
    return point <= LAST_CODE_POINT ? point : this.fail("there is no code point above 10FFFF", start);
  }

  private cased(ranges: Ranges): Ranges {
    return this.flags.includes("i") ? inAnyCase(ranges) : ranges;
  }

  private take(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.at;
    const match = syntax.exec(this.source);
    if (match) this.at = syntax.lastIndex;
    return match;
  }

  private placeAt(offset: number): Place {
    return { ...this.place, column: this.place.column + offset };
  }

  private fail(reason: string, offset: number): never {
    throw new GrammarError(reason, this.placeAt(offset));
  }
}

const REFUSED: readonly (readonly [RegExp, string])[] = [
  [
    /\(\?<?[=!]/y,
    "a token pattern cannot look ahead or behind; the longest match wins, so it rarely needs to; see `before` and `after`",
  ],
  [/\(\?(?!:|<\w+>)/y, "unknown kind of group; write (...) or (?:...)"],
  [/\\([1-9]|k<)/y, "a token pattern cannot have a backreference; for a closer that repeats its opener, use `until`"],
  [/\\[bB]/y, "a token pattern cannot test for a word boundary; the longest match wins, so it rarely needs to"],
  [/[$^]/y, "a token pattern cannot have an anchor; put a backslash before it for the character"],
  [QUANTIFIER, "there is nothing to repeat here; put a backslash before it for the character"],
];

/** The code units in every match, or NaN where they vary. */
const lengthOf: (pattern: Pattern) => number = remembered((pattern) => {
  if (pattern.kind === "set") {
    if (pattern.ranges[0] >= FIRST_ASTRAL) return 2;
    return pattern.ranges[pattern.ranges.length - 1] < FIRST_ASTRAL ? 1 : Number.NaN;
  }
  const lengths = partsOf(pattern).map(lengthOf);
  if (pattern.kind === "choice") return lengths.every((length) => length === lengths[0]) ? lengths[0] : Number.NaN;
  if (pattern.kind === "repeat") return pattern.min === pattern.max ? pattern.min * lengths[0] : Number.NaN;
  return lengths.reduce((sum, length) => sum + length, 0);
});

function lengthsAround(group: Pattern, pattern: Pattern): Regex["group"] {
  const parts = pattern.kind === "sequence" ? pattern.parts : [pattern];
  const index = parts.indexOf(group);
  if (index < 0) return undefined;
  const dropStart = lengthOf(sequence(parts.slice(0, index)));
  const dropEnd = lengthOf(sequence(parts.slice(index + 1)));
  return Number.isNaN(dropStart + dropEnd) ? undefined : { dropStart, dropEnd };
}
