export type { Choice } from "@regraft/editor/structure/choices/choice";
export { type ChoiceOptions, choicesAt } from "@regraft/editor/structure/choices/choices";
export {
  applyChoice,
  choose,
  deleteToHole,
  nextHole,
  previousHole,
  selectSibling,
} from "@regraft/editor/structure/commands";
export { type DropTarget, dropTargets } from "@regraft/editor/structure/drop";
export { type KeyedNode, type KeyedTree, keyedTree } from "@regraft/editor/structure/keyed";
