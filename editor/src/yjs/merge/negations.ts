// Finds a prefix operator that one side wrote, over an expression whose operator another side changed.
//
// `a != b` and `!(a == b)` are two ways to negate `a == b`. They touch different tokens, and together they parse, but
// `!(a != b)` is the opposite of what both wrote. The grammar does not say which operators negate, so all are suspects.

import type { NodeView } from "@regraft/core/document";
import { isLiteral } from "../../syntax/tree.ts";
import { placeIn, wordsIn } from "./atoms.ts";
import type { Sources } from "./solver.ts";
import type { Region, Version } from "./versions.ts";

/** The operator tokens of what follows the prefix operator at `offset`, inside any brackets. A call has none. */
function operatorUnder({ doc }: Version, offset: number): NodeView[] {
  const isFixed = (node: NodeView): boolean => isLiteral(doc.language, node);
  const prefix = doc.nodeAt(offset);
  let operand = prefix.sibling(1);
  if (!operand || !isFixed(prefix) || prefix.sibling(-1) || operand.sibling(1)) return [];
  for (;;) {
    const children: readonly NodeView[] = operand.children;
    const isGroup = children.length === 3 && isFixed(children[0]) && isFixed(children[2]);
    if (isGroup || children.length === 1) operand = children[isGroup ? 1 : 0];
    else if (children.length < 3 || isFixed(children[0]) || /^[)\]}]$/.test(children[children.length - 1].type))
      return [];
    else return children.filter(isFixed);
  }
}

const spelled = (tokens: readonly NodeView[]): string => tokens.map(({ text }) => text).join(" ");

/** Whether a side's token is one of the base's. */
function isKept(sources: Sources, side: number, { from }: NodeView): boolean {
  const { version } = sources.sides[side];
  const origin = version.originOf(from);
  return (
    typeof origin === "number" ||
    sources.read(origin).sides[side].some((atom) => !atom.isNew && placeIn(atom, version)?.from === from)
  );
}

/** The regions of an expression that a side has prefixed in `region`, if `merged` has another operator under the prefix. */
export function changedUnderPrefix(sources: Sources, merged: Version, region: Region): Region[] {
  for (const side of region.writers) {
    const { version } = sources.sides[side];
    for (const { isNew, kind, text, places } of sources.read(region).sides[side]) {
      // A word at the start of a line begins a statement, as `return` does.
      if (!isNew || kind !== "literal" || (places[0].margin !== undefined && /\p{L}/u.test(text))) continue;
      const operator = operatorUnder(version, places[0].from);
      if (!operator.some((token) => isKept(sources, side, token))) continue;
      const operatorsIn = (one: Version): string[] =>
        wordsIn(one.doc, one.rangeOf(region)).flatMap((word) =>
          word.text === text ? spelled(operatorUnder(one, word.from)) || [] : [],
        );
      const actual = operatorsIn(merged);
      const isSomebodys = sources.sides.some((one) => operatorsIn(one.version).join() === actual.join());
      if (actual.length === 0 || actual.includes(spelled(operator)) || isSomebodys) continue;
      const end = version.doc.nodeAt(places[0].from).parent?.to ?? 0;
      return merged.regions.slice(region.index).filter((one) => version.rangeOf(one).from < end);
    }
  }
  return [];
}

/** The text of the smallest node that holds all the words that a version has from the first region to the last. */
export function expressionAt(version: Version, regions: readonly Region[]): string {
  const [{ from }, { to }] = [version.rangeOf(regions[0]), version.rangeOf(regions[regions.length - 1])];
  const words = wordsIn(version.doc, { from, to }).filter(({ kind }) => kind === "literal" || kind === "value");
  if (words.length === 0) return "";
  let node = version.doc.nodeAt(words[0].from);
  while (node.parent && node.to < words[words.length - 1].to) node = node.parent;
  return node.text;
}
