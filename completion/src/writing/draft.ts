// Applies a run of edits to a list of words and gaps.
//
// Invariant: a draft starts and ends with a word that is kept, or with an end of the text, and there is one gap between
// each two words. Every comment of the old gaps is in the new ones, in the same order.

import { END, UNKNOWN } from "@regraft/core/language";
import { placeInGap } from "./placing.ts";
import { isBlank, type Source } from "./source.ts";
import { mend, spell } from "./spelling.ts";
import type { NewToken, TokenEdit } from "./write.ts";

/** The edits between the words `first` and `last`, which none of them touches. */
export interface Run {
  first: number;
  last: number;
  /** Whether line breaks and indentation must be made to fit. It then starts just before a logical line. */
  hasLayout: boolean;
  readonly edits: readonly TokenEdit[];
}

export interface Word {
  /** END for either end of the text. */
  readonly kind: number;
  readonly text: string;
  /** Of the token that it is, replaces or is inserted before. */
  readonly index: number;
  readonly isNew: boolean;
  readonly isPlaceholder?: boolean;
  readonly edit?: NewToken;
}

export interface Gap {
  text: string;
  /** The layout tokens that it is to yield. */
  readonly layout: number[];
}

export interface Draft {
  readonly words: Word[];
  readonly gaps: Gap[];
}

export function draftRun(source: Source, { first, last, edits }: Run): Draft {
  const { tokens } = source;
  const kept = (index: number): Word =>
    index < 0 || index >= tokens.count
      ? { kind: END, text: "", index, isNew: false }
      : { kind: tokens.kind(index), text: tokens.text(index), index, isNew: false };
  function written(asked: NewToken): Word {
    const edit = { ...asked, terminal: source.grammar.tables.plain[asked.terminal] };
    const { text, isPlaceholder } = spell(source, edit);
    return { kind: edit.terminal, text, index: edit.index, isNew: true, isPlaceholder, edit };
  }

  const draft: Draft = { words: [kept(first)], gaps: [] };
  // Since the last word that had a place in the old text: the old text that is left, and what is inserted in it.
  let old = source.gapBefore(source.wordFrom(first + 1));
  let inserted: Word[] = [];
  let layouts: number[][] = [[]];
  let hasDeletion = false;
  function reach(word: Word): void {
    const left = draft.words[draft.words.length - 1];
    const isPlain = inserted.length === 0 && !hasDeletion;
    const texts = isPlain ? [old] : placeInGap(source, [left, ...inserted, word], layouts, old);
    for (const [at, text] of texts.entries()) {
      draft.gaps.push({ text, layout: layouts[at] });
      draft.words.push(inserted[at] ?? word);
    }
    [inserted, layouts, hasDeletion] = [[], [[]], false];
  }
  function insert(edit: NewToken): void {
    if (source.isLayout(edit.terminal)) layouts[layouts.length - 1].push(edit.terminal);
    else {
      inserted.push(written(edit));
      layouts.push([]);
    }
  }

  for (let index = first + 1, next = 0; index <= last; index++) {
    let edit = edits[next];
    for (; edit?.index === index && edit.action === "insert"; edit = edits[++next]) insert(edit);
    const own = edit?.index === index ? edits[next++] : undefined;
    const kind = tokens.kind(index);
    if (source.isLayout(kind)) {
      if (!own) layouts[layouts.length - 1].push(kind);
      else if (own.action !== "delete") insert(own);
      continue;
    }
    const after = index < last ? source.gapBefore(source.wordFrom(index + 1)) : "";
    // A token that was never closed has swallowed the white space after it.
    const { invalid } = source.grammar.data.terminals[kind];
    const swallowed = own && invalid && kind !== UNKNOWN ? blanksAfter(tokens.text(index)) : "";
    if (!own || (own.action === "replace" && !source.isLayout(own.terminal))) {
      reach(own ? written(own) : kept(index));
      old = swallowed + after;
      continue;
    }
    if (own.action !== "delete") insert(own);
    // The parser must not see an unclosed comment, and closing it is enough for that.
    const isComment = invalid?.like !== undefined && source.grammar.data.terminals[invalid.like].skipped;
    const comment = isComment ? mend(source, index, invalid.like) : undefined;
    const startsText = draft.words[draft.words.length - 1].kind === END;
    old = comment ? old + comment + swallowed + after : closeUp(source, index, old, swallowed + after, startsText);
    hasDeletion = true;
  }
  return draft;
}

/** Other spaces than these, such as a no-break space, would be an error again. */
function blanksAfter(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text[end - 1])) end--;
  return end > 0 ? text.slice(end) : "";
}

/** The gap that is left when the word between two gaps goes. A line that held nothing else goes with it. */
function closeUp(source: Source, index: number, before: string, after: string, startsText: boolean): string {
  const [above, below] = [source.linesOf(before), source.linesOf(after)];
  const lead = above[above.length - 1];
  const startsLine = (above.length > 1 || startsText) && isBlank(lead.replace("\ufeff", ""));
  const endsLine = below.length > 1 || source.wordFrom(index + 1) === source.tokens.count;
  const trimmed = before.slice(0, before.length - lead.length) + lead.replace(/[ \t]+$/, "");
  if (startsLine)
    return endsLine && isBlank(below[0])
      ? trimmed + after.slice(below[0].length)
      : before + after.replace(/^[ \t]+/, "");
  if (after === "" && !endsLine) return before;
  const needsSpace = !isBlank(after[0] ?? "") && trimmed !== before;
  return trimmed + (needsSpace ? " " : "") + after;
}
