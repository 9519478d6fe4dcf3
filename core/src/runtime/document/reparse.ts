// Updates the tree after an edit: reparses the smallest node around the changed tokens as its own rule, and where that
// fails, lets the substring recognizer decide between widening and reporting an error.
//
// Invariant: a tree that is not DAMAGED is the tree of a fresh parse. So a node is a candidate only if it keeps its
// first token (its left neighbour's lookahead) and the token after it, and is not FRAGILE. It is parsed from its own
// state with that token as lookahead, which is its real context: `b + c` cannot stand in for the `b` of `a * b`.

import type { ReparseStep } from "../../api.ts";
import { Runner } from "../diagnostics/stretches.ts";
import { type Grammar, perGrammar } from "../language/grammar.ts";
import { REGION } from "../language/tables.ts";
import { Parser } from "../parser/parser.ts";
import { type Outcome, type Region, WHOLE_TEXT } from "../parser/region.ts";
import { Stack } from "../parser/stack.ts";
import { storeObjects } from "../parser/store.ts";
import type { TokenChange } from "../text/relex.ts";
import type { Tokens } from "../text/tokens.ts";
import { NO_CHANGE, RECOVERY_LOOKAHEAD, Reusable, work } from "../tree/reuse.ts";
import { type Child, FRAGILE, GROUP, SPLICED, Subtree, sizeOf } from "../tree/subtree.ts";

/** After this many regions the stride doubles, so that widening through a deep tree stays linear in its depth. */
const REGIONS_IN_TURN = 6;

/** Nodes opened by one attempt. */
const FAR_REACHING = 2000;
/** A fresh parse gets through this many tokens while an edit opens one node. */
const TOKENS_PER_NODE = 64;

interface Ancestor {
  readonly node: Subtree;
  readonly start: number;
  /** Its place among its parent's children. */
  readonly index: number;
  /** Damage before it ends close to the change, and may be better marked now. */
  readonly followsDamage: boolean;
}

export interface Reparsed {
  /** Null where so little of the old tree fits that a fresh parse is quicker. */
  readonly root: Subtree | null;
  readonly steps: ReparseStep[];
}

const SCRATCH_RECORDS = 1 << 14;
const scratchOf = perGrammar((grammar) => new Stack(grammar.tables, SCRATCH_RECORDS));

export class Reparser {
  /** The nodes around the change, from the root down. */
  private readonly path: Ancestor[];

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
    root: Subtree,
    private readonly change: TokenChange = NO_CHANGE,
  ) {
    this.path = [{ node: root, start: 0, index: 0, followsDamage: false }];
  }

  reparse(): Reparsed {
    this.descend();
    const depths = this.candidates();
    const steps: ReparseStep[] = [];
    let isFarReaching = false;
    let outcome: Outcome | undefined;
    for (const depth of depths) {
      // A token that the real context refuses is refused in every wider region too.
      if (outcome !== "refused") {
        const parser = this.parserAt(depth, false);
        const workBefore = work.nodes;
        outcome = parser.parse();
        isFarReaching ||= work.nodes - workBefore > FAR_REACHING;
        if (outcome === "paused") return { root: null, steps };
        if (outcome === "parsed") {
          const node = this.nodeOf(depth, parser);
          steps.push(this.step(depth, "reparsed", node));
          return { root: this.graft(depth, node), steps };
        }
      }
      const { from, to } = this.regionAt(depth);
      // The parser's stack is one of the substring recognizer's, so tokens that it got through need no second run.
      const canOccur =
        depth > 0 &&
        (outcome === "unfinished" ||
          new Runner(this.grammar, this.tokens, this.reusableAt(depth, false)).occurs(from, to));
      steps.push(this.step(depth, canOccur ? "widened" : "error"));
      if (!canOccur) break;
    }
    // The text is broken. The damage goes into the smallest region that can hold it, and the rest is kept.
    // But where the damage gives much of the rest another meaning, the tree must follow, or each edit would pay again.
    for (const depth of isFarReaching ? [] : depths.slice(0, -1)) {
      if (this.path[depth].followsDamage) continue;
      const parser = this.parserAt(depth, true);
      if (parser.parseBroken() === "parsed") return { root: this.graft(depth, this.nodeOf(depth, parser)), steps };
    }
    return { root: this.rebuild(true), steps };
  }

  /** Parses the whole text through its errors. Without `withDamage`, old marks of damage are thought over. */
  rebuild(withDamage: boolean): Subtree | null {
    const parser = this.parserAt(0, withDamage);
    return parser.parseBroken() === "paused" ? null : (this.nodeOf(0, parser) as Subtree);
  }

  /** A reparsed region is named after its `result`, which may be another alternative of its rule. */
  private step(depth: number, outcome: ReparseStep["outcome"], result: Child = this.path[depth].node): ReparseStep {
    const { tokens, grammar } = this;
    if (depth === 0) return { type: rootType(grammar, result as Subtree), from: 0, to: tokens.rope.length, outcome };
    const { from, to } = this.regionAt(depth);
    const { productions } = grammar.data;
    const newType = typeof result === "number" ? grammar.symbolName(result) : productions[result.production]?.type;
    const type = newType ?? (productions[this.path[depth].node.production].type as string);
    return { type, from: tokens.from(from), to: Math.max(tokens.from(from), tokens.endBefore(to)), outcome };
  }

  private descend(): void {
    const { from, oldTo } = this.change;
    for (let { node, start, followsDamage } = this.path[0]; from > start; ) {
      const children = node.children();
      let index = 0;
      for (; start + sizeOf(children[index]) < from; index++) {
        const passed = children[index];
        start += sizeOf(passed);
        followsDamage ||= from - start < RECOVERY_LOOKAHEAD && typeof passed !== "number" && passed.hasDamage;
      }
      const child = children[index];
      if (typeof child === "number" || start + child.size < oldTo) return;
      work.nodes++;
      node = child;
      this.path.push({ node, start, index, followsDamage });
    }
  }

  /** Depths in `path`, innermost first, ending with the root. */
  private candidates(): number[] {
    const depths: number[] = [];
    for (let depth = this.path.length - 1, seen = 0, next = 0; depth > 0; depth--) {
      const { flags, production } = this.path[depth].node;
      if (flags & (FRAGILE | SPLICED) || production >= GROUP) continue;
      if (!(this.grammar.tables.shapes[production] & REGION) || seen++ < next) continue;
      next = depths.push(depth) < REGIONS_IN_TURN ? seen : 2 * seen;
    }
    return [...depths, 0];
  }

  private regionAt(depth: number): Region {
    if (depth === 0) return { from: 0, to: this.tokens.count, state: 0, rule: WHOLE_TEXT };
    const { node, start } = this.path[depth];
    const to = start + node.size + this.change.newTo - this.change.oldTo;
    return { from: start, to, state: node.state, rule: this.grammar.tables.ruleOf[node.production] };
  }

  private reusableAt(depth: number, withDamage: boolean): Reusable {
    const { node, start } = this.path[depth];
    const allowance = FAR_REACHING + ((this.tokens.count / TOKENS_PER_NODE) | 0);
    return new Reusable(this.grammar, node, start, this.change, withDamage, allowance);
  }

  private parserAt(depth: number, withDamage: boolean): Parser {
    return new Parser(
      this.grammar,
      this.tokens,
      this.regionAt(depth),
      this.reusableAt(depth, withDamage),
      scratchOf(this.grammar),
    );
  }

  private nodeOf(depth: number, parser: Parser): Child {
    const { stack } = parser;
    const node = storeObjects(stack, parser.result);
    stack.reset(0, 0);
    if (stack.records.length > SCRATCH_RECORDS) stack.records = new Int32Array(SCRATCH_RECORDS);
    // However the region's inside was guessed, its place is as sure as before, so it stays a candidate.
    if (
      typeof node !== "number" &&
      node.hasDamage &&
      stack.tables.ruleOf[node.production] === this.regionAt(depth).rule
    ) {
      return Subtree.of(node.production, 0, node.state, node.children());
    }
    return node;
  }

  private graft(depth: number, region: Child): Subtree {
    let node = region;
    for (let at = depth; at > 0; at--) node = this.path[at - 1].node.withChild(this.path[at].index, node);
    return node as Subtree;
  }
}

export function rootType(grammar: Grammar, { production, flags }: Subtree): string {
  const type = production < GROUP && !(flags & SPLICED) ? grammar.data.productions[production].type : undefined;
  return type ?? grammar.plainName(grammar.start);
}
