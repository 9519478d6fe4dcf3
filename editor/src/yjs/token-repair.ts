// Repairs an error that has no seam to go by, as when one person deleted what another built on, and judges the result.

import { type Repair, repair } from "@regraft/completion/repair/repair";
import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { type Document, documentOf } from "@regraft/core/document";
import { perGrammar } from "@regraft/core/language";
import { mapThrough } from "../session/changes.ts";
import { hintsOf, writtenBefore } from "../syntax/tree.ts";
import { CONDITION, CONJUNCTIONS, removal, SEPARATORS } from "./joins.ts";

/** Holds the literals that can stand alone where a name or number can, such as `true`. */
const valuesOf = perGrammar((grammar): ReadonlySet<number> => {
  const { terminals, productions } = grammar.data;
  const alone = Array.from(
    { length: grammar.tables.symbolCount },
    (_, symbol) => new Set(grammar.rule(symbol) ? [] : [symbol]),
  );
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const { rule, symbols } of productions.toReversed()) {
      if (symbols.length !== 1) continue;
      const { size } = alone[rule];
      for (const terminal of alone[symbols[0]]) alone[rule].add(terminal);
      hasGrown ||= alone[rule].size > size;
    }
  }
  const isPattern = (terminal: number): boolean =>
    terminals[terminal].literal === undefined && !hintsOf(grammar).layout.has(terminal);
  // A rule that takes several punctuation marks alone takes any token, and tells nothing.
  const isCatchAll = (all: number[]): boolean =>
    all.filter((terminal) => /^\P{L}/u.test(terminals[terminal].literal ?? "")).length > 1;
  return new Set(alone.map((set) => [...set]).flatMap((all) => (all.some(isPattern) && !isCatchAll(all) ? all : [])));
});

interface Touched extends Range {
  readonly isValue: boolean;
  readonly isWord: boolean;
  readonly isSeparator: boolean;
}

/** The written tokens that overlap a range. */
function tokensIn({ tokens, language }: Document, { from, to }: Range): Touched[] {
  const found: Touched[] = [];
  for (let index = tokens.indexAfter(from); from < to && index < tokens.count && tokens.from(index) < to; index++) {
    if (hintsOf(language).layout.has(tokens.kind(index))) continue;
    const text = tokens.text(index);
    const isValue =
      language.data.terminals[tokens.kind(index)].literal === undefined || valuesOf(language).has(tokens.kind(index));
    found.push({
      from: tokens.from(index),
      to: tokens.to(index),
      isValue,
      isWord: /^\p{L}/u.test(text),
      isSeparator: SEPARATORS.includes(text),
    });
  }
  return found;
}

function startsCondition(doc: Document, offset: number): boolean {
  const start = doc.tokens.from(doc.tokens.indexAfter(offset));
  for (let node: NodeView | null = doc.nodeAt(start); node?.from === start; node = node.parent) {
    if (node.fieldName === CONDITION) return true;
  }
  return false;
}

/**
 * Whether it may be applied unasked: it keeps every name and value and invents none, and it either deals in separators
 * alone or is one edit. That may take a token only from beside the error, and put none of another sort in its place.
 */
function isSafe(doc: Document, error: Range, { edits, cost, discarded, placeholders }: Repair): boolean {
  if (discarded.length > 0 || placeholders.length > 0) return false;
  const mended = documentOf(doc.edit(edits));
  const removed = edits.flatMap((edit) => tokensIn(doc, edit));
  const added = edits.flatMap(({ from, insert }) => {
    const start = mapThrough(edits, from, -1);
    return tokensIn(mended, { from: start, to: start + insert.length });
  });
  const all = [...removed, ...added];
  // Indentation has meaning.
  if (all.length === 0)
    return edits.every(({ from, to, insert }) => insert.includes("\n") && !doc.slice(from, to).includes("\n"));
  if (all.some(({ isValue }) => isValue)) return false;
  if (all.every(({ isSeparator }) => isSeparator)) return true;
  // A condition that has lost the one before it must not turn into something else, such as an alias.
  const conjunction = removed.find(({ from, to }) => CONJUNCTIONS.includes(doc.slice(from, to).toLowerCase()));
  if (conjunction && !startsCondition(mended, mapThrough(edits, conjunction.to))) return false;
  const start = doc.tokens.from(Math.max(0, writtenBefore(doc, doc.tokens.indexAfter(error.from))));
  return (
    cost === 1 &&
    removed.every(({ from, to }) => from >= start && to <= error.to) &&
    all.every(({ isWord }) => isWord === all[0].isWord)
  );
}

/** The commonest mark of a deletion is a comma too many, where a repair for slips would rather make up an item. */
export function commaRemovals(doc: SyntaxDocument, error: Range): Change[][] {
  const { tokens } = documentOf(doc);
  const own = tokens.indexAfter(error.from);
  return [own, writtenBefore(documentOf(doc), own)]
    .filter((index) => index >= 0 && tokens.text(index) === ",")
    .map((index) => [removal(doc, { from: tokens.from(index), to: tokens.to(index) })]);
}

/** Best first. */
export function* tokenRepairs(
  doc: SyntaxDocument,
  error: Range,
): Generator<{ edits: readonly Change[]; safe: boolean }> {
  const within = [error];
  const keeping = repair(doc, { within, keepValues: true });
  if (isSafe(documentOf(doc), error, keeping)) yield { edits: keeping.edits, safe: true };
  yield { edits: repair(doc, { within }).edits, safe: false };
  yield { edits: keeping.edits, safe: false };
}
