/**
 * Language support for the code blocks of a ProseMirror or Tiptap editor. See [the guide](../docs/editors.md) for how
 * to set it up.
 *
 * @module
 */

// Code blocks

export { codeBlockPlugin, type CodeBlockPluginOptions } from "@regraft/editor/prosemirror/plugin";
export {
  type Languages,
  setLanguages,
  codeBlocks,
  codeBlockAt,
  type CodeBlock,
  editorCommand,
} from "@regraft/editor/prosemirror/state";

// A schema from a grammar

export { schemaOf, nodeFromTree, textFromNode, treeFromNode } from "@regraft/editor/prosemirror/schema";
