// Joins two insertions that met, with punctuation or a keyword, so that each still reads as its author wrote it.
//
// A repair for typing slips takes any valid neighbour, such as `WHERE a * b`. A merge knows more: without the other
// insertions, each has the tree that its author saw. A join drops what both start with, adds a connective, and is judged
// by how much of those trees it keeps.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { type Document, documentOf } from "@regraft/core/document";
import { mapThrough } from "../session/changes.ts";
import { hintsOf, lineAround, marginAt, writtenRange } from "../syntax/tree.ts";

/** By convention, what stands between two items, and between two conditions. A grammar need not have any of them. */
export const SEPARATORS: readonly string[] = [",", ";"];
export const CONJUNCTIONS: readonly string[] = ["and", "&&"];
/** The field that tells a condition from other expressions. */
export const CONDITION = "condition";
/** Keywords and punctuation that both insertions start with, such as ORDER BY. */
const LONGEST_HEAD = 3;

/** A written token, in the offsets of the merged text. */
interface Word extends Range {
  readonly text: string;
  /** Set for keywords and punctuation. */
  readonly literal: string | undefined;
}

/** An insertion, in the text as it would be without the others. */
interface Side {
  readonly view: Document;
  /** What to add to an offset of `view` inside the insertion, to get one of the merged text. */
  readonly shift: number;
  /** Whether it is free of errors there. What earlier repairs have cut up may not be. */
  readonly isSound: boolean;
  /** Its first and its last few tokens, from the outside in. */
  readonly starts: readonly Word[];
  readonly ends: readonly Word[];
}

/** Two neighbours among the insertions at one place. */
interface Pair {
  readonly leader: Side;
  readonly first: Side;
  readonly second: Side;
  /** The insertions after them. */
  readonly later: Range;
}

interface Join {
  readonly edits: readonly Change[];
  /** How many tokens go from the start of the second insertion, and from the end of the first. */
  readonly head: number;
  readonly tail: number;
  readonly isConjunction: boolean;
}

function hasErrorIn({ diagnostics }: SyntaxDocument, { from, to }: Range): boolean {
  return diagnostics.some((error) => from <= error.to && error.from <= to);
}

function sideOf(doc: SyntaxDocument, own: Range, all: Range): Side {
  const others = [
    { from: all.from, to: own.from, insert: "" },
    { from: own.to, to: all.to, insert: "" },
  ];
  const view = documentOf(doc.edit(others.filter(({ from, to }) => from < to)));
  const shift = own.from - all.from;
  const isSound = !hasErrorIn(view, { from: all.from, to: own.to - shift + 1 });
  const { tokens, language } = view;
  const read = (index: number, step: 1 | -1): Word[] => {
    const words: Word[] = [];
    for (; index >= 0 && index < tokens.count && words.length <= LONGEST_HEAD; index += step) {
      const [from, to, kind] = [tokens.from(index) + shift, tokens.to(index) + shift, tokens.kind(index)];
      if (step > 0 ? to > own.to : from < own.from) break;
      if (from < own.from || to > own.to || from === to || hintsOf(language).layout.has(kind)) continue;
      words.push({ from, to, text: tokens.text(index), literal: language.data.terminals[kind].literal });
    }
    return words;
  };
  const last = Math.min(tokens.count - 1, tokens.indexAfter(own.to - shift));
  return { view, shift, isSound, starts: read(tokens.indexAfter(own.from - shift), 1), ends: read(last, -1) };
}

function areSameLiteral(a: Word | undefined, b: Word | undefined): boolean {
  return a?.literal !== undefined && a.literal === b?.literal;
}

/** Removes the range with the blanks after it, or with its line if that leaves nothing. */
export function removal(doc: SyntaxDocument, { from, to }: Range): Change {
  const line = { from: lineAround(doc, from).from, to: lineAround(doc, to).to };
  const end = to + doc.slice(to, Math.min(line.to, to + 80)).search(/\S|$/);
  const isAlone = end === line.to && end < doc.length && line.from + marginAt(doc, from).length === from;
  return isAlone ? { from: line.from, to: end + 1, insert: "" } : { from, to: end, insert: "" };
}

/** The ways to put something between `end` and `start`, in place of `dropped` if there is any. `start` is -1 if nothing follows. The likeliest come first. */
function* connections(
  doc: Document,
  end: number,
  start: number,
  dropped?: Range,
): Generator<[Change[], isConjunction: boolean]> {
  const { terminals, lexer } = doc.language.data;
  const spelled = (names: readonly string[]): string[] =>
    names.flatMap((name) => terminals.find(({ literal }) => literal?.toLowerCase() === name)?.literal ?? []);
  const gap = doc.slice(end, dropped?.from ?? start);
  const space = gap === "" ? " " : "";
  const rest = dropped ? [removal(doc, dropped)] : [];
  const after = (insert: string): Change[] => [{ from: end, to: end, insert }, ...rest];

  if (dropped) yield [space && start >= 0 ? after(space) : rest, false];
  else if (lexer.layout && gap.trim() === "")
    yield [[{ from: end, to: start, insert: `\n${marginAt(doc, end)}` }], false];
  for (const separator of spelled(SEPARATORS)) yield [after(separator + space), false];
  if (!dropped && space) yield [after(space), false];
  if (!dropped) return;
  const head = doc.slice(dropped.from, dropped.to);
  for (const word of spelled(CONJUNCTIONS)) {
    const isCaseless = terminals.some(({ literal, caseless }) => literal === word && caseless);
    const cased = !isCaseless ? word : head === head.toLowerCase() ? word.toLowerCase() : word.toUpperCase();
    yield [[{ ...dropped, insert: space + cased + (dropped.to === start ? " " : "") }], true];
  }
}

/** A conjunction between `a OR b` and `c` needs parentheses, around either side or both. */
function bracketed(join: Join, first: Side, second: Side): Join[] {
  const around = ({ starts, ends, isSound }: Side): Change[] => {
    if (!join.isConjunction || !isSound || !starts[join.head]) return [];
    const [from, to] = [starts[join.head].from, ends[0].to];
    return [
      { from, to: from, insert: "(" },
      { from: to, to, insert: ")" },
    ];
  };
  const [left, right] = [around(first), around(second)];
  return [
    [...left, ...join.edits],
    [...join.edits, ...right],
    [...left, ...join.edits, ...right],
  ]
    .filter((edits) => edits.length > join.edits.length)
    .map((edits) => ({ ...join, edits }));
}

/** In groups, each of which drops more than the one before. Of several insertions, only the `leader` keeps its head. */
function* joinsOf(doc: Document, { leader, first, second }: Pair): Generator<Join[]> {
  const group = (head: number, tail: number): Join[] => {
    const [end, next] = [first.ends[tail].to, second.starts[head]];
    const dropped = head === 0 ? undefined : { from: second.starts[0].from, to: second.starts[head - 1].to };
    return Array.from(connections(doc, end, next?.from ?? -1, dropped), ([edits, isConjunction]) => ({
      edits,
      head,
      tail,
      isConjunction,
    }));
  };
  yield [{ edits: [], head: 0, tail: 0, isConjunction: false }, ...group(0, 0)];
  for (let head = 1; head <= LONGEST_HEAD && areSameLiteral(leader.starts[head - 1], second.starts[head - 1]); head++)
    yield group(head, 0);

  // Two lists become one: `[1][2]` loses `][`.
  if (!areSameLiteral(leader.starts[0], second.starts[0]) || !areSameLiteral(first.ends[0], second.ends[0])) return;
  if (first.starts.length < 3 || second.starts.length < 3) return;
  const [from, to] = [first.ends[1].to, second.starts[0].to];
  // A comment would go with them.
  if (doc.slice(from, to).replace(/\s/g, "") !== first.ends[0].text + second.starts[0].text) return;
  const space = to === second.starts[1].from ? " " : "";
  yield SEPARATORS.map((separator) => ({
    edits: [{ from, to, insert: separator + space }],
    head: 1,
    tail: 1,
    isConjunction: false,
  }));
}

/** The token at `offset` and the nodes around it, from the inside out, each with its type and length as a key. */
function nodesAt(doc: Document, offset: number, within: Range): Map<string, NodeView> {
  const nodes = new Map<string, NodeView>();
  for (let node: NodeView | null = doc.nodeAt(offset); node; node = node.parent) {
    const { from, to } = writtenRange(doc, node);
    if (from < within.from || to > within.to) break;
    nodes.set(`${to - from} ${node.type}`, node);
  }
  return nodes;
}

/** How many of a side's nodes at the seam the join breaks up; Infinity if it gives them another meaning. */
function lossOf(
  side: Side,
  body: [Word?, Word?],
  edge: Word | undefined,
  join: Join,
  joined: Document,
  all: readonly Change[],
): number {
  const [start, end] = body;
  if (!side.isSound || !start || !end || !edge || start.from > end.from) return 0;
  const before = nodesAt(side.view, edge.from - side.shift, { from: start.from - side.shift, to: end.to - side.shift });
  const after = nodesAt(joined, mapThrough(all, edge.to - 1) - (edge.to - 1 - edge.from), {
    from: 0,
    to: joined.length,
  });
  const [[key, leaf] = []] = before;
  if (!key || !leaf) return 0;
  // A keyword may have become a name, or two tokens one.
  if (!after.has(key)) return Infinity;
  const kept = [...before].filter(([key]) => after.has(key));
  if (join.isConjunction) {
    const field = [...before.values()].at(-1)?.fieldName ?? CONDITION;
    if (field !== CONDITION) return Infinity;
  } else if (join.head > 0) {
    // Two limits are no offset and limit, and a second alias is no column.
    const hasOtherRole = kept.some(([key, node]) => node.fieldName !== after.get(key)?.fieldName);
    if (hasOtherRole || leaf.parent?.type !== after.get(key)?.parent?.type) return Infinity;
  }
  return before.size - kept.length;
}

/** The `earlier` edits, and the best of those that join the pair. */
function joinPair(
  doc: Document,
  pair: Pair,
  earlier: readonly Change[],
  accepts: (edits: readonly Change[]) => boolean,
): readonly Change[] | undefined {
  const { first, second, later } = pair;
  if (first.ends.length === 0 || second.starts.length === 0) return accepts(earlier) ? earlier : undefined;

  function lossBy(join: Join, edits: readonly Change[]): number {
    const { head, tail } = join;
    const from = Math.max(later.from, edits.at(-1)?.to ?? 0);
    const all = from < later.to ? [...edits, { from, to: later.to, insert: "" }] : edits;
    const joined = documentOf(doc.edit(all));
    if (hasErrorIn(joined, { from: mapThrough(all, first.starts[0].from), to: mapThrough(all, later.to) + 1 })) {
      return first.isSound && second.isSound ? Infinity : 0;
    }
    return (
      lossOf(first, [first.starts[head], first.ends[tail]], first.ends[tail], join, joined, all) +
      lossOf(second, [second.starts[head], second.ends[tail]], second.starts[head], join, joined, all)
    );
  }

  for (const group of joinsOf(doc, pair)) {
    let best: readonly Change[] | undefined;
    let leastLoss = Infinity;
    for (const join of [...group, ...group.flatMap((one) => bracketed(one, first, second))]) {
      const edits = appended(earlier, join.edits);
      const loss = edits && accepts(edits) ? lossBy(join, edits) : Infinity;
      if (loss < leastLoss) [best, leastLoss] = [edits, loss];
      if (loss === 0) break;
    }
    if (best) return best;
  }
  return undefined;
}

/**
 * The edits that join the insertions between `bounds`, one after another; none if that cannot be done. `errorsAfter` gives
 * the errors that edits leave. `doc` must be valid when mended or else freshly parsed: broken trees depend on history.
 */
export function joinAll(
  doc: SyntaxDocument,
  bounds: readonly number[],
  errorsAfter: (edits: readonly Change[]) => readonly Range[],
): readonly Change[] {
  const all = { from: bounds[0], to: bounds[bounds.length - 1] };
  const sides = bounds.slice(1).map((to, i) => sideOf(doc, { from: bounds[i], to }, all));
  let chosen: readonly Change[] | undefined = [];
  for (let i = 1; chosen && i < sides.length; i++) {
    const later = { from: bounds[i + 1], to: all.to };
    // One error can hide the next, so each join but the last need only be right up to the next insertion.
    const accepts = (edits: readonly Change[]): boolean =>
      errorsAfter(edits).every(({ to }) => later.from < later.to && to > mapThrough(edits, later.from));
    chosen = joinPair(
      documentOf(doc),
      { leader: sides[0], first: sides[i - 1], second: sides[i], later },
      chosen,
      accepts,
    );
  }
  return chosen ?? [];
}

/** Changes that touch become one. Undefined if they overlap. */
function appended(earlier: readonly Change[], later: readonly Change[]): Change[] | undefined {
  const changes = [...earlier];
  for (const change of later) {
    const last = changes.at(-1);
    if (last && change.from < last.to) return undefined;
    if (last?.to === change.from)
      changes[changes.length - 1] = { from: last.from, to: change.to, insert: last.insert + change.insert };
    else changes.push(change);
  }
  return changes;
}
