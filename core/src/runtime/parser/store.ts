// Turns the parser's records into a stored tree: packed for a fresh parse, objects after an edit.
// Children come before their parents, so one pass in order needs no recursion. Lists are balanced on the way.

import { LIST } from "../language/tables.ts";
import { grown } from "../lexer/token-buffer.ts";
import { joinAll } from "../text/balance.ts";
import {
  CHUNK_ITEMS,
  CHUNKS,
  type Child,
  childArray,
  DAMAGED,
  FIELD_SHIFT,
  FRAGILE,
  GROUP,
  HEADER,
  HEIGHT_SHIFT,
  isListProduction,
  LOW_FIELD,
  REUSED,
  Subtree,
  TAIL,
} from "../tree/subtree.ts";
import type { Stack } from "./stack.ts";

/** The chain of a list, from its first item to `last`. Where its beginning is missing, that node stands first. */
function chainOf({ records, tables }: Stack, last: number): number[] {
  const chain = [last];
  for (let link = last; (records[link + 1] & LOW_FIELD) === 2; ) {
    link = records[link + HEADER];
    chain.push(link);
    if (!isListProduction(tables, records[link] >> FIELD_SHIFT)) break;
  }
  return chain.reverse();
}

/** The item that a link of a chain adds. */
function itemOf({ records, tables }: Stack, link: number): number {
  if (!isListProduction(tables, records[link] >> FIELD_SHIFT)) return link;
  return records[link + HEADER + (records[link + 1] & LOW_FIELD) - 1];
}

/** Neither a record nor a token. */
const UNPLACED = -0x40000000;

/** Cells copied in one call. One long call would be optimised before its end had run, and be thrown away there. */
const BATCH = 2048;

export class Packer {
  private out: Int32Array;
  private used = 0;
  /** DAMAGED once any record has been. */
  private damage = 0;

  constructor(private readonly stack: Stack) {
    // An item takes five cells in a chain, and at most two in chunks.
    this.out = new Int32Array(stack.used - 3 * stack.appends + 64);
  }

  pack(root: number): Subtree {
    for (let at = 0; at < this.stack.used; ) at = this.copyRecords(at);
    const isSnug = this.out.length < 1.2 * this.used;
    return Subtree.packed(isSnug ? this.out : this.out.slice(0, this.used), this.stack.records[root + 2]);
  }

  // A record's new place overwrites its size, which has been copied by then. A list is placed along with its parent.
  private copyRecords(from: number): number {
    const { records } = this.stack;
    const end = Math.min(from + BATCH, this.stack.used);
    const { shapes } = this.stack.tables;
    let { out, used, damage } = this;
    let at = from;
    while (at < end) {
      let head = records[at];
      const count = records[at + 1] & LOW_FIELD;
      const production = head >> FIELD_SHIFT;
      damage |= head & DAMAGED;
      if (production < GROUP && shapes[production] & LIST) records[at + 2] = UNPLACED;
      else {
        const place = used;
        used += HEADER + count;
        if (used > out.length) this.out = out = grown(out, used);
        for (let i = HEADER; i < HEADER + count; i++) {
          const value = records[at + i];
          let child = value < 0 ? value : records[value + 2];
          if (child === UNPLACED) {
            this.used = used;
            child = this.placeList(value);
            ({ out, used } = this);
          }
          out[place + i] = child;
          if (damage && child >= 0) head |= out[child] & DAMAGED;
        }
        out[place] = head;
        out[place + 1] = records[at + 1];
        out[place + 2] = records[at + 2];
        records[at + 2] = place;
      }
      at += HEADER + count;
    }
    this.used = used;
    this.damage = damage;
    return at;
  }

  private allocate(children: number): number {
    const place = this.used;
    this.used += HEADER + children;
    if (this.used > this.out.length) this.out = grown(this.out, this.used);
    return place;
  }

  private placeOf(value: number): number {
    const place = value < 0 ? value : this.stack.records[value + 2];
    return place === UNPLACED ? this.placeList(value) : place;
  }

  private placeList(value: number): number {
    const { records, tables } = this.stack;
    const production = records[value] >> FIELD_SHIFT;
    const chain = chainOf(this.stack, value);
    const state = records[value + 1] >> FIELD_SHIFT;
    const inside = chain.length > CHUNK_ITEMS ? tables.action(state, tables.ruleOf[production]) : state;
    return this.chunk(chain, 0, chain.length, production, state, inside);
  }

  private chunk(chain: number[], from: number, to: number, production: number, first: number, inside: number): number {
    const leaves = Math.ceil((to - from) / CHUNK_ITEMS);
    const count = leaves === 1 ? to - from : 2;
    const middle = from + (leaves >> 1) * CHUNK_ITEMS;
    const place = this.allocate(count);
    let head = (production << FIELD_SHIFT) | ((32 - Math.clz32(leaves - 1)) << HEIGHT_SHIFT) | (from > 0 ? TAIL : 0);
    let size = 0;
    for (let i = 0; i < count; i++) {
      const child =
        leaves === 1
          ? this.placeOf(itemOf(this.stack, chain[from + i]))
          : this.chunk(chain, i ? middle : from, i ? to : middle, production, first, inside);
      const { out } = this;
      out[place + HEADER + i] = child;
      size += child < 0 ? 1 : out[child + 2];
      if (child >= 0) head |= out[child] & DAMAGED;
      head |= (leaves === 1 ? this.stack.records[chain[from + i]] : out[child]) & FRAGILE;
    }
    this.out[place] = head;
    this.out[place + 1] = ((from > 0 ? inside : first) << FIELD_SHIFT) | count;
    this.out[place + 2] = size;
    return place;
  }
}

/** For a parse that reused nothing. It spoils the stack's records. */
export function storePacked(stack: Stack, root: number): Subtree {
  return new Packer(stack).pack(root);
}

/** It spoils the stack's records: the size of each gives way to its index in `made`. */
export function storeObjects(stack: Stack, root: number): Child {
  const { records, used, tables, reused } = stack;
  const made: Subtree[] = [];

  function childOf(value: number): Child {
    if (value < 0) return ~value;
    return isListProduction(tables, records[value] >> FIELD_SHIFT) ? listOf(value) : made[records[value + 2]];
  }

  function listOf(last: number): Subtree {
    const production = records[last] >> FIELD_SHIFT;
    const first = records[last + 1] >> FIELD_SHIFT;
    const inside = tables.action(first, tables.ruleOf[production]);
    const chunks: Subtree[] = [];
    const items = childArray(CHUNK_ITEMS);
    let count = 0;
    let flags = 0;
    const closeChunk = (): void => {
      if (count === 0) return;
      const isTail = chunks.length > 0;
      chunks.push(Subtree.of(production, flags | (isTail ? TAIL : 0), isTail ? inside : first, items.slice(0, count)));
      count = flags = 0;
    };
    for (const link of chainOf(stack, last)) {
      const child = childOf(itemOf(stack, link));
      if (records[link] & TAIL || records[link] >> FIELD_SHIFT === REUSED) {
        closeChunk();
        chunks.push(child as Subtree);
        continue;
      }
      flags |= records[link] & FRAGILE;
      items[count++] = child;
      if (count === CHUNK_ITEMS) closeChunk();
    }
    closeChunk();
    return joinAll(CHUNKS, chunks);
  }

  for (let at = 0; at < used; ) {
    const production = records[at] >> FIELD_SHIFT;
    const state = records[at + 1] >> FIELD_SHIFT;
    const count = records[at + 1] & LOW_FIELD;
    if (production === REUSED) records[at + 2] = made.push(reused[state]) - 1;
    else if (!isListProduction(tables, production)) {
      const children = childArray(count);
      for (let i = 0; i < count; i++) children[i] = childOf(records[at + HEADER + i]);
      records[at + 2] = made.push(Subtree.of(production, records[at] & LOW_FIELD, state, children)) - 1;
    }
    at += HEADER + count;
  }
  return childOf(root);
}
