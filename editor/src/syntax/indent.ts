// The indentation of a line, from the grammar's brackets, `fold` rules and layout alone.
//
// A line is one level deeper than the line that opens the innermost construct around it, unless it starts with that
// construct's closer or with one of its clauses. Where indentation has a meaning, an existing line keeps it.

import type { SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { checkOffset, countBefore, type Document, documentOf, runnerOf } from "@regraft/core/document";
import type { Layout } from "@regraft/core/language";
import { ANYWHERE, AT_START, perGrammar, recognizerOf } from "@regraft/core/language";
import { headOf } from "./fold.ts";
import { commentsBetween, hintsOf, isLiteral, kindOf, lineAround, marginAt, writtenBefore } from "./tree.ts";

/** A line lines up with the line that holds the offset `like`, or is one level deeper. */
export interface Alignment {
  readonly like: number;
  readonly deeper: boolean;
}

/**
 * Returns the white space for indenting the line that starts at `offset`. In the middle of a line, it answers as if a
 * line break were inserted at `offset`. `unit` is one level of indentation, two spaces by default.
 *
 * Returns null inside a token or comment that spans several lines.
 */
export function indentationAt(doc: SyntaxDocument, offset: number, unit = "  "): string | null {
  const alignment = alignmentAt(doc, offset);
  if (!alignment) return null;
  return alignment.like < 0 ? "" : marginAt(doc, alignment.like) + (alignment.deeper ? unit : "");
}

/** `like` is -1 for the first line. With `isBlank`, the text after `offset` is taken to move further down. */
export function alignmentAt(source: SyntaxDocument, offset: number, isBlank = false): Alignment | null {
  const doc = documentOf(source);
  checkOffset(offset, doc.length);
  const { tokens, language } = doc;
  let index = tokens.indexAfter(offset);
  const { layout } = language.data.lexer;
  const line = lineAround(doc, offset);
  const isSplit = tokens.from(index) < offset && !hintsOf(language).layout.has(tokens.kind(index));
  if (offset === line.from && (isSplit || isInComment(doc, offset))) return null;
  const previous = writtenBefore(doc, isSplit ? index + 1 : index);
  if (previous < 0) return { like: -1, deeper: false };
  while (hintsOf(language).layout.has(tokens.kind(index))) index++;
  const next = !isBlank && !isSplit && tokens.from(index) < line.to ? doc.nodeAt(tokens.from(index)) : null;

  let child = doc.nodeAt(tokens.from(previous));
  for (let node = child.parent; node; child = node, node = node.parent) {
    const bracket = openBracket(doc, child, previous);
    if (bracket) return { like: bracket.from, deeper: !closes(doc, bracket, next) };
    if (!layout && hintsOf(language).folding.has(node.type) && isOpen(node, previous)) {
      return { like: headOf(node), deeper: !continues(doc, node, next) };
    }
    if (!layout && !node.parent) break;
  }
  const isWritten = next !== null || commentsBetween(doc, offset, line.to).length > 0;
  const ownLine = offset === line.from && !isBlank && isWritten ? offset : null;
  if (layout) return alignBlock(doc, layout, previous, next, ownLine);
  // A separator may stand on a deeper line than the one that its item starts on.
  const item = isLiteral(language, child) ? child.sibling(-1) : null;
  return { like: (item?.kind === "rule" ? item : child).from, deeper: false };
}

function isInComment(doc: Document, offset: number): boolean {
  return commentsBetween(doc, offset, offset + 1).some((comment) => comment.from < offset);
}

/** Whether a node goes on after the token `previous`, or lacks its end. */
function isOpen(node: NodeView, previous: number): boolean {
  if (node.endToken > previous + 1) return true;
  let last: NodeView | null = node;
  while (last?.kind === "rule") last = last.edgeChild(-1);
  return last?.kind === "missing";
}

/** In a long list only the nearest and the first siblings are looked at: a list's brackets stand at its ends. */
const NEAR = 64;

/** The bracket among `child` and its earlier siblings that is still open after the token `previous`. */
function openBracket(doc: Document, child: NodeView, previous: number): NodeView | null {
  const { brackets } = doc.language.data;
  const nearest: NodeView[] = [];
  let sibling: NodeView | null = child;
  for (; sibling && nearest.length < NEAR; sibling = sibling.sibling(-1)) nearest.push(sibling);
  const first: NodeView[] = [];
  const limit = nearest[nearest.length - 1].firstToken;
  for (let at = sibling?.parent?.edgeChild(1); at && at.firstToken < limit && first.length < NEAR; at = at.sibling(1)) {
    first.push(at);
  }
  const open: NodeView[] = [];
  for (const node of [...first, ...nearest.reverse()]) {
    if (brackets.some(([opener]) => opener === kindOf(doc, node))) open.push(node);
    else if (closes(doc, open.at(-1), node) || (node.kind === "missing" && node.endToken <= previous)) {
      if (brackets.some(([, closer]) => doc.language.symbolName(closer) === node.type)) open.pop();
    }
  }
  return open.at(-1) ?? null;
}

function closes(doc: Document, bracket: NodeView | undefined, node: NodeView | null): boolean {
  return doc.language.data.brackets.some(
    ([opener, closer]) => opener === kindOf(doc, bracket) && closer === kindOf(doc, node),
  );
}

const isWord = (literal = ""): boolean => /^\p{L}/u.test(literal);

/** The keywords that can only go on with a construct, such as `else` and `end`: no text starts with them. */
const continuingWords = perGrammar((grammar): ReadonlySet<number> => {
  const starts = new Set(grammar.leftCorners(grammar.start));
  return new Set(
    grammar.data.terminals.flatMap(({ literal, plain }, i) =>
      plain === undefined && isWord(literal) && !starts.has(i) ? [i] : [],
    ),
  );
});

/** Whether `next` is the node's closer, or starts a clause that lines up with the node's head. */
function continues(doc: Document, node: NodeView, next: NodeView | null): boolean {
  if (!next?.parent || !isLiteral(doc.language, next)) return false;
  const { folding } = hintsOf(doc.language);
  const isNode = (other: NodeView | null): boolean => other?.firstToken === node.firstToken && other.type === node.type;
  if (isNode(next.parent) && next.to === node.to) return true;
  // A head in the middle of a line has nothing below it to line up with.
  const head = headOf(node);
  if (lineAround(doc, head).from + marginAt(doc, head).length < head) return false;
  const goesOn = continuingWords(doc.language).has(kindOf(doc, next));
  if (isNode(next.parent)) return goesOn;
  if (next.sibling(-1)) return false;
  // A node without a keyword or bracket at either end is a row of equal parts, each with its own clauses.
  const isRow = node.edgeChild(1)?.kind === "rule" && node.edgeChild(-1)?.kind === "rule";
  let owner = next.parent.parent;
  if (isRow && isNode(owner)) return true;
  if (isRow && owner && !folding.has(owner.type)) owner = owner.parent;
  // A keyword that stands alone in its node is a statement, unless it heads a block that is still empty.
  return goesOn && isNode(owner) && (next.sibling(1) !== null || folding.has(next.parent.type));
}

/** `ownLine` starts the line if that exists already and is not blank. */
function alignBlock(
  doc: Document,
  layout: Layout,
  previous: number,
  next: NodeView | null,
  ownLine: number | null,
): Alignment {
  const { tokens, language } = doc;
  let first = previous;
  while (first > 0 && !hintsOf(language).layout.has(tokens.kind(first - 1))) first--;
  const like = tokens.from(first);
  const depth = marginAt(doc, like).length;
  const own = ownLine === null ? null : marginAt(doc, ownLine).length;
  const kept = { like: ownLine ?? like, deeper: false };
  if (layout.openers.includes(tokens.kind(previous))) {
    if (own !== null && own > depth) return kept;
    // A new first line of a block lines up with those that it has.
    let below = previous + 1;
    while (hintsOf(language).layout.has(tokens.kind(below))) below++;
    const hasBody =
      below < tokens.count &&
      tokens.from(below) > lineAround(doc, tokens.from(previous)).to &&
      marginAt(doc, tokens.from(below)).length > depth;
    return hasBody && own === null ? { like: tokens.from(below), deeper: false } : { like, deeper: true };
  }
  if (own !== null && own < depth) return kept;
  const isMisplaced = (at: number): boolean => doc.diagnostics.some(({ from }) => from === at);
  if (next && ownLine !== null && continuingWords(language).has(kindOf(doc, next)) && isMisplaced(next.from)) {
    const heads: number[] = [];
    for (let node: NodeView | null = doc.nodeAt(like); node?.parent; node = node.parent) {
      const head = headOf(node);
      const isOuter =
        marginAt(doc, head).length < (heads.length > 0 ? marginAt(doc, heads[heads.length - 1]).length : depth);
      if (hintsOf(language).folding.has(node.type) && isOuter) heads.push(head);
    }
    if (heads.length > 0)
      return { like: heads[blocksToClose(doc, layout, next.firstToken, heads.length) - 1], deeper: false };
  }
  return { like, deeper: false };
}

/** The fewest blocks after which `token` can go on: for `except`, all inside its `try`. One where that is not known. */
function blocksToClose({ language, tokens, version }: Document, layout: Layout, token: number, most: number): number {
  const recognizer = recognizerOf(language);
  const runner = runnerOf(language, tokens, version.root);
  const earlier = version.refusals[countBefore(version.refusals, token) - 1];
  let { context } = earlier ? runner.run(ANYWHERE, earlier.token + 1, token) : runner.run(AT_START, 0, token);
  for (let count = 1; count <= most && context.length > 0; count++) {
    context = recognizer.advance(context, layout.dedent);
    if (context.length > 0 && recognizer.advance(context, tokens.kind(token)).length > 0) return count;
  }
  return 1;
}

/** Matches a line that holds only a closing bracket, or a keyword that goes on with or ends a construct and one more character. */
export const reindentPattern = perGrammar((grammar): RegExp => {
  const { terminals, brackets, productions } = grammar.data;
  const anyOf = (kinds: readonly number[]): string =>
    kinds.map((kind) => terminals[kind].literal?.replace(/[^\p{L}\w\s]/gu, "\\$&") ?? "(?!)").join("|") || "(?!)";
  const closers = anyOf(brackets.map(([, closer]) => closer));
  const lastWords = productions
    .flatMap(({ type = "", symbols }) => (hintsOf(grammar).folding.has(type) ? symbols.slice(-1) : []))
    .filter((symbol) => !grammar.rule(symbol) && isWord(terminals[symbol].literal));
  const words = anyOf([...new Set([...continuingWords(grammar), ...lastWords])]);
  // One more character shows whether the word was a keyword, or only the start of a name.
  const flags = terminals.some((terminal) => terminal.caseless) ? "i" : "";
  // Where indentation has a meaning, a line that has moved cannot be put back, so that character is waited for.
  const end = grammar.data.lexer.layout ? "[^\\w\\x80-\\uffff]" : ".?";
  return new RegExp(`^\\s*(?:${closers}|(?:${words})${end})$`, flags);
});
