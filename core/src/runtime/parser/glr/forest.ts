// The graph-structured stack of the GLR path. Its links are also the nodes of the parse forest: each holds the best
// derivation found so far for one symbol over one run of tokens.

import { ELIDED } from "../../language/tables.ts";
import { FRAGILE, LOW_FIELD } from "../../tree/subtree.ts";
import type { Stack } from "../stack.ts";

/** A run of slots in the flat stack, from `floor` up. Vertices tell by its identity whether they still hold. */
export interface Segment {
  readonly floor: number;
}

export class Vertex {
  /** The oldest link, which never leads back here. For a slot, it is made on first use. */
  first: Link | null = null;
  others: Link[] | null = null;
  /** The chain of links that reductions have put on this vertex, valid in one round of them. */
  above: Link | null = null;
  round = 0;
  /** Set where the vertex stands for a slot of the flat stack. */
  segment: Segment | null = null;
  slot = -1;

  constructor(
    readonly state: number,
    /** The index of the next token. */
    readonly level: number,
  ) {}
}

export class Link {
  /** The next in its queue of the agenda, and after that in the chain `below.above`. */
  next: Link | null = null;
  /** While it waits on the agenda, the vertex that it reduces. */
  head: Vertex | null = null;

  constructor(
    readonly below: Vertex,
    readonly end: number,
    public production: number,
    /** Null once `value` holds the token or the written record. */
    public parts: readonly Link[] | null,
    public value: number,
  ) {}
}

export const linksOf = ({ first, others }: Vertex): Link[] => [first as Link, ...(others ?? [])];

/** Whether making `parts` the derivation of `link` would put the link inside itself. */
export function closesCycle(parts: readonly Link[], link: Link): boolean {
  const isAsWide = (part: Link): boolean => part.end === link.end && part.below.level === link.below.level;
  const inside = new Set(parts.filter(isAsWide));
  for (const part of inside) for (const inner of part.parts ?? []) if (isAsWide(inner)) inside.add(inner);
  return inside.has(link);
}

/** The children of the record that is being written. */
const values = /* @__PURE__ */ new Int32Array(LOW_FIELD);

/** Writes the derivation of `root` as records, and returns its value. */
export function writeOut(stack: Stack, root: Link): number {
  if (!root.parts) return root.value;
  for (const pending = [root]; pending.length > 0; ) {
    const waiting = pending.length;
    const link = pending[waiting - 1];
    const { parts, production, below } = link;
    if (parts) {
      for (let i = 0; i < parts.length; i++) {
        if (parts[i].parts) pending.push(parts[i]);
        else values[i] = parts[i].value;
      }
      if (pending.length > waiting) continue;
      const isElided = stack.tables.shapes[production] & ELIDED;
      link.value = isElided
        ? values[0]
        : stack.record(production, FRAGILE, below.state, link.end - below.level, values, 0, parts.length);
      link.parts = null;
    }
    pending.pop();
  }
  return root.value;
}
