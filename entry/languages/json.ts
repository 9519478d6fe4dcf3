/**
 * JSON, as in RFC 8259.
 *
 * @module
 */

export { json } from "@regraft/languages/json";
