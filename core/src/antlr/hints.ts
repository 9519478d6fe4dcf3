// A .g4 file says nothing about highlighting, brackets or comments, so they are guessed from its tokens.
// No guess changes the language or a tree.

import { sampleOf } from "../compile/lexer/samples.ts";
import type { GrammarModel, Mention, TokenModel } from "../compile/model.ts";

const STYLES: readonly (readonly [string, RegExp])[] = [
  ["comment", /comment/],
  ["string", /string|\bstr\b|\bchar(acter)?\b/],
  ["number", /number|numer|integer|float|decimal|\b(int|num|real|double|hex|oct|octal|binary)\b/],
  ["constant", /\bbool/],
  ["name", /ident|\b(id|name)\b/],
];
const BRACKETS = ["()", "[]", "{}"];

export function editorHints(tokens: readonly TokenModel[]): Pick<GrammarModel, "highlights" | "brackets" | "comments"> {
  const patterns = tokens.filter(({ literal, pattern, more }) => pattern && !literal && !more);
  const highlights = STYLES.map(([style]) => ({
    style,
    targets: patterns.filter((token) => styleOf(token) === style).map(mention),
  }));
  const spelled = (text: string): TokenModel | undefined =>
    tokens.find(({ literal, skipped, more }) => literal === text && !skipped && !more);
  const brackets = BRACKETS.flatMap((pair) => {
    const [open, close] = Array.from(pair, spelled);
    return open && close ? [[mention(open), mention(close)] as const] : [];
  });
  return { highlights, brackets, comments: commentMarkers(patterns) };
}

function styleOf({ name }: TokenModel): string | undefined {
  const words = name.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " ").toLowerCase();
  return STYLES.find(([, sign]) => sign.test(words))?.[0];
}

function mention({ name, unnamed, place }: TokenModel): Mention {
  return unnamed ? { kind: "literal", text: name, place } : { kind: "reference", name, place };
}

/** A comment whose shortest form is one mark opens a line; one with a mark at each end and text between, a block. */
function commentMarkers(tokens: readonly TokenModel[]): GrammarModel["comments"] {
  const samples = tokens.flatMap((token) =>
    token.pattern && token.skipped && token.modes[0] === 0 && styleOf(token) === "comment"
      ? sampleOf(token.pattern)
      : [],
  );
  const shapes = samples.flatMap((sample) => {
    const shape = /^([^\w\s]+)x([^\w\s]*)\s*$/.exec(sample);
    return shape ? [[shape[1], shape[2]] as const] : [];
  });
  shapes.sort((a, b) => a[0].length - b[0].length);
  const line = shapes.find(([, closer]) => closer === "")?.[0];
  const block = shapes.find(([, closer]) => closer !== "");
  return { ...(line && { line }), ...(block && { block }) };
}
