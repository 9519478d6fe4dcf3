// The editor for the text: CodeMirror with regraft/codemirror, and a worker that follows the same edits for the panes.
//
// Invariant: the editor's own parser, which shares the page's thread, only gets a grammar and text that the worker has
// parsed quickly. After a new grammar or a large change it is off until then; for a slow pair it stays off.

import { isolateHistory } from "@codemirror/commands";
import { foldGutter, indentUnit } from "@codemirror/language";
import { Compartment, EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, type ViewUpdate } from "@codemirror/view";
import type { Change, Language, Range, ReparseStep } from "regraft";
import { languageSupport } from "regraft/codemirror";
import type { Inspection, InspectionRequest } from "../worker/inspect.ts";
import { Background } from "./background.ts";
import { editorSetup } from "./editor-setup.ts";

export interface TextListener {
  /** The text or its language has changed, so the last inspection is out of date. */
  onChange(): void;
  /** `isAssisted` says whether the editor has its colours, underlines and menus. */
  onInspection(inspection: Inspection, isAssisted: boolean): void;
  onFailure(reason: string): void;
}

/** Characters inserted and deleted. */
const LARGE_CHANGE = 200;
const SLOW_MS = 500;
const RETRIED_LENGTH = 20_000;

const assistance = new Compartment();
const setRegions = StateEffect.define<readonly ReparseStep[]>();

const regionMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, tr) {
    const effect = tr.effects.find((one) => one.is(setRegions));
    if (!effect) return marks.map(tr.changes);
    // Colouring the whole text would say nothing.
    const shown = effect.value.filter(({ from, to }) => from < to && to - from < 0.9 * tr.newDoc.length);
    const ranges = shown.map(({ from, to, outcome }) =>
      Decoration.mark({ class: `region ${outcome}` }).range(from, to),
    );
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

function changesOf(tr: Transaction): Change[] {
  const changes: Change[] = [];
  tr.changes.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, insert: text.toString() }));
  return changes;
}

function isLarge(tr: Transaction): boolean {
  let size = 0;
  tr.changes.iterChangedRanges((from, to, newFrom, newTo) => {
    size += to - from + newTo - newFrom;
  });
  return size > LARGE_CHANGE;
}

export class TextEditor {
  readonly #view: EditorView;
  readonly #listener: TextListener;
  readonly #inspector = new Background("inspect");
  #language: Language | undefined;
  /** What the worker has yet to hear: a text to start again from, and the edits since. */
  #unsent: { text?: string; edits: Change[][] } = { edits: [] };
  #status: "assisted" | "on trial" | "too slow" | "failed" = "on trial";

  constructor(parent: HTMLElement, listener: TextListener) {
    this.#listener = listener;
    this.#view = new EditorView({ parent });
  }

  get state(): EditorState {
    return this.#view.state;
  }

  /** A state with a history of its own, for `open`. */
  createState(text: string): EditorState {
    return EditorState.create({
      doc: text,
      extensions: [
        editorSetup("Text"),
        foldGutter({ openText: "▾", closedText: "▸" }),
        indentUnit.of(/^ {4}\S/m.test(text) && !/^ {2}\S/m.test(text) ? "    " : "  "),
        regionMarks,
        assistance.of([]),
        EditorState.transactionExtender.of((tr) => (isLarge(tr) ? { effects: assistance.reconfigure([]) } : null)),
        EditorView.updateListener.of((update) => this.#follow(update)),
      ],
    });
  }

  /** Shows another text. Nothing is parsed until `setLanguage`. */
  open(state: EditorState): void {
    this.#language = undefined;
    this.#inspector.ask();
    this.#view.setState(state);
    this.#listener.onChange();
  }

  setLanguage(language: Language): void {
    this.#language = language;
    this.#view.dispatch({ effects: [assistance.reconfigure([]), setRegions.of([])] });
    this.#startAgain();
  }

  /** Replaces the text, and then makes one edit for the panes to show. One undo takes back each. */
  play(text: string, changes: readonly Change[]): void {
    const { doc } = this.state;
    if (doc.length !== text.length || doc.toString() !== text) {
      this.#view.dispatch({
        changes: { from: 0, to: doc.length, insert: text },
        annotations: isolateHistory.of("full"),
      });
      this.#startAgain();
    }
    this.edit(changes);
  }

  /** Leaves the cursor after the last change. */
  edit(changes: readonly Change[]): void {
    const set = this.state.changes(changes);
    const anchor = set.mapPos(changes.at(-1)?.to ?? 0, 1);
    const effects = EditorView.scrollIntoView(anchor, { y: "nearest", yMargin: 80 });
    this.#view.dispatch({ changes: set, selection: { anchor }, effects, annotations: isolateHistory.of("full") });
  }

  select({ from, to }: Range): void {
    const { length } = this.state.doc;
    const selection = { anchor: Math.min(to, length), head: Math.min(from, length) };
    this.#view.dispatch({ selection, scrollIntoView: true });
  }

  focus(): void {
    this.#view.focus();
  }

  #startAgain(): void {
    this.#unsent = { text: this.state.doc.toString(), edits: [] };
    this.#status = "on trial";
    this.#listener.onChange();
    this.#inspect(false);
  }

  #follow({ transactions, docChanged, selectionSet }: ViewUpdate): void {
    const isLargeChange = transactions.some(isLarge);
    if (docChanged) {
      this.#unsent.edits.push(...transactions.filter((tr) => tr.docChanged).map(changesOf));
      if (isLargeChange || this.#status === "failed") this.#status = "on trial";
      this.#listener.onChange();
    }
    if ((docChanged || selectionSet) && this.#status !== "failed") this.#inspect(!isLargeChange);
  }

  #inspect(isPatient: boolean): void {
    const language = this.#language;
    if (!language) return;
    this.#inspector.ask({
      language,
      isPatient,
      input: (isFresh) => this.#takeUnsent(isFresh),
      onResult: (inspection) => this.#show(inspection, language),
      onFailure: (reason) => {
        this.#status = "failed";
        this.#view.dispatch({ effects: [assistance.reconfigure([]), setRegions.of([])] });
        this.#listener.onFailure(reason);
      },
    });
  }

  #takeUnsent(isFresh: boolean): InspectionRequest {
    const { doc, selection } = this.state;
    const news = isFresh && this.#unsent.text === undefined ? { text: doc.toString(), edits: [] } : this.#unsent;
    this.#unsent = { edits: [] };
    const { from, to } = selection.main;
    // A slow text gets another trial with each edit, unless it is so long that the trials would hold up the panes.
    const isRetried = this.#status === "too slow" && news.edits.length > 0 && doc.length < RETRIED_LENGTH;
    return { ...news, selection: { from, to }, timesOpening: this.#status === "on trial" || isRetried };
  }

  #show(inspection: Inspection, language: Language): void {
    const { regions, lastMs, openingMs } = inspection;
    const before = this.#status;
    if (Math.max(lastMs, openingMs ?? 0) > SLOW_MS) this.#status = "too slow";
    else if (openingMs !== undefined) this.#status = "assisted";
    const isAssisted = this.#status === "assisted";
    const effects: StateEffect<unknown>[] = [setRegions.of(regions)];
    if (this.#status !== before) effects.push(assistance.reconfigure(isAssisted ? languageSupport(language) : []));
    this.#view.dispatch({ effects });
    this.#listener.onInspection(inspection, isAssisted);
  }
}
