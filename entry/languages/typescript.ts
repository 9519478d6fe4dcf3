export { typescript } from "@regraft/languages/typescript";
