// The public view of the tree. Views are made on demand; hidden nodes and list chunks are stepped through.

import type { SyntaxNode, TreeCursor } from "../../api.ts";
import type { Grammar } from "../language/grammar.ts";
import type { Tokens } from "../text/tokens.ts";
import { Cursor } from "./cursor.ts";
import { type Direction, enter, move, type Slot, shownType } from "./slots.ts";
import { type Child, ERROR, GROUP, isListProduction, MISSING, SPLICED, type Subtree, sizeOf } from "./subtree.ts";

/** The root is always shown, under the name of the start rule where it has no type. */
export function rootType(grammar: Grammar, { production, flags }: Subtree): string {
  const type = production < GROUP && !(flags & SPLICED) ? grammar.data.productions[production].type : undefined;
  return type ?? grammar.plainName(grammar.start);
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

  get slot(): Slot | null {
    return this.#slot;
  }

  /** The view of the child in `slot`. */
  childIn(slot: Slot): NodeView {
    return new NodeView(this.#grammar, this.#tokens, slot.children[slot.index], this, slot);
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
    return new Cursor(this.#grammar, this.#tokens, this);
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
      else return this.childIn(slot);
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
