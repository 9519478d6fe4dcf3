export { type SharedTextOptions, sharedText } from "@regraft/editor/structure/shared";
