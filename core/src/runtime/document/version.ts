// The content of a document: its text and tokens, its tree and its errors; and how a fresh parse makes them.

import { findRefusals, type Refusal } from "../diagnostics/refusals.ts";
import type { Grammar } from "../language/grammar.ts";
import { Parser } from "../parser/parser.ts";
import type { Guide } from "../parser/recovery/recovery.ts";
import { PlanValidator } from "../parser/recovery/validator.ts";
import { wholeText } from "../parser/region.ts";
import { BEGINNING, type Progress, runnerOf } from "../parser/runner.ts";
import { storePacked } from "../parser/store.ts";
import { PieceCutter } from "../text/relex.ts";
import { countLineBreaks, type Rope } from "../text/rope.ts";
import { Tokens } from "../text/tokens.ts";
import type { Subtree } from "../tree/subtree.ts";
import { checkLength } from "./arguments.ts";
import { keepShapesOptimized } from "./shapes.ts";

/** Units of text in one slice of a fresh parse, and tokens. */
const SLICE = 1 << 16;
const TOKEN_SLICE = 1 << 14;
/** Text with more errors is not merely unfinished, and is not parsed a second time. */
const MOST_ERRORS_TO_REVIEW = 30;

export interface Version {
  readonly rope: Rope;
  readonly root: Subtree;
  readonly refusals: readonly Refusal[];
  /** The context at a recent edit, so that typing on does not read the text before it again. */
  readonly bookmark: Progress;
}

/** Work in slices. After each, it yields the share that is done. */
type Slices<T> = Generator<number, T, void>;

export function runToEnd<T>(slices: Slices<T>): T {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
}

export function* openInSlices(grammar: Grammar, text: string): Slices<Version> {
  checkLength(text.length);
  keepShapesOptimized(grammar);
  const cutter = new PieceCutter(grammar, text);
  for (let pauseAt = SLICE; ; pauseAt = cutter.pos + SLICE) {
    cutter.cutUpTo(pauseAt);
    if (cutter.pos === text.length) break;
    yield cutter.pos / text.length / 2;
  }
  return yield* parseTokens(grammar, new Tokens(cutter.finish()));
}

export function* parseTokens(grammar: Grammar, tokens: Tokens): Slices<Version> {
  const { rope } = tokens;
  let root = yield* parseTree(grammar, tokens, null, 0.5, 0.4);
  if (!root.hasDamage) return { rope, root, refusals: [], bookmark: BEGINNING };
  const runner = runnerOf(grammar, tokens, root);
  const refusals = findRefusals(runner);
  // The first tree supplies a lost closer where the error shows. The second may supply it where the indentation says.
  if (refusals.length <= MOST_ERRORS_TO_REVIEW && countLineBreaks(rope) > 0) {
    root = yield* parseTree(
      grammar,
      tokens,
      { change: null, closable: 0, validator: new PlanValidator(runner), errors: refusals.map(({ token }) => token) },
      0.9,
      0.1,
    );
  }
  return { rope, root, refusals, bookmark: BEGINNING };
}

/** `done` is the share of all work that came before, and `share` that of this parse. */
function* parseTree(
  grammar: Grammar,
  tokens: Tokens,
  guide: Guide | null,
  done: number,
  share: number,
): Slices<Subtree> {
  const parser = new Parser(grammar, tokens, wholeText(tokens.count), null);
  for (let pauseAt = TOKEN_SLICE; parser.parseBroken(guide, pauseAt) === "paused"; pauseAt += TOKEN_SLICE) {
    yield done + (share * pauseAt) / tokens.count;
  }
  return storePacked(parser.stack, parser.result);
}
