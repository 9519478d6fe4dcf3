// The words that a repair makes up, and what it writes where a name or value is missing.
//
// `WHERE 0`, `WHERE TRUE` and `WHERE x` all run, and do what nobody asked for. A name that nothing defines fails
// visibly. A language without names gets its word for no value.

import type { Change, Range, SyntaxNode } from "@regraft/core/api";
import { type Document, insertedRanges } from "@regraft/core/document";
import { perGrammar } from "@regraft/core/language";
import { Source } from "../../writing/source.ts";
import { isWord } from "../ranking/doubts.ts";
import type { Revision } from "../revision.ts";
import { isOneToken } from "../rewrites/quoting.ts";
import { softReadingsOf } from "../rewrites/rule-match.ts";
import type { Edit, WordEdit } from "../search/threads.ts";

const NAME = "missing";
const MOST_RENAMED = 20;

const wordForNothing = /* @__PURE__ */ perGrammar(
  ({ data }) => data.terminals.find(({ literal = "" }) => /^(null|nil|none)$/i.test(literal))?.literal ?? "",
);

/** The revision with that word for each placeholder in whose place it fits. */
export function withPlainPlaceholders(doc: Document, start: Revision): Revision {
  if (start.placeholders.length === 0 || start.placeholders.length > MOST_RENAMED) return start;
  let word = wordForNothing(doc.language);
  if (isOneToken(new Source(doc.language, doc.version.rope), NAME)) {
    word = NAME;
    for (let number = 2; new RegExp(`\\b${word}\\b`, "i").test(doc.text); number++) word = NAME + number;
  }
  let revision = start;
  for (const { from, to } of word === "" ? [] : start.placeholders.toReversed()) {
    const old = textAt(revision, { from, to });
    if (old === word) continue;
    const { doc: current } = revision;
    const apart = (offset: number): string =>
      offset >= 0 && offset < current.length && /[\p{L}\p{N}_]/u.test(current.slice(offset, offset + 1)) ? " " : "";
    const [lead, trail] = [apart(from - 1), apart(to)];
    const changes = [{ from, to, insert: lead + word + trail }];
    const placeholders = [{ from: from + lead.length, to: from + lead.length + word.length }];
    const renamed = revision.changed({ changes, placeholders }, []);
    if (renamed.doc.version.refusals.length <= current.version.refusals.length) revision = renamed;
  }
  return revision;
}

/** Each change with the place of its text in the result. */
function placed(changes: readonly Change[]): { start: number; insert: string }[] {
  return insertedRanges(changes).map(({ from }, i) => ({ start: from, insert: changes[i].insert }));
}

/** A made-up text lies within one change, so reading it takes no parse. */
function textAt(revision: Revision, { from, to }: Range): string {
  for (const { start, insert } of placed(revision.changes)) {
    if (start <= from && to <= start + insert.length) return insert.slice(from - start, to - start);
  }
  return "";
}

/** The leaves of the keywords that the edits write. */
function* writtenKeywords(
  doc: Document,
  edits: readonly WordEdit[],
  revision: Revision,
): Generator<[string, SyntaxNode]> {
  const names = edits.map(({ terminal }) => doc.language.data.terminals[terminal].name);
  const byWord = new Map(names.map((name) => [name.toLowerCase(), name]));
  for (const { start, insert } of names.length > 0 ? placed(revision.changes) : []) {
    for (const { index, 0: word } of insert.matchAll(/[\p{L}_]+/gu)) {
      const name = byWord.get(word.toLowerCase());
      if (name !== undefined) yield [name, revision.doc.nodeAt(start + index)];
    }
  }
}

/** Whether an edit writes a soft keyword that ends up as a name. */
export function hasDisguisedKeyword(doc: Document, edits: readonly Edit[], revision: Revision): boolean {
  const soft = edits.filter(
    (edit): edit is WordEdit =>
      (edit.action === "insert" || edit.action === "replace") && softReadingsOf(doc.language).has(edit.terminal),
  );
  return [...writtenKeywords(doc, soft, revision)].some(([name, leaf]) => leaf.type !== name);
}

/**
 * An inserted keyword that says what the author never did, though it may be the only one that fits. One is harmless if it
 * goes on with what another keyword began, as `then` does after `if` and `FROM` after `SELECT`. It is not if it starts
 * a statement, or makes a name of a word that was meant to stand in its place: `ALTER TABLE t ADD MODIFY a`.
 */
export function madeUpKeyword(doc: Document, edits: readonly Edit[], revision: Revision): string | undefined {
  const inserted = edits.filter((edit): edit is WordEdit => edit.action === "insert");
  for (const [name, leaf] of writtenKeywords(doc, inserted, revision)) {
    const { parent } = leaf;
    const first = (parent?.from === leaf.from ? parent.parent : parent)?.children[0];
    const isKeyword =
      first?.kind === "token" && isWord(first.type) && first.type.toLowerCase() === first.text.toLowerCase();
    if (!isKeyword || first.from === leaf.from || isBesideSpareName(revision.doc, leaf)) return name;
  }
  return undefined;
}

function isBesideSpareName(doc: Document, { from }: Range): boolean {
  const { tokens, language } = doc;
  const index = tokens.indexAfter(from);
  return [index - 1, index + 1].some((at) => {
    if (at < 0 || !isWord(tokens.text(at)) || language.data.terminals[tokens.kind(at)].literal !== undefined)
      return false;
    return doc.edit([{ from: tokens.from(at), to: tokens.to(at), insert: "" }]).version.refusals.length === 0;
  });
}
