// Joins the text, its grammar and the panes. Each language keeps its own text and grammar while another is shown.

import type { EditorState } from "@codemirror/state";
import type { Change, Language, Range } from "regraft";
import type { Inspection } from "../worker/inspect.ts";
import { byId, radioGroup, setBadge } from "./dom.ts";
import { readDraft, saveDraft } from "./drafts.ts";
import { FragmentPane } from "./fragment-pane.ts";
import { GrammarPane } from "./grammar-pane.ts";
import { clearLists, showCompletions, showErrors } from "./lists.ts";
import { RepairPane } from "./repair-pane.ts";
import { changeOf, FIRST_LANGUAGE, languageOf, longText, SAMPLES, type Sample, type SampleName } from "./samples.ts";
import { TextEditor, type TextListener } from "./text-editor.ts";
import { TreePane } from "./tree-pane.ts";

interface Draft {
  readonly text: EditorState;
  readonly grammar: EditorState;
  /** From the last form of the grammar that compiled. */
  readonly language: Language;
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
  /** The latest choice, whose language may still be loading. */
  #chosen = this.#name;
  #language = FIRST_LANGUAGE;
  /** Whether the panes describe the present text. */
  #isCurrent = false;

  constructor() {
    const titles = Object.fromEntries(Object.entries(SAMPLES).map(([name, { title }]) => [name, title]));
    const check = radioGroup(byId("language"), titles as Record<SampleName, string>, (name) => {
      this.#switchTo(name).catch(() => {
        check(this.#name);
        setBadge(byId("text-status"), "warn", `${SAMPLES[name].title} could not be loaded; is the server running?`);
      });
    });
    check(this.#name);
    const experiments: Record<string, (sample: Sample) => void> = {
      "try-small": ({ text, small }) => this.#play(text, [small]),
      "try-widening": ({ text, widening }) => this.#play(text, [widening]),
      "try-typos": ({ text, typos }) => this.#play(text, typos),
      "try-long": (sample) => this.#play(longText(sample, LONG_TEXT_LINES), [sample.small], 0.5),
      reset: ({ text, grammar }) => {
        this.#grammar.replace(grammar);
        this.#play(text, []);
      },
    };
    for (const [id, run] of Object.entries(experiments)) {
      byId(id).addEventListener("click", () => run(SAMPLES[this.#name]));
    }
    addEventListener("beforeunload", (event) => this.#saveDrafts() || event.preventDefault());
    this.#open(FIRST_LANGUAGE);
    // A visitor's first sight has something in every pane.
    if (!readDraft(this.#name)) experiments["try-typos"](SAMPLES[this.#name]);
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
    if (this.#isCurrent) return;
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

  #keepDraft(): void {
    this.#drafts.set(this.#name, { text: this.#editor.state, grammar: this.#grammar.state, language: this.#language });
  }

  /** False if something did not fit. */
  #saveDrafts(): boolean {
    this.#keepDraft();
    const saved = [...this.#drafts].map(([name, { text, grammar }]) =>
      saveDraft(name, { text: text.doc.toString(), grammar: grammar.doc.toString() }),
    );
    return saved.every(Boolean);
  }

  async #switchTo(name: SampleName): Promise<void> {
    this.#chosen = name;
    const compiled = await languageOf(name);
    if (this.#chosen !== name) return;
    this.#keepDraft();
    this.#name = name;
    this.#open(compiled);
  }

  #firstDraft(language: Language): Draft {
    const { text, grammar } = readDraft(this.#name) ?? SAMPLES[this.#name];
    return { text: this.#editor.createState(text), grammar: this.#grammar.createState(grammar), language };
  }

  /** `compiled` is from the sample's own grammar. */
  #open(compiled: Language): void {
    const sample = SAMPLES[this.#name];
    const { text, grammar, language } = this.#drafts.get(this.#name) ?? this.#firstDraft(compiled);
    this.#language = language;
    this.#editor.open(text, language);
    this.#fragment.open(sample.fragments, language);
    this.#grammar.open(grammar, language === compiled && grammar.doc.toString() === sample.grammar);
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
