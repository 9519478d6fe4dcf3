/**
 * Shows merges and conflicts in CodeMirror. See [the guide](../../docs/collaboration.md) for an example.
 *
 * @module
 */

export { mergeRepairExtension } from "@regraft/editor/yjs/codemirror";
