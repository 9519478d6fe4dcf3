// What substring-pascal.ts needs of the core, which the package does not export.

export { compileAntlr } from "@regraft/core/compiler";
export { ANYWHERE, AT_START, grammarOf, recognizerOf } from "@regraft/core/language";
export { tokenize } from "@regraft/core/lexing";
