// The GLR path: follows every action from a conflict on, until one parse is left, and then returns it to the flat
// stack. Slots become vertices only when a reduction reaches them. If the survivor is still forked further down, its
// single top is laid out as a new segment, so that the deterministic loop runs above the fork.
//
// Invariant: whatever is built here is FRAGILE, and each slot that a reduction passes is marked as contested.
// The exception is an anchored list (see `Automaton.anchors`), whose state tells all about the stack below it. Its
// items are not FRAGILE where they end at a cut (lists.ts).

import { LimitError } from "../../../errors.ts";
import { type Grammar, perGrammar } from "../../language/grammar.ts";
import type { Automaton } from "../../language/language-data.ts";
import type { Tokens } from "../../text/tokens.ts";
import { FRAGILE } from "../../tree/subtree.ts";
import { type Outcome, type Region, WHOLE_TEXT } from "../region.ts";
import type { Stack } from "../stack.ts";
import { Agenda } from "./agenda.ts";
import { closesCycle, Link, type Segment, Vertex, writeOut } from "./forest.ts";
import { decideByLookahead } from "./lookahead.ts";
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
  protected readonly made: Vertex[] = [];
  protected madeCount = 0;
  private readonly places: Int32Array;
  protected readonly anchors: Automaton["anchors"];
  protected readonly preference: Preference;
  private readonly pruner: Pruner;
  private readonly agenda: Agenda;
  /** The vertices that can shift this token, and the states that they shift into. */
  protected readonly shifters: Vertex[] = [];
  private readonly shiftStates: number[] = [];
  protected shiftCount = 0;
  private overEmpty: readonly Vertex[] = NONE;
  /** The links of the path that is being walked. */
  private readonly path: Link[] = [];
  protected kind = 0;
  private hasEscaped = false;
  private round = 0;
  private steps = 0;
  private rivals = 0;
  /** The last token in whose middle the parses joined. Once for each token, or a cyclic grammar would loop. */
  private joinedAt = -1;

  constructor(
    protected readonly grammar: Grammar,
    protected readonly stack: Stack,
    protected readonly tokens: Tokens,
    protected readonly region: Region,
  ) {
    this.places = placesOf(grammar);
    this.agenda = new Agenda(ranksOf(grammar));
    this.anchors = grammar.data.automaton.anchors;
    const { hole } = grammar.data;
    this.preference = new Preference(grammar, (at) => hole !== undefined && at >= 0 && tokens.kind(at) >= hole);
    this.pruner = new Pruner(grammar, this.preference, (vertex) => this.firstLink(vertex));
  }

  /** After "refused" and "unfinished", the stack holds the first of the parses that got furthest. */
  explore(): Outcome | "joined" {
    const { stack, region } = this;
    if (decideByLookahead(stack, this.tokens, region.to, this.anchors)) return "joined";
    const entry = this.vertexAt(this.segment, stack.top);
    for (let heads = [entry]; ; ) {
      const pos = heads[0].level;
      if (pos === region.to && region.rule !== WHOLE_TEXT) return "escaped";
      const sole = this.reduceAll(heads, entry, this.tokens.kind(pos)) ?? this.cut(heads, entry);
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

  /** Runs the reductions at one token. Given the `entry`, it returns early with a vertex whose one action is all that is left. */
  protected reduceAll(heads: readonly Vertex[], entry: Vertex | null, kind: number): Vertex | null {
    const { tables } = this.grammar;
    const pos = heads[0].level;
    this.kind = kind;
    this.madeCount = this.shiftCount = this.rivals = 0;
    this.round++;
    this.agenda.clear();
    this.overEmpty = NONE;
    for (const head of heads) this.act(head, null);
    while (!this.agenda.isEmpty) {
      const next = this.agenda.take();
      const head = next.head as Vertex;
      const isAlone = entry && this.agenda.isEmpty && this.shiftCount === 0 && head !== entry && !head.others;
      if (isAlone && this.joinedAt < pos && !tables.isConflict(tables.action(head.state, this.kind))) {
        this.joinedAt = pos;
        return head;
      }
      this.reduce(next, pos);
    }
    for (let i = 0; i < this.madeCount; i++) if (this.made[i].others) this.pruner.prune(this.made[i]);
    return null;
  }

  /** For anchored lists (lists.ts): after the reductions at a token, the one vertex to go on from. */
  protected cut(_heads: readonly Vertex[], _entry: Vertex): Vertex | null {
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
    if (action < 0) this.walk(head, head, -action, this.grammar.tables.lengthOf[-action], via);
    else if (action > 0 && !via) {
      this.shifters[this.shiftCount] = head;
      this.shiftStates[this.shiftCount++] = action;
    }
  }

  /** Goes `length` links down. With `via`, that link must be among them. Recursion follows a production. */
  private walk(head: Vertex, from: Vertex, production: number, length: number, via: Link | null): void {
    const { path } = this;
    let at = from;
    let needed = via;
    for (let left = length; left > 0; left--) {
      if (needed && at.level < head.level) return;
      if (at.slot >= 0 && !this.anchors?.[at.state]) this.stack.contested[at.slot] = FRAGILE;
      let link = at.first ?? this.firstLink(at);
      if (!link) {
        this.hasEscaped = true;
        return;
      }
      const { others } = at;
      // Only an empty link can stand before the one that must be used, which is the newest of its vertex.
      if (others && needed && !this.overEmpty.includes(at)) link = others[others.length - 1];
      else if (others) {
        for (let i = 0; i < others.length; link = others[i++]) {
          path[left - 1] = link;
          this.walk(head, link.below, production, left - 1, link === needed ? null : needed);
        }
      }
      path[left - 1] = link;
      at = link.below;
      if (link === needed) needed = null;
    }
    this.countStep(head, production);
    if (needed) return;
    const parts: Link[] = new Array(this.grammar.tables.lengthOf[production]);
    for (let i = 0; i < parts.length; i++) parts[i] = path[i];
    const reduction = new Link(at, head.level, production, parts, 0);
    reduction.head = head;
    this.agenda.add(reduction);
  }

  private countStep({ level }: Vertex, production: number): void {
    const spent = ++this.steps + this.preference.steps / COMPARISONS_IN_A_STEP;
    const read = level - this.region.from;
    if (spent <= FREE_STEPS + STEPS_PER_TOKEN * read && this.rivals <= RIVALS_AT_A_TOKEN + read) return;
    const rule = this.grammar.plainName(this.grammar.tables.ruleOf[production]);
    const offset = this.tokens.from(level);
    throw new LimitError(`rule ${rule} is too ambiguous near offset ${offset}: give its operators a precedence`);
  }

  private reduce(link: Link, pos: number): void {
    const { tables } = this.grammar;
    const { below: base, production } = link;
    const rule = tables.ruleOf[production];
    const state = tables.action(base.state, rule);
    if (tables.action(state, this.kind) === 0) return;
    const above = base.round === this.round ? base.above : null;
    let rival = above;
    while (rival && tables.ruleOf[rival.production] !== rule) rival = rival.next;
    if (rival) {
      this.rivals++;
      if (!this.preference.prefers(link, rival)) return;
      if (this.grammar.data.productions[production].cyclic && closesCycle(link.parts as Link[], rival)) return;
      rival.production = production;
      rival.parts = link.parts;
      return;
    }
    link.head = null;
    link.next = above;
    base.above = link;
    base.round = this.round;
    const index = this.places[state];
    const known = index < this.madeCount && this.made[index].state === state ? this.made[index] : null;
    const vertex = known ?? new Vertex(state, pos);
    addLink(vertex, link);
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
      let at = 0;
      while (at < heads.length && heads[at].state !== state) at++;
      if (at === heads.length) heads.push(new Vertex(state, pos + 1));
      addLink(heads[at], new Link(this.shifters[i], pos + 1, 0, null, ~this.kind));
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
  protected join(head: Vertex, settle: boolean): "joined" {
    const { stack } = this;
    const path: Vertex[] = [];
    let bottom = head;
    while (settle ? bottom.segment?.floor !== 0 : !bottom.segment && !bottom.others) {
      // An anchored list that does not end at a cut stays in the forest, to be written with its next items.
      if (!settle && bottom !== head && this.anchors?.[bottom.state]) break;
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

function addLink(vertex: Vertex, link: Link): void {
  if (!vertex.first) vertex.first = link;
  else if (vertex.others) vertex.others.push(link);
  else vertex.others = [link];
}
