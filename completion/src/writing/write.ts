// Turns edits of tokens into changes of text, as a person would type them.
//
// Invariant: the new text lexes as the edited tokens, wherever spacing can bring that about, and keeps every comment.
// The work depends on the edits and not on the document, except that an edit of a layout token takes in its logical
// line, and one of indentation the rest of its top-level statement.
//
// Edits that lie close together form a run, which passes through these steps:
//
//   draft.ts       lists its words and the gaps between them, with the edits applied
//   spelling.ts    gives each new word its text, mending a malformed token where it can
//   placing.ts     decides on which line a new word goes; habits.ts knows how the file is spaced nearby
//   layout.ts      makes line breaks and indentation yield the layout tokens asked for
//   separating.ts  lexes the result, and keeps words from running together
//
// Layout tokens are edited like any others, an indent together with its dedent. Those that merely follow from an
// edit, as when a closing bracket brings back the line breaks after it, need no edits unless `strictLayout` is set.

import type { Change, Range } from "@regraft/core/api";
import type { Grammar } from "@regraft/core/language";
import type { Rope } from "@regraft/core/lexing";
import { type Draft, draftRun, type Run } from "./draft.ts";
import { layOut } from "./layout.ts";
import { separate } from "./separating.ts";
import { Source } from "./source.ts";

/** An edit of the token at `index`, counted as `Tokens` does. An insertion goes before it. */
export type TokenEdit = NewToken | { readonly action: "delete"; readonly index: number };

export interface NewToken {
  readonly action: "insert" | "replace";
  readonly index: number;
  readonly terminal: number;
  /** Its text, if the caller knows better than its spelling or sample. */
  readonly text?: string;
  /** The token whose text it takes, in a swap. */
  readonly movedFrom?: number;
  /** Where an insertion at a line break goes, if the caller knows: the line before, the next, or one of its own. */
  readonly line?: "previous" | "next" | "own";
  /** The indentation of a line of its own. */
  readonly indentation?: string;
}

export interface Written {
  /** Ascending, in the old text's offsets. */
  readonly changes: readonly Change[];
  /** The names and values that were made up, in the new text's offsets. */
  readonly placeholders: readonly Range[];
}

/** Edits with fewer tokens than this between them are written together. It exceeds what one token can run into. */
const NEARBY = 6;
const MARGIN = 3;

/**
 * `edits` are in the order of the result. With `strictLayout`, the result has no layout tokens but the old and the
 * inserted ones: a line break that brackets no longer hide is removed.
 */
export function writeEdits(
  grammar: Grammar,
  rope: Rope,
  edits: readonly TokenEdit[],
  { strictLayout = false } = {},
): Written {
  const source = new Source(grammar, rope);
  const changes: Change[] = [];
  const placeholders: Range[] = [];
  let growth = 0;
  for (const run of runsOf(source, edits, strictLayout)) {
    const draft = draftRun(source, run);
    if (run.hasLayout) layOut(source, draft, strictLayout);
    separate(source, draft);
    growth = collect(source, draft, growth, changes, placeholders);
  }
  return { changes, placeholders };
}

function runsOf(source: Source, edits: readonly TokenEdit[], strictLayout: boolean): Run[] {
  const { tokens, layout } = source;
  const runs: (Run & { edits: TokenEdit[] })[] = [];
  const nesting = (kind: number): number => Number(kind === layout?.indent) - Number(kind === layout?.dedent);
  // How much deeper the new text is indented than the old. No run can end while they differ.
  let deeper = 0;
  for (const edit of edits) {
    const removed = edit.action === "insert" ? [] : [tokens.kind(edit.index)];
    const added = edit.action === "delete" ? [] : [edit.terminal];
    const layoutKinds = [...removed, ...added].filter((kind) => source.isLayout(kind));
    const hasLayout = layoutKinds.length > 0 || (strictLayout && layout !== undefined);
    const isIndentation = layoutKinds.some((kind) => kind !== layout?.newline);

    let run = runs.at(-1);
    if (!run || (deeper === 0 && edit.index > run.last + NEARBY)) {
      run = { first: source.wordBefore(edit.index - MARGIN), last: 0, hasLayout: false, edits: [] };
      runs.push(run);
    }
    run.edits.push(edit);
    run.last = Math.max(run.last, source.wordFrom(edit.index + MARGIN));
    if (hasLayout && !run.hasLayout) run.first = source.wordBefore(source.logicalLineStart(run.first));
    run.hasLayout ||= hasLayout;
    for (let before = runs.at(-2); before && before.last + 1 >= run.first; before = runs.at(-2)) {
      runs.pop();
      run.first = Math.min(run.first, before.first);
      run.edits = before.edits.concat(run.edits);
      runs[runs.length - 1] = run;
    }
    if (run.hasLayout) run.last = source.nextLogicalLine(run.last, isIndentation);
    deeper += nesting(added[0]) - nesting(removed[0]) || 0;
  }
  return runs;
}

/** Adds a change wherever the text between two kept words differs, and returns how much the text has grown by then. */
function collect(source: Source, draft: Draft, grownBefore: number, changes: Change[], placeholders: Range[]): number {
  const { tokens } = source;
  const { words, gaps } = draft;
  let growth = grownBefore;
  let kept = 0;
  let text = "";
  for (let at = 1; at < words.length; at++) {
    const word = words[at];
    const from = words[kept].index < 0 ? 0 : tokens.to(words[kept].index);
    text += gaps[at - 1].text;
    if (word.isNew) {
      const start = from + growth + text.length;
      if (word.isPlaceholder) placeholders.push({ from: start, to: start + word.text.length });
      text += word.text;
      continue;
    }
    const old = source.slice(from, tokens.from(word.index));
    if (old !== text) changes.push(narrow(from, old, text, gaps[kept].text.length, gaps[at - 1].text.length));
    growth += text.length - old.length;
    kept = at;
    text = "";
  }
  return growth;
}

/** The change from `old` to `text` without their common ends. A word is cut only where that leaves a pure insertion. */
function narrow(from: number, old: string, text: string, firstGap: number, lastGap: number): Change {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  const commonTail = (limit: number): number => {
    let tail = 0;
    while (tail < limit && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
    return tail;
  };
  let tail = commonTail(shorter - head);
  if (head + tail < old.length) {
    head = Math.min(head, firstGap);
    tail = commonTail(Math.min(shorter - head, lastGap));
  }
  return { from: from + head, to: from + old.length - tail, insert: text.slice(head, text.length - tail) };
}
