// Replaces an operator or a keyword by another that plays the same part. The operands stay the operands.

import type { Document, NodeView } from "@regraft/core/document";
import { isLiteral, writtenRange } from "../../syntax/tree.ts";
import { infixOf, isConnective, isItem, layersAt } from "../nodes.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { grouped, type Step, settle } from "./draft.ts";
import { Gap } from "./fitting.ts";
import { textOf, Writer } from "./writer.ts";

/** The keywords around `token` that are one operator with it, such as `IS NOT`. */
export function runAround(doc: Document, token: NodeView): NodeView[] {
  const belongs = (other: NodeView | null): other is NodeView =>
    !!other &&
    isLiteral(doc.language, other) &&
    other.fieldName === token.fieldName &&
    /^\p{L}/u.test(other.text + token.text) &&
    /^\p{L}/u.test(token.text);
  const run = [token];
  for (let other = token.sibling(-1); belongs(other); other = other.sibling(-1)) run.unshift(other);
  for (let other = token.sibling(1); belongs(other); other = other.sibling(1)) run.push(other);
  return run;
}

const ruleOf = ({ language }: Document, { stored }: NodeView): number | undefined =>
  typeof stored === "number" ? undefined : language.data.productions[stored.production]?.rule;

export function replacements(doc: Document, token: NodeView): Choice[] {
  const run = runAround(doc, token);
  const found = replacementsOf(doc, run);
  // `DESC` in `DESC NULLS LAST` is a choice of its own.
  return run.length > 1 && token.fieldName === null ? [...replacementsOf(doc, [token]), ...found] : found;
}

function replacementsOf(doc: Document, run: readonly NodeView[]): Choice[] {
  const [first, last] = [run[0], run[run.length - 1]];
  const parent = first.parent as NodeView;
  const range = { from: first.from, to: last.to };
  const gap = new Gap(doc, first.firstToken, last.endToken);
  const writer = new Writer(doc, range.from);
  const operand = (node: NodeView | null): Step[] =>
    node && isItem(doc, node) && !node.hasError ? grouped(writtenRange(doc, node), { is: "node" }) : [];
  const playsSamePart = (other: NodeView | undefined): boolean =>
    !!other?.parent &&
    (other.parent.type === parent.type ||
      (first.fieldName !== null && other.fieldName === first.fieldName) ||
      (isItem(doc, first.sibling(-1) ?? first) &&
        ruleOf(doc, other.parent) === ruleOf(doc, parent) &&
        other.fieldName === first.fieldName));
  return writer.likelyFirst(gap.spellings(), gap.site).flatMap((form) => {
    const insert = textOf(writer.words(form, ""));
    const own = grouped(range, { is: "run", isFocus: true }, [{ ...range, insert }]);
    const joinsChain =
      isConnective(doc, insert) && infixOf(doc, parent.parent)?.text.toLowerCase() === insert.toLowerCase();
    const steps = [...operand(first.sibling(-1)), ...own, ...operand(last.sibling(1))];
    const settled = settle(
      doc,
      parent.parent && !joinsChain ? grouped(writtenRange(doc, parent), { is: "node" }, steps) : steps,
    );
    if (!settled) return [];
    const { edited, selection } = settled;
    const [word] = layersAt(edited, edited.nodeAt(selection.from));
    return playsSamePart(word) && isLiteral(doc.language, word) ? choiceOf("replace", insert, settled) : [];
  });
}
