// What a grammar's scopes give: the outline, definitions, references, highlights and renaming.

import { takes } from "@regraft/completion/names/definitions";
import { declaredIn, keyOf, nameTerminals, quoted, quoteOf, unquoted } from "@regraft/completion/names/spelling";
import {
  definitionsAt,
  type NameReference,
  type OutlineSymbol,
  outlineOf,
  referencesAt,
} from "@regraft/completion/names/symbols";
import type { Change, SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import { documentOf, insertedRanges } from "@regraft/core/document";
import { grammarOf, type NodePath } from "@regraft/core/language";
import * as lsp from "vscode-languageserver";
import { invalid, rangeOf } from "./positions.ts";

/** The protocol's kinds by their names in lower case, and the words of grammars that it has no kind for. */
const KINDS = new Map<string, lsp.SymbolKind>([
  ...Object.entries(lsp.SymbolKind).map(([name, kind]) => [name.toLowerCase(), kind] as const),
  ["table", lsp.SymbolKind.Struct],
  ["record", lsp.SymbolKind.Struct],
  ["view", lsp.SymbolKind.Interface],
  ["type", lsp.SymbolKind.Interface],
  ["index", lsp.SymbolKind.Key],
  ["trigger", lsp.SymbolKind.Event],
  ["column", lsp.SymbolKind.Field],
]);

/** Clients read JSON only so deep. */
const DEEPEST_SYMBOL = 50;

export function documentSymbols(
  doc: SyntaxDocument,
  uri: string,
  client: lsp.DocumentSymbolClientCapabilities = {},
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const kindOf = (word: string): lsp.SymbolKind => {
    const kind = KINDS.get(word) ?? lsp.SymbolKind.Variable;
    // A client that lists no kinds knows only those of the protocol's first version.
    if (client.symbolKind?.valueSet || kind <= lsp.SymbolKind.Array) return kind;
    return kind === lsp.SymbolKind.Struct ? lsp.SymbolKind.Class : lsp.SymbolKind.Property;
  };
  const flat: lsp.SymbolInformation[] = [];
  const convert = (symbol: OutlineSymbol, depth: number, containerName?: string): lsp.DocumentSymbol => {
    // The protocol forbids a blank name, and a JSON key may be one.
    const name = symbol.name.trim() === "" ? JSON.stringify(symbol.name) : symbol.name;
    const [kind, range] = [kindOf(symbol.kind), rangeOf(doc, symbol)];
    flat.push({ name, kind, location: { uri, range }, containerName });
    const children = depth < DEEPEST_SYMBOL ? symbol.children.map((child) => convert(child, depth + 1, name)) : [];
    return { name, detail: symbol.kind, kind, range, selectionRange: rangeOf(doc, symbol.nameRange), children };
  };
  const nested = outlineOf(doc).map((symbol) => convert(symbol, 1));
  return client.hierarchicalDocumentSymbolSupport ? nested : flat;
}

export function definitions(doc: SyntaxDocument, offset: number, uri: string): lsp.Location[] {
  return definitionsAt(doc, offset).map((found) => ({ uri, range: rangeOf(doc, found) }));
}

export function references(doc: SyntaxDocument, offset: number, uri: string, withDefinitions: boolean): lsp.Location[] {
  const found = referencesAt(doc, offset).filter(({ isDefinition }) => withDefinitions || !isDefinition);
  return found.map((one) => ({ uri, range: rangeOf(doc, one) }));
}

export function highlightsAt(doc: SyntaxDocument, offset: number): lsp.DocumentHighlight[] {
  const { Read, Write } = lsp.DocumentHighlightKind;
  return referencesAt(doc, offset).map((one) => ({ range: rangeOf(doc, one), kind: one.isDefinition ? Write : Read }));
}

function refusal(reason: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}

/** A name that is defined elsewhere would lose its meaning here. */
function placesToRename(
  doc: SyntaxDocument,
  offset: number,
): { places: readonly NameReference[]; here: NameReference } {
  const places = referencesAt(doc, offset);
  const here = places.findLast(({ from, to }) => from <= offset && offset <= to);
  if (!here) throw refusal("there is no name here");
  if (!places.some(({ isDefinition }) => isDefinition)) {
    throw refusal(`${doc.slice(here.from, here.to)} is not defined in this file`);
  }
  return { places, here };
}

export function prepareRename(doc: SyntaxDocument, offset: number): { range: lsp.Range; placeholder: string } {
  const { here } = placesToRename(doc, offset);
  return { range: rangeOf(doc, here), placeholder: unquoted(grammarOf(doc.language), doc.slice(here.from, here.to)) };
}

/** The edit is tried first: afterwards, the new name must stand for one thing in exactly the places of the old. */
export function rename(doc: SyntaxDocument, offset: number, name: string): Change[] {
  if (typeof name !== "string" || name === "") throw invalid("newName is missing");
  const grammar = grammarOf(doc.language);
  const { places } = placesToRename(doc, offset);
  const changes = places.map(({ from, to }) => {
    const quote = quoteOf(grammar, name) ? undefined : quoteOf(grammar, doc.slice(from, to));
    const joiner = joinerAt(doc, from);
    const prefix = joiner === undefined ? "" : doc.slice(from, to) + joiner;
    return { from, to, prefix, insert: prefix + (quote ? quoted(name, quote) : name) };
  });
  const moved = insertedRanges(changes).map(({ from, to }, i) => ({ from: from + changes[i].prefix.length, to }));
  const renamed = doc.edit(changes);
  const found = referencesAt(renamed, moved[places.findIndex(({ isDefinition }) => isDefinition)].from);
  const starts = new Map(found.map(({ from, to }) => [from, to]));
  const isName = moved.some(({ from, to }) => starts.get(from) === to);
  if (!isName || renamed.diagnostics.length > doc.diagnostics.length)
    throw refusal(`${name} is not a name that can stand here`);
  const kept = new Set(moved.map(({ from }) => from));
  const clash = found.find(({ from }) => !kept.has(from)) ?? moved.find(({ from }) => !starts.has(from));
  if (clash) throw refusal(`that would confuse it with another ${name} on line ${renamed.positionAt(clash.from).line}`);
  return changes.map(({ from, to, insert }) => ({ from, to, insert }));
}

/** For a name that the grammar calls a `shorthand`, as in `{ a }`: what must join the old name and the new. */
function joinerAt(doc: SyntaxDocument, offset: number): string | undefined {
  const token = doc.nodeAt(offset);
  const leadsToName = ({ anchor, steps, unless }: NodePath, name: SyntaxNode | null): boolean => {
    let node = name;
    for (const step of steps.toReversed()) node = node && takes(step, node.fieldName, node.type) ? node.parent : null;
    return node?.type === anchor && !(unless && node.field(unless));
  };
  // A path may end at the token or at its role.
  const role = token.parent?.children.length === 1 ? token.parent : null;
  const { shorthands } = declaredIn(grammarOf(doc.language));
  return shorthands.find((path) => leadsToName(path, token) || leadsToName(path, role))?.joiner;
}

const MOST_LINES_NAMED = 8;

/** A warning about the places where a name of the same spelling is not renamed, since nothing says what it means. */
export function renameWarning(document: SyntaxDocument, offset: number): string | undefined {
  const doc = documentOf(document);
  const { language, tokens } = doc;
  const { places, here } = placesToRename(doc, offset);
  const name = doc.slice(here.from, here.to);
  const [key, renamed] = [keyOf(language, name), new Set(places.map(({ from }) => from))];
  const [error] = doc.diagnostics;
  if (error) return `the syntax error on line ${doc.positionAt(error.from).line} may hide uses of ${name}`;
  const lines = new Set<number>();
  for (let token = 0; token < tokens.count && lines.size <= MOST_LINES_NAMED; token++) {
    if (!nameTerminals(language).has(tokens.kind(token)) || keyOf(language, tokens.text(token)) !== key) continue;
    const from = tokens.from(token);
    if (!renamed.has(from) && definitionsAt(doc, from).length === 0) lines.add(doc.positionAt(from).line);
  }
  if (lines.size === 0) return undefined;
  const list = [...lines].slice(0, MOST_LINES_NAMED).join(", ") + (lines.size > MOST_LINES_NAMED ? " and others" : "");
  return `${name} was left as it is on line${lines.size > 1 ? "s" : ""} ${list}, where it may mean something else`;
}
