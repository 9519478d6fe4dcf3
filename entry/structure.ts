export type { Choice } from "@regraft/editor/structure/choices/choice";
export { type ChoiceOptions, choicesAt } from "@regraft/editor/structure/choices/choices";
