// Updates the tree after an edit: parses the smallest node around the changed tokens as its own rule. Where that fails,
// the substring parser decides. If the node's tokens can occur in some sentence, what they lack lies outside, so the
// region is widened. If they cannot, the error is inside: it is recovered there, and the rest of the tree is kept.
//
// Invariant: a tree that is not DAMAGED is the tree of a fresh parse. So a node is a candidate only if it keeps its
// first token (its left neighbour's lookahead) and the token after it, and is not FRAGILE. It is parsed from its own
// state with that token as lookahead, which is its real context: `b + c` cannot stand in for the `b` of `a * b`.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import { REGION } from "../language/tables.ts";
import { Parser } from "../parser/parser.ts";
import { PlanValidator } from "../parser/recovery/validator.ts";
import { type Region, wholeText } from "../parser/region.ts";
import { Runner } from "../parser/runner.ts";
import { Stack } from "../parser/stack.ts";
import { storeObjects } from "../parser/store.ts";
import type { TokenChange } from "../text/relex.ts";
import type { Tokens } from "../text/tokens.ts";
import { rootType } from "../tree/node.ts";
import { NO_CHANGE, RECOVERY_LOOKAHEAD, Reusable, work } from "../tree/reuse.ts";
import { type Child, FRAGILE, GROUP, MISSING, SPLICED, Subtree, sizeOf } from "../tree/subtree.ts";
import type { Journal, NamedRange } from "./report.ts";

/** After this many regions the stride doubles, so that widening through a deep tree stays linear in its depth. */
const REGIONS_IN_TURN = 6;

/** In a longer region, it is cheaper to pass on to the next one than to make sure that the error is inside. */
const LONGEST_EXACT_RUN = 4096;

/** Nodes opened by the attempts of one edit. */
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

const NO_ERRORS: readonly number[] = [];
const SCRATCH_RECORDS = 1 << 14;
const scratchOf = perGrammar((grammar) => new Stack(grammar.tables, SCRATCH_RECORDS));

export class Reparser {
  /** The nodes around the change, from the root down. */
  private readonly path: Ancestor[];

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
    root: Subtree,
    private readonly change: TokenChange,
    private readonly journal: Journal,
  ) {
    this.path = [{ node: root, start: 0, index: 0, followsDamage: false }];
  }

  /** The tree of a valid text, from one that still has marks of damage. Null where a fresh parse is quicker. */
  static mend(grammar: Grammar, tokens: Tokens, root: Subtree, journal: Journal): Subtree | null {
    const reparser = new Reparser(grammar, tokens, root, NO_CHANGE, journal);
    const parser = reparser.parserAt(0, false);
    return parser.parse() === "parsed" ? reparser.accept(0, parser) : null;
  }

  /** Null where so little of the old tree fits that a fresh parse is quicker. */
  reparse(): Subtree | null {
    const { journal } = this;
    this.descend();
    const depths = this.candidates();
    const workBefore = work.nodes;
    // The innermost region whose tokens all parse, but stop early.
    let unfinished = 0;
    for (let i = 0; ; i++) {
      const depth = depths[i];
      const parser = this.parserAt(depth, false);
      const outcome = parser.parse();
      if (outcome === "parsed") return this.accept(depth, parser);
      // The parser's stack is one of the substring parser's, so tokens that it got through are known to occur.
      const isAsked = depth > 0 && outcome !== "unfinished" && outcome !== "paused";
      const occurs = isAsked ? this.occurs(depth) : depth > 0;
      if (occurs === null) continue;
      const place = this.placeOf(depth);
      journal.ran("parser", place, false);
      if (outcome === "paused") return null;
      if (isAsked) journal.ran("substring parser", place, occurs);
      if (occurs) {
        if (outcome === "unfinished" && !this.path[depth].followsDamage) unfinished ||= depth;
        journal.decided(place, "widened");
        continue;
      }
      // Where the damage gives much of the rest another meaning, the tree must follow, or each edit would pay again.
      const isFarReaching = work.nodes - workBefore > FAR_REACHING;
      return this.recover(isFarReaching ? [0] : depths.slice(i), isFarReaching ? 0 : unfinished, depths);
    }
  }

  private accept(depth: number, parser: Parser): Subtree {
    const node = this.nodeOf(depth, parser);
    const place = this.placeOf(depth, node);
    this.journal.ran("parser", place, true);
    this.journal.decided(place, "reparsed");
    return this.graft(depth, node);
  }

  /** Whether the region's tokens occur in some sentence. Null where that is not worth finding out. */
  private occurs(depth: number): boolean | null {
    const { from, to } = this.regionAt(depth);
    const runner = this.runnerAt(depth);
    const run = to - from > LONGEST_EXACT_RUN ? runner.runSubstringCheaply(from, to) : runner.runSubstring(from, to);
    return run && run.stop === to;
  }

  /**
   * Recovers in the first of `depths` that can hold the damage. Each holds the error, and the last is the root.
   * The old tree knows where the `unfinished` region within them ended, so that is where its closers are supplied.
   */
  private recover(depths: readonly number[], unfinished: number, all: readonly number[]): Subtree | null {
    // What was open around the edit before it was not opened by it.
    const whole = all.find((depth) => !lacksItsEnd(this.path[depth].node));
    const closable = whole ? this.path[whole].start + 1 : 0;
    let root = unfinished > 0 ? this.recoverIn(unfinished, closable) : null;
    for (const depth of depths) {
      if (!root && this.path[depth].followsDamage) continue;
      root ??= this.recoverIn(depth, closable);
      // The fresh parse that follows a failure at the root is a step of its own.
      if (root || depth > 0) this.journal.decided(this.placeOf(depth), "error");
      if (root) break;
    }
    return root;
  }

  private recoverIn(depth: number, closable: number): Subtree | null {
    // A validator reads on to the end of the text, so it needs the whole stack.
    const validator = depth === 0 ? new PlanValidator(this.runnerAt(0)) : null;
    const parser = this.parserAt(depth, true);
    const holds = parser.parseBroken({ change: this.change, closable, validator, errors: NO_ERRORS }) === "parsed";
    this.journal.ran("recovery", this.placeOf(depth), holds);
    return holds ? this.graft(depth, this.nodeOf(depth, parser)) : null;
  }

  /** A reparsed region is named after its `result`, which may be another alternative of its rule. */
  private placeOf(depth: number, result: Child = this.path[depth].node): NamedRange {
    const { tokens, grammar } = this;
    if (depth === 0) return { type: rootType(grammar, result as Subtree), from: 0, to: tokens.rope.length };
    const { from, to } = this.regionAt(depth);
    const { productions } = grammar.data;
    const newType = typeof result === "number" ? grammar.symbolName(result) : productions[result.production]?.type;
    const type = newType ?? (productions[this.path[depth].node.production].type as string);
    return { type, from: tokens.from(from), to: Math.max(tokens.from(from), tokens.endBefore(to)) };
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
    if (depth === 0) return wholeText(this.tokens.count);
    const { node, start } = this.path[depth];
    const to = start + node.size + this.change.newTo - this.change.oldTo;
    return { from: start, to, state: node.state, rule: this.grammar.tables.ruleOf[node.production] };
  }

  private reusableAt(depth: number, withDamage: boolean): Reusable {
    const { node, start } = this.path[depth];
    const allowance = FAR_REACHING + ((this.tokens.count / TOKENS_PER_NODE) | 0);
    return new Reusable(this.grammar, node, start, this.change, withDamage, allowance);
  }

  private runnerAt(depth: number): Runner {
    return new Runner(this.grammar, this.tokens, this.reusableAt(depth, false));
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

function lacksItsEnd(node: Subtree): boolean {
  let last: Child | undefined = node;
  while (typeof last === "object" && last.hasDamage && last.production !== MISSING) last = last.children().at(-1);
  return typeof last === "object" && last.production === MISSING;
}
