// Definitions, references and the outline, as the public sees them.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import { definitionsBetween, isName } from "./definitions.ts";
import { isSame, Resolver } from "./resolver.ts";
import { nameNodeAt } from "./scopes.ts";
import { declaredIn, followsMark, keyOf, nameTerminals, qualifierOf, unquoted } from "./spelling.ts";

/** Options of `definitionsAt` and `referencesAt`. */
export interface NameOptions {
  /** A second document, whose top-level definitions are in scope too. */
  readonly prelude?: SyntaxDocument;
}

/** A place where a name is defined. The range covers just the name. */
export interface NameDefinition extends Range {
  /** The name, without its quotes. */
  readonly name: string;
  /** The kind of definition, as the grammar calls it, such as `"function"` or `"table"`. */
  readonly kind: string;
  /** The document that contains the definition: either the one you passed, or the prelude. */
  readonly document: SyntaxDocument;
}

/** One occurrence of a name. */
export interface NameReference extends Range {
  /** Whether this occurrence defines the name. */
  readonly isDefinition: boolean;
}

/** An entry in a document's outline. The range covers the whole construct, such as a function with its body. */
export interface OutlineSymbol extends Range {
  /** The name that the construct defines. */
  readonly name: string;
  /** The kind of definition, as the grammar calls it, such as `"function"` or `"class"`. */
  readonly kind: string;
  /** The range of just the name. */
  readonly nameRange: Range;
  /** The entries that are nested in this one. */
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

/**
 * Finds the definitions of the name at `offset`, in text order. Use it for "go to definition". A variable that is
 * assigned twice has two definitions.
 */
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
 * Finds all occurrences of the name at `offset` that refer to the same thing, in text order. Use it for "find
 * references" and renaming.
 *
 * If the name is not defined anywhere, the result is the other undefined uses of it that have the same role (such as a
 * column name) and the same qualifier (such as `users.`).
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

/**
 * Returns the document's outline: its functions, classes and similar definitions, nested as in the text. The grammar's
 * `outline` declaration says which kinds are listed.
 */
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
