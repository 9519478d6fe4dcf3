// The public shapes of the structured editor.

import type { CompleteOptions } from "@regraft/completion/complete/api";
import type { Language, SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import type { EditorView } from "prosemirror-view";
import type { Session } from "../../session/session.ts";
import type { SharedText } from "./store.ts";

/** How a structured editor looks and behaves. Those of `complete` decide which names its menus offer. */
export interface StructureOptions extends CompleteOptions {
  /** With or without holes. */
  readonly language: Language;
  /** The node types that are drawn as boxes. By default, every node with more than one part. */
  readonly boxes?: readonly string[];
  /** By node type, what to draw in place of its text. */
  readonly widgets?: Readonly<Record<string, (slot: WidgetSlot) => Widget>>;
  /** Allows only choices, and the typing of names and values. */
  readonly strict?: boolean;
  /** What screen readers call the editor. By default, the language's name. */
  readonly label?: string;
  /** Called once at the start, and whenever `text` or `isFinished` has changed. */
  readonly onChange?: (editor: StructureEditor) => void;
}

/** Options of `createStructureEditor`. */
export interface StructureEditorOptions extends StructureOptions {
  /** What it starts with: one hole by default. `sharedText` makes it collaborative. */
  readonly text?: string | SharedText;
}

/** The node, or the hole, that a widget stands for. It follows the document. */
export interface WidgetSlot {
  /** Empty for a hole. */
  readonly text: string;
  readonly node: SyntaxNode;
  /** Writes `text` in the node's place, or a hole if it is empty. False, with no change, if that is an error there. */
  replace(text: string): boolean;
}

/** An application's own control for a node. */
export interface Widget {
  readonly dom: HTMLElement;
  /** Called at the start, and whenever the document has changed. */
  update?(): void;
  destroy?(): void;
}

/** A structured editor in a page. */
export interface StructureEditor {
  /** With its holes, as `‹label›`. */
  readonly text: string;
  /** Whether the text has no holes, errors or conflicts. */
  readonly isFinished: boolean;
  /** The text's tree, holes and errors. Null while a very large text is being opened. */
  readonly document: SyntaxDocument | null;
  /** What is dispatched or run in it shows in the editor, and can be undone. */
  readonly session: Session;
  readonly view: EditorView;
  /** Replaces the text, as one step of undo. */
  setText(text: string): void;
  focus(): void;
  destroy(): void;
}
