// A document on its way to being valid, with the changes that led there from the original.
//
// Invariant: `changes` are ascending, in the original's offsets, and turn its text into that of `doc`.

import type { Change, Range } from "@regraft/core/api";
import { countWhile, type Document, insertedRanges } from "@regraft/core/document";
import { indentationOf, Source } from "../writing/source.ts";
import { mend } from "../writing/spelling.ts";
import { type TokenEdit, type Written, writeEdits } from "../writing/write.ts";
import { discards } from "./ranking/slips.ts";
import type { Edit, LayoutEdit, WordEdit } from "./search/threads.ts";

export class Revision {
  #doc: Document | undefined;

  private constructor(
    private readonly make: () => Document,
    readonly changes: readonly Change[],
    /** In the offsets of `doc`. */
    readonly placeholders: readonly Range[],
    /** In the original's offsets. */
    readonly discarded: readonly Range[],
  ) {}

  static of(doc: Document): Revision {
    return new Revision(() => doc, [], [], []);
  }

  get doc(): Document {
    this.#doc ??= this.make();
    return this.#doc;
  }

  /** Words are written first, and lines moved. That gives the layout tokens which the search saw, and which its layout edits refer to. */
  edited(edits: readonly Edit[]): Revision {
    const { doc } = this;
    const source = new Source(doc.language, doc.version.rope);
    const words = edits.filter((edit) => edit.action !== "layout");
    const written = words[0]?.change
      ? verbatim(source, words[0], words[0].change)
      : writeEdits(doc.language, doc.version.rope, placed(source, words));
    const discarded = words.filter(
      (edit) => discards(source, edit) || (edit.action === "replace" && isBeyondMending(source, edit)),
    );
    const worded = this.changed(
      written,
      discarded.map(({ index }) => ({ from: doc.tokens.from(index), to: doc.tokens.to(index) })),
    );
    const layouts = edits.filter((edit) => edit.action === "layout");
    if (layouts.length === 0) return worded;

    const afterWords = offsetMap(written.changes);
    const moves = layouts.flatMap(({ index, indentation }) =>
      indentation === undefined ? [] : [lineMove(worded.doc, afterWords(doc.tokens.from(index)), indentation)],
    );
    const moved = worded.changed({ changes: moves, placeholders: [] }, []);
    const others = layouts.filter(({ indentation }) => indentation === undefined);
    if (others.length === 0) return moved;

    const afterMoves = offsetMap(moves);
    const { language, version, tokens } = moved.doc;
    const startOf = ({ anchor, skip }: LayoutEdit): number =>
      skip + (anchor < 0 ? 0 : tokens.indexAfter(afterMoves(afterWords(doc.tokens.from(anchor)))) + 1);
    // Where a word was not lexed as planned, the edits would not fit. A further search mends what is left.
    if (!others.every((edit) => edit.old.every((kind, at) => tokens.kind(startOf(edit) + at) === kind))) return moved;
    const changes = others.flatMap((edit) => tokenEdits(edit, startOf(edit)));
    return moved.changed(writeEdits(language, version.rope, changes), []);
  }

  /** The revision after changes to `doc`, which discard the given ranges of it. */
  changed({ changes, placeholders }: Written, discarded: readonly Range[]): Revision {
    if (changes.length === 0) return this;
    const { doc } = this;
    const byStart = (a: Range, b: Range): number => a.from - b.from;
    return new Revision(
      () => doc.edit(changes),
      compose(this.changes, changes, doc),
      [...survivors(this.placeholders, changes), ...placeholders].sort(byStart),
      [...this.discarded, ...survivors(discarded, inverse(this.changes))].sort(byStart),
    );
  }
}

/** An edit that changes the lexing is alone in its candidate, and any spacing would be part of its effect. */
function verbatim(source: Source, { action, terminal }: WordEdit, change: Change): Written {
  const from = change.from + change.insert.search(/\S/);
  const isMadeUp = action !== "delete" && source.isValue(terminal);
  return { changes: [change], placeholders: isMadeUp ? [{ from, to: from + change.insert.trim().length }] : [] };
}

/** Gives the line at `offset` a new indentation. */
function lineMove(doc: Document, offset: number, indentation: string): Change {
  const start = doc.offsetAt({ line: doc.positionAt(offset).line, column: 1 });
  const [lead] = /^\ufeff?[ \t\f]*/.exec(doc.slice(start, offset)) ?? [""];
  return { from: start + lead.length - indentationOf(lead).length, to: start + lead.length, insert: indentation };
}

function isBeyondMending(source: Source, { index, terminal, text }: WordEdit): boolean {
  const { terminals } = source.grammar.data;
  const isMended =
    terminals[source.tokens.kind(index)].invalid?.like === terminal && terminals[terminal].literal === undefined;
  // Leading zeros may have meant something: `0755` is not 755 to one who writes octal numbers.
  return (
    isMended && (/^[+-]?0\d/.test(source.tokens.text(index)) || (text ?? mend(source, index, terminal)) === undefined)
  );
}

/** Words that end the line before go before the layout tokens of their gap, and those after them stay after them. */
function placed(source: Source, words: readonly WordEdit[]): TokenEdit[] {
  let reached = 0;
  return words.map((edit) => {
    const endsLine = edit.action === "insert" && (edit.line === "previous" || edit.line === "own");
    reached = Math.max(reached, endsLine ? source.wordBefore(edit.index) + 1 : edit.index);
    return { ...edit, index: reached };
  });
}

function tokenEdits({ old, tokens }: LayoutEdit, start: number): TokenEdit[] {
  let shared = 0;
  while (shared < old.length && old[shared] === tokens[shared]) shared++;
  return [
    ...tokens.slice(shared).map((terminal) => ({ action: "insert" as const, index: start + shared, terminal })),
    ...old.slice(shared).map((_, at) => ({ action: "delete" as const, index: start + shared + at })),
  ];
}

/** Where the unit at an offset is after the changes, if they keep it. */
function offsetMap(changes: readonly Change[]): (offset: number) => number {
  const growths = [0];
  for (const { from, to, insert } of changes) growths.push(growths[growths.length - 1] + insert.length - (to - from));
  return (offset) => {
    return offset + growths[countWhile(changes.length, (at) => changes[at].to <= offset)];
  };
}

/** The new places of the ascending ranges that no change removes. */
function survivors(ranges: readonly Range[], changes: readonly Change[]): Range[] {
  const forward = offsetMap(changes);
  let next = 0;
  return ranges.flatMap(({ from, to }) => {
    while (next < changes.length && changes[next].to <= from) next++;
    const isRemoved = next < changes.length && changes[next].from <= from && changes[next].to >= to;
    return isRemoved ? [] : [{ from: forward(from), to: forward(to - 1) + 1 }];
  });
}

/** Changes that lead back, as far as offsets go. */
function inverse(changes: readonly Change[]): Change[] {
  return insertedRanges(changes).map(({ from, to }, i) => ({
    from,
    to,
    insert: " ".repeat(changes[i].to - changes[i].from),
  }));
}

/** The changes that do `first`, which leads to `middle`, and then `second`. Those that touch become one. */
function compose(first: readonly Change[], second: readonly Change[], middle: Document): readonly Change[] {
  if (first.length === 0) return second;
  const spans = [
    ...inverse(first).map((change) => ({ ...change, isFirst: true })),
    ...second.map((change) => ({ ...change, isFirst: false })),
  ].sort((a, b) => a.from - b.from);
  const composed: Change[] = [];
  for (let next = 0, growth = 0; next < spans.length; ) {
    const start = spans[next].from;
    const from = start - growth;
    let [end, copied, insert] = [start, start, ""];
    for (; next < spans.length && spans[next].from <= end; next++) {
      const span = spans[next];
      end = Math.max(end, span.to);
      if (span.isFirst) growth += span.to - span.from - span.insert.length;
      else [insert, copied] = [insert + middle.slice(copied, span.from) + span.insert, span.to];
    }
    composed.push({ from, to: end - growth, insert: insert + middle.slice(copied, end) });
  }
  return composed;
}
