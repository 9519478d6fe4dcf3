// Decides between two derivations of one symbol over the same tokens.
//
// Invariant: the verdict depends on the derivations alone, never on the order in which the parser found them. Parts
// that end at the same token count as equal, since each is the best derivation of its own tokens. A link without parts
// is already written out, and then both rivals hold it.

import { type Grammar, perGrammar } from "../../language/grammar.ts";
import type { Production } from "../../language/language-data.ts";
import { LIST } from "../../language/tables.ts";
import type { Link } from "./forest.ts";

/**
 * Past so many nested nodes of several parts the longer derivation wins, as it nearly always would. Text that may nest
 * in every way, such as HTML with unclosed tags, would otherwise pay its whole depth for each comparison.
 */
const DEEPEST_CHOICE = 8;

const partOf = ({ parts }: Link, index: number): Link => (parts as readonly Link[]).at(index) as Link;

/** Productions come in many shapes, which makes reading their fields slow. Comparisons need these two most. */
const columnsOf = /* @__PURE__ */ perGrammar(
  ({ data: { productions } }) =>
    [productions.map(({ symbols }) => symbols), productions.map(({ alternative }) => alternative)] as const,
);

export class Preference {
  /** Links of chains followed so far, for the limit on ambiguity. */
  steps = 0;
  private theirStep: Link | null = null;
  private readonly productions: readonly Production[];
  private readonly symbols: readonly (readonly number[])[];
  private readonly alternatives: readonly number[];

  constructor(
    private readonly grammar: Grammar,
    private readonly isHoleAt: (token: number) => boolean,
  ) {
    this.productions = grammar.data.productions;
    [this.symbols, this.alternatives] = columnsOf(grammar);
  }

  prefers(ours: Link, theirs: Link): boolean {
    if (this.grammar.data.leftmostChoice) {
      const isRegular = this.keepsPrecedence(ours);
      return isRegular === this.keepsPrecedence(theirs) ? this.choosesEarlier(ours, theirs) : isRegular;
    }
    return this.grammar.tables.shapes[ours.production] & LIST
      ? this.hasLongerItem(ours, theirs)
      : this.winsOnTop(ours, theirs);
  }

  /** For two lists with one start, before the same symbol of one production. */
  prefersShorter(shorter: Link, longer: Link): boolean {
    return this.grammar.data.leftmostChoice === true && this.choosesEarlier(shorter, longer);
  }

  /**
   * Whether a list, or none yet, with an unfinished item that begins with `open` is better than a `longer` list that
   * has a new item begin within `open`. Null where that cannot be told yet.
   */
  prefersOpenItem(shorter: Link | null, open: Link, symbol: number, longer: Link): boolean | null {
    const { leftmostChoice } = this.grammar.data;
    const ourItem = this.parting(shorter, longer);
    if (shorter && ourItem)
      return leftmostChoice ? this.choosesEarlier(shorter, longer) : this.hasLongerItem(shorter, longer);
    if (!leftmostChoice) return true;
    for (let outer = this.theirStep, index = -1; outer?.parts?.length; outer = partOf(outer, index), index = 0) {
      const inner = partOf(outer, index);
      if (this.productions[outer.production].symbols.at(index) === symbol) return this.choosesEarlier(open, inner);
    }
    return null;
  }

  /** What a list was before its last item, or the left operand of an operator. */
  private before({ production, parts }: Link): Link | null {
    return parts && this.symbols[production][0] === this.grammar.tables.ruleOf[production] ? parts[0] : null;
  }

  /**
   * Follows two chains of items or operators backwards until they meet. Returns our first step from there, and leaves
   * theirs in `theirStep`. It is null for a chain that ends where they meet.
   */
  private parting(ours: Link | null, theirs: Link): Link | null {
    let ourStep = ours?.end === theirs.end ? ours : null;
    let theirStep = ourStep && theirs;
    let ourRest = ourStep ? this.before(ourStep) : ours;
    let theirRest = ourStep ? this.before(theirs) : theirs;
    for (;;) {
      const lead = (ourRest ? ourRest.end : -1) - (theirRest ? theirRest.end : -1);
      if (lead === 0) break;
      this.steps++;
      if (lead > 0) {
        ourStep = ourRest;
        ourRest = this.before(ourRest as Link);
      } else {
        theirStep = theirRest;
        theirRest = this.before(theirRest as Link);
      }
    }
    this.theirStep = theirStep;
    return ourStep;
  }

  /** The index of the first part that ends elsewhere, among the symbols that both begin with; or -1. */
  private firstUnequalPart(ours: Link, theirs: Link): number {
    const ourSymbols = this.symbols[ours.production];
    const theirSymbols = this.symbols[theirs.production];
    const shared = Math.min(ourSymbols.length, theirSymbols.length);
    for (let i = 0; i < shared && ourSymbols[i] === theirSymbols[i]; i++) {
      if (ours.parts?.[i].end !== theirs.parts?.[i].end) return i;
    }
    return -1;
  }

  private hasLongerItem(ours: Link, theirs: Link): boolean {
    return this.endsBetter(this.parting(ours, theirs)?.end ?? -1, this.theirStep?.end ?? -1);
  }

  /** A part takes as much as it can, but stops before a hole, so that the hole is the widest thing that fits. */
  private endsBetter(ours: number, theirs: number): boolean {
    return this.isHoleAt(Math.min(ours, theirs)) ? ours < theirs : ours > theirs;
  }

  /**
   * The notation's rule: the looser operator goes on top, or as associativity says; otherwise the earlier alternative
   * wins; within one alternative, earlier parts take as much as they can.
   */
  private winsOnTop(ours: Link, theirs: Link): boolean {
    const own = this.productions[ours.production];
    const other = this.productions[theirs.production];
    if (own.precedence !== undefined && other.precedence !== undefined) {
      if (own.precedence !== other.precedence) return own.precedence < other.precedence;
      const lead = (this.before(ours)?.end ?? -1) - (this.before(theirs)?.end ?? -1);
      if (lead !== 0) return own.rightAssociative ? lead < 0 : lead > 0;
    }
    if (own.alternative !== other.alternative) return own.alternative < other.alternative;
    const index = this.firstUnequalPart(ours, theirs);
    if (index < 0) return ours.production < theirs.production;
    return this.endsBetter(partOf(ours, index).end, partOf(theirs, index).end);
  }

  /** Whether no operator that binds less tightly goes on from the beginning of the right operand. */
  private keepsPrecedence(derivation: Link): boolean {
    const { productions } = this;
    if (this.grammar.tables.shapes[derivation.production] & LIST) return true;
    const { rule, symbols, precedence, rightAssociative, greedy } = productions[derivation.production];
    if (precedence === undefined || greedy || symbols.at(-1) !== rule) return true;
    const loosest = rightAssociative ? precedence : precedence + 1;
    let operand = partOf(derivation, -1);
    for (let left = this.before(operand); left; operand = left, left = this.before(left)) {
      this.steps++;
      if ((productions[operand.production].precedence ?? loosest) < loosest) return false;
    }
    return true;
  }

  /**
   * The rule of a parser that works from the top down and from left to right, with left recursion as a loop: at the
   * first choice that the two make differently, the earlier alternative wins, and a loop goes on unless it is lazy.
   */
  private choosesEarlier(ourWhole: Link, theirWhole: Link): boolean {
    const { alternatives, grammar } = this;
    for (let ours = ourWhole, theirs = theirWhole, depth = 0; ; ) {
      const ourStep = this.parting(ours, theirs);
      const { theirStep } = this;
      if (!ourStep?.parts || !theirStep?.parts || depth === DEEPEST_CHOICE) {
        const longer = ours.end > theirs.end ? ours : theirs;
        return (longer === ours) !== Boolean(grammar.rule(grammar.tables.ruleOf[longer.production])?.lazy);
      }
      const lead = alternatives[theirStep.production] - alternatives[ourStep.production];
      if (lead !== 0) return lead > 0;
      const index = this.firstUnequalPart(ourStep, theirStep);
      if (index < 0) return ourStep.production < theirStep.production;
      if (ourStep.parts.length > 1) depth++;
      ours = ourStep.parts[index];
      theirs = theirStep.parts[index];
    }
  }
}
