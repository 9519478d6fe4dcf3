// Walks a tree without making objects: it reads packed records in place, and reuses one frame for each level.
//
// Invariant: `type`, `from` and `to` are those of the view that `node` makes on demand.

import type { TreeCursor } from "../../api.ts";
import { type Grammar, perGrammar } from "../language/grammar.ts";
import { Tokens } from "../text/tokens.ts";
import type { NodeView } from "./node.ts";
import { type Direction, type Slot, shownType } from "./slots.ts";
import { type Child, DAMAGED, FIELD_SHIFT, GROUP, HEADER, LOW_FIELD, SPLICED, Subtree } from "./subtree.ts";

const NO_RECORDS = /* @__PURE__ */ new Int32Array(0);

/** An opened node, hidden or not, and the child of it that the cursor is at or in. */
class Frame {
  /** The children are `objects`, or else the `count` cells of `records` from `first` on. */
  objects: readonly Child[] | null = null;
  records: Int32Array = NO_RECORDS;
  first = 0;
  count = 0;
  isHidden = false;
  index = 0;
  /** The tokens of the child at `index`. */
  start = 0;
  end = 0;
  /** Made on demand: the place of that child, and the innermost view at or around it. */
  slot: Slot | null = null;
  view: NodeView | null = null;
  /** An earlier `slot` of the same node, whose children need not be unpacked again. */
  sibling: Slot | null = null;

  inner: Frame | null = null;

  constructor(readonly outer: Frame | null) {}

  child(index: number): Child {
    if (this.objects) return this.objects[index];
    const cell = this.records[this.first + index];
    return cell < 0 ? ~cell : Subtree.packed(this.records, cell);
  }
}

/** By terminal, and by production for a node without damage. Leaves are the nodes that show no children. */
const typesOf = /* @__PURE__ */ perGrammar(({ data }) => ({
  terminals: data.terminals.map(({ name }) => name),
  productions: data.productions.map(({ type }) => type),
  leaves: Uint8Array.from(data.productions, ({ leaf }) => (leaf ? 1 : 0)),
}));

export class Cursor implements TreeCursor {
  #type = "";
  #frame: Frame;
  /** The child that was last read: its content as in a Subtree, or null where it shows no children. */
  #content: Subtree["content"] | null = null;
  #at = 0;
  readonly #grammar: Grammar;
  readonly #types: ReturnType<typeof typesOf>;
  /** Two readers, so that looking up where a long node ends does not lose the place of the walk. */
  readonly #starts: Tokens;
  readonly #ends: Tokens;

  constructor(grammar: Grammar, tokens: Tokens, start: NodeView) {
    this.#grammar = grammar;
    this.#types = typesOf(grammar);
    this.#starts = new Tokens(tokens.rope);
    this.#ends = new Tokens(tokens.rope);
    const path = [start];
    for (let view = start.parent; view; view = view.parent) path.push(view);
    const root = path.pop() as NodeView;
    this.#frame = new Frame(null);
    this.#frame.objects = [root.stored];
    this.#frame.count = 1;
    this.#frame.view = root;
    this.#read();
    for (const view of path.reverse()) this.#enterView(view);
  }

  get type(): string {
    return this.#type;
  }

  get from(): number {
    const { start, end, outer } = this.#frame;
    if (!outer) return 0;
    const from = this.#starts.from(start);
    return end > start && from < this.#starts.to(start) ? from : this.node.from;
  }

  get to(): number {
    const { start, end, outer } = this.#frame;
    if (!outer) return this.#starts.rope.length;
    const tokens = end <= this.#starts.limit ? this.#starts : this.#ends;
    // Layout tokens can be empty.
    for (let last = end - 1; last >= start; last--) {
      const to = tokens.to(last);
      if (to > tokens.from(last)) return to;
    }
    return this.node.to;
  }

  get node(): NodeView {
    let frame = this.#frame;
    while (!frame.view) frame = frame.outer as Frame;
    for (; frame !== this.#frame; frame = frame.inner as Frame) {
      const inner = frame.inner as Frame;
      const parent = frame.view as NodeView;
      const { index, start, sibling } = inner;
      const owner = sibling?.owner ?? (frame.child(frame.index) as Subtree);
      const children = sibling?.children ?? owner.children();
      inner.slot = inner.sibling = { owner, children, index, start, outer: inner.isHidden ? frame.slot : null };
      inner.view = inner !== this.#frame && inner.inner?.isHidden ? parent : parent.childIn(inner.slot);
    }
    return frame.view as NodeView;
  }

  firstChild(): boolean {
    return this.#enter(1);
  }

  lastChild(): boolean {
    return this.#enter(-1);
  }

  childAfter(offset: number): boolean {
    const child = this.node.childAfter(offset);
    if (child) this.#enterView(child);
    return child !== null;
  }

  nextSibling(): boolean {
    return this.#step(1, false);
  }

  previousSibling(): boolean {
    return this.#step(-1, false);
  }

  parent(): boolean {
    let frame = this.#frame;
    while (frame.isHidden) frame = frame.outer as Frame;
    if (!frame.outer) return false;
    this.#frame = frame.outer;
    this.#read();
    return true;
  }

  next(): boolean {
    return this.#enter(1) || this.#step(1, true);
  }

  #enter(direction: Direction): boolean {
    if (!this.#content) return false;
    const frame = this.#open(false, direction);
    if (!this.#advance(frame, direction)) return false;
    this.#settle(frame, direction);
    return true;
  }

  /** Moves to the next sibling, or with `climbs` to that of the nearest node that has one. */
  #step(direction: Direction, climbs: boolean): boolean {
    for (let frame = this.#frame; frame.outer; frame = frame.outer) {
      if (this.#advance(frame, direction)) {
        this.#settle(frame, direction);
        return true;
      }
      if (!climbs && !frame.isHidden) break;
    }
    return false;
  }

  /** A frame for the child last read, which stands just outside its children. */
  #open(isHidden: boolean, direction: Direction): Frame {
    const outer = this.#frame;
    outer.inner ??= new Frame(outer);
    const frame = outer.inner;
    const content = this.#content as Subtree["content"];
    if (content instanceof Int32Array) {
      frame.objects = null;
      frame.records = content;
      frame.first = this.#at + HEADER;
      frame.count = content[this.#at + 1] & LOW_FIELD;
    } else {
      frame.objects = content;
      frame.count = content.length;
    }
    frame.isHidden = isHidden;
    frame.sibling = null;
    frame.index = direction > 0 ? -1 : frame.count;
    frame.start = frame.end = direction > 0 ? outer.start : outer.end;
    return frame;
  }

  /** Moves `frame` to its next child in which something shows. Without one, nothing changes. */
  #advance(frame: Frame, direction: Direction): boolean {
    const { objects, records, first, count } = frame;
    for (let index = frame.index + direction; index >= 0 && index < count; index += direction) {
      let size = 1;
      if (objects) {
        const child = objects[index];
        if (typeof child !== "number") size = child.size;
      } else {
        const cell = records[first + index];
        if (cell >= 0) size = records[cell + 2];
      }
      if (size === 0 && this.#isBlank(frame.child(index) as Subtree)) continue;
      frame.index = index;
      frame.start = direction > 0 ? frame.end : frame.start - size;
      frame.end = frame.start + size;
      frame.view = null;
      return true;
    }
    return false;
  }

  // Recursion follows the rules of an empty derivation.
  #isBlank(node: Subtree): boolean {
    return (
      shownType(this.#grammar, node) === undefined && node.children().every((child) => this.#isBlank(child as Subtree))
    );
  }

  /** Goes down from the child of `frame` through hidden nodes. */
  #settle(frame: Frame, direction: Direction): void {
    this.#frame = frame;
    while (!this.#read()) {
      this.#frame = this.#open(true, direction);
      this.#advance(this.#frame, direction);
    }
  }

  /** Reads the current child, and says whether it shows. */
  #read(): boolean {
    const frame = this.#frame;
    const types = this.#types;
    if (!frame.objects) {
      const cell = frame.records[frame.first + frame.index];
      if (cell < 0) return this.#found(types.terminals[~cell], null, 0);
      const head = frame.records[cell];
      const production = head >> FIELD_SHIFT;
      if (production < GROUP && !(head & (DAMAGED | SPLICED)))
        return this.#found(types.productions[production], types.leaves[production] ? null : frame.records, cell);
    }
    const child = frame.child(frame.index);
    if (typeof child === "number") return this.#found(types.terminals[child], null, 0);
    if (!frame.outer) {
      frame.end = child.size;
      return this.#found((frame.view as NodeView).type, child.content, child.at);
    }
    const type = shownType(this.#grammar, child);
    const isLeaf = type !== undefined && child.production < GROUP && types.leaves[child.production] === 1;
    return this.#found(type, isLeaf ? null : child.content, child.at);
  }

  #found(type: string | undefined, content: Subtree["content"] | null, at: number): boolean {
    this.#content = content;
    this.#at = at;
    if (type === undefined) return false;
    this.#type = type;
    return true;
  }

  /** Moves to `view`, a child of the current node. */
  #enterView(view: NodeView): void {
    const slots: Slot[] = [];
    for (let slot = view.slot; slot; slot = slot.outer) slots.push(slot);
    for (const slot of slots.reverse()) {
      const frame = this.#open(slot.outer !== null, 1);
      frame.index = slot.index - 1;
      frame.end = slot.start;
      this.#advance(frame, 1);
      frame.slot = frame.sibling = slot;
      frame.view = slot === view.slot ? view : view.parent;
      this.#frame = frame;
      this.#read();
    }
  }
}
