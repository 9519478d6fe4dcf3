// The public shapes of the structured editor.

import type { CompleteOptions } from "@regraft/completion/complete/api";
import type { Language, SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import type { EditorView } from "prosemirror-view";
import type { Session } from "../../session/session.ts";
import type { SharedText } from "./store.ts";

/**
 * Options of `structureNodeView` and `createStructureEditor`. The inherited options decide which names the menus offer.
 */
export interface StructureOptions extends CompleteOptions {
  /** The language to edit. You do not need to call `withHoles` on it. */
  readonly language: Language;
  /** The node types to draw as boxes. By default, every node with more than one part is a box. */
  readonly boxes?: readonly string[];
  /** Your own controls, by node type. Each function creates a widget that is drawn instead of a node's text. */
  readonly widgets?: Readonly<Record<string, (slot: WidgetSlot) => Widget>>;
  /** If true, the user can only pick choices, type names and values, and paste whole nodes. The default is false. */
  readonly strict?: boolean;
  /** The editor's name for screen readers. The default is the name of the language. */
  readonly label?: string;
  /** Called once at the start, and then whenever the editor's `text` or `isFinished` changes. */
  readonly onChange?: (editor: StructureEditor) => void;
}

/** Options of `createStructureEditor`. */
export interface StructureEditorOptions extends StructureOptions {
  /** The initial text. The default is a single hole. Pass the result of `sharedText` to edit together with others. */
  readonly text?: string | SharedText;
}

/** A widget's access to the node or hole that it stands for. The properties always reflect the current document. */
export interface WidgetSlot {
  /** The node's text, or `""` for a hole. */
  readonly text: string;
  /** The node itself. */
  readonly node: SyntaxNode;
  /**
   * Replaces the node with `text`, or with a hole if `text` is empty. If that would cause a syntax error, it changes
   * nothing and returns false.
   */
  replace(text: string): boolean;
}

/** Your own control for a node, such as a date picker or a `<select>`. */
export interface Widget {
  /** The element to show. */
  readonly dom: HTMLElement;
  /** Called once at the start, and then whenever the document changes. */
  update?(): void;
  /** Called when the widget is removed. */
  destroy?(): void;
}

/** A structured editor, as returned by `createStructureEditor`. */
export interface StructureEditor {
  /** The current text. Holes appear in it as `‹label›`. */
  readonly text: string;
  /** True when the text has no holes, no errors and no merge conflicts. */
  readonly isFinished: boolean;
  /** The parsed text, with its tree, holes and errors. It is null while a very large text is being parsed. */
  readonly document: SyntaxDocument | null;
  /** The editor's session. Use it to edit from code: its changes show in the editor, and the user can undo them. */
  readonly session: Session;
  /** The ProseMirror view. It is drawn from the text, so make edits through `session` instead. */
  readonly view: EditorView;
  /** Replaces the whole text, as one undo step. */
  setText(text: string): void;
  /** Moves the keyboard focus to the editor. */
  focus(): void;
  /** Removes the editor from the page. */
  destroy(): void;
}
