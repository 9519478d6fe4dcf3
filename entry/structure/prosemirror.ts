export type {
  StructureEditor,
  StructureEditorOptions,
  StructureOptions,
  Widget,
  WidgetSlot,
} from "@regraft/editor/structure/view/api";
export { createStructureEditor } from "@regraft/editor/structure/view/editor";
export { structureNodeView } from "@regraft/editor/structure/view/embed";
export type { SharedText } from "@regraft/editor/structure/view/store";
