import type { CompleteOptions } from "@regraft/completion/complete/api";
import type { Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf, type NodeView } from "@regraft/core/document";
import { checkRange, isLiteral, writtenRange } from "../../syntax/tree.ts";
import { excerpt, isEmpty, isHole, isItem, isSame, nodeAround, outermost } from "../nodes.ts";
import { addsAtCursor, addsAtNode } from "./add.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { replacements } from "./operators.ts";
import { moves, removed, unwraps } from "./rearrange.ts";
import { Slot } from "./slot.ts";

/** Options of `choicesAt`. The inherited options decide which names are offered. */
export interface ChoiceOptions extends CompleteOptions {
  /** Compute only the choices of these kinds, which is faster. The default is all kinds. */
  readonly kinds?: readonly Choice["kind"][];
}

/** A document in a language with holes, and a range in it. */
export function checked(document: SyntaxDocument, range: Range): Document {
  const doc = documentOf(document);
  if (doc.language.data.hole === undefined) {
    throw new TypeError(`the document's language has no holes: parse it with withHoles(${doc.language.name})`);
  }
  if (typeof range !== "object" || !range) throw new TypeError("the range must be an object such as { from, to }");
  checkRange(doc, range.from, range.to);
  return doc;
}

/** The innermost node with the text of the smallest node around `range`. Null for a cursor between tokens. */
export function subjectOf(doc: Document, range: Range): NodeView | null {
  const text = doc.slice(range.from, range.to);
  const from = range.to - text.trimStart().length;
  const trimmed = { from, to: from + text.trim().length };
  const token = doc.tokens.indexAfter(from);
  if (isEmpty(trimmed) && doc.tokens.from(token) >= from) return null;
  const around = nodeAround(doc, trimmed);
  const written = writtenRange(doc, around);
  if (isEmpty(written)) return null;
  const inner = nodeAround(doc, written);
  return isSame(writtenRange(doc, inner), written) ? inner : around;
}

/**
 * Lists the structural edits for the smallest node, token or hole that covers `range`. An empty range between two
 * tokens is a cursor. The document's language must come from `withHoles`.
 *
 * Every choice changes the text and adds no new error. Choices are grouped by kind, with the likeliest first in each
 * group.
 */
export function choicesAt(document: SyntaxDocument, range: Range, options: ChoiceOptions = {}): readonly Choice[] {
  const doc = checked(document, range);
  const { kinds, ...naming } = options;
  const node = subjectOf(doc, range);
  const makers = node ? makersFor(doc, node, naming) : { add: () => addsAtCursor(doc, range.to) };
  const all = Object.entries(makers).flatMap(([kind, make]) =>
    !kinds || kinds.includes(kind as Choice["kind"]) ? make() : [],
  );
  const seen = new Set<string>();
  const isNew = ({ kind, edits }: Choice): boolean => {
    const key = edits.reduce(
      (text, { from, to, insert }) => `${text} ${from} ${to} ${insert.length} ${insert}`,
      kind as string,
    );
    return !seen.has(key) && !!seen.add(key);
  };
  return Object.freeze(all.filter(isNew));
}

type Makers = { readonly [Kind in Choice["kind"]]?: () => Choice[] };

function makersFor(doc: Document, node: NodeView, naming: CompleteOptions): Makers {
  const outer = outermost(doc, node);
  const item = itemAround(doc, node);
  const move = (): Choice[] => {
    const own = isItem(doc, outer) ? moves(doc, outer) : [];
    return own.length > 0 || !item ? own : moves(doc, item);
  };
  const remove = (): Choice[] => {
    const own = outer.parent ? choiceOf("remove", "Remove", removed(doc, outer)) : [];
    if (own.length > 0 || !item) return own;
    return choiceOf("remove", `Remove ${excerpt(doc, writtenRange(doc, item))}`, removed(doc, item));
  };
  if (!isItem(doc, outer)) return { replace: () => replacements(doc, node), move, remove };
  let made: Slot | undefined;
  const slot = (): Slot => {
    made ??= new Slot(doc, node);
    return made;
  };
  const add = (): Choice[] => addsAtNode(doc, node);
  if (isHole(doc, node)) return { fill: () => slot().fills("fill", naming), add, move, remove };
  const replace = (): Choice[] => {
    if (node.kind !== "token") return [];
    return [
      ...(isLiteral(doc.language, node) && node === outer ? replacements(doc, node) : []),
      ...slot().fills("replace", naming),
    ];
  };
  const unwrap = (): Choice[] => (node.parent ? unwraps(doc, node) : []);
  return { replace, add, wrap: () => slot().wraps(), unwrap, move, clear: () => slot().clearing(), remove };
}

/** The node that a part belongs to. The only statement of an indented block is no part of the block's owner. */
function itemAround(doc: Document, node: NodeView): NodeView | null {
  const { parent } = outermost(doc, node);
  return parent?.parent && !isSame(writtenRange(doc, parent), writtenRange(doc, node)) ? outermost(doc, parent) : null;
}
