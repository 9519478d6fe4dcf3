export { type CodeBlockPluginOptions, codeBlockPlugin } from "@regraft/editor/prosemirror/plugin";
export { nodeFromTree, schemaOf, textFromNode, treeFromNode } from "@regraft/editor/prosemirror/schema";
export {
  type CodeBlock,
  codeBlockAt,
  codeBlocks,
  editorCommand,
  type Languages,
  setLanguages,
} from "@regraft/editor/prosemirror/state";
