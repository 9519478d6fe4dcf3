// Finishes the statement that is open at a site, as far as the text after the site does not.

import { countBefore } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { type Context, recognizerOf, type StackNode } from "@regraft/core/language";
import { Buckets } from "../../fragment/buckets.ts";
import { itemsOf } from "../../fragment/forms.ts";
import { indentationOf } from "../../writing/source.ts";
import { nodesBefore } from "../enclosing.ts";
import type { Setting } from "../setting.ts";
import { isCloser, isKeyword, structureOf } from "../structure.ts";
import { lackingOf } from "./lacking.ts";
import { isFixed, outlineAfter, type Part } from "./outline.ts";
import { lineBefore, type PlacedPart } from "./print.ts";
import { contextAfter } from "./templates.ts";

/** One production finished, and the steps before it. */
interface Step {
  readonly production: number;
  readonly dot: number;
  readonly earlier: Step | null;
}

interface Path {
  /** The symbol just finished leads from `below` to `state`. Null where the statement is over. */
  readonly below: StackNode | null;
  readonly state: number;
  readonly step: Step | null;
  readonly cost: number;
  readonly parts: number;
}

const MOST_PATHS = 3000;
const MOST_PARTS = 16;
/** Buckets for each unit of cost. */
const GRAIN = 32;

/** No parts where nothing is lacking, or nothing but holes. */
export function finishAt(setting: Setting): readonly PlacedPart[] {
  const { doc, source, site, context, printer } = setting;
  const { language, version } = doc;
  if (countBefore(version.refusals, site.index) === version.refusals.length) return [];
  let parts = placed(setting, closingSteps(language, context));
  if (site.typed !== "") {
    while (parts[0]?.isOptional) parts = parts.slice(1);
    if (!parts[0] || !isFixed(language, parts[0]) || !printer.spell(parts[0].symbol).startsWith(site.typed)) return [];
  }
  const hasToken = (some: readonly Part[]): boolean => some.some((part) => isFixed(language, part));
  if (!hasToken(parts) || contextAfter(language, context, parts).length === 0) return [];
  const lacking = source.wordFrom(site.next) < doc.tokens.count ? lackingOf(setting, parts) : parts;
  return hasToken(lacking) ? lacking : [];
}

/** The cheapest steps that add something and end a statement, or else the text. */
function closingSteps(grammar: Grammar, context: Context): Step[] {
  const { tables } = grammar;
  const recognizer = recognizerOf(grammar);
  const { statements } = structureOf(grammar);
  const queue = new Buckets<Path>();
  const settled = new Map<StackNode, Set<number>>();
  for (const { state, below, others } of context) {
    for (const node of below ? [below, ...(others ?? [])] : [])
      queue.add(0, { below: node, state, step: null, cost: 0, parts: 0 });
  }
  let paths = 0;
  for (const path of queue) {
    const { below, state } = path;
    if (!below || path.parts >= MOST_PARTS) return stepsOf(path);
    const seen = settled.get(below) ?? new Set();
    if (seen.has(state)) continue;
    if (++paths > MOST_PATHS) break;
    settled.set(below, seen.add(state));
    for (const { production, dot } of itemsOf(grammar, state)) {
      if (production === 0) return stepsOf(path);
      const rest = outlineAfter(grammar, production, dot);
      const rule = tables.ruleOf[production];
      const step = { production, dot, earlier: path.step };
      const [cost, parts] = [path.cost + Math.round(rest.cost * GRAIN), path.parts + rest.parts.length];
      const bases = parts > 0 && statements.has(rule) ? null : recognizer.pop(below, dot - 1);
      if (!bases) queue.add(cost, { below: null, state, step, cost, parts });
      for (const base of bases ?? [])
        queue.add(cost, { below: base, state: tables.action(base.state, rule), step, cost, parts });
    }
  }
  return [];
}

function stepsOf(path: Path): Step[] {
  const steps: Step[] = [];
  for (let { step } = path; step; step = step.earlier) steps.push(step);
  return steps.reverse();
}

/**
 * The parts of the steps, each lined up with the construct that it belongs to. They end before the first block or
 * closer that the indentation of the next line shows to be written already, and at the end of a significant line.
 */
function placed({ doc, source, site, printer }: Setting, steps: readonly Step[]): PlacedPart[] {
  const { language, tokens } = doc;
  const { layout } = language.data.lexer;
  const { blocks } = structureOf(language);
  const following = source.wordFrom(site.next);
  const lead = following < tokens.count ? lineBefore(doc, tokens.from(following)) : null;
  const nextMargin = lead?.trim() === "" && tokens.from(following) - lead.length > site.to ? lead.length : -1;
  const around = nodesBefore(doc, site);
  const parts: PlacedPart[] = [];
  let [outer, depth] = [0, 0];
  for (const { production, dot } of steps) {
    const { type, symbols } = language.data.productions[production];
    const owner = around.findIndex((node, i) => i >= outer && node.type === type);
    outer = Math.max(outer, owner + 1);
    const rest = outlineAfter(language, production, dot).parts;
    if (rest.length === 0) continue;
    const margin = owner < 0 ? printer.margin : indentationOf(lineBefore(doc, around[owner].from));
    for (const [at, part] of rest.entries()) {
      const { symbol } = part;
      if (symbol === layout?.indent) depth++;
      const endsLine = symbol === layout?.newline && rest[at + 1]?.symbol !== layout.indent && depth === 0;
      if (endsLine || (symbol === layout?.dedent && --depth < 0)) return parts;
      const endsBlock = at === 0 && blocks.has(symbols[dot - 1]);
      const isEnd =
        endsBlock || (at === 0 && (isCloser(language, symbol) || (rest.length === 1 && isKeyword(language, symbol))));
      const isWritten =
        nextMargin > margin.length || (nextMargin === margin.length && endsWith(rest, tokens.kind(following)));
      const startsLine = isEnd && printer.margin.length > margin.length;
      if (isWritten && (endsBlock || startsLine || blocks.has(symbol))) return parts;
      // The statement on this line is whole, and the end of its block belongs on another.
      if (endsBlock && startsLine && parts.length === 0 && !printer.startsLine) return parts;
      parts.push({ ...part, margin, startsLine });
    }
  }
  return parts;
}

const endsWith = (parts: readonly Part[], terminal: number): boolean => parts[parts.length - 1].symbol === terminal;
