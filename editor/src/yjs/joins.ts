// Joins two insertions that met, with punctuation or a keyword, so that each still reads as its author wrote it.
//
// A repair for typing slips takes any valid neighbour, such as `WHERE a * b`. A merge knows more: without the other
// insertion, each has the tree that its author saw. A join drops what both start with, adds a connective, and is judged
// by how much of those trees it keeps.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/runtime/document";
import type { NodeView } from "@regraft/core/runtime/node";
import { mapThrough } from "../session/changes.ts";
import { hintsOf, lineAround, marginAt, writtenRange } from "../syntax/tree.ts";
import type { Seam } from "./shared-edit.ts";

/** By convention, what stands between two items, and between two conditions. A grammar need not have any of them. */
export const SEPARATORS: readonly string[] = [",", ";"];
const CONJUNCTIONS = ["and", "&&"];
/** Keywords and punctuation that both insertions start with, such as ORDER BY. */
const LONGEST_HEAD = 3;

/** A written token, in the offsets of the merged text. */
interface Word extends Range {
  readonly text: string;
  /** Set for keywords and punctuation. */
  readonly literal: string | undefined;
}

/** An insertion, in the text as it would be without the other. */
interface Side {
  readonly view: Document;
  /** What to add to an offset of `view` inside the insertion, to get one of the merged text. */
  readonly shift: number;
  /** Its first and its last few tokens, from the outside in. */
  readonly starts: readonly Word[];
  readonly ends: readonly Word[];
}

interface Join {
  readonly edits: readonly Change[];
  /** How many tokens go from the start of the second insertion, and from the end of the first. */
  readonly head: number;
  readonly tail: number;
  readonly isConjunction: boolean;
}

function sideOf(doc: SyntaxDocument, own: Range, other: Range): Side {
  const view = documentOf(doc.edit([{ ...other, insert: "" }]));
  const shift = other.from < own.from ? other.to - other.from : 0;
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
  return { view, shift, starts: read(tokens.indexAfter(own.from - shift), 1), ends: read(last, -1) };
}

function areSameLiteral(a: Word | undefined, b: Word | undefined): boolean {
  return a?.literal !== undefined && a.literal === b?.literal;
}

/** Removes the range with the blanks after it, or with its line if that leaves nothing. */
function removal(doc: SyntaxDocument, { from, to }: Range): Change {
  const line = { from: lineAround(doc, from).from, to: lineAround(doc, to).to };
  const end = to + doc.slice(to, Math.min(line.to, to + 80)).search(/\S|$/);
  const isAlone = end === line.to && line.from > 0 && line.from + marginAt(doc, from).length === from;
  return isAlone ? { from: line.from - 1, to: end, insert: "" } : { from, to: end, insert: "" };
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
  const around = ({ starts, ends }: Side): Change[] => {
    const [from, to] = [starts[join.head].from, ends[0].to];
    return [
      { from, to: from, insert: "(" },
      { from: to, to, insert: ")" },
    ];
  };
  if (!join.isConjunction || !first.starts[join.head] || !second.starts[join.head]) return [];
  const [left, right] = [around(first), around(second)];
  return [
    [...left, ...join.edits],
    [...join.edits, ...right],
    [...left, ...join.edits, ...right],
  ].map((edits) => ({ ...join, edits }));
}

/** In groups, each of which drops more than the one before. */
function* joinsOf(doc: Document, first: Side, second: Side): Generator<Join[]> {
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
  for (let head = 1; head <= LONGEST_HEAD && areSameLiteral(first.starts[head - 1], second.starts[head - 1]); head++)
    yield group(head, 0);

  // Two lists become one: `[1][2]` loses `][`.
  if (!areSameLiteral(first.starts[0], second.starts[0]) || !areSameLiteral(first.ends[0], second.ends[0])) return;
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
  if (!start || !end || !edge || start.from > end.from) return 0;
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
    const field = [...before.values()].at(-1)?.fieldName ?? "condition";
    if (field !== "condition") return Infinity;
  } else if (join.head > 0) {
    // Two limits are no offset and limit, and a second alias is no column.
    const hasOtherRole = kept.some(([key, node]) => node.fieldName !== after.get(key)?.fieldName);
    if (hasOtherRole || leaf.parent?.type !== after.get(key)?.parent?.type) return Infinity;
  }
  return before.size - kept.length;
}

/**
 * The edits that join the insertions at `seam`, after the `earlier` ones, or undefined if none will do. `accepts` is
 * asked about each result. `doc` must be valid when mended or else freshly parsed, since broken trees depend on history.
 */
export function joinAt(
  doc: SyntaxDocument,
  { from, at, to }: Seam,
  earlier: readonly Change[],
  mayBracket: boolean,
  accepts: (joined: SyntaxDocument, edits: readonly Change[]) => boolean,
): readonly Change[] | undefined {
  const [first, second] = [
    sideOf(doc, { from, to: at }, { from: at, to }),
    sideOf(doc, { from: at, to }, { from, to: at }),
  ];
  const isEmpty = first.ends.length === 0 || second.starts.length === 0;
  if (isEmpty) return accepts(doc.edit(earlier), earlier) ? earlier : undefined;
  const isSound = ({ view }: Side): boolean =>
    view.diagnostics.length < doc.diagnostics.length || doc.diagnostics.length > 1;

  for (const group of joinsOf(documentOf(doc), first, second)) {
    let [best, leastLoss] = [undefined as readonly Change[] | undefined, Infinity];
    for (const join of mayBracket ? [...group, ...group.flatMap((one) => bracketed(one, first, second))] : group) {
      const edits = appended(earlier, join.edits);
      const joined = edits && documentOf(doc.edit(edits));
      if (!joined || !accepts(joined, edits)) continue;
      const { head, tail } = join;
      const loss =
        (isSound(first)
          ? lossOf(first, [first.starts[head], first.ends[tail]], first.ends[tail], join, joined, edits)
          : 0) +
        (isSound(second)
          ? lossOf(second, [second.starts[head], second.ends[tail]], second.starts[head], join, joined, edits)
          : 0);
      if (loss < leastLoss) [best, leastLoss] = [edits, loss];
      if (loss === 0) break;
    }
    if (best) return best;
  }
  return undefined;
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
