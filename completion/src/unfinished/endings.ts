// The ways to end the token, or the comment, that is being typed.

import type { Document } from "@regraft/core/document";
import { type Context, type Grammar, recognizerOf, UNKNOWN } from "@regraft/core/language";
import {
  closerFor,
  DEAD,
  Lexer,
  type LexerState,
  Scanner,
  TOKEN_WIDTH,
  type Token,
  TokenBuffer,
} from "@regraft/core/lexing";
import { endingsFrom, startOf, stateAfter, stateAt } from "../complete/lexing.ts";
import { rarityOf } from "../complete/likelihood.ts";
import { ownShifts } from "../complete/next.ts";
import { isKeyword, isLayout, literalOf } from "../complete/structure.ts";
import { caseOf, inCase } from "../writing/letter-case.ts";
import type { Reader } from "./reader.ts";

export interface Ending {
  /** What is added at the cursor. */
  readonly text: string;
  /** The token that then touches what comes next, if one does. */
  readonly last?: { readonly kind: number; readonly text: string };
  /** It is a comment that runs to the end of the line. */
  readonly needsBreak: boolean;
  /** It makes a name of a keyword that could stand as it is. */
  readonly isFarFetched: boolean;
  readonly context: Context;
  readonly state: LexerState;
}

const MOST_ENDINGS = 4;
/** So many touching tokens may be the beginning of one, as `..` is of `...`. */
const MOST_PIECES = 3;

/** The first token that typing at `offset` could change, with the empty layout tokens before it. */
export function firstOpenToken(doc: Document, offset: number): number {
  const { language, tokens } = doc;
  let index = tokens.indexAfter(Math.max(0, offset - 1));
  if (tokens.from(index) >= offset || isLayout(language, tokens.kind(index))) index = tokens.indexAfter(offset);
  else {
    const last = index;
    for (let at = last - 1; at >= 0 && at > last - MOST_PIECES && tokens.to(at) === tokens.from(at + 1); at--) {
      if (tokens.from(at) === tokens.to(at) || offset - tokens.from(at) > 40) break;
      const start =
        language.data.lexer.modes.length > 1 || language.dfa.contexts
          ? startOf(language, stateAt(doc, tokens.from(at)))
          : language.dfa.starts[0];
      if (stateAfter(language, start, tokens.slice(tokens.from(at), offset)) !== DEAD) index = at;
    }
  }
  while (index > 0 && tokens.from(index - 1) === tokens.to(index - 1)) index--;
  return index;
}

/** The tokens of a text, and its last match, which may be skipped text. */
function lexed(
  grammar: Grammar,
  text: string,
  state: LexerState,
): { tokens: Token[]; last?: Token; state: LexerState } {
  let skipped: Token | undefined;
  const lexer = new Lexer(grammar, text, state, new TokenBuffer(8), (kind, from, to) => {
    skipped = { kind, from, to };
  });
  lexer.advance(text.length, text.length);
  const { cells, used } = lexer.out;
  const tokens: Token[] = [];
  for (let at = 0; at < used; at += TOKEN_WIDTH)
    tokens.push({ kind: cells[at], from: cells[at + 1], to: cells[at + 2] });
  const last = [skipped, tokens.at(-1)].find((one) => one?.to === text.length && !isLayout(grammar, one.kind));
  return { tokens, last, state: lexer.state };
}

/** Those that can follow `context`. Leaving the text as it is comes first, and then the commoner tokens. */
export function endingsOf(grammar: Grammar, { lead, state }: Reader, context: Context): Ending[] {
  const { dfa, data, tables } = grammar;
  const recognizer = recognizerOf(grammar);
  const typed = lexed(grammar, lead, state);
  const written = typed.tokens.filter(({ kind }) => !isLayout(grammar, kind));
  const after = (tokens: readonly Token[]): Context =>
    tokens.reduce((stacks, { kind }) => (stacks.length > 0 ? recognizer.advance(stacks, kind) : stacks), context);
  const texts = new Map<string, number>();
  let isOpenComment = false;
  let needsBreak = false;
  for (const from of new Set(typed.last ? [typed.last.from, written[0]?.from ?? typed.last.from] : [])) {
    const begun = lead.slice(from);
    const start = startOf(grammar, from === 0 ? state : lexed(grammar, lead.slice(0, from), state).state);
    const scanner = new Scanner(dfa, begun);
    const { fence } = data.lexer.actions[scanner.scan(start, 0)] ?? {};
    if (fence && typed.last?.kind !== undefined && tables.plain[typed.last.kind] === fence.unclosed) {
      const closer = closerFor(fence, begun.slice(0, scanner.end));
      for (let done = closer.length - 1; done >= 0; done--)
        if (begun.endsWith(closer.slice(0, done))) texts.set(closer.slice(done), 0);
    }
    const { closer: remembered = "" } = typed.state.modes;
    if (remembered.startsWith(begun) && remembered !== begun) texts.set(remembered.slice(begun.length), 0);
    const at = stateAfter(grammar, start, begun);
    const isComment = from === typed.last?.from && dfa.skipped[typed.last.kind] === 1 && /\S/.test(begun);
    if (isComment && stateAfter(grammar, at, "x") !== DEAD) {
      isOpenComment = stateAfter(grammar, at, "\n") !== DEAD;
      needsBreak = !isOpenComment;
    }
    if (isOpenComment) texts.set(data.comments.block?.[1] ?? "", 0);
    if (!/\S/.test(begun) || isComment || at === DEAD) continue;
    const before = after(typed.tokens.filter(({ to }) => to <= from));
    for (const [action, rest] of before.length > 0 ? endingsFrom(grammar, at) : []) {
      const { terminal, fence: opened } = data.lexer.actions[action];
      const { literal, caseless, invalid, skipped } = data.terminals[terminal];
      const isSame = from === typed.last?.from && terminal === tables.plain[typed.last.kind];
      if (invalid || isSame) continue;
      if (
        !skipped &&
        !recognizer.readyFor(before, terminal).some((node) => ownShifts(grammar, node.state).has(terminal))
      )
        continue;
      const text = caseless && literal ? inCase(literal, caseOf(begun) ?? "as declared").slice(begun.length) : rest;
      const whole = opened ? text + closerFor(opened, begun + text) : text;
      if (!texts.has(whole))
        texts.set(whole, skipped ? 99 : rarityOf(grammar, terminal) + (literalOf(grammar, terminal) ? 0 : 16));
    }
  }
  const ranked = [...texts].sort((a, b) => a[1] - b[1]).map(([text]) => text);
  const endings: Ending[] = [];
  for (const text of isOpenComment ? ranked : ["", ...ranked]) {
    const { tokens, last, state: next } = text === "" ? typed : lexed(grammar, lead + text, state);
    const stacks = after(tokens);
    if (stacks.length === 0 || last?.kind === UNKNOWN) continue;
    const isSkipped = !!last && dfa.skipped[last.kind] === 1;
    const token =
      last && !isSkipped ? { kind: tables.plain[last.kind], text: (lead + text).slice(last.from) } : undefined;
    const isFarFetched =
      endings[0]?.text === "" &&
      isKeyword(grammar, endings[0].last?.kind ?? 0) &&
      !isKeyword(grammar, token?.kind ?? 0);
    const ending = {
      text,
      isFarFetched,
      last: token,
      needsBreak: text === "" ? needsBreak : isSkipped,
      context: stacks,
      state: next,
    };
    if (endings.push(ending) === MOST_ENDINGS) break;
  }
  return endings;
}
