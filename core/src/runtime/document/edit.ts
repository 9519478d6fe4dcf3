// The edit path: from one version and one change to the next version.

import type { Change, Range } from "../../api.ts";
import { countBefore, findRefusals } from "../diagnostics/refusals.ts";
import type { Grammar } from "../language/grammar.ts";
import { BEGINNING, runnerOf } from "../parser/runner.ts";
import { type Relexed, relex, type TokenChange } from "../text/relex.ts";
import { Tokens } from "../text/tokens.ts";
import { agreeingTokens } from "../tree/difference.ts";
import { rootType } from "../tree/node.ts";
import { repack } from "../tree/repack.ts";
import type { Subtree } from "../tree/subtree.ts";
import { Reparser } from "./reparse.ts";
import { type EditReport, Journal } from "./report.ts";
import { keepShapesOptimized } from "./shapes.ts";
import { openInSlices, parseTokens, runToEnd, type Version } from "./version.ts";

export interface Edited {
  readonly version: Version;
  readonly report: EditReport;
}

export function applyChange(grammar: Grammar, old: Version, edit: Change): Edited {
  keepShapesOptimized(grammar);
  const journal = new Journal();

  // 1. Relex. If every token keeps its kind, the tree and the errors still hold.
  const relexed = relex(grammar, old.rope, edit);
  const { rope, change } = relexed;
  const tokens = new Tokens(rope);
  if (change.from === change.oldTo && change.from === change.newTo) {
    noteSameTokens(journal, grammar, tokens, edit);
    const version = { rope, root: old.root, refusals: old.refusals, bookmark: old.bookmark };
    return { version, report: { edit, journal, changed: () => relexed.range } };
  }

  // 2. Reparse the smallest region that will do, and update the errors.
  const root = isHuge(change, tokens) ? null : new Reparser(grammar, tokens, old.root, change, journal).reparse();
  let version = root && withErrors(grammar, tokens, root, old, change);

  // 3. The edit may have mended damage that lies outside its region, as a late `end` does.
  if (version?.root.hasDamage && version.refusals.length === 0) {
    const mended = Reparser.mend(grammar, tokens, version.root, journal);
    version = mended && { rope, root: mended, refusals: version.refusals, bookmark: version.bookmark };
  }

  // 4. Where too little of the old tree fits, a fresh parse is quicker.
  if (!version) {
    version = runToEnd(parseTokens(grammar, tokens));
    noteFreshParse(journal, grammar, version);
  }

  const changed = changedRange(grammar, tokens, old.root, version.root, relexed);

  // 5. Keep the tree compact.
  const packed = repack(version.root);
  if (packed !== version.root) version = { rope, root: packed, refusals: version.refusals, bookmark: version.bookmark };
  return { version, report: { edit, journal, changed } };
}

/** Parses `text` as the version after `old`, where so much changes that keeping the old tree would not pay. */
export function replaceText(grammar: Grammar, old: Version, text: string): Edited {
  const journal = new Journal();
  const version = runToEnd(openInSlices(grammar, text));
  noteFreshParse(journal, grammar, version);
  const edit = { from: 0, to: old.rope.length, insert: text };
  return { version, report: { edit, journal, changed: () => ({ from: 0, to: text.length }) } };
}

function isHuge(change: TokenChange, tokens: Tokens): boolean {
  return change.newTo - change.from > 4096 + tokens.count / 8;
}

function withErrors(grammar: Grammar, tokens: Tokens, root: Subtree, old: Version, change: TokenChange): Version {
  const { rope } = tokens;
  let bookmark = old.bookmark.stop <= change.from ? old.bookmark : BEGINNING;
  if (!root.hasDamage) return { rope, root, refusals: [], bookmark };
  const runner = runnerOf(grammar, tokens, root);
  const isInFirstStretch = countBefore(old.refusals, change.from) === 0;
  if (isInFirstStretch) bookmark = runner.run(bookmark.context, bookmark.stop, change.from);
  return { rope, root, refusals: findRefusals(runner, old.refusals, change, bookmark), bookmark };
}

/** Few callers ask, so the trees are compared on first use. */
function changedRange(
  grammar: Grammar,
  tokens: Tokens,
  before: Subtree,
  after: Subtree,
  relexed: Relexed,
): () => Range {
  const { change, range } = relexed;
  return () => {
    const first = Math.min(change.from, agreeingTokens(grammar, before, after, false));
    const end = Math.max(change.newTo, tokens.count - agreeingTokens(grammar, before, after, true));
    return { from: Math.min(range.from, tokens.from(first)), to: Math.max(range.to, tokens.endBefore(end)) };
  };
}

/** The smallest region is then the token or the gap that the edit lies in. */
function noteSameTokens(journal: Journal, grammar: Grammar, tokens: Tokens, { from, insert }: Change): void {
  const index = tokens.indexAfter(Math.max(0, from + insert.length - 1));
  const start = tokens.from(index);
  const place =
    index < tokens.count && start <= from
      ? { type: grammar.symbolName(tokens.kind(index)), from: start, to: tokens.to(index) }
      : { type: "Space", from, to: from + insert.length };
  journal.ran("lexer", place, true);
  journal.decided(place, "reparsed");
}

function noteFreshParse(journal: Journal, grammar: Grammar, { rope, root }: Version): void {
  const place = { type: rootType(grammar, root), from: 0, to: rope.length };
  journal.ran("parser", place, !root.hasDamage);
  if (root.hasDamage) journal.ran("recovery", place, true);
  journal.decided(place, root.hasDamage ? "error" : "reparsed");
}
