// The GLR path: follows every action from a conflict on, until one parse is left, and then returns it to the flat
// stack. Slots become vertices only when a reduction reaches them. If the survivor is still forked further down, its
// single top is laid out as a new segment, so that the deterministic loop runs above the fork.
//
// Invariant: whatever is built here is FRAGILE, and each slot that a reduction passes is marked as contested.

import { LimitError } from "../errors.ts";
import { closesCycle, isPreferred, Link, type Segment, Vertex, writeOut } from "./forest.ts";
import type { Grammar } from "./grammar.ts";
import { type Outcome, type Region, WHOLE_TEXT } from "./parser.ts";
import type { Stack } from "./stack.ts";
import { FRAGILE } from "./subtree.ts";
import type { Tokens } from "./tokens.ts";

/** The limit on ambiguity: reductions tried in one parse, in all and for each token. */
const FREE_STEPS = 4_000_000;
const STEPS_PER_TOKEN = 400;

interface Reduction {
  readonly head: Vertex;
  readonly base: Vertex;
  readonly production: number;
  readonly parts: readonly Link[];
}

/** Gives out the shortest reductions first, so that rivals meet before anything is built on them; equals in turn. */
class Agenda {
  size = 0;
  /** Ascending by where their reductions start. */
  private readonly groups: { readonly level: number; readonly waiting: Reduction[]; taken: number }[] = [];

  clear(): void {
    this.size = this.groups.length = 0;
  }

  add(reduction: Reduction): void {
    const { groups } = this;
    const { level } = reduction.base;
    let [low, high] = [0, groups.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (groups[middle].level < level) low = middle + 1;
      else high = middle;
    }
    if (groups[low]?.level === level) groups[low].waiting.push(reduction);
    else groups.splice(low, 0, { level, waiting: [reduction], taken: 0 });
    this.size++;
  }

  take(): Reduction | undefined {
    if (this.size === 0) return undefined;
    const group = this.groups[this.groups.length - 1];
    if (++group.taken === group.waiting.length) this.groups.pop();
    this.size--;
    return group.waiting[group.taken - 1];
  }
}

export class Forks {
  private segment: Segment = { floor: 0, vertices: new Map() };
  /** The vertices that reductions have made at this token, by state. */
  private readonly made = new Map<number, Vertex>();
  private readonly agenda = new Agenda();
  private shifts: { readonly from: Vertex; readonly state: number }[] = [];
  private overEmpty: Vertex[] = [];
  private kind = 0;
  private hasEscaped = false;
  private steps = 0;
  /** The last token in whose middle the parses joined. Once for each token, or a cyclic grammar would loop. */
  private joinedAt = -1;

  constructor(
    private readonly grammar: Grammar,
    private readonly stack: Stack,
    private readonly tokens: Tokens,
    private readonly region: Region,
  ) {}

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
      if (this.shifts.length === 0) {
        this.join(heads[0], true);
        return pos === region.to ? "unfinished" : "refused";
      }
      if (pos === region.to) {
        this.join(this.shifts[0].from, true);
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
    this.made.clear();
    this.shifts = [];
    this.overEmpty = [];
    this.agenda.clear();
    for (const head of heads) this.act(head, null);
    for (let next = this.agenda.take(); next; next = this.agenda.take()) {
      const { head } = next;
      const isAlone = this.agenda.size === 0 && this.shifts.length === 0 && head !== entry && !head.others;
      if (isAlone && this.joinedAt < pos && !tables.isConflict(tables.action(head.state, this.kind))) {
        this.joinedAt = pos;
        return head;
      }
      this.reduce(next, pos);
    }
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
    if (action < 0) {
      const length = this.grammar.tables.lengthOf[-action];
      this.walk(head, head, -action, new Array(length), length, via);
    } else if (action > 0 && !via) this.shifts.push({ from: head, state: action });
  }

  // Recursion follows the length of a production.
  private walk(head: Vertex, at: Vertex, production: number, parts: Link[], left: number, via: Link | null): void {
    if (left === 0) {
      this.countStep(head, production);
      if (!via) this.agenda.add({ head, base: at, production, parts: parts.slice() });
      return;
    }
    if (via && at.level < head.level) return;
    if (at.slot >= 0) this.stack.contested[at.slot] = FRAGILE;
    const first = this.firstLink(at);
    if (!first) {
      this.hasEscaped = true;
      return;
    }
    parts[left - 1] = first;
    this.walk(head, first.below, production, parts, left - 1, first === via ? null : via);
    if (!at.others) return;
    // Only an empty link can stand before the one that must be used.
    const links = via && !this.overEmpty.includes(at) ? [at.others.get(via.below)] : at.others.values();
    for (const link of links) {
      if (!link) continue;
      parts[left - 1] = link;
      this.walk(head, link.below, production, parts, left - 1, link === via ? null : via);
    }
  }

  private countStep({ level }: Vertex, production: number): void {
    if (++this.steps <= FREE_STEPS + STEPS_PER_TOKEN * (level - this.region.from)) return;
    const rule = this.grammar.plainName(this.grammar.tables.ruleOf[production]);
    const offset = this.tokens.from(level);
    throw new LimitError(`rule ${rule} is too ambiguous near offset ${offset}: give its operators a precedence`);
  }

  private reduce({ base, production, parts }: Reduction, pos: number): void {
    const { tables } = this.grammar;
    const state = tables.action(base.state, tables.ruleOf[production]);
    const known = this.made.get(state);
    const rival = known && (known.first?.below === base ? known.first : known.others?.get(base));
    if (rival) {
      if (!isPreferred(this.grammar, production, parts, rival) || closesCycle(parts, rival)) return;
      rival.production = production;
      rival.parts = parts;
      return;
    }
    const vertex = known ?? new Vertex(state, pos);
    const link = addLink(vertex, new Link(base, pos, production, parts, 0));
    if (base.level === pos && !this.overEmpty.includes(vertex)) this.overEmpty.push(vertex);
    if (known) {
      this.act(vertex, link);
      // The new link may lengthen paths that start above it, on this same level (Nozohoor-Farshi).
      for (const above of this.overEmpty) if (above !== vertex) this.act(above, link);
    } else {
      this.made.set(state, vertex);
      this.act(vertex, null);
    }
  }

  private shiftAll(pos: number): Vertex[] {
    const heads: Vertex[] = [];
    for (const { from, state } of this.shifts) {
      let head = heads.find((other) => other.state === state);
      if (!head) {
        head = new Vertex(state, pos + 1);
        heads.push(head);
      }
      addLink(head, new Link(from, pos + 1, 0, null, ~this.kind));
    }
    return heads;
  }

  private vertexAt(segment: Segment, slot: number): Vertex {
    let vertex = segment.vertices.get(slot);
    if (!vertex) {
      vertex = new Vertex(this.stack.states[slot], this.stack.ends[slot]);
      place(vertex, segment, slot);
    }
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
      this.segment = bottom.segment;
      const { floor, vertices } = bottom.segment;
      const anchor = vertices.get(floor);
      vertices.clear();
      if (anchor && floor > 0) vertices.set(floor, anchor);
      stack.top = bottom.slot;
    } else {
      stack.push(bottom.state, 0, bottom.level, bottom === head ? 0 : FRAGILE);
      this.segment = { floor: stack.top, vertices: new Map() };
      place(bottom, this.segment, stack.top);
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

function place(vertex: Vertex, segment: Segment, slot: number): void {
  vertex.segment = segment;
  vertex.slot = slot;
  segment.vertices.set(slot, vertex);
}

function addLink(vertex: Vertex, link: Link): Link {
  if (!vertex.first) vertex.first = link;
  else {
    vertex.others ??= new Map();
    vertex.others.set(link.below, link);
  }
  return link;
}
