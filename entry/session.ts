/**
 * The state of an editor without a view, for connecting Regraft to an editor of your own. The commands also work in
 * CodeMirror and ProseMirror.
 *
 * @module
 */

// Sessions

export { createSession, type SessionOptions } from "@regraft/editor/session/session";
export type { EditorCompleteOptions } from "@regraft/editor/session/completions";
export type { Session, SessionUpdate } from "@regraft/editor/session/session";
export type { SessionState, Selection, Menu, Action, Command } from "@regraft/editor/session/state";
export { hintOf, type Hint } from "@regraft/editor/session/hint";

// Commands for completion and fixes

export { openCompletions, openFixes, applyRepair, acceptHint } from "@regraft/editor/session/assist";
export {
  moveInMenu,
  acceptItem,
  dismiss,
  nextPlaceholder,
  previousPlaceholder,
  nextError,
} from "@regraft/editor/session/commands";

// Commands for nodes

export { growSelection, shrinkSelection, replaceNode, deleteNode, moveNode } from "@regraft/editor/session/structure";
