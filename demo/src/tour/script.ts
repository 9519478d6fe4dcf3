// What the tour types, and where in a file it can stand.

import type { SyntaxDocument } from "regraft";

/** A statement, and the token in it that is then deleted as a typo. */
export interface Statement {
  readonly text: string;
  readonly typo: string;
}

interface Place {
  readonly offset: number;
  /** White space that is put at `offset` before the typing starts, to stand before and after the statement. */
  readonly before: string;
  readonly after: string;
}

export type Script = Statement & Place;

/** By language name. JSON needs a form for each kind of place. */
const STATEMENTS: Readonly<Record<string, readonly Statement[]>> = {
  Lua: [{ text: "while wet do rest(2) end", typo: "do" }],
  Python: [{ text: "if wet: rest(2)", typo: ":" }],
  SQL: [{ text: "DELETE FROM t WHERE wet;", typo: "FROM" }],
  JSON: ['"wet": [1, 2],', '{"wet": [1, 2]},', '"wet": [1, 2]', '{"wet": [1, 2]}'].map((text) => ({ text, typo: ":" })),
};

/** Tokens looked at from each starting point. */
const REACH = 300;

/** The starts of the tokens from `offset` on, so none is inside a string or comment. */
function tokenStarts(doc: SyntaxDocument, offset: number): number[] {
  const cursor = doc.tree.cursor();
  while (cursor.childAfter(offset));
  const starts: number[] = [];
  do {
    const { kind, from, to } = cursor.node;
    if (kind === "token" && /\S/.test(doc.slice(from, Math.min(to, from + 1)))) starts.push(from);
  } while (starts.length < REACH && cursor.next());
  return starts;
}

/** Before a token that starts its line, the statement gets a line of its own. */
function placeBefore(doc: SyntaxDocument, offset: number): Place {
  const margin = doc.slice(offset - doc.positionAt(offset).column + 1, offset);
  return { offset, before: "", after: /\S/.test(margin) ? " " : `\n${margin}` };
}

/** The first place from the middle on where the statement adds no error, at a line's start if possible; else the end. */
export function scriptFor(doc: SyntaxDocument): Script {
  const statements = STATEMENTS[doc.language.name];
  const scripts = [doc.length >> 1, 0]
    .flatMap((start) => tokenStarts(doc, start))
    .map((offset) => placeBefore(doc, offset))
    .sort((a, b) => Number(a.after === " ") - Number(b.after === " "))
    .flatMap((place) => statements.map((statement) => ({ ...statement, ...place })));
  const fits = ({ offset, text, after }: Script): boolean =>
    doc.edit([{ from: offset, to: offset, insert: text + after }]).diagnostics.length <= doc.diagnostics.length;
  const before = doc.positionAt(doc.length).column > 1 ? "\n" : "";
  return scripts.find(fits) ?? { ...statements[statements.length - 1], offset: doc.length, before, after: "" };
}
