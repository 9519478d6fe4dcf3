// The structured editor: a session that holds the text, and a ProseMirror view that shows it.
//
// Invariant: input never edits the view. It edits the session, and the view is drawn from that. The one exception is
// a composition: the view is left alone until it ends, and what it wrote is then taken as one change.

import { type Unfinished, unfinished } from "@regraft/completion/unfinished/unfinished";
import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { checkText, type Document, type NodeView } from "@regraft/core/document";
import { type Grammar, grammarOf, holeText, withHoles } from "@regraft/core/language";
import { EditorState, TextSelection } from "prosemirror-state";
import { DecorationSet, EditorView } from "prosemirror-view";
import { unlessPastLimit } from "../../limits.ts";
import { covers, difference, mapThrough } from "../../session/changes.ts";
import { mayBeUnfinished } from "../../session/hint.ts";
import { createSession, type Session, type SessionUpdate } from "../../session/session.ts";
import { type Command, type Selection, selectionOf } from "../../session/state.ts";
import { WarmUp } from "../../session/warm-up.ts";
import { labelOf, statementsOf, wholesOf } from "../choices/forms.ts";
import { isEmpty, isSame } from "../nodes.ts";
import type { StructureEditor, StructureEditorOptions, StructureOptions } from "./api.ts";
import { Controller } from "./controller.ts";
import { Drawing, schema } from "./drawing.ts";
import { Input } from "./input.ts";
import { keyHandler } from "./keys.ts";
import { element, MenuView } from "./menu.ts";
import { decorationsOf, describe, errorsOf, Footer } from "./notes.ts";
import { press, type Surface } from "./pointer.ts";
import { localStore, type SharedText, type Store } from "./store.ts";
import { Widgets } from "./widgets.ts";
import { FIRST_WINDOW, linesAround, neededWindow } from "./window.ts";

/** Creates a structured editor and appends it to `parent`. Import `regraft/structure.css` for its styles. */
export function createStructureEditor(parent: Element, options: StructureEditorOptions): StructureEditor {
  if (!parent?.ownerDocument)
    throw new TypeError("createStructureEditor takes the element to put the editor in, and options");
  const { text = firstHole(grammarOf(options?.language)) } = options;
  if (typeof text !== "string" && typeof text?.connect !== "function") {
    throw new TypeError("text must be a string, or sharedText(yText) from regraft/structure/yjs");
  }
  const editor = new Editor(
    parent,
    options,
    typeof text === "string" ? { read: () => text, connect: localStore } : text,
  );
  editor.report();
  return editor;
}

/** A hole for the widest thing that a whole text can be. */
function firstHole(grammar: Grammar): string {
  const isNamed = (symbol: number): boolean =>
    !!grammar.rule(symbol)?.display || statementsOf(grammar).statements.has(symbol);
  return holeText(labelOf(grammar, [...wholesOf(grammar, grammar.start)].find(isNamed) ?? grammar.start));
}

function checkTypes({ data, name }: Grammar, { boxes = [], widgets = {} }: StructureOptions): void {
  const types = new Set([
    ...data.productions.flatMap(({ type }) => type ?? []),
    ...data.terminals.map((one) => one.name),
  ]);
  const unknown = [...boxes, ...Object.keys(widgets)].find((type) => !types.has(type));
  if (unknown === undefined) return;
  const option = boxes.includes(unknown) ? "boxes" : "widgets";
  throw new RangeError(
    `${option} names ${unknown}, which is no node type of ${name}; a rule whose name begins with _ makes no nodes`,
  );
}

export class Editor implements StructureEditor {
  readonly session: Session;
  readonly view: EditorView;
  readonly #options: StructureOptions;
  readonly #boxes: ReadonlySet<string> | null;
  readonly #root: HTMLElement;
  readonly #speech: HTMLElement;
  readonly #surface: Surface;
  readonly #user: Controller;
  readonly #store: Store;
  readonly #widgets: Widgets;
  readonly #menu: MenuView;
  readonly #footer: Footer;
  readonly #listening = new AbortController();
  readonly #input: Input;
  readonly #warmUp = new WarmUp();
  #drawing: Drawing | undefined;
  #decorations = DecorationSet.empty;
  #window = FIRST_WINDOW;
  #hint: Unfinished | null = null;
  #before: { readonly text: string; readonly selection: Selection; readonly document: SyntaxDocument | null };
  #wasFinished = false;
  #isReceiving = false;
  #isRemote = false;
  #frame: number | undefined;

  constructor(parent: Element, options: StructureOptions, source: SharedText) {
    const language = withHoles(options.language);
    checkTypes(grammarOf(language), options);
    const page = parent.ownerDocument;
    const { candidates, prelude, label = language.name } = options;
    const session = createSession(language, source.read(), { repairDelay: Infinity, candidates, prelude });
    const [first] = session.state.document?.holes ?? [];
    if (first) session.dispatch({ selection: selectionOf(first) });
    this.session = session;
    this.#options = options;
    this.#boxes = options.boxes ? new Set(options.boxes) : null;
    this.#before = { text: session.text, selection: session.state.selection, document: session.state.document };
    this.#speech = element(page, "div", { class: "regraft-speech", "aria-live": "polite" });
    const user = new Controller(
      session,
      options,
      () => this.#showMenu(),
      (text) => this.#say(text),
    );
    this.#user = user;
    this.#widgets = new Widgets(options.widgets, page, (changes) => session.dispatch({ changes }));
    this.#footer = new Footer(page, () => this.focus());
    this.#store = source.connect({
      language,
      get text() {
        return session.text;
      },
      get document() {
        return session.state.document;
      },
      get selection() {
        return session.state.selection;
      },
      receive: (changes, selection) => this.#receive(changes, selection),
      redraw: () => this.#redraw(),
    });

    this.#input = new Input(this, user, this.#store, () => this.#draw());

    const adder = element(
      page,
      "button",
      { type: "button", class: "regraft-add", "aria-label": "Add at the end", title: "Add at the end" },
      "+",
    );
    const layer = element(page, "div", { class: "regraft-layer", "aria-hidden": "true" });
    const frame = element(page, "div", { class: "regraft-frame" }, adder, layer);
    this.#root = element(page, "div", { class: "regraft-structure" }, frame, this.#footer.dom, this.#speech);
    parent.append(this.#root);
    this.view = new EditorView((dom) => frame.prepend(dom), {
      state: EditorState.create({ schema }),
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": label,
        "aria-haspopup": "listbox",
        "aria-autocomplete": "list",
        spellcheck: "false",
        autocapitalize: "off",
        autocorrect: "off",
      },
      decorations: () => this.#decorations,
      dispatchTransaction: (tr) => this.#input.dispatch(tr),
      handleKeyDown: keyHandler(user, this.#store, this.#widgets, this.#acceptHint),
      handleDOMEvents: {
        keydown: () => this.#input.readSelection(),
        beforeinput: (_, event) => this.#input.beforeInput(event),
        mousedown: (_, event) => {
          user.writeSearch();
          return press(this.#surface, user, event, this.#listening.signal);
        },
        copy: (_, event) => this.#input.copy(event),
        cut: (_, event) => this.#input.copy(event),
        paste: (_, event) => this.#input.paste(event),
        dragstart: (_, event) => event.preventDefault(),
        drop: (_, event) => event.preventDefault(),
        compositionstart: () => this.#input.startComposing(),
        compositionend: () => this.#input.endComposingSoon(),
      },
    });
    this.#surface = { view: this.view, layer, positionOf: (offset) => (this.#drawing as Drawing).positionOf(offset) };
    this.#menu = new MenuView(
      this.view,
      (item) => user.take(item),
      (range) => user.widen(range),
    );
    this.#root.append(this.#menu.dom);
    this.#listen(adder);
    session.subscribe((update) => this.#follow(update));
    this.#draw();
  }

  get text(): string {
    return this.session.text;
  }

  get document(): SyntaxDocument | null {
    return this.session.state.document;
  }

  get isFinished(): boolean {
    return this.document?.diagnostics.length === 0 && this.document.holes.length === 0 && !this.#store.isMerging;
  }

  setText(text: string): void {
    checkText(text);
    this.session.dispatch({ changes: difference(this.text, text) });
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.#listening.abort();
    for (const part of [this.#warmUp, this.#input, this.#user, this.#store, this.session, this.view, this.#widgets])
      part.destroy?.();
    this.#root.remove();
  }

  #listen(adder: HTMLElement): void {
    const { view } = this;
    const user = this.#user;
    const options = { signal: this.#listening.signal };
    for (const type of ["scroll", "resize"]) {
      const follow = (): void => {
        this.#menu.place();
        this.#fitWindow();
      };
      view.dom.ownerDocument.defaultView?.addEventListener(type, follow, { ...options, capture: true });
    }
    const refocused = (): void => {
      if (!view.hasFocus()) user.leave();
      this.#store.select?.(this.session.state.selection, view.hasFocus());
      this.#draw();
      if (view.hasFocus()) this.#say(describe(this.session.state));
    };
    // After the event, when the browser and ProseMirror have settled where the selection is.
    for (const type of ["focus", "blur"]) view.dom.addEventListener(type, () => queueMicrotask(refocused), options);
    adder.addEventListener("click", () => {
      const end = this.text.trimEnd().length;
      this.focus();
      queueMicrotask(() => user.select({ from: end, to: end }, true));
    });
    this.#root.addEventListener("keydown", (event) => {
      const range = event.key === "Escape" ? this.#widgets.rangeOf(event.target) : undefined;
      if (!range) return;
      this.focus();
      user.select(range);
    });
  }

  /** A conflict can come or go while the text stays, and that changes whether it is finished. */
  #redraw(): void {
    if (this.view) this.#input.readSelection();
    this.#draw();
    if (this.view && this.isFinished !== this.#wasFinished) this.report();
  }

  report(): void {
    this.#wasFinished = this.isFinished;
    this.#options.onChange?.(this);
  }

  #receive(changes: readonly Change[], selection?: Selection): void {
    const old = this.#user.range;
    // What others write beside a selection does not become part of it.
    const [from, to] = [mapThrough(changes, old.from, isEmpty(old) ? -1 : 1), mapThrough(changes, old.to, -1)];
    [this.#isReceiving, this.#isRemote] = [true, !selection];
    try {
      this.session.dispatch({
        changes,
        selection: selection ?? (from <= to ? { anchor: from, head: to } : { anchor: from, head: from }),
      });
    } finally {
      this.#isReceiving = this.#isRemote = false;
    }
  }

  #follow({ state, changes }: SessionUpdate): void {
    const { text, selection, document } = this.#before;
    const isRemote = this.#isRemote;
    this.#before = { text: this.text, selection: state.selection, document: state.document };
    if (changes.length > 0) {
      if (!this.#isReceiving) this.#store.write({ changes, text, selection, joins: this.#user.joins });
      this.#window = { from: mapThrough(changes, this.#window.from, -1), to: mapThrough(changes, this.#window.to) };
      this.#widgets.map(changes);
      this.#input.follow(changes);
    }
    this.#store.select?.(state.selection, this.view.hasFocus());
    this.#draw(!isRemote && this.view.hasFocus());
    this.#user.follow(changes, isRemote);
    if (!isRemote) this.#say(this.#hint ? `Tab adds ${this.#hint.missing}` : describe(state));
    if (changes.length > 0 || state.document !== document) this.report();
  }

  #draw(scrolls = false): void {
    const { view, text, session } = this;
    if (!view || view.isDestroyed || this.#input.isComposing) return;
    const { doc, range } = this.#user;
    const { anchor, head } = session.state.selection;
    const hasFocus = view.hasFocus();
    const page = view.dom.ownerDocument;
    if (hasFocus) this.#warmUp.start(doc, head);
    if (scrolls && !covers(linesAround(text, this.#window), { from: head, to: head })) {
      this.#window = { from: Math.max(0, head - FIRST_WINDOW.to / 2), to: head + FIRST_WINDOW.to / 2 };
    }
    // A widget shows its text while the cursor touches it, so that it can be typed in.
    const widgetFor = (node: NodeView, own: Range): string | null =>
      hasFocus &&
      range.from <= own.to &&
      own.from <= range.to &&
      (isEmpty(range) || !covers(range, own)) &&
      (isEmpty(range) || (range.from < own.to && own.from < range.to))
        ? null
        : this.#widgets.typeFor(doc as Document, node);
    const window = linesAround(text, this.#window);
    const drawing = new Drawing({ text, doc, window, selected: range, boxes: this.#boxes, widgetFor });
    const wantsHint = doc && hasFocus && isEmpty(range) && mayBeUnfinished(doc);
    const hint = wantsHint ? unlessPastLimit(() => unfinished(doc, head)) : null;
    const tr = view.state.tr.replaceWith(0, view.state.doc.content.size, drawing.content);
    tr.setSelection(TextSelection.create(tr.doc, drawing.positionOf(anchor), drawing.positionOf(head)));
    const notes = doc ? decorationsOf(page, drawing, doc, head, hint, this.#store) : [];
    const focused = page.activeElement as HTMLElement | null;
    const isInWidget = !!this.#widgets.rangeOf(focused);
    this.#drawing = drawing;
    this.#hint = hint;
    this.#decorations = DecorationSet.create(tr.doc, [...this.#widgets.decorations(doc, drawing), ...notes]);
    view.updateState(view.state.apply(scrolls ? tr.scrollIntoView() : tr));
    // Redrawing a box takes the widgets in it out of the page for a moment.
    if (isInWidget && focused?.isConnected && page.activeElement !== focused) focused.focus();
    this.#root.classList.toggle("regraft-has-node", this.#user.hasNodeSelected);
    const errors = doc ? errorsOf(doc, hint) : [];
    const nearest = errors.find(({ to }) => to >= head) ?? errors.at(-1);
    this.#footer.show(session.state.failure ?? nearest?.message ?? "", () => this.#store.disputes ?? []);
    this.#fitWindow();
  }

  #fitWindow(): void {
    this.#frame ??= this.view.dom.ownerDocument.defaultView?.requestAnimationFrame?.(() => {
      this.#frame = undefined;
      if (this.view.isDestroyed || this.#input.isComposing) return;
      const needed = neededWindow(this.#surface, this.text.length, linesAround(this.text, this.#window));
      if (!needed || isSame(needed, this.#window)) return;
      this.#input.readSelection();
      this.#window = needed;
      this.#draw();
    });
  }

  #showMenu(): void {
    const { menu } = this.#user;
    this.#menu.show(menu && { ...menu, anchor: this.#surface.positionOf(menu.anchor) });
  }

  #say(text: string): void {
    if (this.#speech.textContent !== text) this.#speech.textContent = text;
  }

  readonly #acceptHint: Command = ({ selection: { head } }) => {
    const insert = this.#hint?.missing;
    if (!insert) return null;
    const hole = /‹[^›]*›/.exec(insert);
    const from = head + (hole?.index ?? insert.length);
    return {
      changes: [{ from: head, to: head, insert }],
      selection: { anchor: from, head: from + (hole?.[0].length ?? 0) },
    };
  };
}
