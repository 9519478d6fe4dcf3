// The GLR path: follows every action from a conflict on, until one parse is left, and then returns it to the flat
// stack. Slots become vertices only when a reduction reaches them. If the survivor is still forked further down, its
// single top is laid out as a new segment, so that the deterministic loop runs above the fork.
//
// Invariant: whatever is built here is FRAGILE, and each slot that a reduction passes is marked as contested.

import { LimitError } from "../../../errors.ts";
import { type Grammar, perGrammar } from "../../language/grammar.ts";
import type { Tokens } from "../../text/tokens.ts";
import { FRAGILE } from "../../tree/subtree.ts";
import { type Outcome, type Region, WHOLE_TEXT } from "../region.ts";
import type { Stack } from "../stack.ts";
import { Agenda, Reduction } from "./agenda.ts";
import { closesCycle, Link, type Segment, Vertex, writeOut } from "./forest.ts";
import { Preference } from "./preference.ts";
import { Pruner } from "./pruning.ts";

/** The limit on ambiguity: reductions tried in one parse, in all and for each token. */
const FREE_STEPS = 4_000_000;
const STEPS_PER_TOKEN = 400;
/** Refuses the worst rules sooner: second derivations at one token, and one more for each token before it. */
const RIVALS_AT_A_TOKEN = 40_000;
const COMPARISONS_IN_A_STEP = 8;

const NONE: readonly never[] = [];

/** For each state, where its vertex would be in `made`. A stale entry points at some other vertex, or past the end. */
const placesOf = perGrammar(({ tables }) => new Int32Array(tables.rowOf.length));
const ranksOf = perGrammar((grammar) => grammar.tables.ruleOf.map((rule) => grammar.rule(rule)?.rank ?? 0));

// The lists of one token are reused, with a count of their own. A Map that is cleared for each token would keep all
// its old contents alive until a full collection, which more than doubles the time of a long parse.
export class GlrParser {
  private segment: Segment = { floor: 0 };
  /** By slot. Those of a segment that has since been replaced are stale. */
  private readonly slotVertices: (Vertex | null)[] = [];
  /** The vertices that reductions have made at this token. */
  private readonly made: Vertex[] = [];
  private madeCount = 0;
  private readonly places: Int32Array;
  private readonly ranks: Int32Array;
  private readonly preference: Preference;
  private readonly pruner: Pruner;
  private readonly agenda = new Agenda();
  /** The vertices that can shift this token, and the states that they shift into. */
  private readonly shifters: Vertex[] = [];
  private readonly shiftStates: number[] = [];
  private shiftCount = 0;
  private overEmpty: readonly Vertex[] = NONE;
  /** The links of the path that is being walked. */
  private readonly path: Link[] = [];
  private kind = 0;
  private hasEscaped = false;
  private steps = 0;
  private rivals = 0;
  /** The last token in whose middle the parses joined. Once for each token, or a cyclic grammar would loop. */
  private joinedAt = -1;

  constructor(
    private readonly grammar: Grammar,
    private readonly stack: Stack,
    private readonly tokens: Tokens,
    private readonly region: Region,
  ) {
    this.places = placesOf(grammar);
    this.ranks = ranksOf(grammar);
    const { hole } = grammar.data;
    this.preference = new Preference(grammar, (at) => hole !== undefined && at >= 0 && tokens.kind(at) >= hole);
    this.pruner = new Pruner(grammar, this.preference, (vertex) => this.firstLink(vertex));
  }

  /** After "refused" and "unfinished", the stack holds the first of the parses that got furthest. */
  explore(): Outcome | "joined" {
    const { stack, region } = this;
    const entry = this.vertexAt(this.segment, stack.top);
    for (let heads = [entry]; ; ) {
      const pos = heads[0].level;
      if (pos === region.to && region.rule !== WHOLE_TEXT) return "escaped";
      const sole = this.reduceAll(heads, entry);
      if (this.hasEscaped) return "escaped";
      if (sole) return this.join(sole, false);
      if (this.shiftCount === 0) {
        this.join(heads[0], true);
        return pos === region.to ? "unfinished" : "refused";
      }
      if (pos === region.to) {
        this.join(this.shifters[0], true);
        return "parsed";
      }
      heads = this.shiftAll(pos);
      if (heads.length === 1) return this.join(heads[0], false);
    }
  }

  /** Settles every open fork for its oldest branch. */
  commit(): void {
    if (this.stack.floor > 0) this.join(this.vertexAt(this.segment, this.stack.top), true);
  }

  /** Runs the reductions at one token. Returns early with the vertex whose one action is all that is left. */
  private reduceAll(heads: readonly Vertex[], entry: Vertex): Vertex | null {
    const { tables } = this.grammar;
    const pos = heads[0].level;
    this.kind = this.tokens.kind(pos);
    this.madeCount = this.shiftCount = this.rivals = 0;
    this.agenda.clear();
    this.overEmpty = NONE;
    for (const head of heads) this.act(head, null);
    while (!this.agenda.isEmpty) {
      const next = this.agenda.take();
      const { head } = next;
      const isAlone = this.agenda.isEmpty && this.shiftCount === 0 && head !== entry && !head.others;
      if (isAlone && this.joinedAt < pos && !tables.isConflict(tables.action(head.state, this.kind))) {
        this.joinedAt = pos;
        return head;
      }
      this.reduce(next, pos);
    }
    for (let i = 0; i < this.madeCount; i++) if (this.made[i].others) this.pruner.prune(this.made[i]);
    return null;
  }

  /** Queues the actions of `head`; with `via`, only the reductions that use that link. */
  private act(head: Vertex, via: Link | null): void {
    const { tables } = this.grammar;
    const cell = tables.action(head.state, this.kind);
    if (!tables.isConflict(cell)) this.queueAction(head, cell, via);
    else for (const action of tables.choices(cell)) this.queueAction(head, action, via);
  }

  private queueAction(head: Vertex, action: number, via: Link | null): void {
    if (action < 0) this.walk(head, head, -action, 0, via);
    else if (action > 0 && !via) {
      this.shifters[this.shiftCount] = head;
      this.shiftStates[this.shiftCount++] = action;
    }
  }

  // Recursion follows the length of a production.
  private walk(head: Vertex, at: Vertex, production: number, depth: number, via: Link | null): void {
    const { path } = this;
    if (depth === this.grammar.tables.lengthOf[production]) {
      this.countStep(head, production);
      if (via) return;
      const parts: Link[] = new Array(depth);
      for (let i = 0; i < depth; i++) parts[i] = path[depth - 1 - i];
      this.agenda.add(new Reduction(head, at, production, parts, this.ranks[production]));
      return;
    }
    if (via && at.level < head.level) return;
    if (at.slot >= 0) this.stack.contested[at.slot] = FRAGILE;
    const first = this.firstLink(at);
    if (!first) {
      this.hasEscaped = true;
      return;
    }
    path[depth] = first;
    this.walk(head, first.below, production, depth + 1, first === via ? null : via);
    if (!at.others) return;
    // Only an empty link can stand before the one that must be used.
    const links = via && !this.overEmpty.includes(at) ? [at.others.get(via.below)] : at.others.values();
    for (const link of links) {
      if (!link) continue;
      path[depth] = link;
      this.walk(head, link.below, production, depth + 1, link === via ? null : via);
    }
  }

  private countStep({ level }: Vertex, production: number): void {
    const spent = ++this.steps + this.preference.steps / COMPARISONS_IN_A_STEP;
    const read = level - this.region.from;
    if (spent <= FREE_STEPS + STEPS_PER_TOKEN * read && this.rivals <= RIVALS_AT_A_TOKEN + read) return;
    const rule = this.grammar.plainName(this.grammar.tables.ruleOf[production]);
    const offset = this.tokens.from(level);
    throw new LimitError(`rule ${rule} is too ambiguous near offset ${offset}: give its operators a precedence`);
  }

  private reduce({ base, production, parts }: Reduction, pos: number): void {
    const { tables } = this.grammar;
    const state = tables.action(base.state, tables.ruleOf[production]);
    const index = this.places[state];
    const known = index < this.madeCount && this.made[index].state === state ? this.made[index] : null;
    const rival = known && (known.first?.below === base ? known.first : known.others?.get(base));
    if (rival) {
      this.rivals++;
      if (!this.preference.prefers({ production, parts, end: pos }, rival) || closesCycle(parts, rival)) return;
      rival.production = production;
      rival.parts = parts;
      return;
    }
    const vertex = known ?? new Vertex(state, pos);
    const link = addLink(vertex, new Link(base, pos, production, parts, 0));
    if (base.level === pos && !this.overEmpty.includes(vertex)) this.overEmpty = [...this.overEmpty, vertex];
    if (known) {
      this.act(vertex, link);
      // The new link may lengthen paths that start above it, on this same level (Nozohoor-Farshi).
      for (const above of this.overEmpty) if (above !== vertex) this.act(above, link);
    } else {
      this.places[state] = this.madeCount;
      this.made[this.madeCount++] = vertex;
      this.act(vertex, null);
    }
  }

  private shiftAll(pos: number): Vertex[] {
    const heads: Vertex[] = [];
    for (let i = 0; i < this.shiftCount; i++) {
      const state = this.shiftStates[i];
      let head = heads.find((other) => other.state === state);
      if (!head) {
        head = new Vertex(state, pos + 1);
        heads.push(head);
      }
      addLink(head, new Link(this.shifters[i], pos + 1, 0, null, ~this.kind));
    }
    return heads;
  }

  private vertexAt(segment: Segment, slot: number): Vertex {
    const known = slot < this.slotVertices.length ? this.slotVertices[slot] : null;
    if (known?.segment === segment) return known;
    return this.place(new Vertex(this.stack.states[slot], this.stack.ends[slot]), segment, slot);
  }

  private place(vertex: Vertex, segment: Segment, slot: number): Vertex {
    const { slotVertices } = this;
    while (slotVertices.length < slot) slotVertices.push(null);
    vertex.segment = segment;
    vertex.slot = slot;
    slotVertices[slot] = vertex;
    return vertex;
  }

  private firstLink(vertex: Vertex): Link | null {
    const { segment, slot } = vertex;
    if (!vertex.first && segment && slot > 0) {
      vertex.first = new Link(this.vertexAt(segment, slot - 1), vertex.level, 0, null, this.stack.values[slot]);
    }
    return vertex.first;
  }

  /** Lays out the stack under `head` in slots: down to a fork, or with `settle` through forks by their oldest links. */
  private join(head: Vertex, settle: boolean): "joined" {
    const { stack } = this;
    const path: Vertex[] = [];
    let bottom = head;
    while (settle ? bottom.segment?.floor !== 0 : !bottom.segment && !bottom.others) {
      path.push(bottom);
      bottom = (this.firstLink(bottom) as Link).below;
    }
    if (bottom.segment) {
      // The slots above the floor are about to change, so their vertices must go stale.
      const { floor } = bottom.segment;
      this.segment = { floor };
      if (floor > 0) this.place(this.vertexAt(bottom.segment, floor), this.segment, floor);
      stack.top = bottom.slot;
    } else {
      stack.push(bottom.state, 0, bottom.level, bottom === head ? 0 : FRAGILE);
      this.segment = { floor: stack.top };
      this.place(bottom, this.segment, stack.top);
    }
    stack.floor = this.segment.floor;
    for (const vertex of path.reverse()) {
      stack.push(
        vertex.state,
        writeOut(stack, vertex.first as Link),
        vertex.level,
        vertex === head && !settle ? 0 : FRAGILE,
      );
    }
    return "joined";
  }
}

function addLink(vertex: Vertex, link: Link): Link {
  if (!vertex.first) vertex.first = link;
  else {
    vertex.others ??= new Map();
    vertex.others.set(link.below, link);
  }
  return link;
}
