// Turns a derivation into a syntax tree over the fragment's own text. Nothing here recurses, as a fragment may nest to
// any depth.

import type { SyntaxNode } from "@regraft/core/api";
import { type Child, DAMAGED, GROUP, MISSING, NodeView, Subtree } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { Piece, type Rope, TEXT_START, type Token, Tokens } from "@regraft/core/lexing";
import { isGroup } from "./forms.ts";
import type { Derivation } from "./search.ts";
import type { Inner } from "./substring-parser.ts";

type Part = Inner | Derivation | { readonly supplied: number };

interface Frame {
  readonly source: object;
  readonly production: number;
  readonly parts: readonly Part[];
  readonly children: Child[];
}

/** Builds the trees of one fragment, which share the subtrees that they have in common. */
export class TreeBuilder {
  private readonly rope: Rope;
  private readonly built = new Map<object, Subtree>();

  constructor(
    private readonly grammar: Grammar,
    text: string,
    private readonly tokens: readonly Token[],
  ) {
    const cells = Int32Array.from(tokens.flatMap(({ kind, from, to }) => [kind, from, to]));
    this.rope = new Piece(text, TEXT_START, 0, tokens.length, cells, 0, 0);
  }

  /** Without a derivation, the start rule is one placeholder. */
  treeOf(derivation: Derivation | null): SyntaxNode {
    const top: Frame = {
      source: {},
      production: GROUP,
      parts: [derivation ?? { supplied: this.grammar.start }],
      children: [],
    };
    const frames = [top];
    while (top.children.length === 0) {
      const { source, production, parts, children } = frames[frames.length - 1];
      if (children.length < parts.length) {
        const opened = this.open(parts[children.length]);
        if (typeof opened === "number" || opened instanceof Subtree) children.push(opened);
        else frames.push(opened);
        continue;
      }
      const node = Subtree.of(production, 0, 0, children);
      this.built.set(source, node);
      frames.pop();
      frames[frames.length - 1].children.push(node);
    }
    const root = derivation ? top.children[0] : Subtree.of(GROUP, 0, 0, top.children);
    return new NodeView(this.grammar, new Tokens(this.rope), root);
  }

  private open(part: Part): Child | Frame {
    const { grammar } = this;
    const source = typeof part === "object" && "content" in part ? part.content : part;
    if (typeof source === "number") return this.tokens[source].kind;
    const known = this.built.get(source);
    if (known) return known;
    if ("children" in source) return { source, production: source.production, parts: source.children, children: [] };
    if ("supplied" in source) {
      if (!isGroup(grammar, source.supplied)) return Subtree.of(MISSING, DAMAGED, source.supplied, []);
      if (grammar.shortest(source.supplied) === 0) return Subtree.of(GROUP, 0, 0, []);
    }
    const production = "supplied" in source ? grammar.yields.chosen[source.supplied] : source.production;
    const parts: Part[] = grammar.data.productions[production].symbols.map((supplied) => ({ supplied }));
    if ("inner" in source) {
      const recognized = [source.left, ...source.inner, source.right].filter((child) => child !== null);
      parts.splice(source.skipped, recognized.length, ...recognized);
    }
    return { source, production, parts, children: [] };
  }
}
