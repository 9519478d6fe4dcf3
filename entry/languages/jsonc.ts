/**
 * JSON with comments.
 *
 * @module
 */

export { jsonc } from "@regraft/languages/jsonc";
