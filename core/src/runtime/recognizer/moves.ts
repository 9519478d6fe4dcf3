// Remembers the recognizer's moves during one long run. In a list that many constructs could hold, a context has
// hundreds of stacks, but comes back after each item; so equal contexts are made one, and their moves are looked up.
//
// Invariant: two nodes get the same number only if they stand for the same stacks.

import type { Context, Recognizer, StackNode } from "./recognizer.ts";

export interface Move {
  readonly ready: Context;
  readonly next: Context;
}

const MOST_NODES = 1 << 16;

export class Moves {
  private readonly numbers = new Map<StackNode, number>();
  private readonly shapes = new Map<string, number>();
  private readonly contexts = new Map<string, Context>();
  private readonly moves = new Map<Context, Move[]>();

  /** Nodes up to `level` are not looked into, so the depth of the stack does not matter. */
  constructor(
    private readonly recognizer: Recognizer,
    private readonly level: number,
  ) {}

  get isFull(): boolean {
    return this.numbers.size > MOST_NODES;
  }

  from(context: Context, terminal: number): Move {
    const known = this.moves.get(context) ?? (this.moves.get(this.firstLike(context)) as Move[]);
    if (!known[terminal]) {
      const ready = this.recognizer.readyFor(context, terminal);
      known[terminal] = { ready, next: this.firstLike(this.recognizer.shift(ready, terminal)) };
    }
    return known[terminal];
  }

  private firstLike(context: Context): Context {
    const key = this.spell(context);
    const first = this.contexts.get(key);
    if (first) return first;
    this.contexts.set(key, context);
    this.moves.set(context, []);
    return context;
  }

  private spell(nodes: readonly StackNode[]): string {
    return [...new Set(nodes.map((node) => this.numberOf(node)))].sort((a, b) => a - b).join();
  }

  // Recursion follows the nodes that one move made. A cycle meets the provisional number, which matches nothing else.
  private numberOf(node: StackNode): number {
    let number = this.numbers.get(node);
    if (number !== undefined) return number;
    number = this.numbers.size;
    this.numbers.set(node, number);
    if (node.below && node.level <= this.level) return number;
    const shape = `${node.state} ${node.below ? this.spell([node.below, ...(node.others ?? [])]) : ""}`;
    number = this.shapes.get(shape) ?? number;
    this.shapes.set(shape, number);
    this.numbers.set(node, number);
    return number;
  }
}
