// What the menu holds: the choices for the selection, or those that fit a word which is being typed.

import type { CompleteOptions } from "@regraft/completion/complete/api";
import { complete } from "@regraft/completion/complete/complete";
import type { Range } from "@regraft/core/api";
import { applyChanges, type Document, type NodeView } from "@regraft/core/document";
import { holeText } from "@regraft/core/language";
import { unlessPastLimit } from "../../limits.ts";
import { difference } from "../../session/changes.ts";
import { type Action, selectionOf } from "../../session/state.ts";
import { writtenRange } from "../../syntax/tree.ts";
import type { Choice } from "../choices/choice.ts";
import { choicesAt, subjectOf } from "../choices/choices.ts";
import { actionOf } from "../commands.ts";
import { inWords, isEmpty, isHole, isItem, layersOf, outermost } from "../nodes.ts";

export interface Item {
  readonly label: string;
  readonly kind: string;
  readonly detail: string;
  /** It writes the sample of a kind of value, which the user then changes. */
  readonly isSample?: boolean;
  /** Nothing of it is left to type, so the user goes on to the next hole. */
  readonly isFinal: boolean;
  /** For the text as it is when the item is taken. */
  action(text: string): Action;
}

/** A node around the selection, to which the menu can be widened. */
export interface Crumb extends Range {
  readonly label: string;
}

export interface Offers {
  readonly items: readonly Item[];
  readonly path: readonly Crumb[];
  readonly anchor: number;
}

const MOST_CRUMBS = 4;
/** The sections of the menu. What deletes comes last, so that it is never the marked item by default. */
const SECTIONS: readonly (readonly Choice["kind"][])[] = [
  ["fill"],
  ["replace", "add", "wrap", "move", "unwrap"],
  ["clear", "remove"],
];
/** So many names, and so many others of a kind, come before the other kinds. The rest end their section. */
const LEADING = 6;

function itemOf(choice: Choice, action: Item["action"]): Item {
  const { kind, label, detail, edits } = choice;
  const isWhole = (kind === "fill" || kind === "replace") && !label.includes("‹");
  const isSample = isWhole && detail === undefined && edits.every(({ insert }) => insert.trim() !== label);
  const isNamed = ["add", "wrap", "replace"].includes(kind);
  return {
    label,
    kind,
    detail: detail ?? (isNamed ? kind : ""),
    isSample,
    isFinal: kind === "fill" && isWhole && !isSample,
    action,
  };
}

/** An operator or a keyword is what one clicks for the node that it makes. */
function wholeOf(doc: Document, subject: NodeView | null): NodeView | null {
  return subject && !isItem(doc, subject) ? subject.parent : null;
}

function inOrder(choices: readonly Choice[], kinds: readonly Choice["kind"][]): Choice[] {
  const groups = kinds.flatMap((kind) => {
    const all = choices.filter((choice) => choice.kind === kind);
    const split = Math.max(
      0,
      all.findIndex(({ detail }) => detail === undefined),
    );
    return [all.slice(0, split), all.slice(split)];
  });
  const lead = (group: readonly Choice[]): number => (group.length <= LEADING + 3 ? Infinity : LEADING);
  return [
    ...groups.flatMap((group) => group.slice(0, lead(group))),
    ...groups.flatMap((group) => group.slice(lead(group))),
  ];
}

export function offersAt(doc: Document, range: Range, options: CompleteOptions): Offers {
  const subject = subjectOf(doc, range);
  const whole = wholeOf(doc, subject);
  const wider = whole ? choicesAt(doc, whole, { kinds: ["add", "wrap"] }) : [];
  const choices = [...choicesAt(doc, range, options), ...wider];
  const ordered = SECTIONS.flatMap((kinds) => inOrder(choices, kinds));
  const items = ordered.map((choice) => itemOf(choice, () => actionOf(choice)));
  const path: Crumb[] = [];
  for (let node = subject; node?.parent && path.length < MOST_CRUMBS; node = outermost(doc, node).parent) {
    path.unshift({ ...writtenRange(doc, node), label: nameOf(doc, node) });
  }
  return { items, path, anchor: range.from };
}

/** The fills of the hole that `typed` has taken the place of. They stay right while only `typed` changes. */
export function offersFor(doc: Document, typed: Range, hole: string | null, options: CompleteOptions): Offers {
  const insert = hole ?? holeText("");
  const base = unlessPastLimit(() => doc.edit([{ from: typed.from, to: typed.to, insert }]));
  const range = { from: typed.from, to: typed.from + insert.length };
  const choices = base ? choicesAt(base, range, { ...options, kinds: ["fill"] }) : [];
  const items = choices.map((choice) =>
    itemOf(choice, (text) => ({
      changes: difference(text, applyChanges((base as Document).text, choice.edits)),
      selection: selectionOf(choice.selection),
    })),
  );
  return { items, path: [], anchor: typed.from };
}

/** The keywords and names that go on with the word before a cursor. */
export function completionsFor(doc: Document, offset: number, options: CompleteOptions): Offers {
  const { from = offset, to = offset, items = [] } = unlessPastLimit(() => complete(doc, offset, options)) ?? {};
  const typed = doc.slice(from, offset).toLowerCase();
  const words = items.filter(({ kind }) => kind !== "template" && kind !== "punctuation");
  const isOpen = typed !== "" && !words.some(({ label }) => label.toLowerCase() === typed);
  const wordOf = ({ label, kind, insert, detail = "" }: (typeof words)[number]): Item => {
    const head = from + insert.length;
    return {
      label,
      kind,
      detail,
      isFinal: false,
      action: () => ({ changes: [{ from, to, insert }], selection: { anchor: head, head } }),
    };
  };
  return { items: isOpen ? words.map(wordOf) : [], path: [], anchor: from };
}

function wordsOf(label: string): string {
  return label
    .replace(/‹[^›]*›|…/g, " ")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** The items that have `query` in them, those that begin with it first. The labels of holes do not count. */
export function matching(items: readonly Item[], query: string, isTyped: boolean): readonly Item[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === "") return items;
  const rankOf = ({ label, kind, isSample }: Item): number => {
    const words = wordsOf(label);
    if (isTyped && isSample) return -1;
    if (words === wanted) return 0;
    if (words.startsWith(wanted)) return 1;
    return !isTyped && (words.includes(wanted) || kind.startsWith(wanted)) ? 2 : -1;
  };
  const ranked = items.map((item) => ({ item, rank: rankOf(item) })).filter(({ rank }) => rank >= 0);
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/**
 * Where a search of the menu for `range` goes in the text. It replaces a single token, unless it starts like an
 * addition: `and size` on the `>` of a comparison goes after the comparison. It never replaces a larger node.
 */
export function placeOfSearch(doc: Document, range: Range, query: string, items: readonly Item[]): Range {
  const subject = isEmpty(range) ? null : subjectOf(doc, range);
  if (!subject) return range;
  const [first] = query.trim().toLowerCase().split(" ");
  const [best] = matching(items, first, false);
  const adds = !!best && ["add", "wrap"].includes(best.kind) && wordsOf(best.label).split(" ")[0] === first;
  if (subject.kind === "token" && !adds) return range;
  const whole = wholeOf(doc, subject);
  const { to } = whole ? writtenRange(doc, whole) : range;
  return { from: to, to };
}

/** What people call a node. */
export function nameOf(doc: Document, node: NodeView): string {
  if (isHole(doc, node)) return `${node.text.slice(1, -1)} hole`.trim();
  if (!isItem(doc, node)) return node.fieldName ?? `“${node.text}”`;
  const { type } = layersOf(doc, node).find(({ kind }) => kind === "rule") ?? node;
  return inWords(type);
}
