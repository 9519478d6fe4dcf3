// Adds optional parts and list items between two tokens, laid out like their neighbours.

import { isCloser, isLayout, literalOf } from "@regraft/completion/complete/structure";
import type { Change } from "@regraft/core/api";
import type { Document, NodeView, Subtree } from "@regraft/core/document";
import { holeText } from "@regraft/core/language";
import { mapThrough } from "../../session/changes.ts";
import { lineAround, marginAt, writtenBefore, writtenRange } from "../../syntax/tree.ts";
import { endOfComments, startsLine } from "../lines.ts";
import {
  chainOperator,
  isHole,
  isItem,
  isSeparator,
  itemBeside,
  layersAt,
  nodeAround,
  outermost,
  pathOf,
} from "../nodes.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { grouped, inserting, type Settled, settle } from "./draft.ts";
import { type Filter, Gap } from "./fitting.ts";
import { BREAK, type Form, isHolePart, labelOf, statementsOf, typesOf } from "./forms.ts";
import { textOf, type Word, Writer } from "./writer.ts";

/** A node with more children than this is a list, in which things are added beside an item. */
const MOST_CHILDREN = 24;

export interface Addition extends Settled {
  readonly form: Form;
  readonly label: string;
}

/** Everything that can be put at a cursor. */
export function addsAtCursor(doc: Document, offset: number): Choice[] {
  const previous = writtenBefore(doc, doc.tokens.indexAfter(offset));
  const places = placesAfter(doc, previous);
  // Before a line's first token, only that line's own level is meant.
  const isAhead = previous >= 0 && lineAround(doc, offset).from > doc.tokens.to(previous);
  const isAtToken = doc.tokens.from(places[places.length - 1]) <= lineAround(doc, offset).to;
  const meant = !isAhead ? places : isAtToken ? places.slice(-1) : places.slice(Math.min(1, places.length - 1));
  return choicesOf(meant.flatMap((place) => additions(doc, place, false)));
}

/** What can come after `node` in its parent, and the optional parts that it lacks itself. */
export function addsAtNode(doc: Document, node: NodeView): Choice[] {
  const range = writtenRange(doc, node);
  const last = writtenBefore(doc, node.endToken);
  const inner: number[] = [];
  for (let child = node.edgeChild(1); child && inner.length <= MOST_CHILDREN; child = child.sibling(1)) {
    if (child.firstToken > node.firstToken && child.firstToken <= last) inner.push(child.firstToken);
  }
  const outer = outermost(doc, node);
  const isOwn = ({ edited, edits, selection }: Addition): boolean => {
    const grown = { from: Math.min(selection.from, mapThrough(edits, range.from)), to: mapThrough(edits, range.to) };
    return layersAt(edited, writtenRange(edited, nodeAround(edited, grown))).some(
      ({ type, from }) => type === node.type && from >= edits[0].from,
    );
  };
  const after = placesAfter(doc, last).filter((place) => place <= Math.max(outer.endToken, last + 2));
  const before = node.kind === "rule" ? additions(doc, node.firstToken, true).filter(isOwn) : [];
  const within = inner.length > MOST_CHILDREN ? [] : inner.reverse();
  const own = [...after.reverse(), ...within].flatMap((place) => additions(doc, place, true));
  const all = [...chainLink(doc, outer, 1), ...own, ...before.map((one) => ({ ...one, label: `${one.label} …` }))];
  return choicesOf(all.filter(({ label }) => !isSeparator(doc, label)));
}

/** The token indexes between the written token `previous` and the next. Indentation can give several. */
export function placesAfter(doc: Document, previous: number): number[] {
  const places = [previous + 1];
  while (isLayout(doc.language, doc.tokens.kind(places[places.length - 1]))) places.push(places[places.length - 1] + 1);
  return places;
}

function choicesOf(all: readonly Addition[]): Choice[] {
  const seen = new Set<string>();
  return all.flatMap((one) => (!seen.has(one.label) && seen.add(one.label) ? choiceOf("add", one.label, one) : []));
}

/** A further operand beside `node` in its chain. */
export function chainLink(doc: Document, node: NodeView, side: 1 | -1): Addition[] {
  const operator = chainOperator(doc, node);
  if (!operator) return [];
  const range = writtenRange(doc, node);
  const { symbols, fields } = doc.language.data.productions[((node.parent as NodeView).stored as Subtree).production];
  const hole = holeText(labelOf(doc.language, symbols[symbols.length - 1], fields?.at(-1)));
  const gap = startsLine(doc, operator.from) ? new Writer(doc, range.from).lineEnd + marginAt(doc, operator.from) : " ";
  const insert = side > 0 ? `${gap}${operator.text} ${hole}` : `${hole}${gap}${operator.text} `;
  const settled = settle(doc, [inserting(side > 0 ? range.to : range.from, insert)]);
  return settled ? [{ ...settled, form: [], label: `${operator.text} ${hole}` }] : [];
}

/** Whether `form`, before the token `place`, closes a bracket that is not open. After an error, the parser allows that. */
function closesNothing({ language, tokens, diagnostics }: Document, place: number, form: Form): boolean {
  const has = (kind: number): boolean => form.some(({ symbol }) => symbol === kind);
  const closed = diagnostics.length > 0 ? language.data.brackets.filter(([, close]) => has(close)) : [];
  const isOpen = ([open, close]: readonly number[]): boolean => {
    let depth = has(open) ? 1 : 0;
    for (let at = place - 1; at >= 0 && depth <= 0; at--) {
      depth += tokens.kind(at) === open ? 1 : tokens.kind(at) === close ? -1 : 0;
    }
    return depth > 0;
  };
  return closed.length > 0 && !closed.some(isOpen);
}

/** The insertions before the token `place`. With `keepsTree`, those that give no node another parent. */
export function additions(
  doc: Document,
  place: number,
  keepsTree: boolean,
  isWanted = (_: Form): boolean => true,
): Addition[] {
  const { language: grammar, tokens } = doc;
  const previous = writtenBefore(doc, place);
  const next = placesAfter(doc, previous).at(-1) as number;
  const neighbours = [previous, next]
    .filter((token) => token >= 0 && token < tokens.count)
    .map((token) => tokens.from(token));
  const around: NodeView[] = [];
  for (let node = previous < 0 ? null : doc.nodeAt(tokens.from(previous)).parent; node; node = node.parent)
    around.push(node);
  const begins: Filter = ({ rule, type, alternative, symbols }, dot, index) => {
    // Closing what is open and opening it again is no addition.
    if (
      symbols[dot] === grammar.tables.plain[tokens.kind(place)] &&
      (dot === symbols.length - 1 || dot > 1) &&
      type !== undefined
    )
      return false;
    // A bare hole after an operand, as for Lua's `f "text"`, would be read as something else.
    if (
      dot === 1 &&
      grammar.isOperator(index) &&
      !grammar.rule(symbols[1]) &&
      literalOf(grammar, symbols[1]) === undefined
    )
      return false;
    if (!keepsTree || dot > 1 || type === undefined || !grammar.rule(symbols[0])) return true;
    const isVariant = ({ stored }: NodeView): boolean => {
      const own = typeof stored === "number" ? undefined : grammar.data.productions[stored.production];
      return own?.rule === rule && own.alternative === alternative;
    };
    return around.some(isVariant) && (!grammar.isOperator(index) || literalOf(grammar, symbols[dot]) !== undefined);
  };
  const gap = new Gap(doc, place, place);
  const forms = gap.insertions(begins).filter((form) => isWanted(form) && !closesNothing(doc, place, form));
  if (forms.length === 0) return [];
  const placer = new Placer(doc, place, previous, next);
  const paths = neighbours.map((offset) => pathOf(doc, offset));
  return placer.writer.likelyFirst(forms, gap.site).flatMap((form) => {
    const settled = placer.place(form);
    if (!settled) return [];
    const isKept = (offset: number, i: number): boolean =>
      pathOf(settled.edited, mapThrough(settled.edits, offset, 1)) === paths[i];
    return keepsTree && !neighbours.every(isKept)
      ? []
      : [{ ...settled, form, label: placer.writer.label(placer.wordsOf(form, "")) }];
  });
}

class Placer {
  readonly writer: Writer;
  /** The end of the written token before the place. */
  private readonly end: number;

  constructor(
    private readonly doc: Document,
    private readonly index: number,
    private readonly previous: number,
    private readonly next: number,
  ) {
    this.end = previous < 0 ? doc.tokens.from(next) : doc.tokens.to(previous);
    this.writer = new Writer(doc, this.end);
  }

  place(form: Form): Settled | null {
    const { doc, index, previous } = this;
    if (doc.language.data.lexer.layout) {
      const isLine = form.some(({ symbol }) => symbol === BREAK) || this.isStatement(form);
      if (index > previous + 1 || (previous < 0 && isLine)) return this.onLine(form, this.marginOfLevel());
    }
    const inline = this.inline(form);
    const margin = inline && this.marginOfPeers(inline, form);
    return (margin !== null && this.onLine(form, margin)) || inline;
  }

  wordsOf(form: Form, margin: string): Word[] {
    const { doc, writer, previous, index } = this;
    const left = previous >= 0 && index === previous + 1 ? writer.partAt(previous) : null;
    return writer.words(form, margin, !!left && (isHolePart(left) || isCloser(doc.language, left.symbol)));
  }

  private isStatement(form: Form): boolean {
    return form.some((part) => isHolePart(part) && statementsOf(this.doc.language).statements.has(part.symbol));
  }

  private inline(form: Form): Settled | null {
    const { doc, writer, previous, next, end } = this;
    const { tokens } = doc;
    const words = this.wordsOf(form, marginAt(doc, end));
    const [first, last] = [words[0].part, words[words.length - 1].part];
    const hasNext = next < tokens.count && next === previous + 1;
    // A mark by itself, such as the `?` of an optional parameter, belongs to what it follows.
    const lead =
      previous < 0 || (words.length === 1 && writer.isMark(first))
        ? ""
        : writer.spacing(writer.partAt(previous), first);
    const trail = hasNext ? writer.spacing(last, writer.partAt(next)) : "";
    const between = previous < 0 ? "" : doc.slice(end, tokens.from(next));
    // What clings to the next token goes to its side of the gap.
    const isAhead =
      hasNext &&
      between !== "" &&
      lead !== "" &&
      trail === "" &&
      !/[\r\n]/.test(between) &&
      !isCloser(doc.language, tokens.kind(next)) &&
      !writer.isMark(writer.partAt(next));
    const at = isAhead ? tokens.from(next) : end;
    const text = grouped({ from: at, to: at }, { is: "text", isFocus: true }, [inserting(at, textOf(words))]);
    return settle(doc, [inserting(at, isAhead ? "" : lead), ...text, inserting(at, between === "" ? trail : "")]);
  }

  /** Puts the form on a line of its own. A separator that it begins with stays on the line before. */
  private onLine(form: Form, margin: string): Settled | null {
    const { doc, writer, previous, next } = this;
    const { tokens } = doc;
    let words = this.wordsOf(form, margin);
    let { end } = this;
    const steps: Change[] = [];
    if (previous >= 0 && words.length > 1 && isSeparator(doc, words[0].text)) {
      const [separator, item, ...rest] = words;
      words = [{ ...item, gap: "" }, ...rest];
      // The separator that follows keeps its line and its comment, so the new item gets one after it.
      if (writer.partAt(next).symbol === separator.part.symbol) [end, words] = [tokens.to(next), [...words, separator]];
      else steps.push(inserting(end, separator.text));
    }
    const lineEnd = endOfComments(doc, end);
    const at = previous < 0 ? end : (lineEnd ?? end);
    const text = grouped({ from: at, to: at }, { is: "text", isFocus: true }, [inserting(at, textOf(words))]);
    if (previous < 0) return settle(doc, [...text, inserting(at, next < tokens.count ? writer.lineEnd + margin : "")]);
    const rest: Change[] = [];
    if (lineEnd === null && steps.length === 0 && end === this.end && this.isStatement(form)) {
      // What stood on the same line, such as the `end` of an empty block, moves down.
      const blanks = doc.slice(end, tokens.from(next));
      if (blanks.trim() === "" && !writer.isMark(writer.partAt(next))) {
        rest.push({ from: end, to: end + blanks.length, insert: writer.lineEnd + marginAt(doc, end) });
      }
    }
    return settle(doc, [...steps, inserting(at, writer.lineEnd + margin), ...text, ...rest]);
  }

  /** In an indented language, that of the block in which the place is. */
  private marginOfLevel(): string {
    const { doc, index, next } = this;
    const { tokens } = doc;
    const { indent, dedent, newline } = doc.language.data.lexer.layout ?? {};
    if (index === next && next < tokens.count) return marginAt(doc, tokens.from(next));
    let at = index - 1;
    for (let depth = 0; at >= 0; at--) {
      const kind = tokens.kind(at);
      depth += kind === dedent ? 1 : kind === indent ? -1 : 0;
      const endsLine = at === 0 || [indent, dedent, newline].includes(tokens.kind(at - 1));
      if (depth <= 0 && endsLine && !isLayout(doc.language, kind)) break;
    }
    return marginAt(doc, tokens.from(Math.max(0, at)));
  }

  /** The margin for the new item if it belongs on a line of its own, as a statement does; or else null. */
  private marginOfPeers({ edited, edits }: Settled, form: Form): string | null {
    const { doc, writer } = this;
    const [{ from, insert }] = edits;
    const written = insert.replace(/^[\s,;]+/, "").trimEnd();
    const start = from + insert.indexOf(written);
    if (written === "") return null;
    let item = edited.nodeAt(start);
    while (item.parent?.parent && item.parent.from >= start && item.parent.to <= from + insert.length)
      item = item.parent;
    const { parent } = item;
    if (!parent || !isItem(edited, item)) return null;
    const opens = (node: NodeView | null): node is NodeView =>
      !!node && startsLine(edited, writtenRange(edited, node).from);
    const [before, after] = [itemBeside(edited, item, -1), itemBeside(edited, item, 1)];
    const isStatement = this.isStatement(form) && !doc.language.data.lexer.layout;
    const isPeer = (node: NodeView | null): node is NodeView =>
      opens(node) && (node.from > parent.from || (isStatement && this.holdsStatement(node)));
    if (isPeer(before)) return marginAt(edited, before.from);
    if (!before && isPeer(after)) return marginAt(edited, after.from);
    if (this.previous < 0) return isStatement ? "" : null;
    if (!isStatement) return /^\p{L}.*[\r\n]/u.test(written) ? marginAt(edited, parent.from) : null;
    if (after && this.holdsStatement(after) && startsLine(doc, doc.tokens.from(this.next)))
      return marginAt(doc, doc.tokens.from(this.next));
    return marginAt(doc, this.end) + (before && this.holdsStatement(before) ? "" : parent.parent ? writer.step : "");
  }

  private holdsStatement(node: NodeView): boolean {
    const { language } = this.doc;
    return (
      isHole(this.doc, node) ||
      [...statementsOf(language).statements].some((symbol) => typesOf(language, symbol).has(node.type))
    );
  }
}
