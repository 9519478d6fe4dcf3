// Walks a tree without making objects: it reads packed records in place, and reuses one frame for each level.
//
// Invariant: `type`, `from` and `to` are those of the view that `node` makes on demand.

import type { TreeCursor } from "../../api.ts";
import { type Grammar, perGrammar } from "../language/grammar.ts";
import { TOKEN_WIDTH } from "../lexer/token-buffer.ts";
import { Tokens } from "../text/tokens.ts";
import type { NodeView } from "./node.ts";
import { type Direction, type Slot, shownType } from "./slots.ts";
import { type Child, DAMAGED, FIELD_SHIFT, GROUP, HEADER, LOW_FIELD, SPLICED, Subtree, sizeOf } from "./subtree.ts";

const NO_RECORDS = /* @__PURE__ */ new Int32Array(HEADER);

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

  sizeOf(index: number): number {
    if (this.objects) return sizeOf(this.objects[index]);
    const cell = this.records[this.first + index];
    return cell < 0 ? 1 : this.records[cell + 2];
  }

  /** To the next child, which has `size` tokens. */
  moveOn(size: number): void {
    this.index++;
    this.start = this.end;
    this.end += size;
    this.view = null;
  }

  /** The next frame down, before the first child of the record at `at`. */
  openPacked(records: Int32Array, at: number, isHidden: boolean): Frame {
    this.inner ??= new Frame(this);
    const { inner } = this;
    inner.objects = inner.sibling = null;
    inner.records = records;
    inner.first = at + HEADER;
    inner.count = records[at + 1] & LOW_FIELD;
    inner.isHidden = isHidden;
    inner.index = -1;
    inner.end = this.start;
    return inner;
  }

  openStored({ content, at }: Subtree, isHidden: boolean): Frame {
    if (content instanceof Int32Array) return this.openPacked(content, at, isHidden);
    const inner = this.openPacked(NO_RECORDS, 0, isHidden);
    inner.objects = content;
    inner.count = content.length;
    return inner;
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
  /** The current node may show children. */
  #opens = false;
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
    if (end === start) return this.to;
    const tokens = this.#starts;
    const cell = tokens.cellOf(start);
    const from = tokens.cells[cell + 1];
    return from < tokens.cells[cell + 2] ? from + tokens.shift : Math.min(from + tokens.shift, this.to);
  }

  get to(): number {
    const { start, end, outer } = this.#frame;
    const { cells, base, shift, first, limit } = this.#starts;
    if (end > start && end > first && end <= limit && outer) {
      const cell = base + (end - 1) * TOKEN_WIDTH;
      if (cells[cell + 2] > cells[cell + 1]) return cells[cell + 2] + shift;
    }
    return this.#findEnd();
  }

  #findEnd(): number {
    let frame = this.#frame;
    if (!frame.outer) return this.#starts.rope.length;
    const { start, end } = frame;
    const tokens = end <= this.#starts.limit ? this.#starts : this.#ends;
    // Layout tokens can be empty. A node without text sits at the end of its parent's text so far, if there is any.
    for (let last = end - 1, first = start; ; last--) {
      if (last < first) {
        while (frame.isHidden) frame = frame.outer as Frame;
        first = (frame.outer as Frame).start;
        if (last < first) return this.node.to;
      }
      const cell = tokens.cellOf(last);
      const to = tokens.cells[cell + 2];
      if (to > tokens.cells[cell + 1]) return to + tokens.shift;
    }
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
    return this.#step(1);
  }

  previousSibling(): boolean {
    return this.#step(-1);
  }

  parent(): boolean {
    let frame = this.#frame;
    while (frame.isHidden) frame = frame.outer as Frame;
    if (!frame.outer) return false;
    this.#frame = frame.outer;
    this.#read();
    return true;
  }

  // Walks of the whole tree run here, so `#advance` and `#read` are written out for a sound, packed node with tokens.
  next(): boolean {
    const types = this.#types;
    let frame: Frame | null = this.#frame;
    if (this.#opens) {
      frame = frame.objects
        ? this.#open(false, 1)
        : frame.openPacked(frame.records, frame.records[frame.first + frame.index], false);
    }
    while (frame) {
      const index: number = frame.index + 1;
      if (index !== frame.count) {
        const { records }: Frame = frame;
        const cell: number = frame.objects ? 0 : records[frame.first + index];
        if (cell < 0) {
          frame.moveOn(1);
          this.#frame = frame;
          this.#type = types.terminals[~cell];
          this.#opens = false;
          return true;
        }
        const production = records[cell] >> FIELD_SHIFT;
        // The records of a frame with objects hold one empty node.
        if (records[cell + 2] > 0 && production < GROUP && !(records[cell] & (DAMAGED | SPLICED))) {
          frame.moveOn(records[cell + 2]);
          const type = types.productions[production];
          if (type === undefined) {
            frame = frame.openPacked(records, cell, true);
            continue;
          }
          this.#frame = frame;
          this.#type = type;
          this.#opens = types.leaves[production] === 0;
          return true;
        }
        if (this.#advance(frame, 1)) return this.#settle(frame, 1);
      }
      frame = frame.outer;
    }
    return false;
  }

  #enter(direction: Direction): boolean {
    if (!this.#opens) return false;
    const frame = this.#open(false, direction);
    return this.#advance(frame, direction) && this.#settle(frame, direction);
  }

  #step(direction: Direction): boolean {
    for (let frame = this.#frame; ; frame = frame.outer as Frame) {
      if (this.#advance(frame, direction)) return this.#settle(frame, direction);
      if (!frame.isHidden) return false;
    }
  }

  /** A frame for the current child, which stands just outside its children. */
  #open(isHidden: boolean, direction: Direction): Frame {
    const outer = this.#frame;
    const frame = outer.objects
      ? outer.openStored(outer.objects[outer.index] as Subtree, isHidden)
      : outer.openPacked(outer.records, outer.records[outer.first + outer.index], isHidden);
    if (direction < 0) {
      frame.index = frame.count;
      frame.start = outer.end;
    }
    return frame;
  }

  /** Moves `frame` to its next child in which something shows. Without one, nothing changes. */
  #advance(frame: Frame, direction: Direction): boolean {
    for (let index = frame.index + direction; index >= 0 && index < frame.count; index += direction) {
      const size = frame.sizeOf(index);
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
  #settle(frame: Frame, direction: Direction): true {
    this.#frame = frame;
    while (!this.#read()) {
      this.#frame = this.#open(true, direction);
      this.#advance(this.#frame, direction);
    }
    return true;
  }

  /** Reads the current child, and says whether it shows. */
  #read(): boolean {
    const frame = this.#frame;
    const types = this.#types;
    if (!frame.objects) {
      const cell = frame.records[frame.first + frame.index];
      if (cell < 0) return this.#found(types.terminals[~cell], false);
      const head = frame.records[cell];
      const production = head >> FIELD_SHIFT;
      if (production < GROUP && !(head & (DAMAGED | SPLICED)))
        return this.#found(types.productions[production], types.leaves[production] === 0);
    }
    const child = frame.child(frame.index);
    if (typeof child === "number") return this.#found(types.terminals[child], false);
    if (!frame.outer) {
      frame.end = child.size;
      return this.#found((frame.view as NodeView).type, true);
    }
    return this.#found(shownType(this.#grammar, child), child.production >= GROUP || !types.leaves[child.production]);
  }

  #found(type: string | undefined, opens: boolean): boolean {
    if (type === undefined) return false;
    this.#opens = opens;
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
