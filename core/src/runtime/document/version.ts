// The content of a document: its text and tokens, its tree and its errors, and how one version leads to the next.

import type { Change, Range, ReparseStep } from "../../api.ts";
import { LimitError } from "../../errors.ts";
import { BEGINNING, countBefore, type Progress, type Refusal, Runner } from "../diagnostics/stretches.ts";
import type { Grammar } from "../language/grammar.ts";
import { Parser } from "../parser/parser.ts";
import { WHOLE_TEXT } from "../parser/region.ts";
import { storePacked } from "../parser/store.ts";
import { PieceCutter, relex } from "../text/relex.ts";
import { type Rope, sliceRope } from "../text/rope.ts";
import { Tokens } from "../text/tokens.ts";
import { agreeingTokens } from "../tree/difference.ts";
import { Reusable } from "../tree/reuse.ts";
import type { Subtree } from "../tree/subtree.ts";
import { Reparser, rootType } from "./reparse.ts";
import { keepSpecimens } from "./specimens.ts";

export const LONGEST_TEXT = 200_000_000;
/** Units of text, or tokens, in one slice of a fresh parse. */
const SLICE = 1 << 16;

export interface Version {
  readonly rope: Rope;
  readonly root: Subtree;
  readonly refusals: readonly Refusal[];
  /** The context at a recent edit, so that typing on does not read the text before it again. */
  readonly bookmark: Progress;
}

export interface Edited {
  readonly version: Version;
  readonly steps: readonly ReparseStep[];
  /** The new text outside which tokens and nodes are as they were. */
  readonly changed: () => Range;
}

export function checkLength(length: number): void {
  if (length > LONGEST_TEXT)
    throw new LimitError(`the text has ${length} UTF-16 units, and the limit is ${LONGEST_TEXT}`);
}

/** Parses a text, and yields the share of the work done after each slice. */
export function* openInSlices(grammar: Grammar, text: string): Generator<number, Version, void> {
  checkLength(text.length);
  keepSpecimens(grammar);
  const cutter = new PieceCutter(grammar, text);
  for (let pauseAt = SLICE; ; pauseAt = cutter.pos + SLICE) {
    cutter.cutUpTo(pauseAt);
    if (cutter.pos === text.length) break;
    yield cutter.pos / text.length / 2;
  }
  const rope = cutter.finish();
  const tokens = new Tokens(rope);
  const parser = wholeParser(grammar, tokens);
  for (let pauseAt = SLICE / 4; parser.parseBroken(pauseAt) === "paused"; pauseAt += SLICE / 4) {
    yield 0.5 + pauseAt / tokens.count / 2;
  }
  const root = storePacked(parser.stack, parser.result);
  const refusals = root.hasDamage ? runnerOf(grammar, tokens, root).refusals() : [];
  return { rope, root, refusals, bookmark: BEGINNING };
}

export function open(grammar: Grammar, text: string): Version {
  const slices = openInSlices(grammar, text);
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
}

function wholeParser(grammar: Grammar, tokens: Tokens): Parser {
  return new Parser(grammar, tokens, { from: 0, to: tokens.count, state: 0, rule: WHOLE_TEXT }, null);
}

function freshTree(grammar: Grammar, tokens: Tokens): Subtree {
  const parser = wholeParser(grammar, tokens);
  parser.parseBroken();
  return storePacked(parser.stack, parser.result);
}

function rootStep(grammar: Grammar, { rope, root, refusals }: Version): ReparseStep {
  const outcome = refusals.length > 0 ? "error" : "reparsed";
  return { type: rootType(grammar, root), from: 0, to: rope.length, outcome };
}

export function runnerOf(grammar: Grammar, tokens: Tokens, root: Subtree): Runner {
  return new Runner(grammar, tokens, new Reusable(grammar, root, 0));
}

/** Parses `text` as the next version, where so much changes that keeping the old tree would not pay. */
export function replaceAll(grammar: Grammar, text: string): Edited {
  const version = open(grammar, text);
  return { version, steps: [rootStep(grammar, version)], changed: () => ({ from: 0, to: text.length }) };
}

export function applyChange(grammar: Grammar, old: Version, edit: Change): Edited {
  const { rope, change, range } = relex(grammar, old.rope, edit);
  if (change.from === change.oldTo && change.from === change.newTo) {
    return {
      version: { rope, root: old.root, refusals: old.refusals, bookmark: old.bookmark },
      steps: [sameTokensStep(grammar, new Tokens(rope), edit)],
      changed: () => range,
    };
  }
  const tokens = new Tokens(rope);
  const isHuge = change.newTo - change.from > 4096 + rope.tokens / 8;
  const reparsed = isHuge ? { root: null, steps: [] } : new Reparser(grammar, tokens, old.root, change).reparse();
  let { steps } = reparsed;
  let root = reparsed.root ?? freshTree(grammar, tokens);
  let bookmark = old.bookmark.stop <= change.from ? old.bookmark : BEGINNING;
  let refusals: readonly Refusal[] = [];
  if (root.hasDamage) {
    const runner = runnerOf(grammar, tokens, root);
    const isInFirstStretch = countBefore(old.refusals, change.from) === 0;
    if (isInFirstStretch) bookmark = runner.run(bookmark.context, bookmark.stop, change.from);
    refusals = runner.refusals(old.refusals, change, bookmark);
  }
  const isMendedElsewhere = root.hasDamage && refusals.length === 0;
  if (isMendedElsewhere) {
    root = new Reparser(grammar, tokens, root).rebuild(false) ?? freshTree(grammar, tokens);
    steps = steps.map((step) => (step.outcome === "error" ? { ...step, outcome: "widened" } : step));
  }
  const isSettled = reparsed.root ? !isMendedElsewhere : steps.at(-1)?.outcome === "error";
  const edited = { rope, root, refusals, bookmark };
  if (!isSettled) steps = [...steps, rootStep(grammar, edited)];
  const before = old.root;
  const after = root;
  const changed = (): Range => {
    const first = Math.min(change.from, agreeingTokens(grammar, before, after, false));
    const end = Math.max(change.newTo, tokens.count - agreeingTokens(grammar, before, after, true));
    return { from: Math.min(range.from, tokens.from(first)), to: Math.max(range.to, tokens.endBefore(end)) };
  };
  // Objects take several times the room of packed records. Once they cover much of the tree, it is packed again.
  const isBloated = root.objects > 1024 + tokens.count / 16;
  const version = isBloated ? open(grammar, sliceRope(rope, 0, rope.length)) : edited;
  return { version, steps, changed: isBloated && root.hasDamage ? () => ({ from: 0, to: rope.length }) : changed };
}

/** Where every token keeps its terminal, the smallest region is the token or the gap that the edit lies in. */
function sameTokensStep(grammar: Grammar, tokens: Tokens, { from, insert }: Change): ReparseStep {
  const index = tokens.indexAfter(Math.max(0, from + insert.length - 1));
  const start = tokens.from(index);
  if (index < tokens.count && start <= from) {
    return { type: grammar.symbolName(tokens.kind(index)), from: start, to: tokens.to(index), outcome: "reparsed" };
  }
  return { type: "Space", from, to: from + insert.length, outcome: "reparsed" };
}
