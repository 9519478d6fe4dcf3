// A .g4 file says nothing about highlighting, brackets, folds or comments, so they are guessed from its tokens and
// rules. A side file in our notation adds to the guesses.
// No guess changes the language or a tree.

import { sampleOf } from "../compile/lexer/samples.ts";
import type { Expression, GrammarModel, Mention, RuleModel, TokenModel } from "../compile/model.ts";
import { readGrammar } from "../compile/notation/reader.ts";
import { GrammarError } from "../errors.ts";

const STYLES: readonly (readonly [string, RegExp])[] = [
  ["comment", /comment/],
  ["string", /string|\bstr\b|\bchar(acter)?\b/],
  ["number", /number|numer|integer|float|decimal|\b(int|num|real|double|hex|oct|octal|binary)\b/],
  ["constant", /\bbool/],
  ["name", /ident|\b(id|name)\b/],
];
const BRACKETS = ["()", "[]", "{}"];

const ENDS = /^(end.*|fi|done|esac|od|until)$/i;
const MIRRORED = "()[]{}<>";

export function editorHints({
  tokens,
  rules,
}: GrammarModel): Pick<GrammarModel, "highlights" | "brackets" | "folds" | "comments"> {
  const patterns = tokens.filter(({ literal, pattern, more }) => pattern && !literal && !more);
  const highlights = STYLES.map(([style]) => ({
    style,
    targets: patterns.filter((token) => styleOf(token) === style).map(mention),
  }));
  const written = tokens.filter(({ literal, skipped, more }) => literal && !skipped && !more);
  const literals = new Map(written.map(({ name, literal = "" }) => [name, literal]));
  const spelled = (text: string): TokenModel | undefined => written.find(({ literal }) => literal === text);
  const spellingsIn = (body: Expression): string[] =>
    partsOf(body).map((part) =>
      part.kind === "literal" ? part.text : part.kind === "reference" ? (literals.get(part.name) ?? "") : "",
    );
  const sequences = rules.flatMap(({ alternatives }) =>
    alternatives.flatMap(({ body }) => sequencesIn(body).map(spellingsIn)),
  );
  // Other mirrored marks, such as `<` and `>` or `{%` and `%}`, are brackets if no rule has one without the other.
  const mirrored = [...literals.values()].flatMap((open) => {
    const close = [...open]
      .reverse()
      .map((unit) => MIRRORED[MIRRORED.indexOf(unit) ^ 1] ?? unit)
      .join("");
    const uses = sequences.filter((sequence) => sequence.includes(open) || sequence.includes(close));
    const isPaired = (sequence: string[]): boolean =>
      sequence.includes(open) && sequence.indexOf(open) < sequence.lastIndexOf(close);
    return /[([{<]/.test(open) && uses.length > 0 && uses.every(isPaired) ? [[open, close]] : [];
  });
  const pairs = new Map([...BRACKETS.map((pair) => [...pair]), ...mirrored] as [string, string][]);
  const brackets = [...pairs].flatMap((pair) => {
    const [open, close] = pair.map(spelled);
    return open && close ? [[mention(open), mention(close)] as const] : [];
  });
  const folds = foldsOf(rules, (body) => {
    const marks = spellingsIn(body).filter((text, i, all) => i < all.length - 1 || text !== ";");
    const isEnclosed = marks.slice(0, -2).some((open) => pairs.get(open) === marks.at(-1));
    return (
      isEnclosed ||
      (marks.slice(0, -2).some((text) => /^\p{L}/u.test(text)) && marks.slice(-2).some((text) => ENDS.test(text)))
    );
  });
  return { highlights, brackets, folds, comments: commentMarkers(patterns) };
}

function foldsOf(rules: readonly RuleModel[], encloses: (body: Expression) => boolean): Mention[] {
  return rules.flatMap(({ name, alternatives }) =>
    alternatives.flatMap(({ body, type = name, place }): Mention | [] =>
      encloses(body) ? { kind: "reference", name: type, place } : [],
    ),
  );
}

/** The parts of a sequence, without their labels, and without the groups that only hold a sequence. */
function partsOf(body: Expression): Expression[] {
  if (body.kind === "field") return partsOf(body.body);
  return body.kind === "sequence" || (body.kind === "choice" && body.parts.length === 1)
    ? body.parts.flatMap(partsOf)
    : [body];
}

/** The body, and every alternative of a group or loop in it. */
function sequencesIn(body: Expression): Expression[] {
  const inner = partsOf(body).flatMap((part) => ("parts" in part ? part.parts : "body" in part ? [part.body] : []));
  return [body, ...inner.flatMap(sequencesIn)];
}

/** The model with the declarations of a side file. Its highlights come last, and so win over the guesses. */
export function withDeclarations(model: GrammarModel, source: string, file: string): GrammarModel {
  // The notation wants a rule, so it is given one that nothing uses.
  const side = readGrammar(`${source}\n_ = ;`, file);
  const [stray] = [
    ...side.rules.slice(0, -1),
    ...side.tokens,
    ...(side.soft ?? []).map(({ token }) => token),
    ...(side.indentation ? [side.indentation] : []),
  ];
  if (stray || side.caseless || side.preamble) {
    throw new GrammarError(
      "this file takes declarations for editors only; rules and tokens belong in the .g4",
      stray?.place ?? { file, line: 1, column: 1 },
    );
  }
  const { name, extensions, names, keys, conventions } = side;
  return {
    ...model,
    ...(name !== "_" && { name }),
    file,
    extensions,
    names,
    keys,
    conventions,
    mistakes: side.mistakes,
    highlights: [...(model.highlights ?? []), ...(side.highlights ?? [])],
    brackets: side.brackets?.length ? side.brackets : model.brackets,
    folds: [...(model.folds ?? []), ...(side.folds ?? [])],
    comments: { ...model.comments, ...side.comments },
  };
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
