export { type AntlrOptions, compileAntlr } from "@regraft/core/antlr/compile";
