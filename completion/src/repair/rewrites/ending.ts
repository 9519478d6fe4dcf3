// Closes a text that only stops early, and keeps all of it that is finished.

import { type Change, LimitError, type Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { type Context, conventionsOf, perGrammar, recognizerOf } from "@regraft/core/language";
import { countLineBreaks, nestingOf } from "@regraft/core/lexing";
import type { Source } from "../../writing/source.ts";
import { type NewToken, writeEdits } from "../../writing/write.ts";
import { closers } from "../search/closing.ts";
import type { Draft } from "./draft.ts";
import { isOneToken, isUnclosed, openerOf, quoted, usualQuoteOf } from "./quoting.ts";
import { PLAUSIBLE, RARE, type Rewrite, USUAL } from "./rewrite.ts";

const MESSAGE = "the text stops early";
const MOST_CLOSERS = 100_000;
const MOST_LINES_READ = 2000;

/** Refuses a text that leaves too many brackets open, before any stack as deep as that is built. */
export function checkOpenBrackets({ language, tokens, version }: Document): void {
  if (tokens.count <= MOST_CLOSERS || version.refusals.at(-1)?.token !== tokens.count) return;
  const nesting = nestingOf(language);
  let open = 0;
  for (let index = 0; index < tokens.count; index++) open += nesting[tokens.kind(index)];
  if (open > MOST_CLOSERS)
    throw new LimitError(`the text leaves over ${MOST_CLOSERS} brackets open, too many to repair`);
}

/** The last token, where the end of the text has cut it short. */
export function* finishedToken(draft: Draft): Generator<Rewrite> {
  const { source, error = 0 } = draft;
  const { tokens, grammar } = source;
  if (error >= tokens.count || source.wordFrom(error + 1) < tokens.count) return;
  const [from, text] = [tokens.from(error), tokens.text(error).trimEnd()];
  const finishing = (insert: string | undefined, penalty: number, length = text.length): Rewrite[] =>
    insert === undefined ? [] : [{ changes: [{ from, to: from + length, insert }], message: MESSAGE, penalty }];
  const opener = openerOf(text);
  if (opener !== undefined) {
    if (!isUnclosed(text) || /[\r\n]/.test(text)) return;
    const own = isOneToken(source, opener + opener.slice(-1)) ? opener : usualQuoteOf(grammar);
    const body = text.slice(opener.length).replace(/(?<!\\)((?:\\\\)*)\\(?:[ux][\da-f]{0,3})?$/i, "$1");
    // Marks at the end may be those that close the text, after a string that has lost its quote.
    const isCut = !/[)\]};]$|^..:\\.*\\["']$/.test(text) && tokens.to(error) === source.rope.length;
    if (own) yield* finishing(quoted(source, own, body), isCut ? USUAL : PLAUSIBLE + 1);
    return;
  }
  const { invalid } = grammar.data.terminals[tokens.kind(error)];
  if (tokens.to(error) < source.rope.length || !invalid) return;
  for (const terminal of error > 0 ? recognizerOf(grammar).expected(draft.contextAt(error)) : []) {
    const { literal, sample } = grammar.data.terminals[terminal];
    if (literal?.startsWith(text)) yield* finishing(literal, USUAL);
    else if (sample && (invalid.like ?? terminal) === terminal && isOneToken(source, text + sample))
      yield* finishing(text + sample, USUAL);
  }
}

/** What closes every open construct. With significant indentation, only the search knows where that goes. */
export function* closedText(draft: Draft): Generator<Rewrite> {
  const { source, error, history } = draft;
  const { tokens, grammar } = source;
  const { count } = tokens;
  if (error !== count || count === 0 || history.floor > 0 || source.layout) return;
  const last = count - 1;
  // A separator promises an item of which nothing is known. Within brackets, the list can end without it.
  const early = conventionsOf(grammar).separators.includes(tokens.text(last)) && closing(source, draft.contextAt(last));
  const dropsSeparator = early && early.length > 0 && source.nesting(early[0]) < 0;
  const terminals = dropsSeparator ? early : closing(source, draft.contextAt(count));
  if (!terminals?.length) return;

  const endsLine = /[\r\n]\s*$/.test(source.gapBefore(count));
  const isOneLost = terminals.length === 1 && !dropsSeparator && (endsLine || source.nesting(tokens.kind(last)) < 0);
  if (isOneLost) return;
  // A last token of several lines is likely the text of a template that has swallowed the code after it.
  const isSwallowed = /[\r\n]/.test(tokens.text(last));
  // Within brackets, a text that ends in the middle of a line was cut off, whatever its indentation says.
  const isCut = !endsLine && source.nesting(tokens.kind(last)) >= 0 && source.nesting(terminals.at(-1) ?? 0) < 0;
  const penalty = !isSwallowed && (isCut || agreesWithIndentation(draft)) ? USUAL : RARE * terminals.length;
  yield { ...written(source, terminals, dropsSeparator === true), message: MESSAGE, penalty };
}

function closing({ grammar }: Source, context: Context): number[] | undefined {
  const terminals: number[] = [];
  for (const terminal of closers(grammar, context)) if (terminals.push(terminal) > MOST_CLOSERS) return undefined;
  return terminals;
}

function written(
  source: Source,
  terminals: number[],
  dropsLast: boolean,
): { changes: Change[]; placeholders: Range[] } {
  const { tokens, grammar, rope } = source;
  const { count } = tokens;
  const end = tokens.endBefore(count);
  if (terminals.every((terminal) => source.nesting(terminal) < 0)) {
    const insert = terminals.map((terminal) => grammar.data.terminals[terminal].literal).join("");
    return { changes: [{ from: dropsLast ? tokens.from(count - 1) : end, to: end, insert }], placeholders: [] };
  }
  const added = terminals.map((terminal): NewToken => {
    const isOwnLine = finalKeywords(grammar).has(terminal) && countLineBreaks(rope) > 0;
    return { action: "insert", index: count, terminal, line: isOwnLine ? "own" : "previous" };
  });
  const dropped = dropsLast ? [{ action: "delete", index: count - 1 } as const] : [];
  const { changes, placeholders } = writeEdits(grammar, rope, [...dropped, ...added]);
  return { changes: [...changes], placeholders: [...placeholders] };
}

/**
 * Whether all that is open was opened on the last line or on one that it is indented under. If not, a closer was lost
 * further up.
 */
function agreesWithIndentation(draft: Draft): boolean {
  const { source } = draft;
  const { tokens } = source;
  const depthAt = (index: number): number =>
    closing(source, draft.contextAt(index))?.filter((kind) => isCloser(source, kind)).length ?? Infinity;
  /** Pairs of the first token of such a line and of the line after it, from the last line up. */
  const lines: [number, number][] = [];
  let [next, width] = [tokens.count, Infinity];
  for (let index = tokens.count - 1, read = 0; index >= 0 && width > 0; index--) {
    if (index > 0 && tokens.from(index) === tokens.to(index - 1)) continue;
    const indentation = source.indentationAt(index);
    if (indentation === undefined) continue;
    if (++read > MOST_LINES_READ) break;
    if (indentation.length < width) lines.push([index, next]);
    [next, width] = [index, Math.min(width, indentation.length)];
  }
  let allowed = width > 0 ? Infinity : 0;
  for (const [first, end] of lines.reverse()) {
    const start = isCloser(source, tokens.kind(first)) ? first + 1 : first;
    if (start > 0 && depthAt(start) > allowed) return false;
    if (end < tokens.count) allowed = depthAt(end);
  }
  return true;
}

function isCloser(source: Source, kind: number): boolean {
  return source.nesting(kind) < 0 || finalKeywords(source.grammar).has(kind);
}

/** The keywords that only ever end a construct, such as `end`. */
const finalKeywords = /* @__PURE__ */ perGrammar(({ data, terminalCount }) => {
  const found = new Set(data.productions.flatMap(({ symbols }) => (symbols.length > 2 ? symbols.slice(-1) : [])));
  for (const { symbols } of data.productions) for (const symbol of symbols.slice(0, -1)) found.delete(symbol);
  return new Set(
    [...found].filter((kind) => kind < terminalCount && /^\p{L}/u.test(data.terminals[kind].literal ?? "")),
  );
});
