// The nodes around a site. A construct that is still being written counts, although its text ends before the cursor.

import type { Document, NodeView } from "@regraft/core/document";
import { itemsOf, perNumber } from "../fragment/forms.ts";
import type { Next } from "./next.ts";
import type { Site } from "./site.ts";

/** The node and those above it, innermost first, without tokens. */
export function ancestorsOf(node: NodeView): NodeView[] {
  const nodes: NodeView[] = [];
  for (let at: NodeView | null = node; at; at = at.parent) if (at.kind !== "token") nodes.push(at);
  return nodes;
}

/** The nodes that hold the last written token before the site. */
export function nodesBefore(doc: Document, site: Site): NodeView[] {
  return ancestorsOf(doc.nodeAt(doc.tokens.endBefore(site.index), -1));
}

/** Those that hold the half-typed word; or else those that hold the token before, from the first that can go on. */
export function enclosingAt(doc: Document, site: Site, next: Next, startsLine: boolean): NodeView[] {
  const ofWord = site.from < site.to ? ancestorsOf(doc.nodeAt(site.from)) : [];
  // What recovery builds around a word that is not finished says nothing.
  if (ofWord.length > 0 && !ofWord.slice(0, 2).some((node) => node.hasError)) return ofWord;
  const isOpen = (type: string): boolean =>
    next.closure.some(({ state }) => typesUnderWay(doc.language, state).includes(type));
  // On the same line, an operator may prolong whatever a node ends with.
  const goesOn = (node: NodeView): boolean => {
    const last = node.edgeChild(-1)?.kind;
    return node.to > site.from || isOpen(node.type) || last === "missing" || (!startsLine && last !== "token");
  };
  const nodes = nodesBefore(doc, site);
  return nodes.slice(nodes.findIndex((node) => !node.parent || (node.kind === "rule" && goesOn(node))));
}

/** The types of the nodes that a state has begun, and that can take more. */
const typesUnderWay = perNumber((grammar, state) =>
  itemsOf(grammar, state).flatMap(({ production, dot }) => {
    const { type, symbols } = grammar.data.productions[production];
    const isBegun = dot > 1 || symbols[0] < grammar.terminalCount;
    return type !== undefined && isBegun && dot < symbols.length ? type : [];
  }),
);
