// Adds the states that read a hole to an LALR(1) automaton. The old states keep their numbers and their actions.
//
// A hole fits many symbols at once, and forking on each would cost dearly. But most of them come to the same: before
// a `)`, a number and a call both become an expression. So the state after a hole looks at the next token, and for each
// thing that the parser could then do, reduces to the widest symbol that leads there. It forks only where the readings
// really differ. Checked against a grammar with all the productions `X = Hole` in test/holes.test.ts.

import type { Grammar } from "../runtime/language/grammar.ts";
import {
  GLUED,
  type LanguageData,
  NEWLINE,
  type Production,
  type Rule,
  SPACED,
  type State,
} from "../runtime/language/language-data.ts";
import { reductionsBeforeHole, type Transitions, transitionsOf } from "./lookaheads.ts";
import { HoleSymbols } from "./symbols.ts";

/** A set of terminals, as bits. */
type Mask = bigint;

/** What a state does with the symbol that led to it, on which lookaheads. */
interface Conduct {
  /** Shifts and reductions that use the symbol up. Those with equal keys leave equal stacks. */
  readonly uses: readonly (readonly [key: string, on: Mask])[];
  /** Reductions of that symbol alone to a wider one. */
  readonly widenings: readonly (readonly [rule: number, on: Mask])[];
}

/** The symbols that a hole is read as in one state, each with its lookaheads. */
type Readings = readonly (readonly [symbol: number, on: Mask])[];

const bit = (terminal: number): Mask => 1n << BigInt(terminal);

class HoleStates {
  private readonly hole: number;
  private readonly name: number;
  private readonly symbols: HoleSymbols;
  private readonly next: Transitions;
  private readonly rules: Rule[];
  private readonly productions: Production[];
  private readonly lists: (readonly number[])[];
  private readonly states: State[];
  private readonly shiftsHole: readonly boolean[];
  private readonly conducts: Conduct[] = [];
  private readonly masks: Mask[] = [];
  private readonly made = new Map<string, number>();
  /** Pairs of a state that reads a hole as a token, and the state that reads the token itself. */
  private readonly copies: [number, number][] = [];

  constructor(private readonly grammar: Grammar) {
    const { data } = grammar;
    this.hole = data.hole as number;
    this.name = Math.max(
      0,
      data.terminals.findIndex(({ sample = "" }) => /^\p{L}+$/u.test(sample)),
    );
    this.symbols = new HoleSymbols(grammar);
    this.next = transitionsOf(grammar);
    this.rules = [...data.rules];
    this.productions = [...data.productions];
    this.lists = [...data.automaton.lists];
    this.states = [...data.automaton.states];
    this.shiftsHole = this.states.map((_, state) => this.candidates(state).length > 0);
  }

  build(): Pick<LanguageData, "rules" | "productions" | "automaton"> {
    const { states, lists, rules, productions } = this;
    const before = reductionsBeforeHole(this.grammar, this.next, this.shiftsHole);
    for (const [state, reduced] of before.entries()) if (reduced.size > 0) this.addLookaheads(state, reduced);
    const transitions = new Map<string, readonly [number, number]>();
    for (const [state, shiftsHole] of this.shiftsHole.entries()) {
      if (!shiftsHole) continue;
      const [symbol, shifts, gotos, reductions, kernel] = states[state];
      const key = `${shifts} ${gotos}`;
      const added = transitions.get(key) ?? this.addTransitions(state);
      transitions.set(key, added);
      states[state] = [symbol, ...added, reductions, kernel];
    }
    for (const [copy, original] of this.copies) {
      const [, ...rest] = states[original];
      states[copy] = [states[copy][0], ...rest];
    }
    return { rules, productions, automaton: { ...this.grammar.data.automaton, lists, states } };
  }

  private candidates(state: number): number[] {
    const { tables } = this.grammar;
    const targets = [...tables.gotosOf(state), ...tables.shiftsOf(state)];
    return targets.map((target) => tables.symbolOf(target)).filter((symbol) => this.symbols.has(symbol));
  }

  private addLookaheads(state: number, reduced: Set<number>): void {
    const [symbol, shifts, gotos, old, kernel] = this.states[state];
    const reductions = old.map((value, i) =>
      i % 2 === 1 && reduced.has(old[i - 1]) ? this.listOf(this.maskOf(value) | this.holesAfter(old[i - 1])) : value,
    );
    this.states[state] = [symbol, shifts, gotos, reductions, kernel];
  }

  /** The variants of the hole that may follow a production. A test of the gap treats a hole as it does a name. */
  private holesAfter(production: number): Mask {
    const { tables } = this.grammar;
    const { notBefore = [] } = this.productions[production];
    const gaps = [SPACED, NEWLINE, GLUED];
    const open = gaps.filter((gap) => !notBefore.includes(tables.inGap(this.name, gap)));
    return (open.length > 0 ? open : gaps).reduce((mask, gap) => mask | bit(tables.inGap(this.hole, gap)), 0n);
  }

  private withVariants(terminal: number): Mask {
    const { tables } = this.grammar;
    return bit(terminal) | bit(tables.inGap(terminal, NEWLINE)) | bit(tables.inGap(terminal, GLUED));
  }

  /** The lists of shifts and gotos with which `state` reads holes. */
  private addTransitions(state: number): readonly [number, number] {
    const { symbols, lists, hole } = this;
    const { newline = -1 } = this.grammar.data.lexer.layout ?? {};
    const widest = this.candidates(state).sort((a, b) => symbols.width(b) - symbols.width(a));
    const inline = this.readings(
      state,
      widest.filter((symbol) => !symbols.lines.has(symbol)),
    );
    const lines = this.readings(state, [
      ...widest.filter((symbol) => symbols.lines.get(symbol) === true),
      ...widest.filter((symbol) => symbols.lines.get(symbol) === false),
    ]).filter(([symbol]) => !symbols.lines.get(symbol));
    const afterBreak = lines.length > 0 ? [this.stateFor(lines, [hole, newline], [])] : [];
    const afterHole = this.stateFor(inline, [hole], afterBreak);
    const copies = inline.filter(([symbol]) => symbol < hole).map(([token]) => this.copyFor(state, token));
    const [, shifts, gotos] = this.states[state];
    return [
      lists.push([...lists[shifts], afterHole]) - 1,
      copies.length > 0 ? lists.push([...lists[gotos], ...copies.sort((a, b) => a - b)]) - 1 : gotos,
    ];
  }

  /** Gives each symbol in turn the lookaheads on which it leads to something that no earlier one does. */
  private readings(state: number, candidates: readonly number[]): Readings {
    const covered = new Map<string, Mask>();
    return candidates.flatMap((candidate) => {
      const reached = new Map<number, Mask>([[candidate, -1n]]);
      for (const pending = [candidate]; pending.length > 0; ) {
        const symbol = pending.pop() as number;
        for (const [rule, on] of this.conductAfter(state, symbol).widenings) {
          const known = reached.get(rule) ?? 0n;
          const all = known | (on & (reached.get(symbol) as Mask));
          if (all === known) continue;
          reached.set(rule, all);
          pending.push(rule);
        }
      }
      let fresh = 0n;
      for (const [symbol, mask] of reached) {
        for (const [key, on] of this.conductAfter(state, symbol).uses) {
          const known = covered.get(key) ?? 0n;
          fresh |= on & mask & ~known;
          covered.set(key, known | (on & mask));
        }
      }
      return fresh === 0n ? [] : [[candidate, fresh] as const];
    });
  }

  private conductAfter(origin: number, symbol: number): Conduct {
    const state = this.next(origin, symbol) as number;
    if (this.conducts[state]) return this.conducts[state];
    const { tables } = this.grammar;
    let stays = this.shiftsHole[state] ? this.withVariants(this.hole) : 0n;
    for (const target of tables.shiftsOf(state)) stays |= this.withVariants(tables.symbolOf(target));
    const uses: [string, Mask][] = [];
    const widenings: [number, Mask][] = [];
    const reductions = this.states[state][3];
    for (let i = 0; i < reductions.length; i += 2) {
      const { rule, symbols } = this.productions[reductions[i]];
      const on = this.maskOf(reductions[i + 1]);
      if (symbols.length === 0) stays |= on;
      else if (symbols.length === 1) widenings.push([rule, on]);
      else uses.push([`${rule} ${symbols.length}`, on]);
    }
    this.conducts[state] = { uses: [...uses, [`${state}`, stays]], widenings };
    return this.conducts[state];
  }

  /** The state after `read`, which reduces it as the readings say, and shifts into `targets`. */
  private stateFor(readings: Readings, read: readonly number[], targets: readonly number[]): number {
    const pairs = readings.map(([symbol, on]) => [this.productionFor(symbol, read), this.listOf(on)]);
    return this.once(`state ${pairs} ${targets}`, () => {
      const open = targets.flatMap((target) => this.states[target][4].map((value, i) => (i % 2 === 0 ? value : 1)));
      const kernel = [...pairs.flatMap(([production]) => [production, read.length]), ...open];
      const shifts = this.lists.push(targets) - 1;
      return this.states.push([read[read.length - 1], shifts, this.listOf(0n), pairs.flat(), kernel]) - 1;
    });
  }

  private productionFor(symbol: number, symbols: readonly number[]): number {
    const { grammar } = this;
    return this.once(`production ${symbol}`, () => {
      const rule = symbol < this.hole ? this.ruleFor(symbol) : symbol;
      // A hole takes the place of a node, but the root must be a node. Otherwise the widest reading wins.
      const traits = symbol === grammar.start ? { type: grammar.plainName(symbol), alternative: 1e6 } : {};
      return this.productions.push({ rule, symbols, alternative: -1, ...traits }) - 1;
    });
  }

  /** Only a rule can be reduced to, so a hole for a token becomes a rule that leads where the token does. */
  private ruleFor(token: number): number {
    const { name, display } = this.grammar.data.terminals[token];
    const rule = { name, ...(display && { display }), generated: true, reads: token };
    return this.once(`rule ${token}`, () => this.grammar.terminalCount + this.rules.push(rule) - 1);
  }

  private copyFor(origin: number, token: number): number {
    const original = this.next(origin, token) as number;
    return this.once(`copy ${original}`, () => {
      const copy = this.states.push([this.ruleFor(token), 0, 0, [], []]) - 1;
      this.copies.push([copy, original]);
      return copy;
    });
  }

  private maskOf(list: number): Mask {
    this.masks[list] ??= this.lists[list].reduce((mask, terminal) => mask | bit(terminal), 0n);
    return this.masks[list];
  }

  private listOf(mask: Mask): number {
    return this.once(`list ${mask.toString(32)}`, () => {
      const digits = [...mask.toString(2)].reverse();
      return this.lists.push(digits.flatMap((digit, terminal) => (digit === "1" ? [terminal] : []))) - 1;
    });
  }

  private once(key: string, make: () => number): number {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as number;
  }
}

/** The grammar has the hole's terminal, which nothing uses yet. */
export function withHoleStates(grammar: Grammar): Pick<LanguageData, "rules" | "productions" | "automaton"> {
  return new HoleStates(grammar).build();
}
