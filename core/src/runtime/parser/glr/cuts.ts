// Finds cuts: places between two items of an anchored list (see `Automaton.anchors`) at which the parse so far is final.
// The parser goes on from a cut with one stack, so a later edit can reuse the items between two cuts, however
// ambiguous they are inside.
//
// Invariant: a stack is dropped at a cut only for one that accepts all that it would, and with a better tree.

import { END } from "../../language/language-data.ts";
import { FRAGILE, GROUP } from "../../tree/subtree.ts";
import type { Stack } from "../stack.ts";
import { type Link, linksOf, type Vertex, writeOut } from "./forest.ts";
import { GlrParser } from "./glr-parser.ts";

/** A longer run of items stays fragile, so that it is balanced with the rest of its list. */
const MOST_SEALED = 64;
const NO_SYMBOL = -1;

export class CuttingGlrParser extends GlrParser {
  /** The last token with a cut. The parser reads that token again, and must not cut there twice. */
  private cutAt = -1;

  protected override cut(heads: readonly Vertex[], entry: Vertex): Vertex | null {
    const { anchors, made, kind } = this;
    if (!anchors || this.shiftCount === 0 || this.cutAt === heads[0].level) return null;
    // Outer lists are made last.
    let last = this.madeCount - 1;
    while (last >= 0 && !(anchors[made[last].state] && this.coversAllShifters(made[last]))) last--;
    if (last < 0) return null;
    this.cutAt = heads[0].level;
    const lists = made.slice(0, this.madeCount).filter(({ state }) => anchors[state] === anchors[made[last].state]);
    if (lists.length === 1 && !lists[0].others) return lists[0];
    // These lists have one future, so the one that would win if the text ended here wins whatever follows.
    this.reduceAll(lists, null, END);
    for (const list of this.shiftCount > 0 ? lists : []) {
      const winner = linksOf(list).find((link) => endsWith(this.shifters[0].first, link));
      if (!winner) continue;
      list.first = winner;
      list.others = null;
      return list;
    }
    return this.reduceAll(heads, entry, kind);
  }

  protected override join(head: Vertex, settle: boolean): "joined" {
    if (!settle && !head.others && this.anchors?.[head.state]) seal(this.stack, head.first as Link);
    return super.join(head, settle);
  }

  /** Whether every stack that can shift this token is covered by `list`, or by a list with the same future. */
  private coversAllShifters(list: Vertex): boolean {
    for (let i = 0; i < this.shiftCount; i++) {
      const { state, first, others } = this.shifters[i];
      if (!first || !this.covers(list, state, first)) return false;
      if (others) for (const link of others) if (!this.covers(list, state, link)) return false;
    }
    return true;
  }

  /** A link is covered if it ends with such a list, or if it begins an item that has lost to a shorter next item. */
  private covers(list: Vertex, state: number, link: Link): boolean {
    const { anchors = {}, restarts } = this.grammar.data.automaton;
    for (let i = 0; i < this.madeCount; i++) {
      const twin = this.made[i];
      if (anchors[twin.state] !== anchors[list.state]) continue;
      if (twin.others ? linksOf(twin).some((inner) => endsWith(link, inner)) : endsWith(link, twin.first)) return true;
    }
    const { first: shorter, others, state: below } = link.below;
    const longer = list.first as Link;
    if (restarts?.[state] !== list.state || below !== list.state || others || shorter?.below !== longer.below)
      return false;
    return this.preference.prefersOpenItem(shorter, link, NO_SYMBOL, longer) === false;
  }
}

/** Whether `link` is `inner`, or its derivation ends with it. */
function endsWith(link: Link | null, inner: Link | null): boolean {
  let last = link;
  while (last !== inner && last?.parts?.length) last = last.parts[last.parts.length - 1];
  return last === inner;
}

/**
 * Writes a list at a cut. The items since the last cut become one hidden group, so that no chunk ends between them,
 * and the step that adds the group is not FRAGILE.
 */
function seal(stack: Stack, list: Link): void {
  const items: Link[] = [];
  let rest = list;
  for (; rest.parts?.length === 2; rest = rest.parts[0]) items.push(rest.parts[1]);
  if (items.length === 0 || items.length > MOST_SEALED) return;
  const before = writeOut(stack, rest);
  const values = items.reverse().map((item) => writeOut(stack, item));
  const added = values.length > 1 ? stack.record(GROUP, FRAGILE, 0, list.end - rest.end, values) : values[0];
  list.value = stack.record(list.production, 0, list.below.state, list.end - list.below.level, [before, added]);
  list.parts = null;
}
