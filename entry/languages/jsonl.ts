/**
 * JSON Lines: one JSON value on each line.
 *
 * @module
 */

export { jsonl } from "@regraft/languages/jsonl";
