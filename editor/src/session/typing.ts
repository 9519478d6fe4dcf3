// Commands that CodeMirror has of its own, for editors that do not: closing brackets, comments and indenting lines.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { pairsOf } from "../syntax/pairs.ts";
import { commentsBetween, lineAround, marginAt } from "../syntax/tree.ts";
import { mapThrough } from "./changes.ts";
import { type Action, type Command, rangeOf, type Selection } from "./state.ts";

const cursorAt = (head: number): Selection => ({ anchor: head, head });

function isInsideText(doc: Document, offset: number): boolean {
  const { tokens, language } = doc;
  const token = tokens.indexAfter(Math.max(0, offset - 1));
  const isOpen = offset < tokens.to(token) || !!language.data.terminals[tokens.kind(token)].invalid;
  if (tokens.from(token) < offset) return isOpen;
  return commentsBetween(doc, Math.max(0, offset - 1), offset).some(
    ({ to }) => offset < to || to === lineAround(doc, offset).to,
  );
}

/** Types a bracket or quote with its closer, or over a closer that stands there. Does not apply to other typing. */
export function typePaired(text: string): Command {
  return ({ document, selection }) => {
    if (!document) return null;
    const doc = documentOf(document);
    const { closers, prefixes } = pairsOf(doc.language);
    const { from, to } = rangeOf(selection);
    const closer = text.length === 1 ? closers.get(text) : undefined;
    if (closer && from < to) {
      const changes = [
        { from, to: from, insert: text },
        { from: to, to, insert: closer },
      ];
      return { changes, selection: { anchor: selection.anchor + 1, head: selection.head + 1 } };
    }
    const [before, next] = [doc.slice(Math.max(0, from - 8), from), doc.slice(to, Math.min(doc.length, to + 1))];
    const typed = (insert: string): Action => ({ changes: [{ from, to, insert }], selection: cursorAt(from + 1) });
    if (from === to && next === text && [...closers.values()].includes(text)) {
      const isEscaped = closer === text && /(^|[^\\])(\\\\)*\\$/.test(before);
      const errors = unlessPastLimit(() => doc.edit(typed(text).changes ?? []).diagnostics.length) ?? Infinity;
      return isEscaped || errors < doc.diagnostics.length ? null : { selection: cursorAt(from + 1) };
    }
    const isRoomy = next.trim() === "" || [...closers.values()].includes(next) || /[,;:]/.test(next);
    if (!closer || !isRoomy || isInsideText(doc, from)) return null;
    if (closer !== text) return typed(text + closer);
    if (before.endsWith(text))
      return before.endsWith(text + text) && closers.has(text.repeat(3)) && before.at(-3) !== text
        ? typed(text.repeat(4))
        : null;
    const [word] = /[\p{L}\p{N}_]*$/u.exec(before) as RegExpExecArray;
    return word === "" || prefixes.includes(word) ? typed(text + closer) : null;
  };
}

/** Erases both halves of an empty pair. */
export const erasePair: Command = ({ document, selection: { anchor, head } }) => {
  if (!document || anchor !== head || head === 0 || head === document.length) return null;
  const [open, close] = document.slice(head - 1, head + 1);
  const isPair = close !== undefined && pairsOf(documentOf(document).language).closers.get(open) === close;
  return isPair ? { changes: [{ from: head - 1, to: head + 1, insert: "" }] } : null;
};

/** The lines that a selection touches. One that it only ends at the start of is left out. */
function linesOf(doc: SyntaxDocument, { from, to }: Range): Range[] {
  const lines = [lineAround(doc, from)];
  for (let end = lines[0].to; ; ) {
    const start = end + (doc.slice(end, Math.min(doc.length, end + 2)) === "\r\n" ? 2 : 1);
    if (start >= to) return lines;
    lines.push(lineAround(doc, start));
    end = lines[lines.length - 1].to;
  }
}

function keeping({ anchor, head }: Selection, changes: readonly Change[]): Action {
  const map = (offset: number, other: number): number => mapThrough(changes, offset, offset < other ? -1 : 1);
  return { changes, selection: { anchor: map(anchor, head), head: map(head, anchor) } };
}

/** Indents the selected lines by one `unit`, or with -1 takes one away. */
export function shiftLines(unit: string, direction: 1 | -1): Command {
  return ({ document, selection }) => {
    if (!document) return null;
    const lines = linesOf(document, rangeOf(selection));
    const changes = lines.flatMap(({ from, to }): Change | [] => {
      if (direction > 0) return from < to || lines.length === 1 ? { from, to: from, insert: unit } : [];
      const margin = marginAt(document, from);
      return margin === ""
        ? []
        : { from, to: from + (margin[0] === "\t" ? 1 : Math.min(margin.length, unit.length)), insert: "" };
    });
    return keeping(selection, changes);
  };
}

/** Comments the selected lines out, or in again if they all are. */
export const toggleComment: Command = ({ document, selection }) => {
  if (!document) return null;
  const { line: marker, block } = documentOf(document).language.data.comments;
  const all = linesOf(document, rangeOf(selection)).map(({ from, to }) => {
    const margin = marginAt(document, from).length;
    return { from, to, margin, text: document.slice(from + margin, to) };
  });
  const lines = all.some(({ text }) => text !== "") ? all.filter(({ text }) => text !== "") : all;
  const [open, close] = marker === undefined ? (block ?? []) : [marker];
  if (open === undefined) return null;
  const isCommented = lines.every(({ text }) => text.startsWith(open) && text.slice(open.length).endsWith(close ?? ""));
  const column = lines.reduce((least, { margin }) => Math.min(least, margin), Infinity);
  const changes = lines.flatMap(({ from, to, margin, text }): Change[] => {
    if (!isCommented) {
      return [
        { from: from + column, to: from + column, insert: `${open} ` },
        ...(close ? [{ from: to, to, insert: ` ${close}` }] : []),
      ];
    }
    const start = from + margin + open.length + (text[open.length] === " " ? 1 : 0);
    const end = close
      ? [{ from: Math.max(start, to - close.length - (text.endsWith(` ${close}`) ? 1 : 0)), to, insert: "" }]
      : [];
    return [{ from: from + margin, to: start, insert: "" }, ...end];
  });
  return keeping(selection, changes);
};
