// Turns what the browser does into actions on the session: input events, the selection, compositions and the clipboard.

import type { Change } from "@regraft/core/api";
import { TextSelection, type Transaction } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { mapThrough } from "../../session/changes.ts";
import { Later } from "../../session/idle.ts";
import { selectionOf } from "../../session/state.ts";
import { deleteToHole } from "../commands.ts";
import { isEmpty } from "../nodes.ts";
import type { Controller } from "./controller.ts";
import { offsetIn, textIn } from "./drawing.ts";
import type { Store } from "./store.ts";
import { changeEndingAt, withWholeHoles } from "./typing.ts";

/** ProseMirror reads the end of a composition this many milliseconds after the event. */
const COMPOSITION_DELAY = 30;

export class Input {
  readonly #composed = new Later();
  /** During a composition: the text that the view had at its start, and what the session has taken in since. */
  #composing: { readonly text: string; readonly missed: (readonly Change[])[] } | null = null;

  constructor(
    private readonly editor: { readonly view: EditorView },
    private readonly user: Controller,
    private readonly store: Store,
    private readonly draw: () => void,
  ) {}

  get isComposing(): boolean {
    return this.#composing !== null;
  }

  private get view(): EditorView {
    return this.editor.view;
  }

  private get text(): string {
    return this.user.session.text;
  }

  follow(changes: readonly Change[]): void {
    this.#composing?.missed.push(changes);
  }

  endComposingSoon(): void {
    this.#composed.run(() => this.#endComposing(), COMPOSITION_DELAY);
  }

  destroy(): void {
    this.#composed.cancel();
  }

  /** What the browser did by itself: it moved the selection, or deleted or composed text. */
  dispatch(tr: Transaction): void {
    const { view, text } = this;
    const user = this.user;
    if (this.#composing) {
      view.updateState(view.state.apply(tr));
      return;
    }
    const [anchor, head] = [tr.selection.anchor, tr.selection.head].map((position) => offsetIn(tr.doc, position));
    const after = tr.docChanged ? textIn(tr.doc) : text;
    if (after !== text) {
      user.input(changeEndingAt(text, after, head));
      return;
    }
    const range = { from: Math.min(anchor, head), to: Math.max(anchor, head) };
    const whole = user.doc ? withWholeHoles(user.doc, range) : range;
    const before = this.user.session.state;
    this.user.session.dispatch({
      selection: head < anchor ? { anchor: whole.to, head: whole.from } : selectionOf(whole),
    });
    if (this.user.session.state === before) this.draw();
  }

  /** The browser reports a move of the cursor in a later task, which a key or a redrawing can overtake. */
  readSelection(): void {
    const { view } = this;
    const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = view.dom.ownerDocument.getSelection() ?? {};
    if (
      this.#composing ||
      !view.hasFocus() ||
      !anchorNode ||
      !focusNode ||
      !view.dom.contains(anchorNode) ||
      !view.dom.contains(focusNode)
    )
      return;
    const { doc, selection, tr } = view.state;
    const read = TextSelection.between(
      doc.resolve(view.posAtDOM(anchorNode, anchorOffset)),
      doc.resolve(view.posAtDOM(focusNode, focusOffset)),
    );
    if (!read.eq(selection)) this.dispatch(tr.setSelection(read));
  }

  beforeInput(event: InputEvent): boolean {
    const { inputType, data } = event;
    if (event.isComposing || !event.cancelable) return false;
    if (this.#composing && !this.view.composing) this.#endComposing();
    if (inputType === "insertText" && data) this.user.type(data);
    else if (inputType.startsWith("history")) this.store.undo(inputType === "historyUndo" ? -1 : 1, null);
    else if (!inputType.startsWith("format")) return false;
    event.preventDefault();
    return true;
  }

  startComposing(): void {
    this.#composed.cancel();
    this.user.leave();
    this.#composing ??= { text: this.text, missed: [] };
  }

  #endComposing(): void {
    const composing = this.#composing;
    const { doc, selection } = this.view.state;
    this.#composed.cancel();
    this.#composing = null;
    if (!composing) return;
    const change = changeEndingAt(composing.text, textIn(doc), offsetIn(doc, selection.head));
    const moved = (offset: number, side: 1 | -1): number =>
      composing.missed.reduce((at, changes) => mapThrough(changes, at, side), offset);
    const from = moved(change.from, 1);
    const isChange = change.insert !== "" || !isEmpty(change);
    if (!isChange || !this.user.input({ from, to: Math.max(from, moved(change.to, -1)), insert: change.insert }))
      this.draw();
  }

  copy(event: ClipboardEvent): boolean {
    const user = this.user;
    const { from, to } = user.range;
    event.preventDefault();
    if (from === to) return true;
    event.clipboardData?.setData("text/plain", this.text.slice(from, to));
    if (event.type === "cut" && !this.user.session.run(deleteToHole)) user.input({ from, to, insert: "" });
    return true;
  }

  paste(event: ClipboardEvent): boolean {
    const insert = event.clipboardData?.getData("text/plain") ?? "";
    event.preventDefault();
    if (insert !== "") this.user.paste(insert);
    return true;
  }
}
