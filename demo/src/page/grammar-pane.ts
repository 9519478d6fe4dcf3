// The grammar's editor. It compiles in a worker as the grammar is typed; a faulty one leaves the last good one in use.

import { StreamLanguage } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type Language, loadLanguage } from "regraft";
import { counted } from "../diff.ts";
import type { Compiled, GrammarFault } from "../worker/tasks.ts";
import { Background } from "./background.ts";
import { button, byId, fill, h, milliseconds, setBadge } from "./dom.ts";
import { editorSetup, showState } from "./editor-setup.ts";

const PAUSE_MS = 200;
const MOST_REMARKS = 20;

const COLOURS: readonly (readonly [RegExp, string | null])[] = [
  [/^\/\/.*|^\/\*.*?(\*\/|$)/, "comment"],
  [/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])*'?/, "string"],
  [/^\/(\\.|\[(\\.|[^\]\\])*\]|[^/\\[])+\/[is]*/, "regexp"],
  [/^(@\w+|[a-z]\w*(?=:))/, "propertyName"],
  [/^[a-z]\w*/, "keyword"],
  [/^\w+/, null],
];

/** Colours by the custom that rules start with a capital. The compiler is the judge of what is correct. */
const notation = StreamLanguage.define({
  token(stream) {
    const found = COLOURS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
  languageData: { commentTokens: { line: "//" } },
});

function remarks(texts: readonly string[], noun: string): HTMLElement | false {
  const items = texts.slice(0, MOST_REMARKS).map((text) => h("pre", {}, text));
  return texts.length > 0 && h("details", {}, h("summary", {}, counted(texts.length, noun)), ...items);
}

export class GrammarPane {
  readonly #view = new EditorView({ parent: byId("grammar-editor") });
  readonly #badge = byId("grammar-status");
  readonly #report = byId("grammar-report");
  readonly #compiler = new Background("compile");
  readonly #onLanguage: (language: Language) => void;
  #pause: number | undefined;

  constructor(onLanguage: (language: Language) => void) {
    this.#onLanguage = onLanguage;
  }

  get state(): EditorState {
    return this.#view.state;
  }

  /** A state with a history of its own, for `open`. */
  createState(source: string): EditorState {
    const follow = EditorView.updateListener.of(({ docChanged }) => docChanged && this.#compile(PAUSE_MS));
    return EditorState.create({ doc: source, extensions: [editorSetup("Grammar"), notation, follow] });
  }

  open(state: EditorState, isCompiled: boolean): void {
    showState(this.#view, state);
    fill(this.#report);
    this.#cancel();
    if (isCompiled) setBadge(this.#badge, "good", "compiled");
    else this.#compile(0);
  }

  /** One undo takes it back. */
  replace(source: string): void {
    const { doc } = this.state;
    if (doc.toString() !== source) this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: source } });
  }

  #cancel(): void {
    clearTimeout(this.#pause);
    this.#compiler.ask();
  }

  #compile(pause: number): void {
    this.#cancel();
    setBadge(this.#badge, "plain", "compiling…");
    this.#pause = window.setTimeout(() => {
      this.#compiler.ask({
        input: () => this.state.doc.toString(),
        onResult: (compiled) => ("reason" in compiled ? this.#showFault(compiled) : this.#show(compiled)),
        onFailure: (reason) => this.#showFault({ reason, place: { line: 1, column: 1 } }),
      });
    }, pause);
  }

  #show(compiled: Compiled): void {
    this.#view.dispatch(setDiagnostics(this.state, []));
    setBadge(this.#badge, "good", `compiled in ${milliseconds(compiled.ms)}`);
    fill(this.#report, remarks(compiled.warnings, "warning"), remarks(compiled.conflicts, "legal conflict"));
    this.#onLanguage(loadLanguage(compiled.saved));
  }

  #showFault({ reason: message, place }: GrammarFault): void {
    const line = this.state.doc.line(Math.min(place.line, this.state.doc.lines));
    const from = Math.min(line.from + place.column - 1, line.to);
    const to = this.state.wordAt(from)?.to ?? Math.min(from + 1, line.to);
    this.#view.dispatch(setDiagnostics(this.state, [{ from, to, severity: "error", message }]));
    const reveal = (): void => {
      this.#view.dispatch({ selection: { anchor: Math.min(from, this.state.doc.length) }, scrollIntoView: true });
      this.#view.focus();
    };
    setBadge(this.#badge, "bad", "does not compile");
    fill(
      this.#report,
      button({ class: "fault" }, reveal, h("code", {}, `${place.line}:${place.column}`), h("span", {}, message)),
      h("p", {}, "The last grammar that compiled stays in use."),
    );
    // The report has taken room from the editor.
    if (this.#view.hasFocus) this.#view.dispatch({ scrollIntoView: true });
  }
}
