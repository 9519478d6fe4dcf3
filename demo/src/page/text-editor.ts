// The editor for the text: CodeMirror with regraft/codemirror, and a worker that follows the same edits for the panes.
//
// Invariant: the editor's own parser, which shares the page's thread, only gets a grammar and text that the worker has
// parsed quickly. After a new grammar or a large change it is off until then; for a slow pair it stays off.

import { isolateHistory } from "@codemirror/commands";
import { foldGutter, indentUnit } from "@codemirror/language";
import { Compartment, EditorState, type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, type ViewUpdate } from "@codemirror/view";
import type { Change, Language, Range, ReparseStep } from "regraft";
import { languageSupport } from "regraft/codemirror";
import type { Inspection, InspectionRequest } from "../worker/inspect.ts";
import { Background } from "./background.ts";
import { editorSetup, showState } from "./editor-setup.ts";
import { isSampleLanguage } from "./samples.ts";

export interface TextListener {
  /** The text or its language has changed, so the last inspection is out of date. */
  onChange(): void;
  /** `isAssisted` says whether the editor has its colours, underlines and menus. */
  onInspection(inspection: Inspection, isAssisted: boolean): void;
  onFailure(reason: string): void;
}

const LARGE_CHANGE = 200;
/** With an ambiguous grammar, a few more tokens can multiply the work. */
const LARGE_CHANGE_IN_OWN_GRAMMAR = 16;
const SHORT_TEXT = 2000;
const NO_SUPPORT: Extension = [];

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

/** Characters inserted and deleted. */
function sizeOf(tr: Transaction): number {
  let size = 0;
  tr.changes.iterChangedRanges((from, to, newFrom, newTo) => {
    size += to - from + newTo - newFrom;
  });
  return size;
}

export class TextEditor {
  readonly #view: EditorView;
  readonly #listener: TextListener;
  readonly #inspector = new Background("inspect");
  #language: Language | undefined;
  #support = NO_SUPPORT;
  /** What the worker has yet to hear: a text to start again from, and the edits since. */
  #unsent: { text?: string; edits: Change[][] } = { edits: [] };
  #status: "on trial" | "quick" | "slow" | "failed" = "on trial";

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
        assistance.of(NO_SUPPORT),
        EditorState.transactionExtender.of((tr) =>
          this.#needsTrial(tr) && !this.#isHarmless(tr.newDoc.length)
            ? { effects: assistance.reconfigure(NO_SUPPORT) }
            : null,
        ),
        EditorView.updateListener.of((update) => this.#follow(update)),
      ],
    });
  }

  open(state: EditorState, language: Language): void {
    showState(this.#view, state);
    this.setLanguage(language);
  }

  setLanguage(language: Language): void {
    this.#language = language;
    this.#support = languageSupport(language);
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

  /** Leaves the cursor after the first change. */
  edit(changes: readonly Change[]): void {
    const set = this.state.changes(changes);
    const anchor = set.mapPos(changes.at(0)?.to ?? 0, 1);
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

  /** A sample's own grammar is quick on any short text, so that pair needs no trial. */
  #isHarmless(length: number): boolean {
    return length <= SHORT_TEXT && isSampleLanguage(this.#language);
  }

  #needsTrial(tr: Transaction): boolean {
    return sizeOf(tr) > (isSampleLanguage(this.#language) ? LARGE_CHANGE : LARGE_CHANGE_IN_OWN_GRAMMAR);
  }

  /** Turns the editor's own parser on or off, as the status demands, and marks the regions. */
  #refresh(regions: readonly ReparseStep[]): boolean {
    const isAssisted = this.#status === "quick" || this.#isHarmless(this.state.doc.length);
    const wanted = isAssisted ? this.#support : NO_SUPPORT;
    const switching = assistance.get(this.state) === wanted ? [] : [assistance.reconfigure(wanted)];
    this.#view.dispatch({ effects: [setRegions.of(regions), ...switching] });
    return isAssisted;
  }

  #startAgain(): void {
    this.#unsent = { text: this.state.doc.toString(), edits: [] };
    this.#status = "on trial";
    this.#refresh([]);
    this.#listener.onChange();
    this.#inspect(false);
  }

  #follow({ transactions, docChanged, selectionSet }: ViewUpdate): void {
    const edits = transactions.filter((tr) => tr.docChanged);
    // Trials of a long text at every keystroke would hold up the panes.
    const isRetried = this.#status === "failed" || (this.#status === "slow" && this.state.doc.length <= SHORT_TEXT);
    const startsTrial = edits.some((tr) => isRetried || this.#needsTrial(tr));
    this.#unsent.edits.push(...edits.map(changesOf));
    if (startsTrial) this.#status = "on trial";
    if (docChanged) this.#listener.onChange();
    if ((docChanged || selectionSet) && this.#status !== "failed") this.#inspect(!startsTrial);
  }

  #inspect(isPatient: boolean): void {
    this.#inspector.ask({
      language: this.#language,
      isPatient,
      input: (isFresh) => this.#takeUnsent(isFresh),
      onResult: (inspection) => {
        this.#status = inspection.pace ?? this.#status;
        this.#listener.onInspection(inspection, this.#refresh(inspection.regions));
      },
      onFailure: (reason) => {
        this.#status = "failed";
        this.#refresh([]);
        this.#listener.onFailure(reason);
      },
    });
  }

  #takeUnsent(isFresh: boolean): InspectionRequest {
    const { doc, selection } = this.state;
    const news = isFresh && this.#unsent.text === undefined ? { text: doc.toString(), edits: [] } : this.#unsent;
    this.#unsent = { edits: [] };
    const { from, to } = selection.main;
    return { ...news, selection: { from, to }, isTrial: this.#status === "on trial" };
  }
}
