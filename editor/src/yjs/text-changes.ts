// Reads a Y.Text and its events as plain text and changes, with offsets equal to Yjs's indexes.

import type { Change, SyntaxDocument } from "@regraft/core/api";
import { diffArrays } from "diff";
import type * as Y from "yjs";
import { difference } from "../session/changes.ts";
import { openTransactions } from "./shared-edit.ts";

/** An embedded object takes one index, so it reads as one character. */
function textOf(inserted: unknown): string {
  return typeof inserted === "string" ? inserted : "\ufffc";
}

/** Unlike `toString`, it keeps a place for embeds, and gives a Y.XmlText without tags. */
export function readText(text: Y.Text): string {
  return text
    .toDelta()
    .map(({ insert }: { insert: unknown }) => textOf(insert))
    .join("");
}

function changesOfDelta(delta: Y.YTextEvent["delta"]): Change[] {
  const changes: Change[] = [];
  let offset = 0;
  for (const step of delta) {
    if (step.retain) {
      offset += step.retain;
      continue;
    }
    const joined = changes.at(-1)?.to === offset ? changes.pop() : undefined;
    const from = joined?.from ?? offset;
    offset += step.delete ?? 0;
    changes.push({ from, to: offset, insert: (joined?.insert ?? "") + (step.delete ? "" : textOf(step.insert)) });
  }
  return changes;
}

/** At most one change, from `before` to the present text. */
export function changesSince(before: SyntaxDocument, text: Y.Text): Change[] {
  return difference(before.text, readText(text));
}

/** The open transactions that edit the text. There are several if an observer answers an edit with another. */
function editsInProgress({ target, transaction }: Y.YTextEvent): Y.Transaction[] {
  return openTransactions(transaction.doc).filter(({ changed }) => (changed as Map<unknown, unknown>).has(target));
}

/** The changes from `before` to the present text. */
export function changesOfEvent(before: SyntaxDocument, event: Y.YTextEvent): Change[] {
  // The events of nested edits overlap.
  if (editsInProgress(event).length > 1) return changesSince(before, event.target);
  const changes = changesOfDelta(event.delta);
  // Yjs replaces both halves of a character that an edit splits, and does not report it.
  const splits = (offset: number): boolean => offset > 0 && /[\ud800-\udbff]/.test(before.slice(offset - 1, offset));
  return changes.some(({ from, to }) => splits(from) || splits(to)) ? changesSince(before, event.target) : changes;
}

/** Whether `offset` lies between two characters of one word. */
export function isInWord(doc: SyntaxDocument, offset: number): boolean {
  return offset > 0 && offset < doc.length && /^[\p{L}\p{N}_]{2}/u.test(doc.slice(offset - 1, offset + 1));
}

/** Past so many differing words, a text is replaced whole. */
const MAX_DIFFERENCES = 400;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|\n|[^\S\n]+|./gsu) ?? [];

/** Few and small changes from `before` to `after`, so that cursors and undo keep their places. */
export function smallChanges(before: string, after: string): Change[] {
  const whole = difference(before, after);
  const isPlain = ({ from, to, insert }: Change): boolean => from === to || insert === "";
  // Half a character must not stay behind.
  const isClean = (text: string, { from, to }: Change): boolean =>
    ![from, to].some((at) => /[\udc00-\udfff]/.test(text[at] ?? ""));
  if (whole.every((change) => isPlain(change) && isClean(before, change))) return whole;
  const parts = diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MAX_DIFFERENCES });
  if (!parts) return [{ from: 0, to: before.length, insert: after }];
  const delta = parts.map(({ added, removed, value }) => {
    const text = value.join("");
    return added ? { insert: text } : removed ? { delete: text.length } : { retain: text.length };
  });
  // `ab` becomes `a, b` by one insertion.
  return changesOfDelta(delta).map((change) => {
    const old = before.slice(change.from, change.to);
    const [inner] = difference(old, change.insert);
    return inner && isPlain(inner) && isClean(old, inner)
      ? { ...inner, from: change.from + inner.from, to: change.from + inner.to }
      : change;
  });
}
