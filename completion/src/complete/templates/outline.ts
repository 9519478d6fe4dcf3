// Outlines: the simplest way to write the rest of a production, as fixed tokens and holes. They are the right-hand
// sides of completion trees, except that a rule with only one shape, such as a parameter list, is spelled out.
//
// Invariant: with each hole expanded, or left out if it is optional, an outline is a text of what it outlines.

import type { Grammar } from "@regraft/core/language";
import { APPEND } from "@regraft/core/language";
import { isGroup, perNumber } from "../../fragment/forms.ts";
import { rarityOf } from "../likelihood.ts";
import { isCloser, isKeyword, isLayout, isOpener, literalOf, structureOf } from "../structure.ts";

export interface Part {
  readonly symbol: number;
  /** What a hole is called. Absent for a keyword, a punctuation mark or a layout token. */
  readonly hole?: string;
  readonly isOptional?: boolean;
}

export interface Outline {
  readonly parts: readonly Part[];
  /** About the number of parts. Rare tokens and long holes cost a little more, which settles ties. */
  readonly cost: number;
}

export const NOTHING: Outline = { parts: [], cost: 0 };
/** The name of a hole that the grammar has none for. */
export const UNNAMED = "…";
/** How many written rules are spelled out inside one another. */
const DEEPEST = 4;

export const isFixed = (grammar: Grammar, part: Part): boolean =>
  part.hole === undefined && !isLayout(grammar, part.symbol);

export function joined(first: Outline, second: Outline): Outline {
  return { parts: [...first.parts, ...second.parts], cost: first.cost + second.cost };
}

export function cheapest(outlines: readonly Outline[]): Outline | undefined {
  return outlines.reduce<Outline | undefined>((best, one) => (best && best.cost <= one.cost ? best : one), undefined);
}

const restsOf = perNumber((): Outline[] => []);

/** What follows the first `dot` symbols of a production. */
export function outlineAfter(grammar: Grammar, production: number, dot: number): Outline {
  const rests = restsOf(grammar, production);
  rests[dot] ??= outlineRest(grammar, production, dot, 0);
  return rests[dot];
}

function outlineRest(grammar: Grammar, production: number, dot: number, depth: number): Outline {
  const { symbols, fields } = grammar.data.productions[production];
  let outline = NOTHING;
  for (let at = dot; at < symbols.length; at++) {
    if (at > dot) outline = joined(outline, beforeCloser(grammar, production, at));
    const own = outlineOf(grammar, symbols[at] * (DEEPEST + 1) + depth);
    outline = joined(outline, named(own, fields?.[at]));
  }
  return outline;
}

/** An optional hole before a closing bracket, where another variant of the production has something. */
function beforeCloser(grammar: Grammar, production: number, at: number): Outline {
  const { productions } = grammar.data;
  const { rule, symbols, alternative } = productions[production];
  const isBare = isOpener(grammar, symbols[at - 1]) || isKeyword(grammar, symbols[at - 1]);
  if (!isBare || !isCloser(grammar, symbols[at])) return NOTHING;
  const fuller = grammar
    .productionsOf(rule)
    .map((index) => productions[index])
    .find(
      (other) =>
        other.alternative === alternative &&
        other.symbols[at] !== symbols[at] &&
        symbols.every((symbol, i) => symbol === other.symbols[i < at ? i : i + 1]),
    );
  if (!fuller) return NOTHING;
  const symbol = fuller.symbols[at];
  const hole =
    fuller.fields?.[at] ??
    (isGroup(grammar, symbol) && !structureOf(grammar).blocks.has(symbol) ? UNNAMED : holeName(grammar, symbol));
  return { parts: [{ symbol, hole, isOptional: true }], cost: 1 };
}

/** A field names the only hole in it, unless the hole's name says more, as "table name" does. */
function named(outline: Outline, field: string | null | undefined): Outline {
  const holes = outline.parts.filter((part) => part.hole !== undefined);
  if (!field || holes.length !== 1 || holes[0].hole?.endsWith(" name")) return outline;
  return { ...outline, parts: outline.parts.map((part) => (part === holes[0] ? { ...part, hole: field } : part)) };
}

/** The symbol that leads to a state, named as the first of its productions names it. */
export function outlineInto(grammar: Grammar, state: number): Outline {
  const [production, dot] = grammar.tables.kernelOf(state);
  const own = outlineOf(grammar, grammar.tables.symbolOf(state) * (DEEPEST + 1));
  return named(own, grammar.data.productions[production].fields?.[dot - 1]);
}

/** The key is a symbol and a depth. */
const outlineOf: (grammar: Grammar, key: number) => Outline = perNumber((grammar, key) => {
  const [symbol, depth] = [Math.floor(key / (DEEPEST + 1)), key % (DEEPEST + 1)];
  if (isLayout(grammar, symbol)) return { parts: [{ symbol }], cost: 0 };
  if (literalOf(grammar, symbol) !== undefined) {
    return { parts: [{ symbol }], cost: isCloser(grammar, symbol) ? 0 : 1 + rarityOf(grammar, symbol) / 32 };
  }
  const { statements, blocks } = structureOf(grammar);
  const isOptional = grammar.shortest(symbol) === 0;
  const hole: Outline = {
    parts: [{ symbol, hole: holeName(grammar, symbol), isOptional }],
    cost: 1 + Math.min(8, grammar.shortest(symbol)) / 16,
  };
  if (blocks.has(symbol) || statements.has(symbol)) return hole;
  if (isOptional) return NOTHING;
  if (isGroup(grammar, symbol)) return spelledOut(grammar, grammar.productionsOf(symbol), depth) ?? hole;
  if (depth === DEEPEST) return hole;
  const outline = spelledOut(grammar, onlyShape(grammar, symbol), depth + 1);
  return outline?.parts.some((part) => part.hole === undefined) ? outline : hole;
});

function spelledOut(grammar: Grammar, productions: readonly number[], depth: number): Outline | undefined {
  const firsts = productions.filter((production) => !(grammar.tables.shapes[production] & APPEND));
  return cheapest(firsts.map((production) => outlineRest(grammar, production, 0, depth)));
}

/** The productions of a rule that leaves little choice of how to write it; none for any other. */
function onlyShape(grammar: Grammar, rule: number): readonly number[] {
  const { productions, lexer } = grammar.data;
  const all = grammar.productionsOf(rule);
  const indented = all.filter((index) => lexer.layout && productions[index].symbols.includes(lexer.layout.indent));
  if (indented.length > 0 && indented.every((index) => isLayout(grammar, productions[index].symbols[0])))
    return indented;
  const hasLiteral = (index: number): boolean =>
    productions[index].symbols.some((symbol) => literalOf(grammar, symbol) !== undefined);
  const isHiddenWord = (index: number): boolean =>
    productions[index].type === undefined && productions[index].symbols.length === 1 && hasLiteral(index);
  if (all.every(isHiddenWord)) return all;
  // A display name says that readers think of the rule as one thing.
  if (grammar.rule(rule)?.display && !all.every(hasLiteral)) return [];
  const starts = grammar.leftCorners(rule).filter((corner) => corner < grammar.terminalCount);
  const isOneAlternative = all.every((index) => productions[index].alternative === productions[all[0]].alternative);
  return isOneAlternative || starts.length === 1 ? all : [];
}

/** What messages call a symbol, such as "a table name". */
export function displayOf(grammar: Grammar, symbol: number): string | undefined {
  return (grammar.rule(symbol) ?? grammar.data.terminals[symbol]).display;
}

function holeName(grammar: Grammar, symbol: number): string {
  if (structureOf(grammar).blocks.has(symbol)) return "body";
  return displayOf(grammar, symbol)?.replace(/^(an?|the) /, "") ?? grammar.plainName(symbol);
}
