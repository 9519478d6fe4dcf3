// A rich text schema whose code blocks name their language, and short ways to build its documents.

import { type Node, Schema } from "prosemirror-model";
import { marks, nodes } from "prosemirror-schema-basic";

export const schema = new Schema({
  nodes: { ...nodes, code_block: { ...nodes.code_block, attrs: { language: { default: null } } } },
  marks,
});

export const code = (language: string, text: string): Node =>
  schema.node("code_block", { language }, text ? schema.text(text) : []);
export const paragraph = (text: string): Node => schema.node("paragraph", null, text ? schema.text(text) : []);
export const quote = (...content: Node[]): Node => schema.node("blockquote", null, content);
export const richText = (...content: Node[]): Node => schema.node("doc", null, content);
