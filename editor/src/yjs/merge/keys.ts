// Finds the items to which two sides have given one key, in the lists that the grammar declares as `keyed`.

import { hasCaselessTokens } from "@regraft/completion/writing/source";
import type { Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { perGrammar } from "@regraft/core/language";
import { walk, writtenRange } from "../../syntax/tree.ts";
import { areSpelledAlike, wordsIn } from "./atoms.ts";
import type { Sources } from "./solver.ts";
import { type Region, separatorsOf, type Texts, type Version } from "./versions.ts";

export interface KeyedItem extends Range {
  readonly key: string;
  /** Where its list starts. */
  readonly list: number;
}

/** An item of the merged text, and the side that gave it its key. */
export interface Twin extends KeyedItem {
  readonly region: Region;
  readonly side: number;
}

const keyFieldsOf = perGrammar(({ data }) => new Map(data.keys));

/** The outermost items whose keys overlap the range. A key is the same in any kind of quotes. */
export function keyedItemsIn(doc: Document, { from, to }: Range): KeyedItem[] {
  const fields = keyFieldsOf(doc.language);
  const items: KeyedItem[] = [];
  if (fields.size === 0 || from === to) return items;
  walk(doc.tree, from, to, (node) => {
    const field = fields.get(node.type);
    const key = field === undefined ? null : node.field(field);
    if (!key || key.to <= from || to <= key.from) return true;
    const text = key.text.replace(/^(["'`])(.*)\1$/, '"$2"');
    items.push({
      ...writtenRange(doc, node),
      key: hasCaselessTokens(doc.language) ? text.toLowerCase() : text,
      list: node.parent?.from ?? 0,
    });
    return false;
  });
  return items;
}

/** Groups of items with one key in one list, where no side has that key twice. */
export function twinsIn({ base, sides }: Sources, merged: Version, regions: readonly Region[]): Twin[][] {
  const groups = new Map<string, (KeyedItem & { region: Region })[]>();
  for (const region of regions) {
    for (const item of keyedItemsIn(merged.doc, merged.rangeOf(region))) {
      const name = `${item.list} ${item.key}`;
      const group = groups.get(name) ?? [];
      if (!group.some(({ from }) => from === item.from)) groups.set(name, [...group, { ...item, region }]);
    }
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length < 2) return [];
    const own = (version: Version, region: Region): KeyedItem[] =>
      keyedItemsIn(version.doc, version.rangeOf(region)).filter(({ key }) => key === group[0].key);
    const places = [...new Set(group.map(({ region }) => region))];
    const count = (version: Version): number => places.flatMap((region) => own(version, region)).length;
    if (count(base) > 0 || sides.some(({ version }) => count(version) > 1)) return [];
    const taken = new Set<number>();
    const twins = group.flatMap((item) => {
      const open = item.region.writers.filter(
        (side) => !taken.has(side) && own(sides[side].version, item.region).length > 0,
      );
      const wrote = (side: number): boolean =>
        isSameItem(merged.doc, item, sides[side].doc, own(sides[side].version, item.region)[0]);
      const side = open.find(wrote) ?? open.at(0);
      if (side !== undefined) taken.add(side);
      return side === undefined ? [] : [{ ...item, side }];
    });
    return twins.length < 2 ? [] : [twins];
  });
}

export function isSameItem(doc: Document, item: Range, otherDoc: Document, other: Range): boolean {
  return areSpelledAlike(wordsIn(doc, item), wordsIn(otherDoc, other));
}

/** The texts that take the items out of `merged`, each with a separator. One that reaches out of its region is not new. */
export function without(sources: Sources, merged: Version, items: readonly Twin[]): Texts {
  const marks = separatorsOf(merged.doc.language);
  const texts = new Map<number, string>();
  for (const { region, from, to, side } of items.toSorted((a, b) => b.from - a.from)) {
    const context = merged.with(texts);
    const start = merged.rangeOf(region).from;
    const text = context.texts[region.index];
    const [before, after] = [text.slice(0, Math.max(0, from - start)), text.slice(to - start)];
    const [left, right] = [before.trimEnd(), after.trimStart()];
    const cuts = [
      ...marks.flatMap((mark) => (left.endsWith(mark) ? [left.slice(0, -mark.length) + after] : [])),
      ...marks.flatMap((mark) => (right.startsWith(mark) ? [before + right.slice(mark.length).trimStart()] : [])),
      left + after,
      before + right,
    ];
    const isInside = start <= from && to <= start + text.length;
    const works = (cut: string): boolean =>
      sources.try(context, new Map([[region.index, cut]])).errors <= merged.errors;
    const other = region.writers.find((writer) => writer !== side);
    texts.set(
      region.index,
      (isInside ? cuts.find(works) : undefined) ?? (other === undefined ? region.base : region.texts[other]),
    );
  }
  return texts;
}
