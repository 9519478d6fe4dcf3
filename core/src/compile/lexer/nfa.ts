// The token patterns as one nondeterministic automaton over classes of code points.
//
// A thread is `2 * node + 1` once it has passed a lazy loop and `2 * node` before. Threads are kept in order of
// priority. When a rule matches, its lazy threads of lower priority end: that is what stops a lazy loop.

import { GrammarError } from "../../errors.ts";
import { ACCEPT, CALL, FORK, LAZY_FORK } from "../../runtime/language/language-data.ts";
import type { NamedPattern, Pattern } from "../model.ts";
import { LAST_CODE_POINT, type Ranges } from "./sets.ts";

const MAX_PARTS = 2_000_000;
const MAX_CLASS_STEPS = 30_000_000;
/** A literal is named by its text. */
const LONGEST_NAME = 60;

/** The set that holds the end of the text alone. */
const END_SET = 0;

export function tooComplex({ name, place }: NamedPattern): GrammarError {
  const advice = "write it with smaller counts, or with fewer loops that match the same text";
  const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  return new GrammarError(`the pattern of ${shown} needs too large a lexer; ${advice}`, place);
}

/** Code points that no pattern tells apart share a class. Class 0 is the end of the text. */
export interface Alphabet {
  /** The first code point of each interval, ascending from 0. */
  readonly starts: readonly number[];
  readonly classOfInterval: readonly number[];
  readonly classCount: number;
  readonly classesOfSet: readonly (readonly number[])[];
}

export class Nfa {
  // Nodes are laid out as in `Nesting` of the language data.
  readonly label: number[] = [];
  readonly next: number[] = [];
  readonly other: number[] = [];
  readonly ruleOf: number[] = [];
  /** The first node of each rule. */
  readonly entries: number[] = [];
  /** The first node of each pattern that is called. */
  readonly callees = new Map<NamedPattern, number>();
  readonly alphabet: Alphabet;
  /** Nodes that `close` has visited, for the caller's budget. */
  steps = 0;
  private readonly lazyRules = new Set<number>();
  private readonly sets: { ranges: Ranges; rule: number }[] = [{ ranges: [], rule: 0 }];
  private readonly setIndex = new Map<Ranges | string, number>();
  private readonly partCounts: number[] = [];
  private readonly calls: { readonly node: number; readonly callee: NamedPattern }[] = [];
  private parts = 0;
  private readonly seen: Int32Array;
  private visit = 0;

  constructor(private readonly rules: readonly NamedPattern[]) {
    for (const { pattern } of rules) {
      this.partCounts.push(0);
      const entry = this.add(pattern, this.node(ACCEPT, 0, 0));
      for (let call = this.calls.pop(); call; call = this.calls.pop()) {
        const { node, callee } = call;
        this.other[node] = this.callees.get(callee) ?? this.add(callee.pattern, this.node(ACCEPT, 0, 0));
        this.callees.set(callee, this.other[node]);
      }
      this.entries.push(entry);
    }
    this.seen = new Int32Array(2 * this.label.length);
    this.alphabet = this.findAlphabet();
  }

  /** The threads that read or accept, reached from `seeds` without reading. Empties `seeds`, whose best is last. */
  close(seeds: number[]): number[] {
    const { label, next, other, ruleOf, seen } = this;
    const visit = ++this.visit;
    const threads: number[] = [];
    let matched = -1;
    let ordered = false;
    for (let thread = seeds.pop(); thread !== undefined; thread = seeds.pop()) {
      this.steps++;
      if (seen[thread] === visit) continue;
      seen[thread] = visit;
      const node = thread >> 1;
      if (label[node] <= FORK) {
        const lazy = label[node] === LAZY_FORK ? 1 : thread & 1;
        seeds.push(2 * other[node] + lazy, 2 * next[node] + lazy);
      } else if (!(thread & 1) || ruleOf[node] !== matched) {
        if (label[node] === ACCEPT) matched = ruleOf[node];
        ordered ||= this.lazyRules.has(ruleOf[node]);
        threads.push(thread);
      }
    }
    return ordered ? threads : threads.sort((a, b) => a - b);
  }

  private node(label: number, next: number, other: number): number {
    this.next.push(next);
    this.other.push(other);
    this.ruleOf.push(this.entries.length);
    return this.label.push(label) - 1;
  }

  /** The node that matches `pattern` and goes on to `after`. */
  private add(pattern: Pattern, after: number): number {
    this.partCounts[this.entries.length]++;
    if (++this.parts > MAX_PARTS) {
      const most = this.partCounts.reduce((a, b) => Math.max(a, b));
      throw tooComplex(this.rules[this.partCounts.indexOf(most)]);
    }
    switch (pattern.kind) {
      case "end":
        return this.node(END_SET, after, 0);
      case "call":
        this.calls.push({ node: this.label.length, callee: pattern.callee });
        return this.node(CALL, after, 0);
      case "set":
        return this.node(this.indexOfSet(pattern.ranges), after, 0);
      case "sequence":
        return pattern.parts.reduceRight((rest, part) => this.add(part, rest), after);
      case "choice":
        if (pattern.parts.length === 0) return this.node(this.indexOfSet([]), after, 0);
        return pattern.parts
          .map((part) => this.add(part, after))
          .reduceRight((rest, way) => this.node(FORK, way, rest));
      case "repeat":
        return this.addRepeat(pattern, after);
    }
  }

  private addRepeat({ body, min, max, lazy }: Pattern & { kind: "repeat" }, after: number): number {
    if (lazy) this.lazyRules.add(this.entries.length);
    const fork = (again: number): number => (lazy ? this.node(LAZY_FORK, after, again) : this.node(FORK, again, after));
    let entry = after;
    let required = min;
    if (max === Infinity) {
      const loop = fork(0);
      const again = this.add(body, loop);
      (lazy ? this.other : this.next)[loop] = again;
      entry = required-- > 0 ? again : loop;
    } else {
      for (let count = 0; count < max - min; count++) entry = fork(this.add(body, entry));
    }
    for (let count = 0; count < required; count++) entry = this.add(body, entry);
    return entry;
  }

  private indexOfSet(ranges: Ranges): number {
    let index = this.setIndex.get(ranges);
    if (index === undefined) {
      const key = ranges.join();
      index = this.setIndex.get(key) ?? this.sets.push({ ranges, rule: this.entries.length }) - 1;
      this.setIndex.set(key, index).set(ranges, index);
    }
    return index;
  }

  private findAlphabet(): Alphabet {
    const bounds = new Set([0, LAST_CODE_POINT + 1]);
    for (const { ranges } of this.sets) for (let i = 0; i < ranges.length; i++) bounds.add(ranges[i] + (i & 1));
    const starts = [...bounds].sort((a, b) => a - b);
    const intervalAt = new Map(starts.map((start, index) => [start, index]));
    const groups = new Array<number>(starts.length - 1).fill(0);
    let groupCount = 1;
    let steps = 0;
    const intervalsOfSet = this.sets.map(({ ranges, rule }) => {
      const intervals: number[] = [];
      const splits = new Map<number, number>();
      for (let i = 0; i < ranges.length; i += 2) {
        for (let interval = intervalAt.get(ranges[i]) ?? 0; starts[interval] <= ranges[i + 1]; interval++) {
          const group = splits.get(groups[interval]) ?? groupCount++;
          splits.set(groups[interval], group);
          groups[interval] = group;
          intervals.push(interval);
        }
      }
      steps += intervals.length;
      if (steps > MAX_CLASS_STEPS) throw tooComplex(this.rules[rule]);
      return intervals;
    });
    const classOfGroup = new Map([...new Set(groups)].map((group, index) => [group, index + 1]));
    const classOfInterval = groups.map((group) => classOfGroup.get(group) ?? 0);
    const classesOfSet = intervalsOfSet.map((intervals) => [...new Set(intervals.map((i) => classOfInterval[i]))]);
    classesOfSet[END_SET] = [0];
    return { starts: starts.slice(0, -1), classOfInterval, classCount: classOfGroup.size + 1, classesOfSet };
  }
}
