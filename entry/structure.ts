/**
 * Structured editing without a view: what can be done at a node, and the commands that do it. The commands run in a
 * `Session`. See [the guide](../docs/structure-api.md) for examples.
 *
 * @module
 */

// Choices

export { choicesAt, type ChoiceOptions } from "@regraft/editor/structure/choices/choices";
export type { Choice } from "@regraft/editor/structure/choices/choice";
export { dropTargets, type DropTarget } from "@regraft/editor/structure/drop";

// Commands

export {
  applyChoice,
  choose,
  nextHole,
  previousHole,
  selectSibling,
  deleteToHole,
} from "@regraft/editor/structure/commands";

// A tree for your own view

export { keyedTree, type KeyedTree, type KeyedNode } from "@regraft/editor/structure/keyed";
