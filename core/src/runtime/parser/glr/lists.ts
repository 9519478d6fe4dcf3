// The GLR path for grammars that have conflicts between the items of a list. Left alone, such a conflict makes every
// item FRAGILE, and each edit reparses the whole list. This parser keeps the items reusable in two cases:
// - The second token of an item shows that the list goes on, as `<` and a name do in XML, where `</` would end it.
// - The list is anchored (see `Automaton.anchors`) and has cuts: places between two items at which the parse so far is
//   final. The parser goes on from a cut with one stack, however ambiguous the items were inside.
//
// Invariant: a stack is dropped only if it must fail, or for one that accepts all that it would with a better tree.

import { type Grammar, perGrammar } from "../../language/grammar.ts";
import { END } from "../../language/language-data.ts";
import { recognizerOf, StackNode } from "../../recognizer/recognizer.ts";
import { FRAGILE, GROUP } from "../../tree/subtree.ts";
import type { Outcome } from "../region.ts";
import type { Stack } from "../stack.ts";
import { type Link, linksOf, type Vertex, writeOut } from "./forest.ts";
import { GlrParser } from "./glr-parser.ts";

/** A longer run of items stays fragile, so that it is balanced with the rest of its list. */
const MOST_SEALED = 64;
const NO_SYMBOL = -1;

export class ListGlrParser extends GlrParser {
  /** The last token with a cut. The parser reads that token again, and must not cut there twice. */
  private cutAt = -1;

  override explore(): Outcome | "joined" {
    const { grammar, stack, tokens } = this;
    const state = stack.states[stack.top];
    const pos = stack.ends[stack.top];
    const isAfterList = grammar.rule(grammar.tables.symbolOf(state))?.list && !this.anchors?.[state];
    const next =
      isAfterList && pos < this.region.to ? soleShift(grammar, state, tokens.kind(pos), tokens.kind(pos + 1)) : 0;
    if (next === 0) return super.explore();
    stack.push(next, ~tokens.kind(pos), pos + 1, 0);
    return "joined";
  }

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

const shiftsOf = /* @__PURE__ */ perGrammar(() => new Map<number, number>());

/** The state that `first` is shifted into, if `second` rules out every other action, whatever stack is below. Else 0. */
function soleShift(grammar: Grammar, state: number, first: number, second: number): number {
  const { tables } = grammar;
  const cell = tables.action(state, first);
  const shift = tables.isConflict(cell) ? tables.choices(cell)[0] : 0;
  if (shift <= 0 || tables.action(shift, second) === 0) return 0;
  const key = (state * tables.terminalCount + first) * tables.terminalCount + second;
  let next = shiftsOf(grammar).get(key);
  if (next === undefined) {
    const recognizer = recognizerOf(grammar);
    const { steps } = recognizer;
    const open = new StackNode(state, null, 0);
    const others = recognizer.readyFor([open], first).filter((node) => node !== open);
    next = others.length > 0 && recognizer.advance(recognizer.shift(others, first), second).length > 0 ? 0 : shift;
    // Budgets must not depend on what is remembered.
    recognizer.steps = steps;
    shiftsOf(grammar).set(key, next);
  }
  return next;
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
