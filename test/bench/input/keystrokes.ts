// What a person types into a valid document, at places that depend on the seed alone.

import type { Change, SyntaxDocument, SyntaxNode } from "regraft";
import type { Random } from "../../support/random.ts";

/** `before` lists the nodes ahead of which `statement` may stand; `word` is a token that may take another letter. */
export const TYPING = {
  javascript: {
    statement: 'if (n > 0) { t[n] = f("x", {a: 1}); }',
    before: ["Variables", "Return", "If"],
    word: "Name",
  },
  json: { statement: '"limits": {"low": 1, "tags": ["a", null]},', before: ["Member"], word: "String" },
  lua: { statement: 'if n > 0 then t[n] = f("x", {1}) end', before: ["Local", "Assignment", "If"], word: "Name" },
  python: { statement: 'n = sum(f(x, "y") for x in [1, 2])', before: ["Assignment", "Return", "If"], word: "Name" },
};
export type TypedLanguage = keyof typeof TYPING;

const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });

/** One more letter in a name or string, which keeps the text valid. */
export function typeLetter(id: TypedLanguage, doc: SyntaxDocument, random: Random): Change[] {
  for (;;) {
    const { type, from, text } = doc.nodeAt(random.below(doc.length));
    if (type === TYPING[id].word && /^"?\w{4}/.test(text)) return [insertion(from + 2, "q")];
  }
}

/** A new line, and then a statement character by character. The text is valid again after the last. */
export function typeStatement(id: TypedLanguage, doc: SyntaxDocument, random: Random): Change[] {
  const { statement, before } = TYPING[id];
  for (;;) {
    let node: SyntaxNode | null = doc.nodeAt(random.below(doc.length));
    if (node.kind !== "token") continue;
    while (node && !before.includes(node.type)) node = node.parent;
    // A declaration can also stand in the head of a loop, or after `export`.
    if (!node || /^(For|Export)/.test(node.parent?.type ?? "")) continue;
    const { from } = node;
    const indentation = doc.slice(from - doc.positionAt(from).column + 1, from);
    if (indentation.trim() !== "") continue;
    return [insertion(from, `\n${indentation}`), ...[...statement].map((key, i) => insertion(from + i, key))];
  }
}

/** The same statement and its line in one change. */
export function pasteStatement(id: TypedLanguage, doc: SyntaxDocument, random: Random): Change[] {
  const [{ from, insert }] = typeStatement(id, doc, random);
  return [insertion(from, TYPING[id].statement + insert)];
}

/** The keystrokes of typing at `places` places in turn, each in the offsets that the one before it leaves. */
export function script(doc: SyntaxDocument, places: number, type: (doc: SyntaxDocument) => Change[]): Change[] {
  const all: Change[] = [];
  for (let place = 0, now = doc; place < places; place++) {
    const changes = type(now);
    now = changes.reduce((typed, change) => typed.edit([change]), now);
    if (now.diagnostics.length > 0) throw new Error(`typing left an error: ${now.diagnostics[0].message}`);
    all.push(...changes);
  }
  return all;
}
