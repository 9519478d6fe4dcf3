// A tree for views that redraw by key, such as React's and Vue's.
//
// Invariant: a node that an edit leaves alone is the same object afterwards. So nodes hold lengths and no offsets.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf, type NodeView } from "@regraft/core/document";
import type { Patch } from "immer";
import { mapThrough } from "../session/changes.ts";
import type { Session } from "../session/session.ts";
import { isHole } from "./nodes.ts";

/**
 * A node of a `KeyedTree`. It holds its text but no offsets, so a node that an edit does not touch stays the same
 * object. Joining all the strings in the tree, in order, gives the document's text.
 */
export interface KeyedNode {
  /** Identifies the node within its tree. The key stays the same when the node is edited or moved. */
  readonly key: number;
  /** The node's type, as in `SyntaxNode`. */
  readonly type: string;
  /** What the node stands for. An error node holds tokens that fit nowhere. */
  readonly kind: "rule" | "token" | "hole" | "error";
  /** The name of the field that this node fills in its parent, or null. */
  readonly fieldName: string | null;
  /** The length of the node's text. */
  readonly length: number;
  /** For a token, its text. For other nodes, the children, with white space and comments as strings between them. */
  readonly parts: readonly (string | KeyedNode)[];
}

/** A session's syntax tree in a form that suits React or Vue: immutable nodes with stable keys. */
export interface KeyedTree {
  /** The current root. It is null while the session has no document. */
  readonly root: KeyedNode | null;
  /** Returns the current range of the node with this key, or null if the node no longer exists. */
  rangeOf(key: number): Range | null;
  /**
   * Calls `listener` whenever `root` changes, with the immer patches that turn the old root into the new one. Returns a
   * function that unsubscribes.
   */
  subscribe(listener: (root: KeyedNode | null, patches: readonly Patch[]) => void): () => void;
  /** Stops following the session. */
  destroy(): void;
}

interface Placed extends Range {
  readonly node: KeyedNode;
}

/** A node of the new tree, on its way to being keyed. */
interface Pending {
  readonly view: NodeView;
  readonly children: Pending[];
  former?: KeyedNode;
  result?: KeyedNode;
}

function childrenOf({ node, from }: Placed): Placed[] {
  let at = from;
  return node.parts.flatMap((part) => {
    at += part.length;
    return typeof part === "string" ? [] : [{ node: part, from: at - part.length, to: at }];
  });
}

const kindOf = (doc: Document, view: NodeView): KeyedNode["kind"] =>
  isHole(doc, view) ? "hole" : view.kind === "missing" ? "error" : view.kind;

const touches = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;
const nameOf = (type: string, from: number | string, to: number | string): string => `${from} ${to} ${type}`;

class Keyer {
  private lastKey = 0;

  /** `changed` says where the new tree may differ from the old one, in the new offsets. */
  next(doc: Document, before: Before | null, changes: readonly Change[], changed: readonly Range[]): KeyedNode {
    const known = new Known(before, changes, changed);
    const all: Pending[] = [{ view: doc.tree, children: [], former: before?.root }];
    for (const pending of all) {
      const { view } = pending;
      if (view.parent) pending.former = known.same(view);
      const { former } = pending;
      if (former && view.parent && !changed.some((range) => touches(range, view))) {
        pending.result =
          former.fieldName === view.fieldName ? former : Object.freeze({ ...former, fieldName: view.fieldName });
        continue;
      }
      for (let child = view.edgeChild(1); child; child = child.sibling(1)) {
        if (child.from < child.to) pending.children.push(all[all.push({ view: child, children: [] }) - 1]);
      }
    }
    // Nodes that kept their place have chosen first, so a new wrapper does not take the key of what it wraps.
    for (const pending of all) pending.former ??= known.moved(pending.view);
    for (const pending of all) pending.former ??= known.edited(pending.view);
    for (const pending of all.reverse()) pending.result ??= this.finish(doc, pending);
    return all[all.length - 1].result as KeyedNode;
  }

  private finish(doc: Document, { view, children, former }: Pending): KeyedNode {
    const parts: (string | KeyedNode)[] = [];
    let at = view.from;
    for (const child of children) {
      if (at < child.view.from) parts.push(doc.slice(at, child.view.from));
      parts.push(child.result as KeyedNode);
      at = child.view.to;
    }
    if (at < view.to) parts.push(doc.slice(at, view.to));
    const { type, fieldName } = view;
    const kind = kindOf(doc, view);
    const isAlike = former?.type === type && former.fieldName === fieldName && former.kind === kind;
    if (isAlike && former.parts.length === parts.length && parts.every((part, i) => part === former.parts[i]))
      return former;
    const key = former?.key ?? ++this.lastKey;
    return Object.freeze({ key, type, kind, fieldName, length: view.to - view.from, parts: Object.freeze(parts) });
  }
}

interface Before {
  readonly root: KeyedNode;
  readonly doc: SyntaxDocument;
}

/** The old nodes around the changes, by where they are now. Each is handed out once. */
class Known {
  private readonly byName = new Map<string, KeyedNode[]>();
  private readonly taken = new Set<KeyedNode>();

  constructor(before: Before | null, changes: readonly Change[], changed: readonly Range[]) {
    if (!before) return;
    const open = childrenOf({ node: before.root, from: 0, to: before.root.length });
    for (const old of open) {
      const { node } = old;
      const outer = { from: mapThrough(changes, old.from, -1), to: mapThrough(changes, old.to, 1) };
      if (!changed.some((range) => touches(range, outer))) {
        this.add(nameOf(node.type, outer.from, outer.to), node);
        continue;
      }
      for (const child of childrenOf(old)) open.push(child);
      const isDeleted = changes.some(({ from, to }) => from <= old.from && old.to <= to);
      const [from, to] = [mapThrough(changes, old.from, isDeleted ? -1 : 1), mapThrough(changes, old.to, -1)];
      if (isDeleted) this.add(nameOf(node.type, "text", before.doc.slice(old.from, old.to)), node);
      else this.add(nameOf(node.type, from, to), node);
      for (const start of new Set([from, outer.from])) this.add(nameOf(node.type, start, ""), node);
      for (const end of new Set([to, outer.to])) this.add(nameOf(node.type, "", end), node);
    }
  }

  /** The node of this type that has the same two ends. */
  same({ type, from, to }: NodeView): KeyedNode | undefined {
    return this.take(nameOf(type, from, to));
  }

  /** A deleted node with the same type and text. */
  moved(view: NodeView): KeyedNode | undefined {
    return this.byName.size > 0 ? this.take(nameOf(view.type, "text", view.text)) : undefined;
  }

  /** A node of this type that has one end in common with it. */
  edited({ type, from, to }: NodeView): KeyedNode | undefined {
    return this.take(nameOf(type, from, "")) ?? this.take(nameOf(type, "", to));
  }

  private add(name: string, node: KeyedNode): void {
    if (!this.byName.get(name)?.push(node)) this.byName.set(name, [node]);
  }

  private take(name: string): KeyedNode | undefined {
    const node = this.byName.get(name)?.find((one) => !this.taken.has(one));
    if (node) this.taken.add(node);
    return node;
  }
}

/** Patches that touch only the nodes that differ. */
function patchesBetween(before: KeyedNode | null, after: KeyedNode | null): Patch[] {
  if (!before || !after) return [{ op: "replace", path: [], value: after }];
  const patches: Patch[] = [];
  const pairs = [{ old: before, now: after, path: [] as (string | number)[] }];
  for (const { old, now, path } of pairs) {
    for (const name of ["type", "kind", "fieldName", "length"] as const) {
      if (old[name] !== now[name]) patches.push({ op: "replace", path: [...path, name], value: now[name] });
    }
    const isKept = (a: string | KeyedNode, b: string | KeyedNode): boolean =>
      typeof a === "string" || typeof b === "string" ? a === b : a.key === b.key;
    const most = Math.min(old.parts.length, now.parts.length);
    const growth = now.parts.length - old.parts.length;
    let tail = 0;
    while (tail < most && isKept(old.parts[old.parts.length - 1 - tail], now.parts[now.parts.length - 1 - tail]))
      tail++;
    const edge = most - tail;
    const at = (index: number): (string | number)[] => [...path, "parts", index];
    for (let i = 0; i < -growth; i++) patches.push({ op: "remove", path: at(edge) });
    for (let i = 0; i < growth; i++) patches.push({ op: "add", path: at(edge + i), value: now.parts[edge + i] });
    for (let i = 0; i < most; i++) {
      const index = i < edge ? i : i + Math.max(0, growth);
      const [a, b] = [old.parts[i < edge ? i : i + Math.max(0, -growth)], now.parts[index]];
      if (a === b) continue;
      if (typeof a !== "string" && typeof b !== "string" && a.key === b.key)
        pairs.push({ old: a, now: b, path: at(index) });
      else patches.push({ op: "replace", path: at(index), value: b });
    }
  }
  return patches;
}

/** Creates a tree that follows the session's document. Use it to draw a structured editor of your own. */
export function keyedTree(session: Session): KeyedTree {
  const keyer = new Keyer();
  const listeners = new Set<Parameters<KeyedTree["subscribe"]>[0]>();
  let before: Before | null = null;
  function follow(document: SyntaxDocument | null, changes: readonly Change[]): void {
    if (document === (before?.doc ?? null)) return;
    const old = before?.root ?? null;
    const changed = changes.length > 0 && document ? document.reparse.changed : [{ from: 0, to: Infinity }];
    before = document && { doc: document, root: keyer.next(documentOf(document), before, changes, changed) };
    const root = before?.root ?? null;
    if (root === old || listeners.size === 0) return;
    const patches = Object.freeze(patchesBetween(old, root));
    for (const listener of [...listeners]) listener(root, patches);
  }
  follow(session.state.document, []);
  const stop = session.subscribe(({ state, changes }) => follow(state.document, changes));
  return Object.freeze({
    get root() {
      return before?.root ?? null;
    },
    rangeOf(key: number) {
      const open = before ? [{ node: before.root, from: 0, to: before.root.length }] : [];
      for (const placed of open) {
        if (placed.node.key === key) return { from: placed.from, to: placed.to };
        for (const child of childrenOf(placed)) open.push(child);
      }
      return null;
    },
    subscribe(listener: Parameters<KeyedTree["subscribe"]>[0]) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    destroy() {
      stop();
      listeners.clear();
    },
  });
}
