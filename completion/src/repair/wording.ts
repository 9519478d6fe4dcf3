// Says what a fix does, and what it shows about the cause of the error.

import type { Diagnostic, Range, SyntaxNode } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { describeTerminal, quote } from "@regraft/core/document";
import { Source } from "../writing/source.ts";
import { mend, spell } from "../writing/spelling.ts";
import type { Cause } from "./fixes.ts";
import type { Revision } from "./revision.ts";
import type { Step } from "./rewrites/draft.ts";
import type { Edit, LayoutEdit, WordEdit } from "./search/threads.ts";

/** What the first few edits do, and how many others there are. */
export interface Description {
  readonly parts: readonly string[];
  readonly more: number;
}

const MOST_EDITS_NAMED = 3;
const LONGEST_SHOWN = 32;
const CONTEXT = 12;

/** Names a line only for edits that are not on the error's own. */
export function describeEdits(doc: Document, error: Range, all: readonly Edit[], revision: Revision): Description {
  const source = new Source(doc.language, doc.version.rope);
  const { tokens } = source;
  const lineAt = (offset: number): number => doc.positionAt(offset).line;
  const edits = all.filter((edit) => edit.action !== "layout" || edit.cost > 0);

  /** Words that are inserted in one gap. */
  function describeInsertion(words: readonly WordEdit[]): string {
    const { index } = words[0];
    const what = `insert ${words.map((word) => newWord(source, word)).join(", ")}`.replaceAll("`, `", " ");
    const before = source.wordBefore(index);
    if (before < 0) return `${what} at the start`;
    if (edits.some((edit) => edit.action === "replace" && edit.index === before)) return `${what} after that`;
    const [end, start] = [tokens.to(before), tokens.from(index)];
    const change = revision.changes.find(({ from, to }) => to >= end && from <= start);
    const lead = change ? doc.slice(end, Math.max(end, change.from)) + /^\s*/.exec(change.insert)?.[0] : "";
    const startsLine = /[\r\n]/.test(lead);
    if (
      startsLine &&
      (index === tokens.count ||
        /\S\s*[\r\n]/.test(change?.insert + doc.slice(Math.min(start, change?.to ?? 0), start)))
    )
      return `${what} after line ${lineAt(end)}`;
    const [side, word] = startsLine ? ["before", index] : ["after", before];
    return `${what} ${side} ${quote(tokens.text(word))}${onLine(word)}`;
  }
  function onLine(index: number): string {
    const line = lineAt(tokens.from(index));
    return line === lineAt(error.from) ? "" : ` on line ${line}`;
  }
  function describe(edit: Edit): string {
    if (edit.action === "layout") return describeLayout(source, edit, lineAt(tokens.from(edit.index)));
    const old = quote(tokens.text(edit.index).trimEnd());
    const mended = edit.action === "replace" ? mend(source, edit.index, edit.terminal) : undefined;
    if (edit.text === undefined && mended?.startsWith(tokens.text(edit.index).trimEnd()))
      return `close ${old}${onLine(edit.index)}`;
    if (edit.action === "replace") return `replace ${old} with ${newWord(source, edit)}${onLine(edit.index)}`;
    const like = doc.language.data.terminals[edit.terminal].invalid?.like;
    const isClosed = like !== undefined && doc.language.data.terminals[like].skipped && mend(source, edit.index, like);
    return `${isClosed ? "close" : "delete"} ${old}${onLine(edit.index)}`;
  }

  const parts: string[] = [];
  let at = 0;
  while (at < edits.length && parts.length < MOST_EDITS_NAMED) {
    const words: WordEdit[] = [];
    const { index } = edits[at];
    for (let edit = edits[at]; edit?.action === "insert" && edit.index === index; edit = edits[++at]) words.push(edit);
    parts.push(words.length > 0 ? describeInsertion(words) : describe(edits[at++]));
  }
  return { parts, more: edits.length - at };
}

/** The first changes of some rewrites. */
export function describeRewrites(steps: readonly Step[]): Description {
  const all = steps.flatMap(({ rewrite, replaced, after }) =>
    // Its made-up values are written anew later, so they are not quoted.
    rewrite.placeholders?.length ? [[]] : rewrite.changes.map(({ insert }, at) => [replaced[at], insert, after[at]]),
  );
  const parts = all.slice(0, MOST_EDITS_NAMED).map(([old, insert, word]) => {
    if (old === undefined) return "finish what is open with a made-up value";
    // Of long texts, the part in which they differ is shown.
    let same = 0;
    while (same < old.length && old[same] === insert[same]) same++;
    const cut = Math.max(old.length, insert.length) > LONGEST_SHOWN && same > CONTEXT ? same - CONTEXT : 0;
    const [from, to] = [old, insert].map((text) => quote(cut > 0 ? `…${text.slice(cut)}` : text.trim() || text));
    if (old === "") return `insert ${to} ${word === "" ? "at the start" : `after ${quote(word)}`}`;
    return insert === "" ? `delete ${from}` : `replace ${from} with ${to}`;
  });
  return { parts, more: all.length - parts.length };
}

export function titleOf(...descriptions: Description[]): string {
  const all = descriptions.flatMap(({ parts }) => parts);
  const parts = all.slice(0, MOST_EDITS_NAMED);
  const more = descriptions.reduce((sum, one) => sum + one.more, all.length - parts.length);
  if (more > 0) parts.push(`make ${more} more ${more > 1 ? "edits" : "edit"}`);
  const title =
    parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : (parts[0] ?? "change nothing");
  return title[0].toUpperCase() + title.slice(1);
}

function newWord(source: Source, edit: WordEdit): string {
  const { text, isPlaceholder } = spell(source, { ...edit, action: edit.action === "insert" ? "insert" : "replace" });
  if (!isPlaceholder) return quote(text);
  // Whatever value the search chose, proposals/placeholders.ts writes a plain one.
  const isName = source.grammar.data.terminals[edit.terminal].literal === undefined && /^\p{L}+$/u.test(text);
  return isName ? describeTerminal(source.grammar, edit.terminal) : "a value";
}

function describeLayout({ layout, tokens: words }: Source, edit: LayoutEdit, line: number): string {
  const { index, old, tokens, indentation, outdent } = edit;
  if (indentation !== undefined) return `${outdent < 0 ? "indent" : "unindent"} only line ${line}`;
  const breaks = (kinds: readonly number[]): boolean => kinds[0] === layout?.newline;
  const depth = (kinds: readonly number[]): number =>
    kinds.reduce((sum, kind) => sum + Number(kind === layout?.indent) - Number(kind === layout?.dedent), 0);
  if (breaks(old) && !breaks(tokens)) return `join line ${line} to the one before`;
  if (breaks(tokens) && !breaks(old))
    return index < words.count ? `start a new line before ${quote(words.text(index))}` : "start a new line";
  if (old.at(-1) === layout?.misaligned)
    return `align line ${line} with the ${depth(tokens) < depth(old) ? "outer " : ""}block`;
  return `${depth(tokens) > depth(old) ? "indent" : "unindent"} line ${line}`;
}

/** The opener that an inserted word closes, or else the place of a first edit that is not on the error's line. */
export function causeOf(
  doc: Document,
  error: Diagnostic,
  edits: readonly Edit[],
  revision: Revision,
): Cause | undefined {
  const source = new Source(doc.language, doc.version.rope);
  const { tokens } = source;
  const [edit] = edits;
  const [change] = revision.changes;
  if (edit.action === "insert" || edit.action === "replace") {
    const start = change.from + Math.max(0, change.insert.search(/\S/));
    const opener = openerOf(source, revision.doc.nodeAt(Math.min(start, revision.doc.length)), edit.terminal);
    if (opener && opener.to <= change.from) {
      const closer = newWord(source, edit);
      const fault = edit.action === "insert" ? `lacks its ${closer}` : `must be closed with ${closer}`;
      return { ...opener, message: `this ${quote(doc.slice(opener.from, opener.to))} ${fault}` };
    }
  }
  const isAfter = edit.action === "insert" && edit.line !== "next" && source.wordBefore(edit.index) >= 0;
  const word = isAfter ? source.wordBefore(edit.index) : edit.index;
  const [from, to] = [tokens.from(word), tokens.to(word)];
  if (doc.positionAt(from).line === doc.positionAt(error.from).line) return undefined;
  if (edit.action === "layout") {
    const isAtError = source.wordFrom(tokens.indexAfter(error.from)) === word;
    return isAtError ? undefined : { from, to, message: "this line seems to be out of place" };
  }
  if (edit.action === "delete")
    return { from, to, message: `this ${quote(tokens.text(word))} seems to be one too many` };
  const fault = edit.action === "replace" ? "meant here" : `missing ${isAfter ? "after" : "before"} this`;
  return { from, to, message: `${newWord(source, edit)} seems to be ${fault}` };
}

/** What `closer` pairs with: an opening bracket, or the keywords that start the construct which it ends. */
function openerOf(source: Source, closer: SyntaxNode, terminal: number): Range | undefined {
  const { parent } = closer;
  const { brackets, terminals } = source.grammar.data;
  const cursor = parent?.cursor();
  if (!cursor?.firstChild() || closer.type !== terminals[terminal].name) return undefined;
  const pair = brackets.find(([, close]) => close === terminal);
  if (pair) {
    while (cursor.node.type !== terminals[pair[0]].name) if (!cursor.nextSibling()) return undefined;
    return { from: cursor.node.from, to: cursor.node.to };
  }
  const isKeyword = (node: SyntaxNode): boolean =>
    node.kind === "token" && /^\p{L}/u.test(node.type) && node.type.toLowerCase() === node.text.toLowerCase();
  if (parent?.to !== closer.to || !isKeyword(closer) || !isKeyword(cursor.node)) return undefined;
  let { from, to } = cursor.node;
  while (cursor.nextSibling() && cursor.node.to < closer.from && isKeyword(cursor.node)) ({ to } = cursor.node);
  return { from, to };
}
