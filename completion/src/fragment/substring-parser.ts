// The substring parser of Rekers and Koorn (section 5.1): the substring recognizer, with trees on its links.
//
// A subtree that lies wholly inside the fragment adds nothing to a completion, so one tree for each link is enough.
// The subtrees that reach past the left end are what completions differ in. For those, every reduction is recorded
// as a step from one `Spine` vertex to the next, and nothing is chosen yet.
//
// The recognizer's own nodes will not do. Once one of those may be the bottom of its stack, it forgets its links, as
// they add no stack. Here they add completions: the ones in which the symbol starts inside the fragment.

import { LimitError } from "@regraft/core/api";
import { type Grammar, scheduleReductions } from "@regraft/core/language";

/** A token by its index, or a production with one tree for each symbol. */
export type Inner = number | { readonly production: number; readonly children: readonly Inner[] };

/** A symbol that begins at or before the fragment's first token, and ends after `level` tokens. */
export interface Spine {
  readonly symbol: number;
  readonly level: number;
  /** The reductions in which it is the first recognized symbol, with the trees of the symbols after it. */
  readonly steps: { readonly production: number; readonly inner: readonly Inner[]; readonly target: Spine }[];
}

export interface GraphNode {
  readonly state: number;
  readonly level: number;
  readonly links: Map<GraphNode, Inner>;
  /** Set where the node may be the bottom of its stack, with unknown text before it. */
  spine: Spine | null;
}

/** The end of a path down the stack, and the trees on it from left to right. */
export type Popped =
  | { readonly base: GraphNode; readonly inner: readonly Inner[] }
  | { readonly spine: Spine; readonly inner: readonly Inner[] };

/** Links followed. Highly ambiguous grammars take cubic time, and reach this at a few hundred tokens. */
const MOST_PARSE_STEPS = 20_000_000;

export class SubstringParser {
  /** The fragment's first token. */
  readonly first: Spine;
  /** The nodes after its last token; none if the tokens are no fragment. */
  readonly tops: readonly GraphNode[];
  private steps = 0;

  constructor(
    private readonly grammar: Grammar,
    terminals: readonly number[],
  ) {
    const first: Spine = { symbol: grammar.tables.plain[terminals[0]], level: 1, steps: [] };
    let tops = grammar.tables
      .statesAfter(first.symbol)
      .map((state): GraphNode => ({ state, level: 1, links: new Map(), spine: first }));
    for (let level = 1; level < terminals.length; level++) {
      const shifted = new Map<number, GraphNode>();
      for (const node of this.reduceAll(tops, level, terminals[level])) {
        const [state] = this.actions(node.state, terminals[level]);
        if (state > 0) nodeIn(shifted, state, level + 1).links.set(node, level);
      }
      tops = [...shifted.values()];
    }
    this.first = first;
    this.tops = tops;
  }

  /** Where `length` symbols down from `node` lead: to a node, or early to a spine, which counts as one of them. */
  pop(node: GraphNode, length: number, above: readonly Inner[] = []): Popped[] {
    const found: Popped[] = [];
    let layer = new Map([[node, above]]);
    for (let left = length; left > 0; left--) {
      const lower = new Map<GraphNode, readonly Inner[]>();
      for (const [{ spine, links }, inner] of layer) {
        if (spine) found.push({ spine, inner });
        for (const [below, tree] of links) if (!lower.has(below)) lower.set(below, [tree, ...inner]);
        this.steps += links.size + 1;
      }
      layer = lower;
    }
    if (this.steps > MOST_PARSE_STEPS) {
      throw new LimitError(`the fragment is too long or too ambiguous to complete in ${MOST_PARSE_STEPS} steps`);
    }
    for (const [base, inner] of layer) found.push({ base, inner });
    return found;
  }

  private actions(state: number, terminal: number): readonly number[] {
    const { tables } = this.grammar;
    const action = tables.action(state, terminal);
    return tables.isConflict(action) ? tables.choices(action) : [action];
  }

  private reduceAll(tops: readonly GraphNode[], level: number, lookahead: number): GraphNode[] {
    const { tables } = this.grammar;
    const nodes = new Map<number, GraphNode>();
    const spines = new Map<number, Spine>();
    const recorded = new Map<Spine, Set<string>>();
    const work: (GraphNode | null | undefined)[] = tops.flatMap((top) => [top, undefined]);
    const overEmpty: GraphNode[] = [];

    const link = (base: GraphNode, production: number, children: readonly Inner[]): void => {
      const state = tables.action(base.state, tables.ruleOf[production]);
      const isNew = !nodes.has(state);
      const node = nodeIn(nodes, state, level);
      if (node.links.has(base)) return;
      node.links.set(base, { production, children });
      scheduleReductions(work, overEmpty, node, base, isNew);
    };

    const open = (rule: number): Spine => {
      const spine: Spine = { symbol: rule, level, steps: [] };
      spines.set(rule, spine);
      for (const state of tables.statesAfter(rule)) {
        const isNew = !nodes.has(state);
        const node = nodeIn(nodes, state, level);
        node.spine = spine;
        scheduleReductions(work, overEmpty, node, null, isNew);
      }
      return spine;
    };

    const record = (spine: Spine, production: number, inner: readonly Inner[]): void => {
      const known = recorded.get(spine) ?? new Set();
      const key = `${production} ${inner.length}`;
      if (known.has(key)) return;
      recorded.set(spine, known.add(key));
      const rule = tables.ruleOf[production];
      spine.steps.push({ production, inner, target: spines.get(rule) ?? open(rule) });
    };

    for (let next = 0; next < work.length; next += 2) {
      const [node, via] = [work[next] as GraphNode, work[next + 1]];
      for (const action of this.actions(node.state, lookahead)) {
        if (action >= 0) continue;
        const length = tables.lengthOf[-action];
        if (via && length === 0) continue;
        const ends = via ? this.pop(via, length - 1, [node.links.get(via) as Inner]) : this.pop(node, length);
        for (const end of ends) {
          if ("base" in end) link(end.base, -action, end.inner);
          else record(end.spine, -action, end.inner);
        }
      }
    }
    return [...tops, ...nodes.values()];
  }
}

function nodeIn(nodes: Map<number, GraphNode>, state: number, level: number): GraphNode {
  const node = nodes.get(state) ?? { state, level, links: new Map(), spine: null };
  nodes.set(state, node);
  return node;
}
