/**
 * Language support for CodeMirror 6. See [the guide](../docs/editors.md) for how to set it up.
 *
 * @module
 */

export { languageSupport, type LanguageSupportOptions } from "@regraft/editor/codemirror/support";
export { syntaxDocument, editorCommand } from "@regraft/editor/codemirror/field";
