// Joins the conditions that two sides have added, unless they are rivals.

import { hasCaselessTokens } from "@regraft/completion/writing/source";
import type { Document } from "@regraft/core/document";
import { conventionsOf } from "@regraft/core/language";
import { terminalOf } from "../../syntax/tree.ts";
import type { Atom, Combination } from "./atoms.ts";

const added = (text: string): Atom => ({ text, kind: "literal", isNew: true, places: [] });

export function conjunctionsOf({ language }: Document): string[] {
  return conventionsOf(language).conjunctions.filter((word) =>
    language.data.terminals.some(({ literal }) => literal?.toLowerCase() === word),
  );
}

export function fieldAfter({ places: [place] }: Atom): string | null | undefined {
  return place?.version.doc.nodeAt(place.from).sibling(1)?.fieldName;
}

/** `WHERE a` and `WHERE b` give `WHERE a AND b`. Either condition may need parentheses. */
export function* conjoined(
  head: readonly Atom[],
  first: readonly Atom[],
  second: readonly Atom[],
): Generator<Combination> {
  const keyword = head[head.length - 1];
  const [place] = keyword.places;
  if (!place) return;
  const { doc } = place.version;
  const field = fieldAfter(keyword);
  if (field && !conventionsOf(doc.language).conditions.includes(field)) return;
  const bracketed = (atoms: readonly Atom[]): Atom[] => [added("("), ...atoms, added(")")];
  for (const word of conjunctionsOf(doc)) {
    const { literal = word, caseless } =
      doc.language.data.terminals.find((one) => one.literal?.toLowerCase() === word) ?? {};
    const isLower = keyword.text === keyword.text.toLowerCase();
    const spelled = !caseless ? literal : isLower ? word : word.toUpperCase();
    for (const right of [second, bracketed(second)]) {
      for (const left of [first, bracketed(first)])
        yield {
          atoms: [...head, ...left, added(spelled), ...right],
          connectives: left === first && right === second ? [word] : [word, "("],
        };
    }
  }
}

/** A comparison such as `id = 1`, without its blanks. Its `subject` is the left operand and the operator. */
interface Comparison {
  readonly subject: string;
  readonly value: string;
}

/** The comparisons whose operators are new. Unless `willBeJoined`, only those that stand beside a conjunction. */
function comparisonsIn(atoms: readonly Atom[], willBeJoined: boolean): Comparison[] {
  return atoms.flatMap(({ isNew, kind, text, places: [place] }) => {
    if (!isNew || kind !== "literal" || !place || /\p{L}/u.test(text)) return [];
    const { doc } = place.version;
    const operator = doc.nodeAt(place.from);
    const [left, right, node] = [operator.sibling(-1), operator.sibling(1), operator.parent];
    if (!left || !right || !node || left.from !== node.from || right.to !== node.to) return [];
    const { conjunctions } = conventionsOf(doc.language);
    if (terminalOf(doc.language, operator)?.highlight !== "operator" || conjunctions.includes(text)) return [];
    const neighbours = [node.firstToken - 1, node.endToken].filter((index) => index >= 0);
    const isJoined = neighbours.some((index) => conjunctions.includes(doc.tokens.text(index).toLowerCase()));
    if (!willBeJoined && !isJoined) return [];
    const subject = (left.text + text).replace(/\s+/g, "");
    const value = right.text.replace(/\s+/g, "");
    return [{ subject: hasCaselessTokens(doc.language) ? subject.toLowerCase() : subject, value }];
  });
}

/**
 * Whether both sides compare one thing in the same way, but with different values, and both results would have to
 * hold. `id = 1 AND id = 2` is never true, and `age > 18 AND age > 21` quietly overrules one author.
 */
export function areRivalConditions(
  first: readonly Atom[],
  second: readonly Atom[],
  ways: readonly Combination[],
): boolean {
  const willBeJoined = ways.some(({ connectives }) => connectives.length > 0);
  const [ours, theirs] = [first, second].map((atoms) => comparisonsIn(atoms, willBeJoined));
  const only = (own: Comparison[], others: Comparison[]): string[] =>
    own
      .filter(({ subject, value }) => !others.some((other) => other.subject === subject && other.value === value))
      .map(({ subject }) => subject);
  const subjects = new Set(only(ours, theirs));
  return only(theirs, ours).some((subject) => subjects.has(subject));
}
