/**
 * JSON5.
 *
 * @module
 */

export { json5 } from "@regraft/languages/json5";
