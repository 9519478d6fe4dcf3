// The shared rich text: its schema, what a room starts with, and the clashes that can be played in it.

import { type Node, Schema } from "prosemirror-model";
import { nodes } from "prosemirror-schema-basic";
import { json } from "regraft/languages/json";
import { sql } from "regraft/languages/sql";
import { prosemirrorToYXmlFragment } from "y-prosemirror";
import * as Y from "yjs";

export const FRAGMENT = "notes";
export const LANGUAGES = { json, sql };

/** Two insertions between `before` and `after`. Each is valid alone, and the two together are not. */
export interface Clash {
  readonly title: string;
  readonly caption: string;
  readonly language: keyof typeof LANGUAGES;
  readonly before: string;
  readonly after: string;
  readonly insertions: readonly [left: string, right: string];
}

export const CLASHES = {
  list: {
    title: "First item of a list",
    caption: "Varieties to graft this spring:",
    language: "json",
    before: '{ "scions": [',
    after: "] }",
    insertions: ['"russet"', '"pippin"'],
  },
  where: {
    title: "WHERE clause",
    caption: "Trees that can take them:",
    language: "sql",
    before: "SELECT name FROM trees",
    after: ";",
    insertions: ["\nWHERE age > 2", "\nWHERE stock = 'crab'"],
  },
} as const satisfies Record<string, Clash>;

export const schema = new Schema({
  nodes: {
    doc: nodes.doc,
    paragraph: nodes.paragraph,
    text: nodes.text,
    code_block: {
      ...nodes.code_block,
      attrs: { language: { default: null } },
      parseDOM: [{ tag: "pre", preserveWhitespace: "full", getAttrs: (pre) => ({ language: pre.dataset.language }) }],
      toDOM: ({ attrs }) => ["pre", { "data-language": attrs.language, spellcheck: "false" }, ["code", 0]],
    },
  },
});

export function blockOf({ language, before, after }: Clash): Node {
  return schema.node("code_block", { language }, schema.text(before + after));
}

/**
 * Every replica applies this. Its author is derived from its content, so that equal copies are one update, and a
 * different one is never mistaken for it in a stored room.
 */
export function firstUpdate(): Uint8Array {
  const parts = Object.values(CLASHES).flatMap((clash) => [
    schema.node("paragraph", null, schema.text(clash.caption)),
    blockOf(clash),
  ]);
  const content = schema.node("doc", null, parts);
  const doc = new Y.Doc();
  doc.clientID = [...JSON.stringify(content)].reduce((hash, unit) => (hash * 31 + unit.charCodeAt(0)) >>> 0, 0);
  prosemirrorToYXmlFragment(content, doc.getXmlFragment(FRAGMENT));
  return Y.encodeStateAsUpdate(doc);
}
