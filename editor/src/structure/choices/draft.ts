// A draft is an edit together with what it means: which stretches of the result must each be one node. It is tried on
// the document, and a stretch that its neighbours take apart gets parentheses.

import { merges } from "@regraft/completion/complete/spelling";
import type { Change, Range } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { unlessPastLimit } from "../../limits.ts";
import { mapThrough } from "../../session/changes.ts";
import { writtenRange } from "../../syntax/tree.ts";
import { holdsTogether, isEmpty, isSame, layersAt } from "../nodes.ts";
import { groupingsOf } from "./forms.ts";

export interface Group {
  /** "node" may get parentheses and "bare" may not. A "run" is any siblings in a row, and "text" need be nothing. */
  readonly is: "node" | "bare" | "run" | "text";
  /** One of the nodes there must have this type. */
  readonly type?: string;
  /** The grammar shows that the node needs parentheses, so it is not tried without. */
  readonly isEnclosed?: boolean;
  /** It is what the user goes on with. */
  readonly isFocus?: boolean;
}

/** A change, or an end of a group. Steps ascend, and several may stand at one offset. */
export type Step = Change & { readonly opens?: Group; readonly closes?: Group };

export const inserting = (at: number, insert: string): Change => ({ from: at, to: at, insert });

/** The text `range`, as `steps` leave it, is a group. */
export function grouped({ from, to }: Range, group: Group, steps: readonly Step[] = []): Step[] {
  const own = { ...group };
  return [{ from, to: from, insert: "", opens: own }, ...steps, { from: to, to, insert: "", closes: own }];
}

/** A node that the edit must leave as it is. */
export function intact(doc: Document, node: NodeView | null): Step[] {
  return node && !node.hasError ? grouped(writtenRange(doc, node), { is: "bare", type: node.type }) : [];
}

export interface Settled {
  readonly edits: readonly Change[];
  readonly edited: Document;
  /** In the edited text: the first hole that was written in the focus, or else the focus. */
  readonly selection: Range;
}

/** Changes that lie within this many characters are tried as one. */
const NEAR = 4000;

/** One at a time, the opening and closing halves of a wrap would pass through a broken text, and pay for its recovery. */
function joined(doc: Document, changes: readonly Change[]): readonly Change[] {
  const [from, to] = [changes[0]?.from, changes.at(-1)?.to ?? 0];
  if (changes.length < 2 || to - from > NEAR) return changes;
  const parts = changes.map((change, i) => change.insert + doc.slice(change.to, changes[i + 1]?.from ?? to));
  return [{ from, to, insert: parts.join("") }];
}

/** So many characters around a loosened offset are in short pieces too. */
const LOOSE = 100;
const lastLoosened = new WeakMap<Document, { readonly at: number; readonly same: Document }>();

/**
 * The same document, with its text in short pieces at `offset`. An edit lexes a whole piece again and leaves short ones
 * behind, so one edit that changes nothing makes the many trials at that place cheaper.
 */
function loosened(doc: Document, offset: number): Document {
  const last = lastLoosened.get(doc);
  if (last && Math.abs(last.at - offset) <= LOOSE) return last.same;
  const [from, to] = [Math.max(0, offset - LOOSE), Math.min(doc.length, offset + LOOSE)];
  const same = doc.edit([{ from, to, insert: doc.slice(from, to) }]);
  lastLoosened.set(doc, { at: offset, same });
  return same;
}

/** The document after `changes`, if each of its errors was there before. */
export function tried(doc: Document, changes: readonly Change[]): Document | null {
  const edited = unlessPastLimit(() => loosened(doc, changes[0]?.from ?? 0).edit(joined(doc, changes)));
  if (!edited || edited.version.refusals.length > doc.version.refusals.length) return null;
  if (edited.version.refusals.length === 0) return edited;
  const known = new Set(
    doc.diagnostics.flatMap(({ from }) => [mapThrough(changes, from, -1), mapThrough(changes, from, 1)]),
  );
  return edited.diagnostics.every(({ from }) => known.has(from)) ? edited : null;
}

/** Null if the draft changes nothing, brings an error, or cannot be made to mean what it should. */
export function settle(doc: Document, steps: readonly Step[], writesHoles = true): Settled | null {
  if (steps.some((step, i) => step.from < (steps[i - 1]?.to ?? 0))) return null;
  const groups: Group[] = [];
  for (const { closes } of steps) if (closes) groups.push(closes);
  const open = groupingsOf(doc.language).size > 0 ? groups.filter((group) => group.is === "node") : [];
  const enclosed = new Set(open.filter(({ isEnclosed }) => isEnclosed));
  for (;;) {
    const { edits, ranges, hole } = compose(doc, steps, enclosed);
    if (edits.every(({ from, to, insert }) => insert === doc.slice(from, to))) return null;
    const edited = tried(doc, edits);
    const rangeOf = (group: Group): Range => ranges.get(group) as Range;
    const broken = edited ? groups.filter((group) => !holds(edited, group, rangeOf(group), enclosed.has(group))) : null;
    if (edited && broken?.length === 0) {
      const focus = groups.find(({ isFocus }) => isFocus);
      const cursor = { from: edits[0].from, to: edits[0].from };
      return { edits, edited, selection: (writesHoles ? hole : undefined) ?? (focus ? rangeOf(focus) : cursor) };
    }
    // Inner groups first. Where the text is not even valid, parentheses can only help around several tokens.
    const isLoose = (group: Group): boolean =>
      !enclosed.has(group) && (broken ? broken.includes(group) : mayNeedParentheses(doc, steps, group));
    const next = open.find(isLoose);
    if (!next) return null;
    enclosed.add(next);
  }
}

/** Whether a group holds more than one word. */
function mayNeedParentheses(doc: Document, steps: readonly Step[], group: Group): boolean {
  const [first, last] = [
    steps.findIndex(({ opens }) => opens === group),
    steps.findIndex(({ closes }) => closes === group),
  ];
  const inserted = steps
    .slice(first, last)
    .some(({ insert }) => /[^\p{L}\p{N}_]/u.test(insert.replace(/^‹[^›]*›$/, "")));
  return inserted || doc.tokens.to(doc.tokens.indexAfter(steps[first].from)) < steps[last].from;
}

function holds(doc: Document, group: Group, range: Range, isEnclosed: boolean): boolean {
  if (group.is === "text" || isEmpty(range)) return true;
  if (group.is === "run") return holdsTogether(doc, range);
  const layers = layersAt(doc, range);
  if (layers.length === 0 || (group.type && !layers.some(({ type }) => type === group.type))) return false;
  if (!isEnclosed) return true;
  // The parentheses must not be read as those of a call.
  const { parent } = layers[layers.length - 1];
  if (!parent || !isSame(writtenRange(doc, parent), { from: range.from - 1, to: range.to + 1 })) return true;
  return typeof parent.stored === "object" && groupingsOf(doc.language).has(parent.stored.production);
}

/** Joins the steps into edits, with a space wherever two tokens would run together. */
function compose(doc: Document, steps: readonly Step[], enclosed: ReadonlySet<Group>) {
  const edits: Change[] = [];
  const ranges = new Map<Group, Range>();
  let hole: Range | undefined;
  let shift = 0;
  for (let first = 0, end = 1; first < steps.length; first = end++) {
    while (steps[end]?.from === steps[end - 1].to) end++;
    const [{ from }, { to }] = [steps[first], steps[end - 1]];
    const touching = steps.slice(first, end);
    const texts = touching.map(({ insert, opens, closes }) =>
      opens && enclosed.has(opens) ? "(" : closes && enclosed.has(closes) ? ")" : insert,
    );
    const written = texts.join("");
    const isChange = from < to || written !== "";
    const after = isChange ? doc.slice(to, Math.min(doc.length, to + 8)) : "";
    const lead = isChange && touch(doc, doc.slice(Math.max(0, from - 32), from), written + after);
    const trail = written !== "" && touch(doc, written, after);
    // The space of a plain deletion comes after the groups that end here, and before those that begin.
    const spaceAt = written !== "" ? 0 : touching.findLastIndex(({ closes }) => closes) + 1;
    let at = from + shift;
    for (const [i, { opens, closes }] of touching.entries()) {
      if (lead && i === spaceAt) at++;
      if (closes) ranges.set(closes, { from: (ranges.get(closes) as Range).from, to: at });
      const found = !hole && /‹[^‹›]*›/.exec(texts[i]);
      if (found) hole = { from: at + found.index, to: at + found.index + found[0].length };
      at += texts[i].length;
      if (opens) ranges.set(opens, { from: at, to: at });
    }
    if (!isChange) continue;
    const insert = (lead ? " " : "") + written + (trail ? " " : "");
    edits.push(Object.freeze({ from, to, insert }));
    shift += insert.length - (to - from);
  }
  return { edits: Object.freeze(edits), ranges, hole };
}

/** Whether the last token of `left` would take in the start of `right`. */
function touch(doc: Document, left: string, right: string): boolean {
  if (!/^\S/.test(right) || /[\s"'`›()[\]{},;]/.test(left.slice(-1))) return false;
  // A lookbehind reads backwards, where a pattern that ends in `$` would be tried at every offset.
  const [, last = ""] = /$(?<=([\p{L}\p{N}_]+|.))/u.exec(left) ?? [];
  return merges(doc.language, last, right.slice(0, 8));
}
