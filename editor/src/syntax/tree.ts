// What highlighting, folding and indentation share: the grammar's hints by node type, and walks that do not recurse.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { checkOffset, type Document } from "@regraft/core/document";
import type { Terminal } from "@regraft/core/language";
import { type Grammar, perGrammar } from "@regraft/core/language";
import type { Token } from "@regraft/core/lexing";
import { skippedBetween } from "@regraft/core/lexing";

interface Hints {
  /** The highlight classes of rules and pattern tokens, by name. */
  readonly classes: ReadonlyMap<string, string>;
  readonly folding: ReadonlySet<string>;
  /** The terminals that only mark lines and indentation. */
  readonly layout: ReadonlySet<number>;
  readonly hasComments: boolean;
}

export const hintsOf = perGrammar(({ data }): Hints => {
  const written = data.rules.filter((rule) => !rule.generated);
  const named = [...data.terminals.filter((terminal) => terminal.literal === undefined), ...written];
  const { layout } = data.lexer;
  return {
    classes: new Map(named.flatMap(({ name, highlight }) => (highlight ? [[name, highlight]] : []))),
    folding: new Set(written.filter((rule) => rule.fold).map((rule) => rule.name)),
    layout: new Set(layout ? [layout.newline, layout.indent, layout.dedent, layout.misaligned] : []),
    hasComments: data.terminals.some((terminal) => terminal.skipped && terminal.highlight),
  };
});

export function checkRange({ length }: { readonly length: number }, from: number, to: number): void {
  checkOffset(from, length, "from");
  checkOffset(to, length, "to");
  if (to < from) throw new RangeError(`the range ends at ${to}, before its start at ${from}`);
}

/** Visits the nodes below `root` that overlap `from..to`, parents first. `visit` says whether to enter a node. */
export function walk(root: NodeView, from: number, to: number, visit: (node: NodeView) => boolean): void {
  for (let node = root.childAfter(from); node && node.from < to; ) {
    let next: NodeView | null = null;
    if (visit(node)) next = node.from < from ? node.childAfter(from) : node.edgeChild(1);
    for (let up: NodeView | null = node; !next && up && up !== root; up = up.parent) next = up.sibling(1);
    node = next;
  }
}

/** Undefined for all but plain tokens: a soft keyword that is read as a name has none. */
export function terminalOf(grammar: Grammar, node: NodeView | null): Terminal | undefined {
  return typeof node?.stored === "number" ? grammar.data.terminals[node.stored] : undefined;
}

/** The terminal of a token, whatever gap it follows; -1 for any other node. */
export function kindOf({ language }: Document, node: NodeView | null | undefined): number {
  return typeof node?.stored === "number" ? language.tables.plain[node.stored] : -1;
}

export function isLiteral(grammar: Grammar, node: NodeView | null): boolean {
  return terminalOf(grammar, node)?.literal !== undefined;
}

/** The skipped tokens that have a highlight class. */
export function commentsBetween(
  { language, tokens }: Pick<Document, "language" | "tokens">,
  from: number,
  to: number,
): Token[] {
  const { terminals } = language.data;
  if (!hintsOf(language).hasComments) return [];
  return skippedBetween(language, tokens.rope, from, to).filter(({ kind }) => terminals[kind].highlight);
}

/** The last token before `index` that someone wrote, or -1. */
export function writtenBefore({ language, tokens }: Document, index: number): number {
  const { layout } = hintsOf(language);
  let at = index - 1;
  while (at >= 0 && (layout.has(tokens.kind(at)) || tokens.to(at) === tokens.from(at))) at--;
  return at;
}

/** A node's range without the line breaks and indentation at its ends. */
export function writtenRange(doc: Document, node: NodeView): Range {
  const last = writtenBefore(doc, node.endToken);
  if (last < node.firstToken) return { from: node.from, to: node.from };
  let first = node.firstToken;
  while (hintsOf(doc.language).layout.has(doc.tokens.kind(first))) first++;
  return { from: doc.tokens.from(first), to: doc.tokens.to(last) };
}

/** Searching this far for a line's ends is faster than counting lines. */
const SHORT_LINE = 200;

/** The line that holds `offset`, without its line break. */
export function lineAround(doc: SyntaxDocument, offset: number): Range {
  checkOffset(offset, doc.length);
  const start = Math.max(0, offset - SHORT_LINE);
  const [before, after] = [doc.slice(start, offset), doc.slice(offset, Math.min(doc.length, offset + SHORT_LINE))];
  const [last, next] = [Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")), after.search(/[\r\n]/)];
  const splitsBreak = next === 0 && before.endsWith("\r");
  if (last >= 0 && next >= 0 && !splitsBreak) return { from: start + last + 1, to: offset + next };
  const { line, column } = doc.positionAt(offset);
  return { from: offset - column + 1, to: doc.offsetAt({ line, column: doc.length + 1 }) };
}

/** The blanks at the start of the line that holds `offset`. */
export function marginAt(doc: SyntaxDocument, offset: number): string {
  const { from, to } = lineAround(doc, offset);
  // A line may be the whole document, so it is read in growing pieces.
  for (let length = 64; ; length *= 4) {
    const start = doc.slice(from, Math.min(to, from + length));
    const end = start.search(/[^ \t]|$/);
    if (end < length) return start.slice(0, end);
  }
}
