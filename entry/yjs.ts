/**
 * Syntax-aware merging for text that is shared with Yjs, and the state of saving on a Regraft server. See the guides to
 * [editing together](../docs/collaboration.md) and [the server](../docs/server.md).
 *
 * @module
 */

// Merging

export { bindText, repairOrigin } from "@regraft/editor/yjs/bind-text";
export type {
  BindOptions,
  TextBinding,
  Suggestion,
  MergeConflict,
  MergeConflictSide,
  MergeEvent,
} from "@regraft/editor/yjs/api";
export { bindCodeBlocks, type CodeBlocksBinding, type BoundCodeBlock } from "@regraft/editor/yjs/code-blocks";

// Saving

export { whenSaved, watchSaving, type SaveState, type SaveRefusal, SaveError } from "@regraft/editor/saving/saving";
