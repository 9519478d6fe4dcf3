export { type AntlrOptions, compileAntlr } from "@regraft/core/compiler";
