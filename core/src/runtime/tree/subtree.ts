// The stored tree. Nodes hold token counts, not offsets, so versions of a document can share them.
//
// A fresh parse is packed into one Int32Array of records; an edit puts objects on top of it.
//   record[0] production << 10 | height << 4 | flags     record[2] tokens covered
//   record[1] state << 10 | number of children           record[3...] a child's record, or ~terminal
// A node has one child for each symbol of its production. A hidden production of one symbol has no node, and a list
// is an AVL tree of chunks whose leaves hold up to CHUNK_ITEMS items.
//
// Invariant: unless a node is FRAGILE or DAMAGED, a parser in its `state` that meets its tokens and the token that
// follows them in the document builds this very node, and has no other course.

import { LIST, type Tables } from "../language/tables.ts";
import type { Balanced } from "../text/balance.ts";

/** Built while a conflict was open or on a guess, so it depends on text outside it. */
export const FRAGILE = 1;
/** It is, or holds, an ERROR or MISSING node. */
export const DAMAGED = 2;
/** A chunk that continues a list. Its `state` is the one after the list so far. */
export const TAIL = 4;
/** One of several attempts at the start rule in a broken text; its children appear in the root. */
export const SPLICED = 8;

/** Productions that are in no grammar. A GROUP is hidden; a MISSING node keeps its symbol in `state`. */
export const GROUP = 0x1ffffc;
export const ERROR = GROUP + 1;
export const MISSING = GROUP + 2;
/** Only while parsing: a node of the previous tree, by its index in `Stack.reused`. */
export const REUSED = GROUP + 3;

export const HEADER = 3;
export const FIELD_SHIFT = 10;
export const HEIGHT_SHIFT = 4;
export const LOW_FIELD = (1 << FIELD_SHIFT) - 1;
export const CHUNK_ITEMS = 8;

/** A node, or a token as its terminal. */
export type Child = Subtree | number;

/** Arrays made in one place are of one kind to the engine, which keeps the code that reads them optimised. */
export function childArray(length: number): Child[] {
  return new Array(length);
}

export class Subtree {
  readonly production: number;
  readonly flags: number;
  readonly height: number;
  readonly hasDamage: boolean;

  private constructor(
    head: number,
    readonly state: number,
    /** Tokens covered. */
    readonly size: number,
    /** With `at`, what tells a stored node from all others. */
    readonly content: readonly Child[] | Int32Array,
    /** In a packed node, its record; otherwise how many objects it keeps alive. */
    readonly at: number,
  ) {
    this.production = head >> FIELD_SHIFT;
    this.flags = head & ((1 << HEIGHT_SHIFT) - 1);
    this.height = (head & LOW_FIELD) >> HEIGHT_SHIFT;
    this.hasDamage = (head & DAMAGED) !== 0;
  }

  static packed(records: Int32Array, at: number): Subtree {
    return new Subtree(records[at], records[at + 1] >> FIELD_SHIFT, records[at + 2], records, at);
  }

  static of(production: number, flags: number, state: number, children: readonly Child[], height = 0): Subtree {
    let size = 0;
    let objects = 1;
    let damage = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (typeof child === "number") size++;
      else {
        size += child.size;
        objects += child.objects;
        damage |= child.flags;
      }
    }
    const head = (production << FIELD_SHIFT) | (height << HEIGHT_SHIFT) | flags | (damage & DAMAGED);
    return new Subtree(head, state, size, children, objects);
  }

  get objects(): number {
    return this.content instanceof Int32Array ? 1 : this.at;
  }

  /** A packed node makes new objects on every call, so that walking a tree does not grow it. */
  children(): readonly Child[] {
    const { content, at } = this;
    if (!(content instanceof Int32Array)) return content;
    const children = childArray(content[at + 1] & LOW_FIELD);
    for (let i = 0; i < children.length; i++) {
      const cell = content[at + HEADER + i];
      children[i] = cell < 0 ? ~cell : Subtree.packed(content, cell);
    }
    return children;
  }

  withChild(index: number, child: Child): Subtree {
    const children = this.children().slice();
    children[index] = child;
    const damage = this.production === ERROR ? DAMAGED : 0;
    return Subtree.of(this.production, (this.flags & ~DAMAGED) | damage, this.state, children, this.height);
  }

  /** Whether both stand for the same stored node. */
  is(other: Child): boolean {
    return typeof other !== "number" && this.content === other.content && this.at === other.at;
  }
}

export function sizeOf(child: Child): number {
  return typeof child === "number" ? 1 : child.size;
}

export function isListProduction(tables: Tables, production: number): boolean {
  return production < GROUP && (tables.shapes[production] & LIST) !== 0;
}

export const CHUNKS: Balanced<Subtree> = {
  height: (chunk) => chunk.height,
  halves: (chunk) => chunk.children() as readonly Subtree[],
  pair(left, right) {
    const flags = (left.flags & (TAIL | FRAGILE)) | (right.flags & FRAGILE);
    const halves = childArray(2);
    halves[0] = left;
    halves[1] = right;
    return Subtree.of(left.production, flags, left.state, halves, Math.max(left.height, right.height) + 1);
  },
};
