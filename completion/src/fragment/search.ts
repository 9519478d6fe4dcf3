// Chooses the simplest completions of a parsed fragment (Rekers and Koorn, sections 5.1 and 5.2).
//
// The nodes that get placeholders form three chains: up from the first token, up from the last token, and from where
// those meet up to the start rule. Each chain is a path in a graph, and each vertex keeps its cheapest few paths that
// differ in what they add. A chain never returns to a rule without having taken in a token. That is pruning rule 1,
// and it also removes the cycles of rule 2. Rule 3 is in `simplestItems`.

import type { Grammar } from "@regraft/core/language";
import { Buckets } from "./buckets.ts";
import { type Item, itemsOf, simplestItems, withoutGroups } from "./forms.ts";
import type { GraphNode, Inner, Spine, SubstringParser } from "./substring-parser.ts";

/** A node on a chain. Its symbols are `skipped` placeholders, `left`, `inner`, `right`, and placeholders for the rest. */
export interface ChainNode {
  readonly production: number;
  readonly skipped: number;
  readonly left: Derivation | null;
  readonly inner: readonly Inner[];
  readonly right: Derivation | null;
}

export interface Derivation {
  readonly symbol: number;
  /** A token's index, or a node. */
  readonly content: number | ChainNode;
  /** How many symbols it adds to the fragment. */
  readonly cost: number;
  /** Numbers that are equal exactly if the added symbols are. */
  readonly before: number;
  readonly after: number;
  /** The child that holds the very same tokens, if there is one. */
  readonly same: Derivation | null;
}

/** Vertices that a chain can go on from: a spine, a symbol on a node of the stack, or one that holds all tokens. */
type Arrival<Vertex> = readonly [Vertex, Derivation];

/** Past this many paths, vertices keep only their cheapest one. */
const GENEROUS_PATHS = 200_000;

export class Search {
  /** Whether some vertex had more paths than it could keep. */
  isCut = false;
  private paths = 0;
  /** Lists of symbols by number, 0 being the empty one. A key is a list's number and one more symbol. */
  private readonly lists = new Map<number, number>();
  private readonly keys = [0];

  constructor(
    private readonly grammar: Grammar,
    private readonly parser: SubstringParser,
    private readonly length: number,
    private readonly width: number,
    /** Whether rule 3 applies. */
    private readonly prefersShort: boolean,
  ) {}

  /** Derivations from the start rule, cheapest first. */
  run(): readonly Derivation[] {
    const { grammar, parser, length } = this;
    const { tables } = grammar;
    const lefts = this.spread([[parser.first, leaf(parser.first.symbol, 0)]], (spine, left, arrive) => {
      for (const { production, inner, target } of spine.steps) {
        const skipped = tables.lengthOf[production] - inner.length - 1;
        const same = target.level === spine.level ? left : null;
        arrive(target, this.derive({ production, skipped, left, inner, right: null }, same));
      }
    });
    const wholes = length === 1 ? [leaf(parser.first.symbol, 0)] : this.meet(lefts);
    const tops = this.spread(
      wholes.map((whole) => [whole.symbol, whole]),
      (symbol, left, arrive) => {
        const seen = new Set<string>();
        for (const state of tables.statesAfter(symbol)) {
          for (const { production, dot } of this.itemsIn(state)) {
            if (production === 0 || seen.has(`${production} ${dot}`)) continue;
            seen.add(`${production} ${dot}`);
            const node = { production, skipped: dot - 1, left, inner: [], right: null };
            arrive(tables.ruleOf[production], this.derive(node, left));
          }
        }
      },
    );
    return tops.get(grammar.start) ?? [];
  }

  /** The symbols that a derivation adds on each side, in text order. */
  additionsOf({ before, after }: Derivation): { before: number[]; after: number[] } {
    const { symbolCount } = this.grammar.tables;
    const lastFirst = (list: number): number[] => {
      const symbols: number[] = [];
      for (let at = list; at > 0; at = Math.floor(this.keys[at] / symbolCount))
        symbols.push(this.keys[at] % symbolCount);
      return symbols;
    };
    return { before: lastFirst(before), after: lastFirst(after).reverse() };
  }

  /** Finishes the productions that are under way after the last token, until each takes in a spine. */
  private meet(lefts: ReadonlyMap<Spine, readonly Derivation[]>): Derivation[] {
    const { grammar, parser } = this;
    const { tables } = grammar;
    type Pushed = { readonly below: GraphNode; readonly state: number };
    const known = new Map<GraphNode, Map<number, Pushed>>();
    const pushed = (below: GraphNode, state: number): Pushed => {
      const states = known.get(below) ?? new Map<number, Pushed>();
      const vertex = states.get(state) ?? { below, state };
      known.set(below, states.set(state, vertex));
      return vertex;
    };
    const last = leaf(tables.symbolOf(parser.tops[0].state), this.length - 1);
    const seeds = parser.tops.flatMap(({ state, links }) =>
      [...links.keys()].map((below): Arrival<Pushed> => [pushed(below, state), last]),
    );
    const wholes: Derivation[] = [];
    const ranks = new Map<Pushed, number>();
    this.spread(seeds, (vertex, right, arrive) => {
      const rank = (ranks.get(vertex) ?? 0) + 1;
      ranks.set(vertex, rank);
      for (const { production, dot } of this.itemsIn(vertex.state)) {
        if (production === 0) continue;
        for (const end of parser.pop(vertex.below, dot - 1)) {
          const { inner } = end;
          if ("base" in end) {
            const same = end.base.level === vertex.below.level ? right : null;
            const target = pushed(end.base, tables.action(end.base.state, tables.ruleOf[production]));
            arrive(target, this.derive({ production, skipped: 0, left: null, inner, right }, same));
            continue;
          }
          // The pair of the i-th and the j-th path has i * j pairs that cost no more.
          const all = lefts.get(end.spine) ?? [];
          const paired = all.slice(0, this.paths > GENEROUS_PATHS ? 1 : Math.ceil(this.width / rank));
          this.isCut ||= paired.length < all.length;
          for (const left of paired) {
            const whole = this.derive({ production, skipped: dot - inner.length - 2, left, inner, right }, null);
            if (whole) wholes.push(whole);
          }
        }
      }
    });
    return wholes;
  }

  private itemsIn(state: number): readonly Item[] {
    return (this.prefersShort ? simplestItems : itemsOf)(this.grammar, state);
  }

  /** Dijkstra's algorithm, except that a vertex is settled once for each of its `width` cheapest additions. */
  private spread<Vertex>(
    seeds: readonly Arrival<Vertex>[],
    follow: (vertex: Vertex, path: Derivation, arrive: (target: Vertex, path: Derivation | null) => void) => void,
  ): Map<Vertex, Derivation[]> {
    const queue = new Buckets<Arrival<Vertex>>();
    const arrive = (target: Vertex, path: Derivation | null): void => {
      if (path) queue.add(path.cost, [target, path]);
    };
    for (const [vertex, path] of seeds) arrive(vertex, path);
    const settled = new Map<Vertex, Derivation[]>();
    for (const [vertex, path] of queue) {
      const kept = settled.get(vertex) ?? [];
      if (kept.some(({ before, after }) => before === path.before && after === path.after)) continue;
      if (kept.length >= (this.paths > GENEROUS_PATHS ? 1 : this.width)) {
        this.isCut = true;
        continue;
      }
      settled.set(vertex, kept);
      kept.push(path);
      follow(vertex, path, arrive);
    }
    return settled;
  }

  /** Null where rule 1 forbids it. */
  private derive(content: ChainNode, same: Derivation | null): Derivation | null {
    const { grammar } = this;
    const { production, skipped, left, inner, right } = content;
    const { rule, symbols } = grammar.data.productions[production];
    for (let lower = same; lower; lower = lower.same) if (lower.symbol === rule) return null;
    const known = inner.length + (left ? 1 : 0) + (right ? 1 : 0);
    if (skipped > 0 && this.prefersShort && hasShorterVariant(grammar, production, skipped)) return null;
    this.paths++;
    const head = withoutGroups(grammar, symbols.slice(0, skipped));
    const tail = withoutGroups(grammar, symbols.slice(skipped + known));
    return {
      symbol: rule,
      content,
      cost: (left?.cost ?? 0) + (right?.cost ?? 0) + head.length + tail.length,
      before: this.extended(left?.before ?? 0, head.reverse()),
      after: this.extended((right ?? left)?.after ?? 0, tail),
      same,
    };
  }

  private extended(start: number, symbols: readonly number[]): number {
    let list = start;
    for (const symbol of symbols) {
      const key = list * this.grammar.tables.symbolCount + symbol;
      list = this.lists.get(key) ?? this.keys.push(key) - 1;
      this.lists.set(key, list);
    }
    return list;
  }
}

function leaf(symbol: number, token: number): Derivation {
  return { symbol, content: token, cost: 0, before: 0, after: 0, same: null };
}

/**
 * The paper has no options or lists. Supplying an optional part on the left only pads a completion, as the
 * derivations of rule 1 do, so a written alternative counts once, in its shortest variant that fits.
 */
function hasShorterVariant(grammar: Grammar, production: number, skipped: number): boolean {
  const { productions } = grammar.data;
  const { rule, symbols, alternative } = productions[production];
  return grammar.productionsOf(rule).some((index) => {
    const other = productions[index];
    const saved = symbols.length - other.symbols.length;
    if (other.alternative !== alternative || saved <= 0 || saved > skipped || other.notBefore?.length) return false;
    return symbols.every((symbol, i) => i < skipped || symbol === other.symbols[i - saved]);
  });
}
