// Joins the text, its grammar and the panes. Each language keeps its own text and grammar while another is shown.

import type { EditorState } from "@codemirror/state";
import type { Change, Language, Range } from "regraft";
import type { Inspection } from "../worker/inspect.ts";
import { byId, radioGroup, setBadge } from "./dom.ts";
import { FragmentPane } from "./fragment-pane.ts";
import { GrammarPane } from "./grammar-pane.ts";
import { clearLists, showCompletions, showErrors } from "./lists.ts";
import { RepairPane } from "./repair-pane.ts";
import { changeOf, longText, SAMPLES, type Sample, type SampleName } from "./samples.ts";
import { TextEditor, type TextListener } from "./text-editor.ts";
import { TreePane } from "./tree-pane.ts";

interface Draft {
  readonly text: EditorState;
  readonly grammar: EditorState;
  readonly language: Language | undefined;
}

const LONG_TEXT_LINES = 50_000;

export class Workbench implements TextListener {
  readonly #editor = new TextEditor(byId("text-editor"), this);
  readonly #grammar = new GrammarPane((language) => this.#setLanguage(language));
  readonly #tree = new TreePane((range) => this.#editor.select(range));
  readonly #repair = new RepairPane((edits) => this.#edit(edits));
  readonly #fragment = new FragmentPane();
  readonly #drafts = new Map<SampleName, Draft>();
  readonly #root = byId("workbench");
  #name: SampleName = "lua";
  #language: Language | undefined;
  /** Whether the panes describe the present text. */
  #isCurrent = false;

  constructor() {
    const titles = Object.fromEntries(Object.entries(SAMPLES).map(([name, { title }]) => [name, title]));
    radioGroup(byId("language"), titles as Record<SampleName, string>, (name) => this.#switchTo(name))(this.#name);
    const experiments: Record<string, (sample: Sample) => void> = {
      "try-small": ({ text, small }) => this.#play(text, [small]),
      "try-widening": ({ text, widening }) => this.#play(text, [widening]),
      "try-slips": ({ text, slips }) => this.#play(text, slips),
      "try-long": (sample) => this.#play(longText(sample, LONG_TEXT_LINES), [sample.small], 0.5),
    };
    for (const [id, run] of Object.entries(experiments)) {
      byId(id).addEventListener("click", () => run(SAMPLES[this.#name]));
    }
    this.#open();
  }

  onChange(): void {
    this.#isCurrent = false;
    this.#root.ariaBusy = "true";
    this.#repair.outdate();
  }

  onInspection(inspection: Inspection, isAssisted: boolean): void {
    this.#root.ariaBusy = null;
    setBadge(byId("text-status"), "warn", isAssisted ? "" : "slow to parse: colours are off");
    this.#tree.show(inspection);
    showErrors(inspection, (range) => this.#reveal(range));
    showCompletions(inspection, (change) => this.#edit([change]));
    if (this.#isCurrent || !this.#language) return;
    this.#isCurrent = true;
    if (inspection.errorCount > 0) this.#repair.search(this.#language, () => this.#editor.state.doc.toString());
    else this.#repair.clear("Nothing to repair. For broken text, the nearest valid text appears here as a diff.");
  }

  onFailure(reason: string): void {
    const message = `Not parsed: ${reason}.`;
    this.#root.ariaBusy = null;
    setBadge(byId("text-status"), "warn", "not parsed");
    this.#tree.clear(message);
    this.#repair.clear(message);
    clearLists(message);
  }

  #switchTo(name: SampleName): void {
    this.#drafts.set(this.#name, { text: this.#editor.state, grammar: this.#grammar.state, language: this.#language });
    this.#name = name;
    this.#open();
  }

  #open(): void {
    const sample: Sample = SAMPLES[this.#name];
    const draft = this.#drafts.get(this.#name);
    const grammar = draft?.grammar ?? this.#grammar.createState(sample.grammar);
    const isPrecompiled = sample.language !== undefined && grammar.doc.toString() === sample.grammar;
    this.#editor.open(draft?.text ?? this.#editor.createState(sample.text));
    this.#fragment.open(sample.fragments);
    this.#grammar.open(grammar, isPrecompiled);
    this.#language = isPrecompiled ? sample.language : (draft?.language ?? sample.language);
    if (this.#language) this.#setLanguage(this.#language);
  }

  #setLanguage(language: Language): void {
    this.#language = language;
    this.#editor.setLanguage(language);
    this.#fragment.setLanguage(language);
  }

  /** `share` says how far into the text to look for the edits' places. */
  #play(text: string, marked: readonly string[], share = 0): void {
    this.#editor.play(
      text,
      marked.map((edit) => changeOf(text, edit, text.length * share)),
    );
  }

  #edit(changes: readonly Change[]): void {
    if (this.#isCurrent) this.#editor.edit(changes);
    this.#editor.focus();
  }

  #reveal(range: Range): void {
    this.#editor.select(range);
    this.#editor.focus();
  }
}
