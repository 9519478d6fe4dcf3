// The public view of the tree. Views are made on demand; hidden nodes and list chunks are stepped through.

import type { SyntaxNode, TreeCursor } from "../../api.ts";
import type { Grammar } from "../language/grammar.ts";
import type { Tokens } from "../text/tokens.ts";
import { type Child, ERROR, GROUP, isListProduction, MISSING, SPLICED, type Subtree, sizeOf } from "./subtree.ts";

/** A place among the children of a stored node, and the places of the hidden nodes between it and its visible parent. */
interface Slot {
  readonly owner: Subtree;
  readonly children: readonly Child[];
  readonly index: number;
  /** The token at which `children[index]` starts. */
  readonly start: number;
  readonly outer: Slot | null;
}

type Direction = 1 | -1;

/** The type under which a stored node is shown; undefined for a hidden one. */
export function shownType(grammar: Grammar, node: Subtree): string | undefined {
  if (node.production === ERROR) return "Error";
  if (node.production === MISSING) return grammar.plainName(node.state);
  if (node.production === GROUP || node.flags & SPLICED) return undefined;
  const { type, leaf } = grammar.data.productions[node.production];
  // A soft keyword that is read as a name would hide the tokens that were skipped after it.
  return leaf && node.hasDamage ? undefined : type;
}

/** The root is always shown, under the name of the start rule where it has no type. */
export function rootType(grammar: Grammar, { production, flags }: Subtree): string {
  const type = production < GROUP && !(flags & SPLICED) ? grammar.data.productions[production].type : undefined;
  return type ?? grammar.plainName(grammar.start);
}

function enter(owner: Subtree, start: number, direction: Direction, outer: Slot | null): Slot {
  const children = owner.children();
  if (direction > 0 || children.length === 0) return { owner, children, index: 0, start, outer };
  const index = children.length - 1;
  return { owner, children, index, start: start + owner.size - sizeOf(children[index]), outer };
}

function move({ owner, children, index, start, outer }: Slot, direction: Direction): Slot {
  const distance = direction > 0 ? sizeOf(children[index]) : -sizeOf(children[index - 1] ?? 0);
  return { owner, children, index: index + direction, start: start + distance, outer };
}

export class NodeView implements SyntaxNode {
  readonly type: string;
  readonly kind: SyntaxNode["kind"];
  readonly from: number;
  readonly to: number;
  readonly #grammar: Grammar;
  readonly #tokens: Tokens;
  readonly #stored: Child;
  readonly #parent: NodeView | null;
  readonly #slot: Slot | null;
  #children: readonly NodeView[] | undefined;

  constructor(
    grammar: Grammar,
    tokens: Tokens,
    stored: Child,
    parent: NodeView | null = null,
    slot: Slot | null = null,
  ) {
    this.#grammar = grammar;
    this.#tokens = tokens;
    this.#stored = stored;
    this.#parent = parent;
    this.#slot = slot;
    if (typeof stored === "number") {
      this.type = grammar.symbolName(stored);
      this.kind = "token";
    } else {
      this.type = parent ? (shownType(grammar, stored) as string) : rootType(grammar, stored);
      this.kind = parent ? kindOf(grammar, stored) : "rule";
    }
    if (parent) {
      // Empty nodes, and the empty tokens that close a block, sit at the end of what precedes them.
      const { firstToken, endToken } = this;
      const end = Math.min(Math.max(tokens.endBefore(endToken), parent.from), parent.to);
      this.from = endToken > firstToken ? Math.min(tokens.from(firstToken), end) : end;
      this.to = end;
    } else {
      this.from = 0;
      this.to = tokens.rope.length;
    }
    Object.freeze(this);
  }

  /** The stored node, or the terminal of a token. */
  get stored(): Child {
    return this.#stored;
  }

  get firstToken(): number {
    return this.#slot?.start ?? 0;
  }

  get endToken(): number {
    return this.firstToken + sizeOf(this.#stored);
  }

  get parent(): NodeView | null {
    return this.#parent;
  }

  get children(): readonly NodeView[] {
    if (!this.#children) {
      const children: NodeView[] = [];
      for (let child = this.edgeChild(1); child; child = child.sibling(1)) children.push(child);
      this.#children = Object.freeze(children);
    }
    return this.#children;
  }

  get fieldName(): string | null {
    if (this.kind === "error") return null;
    for (let slot = this.#slot; slot; slot = slot.outer) {
      const { production } = slot.owner;
      if (production >= GROUP) continue;
      const { fields } = this.#grammar.data.productions[production];
      const name = isListProduction(this.#grammar.tables, production) ? fields?.at(-1) : fields?.[slot.index];
      if (name) return name;
    }
    return null;
  }

  get hasError(): boolean {
    return typeof this.#stored !== "number" && this.#stored.hasDamage;
  }

  get text(): string {
    return this.#tokens.slice(this.from, this.to);
  }

  field(name: string): NodeView | null {
    let child = this.edgeChild(1);
    while (child && child.fieldName !== name) child = child.sibling(1);
    return child;
  }

  fields(name: string): readonly NodeView[] {
    return Object.freeze(this.children.filter((child) => child.fieldName === name));
  }

  cursor(): TreeCursor {
    return new Cursor(this);
  }

  toString(): string {
    let out = "";
    for (const pending: (NodeView | string)[] = [this]; pending.length > 0; ) {
      const node = pending.pop() as NodeView | string;
      if (typeof node === "string") {
        out += node;
        continue;
      }
      out += node.kind === "missing" ? `‹${node.#label()}›` : node.#label();
      const { children } = node;
      if (children.length > 0) pending.push(")");
      for (let i = children.length - 1; i >= 0; i--) pending.push(children[i], i > 0 ? " " : "(");
    }
    return out;
  }

  /** The first or the last child. */
  edgeChild(direction: Direction): NodeView | null {
    if (this.kind === "token") return null;
    return this.#visibleFrom(enter(this.#stored as Subtree, this.firstToken, direction, null), direction);
  }

  sibling(direction: Direction): NodeView | null {
    return this.#parent && this.#slot ? this.#parent.#visibleFrom(move(this.#slot, direction), direction) : null;
  }

  /** The first child that ends after `offset`. */
  childAfter(offset: number): NodeView | null {
    if (this.kind === "token") return null;
    const token = this.#tokens.indexAfter(offset);
    let slot = enter(this.#stored as Subtree, this.firstToken, 1, null);
    while (slot.index < slot.children.length) {
      const child = slot.children[slot.index];
      if (slot.start + sizeOf(child) <= token) slot = move(slot, 1);
      else if (this.#isHidden(child)) slot = enter(child, slot.start, 1, slot);
      else break;
    }
    let child = this.#visibleFrom(slot, 1);
    while (child && child.to <= offset) child = child.sibling(1);
    return child;
  }

  #isHidden(child: Child): child is Subtree {
    return typeof child !== "number" && shownType(this.#grammar, child) === undefined;
  }

  #visibleFrom(first: Slot, direction: Direction): NodeView | null {
    for (let slot = first; ; ) {
      const child = slot.children[slot.index] as Child | undefined;
      if (child === undefined) {
        if (!slot.outer) return null;
        slot = move(slot.outer, direction);
      } else if (this.#isHidden(child)) slot = enter(child, slot.start, direction, slot);
      else return new NodeView(this.#grammar, this.#tokens, child, this, slot);
    }
  }

  #label(): string {
    const stored = this.#stored;
    const symbol = typeof stored === "number" ? stored : stored.production === MISSING ? stored.state : -1;
    const terminal = this.#grammar.data.terminals[symbol];
    return terminal?.literal !== undefined && terminal.literal === terminal.name
      ? JSON.stringify(this.type)
      : this.type;
  }
}

function kindOf(grammar: Grammar, { production }: Subtree): SyntaxNode["kind"] {
  if (production === ERROR) return "error";
  if (production === MISSING) return "missing";
  return grammar.data.productions[production].leaf ? "token" : "rule";
}

class Cursor implements TreeCursor {
  #node: NodeView;

  constructor(start: NodeView) {
    this.#node = start;
  }

  get node(): NodeView {
    return this.#node;
  }

  firstChild(): boolean {
    return this.#moveTo(this.#node.edgeChild(1));
  }

  lastChild(): boolean {
    return this.#moveTo(this.#node.edgeChild(-1));
  }

  childAfter(offset: number): boolean {
    return this.#moveTo(this.#node.childAfter(offset));
  }

  nextSibling(): boolean {
    return this.#moveTo(this.#node.sibling(1));
  }

  previousSibling(): boolean {
    return this.#moveTo(this.#node.sibling(-1));
  }

  parent(): boolean {
    return this.#moveTo(this.#node.parent);
  }

  next(): boolean {
    if (this.firstChild()) return true;
    for (let node: NodeView | null = this.#node; node; node = node.parent)
      if (this.#moveTo(node.sibling(1))) return true;
    return false;
  }

  #moveTo(node: NodeView | null): boolean {
    if (node) this.#node = node;
    return node !== null;
  }
}
