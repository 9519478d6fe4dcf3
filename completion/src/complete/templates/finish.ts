// Finishes the statement that is open at a site, as far as the text after the site does not.

import { countBefore } from "@regraft/core/document";
import { Reader, WHOLE } from "../../unfinished/reader.ts";
import { lineBefore } from "../../writing/source.ts";
import { contextAt } from "../context.ts";
import type { Setting } from "../setting.ts";
import { structureOf } from "../structure.ts";
import { closingsOf, type PlacedRest, placedRests } from "./closings.ts";
import { isFixed, type Part } from "./outline.ts";
import type { PlacedPart } from "./print.ts";
import { contextAfter } from "./templates.ts";

const MOST_PARTS = 16;
const MOST_TRIALS = 6;

/** No parts where nothing is lacking, or nothing but holes. */
export function finishAt(setting: Setting): readonly PlacedPart[] {
  const { doc, source, site, context, printer } = setting;
  const { language, version } = doc;
  if (countBefore(version.refusals, site.index) === version.refusals.length) return [];
  const [{ steps = [], inStatement = 0 } = {}] = closingsOf(language, context, MOST_PARTS);
  let parts = unwritten(setting, placedRests(doc, site, site.index > 0 ? steps.slice(0, inStatement) : []));
  if (site.typed !== "") {
    while (parts[0]?.isOptional) parts = parts.slice(1);
    if (!parts[0] || !isFixed(language, parts[0]) || !printer.spell(parts[0].symbol).startsWith(site.typed)) return [];
  }
  const hasToken = (some: readonly Part[]): boolean => some.some((part) => isFixed(language, part));
  if (!hasToken(parts) || contextAfter(language, context, parts).length === 0) return [];
  const lacking = source.wordFrom(site.next) < doc.tokens.count ? lackingOf(setting, parts) : parts;
  return hasToken(lacking) ? lacking : [];
}

/**
 * The parts up to the first block or closer that the indentation of the next line shows to be written already, and at
 * most to the end of a significant line.
 */
function unwritten({ doc, source, site, printer }: Setting, rests: readonly PlacedRest[]): PlacedPart[] {
  const { language, tokens } = doc;
  const { layout } = language.data.lexer;
  const { blocks } = structureOf(language);
  const following = source.wordFrom(site.next);
  const lead = following < tokens.count ? lineBefore(doc, tokens.from(following)) : null;
  const nextMargin = lead?.trim() === "" && tokens.from(following) - lead.length > site.to ? lead.length : -1;
  const parts: PlacedPart[] = [];
  let depth = 0;
  for (const { parts: rest, margin, endsBlock: followsBlock } of rests) {
    const isWritten =
      nextMargin > margin.length ||
      (nextMargin === margin.length && endsWith(rest, language.tables.plain[tokens.kind(following)]));
    for (const [at, part] of rest.entries()) {
      const { symbol, startsLine } = part;
      if (symbol === layout?.indent) depth++;
      const endsLine = symbol === layout?.newline && rest[at + 1]?.symbol !== layout.indent && depth === 0;
      if (endsLine || (symbol === layout?.dedent && --depth < 0)) return parts;
      const endsBlock = at === 0 && followsBlock;
      if (isWritten && (endsBlock || startsLine || blocks.has(symbol))) return parts;
      // The statement on this line is whole, and the end of its block belongs on another.
      if (endsBlock && startsLine && parts.length === 0 && !printer.startsLine) return parts;
      parts.push(part);
    }
  }
  return parts;
}

const endsWith = (parts: readonly Part[], terminal: number): boolean => parts[parts.length - 1].symbol === terminal;

/**
 * The beginning of `parts` after which the text reads furthest. The document has an error after the site. Where reading
 * is given up before that is settled, the shorter beginning wins, so that no closer is doubled.
 */
function lackingOf({ doc, site, context, printer }: Setting, parts: readonly PlacedPart[]): readonly PlacedPart[] {
  const { language, tokens, version } = doc;
  const isCut = (length: number): boolean =>
    length === parts.length ||
    isFixed(language, parts[length - 1]) ||
    (isFixed(language, parts[length]) && !parts[length - 1].isOptional);
  const lengths = parts.map((_, i) => i + 1).filter(isCut);
  const before = site.layout.length > 0 ? contextAt(doc, { ...site, layout: [] }) : context;
  const reader = new Reader(doc, site.index, before, site.from, site.to);
  let [best, furthest] = [0, tokens.from(version.refusals[countBefore(version.refusals, site.index)].token)];
  for (const length of [...lengths.slice(0, -1).slice(0, MOST_TRIALS - 1), parts.length]) {
    const reach = reader.read(printer.sample(parts.slice(0, length)), false);
    const isRefused = reach.refused.length > 0;
    if (reach === WHOLE || (!isRefused && reach.offset > furthest)) return parts.slice(0, length);
    // Where both meet the same later error, the next line's indentation has shown that the rest is not written.
    const isAsGood = best > 0 && printer.endsLine && isRefused && reach.offset === furthest;
    if (reach.offset > furthest || isAsGood) [best, furthest] = [length, reach.offset];
  }
  return parts.slice(0, best);
}
