// A compiled language, and the recognizer that runs on its tables.

export * from "./holes/holes.ts";
export * from "./runtime/language/closing.ts";
export * from "./runtime/language/conventions.ts";
export * from "./runtime/language/grammar.ts";
export * from "./runtime/language/language-data.ts";
export * from "./runtime/language/names-data.ts";
export * from "./runtime/language/tables.ts";
export * from "./runtime/language/unpack.ts";
export * from "./runtime/language/yields.ts";
export * from "./runtime/recognizer/moves.ts";
export * from "./runtime/recognizer/recognizer.ts";
