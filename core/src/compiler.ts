// The compiler: from a grammar to a language, and from a language to a module.

export { type AntlrOptions, companionsOf, compileAntlr } from "./antlr/compile.ts";
export { compileGrammar } from "./compile/compile.ts";
export { type Conflict, listConflicts } from "./compile/conflicts.ts";
export { isGenerated, languageDeclaration, languageInModule, languageModule } from "./compile/module.ts";
