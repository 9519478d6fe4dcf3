/**
 * TypeScript, without JSX.
 *
 * @module
 */

export { typescript } from "@regraft/languages/typescript";
