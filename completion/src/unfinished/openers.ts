// The beginnings of constructs whose ends stand after the cursor. Someone who types `end` in the middle of a function
// has yet to open the one that the old `end` will close.

import { bridgesTo, type Context, type Grammar, perGrammar, recognizerOf } from "@regraft/core/language";
import { joined, NOTHING, type Outline, outlineAfter, outlineInto } from "../complete/templates/outline.ts";
import { Buckets } from "../fragment/buckets.ts";
import { itemsOf, perNumber } from "../fragment/forms.ts";

interface Path {
  readonly state: number;
  /** How many of the awaited terminals its constructs have room for. */
  readonly met: number;
  readonly cost: number;
  readonly earlier: Path | null;
}

const MOST_SETTLED = 2500;
const MOST_FOUND = 200;
const MOST_KEPT = 4;
const MOST_REMEMBERED = 500;
/** Buckets for each unit of cost. */
const GRAIN = 32;

/** What entering a state costs: little to go on with a construct, and its whole size to begin one. */
const entryOf = perNumber((grammar, state) => {
  const items = itemsOf(grammar, state);
  const own = outlineInto(grammar, state).cost;
  const rest = Math.min(
    ...items.map(({ production, dot }) => (dot > 1 ? 0 : outlineAfter(grammar, production, 1).cost)),
  );
  const awaits = new Set<number>();
  for (const { production, dot } of items) {
    const symbols = dot === 1 ? grammar.data.productions[production].symbols.slice(1) : [];
    for (const symbol of symbols) for (const corner of grammar.leftCorners(symbol)) awaits.add(corner);
  }
  return { cost: Math.round(GRAIN * (0.25 + own + rest)), awaits };
});

const searches = perGrammar(() => new Map<string, readonly Path[]>());

function search(grammar: Grammar, states: readonly number[], awaited: readonly number[]): readonly Path[] {
  const { tables } = grammar;
  const queue = new Buckets<Path>();
  const costs = new Map<number, number>();
  const found: Path[] = [];
  for (const state of states) queue.add(0, { state, met: 0, cost: 0, earlier: null });
  let settled = 0;
  for (const path of queue) {
    if (path.earlier && costs.get(path.state * 8 + path.met) !== path.cost) continue;
    if (++settled > MOST_SETTLED || (path.met === awaited.length && found.push(path) === MOST_FOUND)) break;
    for (const state of [...tables.gotosOf(path.state), ...tables.shiftsOf(path.state)]) {
      if (tables.symbolOf(state) === grammar.data.hole || tables.kernelOf(state)[0] === 0) continue;
      const entry = entryOf(grammar, state);
      const met = path.met + (entry.awaits.has(awaited[path.met]) ? 1 : 0);
      // Once all are met, the constructs that were begun go on, and new ones are dear.
      const cost = path.cost + entry.cost * (path.met === awaited.length && tables.kernelOf(state)[1] === 1 ? 8 : 1);
      if (cost >= (costs.get(state * 8 + met) ?? Infinity)) continue;
      costs.set(state * 8 + met, cost);
      queue.add(cost, { state, met, cost, earlier: path });
    }
  }
  return found;
}

function outlineOfStates(grammar: Grammar, states: readonly number[]): Outline {
  return states.reduce((all, state) => joined(all, outlineInto(grammar, state)), NOTHING);
}

/**
 * A few short outlines that can follow `context`, come before `next`, and begin constructs with room for the `awaited`
 * terminals, the outermost first. At most seven are awaited.
 */
export function openersAfter(grammar: Grammar, context: Context, awaited: readonly number[], next: number): Outline[] {
  const { tables, data } = grammar;
  const states = [
    ...new Set(
      recognizerOf(grammar)
        .closure(context)
        .map(({ state }) => state),
    ),
  ];
  if (awaited.length === 0) {
    const bridges = states.flatMap((state) => bridgesTo(grammar, state, next));
    const written = bridges.filter((bridge) => bridge.every((state) => tables.symbolOf(state) !== data.hole));
    const outlines = written.map((bridge) => outlineOfStates(grammar, bridge)).filter(({ parts }) => parts.length > 0);
    return outlines.sort((a, b) => a.cost - b.cost).slice(0, MOST_KEPT);
  }
  const known = searches(grammar);
  const key = `${states} ${awaited}`;
  if (known.size >= MOST_REMEMBERED) known.clear();
  const paths = known.get(key) ?? search(grammar, states, awaited);
  known.set(key, paths);
  // `if` awaits an `end`, but the text after the cursor is its body and not its condition.
  const fitting = paths.filter(({ state }) => tables.action(state, next) !== 0).slice(0, 2 * MOST_KEPT);
  return fitting.map((last) => {
    const passed: number[] = [];
    for (let path = last; path.earlier; path = path.earlier) passed.unshift(path.state);
    return outlineOfStates(grammar, passed);
  });
}
