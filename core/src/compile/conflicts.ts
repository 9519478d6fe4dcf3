// Explains where a language's parser has to try more than one action. It needs only the compiled tables.

import type { Language } from "../api.ts";
import { grammarOf } from "../runtime/language/grammar.ts";
import { END, type LanguageData, type State } from "../runtime/language/language-data.ts";
import type { Yields } from "../runtime/language/yields.ts";
import { Items } from "./tables/items.ts";

/**
 * An LR conflict: a point where the next token is not enough to decide how to parse. Conflicts are allowed, and the
 * parser then follows all the choices at once, which is slower.
 */
export interface Conflict {
  /** Whether the choice is between reading a token and ending a rule, or between ending two rules. */
  readonly kind: "shift/reduce" | "reduce/reduce";
  /** The names of the rules involved. */
  readonly rules: readonly string[];
  /** The next tokens for which the parser cannot decide. */
  readonly lookahead: readonly string[];
  /** The competing productions, with `·` at the parser's position, such as `Exp = Exp · "+" Exp`. */
  readonly choices: readonly string[];
  /**
   * A shortest input that reaches the conflict, as tokens separated by spaces. If it has more than 200 tokens, its
   * start is replaced by `…`.
   */
  readonly input: string;
  /** A description of the conflict in a few lines, to show to people. */
  readonly message: string;
}

const MAX_INPUT_TOKENS = 200;
const MAX_LOOKAHEAD_SHOWN = 8;

/** A production and the position of its dot. */
type Item = readonly [number, number];

class Explainer {
  private readonly items: Items;
  /** For each state that can be reached, the length of a shortest input and the state before it on that path. */
  private readonly distance = [0];
  private readonly previous: number[] = [];

  constructor(
    private readonly data: LanguageData,
    private readonly yields: Yields,
  ) {
    const { terminals, rules, productions } = data;
    const { states, lists } = data.automaton;
    this.items = new Items({
      terminalCount: terminals.length,
      symbolCount: terminals.length + rules.length,
      productions,
    });
    const pending = new Set([0]);
    for (const state of pending) {
      pending.delete(state);
      for (const target of lists[states[state][1]].concat(lists[states[state][2]])) {
        const length = this.distance[state] + yields.costs[states[target][0]];
        if (this.distance[target] !== undefined && length >= this.distance[target]) continue;
        this.distance[target] = length;
        this.previous[target] = state;
        pending.add(target);
      }
    }
  }

  /** States that offer the same choices count as one conflict, shown by the nearest. */
  conflicts(): Conflict[] {
    const { states } = this.data.automaton;
    const nearestFirst = [...states.keys()]
      .filter((state) => this.distance[state] !== undefined)
      .sort((a, b) => this.distance[a] - this.distance[b]);
    const found = new Map<string, { state: number; choices: Item[]; lookahead: number[] }>();
    for (const state of nearestFirst) {
      for (const [terminal, choices] of this.contested(states[state])) {
        const key = choices.join(" ");
        const conflict = found.get(key) ?? { state, choices, lookahead: [] };
        found.set(key, conflict);
        if (conflict.state === state) conflict.lookahead.push(terminal);
      }
    }
    return [...found.values()].map(({ state, choices, lookahead }) => this.describe(state, choices, lookahead));
  }

  /** The terminals with several actions, and for each the reductions and then the kernel items that would read it. */
  private contested([, shifts, , reductions, kernel]: State): [number, Item[]][] {
    const { productions, automaton } = this.data;
    const { lists, states } = automaton;
    if (reductions.length === 0 || (reductions.length === 2 && lists[shifts].length === 0)) return [];
    const actions = new Map<number, Item[]>();
    for (let i = 0; i < reductions.length; i += 2) {
      const item: Item = [reductions[i], productions[reductions[i]].symbols.length];
      for (const terminal of lists[reductions[i + 1]]) actions.set(terminal, [...(actions.get(terminal) ?? []), item]);
    }
    for (const target of lists[shifts]) {
      const terminal = states[target][0];
      const choices = actions.get(terminal);
      for (let i = 0; choices && i < kernel.length; i += 2) {
        if (this.items.canGoOnWith(kernel[i], kernel[i + 1], terminal)) choices.push([kernel[i], kernel[i + 1]]);
      }
    }
    return [...actions].filter(([, choices]) => choices.length > 1).sort(([a], [b]) => a - b);
  }

  private describe(state: number, items: readonly Item[], terminals: readonly number[]): Conflict {
    const { productions } = this.data;
    const reducesOnly = items.every(([production, dot]) => dot === productions[production].symbols.length);
    const kind = reducesOnly ? "reduce/reduce" : "shift/reduce";
    const ruleOf = ([production]: Item): string => this.nameOf(productions[production].rule);
    const rules = [...new Set(items.map(ruleOf))];
    const choices = items.map((item) => {
      const names = productions[item[0]].symbols.map((symbol) => this.nameOf(symbol));
      return `${ruleOf(item)} = ${names.toSpliced(item[1], 0, "·").join(" ")}`;
    });
    const lookahead = terminals.map((terminal) => this.nameOf(terminal));
    const hidden = lookahead.length - MAX_LOOKAHEAD_SHOWN;
    const shown = lookahead.slice(0, MAX_LOOKAHEAD_SHOWN).join(", ") + (hidden > 0 ? ` and ${hidden} more` : "");
    const input = this.inputFor(state);
    const example = `${input} · ${terminals[0] === END ? "" : this.textOf(terminals[0])}`.trim();
    const message = [`${kind} conflict before ${shown}`, ...choices, `input: ${example}`].join("\n  ");
    for (const list of [rules, lookahead, choices]) Object.freeze(list);
    return Object.freeze({ kind, rules, lookahead, choices, input, message });
  }

  private nameOf(symbol: number): string {
    const { terminals, rules } = this.data;
    if (symbol >= terminals.length) return rules[symbol - terminals.length].name;
    const { name, literal } = terminals[symbol];
    return literal === undefined ? name : JSON.stringify(literal);
  }

  private textOf(terminal: number): string {
    const { name, literal, sample } = this.data.terminals[terminal];
    const text = literal ?? sample ?? "";
    return text.trim() === "" ? `‹${name}›` : text;
  }

  private inputFor(state: number): string {
    const { automaton } = this.data;
    const symbols: number[] = [];
    for (let at = state; at !== 0; at = this.previous[at]) symbols.push(automaton.states[at][0]);
    // From the end backwards, as a shortest text can be exponentially long.
    const words: string[] = [];
    for (const terminal of this.yields.expand(symbols.reverse(), undefined, true)) {
      if (words.length === MAX_INPUT_TOKENS) return `… ${words.reverse().join(" ")}`;
      words.push(this.textOf(terminal));
    }
    return words.reverse().join(" ");
  }
}

/** Lists the LR conflicts of a language's grammar, sorted by the length of their `input`. */
export function listConflicts(language: Language): readonly Conflict[] {
  const { data, yields } = grammarOf(language);
  return Object.freeze(new Explainer(data, yields).conflicts());
}
