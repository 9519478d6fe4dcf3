// Reads a Y.Text and its events as plain text and changes, with offsets equal to Yjs's indexes.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import type * as Y from "yjs";
import { difference, mapThrough } from "../session/changes.ts";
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
export function editsInProgress({ target, transaction }: Y.YTextEvent): Y.Transaction[] {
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

/** From the first change to the last, in the offsets of the changed text. */
export function extentOf(changes: readonly Change[]): Range {
  return { from: changes[0].from, to: mapThrough(changes, changes[changes.length - 1].to) };
}
