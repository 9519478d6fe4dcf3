export {
  acceptItem,
  applyRepair,
  dismiss,
  moveInMenu,
  nextError,
  nextPlaceholder,
  openCompletions,
  openFixes,
  previousPlaceholder,
} from "@regraft/editor/session/commands";
export { createSession, type Session, type SessionOptions, type SessionUpdate } from "@regraft/editor/session/session";
export type { Action, Command, Menu, Selection, SessionState } from "@regraft/editor/session/state";
export { deleteNode, growSelection, moveNode, replaceNode, shrinkSelection } from "@regraft/editor/session/structure";
