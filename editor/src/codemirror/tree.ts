// A Lezer tree over one of ours. A node's children are made when they are first read, so a keystroke pays only for
// what is in view. Hidden nodes and list chunks become anonymous Lezer nodes, which keeps long lists balanced.
//
// Lezer's highlighter steps over every sibling before the viewport, so in a long list it reads far more than is in view.
// A new tree therefore takes over the nodes of the previous one that an edit did not touch.
//
// Invariant: a tree that reuses nodes equals the tree that is made without them. Checked in editor/test/codemirror.test.ts.

import { languageDataProp } from "@codemirror/language";
import type { Facet } from "@codemirror/state";
import { NodeProp, NodeType, Tree, type TreeFragment } from "@lezer/common";
import { styleTags, type Tag, tags } from "@lezer/highlight";
import type { Range } from "@regraft/core/api";
import { type Document, ERROR, GROUP, MISSING, type Subtree, shownType, sizeOf } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { classOfToken } from "../syntax/highlight.ts";
import { commentsBetween, hintsOf } from "../syntax/tree.ts";

const TAGS = new Map<string, Tag>([
  ["keyword", tags.keyword],
  ["name", tags.variableName],
  ["function", tags.function(tags.definition(tags.variableName))],
  ["type", tags.typeName],
  ["property", tags.propertyName],
  ["string", tags.string],
  ["number", tags.number],
  ["constant", tags.bool],
  ["comment", tags.comment],
  ["operator", tags.operator],
  ["punctuation", tags.punctuation],
  ["hole", tags.meta],
]);

type Prop = [NodeProp<unknown>, unknown];

/** The node types of one language, each made when it is first met. */
export class NodeTypes {
  readonly top: NodeType;
  readonly error = NodeType.define({ id: 1, name: "⚠", error: true });
  readonly #known = new Map<string, NodeType>();
  /** By parent type and then by terminal, to spare the lookup by name for each token. */
  readonly #tokens = new Map<string, NodeType[]>();

  constructor(
    readonly grammar: Grammar,
    data: Facet<{ [name: string]: unknown }>,
  ) {
    this.top = NodeType.define({ id: 0, name: grammar.name, top: true, props: [[languageDataProp, data]] });
  }

  /** A token has a type for each class that its parent may give it. */
  get(name: string, style = "", terminal = -1): NodeType {
    const key = `${terminal} ${style} ${name}`;
    const type = this.#known.get(key) ?? this.#define(name, TAGS.get(style), terminal);
    this.#known.set(key, type);
    return type;
  }

  token(terminal: number, parent: string): NodeType {
    const types = this.#tokens.get(parent) ?? [];
    if (!types[terminal]) {
      const { name } = this.grammar.data.terminals[terminal];
      types[terminal] = this.get(name, classOfToken(this.grammar, terminal, parent), terminal);
      this.#tokens.set(parent, types);
    }
    return types[terminal];
  }

  #define(name: string, tag: Tag | undefined, terminal: number): NodeType {
    const { brackets, terminals } = this.grammar.data;
    const props: Prop[] = [];
    // `styleTags` reads names as selectors, so the style is taken from a type with a plain name.
    if (tag) props.push(styleTags({ Token: tag })(NodeType.define({ id: 0, name: "Token" })) as Prop);
    for (const [side, prop] of [NodeProp.closedBy, NodeProp.openedBy].entries()) {
      const partners = brackets.flatMap((pair) => (pair[side] === terminal ? terminals[pair[1 - side]].name : []));
      if (partners.length > 0) props.push([prop, partners] as Prop);
    }
    return NodeType.define({ id: this.#known.size + 2, name, props, skipped: terminals[terminal]?.skipped });
  }
}

/** What the nodes made from one document share. They can outlive it, so they keep only its tokens and text. */
interface Setting {
  readonly tokens: Document["tokens"];
  readonly types: NodeTypes;
  /** Turns an offset in the document into one in the editor. */
  readonly place: (offset: number, side: -1 | 1) => number;
}

/** A stored node at its place in a document. */
interface Origin extends Range {
  readonly setting: Setting;
  readonly firstToken: number;
}

interface Expanded {
  readonly children: Tree[];
  readonly positions: number[];
}

const NONE: readonly never[] = [];

class LazyTree extends Tree {
  #origin: Origin | null;
  expanded: Expanded | null = null;

  /** `shown` is its type, or that of the nearest visible node around it. */
  constructor(
    type: NodeType,
    length: number,
    readonly stored: Subtree,
    readonly shown: string,
    origin: Origin,
  ) {
    super(type, NONE, NONE, length);
    this.#origin = origin;
  }

  expand(): Expanded {
    this.expanded ??= childrenOf(this, this.#origin as Origin);
    this.#origin = null;
    return this.expanded;
  }

  static {
    // The constructor of Tree assigns both.
    const set = (): void => {};
    Object.defineProperties(LazyTree.prototype, {
      children: {
        get(this: LazyTree) {
          return (this.expanded ?? this.expand()).children;
        },
        set,
      },
      positions: {
        get(this: LazyTree) {
          return (this.expanded ?? this.expand()).positions;
        },
        set,
      },
    });
  }
}

/** The children of a stored node, with the comments between them. */
function childrenOf({ stored, shown }: LazyTree, range: Origin): Expanded {
  const { setting } = range;
  const { tokens, types, place } = setting;
  const { grammar } = types;
  const { terminals, productions } = grammar.data;
  const { hasComments } = hintsOf(grammar);
  const result: Expanded = { children: [], positions: [] };
  const origin = place(range.from, 1);
  let end = range.from;
  const add = (type: NodeType, from: number, to: number, node?: Subtree, name = shown, firstToken = 0): void => {
    const start = place(from, from < to ? 1 : -1);
    const length = Math.max(0, place(to, -1) - start);
    result.children.push(
      node
        ? new LazyTree(type, length, node, name, { setting, firstToken, from, to })
        : new Tree(type, NONE, NONE, length),
    );
    result.positions.push(Math.max(0, start - origin));
    end = to;
  };
  const addComments = (to: number): void => {
    if (!hasComments || to <= end || tokens.slice(end, to).trim() === "") return;
    for (const { kind, from, to: stop } of commentsBetween({ language: grammar, tokens }, end, to)) {
      add(types.get(terminals[kind].name, terminals[kind].highlight, kind), from, stop);
    }
  };
  let token = range.firstToken;
  for (const child of stored.children()) {
    const start = token;
    token += sizeOf(child);
    // Empty nodes, and the empty tokens that close a block, sit at the end of what precedes them.
    const first = tokens.from(start);
    const to = Math.min(Math.max(tokens.endBefore(token), end), range.to);
    const from = token > start ? Math.max(end, Math.min(first, to)) : to;
    addComments(from);
    if (typeof child === "number") {
      if (from < to) add(types.token(grammar.tables.plain[child], shown), from, to);
      continue;
    }
    const name = shownType(grammar, child);
    if (child.production === MISSING) add(types.error, from, to);
    else if (name !== undefined && child.production < GROUP && productions[child.production].leaf) {
      add(types.get(name, classOfToken(grammar, name, shown)), from, to);
    } else {
      const type = child.production === ERROR ? types.error : name === undefined ? NodeType.none : types.get(name);
      add(type, from, to, child, name, start);
    }
  }
  addComments(range.to);
  return result;
}

/**
 * Visits the nodes below `root`, in text order and with their offsets. `visit` returns whether to enter a node, or
 * another node to put in its place.
 */
function descend(root: LazyTree, offset: number, visit: (node: LazyTree, from: number) => boolean | LazyTree): void {
  for (const stack = [{ ...root.expand(), offset, next: 0 }]; stack.length > 0; ) {
    const top = stack[stack.length - 1];
    const index = top.next++;
    const child = top.children[index];
    if (!child) stack.pop();
    if (!(child instanceof LazyTree)) continue;
    const from = top.offset + top.positions[index];
    const answer = visit(child, from);
    if (answer === true) stack.push({ ...child.expand(), offset: from, next: 0 });
    else if (answer) top.children[index] = answer;
  }
}

/** Puts into `root` the largest nodes of the previous tree that have been read and whose text is unchanged. */
function reuse(root: LazyTree, fragments: readonly TreeFragment[]): void {
  const kept: { readonly node: LazyTree; readonly from: number }[] = [];
  for (const { tree, from: start, to: end, offset } of fragments) {
    if (!(tree instanceof LazyTree && tree.expanded && tree.type === root.type)) continue;
    descend(tree, -offset, (node, from) => {
      const to = from + node.length;
      if (!node.expanded || to <= start || from >= end) return false;
      const isUntouched = (start < from || start === 0) && to < end;
      if (isUntouched && node.length > 0) kept.push({ node, from });
      return !isUntouched;
    });
  }
  let next = 0;
  descend(root, 0, (node, from) => {
    while (kept[next]?.from < from) next++;
    if (!(kept[next]?.from < from + node.length)) return false;
    const { node: old, from: oldFrom } = kept[next];
    const isSame = oldFrom === from && old.length === node.length && old.shown === node.shown;
    return isSame && old.stored.is(node.stored) ? old : oldFrom + old.length <= from + node.length;
  });
}

/**
 * `ranges` are the parts of the editor's text that make up the document's. `fragments` are the unchanged parts of the
 * previous tree, where the document is the editor's whole text.
 */
export function lezerTree(
  doc: Document,
  types: NodeTypes,
  ranges: readonly Range[],
  fragments: readonly TreeFragment[],
): Tree {
  const last = ranges[ranges.length - 1];
  const place = (offset: number, side: -1 | 1): number => {
    let rest = offset;
    for (let i = 0; i < ranges.length - 1; i++) {
      const { from, to } = ranges[i];
      if (rest < to - from || (rest === to - from && side < 0)) return from + rest;
      rest -= to - from;
    }
    return last.from + rest;
  };
  const origin = { setting: { tokens: doc.tokens, types, place }, firstToken: 0, from: 0, to: doc.length };
  const root = new LazyTree(types.top, last.to - ranges[0].from, doc.version.root, doc.tree.type, origin);
  reuse(root, fragments);
  return root;
}
