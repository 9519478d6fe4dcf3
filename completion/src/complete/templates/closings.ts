// The cheapest way to close what is open at a site, as parts that are lined up with their constructs.

import type { Document } from "@regraft/core/document";
import { type Closing, type Context, closingOf, type Grammar, recognizerOf, StackNode } from "@regraft/core/language";
import { indentationOf, lineBefore } from "../../writing/source.ts";
import { nodesBefore } from "../enclosing.ts";
import type { Site } from "../site.ts";
import { isCloser, isKeyword, structureOf } from "../structure.ts";
import { outlineAfter } from "./outline.ts";
import type { PlacedPart } from "./print.ts";

export interface Closings {
  readonly steps: readonly Closing[];
  /** Of the first `inStatement` steps, which add something and end a statement, or else the text. */
  readonly cost: number;
  readonly inStatement: number;
}

const MOST_STEPS = 200;

/** For each stack of the context, the steps that close it, until they have `mostParts`. The cheapest come first. */
export function closingsOf(grammar: Grammar, context: Context, mostParts: number): Closings[] {
  const { tables } = grammar;
  const { statements } = structureOf(grammar);
  const close = (first: StackNode): Closings => {
    const steps: Closing[] =
      first.state === 0 && grammar.hasSentences ? [{ production: grammar.yields.chosen[grammar.start], dot: 0 }] : [];
    let [top, parts, cost, inStatement] = [first, 0, 0, 0];
    while (top.below && parts < mostParts && steps.length < MOST_STEPS) {
      const { below } = top;
      if (below.state === 0 && tables.symbolOf(top.state) === grammar.start) break;
      const step = closingOf(grammar, below.state, top.state, below.state === 0 ? grammar.start : -1);
      if (!step) break;
      steps.push(step);
      const rest = outlineAfter(grammar, step.production, step.dot);
      const rule = tables.ruleOf[step.production];
      parts += rest.parts.length;
      if (inStatement === 0) cost += rest.cost;
      if (inStatement === 0 && parts > 0 && statements.has(rule)) inStatement = steps.length;
      const [base] = recognizerOf(grammar).pop(below, step.dot - 1) ?? [];
      if (!base) break;
      top = new StackNode(tables.action(base.state, rule), base, base.level);
    }
    // A stack that closes without a word says nothing of what the others lack.
    return { steps, cost: parts > 0 ? cost : Infinity, inStatement: inStatement || steps.length };
  };
  const stacks = context.flatMap((top) => [
    top,
    ...Array.from(top.others ?? [], (below) => new StackNode(top.state, below, top.level)),
  ]);
  return stacks.map(close).sort((a, b) => a.cost - b.cost);
}

/** The rest of one production. */
export interface PlacedRest {
  readonly parts: readonly PlacedPart[];
  /** The indentation of the line on which its construct began. */
  readonly margin: string;
  /** Whether it comes right after a block. */
  readonly endsBlock: boolean;
}

/** The steps that add something. The end of a construct that began on a less indented line starts a line. */
export function placedRests(doc: Document, site: Site, steps: readonly Closing[]): PlacedRest[] {
  const { language } = doc;
  const around = nodesBefore(doc, site);
  const rests: PlacedRest[] = [];
  const own = indentationOf(lineBefore(doc, site.from));
  let [outer, line] = [0, own];
  for (const { production, dot } of steps) {
    const { type, symbols } = language.data.productions[production];
    const owner = around.findIndex((node, i) => i >= outer && node.type === type);
    outer = Math.max(outer, owner + 1);
    const { parts } = outlineAfter(language, production, dot);
    if (parts.length === 0) continue;
    const margin = owner < 0 ? line : indentationOf(lineBefore(doc, around[owner].from));
    const endsBlock = structureOf(language).blocks.has(symbols[dot - 1]);
    const [{ symbol }] = parts;
    const isEnd = endsBlock || isCloser(language, symbol) || (parts.length === 1 && isKeyword(language, symbol));
    const startsLine = isEnd && line.length > margin.length;
    if (startsLine) line = margin;
    rests.push({
      parts: parts.map((part, at) => ({ ...part, margin, startsLine: startsLine && at === 0 })),
      margin,
      endsBlock,
    });
  }
  return rests;
}
