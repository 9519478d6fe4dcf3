// Works out in which modes the literals that only rules mention are needed, by following the stack of modes through
// the rules. So the `if` of `"{{" "if" Name "}}"` is a keyword in the mode that `{{` enters, and in no other.
//
// A rule is followed once for each pair of innermost modes in which it can begin. Deeper stacks are cut off, as they
// only repeat what shallower ones show.

import { spell } from "../expressions.ts";
import { warning } from "../messages.ts";
import type { Expression, GrammarModel, Mention, TokenModel } from "../model.ts";
import type { Declaration, Vocabulary } from "../vocabulary.ts";
import { canStartWithEach } from "./patterns.ts";

/** Each mode is one character, the innermost last. The stack lies on others if it starts with UNSEEN. */
type Stack = string;
const UNSEEN = "\uffff";
const DEEPEST = 5;
const MOST_STEPS = 500_000;

/** One rule, begun on one stack. */
interface Use {
  readonly rule: number;
  readonly entry: Stack;
  readonly exits: Set<Stack>;
  readonly users: Set<Use>;
  /** The modes in which each of its tokens is reached. */
  readonly reached: Map<Mention, Set<number>>;
}

const topOf = (stack: Stack): number => stack.charCodeAt(stack.length - 1);

function changed(before: Stack, { modeChanges = [] }: TokenModel): Stack[] {
  let stack = before;
  for (const change of modeChanges) {
    if (change === "pop") stack = stack.slice(0, -1) || stack;
    else stack = (change[0] === "push" ? stack : stack.slice(0, -1)) + String.fromCharCode(change[1]);
    if (stack === UNSEEN || stack.length > DEEPEST) return [];
  }
  return [stack];
}

class ModeFlow {
  readonly uses = new Map<string, Use>();
  readonly tokensOf = new Map<number, TokenModel[]>();
  private readonly pending = new Set<Use>();
  /** Skipped text that changes the mode, which can stand before any token. */
  private readonly skips: readonly TokenModel[];
  private steps = 0;

  constructor(
    private readonly model: GrammarModel,
    private readonly vocabulary: Vocabulary,
  ) {
    for (const { terminal, token } of vocabulary.declarations) {
      if (!this.tokensOf.get(terminal)?.push(token)) this.tokensOf.set(terminal, [token]);
    }
    this.skips = model.tokens.filter(({ skipped, modeChanges }) => skipped && modeChanges?.length);
  }

  /** False if it takes too long. */
  run(): boolean {
    this.useOf(0, "\0");
    for (const use of this.pending) {
      this.pending.delete(use);
      const { size } = use.exits;
      for (const { body } of this.model.rules[use.rule].alternatives) {
        for (const exit of this.follow(body, [use.entry], use)) use.exits.add(exit);
      }
      if (use.exits.size > size) for (const user of use.users) this.pending.add(user);
      if (this.steps > MOST_STEPS) return false;
    }
    return true;
  }

  private useOf(rule: number, entry: Stack): Use {
    const key = `${rule} ${entry}`;
    const known = this.uses.get(key);
    if (known) return known;
    const use: Use = { rule, entry, exits: new Set(), users: new Set(), reached: new Map() };
    this.uses.set(key, use);
    this.pending.add(use);
    return use;
  }

  /** The stacks after the expression. */
  private follow(part: Expression, stacks: readonly Stack[], use: Use): readonly Stack[] {
    this.steps += stacks.length;
    if (stacks.length === 0 || this.steps > MOST_STEPS) return [];
    const loop = (first: readonly Stack[], body: Expression): Stack[] => {
      const found = new Set(first);
      for (const stack of found) for (const next of this.follow(body, [stack], use)) found.add(next);
      return [...found];
    };
    switch (part.kind) {
      case "literal":
      case "reference":
        return [...new Set(stacks.flatMap((stack) => this.pass(part, stack, use)))];
      case "without":
        return this.follow(part.token, stacks, use);
      case "field":
        return this.follow(part.body, stacks, use);
      case "sequence":
        return part.parts.reduce((before, next) => this.follow(next, before, use), stacks);
      case "choice":
        return [...new Set(part.parts.flatMap((each) => this.follow(each, stacks, use)))];
      case "optional":
        return [...new Set([...stacks, ...this.follow(part.body, stacks, use)])];
      case "star":
        return loop(stacks, part.body);
      case "plus":
        return loop(this.follow(part.body, stacks, use), part.body);
      case "separated":
        return loop(this.follow(part.body, stacks, use), { kind: "sequence", parts: [part.separator, part.body] });
      default:
        return stacks;
    }
  }

  private pass(mention: Mention, before: Stack, use: Use): Stack[] {
    const { vocabulary } = this;
    const rule = vocabulary.ruleIndex(mention);
    if (rule !== undefined) {
      const hidden = before.slice(0, -2);
      const inner = this.useOf(rule, hidden ? UNSEEN + before.slice(-2) : before);
      inner.users.add(use);
      return [...inner.exits]
        .map((exit) => (hidden ? hidden + exit.slice(1) : exit))
        .filter(({ length }) => length <= DEEPEST);
    }
    if (!vocabulary.has(mention)) return [];
    const stacks = new Set([before]);
    for (const stack of stacks) {
      for (const skip of this.skips)
        if (skip.modes.includes(topOf(stack))) for (const next of changed(stack, skip)) stacks.add(next);
    }
    const tokens = this.tokensOf.get(vocabulary.terminal(mention, "")) ?? [];
    const modes = use.reached.get(mention) ?? new Set();
    use.reached.set(mention, modes);
    return [...stacks].flatMap((stack) => {
      modes.add(topOf(stack));
      const fits = (token: TokenModel): boolean =>
        !!token.isImplicit || !token.pattern || token.modes.includes(topOf(stack));
      return tokens.filter(fits).flatMap((token) => changed(stack, token));
    });
  }
}

/** The declarations, with the modes of those literals put right. Warns of other tokens that their modes lack. */
export function inferLiteralModes(model: GrammarModel, vocabulary: Vocabulary, warnings: string[]): Declaration[] {
  // The rules do not show when a condition holds, and so which mode comes next.
  const isUncertain = ({ modeChanges, after, gaps, keep }: TokenModel): boolean =>
    !!modeChanges?.length && !!(after ?? gaps ?? keep);
  if (model.tokens.some(isUncertain)) return vocabulary.declarations;
  const flow = new ModeFlow(model, vocabulary);
  if (!flow.run()) return vocabulary.declarations;
  const needed = new Map<number, Set<number>>();
  const unmatched = new Map<Mention, number | null>();
  for (const { reached } of flow.uses.values()) {
    for (const [mention, modes] of reached) {
      const terminal = vocabulary.terminal(mention, "");
      const tokens = flow.tokensOf.get(terminal) ?? [];
      const isMatched = tokens.some((token) => !token.pattern || token.modes.some((mode) => modes.has(mode)));
      // Where it can stand in `main`, a rule that is careless of modes does not carry it into others.
      if (tokens[0].isImplicit)
        needed.set(terminal, new Set([...(needed.get(terminal) ?? []), ...(isMatched ? tokens[0].modes : modes)]));
      else if (isMatched || !unmatched.has(mention)) unmatched.set(mention, isMatched ? null : [...modes][0]);
    }
  }
  for (const [mention, mode] of unmatched) {
    if (mode === null) continue;
    const reason = `${spell(mention)} stands where the lexer is in mode ${model.modes[mode]}, which does not have it; declare it there too`;
    warnings.push(warning(reason, mention.place));
  }
  // Nor does a literal of `main` go into a mode of free text, where it would cut a piece out of that text.
  const ofText = new Set(
    model.tokens.flatMap(({ pattern, modes }) => (pattern && canStartWithEach(pattern, "a (") ? modes : [])),
  );
  return vocabulary.declarations.map(({ terminal, token }) => {
    const found = needed.get(terminal);
    if (!found) return { terminal, token };
    const modes = [...found].filter((mode) => token.modes.includes(mode) || !found.has(0) || !ofText.has(mode));
    return { terminal, token: { ...token, modes: modes.sort((a, b) => a - b) } };
  });
}
