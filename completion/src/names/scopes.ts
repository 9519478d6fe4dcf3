// The scopes around a place, and which of their definitions are seen from it.

import { cached, type Document, type NodeView } from "@regraft/core/document";
import { ancestorsOf } from "../complete/enclosing.ts";
import { type Definition, definitionsIn, isName, takes } from "./definitions.ts";
import { declaredIn, keyOf } from "./spelling.ts";

/** A place from which names are looked up. */
export interface Viewpoint {
  readonly doc: Document;
  readonly token: number;
  /** The nodes around it, innermost first. */
  readonly around: readonly NodeView[];
}

export interface Named extends Definition {
  readonly text: string;
  readonly key: string;
}

/** The definitions of one scope, or the members of one node. */
export class Table {
  /** Those that a name alone can refer to, in text order. */
  readonly plain: Named[] = [];
  readonly members: Named[] = [];
  readonly open: Named[] = [];
  /** The token after the node. */
  readonly end: number;
  private byKey: Map<string, Named[]> | undefined;

  constructor(
    readonly doc: Document,
    node: NodeView,
  ) {
    this.end = node.endToken;
    const isNamespace = declaredIn(doc.language).scopes.some((scope) => scope.type === node.type && scope.isNamespace);
    for (const found of definitionsIn(doc, node)) {
      if (found.isQualified && !found.rule.member) continue;
      const definition = named(found);
      if (found.rule.member || isNamespace) this.members.push(definition);
      if (!found.rule.member) this.plain.push(definition);
      if (found.rule.open) this.open.push(definition);
    }
  }

  withKey(key: string): readonly Named[] {
    this.byKey ??= grouped(this.plain, (definition) => definition.key);
    return this.byKey.get(key) ?? [];
  }
}

export function named({ doc, rule, token, isQualified }: Definition): Named {
  const text = doc.tokens.text(token);
  return { doc, rule, token, isQualified, text, key: keyOf(doc.language, text) };
}

export function grouped<T>(definitions: readonly T[], by: (definition: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const definition of definitions) {
    const key = by(definition);
    if (!groups.get(key)?.push(definition)) groups.set(key, [definition]);
  }
  return groups;
}

const tables = new WeakMap<Document, Map<string, Table>>();

export const identityOf = (node: NodeView): string => `${node.firstToken} ${node.endToken} ${node.type}`;

export function tableOf(doc: Document, node: NodeView): Table {
  const known = cached(tables, doc, () => new Map<string, Table>());
  return cached(known, identityOf(node), () => new Table(doc, node));
}

const lastFound = new WeakMap<Document, NodeView>();

/** As `doc.nodeAt`. Names are mostly looked up near one another, so the search starts from the last one. */
function nodeOfToken(doc: Document, token: number): NodeView {
  const offset = doc.tokens.from(token);
  let node = lastFound.get(doc) ?? doc.tree;
  while (node.parent && !(node.from <= offset && offset < node.to)) node = node.parent;
  for (let child = node.childAfter(offset); child && child.from <= offset; child = node.childAfter(offset))
    node = child;
  lastFound.set(doc, node);
  return node;
}

export function viewpointAt(doc: Document, token: number): Viewpoint {
  return { doc, token, around: ancestorsOf(nodeOfToken(doc, token)) };
}

/** The node that gives the name at `token` its role, or else the token itself. */
export function nameNodeAt(doc: Document, token: number): NodeView {
  const node = nodeOfToken(doc, token);
  return node.parent?.parent && isName(doc.language, node.parent.stored) ? node.parent : node;
}

/** The node at which the definition's path begins. */
export function anchorOf({ doc, rule, token }: Definition): NodeView {
  let node = nodeOfToken(doc, token);
  for (let depth = 0; node.parent && (depth < rule.steps.length || node.type !== rule.anchor); depth++)
    node = node.parent;
  return node;
}

/** Innermost first. The last is the root. */
export function scopesAround({ doc, around }: Viewpoint): NodeView[] {
  const { scopes, outsides = [] } = declaredIn(doc.language);
  const found: NodeView[] = [];
  let isOutside = false;
  for (const node of around) {
    for (const { type, isNamespace, with: later } of node.parent ? scopes : []) {
      if (node.type === type && isOutside) isOutside = false;
      else if (node.type === type && !(isNamespace && found.length > 0)) found.push(node);
      if (!later?.some((name) => takes([name], node.fieldName, node.type))) continue;
      let sibling = node.sibling(-1);
      while (sibling && sibling.type !== type) sibling = sibling.sibling(-1);
      if (sibling) found.push(sibling);
    }
    isOutside ||= outsides.some(
      ({ anchor, steps }) => node.parent?.type === anchor && takes(steps[0], node.fieldName, node.type),
    );
  }
  return [...found, doc.tree];
}

/** Whether a definition in one of the scopes around the viewpoint is in force there. */
export function isSeen({ doc, rule, token }: Definition, view: Viewpoint): boolean {
  if (!rule.after || doc !== view.doc) return true;
  if (token >= view.token) return false;
  // `local x = x` reads an older x, but a local function may call itself.
  const isInAnchor = view.around.some(
    (node) => node.type === rule.anchor && node.firstToken <= token && (node.endToken > view.token || node.hasError),
  );
  return !isInAnchor || isInOwnScope(rule.anchor, token, view);
}

function isInOwnScope(anchor: string, token: number, { doc, around }: Viewpoint): boolean {
  const { scopes } = declaredIn(doc.language);
  const isScope = (node: NodeView): boolean => scopes.some(({ type }) => type === node.type);
  const holder = around.find((node) => node.firstToken <= token && (node.type === anchor || isScope(node)));
  return !holder || isScope(holder);
}
