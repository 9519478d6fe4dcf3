// What substring-pascal.ts needs of the core, which the package does not export.

export { compileAntlr } from "@regraft/core/antlr/compile";
export { grammarOf } from "@regraft/core/runtime/language/grammar";
export { tokenize } from "@regraft/core/runtime/lexer/lexer";
export { ANYWHERE, AT_START, recognizerOf } from "@regraft/core/runtime/recognizer/recognizer";
