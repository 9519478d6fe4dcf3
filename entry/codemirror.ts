export { editorCommand, syntaxDocument } from "@regraft/editor/codemirror/field";
export { type LanguageSupportOptions, languageSupport } from "@regraft/editor/codemirror/support";
