export { acceptHint, applyRepair, openCompletions, openFixes } from "@regraft/editor/session/assist";
export {
  acceptItem,
  dismiss,
  moveInMenu,
  nextError,
  nextPlaceholder,
  previousPlaceholder,
} from "@regraft/editor/session/commands";
export { type Hint, hintOf } from "@regraft/editor/session/hint";
export { createSession, type Session, type SessionOptions, type SessionUpdate } from "@regraft/editor/session/session";
export type { Action, Command, Menu, Selection, SessionState } from "@regraft/editor/session/state";
export { deleteNode, growSelection, moveNode, replaceNode, shrinkSelection } from "@regraft/editor/session/structure";
