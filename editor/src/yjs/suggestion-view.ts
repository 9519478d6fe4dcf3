// What the editors' views of merges have in common: the buttons, the choices of a conflict, and the note after a merge.

import type { Change, Range } from "@regraft/core/api";
import { drawMessage } from "../message.ts";
import { difference, mapThrough } from "../session/changes.ts";
import { lineAround } from "../syntax/tree.ts";
import type { MergeConflict, MergeConflictSide, MergeEvent, Suggestion, TextBinding } from "./api.ts";
import { excerpt } from "./offers.ts";

/** How long the note after a merge stays, in milliseconds. */
const NOTE_TIME = 8000;

interface EditorView {
  readonly dom: HTMLElement;
  focus(): void;
}

/** Something to draw at the end of a line, where it moves no code. */
export interface Marker {
  /** Markers with the same key look the same. */
  readonly key: string;
  readonly offset: number;
  /** The text of a conflict. */
  readonly contested?: Range;
  draw(view: EditorView): HTMLElement;
}

function button(view: EditorView, className: string, label: string, hint: string, press: () => void): HTMLElement {
  const element = Object.assign(view.dom.ownerDocument.createElement("button"), {
    type: "button",
    className,
    title: hint,
  });
  element.append(drawMessage(element.ownerDocument, label));
  // The cursor stays where it is.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("keydown", ({ key }) => key === "Escape" && view.focus());
  element.addEventListener("click", () => {
    press();
    view.focus();
  });
  return element;
}

function panel(
  { dom: { ownerDocument } }: EditorView,
  className: string,
  role: string,
  message: string,
  buttons: HTMLElement[],
): HTMLElement {
  const element = Object.assign(ownerDocument.createElement("span"), { className });
  element.setAttribute("role", role);
  element.append(drawMessage(ownerDocument, message), ...buttons);
  return element;
}

/** A backtick in a name would be read as the start of code. */
const plainName = (name: string): string => name.replaceAll("`", "'").slice(0, 40);

function sideButton(
  view: EditorView,
  { author, mine, text, choice }: MergeConflictSide,
  hasMine: boolean,
  index: number,
): HTMLElement {
  const owner = mine ? "Mine" : author !== null ? plainName(author) : hasMine ? "Theirs" : `Version ${index + 1}`;
  return button(
    view,
    "regraft-merge-repair",
    `${owner}: ${text === "" ? "deleted" : excerpt(text)}`,
    text || choice.title,
    choice.accept,
  );
}

function drawConflict(view: EditorView, { id, base, sides, both }: MergeConflict): HTMLElement {
  const hasMine = sides.some(({ mine }) => mine);
  const buttons = sides.map((side, i) => sideButton(view, side, hasMine, i));
  if (both)
    buttons.push(button(view, "regraft-merge-repair", sides.length > 2 ? "All" : "Both", both.title, both.accept));
  const element = panel(
    view,
    "regraft-merge-conflict",
    "group",
    base === "" ? "Conflict. Keep" : `Was ${excerpt(base)}. Keep`,
    buttons,
  );
  element.setAttribute("aria-label", "Conflicting edits");
  element.dataset.conflict = id;
  element.title = base;
  return element;
}

function drawSuggestion(view: EditorView, { title, safe, accept }: Suggestion): HTMLElement {
  return button(
    view,
    "regraft-merge-repair",
    title,
    safe ? "Edits clashed here" : "Edits clashed here, and this is a guess",
    accept,
  );
}

function drawNote(view: EditorView, { title, authors }: MergeEvent, undo: () => void): HTMLElement {
  const names = authors.length > 1 ? ` ${authors.map(plainName).join(" and ")}` : "";
  const undoButton = button(view, "regraft-merge-undo", "Undo", "Put the edits back as they met", undo);
  return panel(view, "regraft-merge-note", "status", `Merged${names}: ${title}`, [undoButton]);
}

/** What an editor draws for a binding. It calls `onChange` when that may have changed. */
export class Markers {
  private readonly notes = new Map<MergeEvent, { offset: number; timer: ReturnType<typeof setTimeout> }>();
  /** The text that the notes' offsets belong to. */
  private text = "";
  private readonly stops: (() => void)[];

  constructor(
    private readonly binding: TextBinding,
    private readonly onChange: () => void,
  ) {
    this.stops = [binding.subscribe(onChange), binding.onMerge((event) => this.addNote(event))];
  }

  list(): Marker[] {
    const { binding } = this;
    const { conflicts, suggestions } = binding;
    if (suggestions.length === 0 && this.notes.size === 0) return [];
    const endOfLine = (offset: number): number => lineAround(binding.document, offset).to;
    const choices = new Set(conflicts.flatMap(({ sides, both }) => [both, ...sides.map(({ choice }) => choice)]));
    this.moveNotes();
    return [
      ...conflicts.map(
        (conflict): Marker => ({
          key: `${conflict.id} ${conflict.sides.map(({ author }) => author)}`,
          offset: endOfLine(Math.max(conflict.from, conflict.to - 1)),
          contested: conflict,
          draw: (view) => drawConflict(view, conflict),
        }),
      ),
      ...suggestions
        .filter((one) => !choices.has(one))
        .map(
          (one): Marker => ({ key: one.id, offset: endOfLine(one.from), draw: (view) => drawSuggestion(view, one) }),
        ),
      ...Array.from(
        this.notes,
        ([event, { offset }]): Marker => ({
          key: `merged ${event.id}`,
          offset: endOfLine(offset),
          draw: (view) => drawNote(view, event, () => this.undo(event)),
        }),
      ),
    ];
  }

  destroy(): void {
    for (const stop of this.stops) stop();
    for (const { timer } of this.notes.values()) clearTimeout(timer);
    this.notes.clear();
  }

  private addNote(event: MergeEvent): void {
    this.moveNotes();
    this.text = this.binding.document.text;
    this.notes.set(event, { offset: event.from, timer: setTimeout(() => this.removeNote(event), NOTE_TIME) });
    this.onChange();
  }

  private undo(event: MergeEvent): void {
    event.undo();
    this.removeNote(event);
  }

  private removeNote(event: MergeEvent): void {
    clearTimeout(this.notes.get(event)?.timer);
    this.notes.delete(event);
    this.onChange();
  }

  private moveNotes(): void {
    if (this.notes.size === 0) return;
    const { text } = this.binding.document;
    const changes = difference(this.text, text);
    for (const note of this.notes.values()) note.offset = mapThrough(changes, note.offset, -1);
    this.text = text;
  }
}

/** The suggestions for the first clash on the line that holds `offset`. */
export function suggestionsOnLine(binding: TextBinding, offset: number): Suggestion[] {
  const { suggestions } = binding;
  if (suggestions.length === 0) return [];
  const line = lineAround(binding.document, Math.min(offset, binding.document.length));
  const first = suggestions.find(({ from, to }) => from <= line.to && line.from <= to);
  return suggestions.filter(({ from }) => from === first?.from);
}

/** What the key for fixes does on a line with a clash. It never picks a side: it moves the focus to the choices. */
export function answerFixKey(binding: TextBinding, { dom }: EditorView, offset: number): boolean {
  const first = suggestionsOnLine(binding, offset).at(0);
  const conflict = binding.conflicts.find(({ from }) => from === first?.from);
  if (!conflict) return first?.accept() ?? false;
  dom.querySelector<HTMLElement>(`[data-conflict="${conflict.id}"] button`)?.focus();
  return true;
}

/** An editor's own fix is an ordinary edit, which two people would make twice. The suggestion that equals it lands once. */
export function suggestionMaking({ suggestions }: TextBinding, changes: readonly Change[]): Suggestion | undefined {
  const isMade = ({ from, to, insert }: Change, i: number): boolean =>
    from === changes[i].from && to === changes[i].to && insert === changes[i].insert;
  return suggestions.find(({ edits }) => edits.length > 0 && edits.length === changes.length && edits.every(isMade));
}
