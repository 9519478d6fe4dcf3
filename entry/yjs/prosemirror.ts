/**
 * Shows merges and conflicts in the code blocks of a ProseMirror editor. See [the guide](../../docs/collaboration.md)
 * for an example.
 *
 * @module
 */

export { mergeRepairPlugin } from "@regraft/editor/yjs/prosemirror";
