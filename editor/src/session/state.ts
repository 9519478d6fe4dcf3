// The state that the session and the editor bindings share, and the one function that changes it.
//
// Invariant: all offsets in a state are those of its own text. What an edit makes stale is mapped, redone or dropped.
// Sources and documents are frozen class instances, which immer neither drafts nor walks.

import type { CompleteOptions, Completion } from "@regraft/completion/complete/api";
import type { Fix } from "@regraft/completion/repair/fixes";
import type { Repair } from "@regraft/completion/repair/repair";
import type { Change, Diagnostic, Language, Range, SyntaxDocument } from "@regraft/core/api";
import { checkOffset } from "@regraft/core/document";
import { castDraft, type Draft, freeze, produce } from "immer";
import { checkRange } from "../syntax/tree.ts";
import { covers, mapThrough } from "./changes.ts";
import { Source } from "./source.ts";

/** A selected range. For a cursor, both ends are the same offset. */
export interface Selection {
  /** The end that stays in place when the selection is extended. */
  readonly anchor: number;
  /** The end that moves when the selection is extended. */
  readonly head: number;
}

/**
 * An open menu, which always has at least one item. In a `"completion"` menu, the items replace `from..to`. In a
 * `"fix"` menu, the items are fixes for the error at `from..to`, and `message` describes that error.
 */
export type Menu = Range & {
  /** The index of the selected item. */
  readonly selected: number;
  /**
   * Set while the typed text is already valid. A view should then highlight no item, and Enter should insert a line
   * break instead of accepting an item.
   */
  readonly tentative?: true;
} & (
    | { readonly kind: "completion"; readonly items: readonly Completion[] }
    | { readonly kind: "fix"; readonly items: readonly Fix[]; readonly message: string }
  );

/** A snapshot of a session. It is frozen, and shares its unchanged parts with the previous snapshot. */
export interface SessionState {
  /** The parsed text. It is null while a large text is being parsed, or if the text exceeds a limit of the parser. */
  readonly document: SyntaxDocument | null;
  /** The fraction of the text that has been parsed, from 0 to 1. It is below 1 only while a large text is opening. */
  readonly progress: number;
  /** If the text exceeds a limit of the parser, the message of the `LimitError`. Each edit tries to parse again. */
  readonly failure: string | null;
  /** The syntax errors. Empty while `document` is null. */
  readonly diagnostics: readonly Diagnostic[];
  /** The current selection. */
  readonly selection: Selection;
  /** The selections that `growSelection` started from, oldest first. `shrinkSelection` goes back through them. */
  readonly narrower: readonly Selection[];
  /** The open menu, or null. */
  readonly menu: Menu | null;
  /** The parts of a template or a repair that the user has yet to fill in, in text order. */
  readonly placeholders: readonly Range[];
  /** A repair of the whole document. The session computes it when idle, and each edit resets it to null. */
  readonly repair: Repair | null;
}

/**
 * A description of an update to a session. Offsets in `changes` refer to the current text. All other offsets refer to
 * the text after the changes.
 */
export interface Action {
  /** Changes to the text, sorted by position and not overlapping. */
  readonly changes?: readonly Change[];
  /** The new selection. */
  readonly selection?: Selection;
  /** The new value of `state.narrower`. */
  readonly narrower?: readonly Selection[];
  /** A menu to open, or null to close the menu. */
  readonly menu?: Menu | null;
  /** The new placeholders. */
  readonly placeholders?: readonly Range[];
}

/**
 * An editing command. It returns the action to perform in a state, or null if it does not apply there, and changes
 * nothing itself. Run it with `session.run`, or convert it for CodeMirror or ProseMirror with `editorCommand`.
 */
export type Command = (state: SessionState, options?: CompleteOptions) => Action | null;

/** A snapshot and the text that it describes. */
export interface Model {
  readonly source: Source;
  readonly state: SessionState;
}

export interface Step extends Action {
  /** The same text, parsed further or in another language. */
  readonly source?: Source;
  readonly repair?: Repair | null;
  /** Leaves `diagnostics` empty, for an editor that reads them from the document once typing pauses. */
  readonly skipsDiagnostics?: boolean;
}

/** Runs a recipe as immer's `produce` does. */
type Producer = (state: SessionState, recipe: (draft: Draft<SessionState>) => void) => SessionState;

const BLANK: SessionState = freeze(
  {
    document: null,
    progress: 0,
    failure: null,
    diagnostics: [],
    selection: { anchor: 0, head: 0 },
    narrower: [],
    menu: null,
    placeholders: [],
    repair: null,
  },
  true,
);

/** A key makes a few changes at most: its text, a closer, and the indentation. */
const MOST_TYPED_CHANGES = 4;
const lastTyped = new WeakMap<SyntaxDocument, number>();

/** Where the cursor was after the last edit that ended at it. An edit elsewhere, such as another person's, only moves that. */
export const lastTypedIn = (document: SyntaxDocument): number | undefined => lastTyped.get(document);

function noteTyping(old: SyntaxDocument | null, now: SyntaxDocument, changes: readonly Change[], head: number): void {
  const isAtCursor =
    changes.length <= MOST_TYPED_CHANGES &&
    changes.some(({ from, to }) => mapThrough(changes, from, -1) <= head && head <= mapThrough(changes, to));
  const earlier = old ? lastTyped.get(old) : undefined;
  if (isAtCursor) lastTyped.set(now, head);
  else if (earlier !== undefined) lastTyped.set(now, mapThrough(changes, earlier));
}

/** A model whose state the first step fills in. */
export const blankModel = (source: Source): Model => ({ source, state: BLANK });

export function openModel(language: Language, text: string): Model {
  return reduce(blankModel(Source.open(language, text)), {});
}

export function rangeOf({ anchor, head }: Selection): Range {
  return { from: Math.min(anchor, head), to: Math.max(anchor, head) };
}

export function selectionOf({ from, to }: Range): Selection {
  return { anchor: from, head: to };
}

export function reduce(model: Model, step: Step, make: Producer = produce): Model {
  if (typeof step !== "object" || !step || Array.isArray(step as unknown))
    throw new TypeError("an action must be an object such as { changes, selection }");
  const { changes = [] } = step;
  const old = model.state;
  if (!Array.isArray(changes as unknown)) throw new TypeError("changes must be an array");
  const isEdit = changes.length > 0;
  const source = isEdit ? model.source.edit(changes) : (step.source ?? model.source);
  const { anchor, head } = step.selection ?? {
    anchor: mapThrough(changes, old.selection.anchor),
    head: mapThrough(changes, old.selection.head),
  };
  checkOffset(anchor, source.length, "the selection's anchor");
  checkOffset(head, source.length, "the selection's head");
  for (const { from, to } of step.placeholders ?? []) checkRange(source, from, to);
  const hasMoved = anchor !== old.selection.anchor || head !== old.selection.head;
  const isNew = source.document !== old.document;
  if (isEdit && source.document) noteTyping(old.document, source.document, changes, head);

  const state = make(old, (draft) => {
    const setList = <Key extends "diagnostics" | "narrower" | "placeholders">(
      key: Key,
      list: SessionState[Key],
    ): void => {
      if (list.length > 0 || old[key].length > 0) Object.assign(draft, { [key]: list });
    };
    draft.document = castDraft(source.document);
    draft.progress = source.progress;
    draft.failure = source.failure;
    if (!step.skipsDiagnostics) setList("diagnostics", source.document?.diagnostics ?? []);
    if (hasMoved) draft.selection = { anchor, head };
    if (step.narrower || hasMoved || isEdit) setList("narrower", step.narrower ?? []);
    if (step.menu !== undefined || hasMoved || isNew) draft.menu = castDraft(step.menu ?? null);
    if (step.repair !== undefined || isNew) draft.repair = castDraft(step.repair ?? null);
    if (step.placeholders) setList("placeholders", step.placeholders);
    else if (hasMoved || isEdit) setList("placeholders", kept(old.placeholders, changes, rangeOf({ anchor, head })));
  });
  return state === old && source === model.source ? model : { source, state };
}

/** Placeholders grow with what is typed into them, and last while the selection stays among them. */
function kept(placeholders: readonly Range[], changes: readonly Change[], selection: Range): readonly Range[] {
  const isCut = ({ from, to }: Range): boolean =>
    changes.some((change) => (change.from < from && from < change.to) || (change.from < to && to < change.to));
  if (placeholders.length === 0 || placeholders.some(isCut)) return [];
  const mapped = changes.length === 0 ? placeholders : placeholders.map((range) => mapRange(changes, range));
  return covers({ from: mapped[0].from, to: mapped[mapped.length - 1].to }, selection) ? mapped : [];
}

function mapRange(changes: readonly Change[], { from, to }: Range): Range {
  return { from: mapThrough(changes, from, -1), to: mapThrough(changes, to, 1) };
}
