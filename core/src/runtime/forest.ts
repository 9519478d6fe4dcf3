// The graph-structured stack of the GLR path. Its links are also the nodes of the parse forest: each holds the best
// derivation found so far for one symbol over one run of tokens.

import type { Grammar } from "./grammar.ts";
import type { Stack } from "./stack.ts";
import { FRAGILE } from "./subtree.ts";
import { APPEND, ELIDED, LIST } from "./tables.ts";

/** A run of slots in the flat stack, from `floor` up. Vertices tell by its identity whether they still hold. */
export interface Segment {
  readonly floor: number;
}

export class Vertex {
  /** The oldest link, which never leads back here. For a slot, it is made on first use. */
  first: Link | null = null;
  others: Map<Vertex, Link> | null = null;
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
  constructor(
    readonly below: Vertex,
    readonly end: number,
    public production: number,
    /** Null once `value` holds the token or the written record. */
    public parts: readonly Link[] | null,
    public value: number,
  ) {}
}

/**
 * The rule for ambiguity: the looser operator goes on top, or as associativity says; otherwise the earlier alternative
 * wins; within one alternative, or in a list, earlier parts take as much as they can.
 */
export function isPreferred(grammar: Grammar, production: number, parts: readonly Link[], rival: Link): boolean {
  const rivalParts = rival.parts as readonly Link[];
  if (grammar.tables.shapes[production] & LIST) return hasLongerItems(grammar, production, parts, rival);
  const [ours, theirs] = [grammar.data.productions[production], grammar.data.productions[rival.production]];
  const [opensLeft, rivalOpensLeft] = [ours.symbols[0] === ours.rule, theirs.symbols[0] === theirs.rule];
  if (ours.precedence !== undefined && theirs.precedence !== undefined) {
    if (ours.precedence !== theirs.precedence) return ours.precedence < theirs.precedence;
    const lead = (opensLeft ? parts[0].end : -1) - (rivalOpensLeft ? rivalParts[0].end : -1);
    if (lead !== 0) return ours.rightAssociative ? lead < 0 : lead > 0;
  }
  if (ours.alternative !== theirs.alternative) return ours.alternative < theirs.alternative;
  for (let i = 0; i < Math.min(parts.length, rivalParts.length); i++) {
    if (ours.symbols[i] !== theirs.symbols[i]) break;
    if (parts[i].end !== rivalParts[i].end) return parts[i].end > rivalParts[i].end;
  }
  return production < rival.production;
}

/** Walks both lists backwards until they meet: the last difference seen is the first in the text. */
function hasLongerItems({ tables }: Grammar, production: number, parts: readonly Link[], rival: Link): boolean {
  const before = (link: Link): Link | null =>
    link.parts && tables.shapes[link.production] & APPEND ? link.parts[0] : null;
  let ours = tables.shapes[production] & APPEND ? parts[0] : null;
  let theirs = before(rival);
  let isLonger = false;
  while (ours !== theirs) {
    const [ourEnd, theirEnd] = [ours?.end ?? -1, theirs?.end ?? -1];
    // The side with a boundary that the other lacks has the shorter item there.
    if (ourEnd !== theirEnd) isLonger = theirEnd > ourEnd;
    if (ours && ourEnd >= theirEnd) ours = before(ours);
    if (theirs && theirEnd >= ourEnd) theirs = before(theirs);
  }
  return isLonger;
}

/** Whether making `parts` the derivation of `link` would put the link inside itself. */
export function closesCycle(parts: readonly Link[], link: Link): boolean {
  const isAsWide = (part: Link): boolean => part.end === link.end && part.below.level === link.below.level;
  const inside = new Set(parts.filter(isAsWide));
  for (const part of inside) for (const inner of part.parts ?? []) if (isAsWide(inner)) inside.add(inner);
  return inside.has(link);
}

/** Writes the derivation of `root` as records, and returns its value. */
export function writeOut(stack: Stack, root: Link): number {
  if (!root.parts) return root.value;
  for (const pending = [root]; pending.length > 0; ) {
    const waiting = pending.length;
    const link = pending[waiting - 1];
    const { parts, production, below } = link;
    if (parts) {
      for (const part of parts) if (part.parts) pending.push(part);
      if (pending.length > waiting) continue;
      const values = parts.map((part) => part.value);
      const isElided = stack.tables.shapes[production] & ELIDED;
      link.value = isElided
        ? values[0]
        : stack.record(production, FRAGILE, below.state, link.end - below.level, values);
      link.parts = null;
    }
    pending.pop();
  }
  return root.value;
}
