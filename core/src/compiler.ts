// The compiler: from a grammar to a language, and from a language to a module.

export * from "./antlr/compile.ts";
export * from "./compile/compile.ts";
export * from "./compile/conflicts.ts";
export * from "./compile/module.ts";
