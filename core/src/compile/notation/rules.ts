// Reads one rule of the notation. Recursion is bounded by MAX_NESTING, here and in every later stage.

import { GrammarError } from "../../errors.ts";
import { warning } from "../messages.ts";
import type { Alternative, Expression, Mention, RuleModel, Sign } from "../model.ts";
import type { Word, Words } from "./scanner.ts";

export const MAX_NESTING = 100;

/** A rule whose precedence levels are still names, as they may be declared after it. */
export interface WrittenRule extends RuleModel {
  readonly alternatives: readonly (Alternative & { readonly level?: Word })[];
  /** Written with `|=`, it adds alternatives to a rule of another grammar. */
  readonly isAddition?: boolean;
}

const REPEATS = [
  ["?", "optional"],
  ["*", "star"],
  ["+", "plus"],
] as const;

export function mentionOf({ kind, text, place }: Word): Mention {
  if (kind === "name") return { kind: "reference", name: text, place };
  if (text === "") throw new GrammarError("a literal cannot be empty; leave the alternative empty instead", place);
  return { kind: "literal", text, place };
}

export function readMention(words: Words): Mention {
  return mentionOf(words.takeKind("name") ?? words.expectKind("string", "a name or a quoted literal"));
}

/** Whether `Name =` or `Name |=` comes next, perhaps with `<Parameters>` and a "display name" before the sign. */
export function atRule(words: Words): boolean {
  if (words.peek().kind !== "name") return false;
  let at = 1;
  if (words.is("<", at)) {
    while (words.peek(at + 1).kind === "name" && words.is(",", at + 2)) at += 2;
    if (!words.is(">", at + 2)) return false;
    at += 3;
  }
  if (words.is("=", at) || words.is("|=", at)) return true;
  return words.peek(at).kind === "string" && words.is("=", at + 1) && words.peek(at + 2).kind !== "pattern";
}

export function readRule(words: Words): WrittenRule {
  const { text: name, place } = words.next();
  const parameters = readAngled(words, () => words.expectKind("name", "a parameter's name").text);
  const display = words.takeKind("string")?.text;
  const isAddition = words.take("|=");
  if (!isAddition) words.expect("=", `after ${name}`);
  const alternatives: WrittenRule["alternatives"][number][] = [];
  do {
    const start = words.peek().place;
    const body = readSequence(words, 0);
    let type: string | undefined;
    let level: Word | undefined;
    for (;;) {
      if (!type && words.take("->")) type = words.expectKind("name", "a node type after `->`").text;
      else if (!level && words.take("@")) level = words.expectKind("name", "a precedence level after `@`");
      else break;
    }
    alternatives.push({ body, place: start, type, level });
  } while (words.take("|"));
  words.expect(";", `to end rule ${name}`);
  return { name, place, display, hidden: name.startsWith("_"), alternatives, parameters, isAddition };
}

/** `<a, b>`, if that comes next. */
function readAngled<T>(words: Words, readOne: () => T): T[] | undefined {
  if (!words.take("<")) return undefined;
  const list: T[] = [];
  do list.push(readOne());
  while (words.take(","));
  words.expect(">", "or `,` after this");
  return list;
}

function readSequence(words: Words, depth: number): Expression {
  const parts: Expression[] = [];
  while (atPart(words)) parts.push(readPart(words, depth));
  return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
}

function atPart(words: Words): boolean {
  const { kind } = words.peek();
  // Stopping at the next rule's name puts the error for a missing `;` in the right place.
  if (kind === "name") return !atRule(words);
  return (
    kind === "string" || kind === "pattern" || kind === "sign" || ["(", "{", "!", "&"].some((mark) => words.is(mark))
  );
}

function deeper(words: Words, depth: number): number {
  if (depth < MAX_NESTING) return depth + 1;
  const reason = `this is nested more than ${MAX_NESTING} deep; move a part into a rule of its own`;
  throw new GrammarError(reason, words.peek().place);
}

function readPart(words: Words, depth: number): Expression {
  const { place, kind } = words.peek();
  if (words.is("!") || words.is("&")) {
    const inverted = words.next().text === "&";
    const { mentions: tokens, signs } = readTokenGroup<Sign>(words, ["newline", "glued", "end"]);
    return { kind: "notBefore", tokens, signs, inverted, place };
  }
  if (kind !== "name" || !words.is(":", 1)) return readRepeat(words, depth);
  const name = words.next().text;
  words.next();
  return { kind: "field", name, body: readRepeat(words, depth) };
}

function readRepeat(words: Words, depth: number): Expression {
  const body = readAtom(words, depth);
  const marks = new Set<(typeof REPEATS)[number][1]>();
  for (;;) {
    const { place } = words.peek();
    const repeat = REPEATS.find(([mark]) => words.take(mark));
    if (!repeat) break;
    if (repeat[0] === "?" && marks.size > 0) {
      const cure = marks.has("plus") ? "write `+`, or `*` to allow none" : "leave it out";
      const reason = `this \`?\` is not lazy, as it would be in a pattern; a rule tries every length, so ${cure}`;
      words.warnings.push(warning(reason, place));
    }
    marks.add(repeat[1]);
  }
  if (marks.size === 0) return body;
  // Any two different marks, such as `X+?`, add up to `X*`.
  return { kind: marks.size > 1 ? "star" : [...marks][0], body };
}

function readAtom(words: Words, depth: number): Expression {
  const { kind, place } = words.peek();
  if (kind === "pattern") {
    throw new GrammarError("a rule cannot hold a pattern; declare it as `token Name = /.../;` and use its name", place);
  }
  if (words.take("<never>")) return { kind: "choice", parts: [] };
  if (kind === "sign")
    throw new GrammarError(`${words.peek().text} is no token; test for a gap or the end with \`&\` or \`!\``, place);
  if (words.take("(")) {
    const inner = deeper(words, depth);
    const parts: Expression[] = [];
    do parts.push(readSequence(words, inner));
    while (words.take("|"));
    words.expect(")", `to close the \`(\` at ${place.line}:${place.column}`);
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }
  if (words.take("{")) return readSeparated(words, deeper(words, depth));
  const token = readMention(words);
  if (token.kind === "literal") return token;
  const given = readAngled(words, () => readSequence(words, deeper(words, depth)));
  if (given) return { ...token, arguments: given };
  if (!words.take("-")) return token;
  return { kind: "without", token, keywords: words.take("soft") ? "all" : readTokenGroup(words, []).mentions };
}

function readSeparated(words: Words, depth: number): Expression {
  const body = readPart(words, depth);
  if (!atPart(words)) words.fail('a separator, as in {Item ","}+');
  const list: Expression = { kind: "separated", body, separator: readPart(words, depth) };
  words.expect("}", "after the item and its separator");
  if (words.take("*")) return { kind: "optional", body: list };
  return words.take("+") ? list : words.fail("`*` or `+` after `}`");
}

/** `t` or `(t | u)`, where each may also be one of the `allowed` signs. */
export function readTokenGroup<S extends string>(
  words: Words,
  allowed: readonly S[],
): { mentions: Mention[]; signs: S[] } {
  const isGroup = words.take("(");
  const mentions: Mention[] = [];
  const signs: S[] = [];
  do {
    const sign = allowed.find((name) => words.take(`<${name}>`));
    if (sign) signs.push(sign);
    else mentions.push(readMention(words));
  } while (isGroup && words.take("|"));
  if (isGroup) words.expect(")", "or `|` after a token");
  return { mentions, signs };
}
