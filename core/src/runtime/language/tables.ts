// The automaton as flat tables, shared by the parser and the recognizer.
//
// cells[rowOf[state] + symbol]   0: error   > 0: the next state   < 0: reduce by production -cell
// A cell at or below -productionCount is a conflict, listed in `conflicts`.
// Rows are filled on first use, so a large grammar pays only for the states that its texts reach.
// Until then `rowOf` points at a row of errors, which sends hot loops to their slow path.
// Loops here count, since most of them run before they are optimised, when an iterator makes an object at each step.

import { GAPS, type LanguageData, type Production, SPACED, type State } from "./language-data.ts";
import type { RowSource } from "./row-source.ts";

/** Bits of `shapes`: a hidden production of one symbol stores no node; an append adds an item to a list. */
export const ELIDED = 1;
export const APPEND = 2;
export const LIST = 4;
/** Its node has a type and shows its children, so it can be reparsed by itself. */
export const REGION = 8;

export class Tables {
  readonly terminalCount: number;
  readonly symbolCount: number;
  readonly productionCount: number;
  readonly ruleOf: Int32Array;
  readonly lengthOf: Int32Array;
  readonly shapes: Uint8Array;
  readonly rowOf: Int32Array;
  /** For each terminal, the one of which it is a variant, or else itself. */
  readonly plain: Int32Array;
  /** `variants[terminal * GAPS + gap]` is what a plain terminal becomes after that gap. */
  readonly variants: Int32Array;
  cells: Int32Array;
  private used: number;
  /** Hidden, since it holds functions and `structuredClone` would throw on a value that contains a language. */
  readonly #rows: RowSource;
  private readonly symbols: Int32Array;
  /** What has been read from `rows`. */
  private readonly states: (State | undefined)[];
  private readonly lists: (readonly number[] | undefined)[];
  private readonly conflicts: (readonly number[])[] = [];
  private readonly conflictCells = new Map<number, number>();
  private entered: number[][] | undefined = undefined;

  constructor(
    private readonly data: LanguageData,
    rows: RowSource,
  ) {
    this.terminalCount = data.terminals.length;
    this.symbolCount = this.terminalCount + data.rules.length;
    this.productionCount = data.productions.length;
    this.ruleOf = new Int32Array(this.productionCount);
    this.lengthOf = new Int32Array(this.productionCount);
    this.shapes = new Uint8Array(this.productionCount);
    for (let i = 0; i < this.productionCount; i++) {
      const production = data.productions[i];
      this.ruleOf[i] = production.rule;
      this.lengthOf[i] = production.symbols.length;
      this.shapes[i] = this.shapeOf(production);
    }
    this.#rows = rows;
    this.symbols = rows.symbols;
    this.states = new Array(rows.symbols.length);
    this.lists = new Array(rows.listCount);
    this.rowOf = new Int32Array(rows.symbols.length);
    this.cells = new Int32Array(this.symbolCount * 32);
    this.used = this.symbolCount;
    this.plain = new Int32Array(this.terminalCount);
    this.variants = new Int32Array(this.terminalCount * GAPS);
    for (let terminal = 0; terminal < this.terminalCount; terminal++) {
      const { plain, gap = SPACED } = data.terminals[terminal];
      this.plain[terminal] = plain ?? terminal;
      if (plain === undefined) this.variants.fill(terminal, terminal * GAPS, (terminal + 1) * GAPS);
      else this.variants[plain * GAPS + gap] = terminal;
    }
  }

  /** What the lexer makes of a terminal, or of any variant of it, after `gap`. */
  inGap(terminal: number, gap: number): number {
    return this.variants[this.plain[terminal] * GAPS + gap];
  }

  /** The gap that a terminal tells of: SPACED for a plain one. */
  gapOf(terminal: number): number {
    return this.data.terminals[terminal].gap ?? SPACED;
  }

  /** The cell for a terminal, or the next state for a rule. */
  action(state: number, symbol: number): number {
    const row = this.rowOf[state] || this.fillRow(state);
    return this.cells[row + symbol];
  }

  isConflict(action: number): boolean {
    return action <= -this.productionCount;
  }

  /** The actions of a conflict: the shift first, if there is one. */
  choices(action: number): readonly number[] {
    return this.conflicts[-action - this.productionCount];
  }

  /** The symbol on every transition into `state`. */
  symbolOf(state: number): number {
    return this.symbols[state];
  }

  /** The states that terminals lead to. */
  shiftsOf(state: number): readonly number[] {
    return this.list(this.state(state)[1]);
  }

  /** The states that rules lead to. */
  gotosOf(state: number): readonly number[] {
    return this.list(this.state(state)[2]);
  }

  /** Pairs of a production that ends in `state` and the number of its lookahead list. */
  reductionsOf(state: number): readonly number[] {
    return this.state(state)[3];
  }

  /** Pairs of a production that is under way in `state` and how many of its symbols are on the stack. */
  kernelOf(state: number): readonly number[] {
    return this.state(state)[4];
  }

  /** All states that `symbol` leads to, from anywhere. */
  statesAfter(symbol: number): readonly number[] {
    this.entered ??= this.groupStates();
    return this.entered[symbol < this.terminalCount ? this.plain[symbol] : symbol];
  }

  private state(state: number): State {
    this.states[state] ??= this.#rows.state(state);
    return this.states[state];
  }

  private list(index: number): readonly number[] {
    this.lists[index] ??= this.#rows.list(index);
    return this.lists[index];
  }

  private groupStates(): number[][] {
    const entered: number[][] = Array.from({ length: this.symbolCount }, () => []);
    for (let state = 1; state < this.rowOf.length; state++) entered[this.symbolOf(state)].push(state);
    return entered;
  }

  private shapeOf({ rule, symbols, type, leaf, fields, cyclic }: Production): number {
    if (this.data.rules[rule - this.terminalCount].list) return symbols.length === 2 ? LIST | APPEND : LIST;
    if (type !== undefined) return leaf ? 0 : REGION;
    return symbols.length === 1 && !fields?.[0] && !cyclic ? ELIDED : 0;
  }

  private fillRow(state: number): number {
    const row = this.used;
    this.used += this.symbolCount;
    if (this.used > this.cells.length) {
      const grown = new Int32Array(this.cells.length * 2);
      grown.set(this.cells);
      this.cells = grown;
    }
    const { cells, data, symbols, variants } = this;
    const shifts = this.shiftsOf(state);
    for (let i = 0; i < shifts.length; i++) {
      const first = symbols[shifts[i]] * GAPS;
      for (let gap = 0; gap < GAPS; gap++) cells[row + variants[first + gap]] = shifts[i];
    }
    const gotos = this.gotosOf(state);
    for (let i = 0; i < gotos.length; i++) cells[row + symbols[gotos[i]]] = gotos[i];
    const reductions = this.reductionsOf(state);
    for (let i = 0; i < reductions.length; i += 2) {
      const production = reductions[i];
      if (production === 0) continue;
      // Only the GLR path notices a cycle, so a cyclic production is a conflict even when it stands alone.
      const alone = data.productions[production].cyclic ? this.conflictOf(0, production) : -production;
      const lookaheads = this.list(reductions[i + 1]);
      for (let at = 0; at < lookaheads.length; at++) {
        const terminal = lookaheads[at];
        const other = cells[row + terminal];
        cells[row + terminal] = other === 0 ? alone : this.conflictOf(other, production);
      }
    }
    this.rowOf[state] = row;
    return row;
  }

  /** The cell that adds a reduction to those of `other`. A row of a large grammar has a thousand of these. */
  private conflictOf(other: number, production: number): number {
    const key = other * this.productionCount + production;
    let cell = this.conflictCells.get(key);
    if (cell === undefined) {
      const actions = this.isConflict(other) ? this.choices(other) : other ? [other] : [];
      cell = -(this.productionCount + this.conflicts.push([...actions, -production]) - 1);
      this.conflictCells.set(key, cell);
    }
    return cell;
  }
}
