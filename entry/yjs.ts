export type { SaveRefusal, SaveState } from "@regraft/editor/saving/saving";
export { SaveError, watchSaving, whenSaved } from "@regraft/editor/saving/saving";
export type {
  BindOptions,
  MergeConflict,
  MergeConflictSide,
  MergeEvent,
  Suggestion,
  TextBinding,
} from "@regraft/editor/yjs/api";
export { bindText, repairOrigin } from "@regraft/editor/yjs/bind-text";
export type { BoundCodeBlock, CodeBlocksBinding } from "@regraft/editor/yjs/code-blocks";
export { bindCodeBlocks } from "@regraft/editor/yjs/code-blocks";
