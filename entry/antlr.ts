/**
 * Compiles grammars that were written for ANTLR 4. See [the guide](../docs/antlr.md) for what is supported.
 *
 * @module
 */

export { compileAntlr, type AntlrOptions } from "@regraft/core/compiler";
