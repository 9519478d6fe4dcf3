// Pairs brackets as the parser did, so the length of what they enclose does not matter.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import {
  type Child,
  checkOffset,
  type Document,
  documentOf,
  MISSING,
  type Subtree,
  sizeOf,
} from "@regraft/core/document";

/** A bracket and its partner. */
export interface BracketMatch {
  /** The bracket next to the offset. */
  readonly bracket: Range;
  /** The matching bracket, or null if the bracket is unmatched. */
  readonly partner: Range | null;
}

/** How many tokens are searched where no rule holds both brackets. */
const SEARCH_LIMIT = 10_000;

/**
 * Finds the bracket next to `offset` and its partner. Returns null if there is no bracket there. Between two brackets,
 * it takes the one before the offset.
 */
export function matchingBracket(doc: SyntaxDocument, offset: number): BracketMatch | null {
  const document = documentOf(doc);
  checkOffset(offset, doc.length);
  const { tokens, language } = document;
  const rangeOf = (index: number): Range => Object.freeze({ from: tokens.from(index), to: tokens.to(index) });
  for (const index of [tokens.indexAfter(Math.max(0, offset - 1)), tokens.indexAfter(offset)]) {
    const kind = language.tables.plain[tokens.kind(index)];
    if (tokens.from(index) > offset || !language.data.brackets.some((pair) => pair.includes(kind))) continue;
    const partner = partnerOf(document, index);
    return Object.freeze({ bracket: rangeOf(index), partner: partner < 0 ? null : rangeOf(partner) });
  }
  return null;
}

function partnerOf(doc: Document, index: number): number {
  const { tokens, language } = doc;
  const kind = language.tables.plain[tokens.kind(index)];
  const step = language.data.brackets.some(([open]) => open === kind) ? 1 : -1;
  const pairs = language.data.brackets.filter((pair) => pair[step > 0 ? 0 : 1] === kind);
  const partners = pairs.map((pair) => pair[step > 0 ? 1 : 0]);
  // Several brackets may share a partner, as `{` and `${` do.
  const alike = language.data.brackets.flatMap((pair) => (partners.includes(pair[step > 0 ? 1 : 0]) ? pair : []));
  const depthChange = (other: number): number => (partners.includes(other) ? -1 : alike.includes(other) ? 1 : 0);

  const { siblings, starts } = siblingsOf(doc.version.root, index);
  const own = starts.lastIndexOf(index);
  for (let i = own + step, depth = 1; i >= 0 && i < siblings.length; i += step) {
    const sibling = siblings[i];
    if (typeof sibling === "number") depth += depthChange(language.tables.plain[sibling]);
    else if (sibling.production === MISSING) depth += depthChange(sibling.state);
    if (depth === 0) return typeof sibling === "number" ? starts[i] : -1;
  }
  for (let at = index + step, depth = 1; at >= 0 && at < tokens.count; at += step) {
    depth += depthChange(language.tables.plain[tokens.kind(at)]);
    if (depth === 0) return at;
    if (Math.abs(at - index) > SEARCH_LIMIT) break;
  }
  return -1;
}

/** The stored children among which a token stands, with the token that each starts at. */
function siblingsOf(root: Subtree, index: number): { siblings: readonly Child[]; starts: number[] } {
  for (let [node, start] = [root, 0]; ; ) {
    const siblings = node.children();
    const starts = [start];
    for (let i = 1; i < siblings.length; i++) starts.push(starts[i - 1] + sizeOf(siblings[i - 1]));
    const own = starts.findLastIndex((at) => at <= index);
    const child = siblings[own];
    if (typeof child === "number") return { siblings, starts };
    [node, start] = [child, starts[own]];
  }
}
