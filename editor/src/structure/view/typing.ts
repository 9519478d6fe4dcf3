// What typing does to holes, names and values.

import { merges } from "@regraft/completion/complete/spelling";
import type { Change, Range } from "@regraft/core/api";
import { applyChanges, type Document } from "@regraft/core/document";
import { type Grammar, perGrammar } from "@regraft/core/language";
import { DEAD, tokenize } from "@regraft/core/lexing";
import { unlessPastLimit } from "../../limits.ts";
import { covers } from "../../session/changes.ts";
import { isLiteral, kindOf } from "../../syntax/tree.ts";
import { isEmpty, isItem, isSame } from "../nodes.ts";

/** The states of the lexer from which a name or a value can still be reached. */
const valueStatesOf = perGrammar(({ data: { lexer, terminals, hole = Infinity } }: Grammar) => {
  const isValue = (action: number): boolean => {
    const terminal = lexer.actions[action]?.terminal ?? hole;
    const { literal, skipped, invalid } = terminals[terminal] ?? {};
    return terminal < hole && literal === undefined && !skipped && !invalid && terminal !== lexer.layout?.newline;
  };
  const sources = lexer.moves.map((): number[] => []);
  for (const [state, moves] of lexer.moves.entries())
    for (let i = 1; i < moves.length; i += 2) sources[moves[i]].push(state);
  const found = new Set([...lexer.accepts.keys()].filter((state) => isValue(lexer.accepts[state])));
  for (const state of found) for (const source of sources[state]) found.add(source);
  return found;
});

/** Whether `text` is a name or a value, or the beginning of one. */
export function beginsValue(grammar: Grammar, text: string): boolean {
  const { rows, classOf, starts } = grammar.dfa;
  let [state] = starts;
  for (let i = 0; i < text.length && state !== DEAD; i++) state = rows[state + classOf[text.charCodeAt(i)]];
  return !text.includes("‹") && valueStatesOf(grammar).has(state / (grammar.data.lexer.classCount + 1));
}

/** Whether typing `quote` twice gives an empty string. */
export function isQuote(grammar: Grammar, quote: string): boolean {
  if (!/^[^\p{L}\p{N}\s]$/u.test(quote)) return false;
  const [pair, ...more] = tokenize(grammar, quote + quote).filter(({ from, to }) => from < to);
  const { literal, invalid, sample } = grammar.data.terminals[pair?.kind] ?? {};
  return (
    more.length === 0 &&
    pair?.to === 2 &&
    literal === undefined &&
    !invalid &&
    sample !== undefined &&
    /["'`]/.test(quote)
  );
}

export function isPunctuation(text: string): boolean {
  return /^[^\p{L}\p{N}\s]+$/u.test(text);
}

/** Whether `change` types the quote that the string `word` already ends with. */
export function isAtClosingQuote(doc: Document, word: Range, change: Change): boolean {
  const { to, insert } = change;
  if (!isEmpty(change) || to !== word.to - 1 || to === word.from) return false;
  return quoteOf(doc.language, doc.slice(word.from, word.to)) === insert && doc.slice(to - 1, to) !== "\\";
}

/** Whether `change` types the `;` or the closing bracket that follows it, where the text needs no second one. */
export function isAlreadyClosed(doc: Document, change: Change): boolean {
  const { to, insert } = change;
  if (!isEmpty(change) || to === doc.length || insert.length > 1 || doc.slice(to, to + 1) !== insert) return false;
  const next = doc.nodeAt(to);
  const closes = insert === ";" || doc.language.data.brackets.some(([, closer]) => closer === kindOf(doc, next));
  if (!closes || !isLiteral(doc.language, next) || !isSame(next, { from: to, to: to + 1 })) return false;
  const errors = doc.diagnostics.length;
  return errors === 0 || (unlessPastLimit(() => doc.edit([change]).diagnostics.length) ?? 0) > errors;
}

/** The hole, name, value or constant that a change falls in or touches. A keyword or a mark is none. */
export function leafAt(doc: Document, change: Range): Range | null {
  const leaves = [doc.nodeAt(change.from), doc.nodeAt(change.from, -1)];
  const leaf = leaves.find(
    (node) =>
      node.kind === "token" &&
      isItem(doc, node) &&
      (isLiteral(doc.language, node) ? isSame(node, change) : covers(node, change)),
  );
  return leaf ? { from: leaf.from, to: leaf.to } : null;
}

/** The leaf that `change` edits, which is `word` if that is given, and its text afterwards. Beside a hole there is none. */
export function leafChange(
  doc: Document | null,
  change: Change,
  word: Range | null,
): { old: Range | null; text: string | null; isOnHole: boolean } {
  const old = word ?? (doc && leafAt(doc, change));
  const isOnHole = !word && !!old && doc?.slice(old.from, old.from + 1) === "‹";
  if (!doc || !old || (isOnHole && !isSame(old, change))) return { old: null, text: null, isOnHole };
  const inner = { ...change, from: change.from - old.from, to: change.to - old.from };
  return { old, text: applyChanges(doc.slice(old.from, old.to), [inner]), isOnHole };
}

/** A hole is one thing, so a range that cuts into one takes it whole. */
export function withWholeHoles(doc: Document, range: Range): Range {
  const around = (offset: number): Range | undefined => doc.holes.find(({ from, to }) => from < offset && offset < to);
  return { from: around(range.from)?.from ?? range.from, to: around(range.to)?.to ?? range.to };
}

/** A space, where `change` would otherwise run into the hole after it. */
export function gapBeforeHole(doc: Document, change: Change): string {
  const touches = isEmpty(change) && doc.holes.some(({ from }) => from === change.to);
  return touches && merges(doc.language, change.insert, "‹") ? " " : "";
}

/** The one change from `before` to `after`. Where several would do, it is the one that ends at `cursor` in `after`. */
export function changeEndingAt(before: string, after: string, cursor: number): Change {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (
    tail < Math.min(most, after.length - cursor) &&
    before[before.length - 1 - tail] === after[after.length - 1 - tail]
  )
    tail++;
  while (head + tail < most && before[head] === after[head]) head++;
  // Half a character cannot be shared with another replica.
  if (/[\ud800-\udbff]/.test(before[head - 1] ?? "")) head--;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** The quote at both ends of a string. */
export function quoteOf(grammar: Grammar, text: string): string | undefined {
  return text.length > 1 && text[0] === text.at(-1) && isQuote(grammar, text[0]) ? text[0] : undefined;
}
