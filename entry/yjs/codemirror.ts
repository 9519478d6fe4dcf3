export { mergeRepairExtension } from "@regraft/editor/yjs/codemirror";
