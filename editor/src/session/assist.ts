// What an editor offers its user, and the commands that open or apply it. Past a limit, it offers nothing.

import { type Fix, fixes } from "@regraft/completion/repair/fixes";
import { likelyRepairs, withBound } from "@regraft/completion/repair/likely-repairs";
import type { Repair } from "@regraft/completion/repair/repair";
import type { Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { unlessPastLimit } from "../limits.ts";
import { insertSnippet, mending } from "./commands.ts";
import { completionsAt, type EditorCompleteOptions, isTentative, lateNames } from "./completions.ts";
import { hintBeside } from "./hint.ts";
import { type Action, type Command, lastTypedIn, type Menu, rangeOf, type SessionState } from "./state.ts";
import { diagnosticAt, underlineOf } from "./underlines.ts";

export function repairOf(doc: SyntaxDocument, near?: number): Repair | null {
  if (doc.diagnostics.length === 0) return null;
  return unlessPastLimit(() => withBound(doc, likelyRepairs(doc, { near, count: 1 })[0]));
}

/** What is shown for an error once the user turns to it. */
export interface Advice {
  /** Names the cause too, where that lies elsewhere. */
  readonly message: string;
  /** Best first, and then one for all errors where there are several. */
  readonly fixes: readonly Fix[];
}

export function adviceFor(doc: SyntaxDocument, diagnostic: Diagnostic, cursor: number): Advice {
  // Fixes spare the token that was just typed, but not one that the user has only moved the cursor to.
  const isVisiting = diagnostic.from < cursor && cursor <= diagnostic.to && lastTypedIn(doc) !== cursor;
  const near = isVisiting ? undefined : cursor;
  const { fixes: own = [], cause } = unlessPastLimit(() => fixes(doc, diagnostic, { near })) ?? {};
  const { message } = diagnostic;
  return {
    message: cause ? `${message} (line ${doc.positionAt(cause.from).line}: ${cause.message})` : message,
    fixes: doc.diagnostics.length > 1 || own.length === 0 ? [...own, fixForAll(doc, near)] : own,
  };
}

/** Its search can be long, so it waits until the fix is chosen. */
export function fixForAll(doc: SyntaxDocument, near?: number): Fix {
  let found: Pick<Fix, "edits" | "placeholders"> | undefined;
  const search = (): NonNullable<typeof found> => {
    found ??= repairOf(doc, near) ?? { edits: [], placeholders: [] };
    return found;
  };
  const count = doc.diagnostics.length;
  return Object.freeze({
    title: ["Fix the error", "Fix both errors"][count - 1] ?? `Fix all ${count} errors`,
    get edits() {
      return search().edits;
    },
    get placeholders() {
      return search().placeholders;
    },
  });
}

export function completionMenu(
  { document, selection }: SessionState,
  wasAsked: boolean,
  options?: EditorCompleteOptions,
): Menu | null {
  const found = document && completionsAt(document, rangeOf(selection).from, wasAsked, options);
  if (!found) return null;
  const tentative = !wasAsked && isTentative(document, rangeOf(selection).from, found);
  const to = Math.max(found.to, rangeOf(selection).to);
  return { kind: "completion", from: found.from, to, items: found.items, selected: 0, ...(tentative && { tentative }) };
}

const awaited = new WeakSet<Promise<boolean>>();

/**
 * Null unless `candidates` has yet to answer for this state, and nobody waits for that. It resolves to the menu with those names, or to null if the
 * user has moved on or closed the menu. `current` gives the state at that time.
 */
export function whenNamesArrive(
  asked: SessionState,
  current: () => SessionState | undefined,
  options: EditorCompleteOptions,
): Promise<Action | null> | null {
  const arrival = asked.document && lateNames(asked.document, rangeOf(asked.selection).from);
  if (!arrival || awaited.has(arrival)) return null;
  awaited.add(arrival);
  return arrival.then((wasAsked) => {
    const now = current();
    if (now?.document !== asked.document || now.selection.head !== asked.selection.head) return null;
    return (asked.menu && !now.menu) || now.menu?.kind === "fix"
      ? null
      : { menu: keepingMark(now.menu, completionMenu(now, wasAsked, options)) };
  });
}

/** The new menu, with the mark on the item that the user has moved it to. */
export function keepingMark(old: Menu | null, menu: Menu | null): Menu | null {
  if (old?.kind !== "completion" || menu?.kind !== "completion") return menu;
  if (old.tentative) return { ...menu, tentative: true };
  const { label } = old.items[old.selected];
  const { tentative, ...marked } = menu;
  return {
    ...marked,
    selected:
      old.selected === 0
        ? 0
        : Math.max(
            0,
            menu.items.findIndex((item) => item.label === label),
          ),
  };
}

/** Opens the completion menu at the cursor. If text is selected, the items replace it. */
export const openCompletions: Command = (state, options) => {
  const menu = completionMenu(state, true, options);
  return menu && { menu };
};

/** Opens the menu of fixes for the error at the cursor, or for the nearest error. */
export const openFixes: Command = ({ document, diagnostics, selection: { head } }) => {
  if (!document || diagnostics.length === 0) return null;
  const distance = ({ from, to }: Range): number => Math.max(from - head, head - to);
  const error = diagnosticAt(document, head) ?? diagnostics.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const { message, fixes: items } = adviceFor(document, error, head);
  return { menu: { kind: "fix", ...underlineOf(document, error), message, items, selected: 0 } };
};

/** Repairs the whole document. If the repair had to invent names or values, the first of them is selected. */
export const applyRepair: Command = ({ document, repair: ready, selection }) => {
  const repair = ready ?? (document && repairOf(document, selection.head));
  return repair && mending(repair);
};

export function acceptHintWith(state: SessionState, options?: EditorCompleteOptions): Action | null {
  const hint = hintBeside(state, options, false);
  return hint?.text ? insertSnippet(state, { from: hint.offset, to: hint.offset }, hint.snippet) : null;
}

/** Inserts the hint (see `hintOf`). Each of its holes becomes a placeholder. */
export const acceptHint: Command = acceptHintWith;
