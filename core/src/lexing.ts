// The lexer, and the text and tokens of a document.

export * from "./runtime/lexer/dfa.ts";
export * from "./runtime/lexer/fragment-tokens.ts";
export * from "./runtime/lexer/layout.ts";
export * from "./runtime/lexer/lexer.ts";
export * from "./runtime/lexer/token-buffer.ts";
export { relex } from "./runtime/text/relex.ts";
export * from "./runtime/text/rope.ts";
export * from "./runtime/text/tokens.ts";
