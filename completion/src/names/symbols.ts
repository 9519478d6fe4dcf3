// Definitions, references and the outline, as the public sees them.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import { definitionsBetween, isName } from "./definitions.ts";
import { isSame, Resolver } from "./resolver.ts";
import { nameNodeAt } from "./scopes.ts";
import { declaredIn, followsMark, keyOf, nameTerminals, qualifierOf, unquoted } from "./spelling.ts";

/** Options of `definitionsAt` and `referencesAt`. */
export interface NameOptions {
  /** What this document defines at its top level is in scope too. */
  readonly prelude?: SyntaxDocument;
}

/** A place where a name is defined. The range is the name's. */
export interface NameDefinition extends Range {
  /** Without its quotes. */
  readonly name: string;
  /** The grammar's own word, such as "function" or "table". */
  readonly kind: string;
  /** The document that the range is in: the one that was asked about, or the prelude. */
  readonly document: SyntaxDocument;
}

/** A place where a name stands. */
export interface NameReference extends Range {
  readonly isDefinition: boolean;
}

/** An entry of the outline. The range is that of the whole construct. */
export interface OutlineSymbol extends Range {
  readonly name: string;
  readonly kind: string;
  readonly nameRange: Range;
  readonly children: readonly OutlineSymbol[];
}

export function preludeOf({ prelude }: NameOptions): Document | undefined {
  return prelude === undefined ? undefined : documentOf(prelude);
}

const rangeOf = ({ tokens }: Document, token: number): Range => ({ from: tokens.from(token), to: tokens.to(token) });

function isNameAt(doc: Document, token: number): boolean {
  const { language, tokens } = doc;
  if (!nameTerminals(language).has(tokens.kind(token))) return false;
  // A soft keyword has the type of the names only where it is read as one.
  return doc.nodeAt(tokens.from(token)).type !== language.data.terminals[tokens.kind(token)].literal;
}

/** The name that touches `offset`, or -1. */
function nameAt(doc: Document, offset: number): number {
  checkOffset(offset, doc.length);
  const { tokens } = doc;
  const touching = [offset, Math.max(0, offset - 1)].map((at) => tokens.indexAfter(at));
  return touching.find((token) => tokens.from(token) <= offset && isNameAt(doc, token)) ?? -1;
}

/** Where the name at `offset` is defined, in text order. A name that is assigned twice has two definitions. */
export function definitionsAt(
  document: SyntaxDocument,
  offset: number,
  options: NameOptions = {},
): readonly NameDefinition[] {
  const doc = documentOf(document);
  const token = nameAt(doc, offset);
  const resolver = new Resolver(preludeOf(options));
  const further = token < 0 ? [] : resolver.resolve(doc, resolver.origin(doc, token));
  const found = token < 0 || further.length > 0 ? further : resolver.resolve(doc, token);
  const distinct = found.filter((one, i) => !isSame(one, found[i - 1]));
  return Object.freeze(
    distinct.map((one) =>
      Object.freeze({
        ...rangeOf(one.doc, one.token),
        name: unquoted(doc.language, one.text),
        kind: one.rule.kind,
        document: one.doc,
      }),
    ),
  );
}

/**
 * Every place in the document where the name at `offset` stands with the same meaning, in text order. For a name that
 * nothing defines, those are the places where it is undefined too, in the same role and after the same qualifier.
 */
export function referencesAt(
  document: SyntaxDocument,
  offset: number,
  options: NameOptions = {},
): readonly NameReference[] {
  const doc = documentOf(document);
  const { language, tokens } = doc;
  const start = nameAt(doc, offset);
  if (start < 0) return Object.freeze([]);
  const resolver = new Resolver(preludeOf(options));
  const key = keyOf(language, tokens.text(start));
  const [meant] = resolver.resolve(doc, resolver.origin(doc, start));
  const settingOf = (token: number): string =>
    `${nameNodeAt(doc, token).type} ${followsMark(doc, token)} ${qualifierOf(doc, token)}`;
  const setting = settingOf(resolver.origin(doc, start));
  const names = nameTerminals(language);
  const found: NameReference[] = [];
  for (let token = 0; token < tokens.count; token++) {
    if (!names.has(tokens.kind(token)) || keyOf(language, tokens.text(token)) !== key || !isNameAt(doc, token))
      continue;
    const origin = resolver.origin(doc, token);
    const definitions = resolver.resolve(doc, origin);
    const isMeant = token === meant?.token && doc === meant.doc;
    if (!isMeant && (!isSame(definitions[0], meant) || (!meant && settingOf(origin) !== setting))) continue;
    const isDefinition = isMeant || definitions.some((one) => one.doc === doc && one.token === token);
    found.push(Object.freeze({ ...rangeOf(doc, token), isDefinition }));
  }
  return Object.freeze(found);
}

/** The definitions of the kinds that the grammar lists under `outline`, nested as in the text. */
export function outlineOf(document: SyntaxDocument): readonly OutlineSymbol[] {
  const doc = documentOf(document);
  const { language, tokens } = doc;
  const { outline } = declaredIn(language);
  const open: { to: number; children: OutlineSymbol[] }[] = [{ to: Infinity, children: [] }];
  const lists = [open[0].children];
  // Names come in text order, so each is found from the one before, and not from the root.
  let node = doc.tree;
  for (const { rule, token, isQualified } of outline.length > 0 ? definitionsBetween(doc, 0, tokens.count) : []) {
    if (!outline.includes(rule.kind)) continue;
    const nameRange = Object.freeze(rangeOf(doc, token));
    while (node.endToken <= token && node.parent) node = node.parent;
    for (let child = node.childAfter(nameRange.from); child && !isName(language, child.stored); ) {
      node = child;
      child = node.childAfter(nameRange.from);
    }
    const name = [...(isQualified ? qualifierOf(doc, token) : []), unquoted(language, tokens.text(token))].join(".");
    while ((open.at(-1)?.to as number) <= node.from || (open.at(-1)?.to as number) < node.to) open.pop();
    const symbol = { from: node.from, to: node.to, name, kind: rule.kind, nameRange, children: [] as OutlineSymbol[] };
    open.at(-1)?.children.push(Object.freeze(symbol));
    open.push(symbol);
    lists.push(symbol.children);
  }
  for (const list of lists) Object.freeze(list);
  return lists[0];
}
