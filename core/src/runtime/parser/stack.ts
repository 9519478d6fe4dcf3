// The parser's stack, and the records that it has built so far (laid out as in subtree.ts).
//
// Slot i holds a state, the value of the symbol that led to it (a record, or ~terminal), and the index of the token
// after that symbol. Lists are still chains here, `L = L X`; they are balanced when the tree is stored.
// Invariant: a record comes after all of its children.

import { LimitError } from "../../errors.ts";
import { APPEND, ELIDED, type Tables } from "../language/tables.ts";
import { grown } from "../lexer/token-buffer.ts";
import { DAMAGED, FIELD_SHIFT, FRAGILE, GROUP, HEADER, REUSED, type Subtree, TAIL } from "../tree/subtree.ts";

const DEEPEST = 1 << 27;
const GROUP_CHILDREN = 32;

export class Stack {
  states: Int32Array = new Int32Array(64);
  values: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  /** FRAGILE where another parse had a say about the slot, which taints every node that is built on it. */
  contested: Int32Array = new Int32Array(64);
  top = 0;
  /** Below this slot the stack is forked, so reductions that reach further need the GLR path. */
  floor = 0;
  records: Int32Array;
  used = 0;
  /** At least this many records add an item to a list. */
  appends = 0;
  reused: Subtree[] = [];

  constructor(
    readonly tables: Tables,
    capacity: number,
  ) {
    this.records = new Int32Array(capacity);
  }

  reset(state: number, token: number): void {
    this.top = this.floor = this.used = this.appends = this.contested[0] = 0;
    this.states[0] = state;
    this.ends[0] = token;
    this.reused = [];
  }

  /** Makes room for one more slot, and for a record of `children`. */
  reserve(children: number): void {
    if (this.used + HEADER + children > this.records.length) {
      this.records = grown(this.records, this.used + HEADER + children);
    }
    if (this.top + 1 < this.states.length) return;
    const needed = this.top + 2;
    if (needed > DEEPEST) throw new LimitError(`the text nests more than ${DEEPEST} symbols deep`);
    this.states = grown(this.states, needed);
    this.values = grown(this.values, needed);
    this.ends = grown(this.ends, needed);
    this.contested = grown(this.contested, needed);
  }

  push(state: number, value: number, end: number, contested: number): void {
    this.reserve(0);
    const slot = ++this.top;
    this.states[slot] = state;
    this.values[slot] = value;
    this.ends[slot] = end;
    this.contested[slot] = contested;
  }

  record(
    production: number,
    flags: number,
    state: number,
    size: number,
    children: ArrayLike<number>,
    from = 0,
    count: number = children.length,
  ): number {
    this.reserve(count);
    const { records, used } = this;
    records[used] = (production << FIELD_SHIFT) | flags;
    records[used + 1] = (state << FIELD_SHIFT) | count;
    records[used + 2] = size;
    for (let i = 0; i < count; i++) records[used + HEADER + i] = children[from + i];
    this.used += HEADER + count;
    return used;
  }

  sizeOf(value: number): number {
    return value < 0 ? 1 : this.records[value + 2];
  }

  /** A damaged node of `production` with any number of children, kept shallow by hidden groups. */
  damaged(production: number, children: readonly number[]): number {
    let layer = children;
    const wrap = (kind: number, flags: number, parts: readonly number[]): number =>
      this.record(
        kind,
        flags,
        0,
        parts.reduce((size, part) => size + this.sizeOf(part), 0),
        parts,
      );
    while (layer.length > GROUP_CHILDREN) {
      const groups: number[] = [];
      for (let i = 0; i < layer.length; i += GROUP_CHILDREN)
        groups.push(wrap(GROUP, FRAGILE, layer.slice(i, i + GROUP_CHILDREN)));
      layer = groups;
    }
    return wrap(production, FRAGILE | DAMAGED, layer);
  }

  /** A reduction that the real next token did not ask for. */
  forceReduce(production: number): void {
    const { tables, top } = this;
    const base = top - tables.lengthOf[production];
    const state = this.states[base];
    const end = this.ends[top];
    const value =
      tables.shapes[production] & ELIDED
        ? this.values[top]
        : this.record(production, FRAGILE, state, end - this.ends[base], this.values, base + 1, top - base);
    this.top = base;
    this.push(tables.action(state, tables.ruleOf[production]), value, end, FRAGILE);
  }

  /** Adds `value` to the list on top of the stack: as one item, or with TAIL as a chunk of items. */
  append(value: number, flags: number): void {
    const { tables, top } = this;
    const kernel = tables.kernelOf(this.states[top]);
    let at = 0;
    while (!(tables.shapes[kernel[at]] & APPEND) || kernel[at + 1] !== 1) at += 2;
    this.ends[top] += this.sizeOf(value);
    const size = this.ends[top] - this.ends[top - 1];
    const taint = flags | this.contested[top];
    const list = this.record(kernel[at], taint, this.states[top - 1], size, [this.values[top], value]);
    this.values[top] = list;
    this.contested[top] = 0;
  }

  /** Takes a node of the previous tree whole. */
  shiftWhole(node: Subtree): void {
    const { tables, top } = this;
    const value = this.record(REUSED, 0, this.reused.push(node) - 1, node.size, NO_CHILDREN);
    if (node.flags & TAIL) this.append(value, TAIL);
    else
      this.push(tables.action(this.states[top], tables.ruleOf[node.production]), value, this.ends[top] + node.size, 0);
  }
}

const NO_CHILDREN: readonly number[] = [];
