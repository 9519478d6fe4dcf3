/**
 * Lets several people use one structured editor together. See [the guide](../../docs/structure.md) for an example.
 *
 * @module
 */

export { sharedText, type SharedTextOptions } from "@regraft/editor/structure/shared";
