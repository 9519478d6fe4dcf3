// Builds the lexer: one minimal DFA for all tokens and modes. Checked against RegExp in test/lexer-generator.test.ts.

import { ACCEPT, type LexerAction, type LexerData } from "../../runtime/language/language-data.ts";
import type { NamedPattern, Pattern } from "../model.ts";
import { minimize } from "./minimize.ts";
import { splitOffNesting } from "./nesting.ts";
import { Nfa, tooComplex } from "./nfa.ts";
import { overCodeUnits, type PointDfa, unitClasses } from "./utf16.ts";

export interface LexerRule extends NamedPattern {
  readonly modes: readonly number[];
  readonly action: LexerAction;
  /** It gives up once another rule has matched, and so only ever names text that would match no token. */
  readonly fallback?: boolean;
  readonly mayBeEmpty?: boolean;
}

const MAX_STATES = 100_000;
/** States times classes: the size of the table that the run time unpacks. */
const MAX_CELLS = 40_000_000;
const MAX_STEPS = 40_000_000;

/**
 * The earlier rule wins a tie. A fence wins as soon as its opener matches, since its token goes on from there.
 * `actions[i]` is the action of `rules[i]`.
 */
export function buildLexer(rules: readonly LexerRule[], modeCount: number, preamble?: Pattern): LexerData {
  const { finite: all, nesting } = splitOffNesting(rules);
  if (preamble) {
    const place = rules[0]?.place ?? { file: "grammar", line: 1, column: 1 };
    all.push({ name: "the preamble", place, pattern: preamble, modes: [modeCount], action: { terminal: 0 } });
  }
  const nfa = new Nfa(all);
  const classes = unitClasses(nfa.alphabet);
  const classCount = classes.alone.length;
  const maxStates = Math.min(MAX_STATES, MAX_CELLS / Math.max(classCount, nfa.alphabet.classCount));
  const subsets = new Subsets(nfa, all, new Set(nesting?.tokens.map(({ action }) => action)));
  const overPoints = subsets.explore(modeCount + (preamble ? 1 : 0), maxStates);
  const overUnits = overPoints && overCodeUnits(overPoints, classes, maxStates);
  if (!overUnits) throw tooComplex(subsets.culprit());
  const { accepts, moves, starts } = minimize(overUnits);
  return {
    classes: classes.runs,
    classCount,
    accepts,
    moves,
    modes: starts.slice(0, modeCount),
    actions: all.map((rule) => rule.action),
    ...(preamble && { preamble: starts[modeCount] }),
    ...(nesting && { nesting }),
  };
}

/** The subset construction: a state is a list of the NFA's threads. */
class Subsets {
  private readonly threadsOf: (readonly number[])[] = [[]];
  private readonly accepts = [-1];
  private readonly stateOfKey = new Map<string, number>([["-1 ", 0]]);
  /** For each rule, the first one with an equal action, so that their states can merge. */
  private readonly actionOf: readonly number[];

  constructor(
    private readonly nfa: Nfa,
    private readonly rules: readonly LexerRule[],
    nested: ReadonlySet<number>,
  ) {
    const firsts = new Map<string, number>();
    this.actionOf = rules.map(({ action }, index) => {
      // A tie with a nested token goes by the index, so no index may move past one.
      if (nested.has(index)) firsts.clear();
      const key = JSON.stringify(action);
      if (!firsts.has(key)) firsts.set(key, index);
      return firsts.get(key) ?? index;
    });
  }

  /** Null past the limits. */
  explore(modeCount: number, maxStates: number): PointDfa | null {
    const { nfa } = this;
    const seeds: number[][] = Array.from({ length: modeCount }, () => []);
    this.rules.forEach(({ modes }, rule) => {
      for (const mode of modes) seeds[mode].push(2 * nfa.entries[rule]);
    });
    const starts = seeds.map((threads) => this.state(nfa.close(threads.reverse()), false));
    const rows: Int32Array[] = [];
    for (const threads of this.threadsOf) {
      rows.push(this.row(threads));
      if (this.threadsOf.length > maxStates || nfa.steps > MAX_STEPS) return null;
    }
    return { accepts: this.accepts, rows, starts };
  }

  /** The rule that takes the most different shapes in the latest states. */
  culprit(): LexerRule {
    const shapes = this.rules.map(() => new Set<number>());
    for (const threads of this.threadsOf.slice(-2000)) {
      const hashes = new Map<number, number>();
      for (const thread of threads) {
        const rule = this.nfa.ruleOf[thread >> 1];
        hashes.set(rule, (Math.imul(hashes.get(rule) ?? 0, 1_000_003) + thread) | 0);
      }
      for (const [rule, hash] of hashes) shapes[rule].add(hash);
    }
    return this.rules[shapes.reduce((worst, { size }, rule) => (size > shapes[worst].size ? rule : worst), 0)];
  }

  // Classes that the same threads read form a group, whose next state is found once. A group is a linked list:
  // the thread that joined it last, and the group it was split from. Group 0 has no threads.
  private row(threads: readonly number[]): Int32Array {
    const { nfa } = this;
    const { classCount, classesOfSet } = nfa.alphabet;
    const row = new Int32Array(classCount);
    const parent = [0];
    const moved = [0];
    const latestSplit = [0];
    for (const thread of threads) {
      const firstFresh = parent.length;
      const classes = classesOfSet[nfa.label[thread >> 1]];
      nfa.steps += classes.length >> 3;
      for (const member of classes) {
        const group = row[member];
        if (latestSplit[group] < firstFresh) {
          latestSplit[group] = parent.push(group) - 1;
          moved.push(2 * nfa.next[thread >> 1] + (thread & 1));
          latestSplit.push(0);
        }
        row[member] = latestSplit[group];
      }
    }
    const stateOfGroup = new Int32Array(parent.length).fill(-1, 1);
    for (let member = 0; member < classCount && nfa.steps <= MAX_STEPS; member++) {
      const group = row[member];
      if (stateOfGroup[group] < 0) {
        const seeds: number[] = [];
        for (let link = group; link !== 0; link = parent[link]) seeds.push(moved[link]);
        stateOfGroup[group] = this.state(nfa.close(seeds), true);
      }
      row[member] = stateOfGroup[group];
    }
    return row;
  }

  private state(reached: readonly number[], hasRead: boolean): number {
    const { label, ruleOf } = this.nfa;
    const { rules } = this;
    const accepting = reached.filter((thread) => label[thread >> 1] === ACCEPT).map((thread) => ruleOf[thread >> 1]);
    const matched = hasRead ? accepting : accepting.filter((rule) => rules[rule].mayBeEmpty);
    const fence = matched.find((rule) => rules[rule].action.fence);
    const finished = fence ?? matched.find((rule) => !rules[rule].fallback);
    const threads = reached.filter((thread) => {
      const rule = ruleOf[thread >> 1];
      if (label[thread >> 1] === ACCEPT) return false;
      return fence === undefined ? !hasRead || finished === undefined || !rules[rule].fallback : rule === fence;
    });
    const accept = matched.length > 0 ? this.actionOf[finished ?? matched[0]] : -1;
    const key = `${accept} ${threads}`;
    let state = this.stateOfKey.get(key);
    if (state === undefined) {
      state = this.threadsOf.push(threads) - 1;
      this.accepts.push(accept);
      this.stateOfKey.set(key, state);
    }
    return state;
  }
}
