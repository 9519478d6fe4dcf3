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

/** `head` is the end that moves. A cursor has both at one offset. */
export interface Selection {
  readonly anchor: number;
  readonly head: number;
}

/** An open menu: completions that replace `from..to`, or fixes for the error there. It is never empty. */
export type Menu = Range & {
  readonly selected: number;
  /** Set while what is typed is valid as it is. No item is shown as marked, and Enter is not for the menu. */
  readonly tentative?: true;
} & (
    | { readonly kind: "completion"; readonly items: readonly Completion[] }
    | { readonly kind: "fix"; readonly items: readonly Fix[]; readonly message: string }
  );

/** A frozen snapshot of an editor. */
export interface SessionState {
  /** Null while a large text is being opened, and while the text is past a limit of the parser. */
  readonly document: SyntaxDocument | null;
  /** How much of the text is parsed. Below 1 only while it is being opened. */
  readonly progress: number;
  /** The message of the LimitError that the text causes. Each edit tries again. */
  readonly failure: string | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly selection: Selection;
  /** The selections that `growSelection` left, oldest first. */
  readonly narrower: readonly Selection[];
  readonly menu: Menu | null;
  /** What a template or a repair left to fill in, in text order. */
  readonly placeholders: readonly Range[];
  /** A repair of the whole document. A session computes it when idle, and an edit drops it. */
  readonly repair: Repair | null;
}

/** What a command wants done. `changes` use the present offsets, and all else those after the changes. */
export interface Action {
  readonly changes?: readonly Change[];
  readonly selection?: Selection;
  readonly narrower?: readonly Selection[];
  readonly menu?: Menu | null;
  readonly placeholders?: readonly Range[];
}

/** Says what to do in a state, or null where it does not apply. It changes nothing itself. */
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

export function openModel(language: Language, text: string): Model {
  return reduce({ source: Source.open(language, text), state: BLANK }, {});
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
    setList("diagnostics", source.document?.diagnostics ?? []);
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
