// What a grammar's scopes give: the outline, definitions, references, highlights and renaming.

import { quoted, quoteOf, unquoted } from "@regraft/completion/names/spelling";
import {
  definitionsAt,
  type NameReference,
  type OutlineSymbol,
  outlineOf,
  referencesAt,
} from "@regraft/completion/names/symbols";
import type { Change, SyntaxDocument } from "@regraft/core/api";
import { grammarOf } from "@regraft/core/language";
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
    return { from, to, insert: quote ? quoted(name, quote) : name };
  });
  let shift = 0;
  const moved = changes.map(({ from, to, insert }) => {
    const start = from + shift;
    shift += insert.length - (to - from);
    return { from: start, to: start + insert.length };
  });
  const renamed = doc.edit(changes);
  const found = referencesAt(renamed, moved[places.findIndex(({ isDefinition }) => isDefinition)].from);
  const starts = new Map(found.map(({ from, to }) => [from, to]));
  const isName = moved.some(({ from, to }) => starts.get(from) === to);
  if (!isName || renamed.diagnostics.length > doc.diagnostics.length)
    throw refusal(`${name} is not a name that can stand here`);
  const kept = new Set(moved.map(({ from }) => from));
  const clash = found.find(({ from }) => !kept.has(from)) ?? moved.find(({ from }) => !starts.has(from));
  if (clash) throw refusal(`that would confuse it with another ${name} on line ${renamed.positionAt(clash.from).line}`);
  return changes;
}
