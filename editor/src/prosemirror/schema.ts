// A ProseMirror schema for a grammar, and the way there and back.
//
// Invariant: `textFromNode(nodeFromTree(doc))` is the document's text, and the node passes ProseMirror's `check`.
// White space and comments ride on the token after them, so that content expressions speak of the grammar alone.

import type { Language, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { documentOf, parse } from "@regraft/core/document";
import { END, type Grammar, grammarOf, type Production, perGrammar } from "@regraft/core/language";
import { type Attrs, type Node, type NodeSpec, Schema } from "prosemirror-model";
import { ContentWriter } from "./content.ts";

interface Derived {
  readonly schema: Schema;
  /** Node type names, by terminal and by the type of a rule's node. */
  readonly terminals: readonly string[];
  readonly rules: ReadonlyMap<string, string>;
}

const TEXT = { default: "", validate: "string" };
const FIELD = { default: null, validate: "string|null" };

/** Draws a node as an element that holds its attributes, so that it survives the clipboard. */
function drawn(name: string, spec: NodeSpec, className?: string): NodeSpec {
  const names = Object.keys(spec.attrs ?? {});
  return {
    ...spec,
    group: "syntax",
    toDOM({ attrs, isLeaf }) {
      const data = Object.fromEntries(names.map((one) => [`data-${one}`, attrs[one]]));
      const own = { ...data, "data-syntax": name, class: className && `regraft-${className}` };
      return ["span", own, isLeaf ? (attrs.text ?? "") : 0];
    },
    parseDOM: [
      {
        tag: `span[data-syntax="${name}"]`,
        preserveWhitespace: "full",
        getAttrs: (element): Attrs =>
          Object.fromEntries(
            names.map((one) => [one, element.getAttribute(`data-${one}`) ?? spec.attrs?.[one].default]),
          ),
      },
    ],
  };
}

function tokenSpec(grammar: Grammar, terminal: number): NodeSpec {
  const { literal } = grammar.data.terminals[terminal];
  // The space keeps a token that an editor creates from running into the one before.
  const attrs = { field: FIELD, before: { ...TEXT, default: " " } };
  if (literal !== undefined) return { attrs: { ...attrs, text: { ...TEXT, default: literal } }, selectable: false };
  return { attrs, content: "text*", marks: "", code: true };
}

const derive = perGrammar((grammar): Derived => {
  const { data } = grammar;
  const taken = new Set(["doc", "text", "broken", "syntax"]);
  const unique = (wanted: string): string => {
    let name = wanted.replace(/\W/g, (mark) => `x${mark.charCodeAt(0).toString(16)}`);
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  };
  const productions = data.productions.slice(1);
  const rootType = grammar.plainName(grammar.start);
  const types = new Set([rootType, ...productions.flatMap(({ type, leaf }) => (type && !leaf ? [type] : []))]);
  const rules = new Map(Array.from(types, (type) => [type, unique(type)]));
  const terminals = data.terminals.map(({ name, literal }) => unique(literal === undefined ? name : `literal_${name}`));
  const nameOfNode = ({ type = "", leaf }: Production): string =>
    leaf ? terminals[patternToken(grammar, type)] : (rules.get(type) as string);
  const writer = new ContentWriter(grammar, (terminal) => terminals[terminal], nameOfNode);

  const starts = productions.filter(({ rule }) => rule === grammar.start);
  const roots = new Set([...starts.map(({ type }) => rules.get(type ?? rootType)), "broken"]);
  const nodes: Record<string, NodeSpec> = {
    doc: { content: [...roots].join(" | "), attrs: { after: TEXT } },
    text: {},
  };
  for (const [type, name] of rules) {
    const own = productions.filter(
      (one) => !one.leaf && (one.type ?? (one.rule === grammar.start && rootType)) === type,
    );
    nodes[name] = drawn(name, { content: writer.children(own), attrs: { field: FIELD } });
  }
  for (const [terminal, { skipped, highlight }] of data.terminals.entries()) {
    const name = terminals[terminal];
    if (terminal !== END && !skipped) nodes[name] = drawn(name, tokenSpec(grammar, terminal), highlight);
  }
  const kind = { ...TEXT, default: "error" };
  nodes.broken = drawn("broken", { content: "syntax*", attrs: { field: FIELD, type: TEXT, kind } });
  return { schema: new Schema({ nodes }), terminals, rules };
});

function patternToken({ data }: Grammar, name: string): number {
  return data.terminals.findIndex((terminal) => terminal.name === name && terminal.literal === undefined);
}

/**
 * Derives a ProseMirror schema from a language, with a node type for each type of node and token. Calling it again with
 * the same language returns the same schema.
 */
export function schemaOf(language: Language): Schema {
  return derive(grammarOf(language)).schema;
}

/**
 * Converts a document's tree to a ProseMirror node in the schema `schemaOf(doc.language)`. A node that contains an
 * error becomes a node of the type `broken`.
 */
export function nodeFromTree(doc: SyntaxDocument): Node {
  const { language, tree, text } = documentOf(doc);
  const { schema, terminals, rules } = derive(language);
  let written = 0;

  function convert(node: NodeView, children: readonly Node[]): Node {
    const { type, kind, stored, fieldName: field } = node;
    if (kind === "token") {
      const from = Math.max(written, node.from);
      const [before, own] = [text.slice(written, from), text.slice(from, node.to)];
      written = Math.max(from, node.to);
      const nodeType = schema.nodes[terminals[typeof stored === "number" ? stored : patternToken(language, type)]];
      return nodeType.create({ field, before, text: own }, own && !nodeType.isLeaf ? schema.text(own) : null);
    }
    const isBroken = kind !== "rule" || node.hasError;
    return schema.nodes[isBroken ? "broken" : (rules.get(type) as string)].create({ field, type, kind }, children);
  }

  const levels: Node[][] = [[]];
  for (let node = tree, isEntering = true; ; ) {
    const child = isEntering ? node.edgeChild(1) : null;
    if (isEntering) levels.push([]);
    if (child) {
      node = child;
      continue;
    }
    const made = convert(node, levels.pop() as Node[]);
    if (!node.parent) return schema.topNodeType.create({ after: text.slice(written) }, made);
    levels[levels.length - 1].push(made);
    const next = node.sibling(1);
    [node, isEntering] = [next ?? node.parent, next !== null];
  }
}

/** Returns the source text of a node in a schema from `schemaOf`, including white space and comments. */
export function textFromNode(node: Node): string {
  let text = "";
  for (const pending = [node]; pending.length > 0; ) {
    const next = pending.pop() as Node;
    text += (next.attrs.before ?? "") + (next.text ?? next.attrs.text ?? "");
    for (let i = next.childCount - 1; i >= 0; i--) pending.push(next.child(i));
  }
  return text + (node.attrs.after ?? "");
}

/**
 * Parses the source text of a node in a schema from `schemaOf`. This reverses `nodeFromTree`: the text is the same as
 * before, and so is the tree if the text is valid.
 */
export function treeFromNode(language: Language, node: Node): SyntaxDocument {
  if (node?.type?.schema !== schemaOf(language))
    throw new TypeError(`expected a node of the schema for ${language.name}`);
  return parse(language, textFromNode(node));
}
