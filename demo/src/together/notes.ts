// The shared rich text: its schema, what a room starts with, and the clashes that can be played in it.

import { type Node, Schema } from "prosemirror-model";
import { nodes } from "prosemirror-schema-basic";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { prosemirrorToYXmlFragment } from "y-prosemirror";
import * as Y from "yjs";

export const FRAGMENT = "notes";
export const LANGUAGES = { json, sql, lua, python };

/** Each side writes its insertion between `before` and `after`, in place of `old`. Each is right alone. */
export interface Clash {
  readonly title: string;
  readonly caption: string;
  readonly language: keyof typeof LANGUAGES;
  readonly before: string;
  readonly old: string;
  readonly after: string;
  readonly insertions: readonly [left: string, right: string];
}

export const CLASHES = {
  list: {
    title: "First item of a list",
    caption: "Varieties to graft this spring:",
    language: "json",
    before: '{ "scions": [',
    old: "",
    after: "] }",
    insertions: ['"russet"', '"pippin"'],
  },
  where: {
    title: "WHERE clause",
    caption: "Trees that can take them:",
    language: "sql",
    before: "SELECT name FROM trees",
    old: "",
    after: ";",
    insertions: ["\nWHERE age > 2", "\nWHERE stock = 'crab'"],
  },
  twice: {
    title: "The same fix, twice",
    caption: "Both add the missing “not”. Twice would be valid, and wrong:",
    language: "lua",
    before: "if ",
    old: "",
    after: "frost then graft() end",
    insertions: ["not ", "not "],
  },
  value: {
    title: "Two values",
    caption: "Both change the number. Only they can say which is right:",
    language: "python",
    before: "days_wrapped = ",
    old: "30",
    after: "",
    insertions: ["60", "45"],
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

export function blockOf({ language, before, old, after }: Clash): Node {
  return schema.node("code_block", { language }, schema.text(before + old + after));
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
