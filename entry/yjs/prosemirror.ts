export { mergeRepairPlugin } from "@regraft/editor/yjs/prosemirror";
