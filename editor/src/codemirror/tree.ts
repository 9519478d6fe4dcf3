// A Lezer tree over one of ours. A node's children are made when they are first read, so a keystroke pays only for
// what is in view. Hidden nodes and list chunks become anonymous Lezer nodes, which keeps long lists balanced.

import { languageDataProp } from "@codemirror/language";
import type { Facet } from "@codemirror/state";
import { NodeProp, NodeType, Tree } from "@lezer/common";
import { styleTags, type Tag, tags } from "@lezer/highlight";
import type { Range } from "@regraft/core/api";
import {
  type Child,
  type Document,
  ERROR,
  GROUP,
  MISSING,
  type Subtree,
  shownType,
  sizeOf,
} from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { classOfToken } from "../syntax/highlight.ts";
import { commentsBetween } from "../syntax/tree.ts";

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

/** What all nodes of one tree share. `place` turns an offset in the document into one in the editor. */
interface Setting {
  readonly doc: Document;
  readonly types: NodeTypes;
  readonly place: (offset: number, side: -1 | 1) => number;
}

interface Expanded {
  readonly children: Tree[];
  readonly positions: number[];
}

class LazyTree extends Tree {
  #expand: (() => Expanded) | Expanded;

  constructor(type: NodeType, length: number, expand: () => Expanded) {
    super(type, [], [], length);
    this.#expand = expand;
  }

  static {
    for (const name of ["children", "positions"] as const) {
      Object.defineProperty(LazyTree.prototype, name, {
        get(this: LazyTree) {
          if (typeof this.#expand === "function") this.#expand = this.#expand();
          return this.#expand[name];
        },
        // The constructor of Tree assigns them.
        set() {},
      });
    }
  }
}

/** The children of a stored node that starts at token `first`, with the comments between them. */
function expand(setting: Setting, node: Subtree, first: number, range: Range, shown: string): Expanded {
  const { doc, types, place } = setting;
  const { language, tokens } = doc;
  const { terminals, productions } = language.data;
  const result: Expanded = { children: [], positions: [] };
  const origin = place(range.from, 1);
  let end = range.from;
  const add = (from: number, to: number, make: (length: number) => Tree): void => {
    const start = place(from, from < to ? 1 : -1);
    result.children.push(make(Math.max(0, place(to, -1) - start)));
    result.positions.push(Math.max(0, start - origin));
    end = to;
  };
  const leaf = (type: NodeType) => (length: number) => new Tree(type, [], [], length);
  const addComments = (to: number): void => {
    if (to - end < 1 || doc.slice(end, to).trim() === "") return;
    for (const { kind, from, to: stop } of commentsBetween(doc, end, to)) {
      add(from, stop, leaf(types.get(terminals[kind].name, terminals[kind].highlight, kind)));
    }
  };
  let token = first;
  for (const child of node.children() as readonly Child[]) {
    const start = token;
    token += sizeOf(child);
    // Empty nodes, and the empty tokens that close a block, sit at the end of what precedes them.
    const to = Math.min(Math.max(tokens.endBefore(token), end), range.to);
    const from = token > start ? Math.max(end, Math.min(tokens.from(start), to)) : to;
    addComments(from);
    if (typeof child === "number") {
      const kind = language.tables.plain[child];
      if (from < to) add(from, to, leaf(types.get(terminals[kind].name, classOfToken(language, kind, shown), kind)));
      continue;
    }
    const name = shownType(language, child);
    if (child.production === MISSING) add(from, to, leaf(types.error));
    else if (name !== undefined && child.production < GROUP && productions[child.production].leaf) {
      add(from, to, leaf(types.get(name, classOfToken(language, name, shown))));
    } else {
      const type = child.production === ERROR ? types.error : name === undefined ? NodeType.none : types.get(name);
      add(
        from,
        to,
        (length) => new LazyTree(type, length, () => expand(setting, child, start, { from, to }, name ?? shown)),
      );
    }
  }
  addComments(range.to);
  return result;
}

/** `ranges` are the parts of the editor's text that make up the document's. */
export function lezerTree(doc: Document, types: NodeTypes, ranges: readonly Range[]): Tree {
  const place = (offset: number, side: -1 | 1): number => {
    let rest = offset;
    for (const [i, { from, to }] of ranges.entries()) {
      if (rest < to - from || (rest === to - from && side < 0) || i === ranges.length - 1) return from + rest;
      rest -= to - from;
    }
    return offset;
  };
  const length = ranges[ranges.length - 1].to - ranges[0].from;
  return new LazyTree(types.top, length, () =>
    expand({ doc, types, place }, doc.version.root, 0, { from: 0, to: doc.length }, doc.tree.type),
  );
}
