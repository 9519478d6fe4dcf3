/**
 * A ready-made structured editor, with boxes, holes and menus. See [the guide](../../docs/structure.md) for how to set
 * it up.
 *
 * @module
 */

export { createStructureEditor } from "@regraft/editor/structure/view/editor";
export { structureNodeView } from "@regraft/editor/structure/view/embed";
export type {
  StructureEditorOptions,
  StructureOptions,
  StructureEditor,
  Widget,
  WidgetSlot,
} from "@regraft/editor/structure/view/api";
export type { SharedText } from "@regraft/editor/structure/view/store";
