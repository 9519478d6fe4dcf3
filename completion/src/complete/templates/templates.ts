// The constructs that a keyword or an opening bracket begins.

import type { Grammar } from "@regraft/core/language";
import { type Context, conventionsOf, StackNode } from "@regraft/core/language";
import { contextsAfter, itemsOf, perNumber } from "../../fragment/forms.ts";
import { rarityOf } from "../likelihood.ts";
import { ownShifts } from "../next.ts";
import { isKeyword, isOpener, literalOf, structureOf } from "../structure.ts";
import { cheapest, isFixed, joined, type Outline, outlineAfter, type Part } from "./outline.ts";

export interface Template {
  readonly parts: readonly Part[];
  /** The type of the node that it makes. */
  readonly type: string;
}

/** How many hidden rules a keyword may lie in, below the construct that it begins. */
const MOST_HIDDEN = 4;
const MOST_TEMPLATES = 6;

/** The templates that begin with `terminal`, which `takers` can shift. The simplest come first. */
export function templatesFor(grammar: Grammar, takers: Context, terminal: number): readonly Template[] {
  if (!isKeyword(grammar, terminal) && !isOpener(grammar, terminal)) return [];
  if (takers.length === 1) return templatesIn(grammar, takers[0].state * grammar.terminalCount + terminal);
  const states = new Set(takers.map(({ state }) => state));
  const found = [...states].flatMap((state) => templatesIn(grammar, state * grammar.terminalCount + terminal));
  return found.slice(0, MOST_TEMPLATES);
}

/** The key is a state and a terminal. */
const templatesIn = perNumber((grammar, key): Template[] => {
  const [state, terminal] = [Math.floor(key / grammar.terminalCount), key % grammar.terminalCount];
  const found: (Outline & Template)[] = [];
  const constructs = constructsBegun(grammar, state, terminal);
  for (const { type, variants } of constructs) {
    // As in completion trees, an alternative that only adds to another is not the simplest.
    const own = cheapest(variants) as Outline;
    const isWithin = ({ parts }: Outline): boolean => parts.every(({ symbol }, i) => symbol === own.parts[i]?.symbol);
    const akin = constructs.flatMap((other) => (other.type === type ? other.variants : []));
    const simplest = cheapest([own, ...akin.filter(isWithin)]) as Outline;
    const fitting = variants.filter((one) => one === simplest || isCommonlyFuller(grammar, one.parts, simplest.parts));
    const outline = cheapest(fitting.filter(({ parts }) => savesTyping(grammar, parts)));
    if (!outline || contextAfter(grammar, [new StackNode(state, null, 0)], outline.parts).length === 0) continue;
    found.push({ ...outline, type });
  }
  return found.sort((a, b) => a.cost - b.cost).slice(0, MOST_TEMPLATES);
});

/** How many bits rarer than the keyword a token of an optional part may be. */
const RARER_BY = 1.5;

/** `SELECT ‹column›` saves no typing, so a common optional part may be added: `SELECT ‹column› FROM ‹table›`. */
function isCommonlyFuller(grammar: Grammar, parts: readonly Part[], simplest: readonly Part[]): boolean {
  const [{ symbol: keyword }] = parts;
  const marks = [...conventionsOf(grammar).separators, ...(grammar.data.names?.memberMarks ?? [])];
  const isCommon = ({ symbol }: Part): boolean =>
    !marks.includes(literalOf(grammar, symbol) ?? "") &&
    rarityOf(grammar, symbol) <= rarityOf(grammar, keyword) + RARER_BY;
  const firstHole = simplest.findIndex((part) => part.hole !== undefined);
  return (
    isKeyword(grammar, keyword) &&
    parts[parts.length - 1].hole !== undefined &&
    simplest.every(({ symbol }, i) => (firstHole >= 0 && i >= firstHole) || symbol === parts[i]?.symbol) &&
    (firstHole < 0 || parts[firstHole]?.hole !== undefined) &&
    parts.filter((part) => isFixed(grammar, part)).every(isCommon)
  );
}

/** One entry for each written alternative, with its variants. */
function constructsBegun(grammar: Grammar, state: number, terminal: number): { type: string; variants: Outline[] }[] {
  const { tables, data } = grammar;
  const constructs = new Map<string, { type: string; variants: Outline[] }>();
  const climb = (top: number, written: Outline, hidden: number): void => {
    for (const { production, dot } of itemsOf(grammar, top)) {
      const { rule, symbols, alternative, type, leaf } = data.productions[production];
      // After a keyword or a mark, the construct is under way, and its end may be written already.
      // Only keywords, as in `CREATE TABLE`, still say which construct it is.
      const before = symbols.slice(0, dot - 1);
      const isHead = before.every((symbol) => isKeyword(grammar, symbol)) && isKeyword(grammar, terminal);
      const isUnderWay = !isHead && before.some((symbol) => literalOf(grammar, symbol) !== undefined);
      if (production === 0 || leaf || isUnderWay) continue;
      const outline = joined(written, outlineAfter(grammar, production, dot));
      const key = `${rule} ${alternative}`;
      if (type !== undefined) {
        if (!constructs.get(key)?.variants.push(outline)) constructs.set(key, { type, variants: [outline] });
      } else if (dot === 1 && hidden < MOST_HIDDEN && isPhrase(grammar, rule)) {
        climb(tables.action(state, rule), outline, hidden + 1);
      }
    }
  };
  climb(ownShifts(grammar, state).get(terminal) as number, { parts: [{ symbol: terminal }], cost: 0 }, 0);
  return [...constructs.values()];
}

/** Such as `LEFT JOIN`, which is part of a construct. A rule that may begin with a name or value is an operand. */
function isPhrase(grammar: Grammar, rule: number): boolean {
  return grammar.leftCorners(rule).every((corner) => grammar.rule(corner) || literalOf(grammar, corner) !== undefined);
}

/** It does if it has a block, or a token after a hole. A mere pair of brackets does not: editors close those. */
function savesTyping(grammar: Grammar, parts: readonly Part[]): boolean {
  const firstHole = parts.findIndex((part) => part.hole !== undefined);
  if (parts.some(({ symbol }) => structureOf(grammar).blocks.has(symbol))) return true;
  const counts = (part: Part): boolean =>
    isOpener(grammar, parts[0].symbol) ? isKeyword(grammar, part.symbol) : isFixed(grammar, part);
  return firstHole >= 0 && parts.slice(firstHole).some(counts);
}

/** How many texts for the holes are followed at once. */
const TRIAL_WIDTH = 3;

/** The stacks after some text for the parts. There may be none, as outlines know nothing of `notBefore`. */
export function contextAfter(grammar: Grammar, context: Context, parts: readonly Part[]): Context {
  let contexts = [context];
  for (const { symbol, isOptional } of parts) {
    if (!isOptional) contexts = contextsAfter(grammar, contexts, symbol, TRIAL_WIDTH);
  }
  return contexts[0] ?? [];
}
