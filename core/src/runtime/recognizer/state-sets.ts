// Gives equal sets of parser states one object, so that what follows from the states alone is worked out once.

import type { Tables } from "../language/tables.ts";
import type { Context } from "./recognizer.ts";

export interface StateSet {
  /** Ascending. */
  readonly states: readonly number[];
  /** The terminals that any of them shifts, ascending. */
  readonly shifts: readonly number[];
}

const MOST_REMEMBERED = 4096;

export class StateSets {
  /** By a hash of their states. Of two sets with one hash, only the later is remembered. */
  private readonly known = new Map<number, StateSet>();
  /** `stamps[state]` is `stamp` for the states of the nodes in hand. */
  private readonly stamps: Float64Array;
  private stamp = 0;

  constructor(private readonly tables: Tables) {
    this.stamps = new Float64Array(tables.rowOf.length);
  }

  of(nodes: Context): StateSet {
    const { tables, stamps, known } = this;
    const stamp = ++this.stamp;
    let count = 0;
    let hash = 0;
    for (let i = 0; i < nodes.length; i++) {
      const { state } = nodes[i];
      if (stamps[state] === stamp) continue;
      stamps[state] = stamp;
      count++;
      const mixed = Math.imul(state + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
    }
    const same = known.get(hash);
    if (same?.states.length === count && same.states.every((state) => stamps[state] === stamp)) return same;
    const states = ascending(nodes.map(({ state }) => state));
    const shifts = new Set<number>();
    for (const targets of new Set(states.map((state) => tables.shiftsOf(state)))) {
      for (const target of targets) shifts.add(tables.symbolOf(target));
    }
    const set = { states, shifts: ascending(shifts) };
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(hash, set);
    return set;
  }
}

function ascending(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
