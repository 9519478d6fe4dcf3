// Where an editor's text is kept, and who undoes: the editor itself, an outer document, or a Y.Text.

import type { Change, Language, Range, SyntaxDocument } from "@regraft/core/api";
import { insertedRanges } from "@regraft/core/document";
import type { Selection } from "../../session/state.ts";

/** The editor, as its store sees it. */
export interface Host {
  readonly language: Language;
  readonly text: string;
  readonly document: SyntaxDocument | null;
  readonly selection: Selection;
  /** Changes that the store has already. */
  receive(changes: readonly Change[], selection?: Selection): void;
  /** The peers or the conflicts have changed. */
  redraw(): void;
}

/** Changes that the user made, with the text and the selection before them. */
export interface Written {
  readonly changes: readonly Change[];
  readonly text: string;
  readonly selection: Selection;
  /** It goes on with the typing before it, so that one undo takes both. */
  readonly joins: boolean;
}

export interface Peer extends Selection {
  readonly name: string;
  readonly color: string;
}

/** Edits that contradict each other, and the ways to settle them. */
export interface Dispute extends Range {
  readonly id: string;
  /** What each person wrote. */
  readonly sides: readonly string[];
  readonly options: readonly { readonly label: string; accept(): unknown }[];
}

export interface Store {
  write(written: Written): void;
  undo(direction: 1 | -1, event: KeyboardEvent | null): void;
  select?(selection: Selection, hasFocus: boolean): void;
  /** The cursor is at an end of the text, and an arrow key points out of it. True if it has left. */
  leave?(direction: 1 | -1): boolean;
  readonly peers?: readonly Peer[];
  readonly disputes?: readonly Dispute[];
  /** There is a conflict, or a merge that waits for a pause in typing. */
  readonly isMerging?: boolean;
  destroy?(): void;
}

/** A text that is stored outside the editor. Create one with `sharedText`. It has no public members. */
export interface SharedText {
  /** @internal */
  readonly read: () => string;
  /** @internal */
  readonly connect: (host: Host) => Store;
}

interface Entry {
  /** Applied from the last to the first. */
  readonly undoing: (readonly Change[])[];
  readonly selection: Selection;
}

const MOST_STEPS = 500;

function inverse(changes: readonly Change[], text: string): Change[] {
  return insertedRanges(changes).map((range, i) => ({ ...range, insert: text.slice(changes[i].from, changes[i].to) }));
}

export function localStore(host: Host): Store {
  const [done, undone]: Entry[][] = [[], []];
  return {
    write({ changes, text, selection, joins }) {
      undone.length = 0;
      if (!joins || done.length === 0) done.push({ undoing: [], selection });
      done[done.length - 1].undoing.push(inverse(changes, text));
      if (done.length > MOST_STEPS) done.shift();
    },
    undo(direction) {
      const [source, target] = direction < 0 ? [done, undone] : [undone, done];
      const entry = source.pop();
      if (!entry) return;
      const opposite: Entry = { undoing: [], selection: host.selection };
      for (const changes of entry.undoing.toReversed()) {
        opposite.undoing.push(inverse(changes, host.text));
        host.receive(changes, changes === entry.undoing[0] ? entry.selection : undefined);
      }
      target.push(opposite);
    },
  };
}
