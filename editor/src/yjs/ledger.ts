// Tells the errors that an author made from those that a merge made, by notes that travel in the Y.Doc.
//
// Invariant: each error that an author saw after an edit of their own is claimed by a draft, or was a merge's before
// that edit. So, when all the text comes from authors who keep this ledger, an unclaimed error is a merge's.
//
// The notes are written by the observer of the author's transaction. Yjs encodes an update after its observers have run,
// so they leave in the same update as the edit. Typing writes a note only when the errors change, or to delete.

import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import * as Y from "yjs";
import { mapThrough } from "../session/changes.ts";
import { isSharedClient, nameOf, runsOf, shareDeletions } from "./shared-edit.ts";
import { extentOf } from "./text-changes.ts";

/** Part of the shared types' names: replicas with another format keep another ledger, and leave each other's text alone. */
const FORMAT = 1;

/** The origin of the ledger's writes, which no undo manager tracks. */
const BOOKKEEPING = Symbol("regraft ledger");

/** Stored under the author's client id. */
interface Author {
  /** Whether the author's further edits come with notes. */
  readonly bound: boolean;
  /** Pairs of a client and a clock: text that came without notes, and whose errors this author has claimed. */
  readonly checked: readonly (readonly [number, number])[];
}

/** Unfinished text, from an author's edits to the end of the error that they cause. */
interface Draft extends Range {
  /** Where that error starts. */
  readonly error: number;
}

/** Encoded relative positions. */
type StoredDraft = readonly [from: Uint8Array, to: Uint8Array, error: Uint8Array];

function holds({ from, to }: Range, offset: number): boolean {
  return from <= offset && offset <= to;
}

/** The error that a draft stands for. If others' edits have displaced that: its last, or else the next. */
function errorOf<Item extends Range>(draft: Draft, errors: readonly Item[]): Item | undefined {
  return (
    errors.find(({ from }) => from === draft.error) ??
    errors.findLast(({ from }) => holds(draft, from)) ??
    errors.find(({ from }) => from > draft.to)
  );
}

function claimsOn(error: Range, errors: readonly Range[], drafts: readonly Draft[]): Draft[] {
  return drafts.filter(
    (draft) => holds(draft, error.from) || (draft.to < error.from && errorOf(draft, errors) === error),
  );
}

/** Anyone in the room can write to the ledger, so nothing read from it is trusted to have its shape. */
function isAuthor(value: unknown): value is Author {
  const checked = (value as Partial<Author> | null)?.checked;
  return Array.isArray(checked) && checked.every(Array.isArray);
}

export class Ledger {
  private readonly authors: Y.Map<unknown>;
  private readonly stored: Y.Array<StoredDraft | null>;
  /** Whether all the text is known to be accounted for; others' edits put that in doubt. */
  private accounted = false;
  /** This client's clock when the ledger was opened. What it wrote before that came without notes. */
  private readonly openedAt: number;
  /** Where merges' errors were that this author's unfinished typing hides. They stay the merges' when they show again. */
  private hidden: Uint8Array[] = [];

  constructor(
    private readonly doc: Y.Doc,
    private readonly text: Y.Text,
    language: string,
  ) {
    const name = `regraft:${FORMAT}:${language}:${nameOf(text)}`;
    this.openedAt = Y.getState(doc.store, doc.clientID);
    this.authors = doc.getMap(`${name}:authors`);
    this.stored = doc.getArray(`${name}:drafts`);
  }

  /** Calls `listener` when the notes change, until the returned function is called. */
  observe(listener: () => void): () => void {
    const types = [this.authors, this.stored];
    for (const type of types) type.observe(listener);
    return () => {
      for (const type of types) type.unobserve(listener);
    };
  }

  drafts(): (Draft & { readonly index: number })[] {
    return this.stored.toArray().flatMap((stored, index) => {
      const [from, to, error] = [0, 1, 2].map((part) => this.offsetOf(stored?.[part]));
      return from === undefined || to === undefined || error === undefined ? [] : [{ from, to, error, index }];
    });
  }

  /** The errors that no author is known to have made: those outside the drafts, or strays inside one. It takes two to merge. */
  mergeErrors(errors: readonly Diagnostic[]): Diagnostic[] {
    if (errors.length === 0 || this.authors.size < 2 || this.unaccounted().size > 0) return [];
    const drafts = this.drafts();
    const isInside = (draft: Draft, error: Range): boolean =>
      draft.error !== error.from && draft.from < error.from && error.to < draft.to;
    return errors.filter((error) => claimsOn(error, errors, drafts).every((draft) => isInside(draft, error)));
  }

  noteRemoteEdit(): void {
    this.accounted = false;
  }

  /** Claims the errors that this replica's `changes` have made, and gives up the drafts that they have finished. */
  noteLocalEdit(
    before: SyntaxDocument,
    changes: readonly Change[],
    after: SyntaxDocument,
    edits: readonly Y.Transaction[],
  ): void {
    this.doc.transact((notes) => {
      // Errors in text that came without notes are somebody's, so each gets a draft of its own.
      if (!this.register()) {
        const moved = before.diagnostics.map(({ from, to }) => ({
          from: mapThrough(changes, from),
          to: mapThrough(changes, to),
        }));
        this.add(moved.map((range) => ({ ...range, error: range.from })));
      }
      const redrafted = this.redraft(before.diagnostics, changes, after.diagnostics);
      // Yjs applies a deletion even if its author's earlier updates are missing. An item beside it waits for them,
      // and for the draft before it, which shows the receiver that its text is incomplete.
      if (redrafted === "removed" || (redrafted === "same" && changes.every(({ insert }) => insert === ""))) {
        this.stored.push([null]);
        this.stored.delete(this.stored.length - 1);
      }
      if (notes.changed.size > 0) shareDeletions(edits, notes);
    }, BOOKKEEPING);
  }

  /** From now on this client's edits come without notes. */
  leave(): void {
    const self = this.self();
    if (!self?.bound) return;
    const { clientID, store } = this.doc;
    const checked = [...new Map([...self.checked, [clientID, Y.getState(store, clientID)]])];
    this.doc.transact(() => this.authors.set(`${clientID}`, { bound: false, checked }), BOOKKEEPING);
  }

  private self(): Author | undefined {
    const self = this.authors.get(`${this.doc.clientID}`);
    return isAuthor(self) ? self : undefined;
  }

  private offsetOf(position: Uint8Array | undefined): number | undefined {
    try {
      // Without following undone deletions, which only the replica that undid them can do.
      return (
        position &&
        Y.createAbsolutePositionFromRelativePosition(Y.decodeRelativePosition(position), this.doc, false)?.index
      );
    } catch {
      return undefined;
    }
  }

  /** For each client with text that came without notes and that no author has checked, the clock after that text. */
  private unaccounted(): Map<number, number> {
    const covered = new Map<number, number>();
    const cover = (client: number, clock: number): unknown =>
      covered.set(client, Math.max(clock, covered.get(client) ?? 0));
    for (const [client, author] of this.authors) {
      if (!isAuthor(author)) continue;
      if (author.bound) cover(Number(client), Number.POSITIVE_INFINITY);
      for (const [other, clock] of author.checked) cover(other, clock);
    }
    const missing = new Map<number, number>();
    for (const { client, clock: end, from, to } of runsOf(this.text)) {
      const clock = client === this.doc.clientID ? Math.min(end, this.openedAt) : end;
      if (isSharedClient(client) || clock <= Math.max(covered.get(client) ?? 0, end - (to - from))) continue;
      missing.set(client, Math.max(clock, missing.get(client) ?? 0));
    }
    return missing;
  }

  /** Signs in as an author who has checked all the text, and tells whether it was accounted for before this edit. */
  private register(): boolean {
    const self = this.self();
    if (self?.bound && this.accounted) return true;
    const missing = this.unaccounted();
    if (!self?.bound || missing.size > 0) {
      this.authors.set(`${this.doc.clientID}`, {
        bound: true,
        checked: [...new Map([...(self?.checked ?? []), ...missing])],
      });
    }
    this.accounted = true;
    return missing.size === 0;
  }

  private redraft(
    known: readonly Range[],
    changes: readonly Change[],
    errors: readonly Range[],
  ): "same" | "added" | "removed" {
    if (errors.length === 0) {
      this.hidden = [];
      if (this.stored.length === 0) return "same";
      this.stored.delete(0, this.stored.length);
      return "removed";
    }
    // An error lives on if it starts at the same character, and the edit was not made right there.
    const starts = new Set(errors.map(({ from }) => from));
    const earlier = known.map(({ from, to }) => {
      const start = mapThrough(changes, from);
      const isTouched = changes.some((change) => holds(change, from));
      return {
        from: start,
        to: mapThrough(changes, to),
        isTouched,
        lives: starts.has(start) && !isTouched,
      };
    });
    const drafts = this.drafts();
    const ended = new Set(drafts.filter((draft) => errorOf(draft, earlier)?.lives === false));
    const edited = extentOf(changes);
    const back = this.hidden
      .map((anchor) => this.offsetOf(anchor))
      .filter((at) => at !== undefined && !holds(edited, at));
    const living = new Set([...back, ...earlier.filter(({ lives }) => lives).map(({ from }) => from)]);
    const made = errors.filter(({ from }) => !living.has(from));
    const vanished = earlier.filter(
      (error) => !error.lives && !error.isTouched && claimsOn(error, earlier, drafts).length === 0,
    );
    if (made.length > 0) this.hidden.push(...vanished.map(({ from }) => this.anchor(from, 1)));
    else if (ended.size > 0) this.hidden = [];

    // A new error continues the work of the drafts whose errors ended, so it inherits their start.
    const start = Math.min(edited.from, ...[...ended].map(({ from }) => from));
    const added: Draft[] = [];
    for (const error of made) {
      const wanted = { from: Math.min(start, error.from), to: Math.max(edited.to, error.to), error: error.from };
      const fitting = [...ended].find(
        (draft) => holds(draft, wanted.from) && draft.to === wanted.to && draft.error === wanted.error,
      );
      if (fitting) ended.delete(fitting);
      else added.push(wanted);
    }
    for (const { index } of [...ended].reverse()) this.stored.delete(index);
    if (added.length === 0) return ended.size > 0 ? "removed" : "same";
    this.add(added);
    return "added";
  }

  /** A draft holds on to the characters outside it, so it grows with what is typed at its ends. */
  private add(drafts: readonly Draft[]): void {
    this.stored.push(
      drafts.map(({ from, to, error }) => [this.anchor(from, -1), this.anchor(to, 1), this.anchor(error, 1)]),
    );
  }

  private anchor(offset: number, side: -1 | 1): Uint8Array {
    return Y.encodeRelativePosition(Y.createRelativePositionFromTypeIndex(this.text, offset, side));
  }
}
