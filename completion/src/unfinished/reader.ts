// Reads the text after the cursor as it would be with something inserted there, without making a document.
//
// The insertion and what follows it are lexed anew until the lexer is in step with the document's. From there the
// document's own tokens serve, and its intact subtrees are skipped. Both parts have a budget.

import { type Document, runnerOf } from "@regraft/core/document";
import { type Context, END, type Grammar, recognizerOf, UNKNOWN } from "@regraft/core/language";
import {
  Lexer,
  type LexerState,
  pieceAtOffset,
  sameState,
  TOKEN_WIDTH,
  TokenBuffer,
  Tokens,
} from "@regraft/core/lexing";
import { stateAt } from "../complete/lexing.ts";
import type { Continuation } from "../complete/templates/print.ts";

/** How far the text can be read. */
export interface Reach {
  /** In the document. Infinity if the text is a sentence, and -1 if the insertion itself is refused. */
  readonly offset: number;
  /** The last few terminals after the insertion, up to the refused one. None where the budget ran out first. */
  readonly refused: readonly number[];
}

export const WHOLE: Reach = { offset: Infinity, refused: [] };
const NOWHERE: Reach = { offset: -1, refused: [UNKNOWN] };
/** Tokens, of which a node that the tree has already counts as one. */
const MOST_TOKENS = 6000;
/** Units of text. Most readings end within the short stretch, which is cheap to copy. */
const [SHORT_TEXT, MOST_TEXT] = [3000, 60_000];
const MATCHES_AT_ONCE = 12;
const REMEMBERED = 12;

/** Once its ration is used up, it has only tokens that no grammar accepts. */
class RationedTokens extends Tokens {
  left = MOST_TOKENS;
  last = 0;

  override kind(index: number): number {
    if (this.left === 0) return UNKNOWN;
    this.left--;
    this.last = Math.max(this.last, index);
    return super.kind(index);
  }
}

type Holes = Continuation["holes"];

/** The stacks after a whole rule. `ready` may have reduced empty rules that are the beginning of it. */
function afterRule(grammar: Grammar, ready: Context, rule: number): Context {
  const nodes = new Set(ready);
  for (const { below, level } of nodes) if (below?.level === level) nodes.add(below);
  return recognizerOf(grammar).shift(
    [...nodes].filter(({ state }) => grammar.tables.action(state, rule) > 0),
    rule,
  );
}

export class Reader {
  /** The lexer's, where the last token that stays as it is ends. */
  readonly state: LexerState;
  /** The text from there to `from`. */
  readonly lead: string;
  private readonly out = new TokenBuffer(64);

  /** `context` is the one before token `index`. An insertion takes the place of `from..to`. */
  constructor(
    private readonly doc: Document,
    index: number,
    private readonly context: Context,
    from: number,
    private readonly to: number,
  ) {
    const start = doc.tokens.endBefore(index);
    this.state = stateAt(doc, start);
    this.lead = doc.slice(start, from);
  }

  /** Unless it `persists`, it gives up after the short stretch. Each of the `holes` is read as one symbol. */
  read(insertion: string, persists: boolean, holes: Holes = []): Reach {
    const reach =
      this.readUpTo(insertion, holes, SHORT_TEXT) ?? (persists ? this.readUpTo(insertion, holes, MOST_TEXT) : null);
    return reach ?? { offset: this.to + (persists ? MOST_TEXT : SHORT_TEXT), refused: [] };
  }

  /** Null where so much text does not settle it. */
  private readUpTo(insertion: string, holes: Holes, length: number): Reach | null {
    const { doc, to, out } = this;
    const { language, version } = doc;
    const recognizer = recognizerOf(language);
    const end = Math.min(doc.length, to + length);
    const head = this.lead + insertion;
    const text = head + doc.slice(to, end);
    const shift = to - head.length;
    const lexer = new Lexer(language, text, this.state, out);
    const kinds: number[] = [];
    let { context } = this;
    for (let next = pieceAtOffset(version.rope, to); ; ) {
      while (next.offset <= lexer.pos + shift && next.offset + next.piece.length < doc.length) {
        next = pieceAtOffset(version.rope, next.offset + next.piece.length);
      }
      const boundary = next.offset > to && next.offset - shift > lexer.pos ? next.offset - shift : text.length;
      out.used = 0;
      lexer.advance(Math.min(boundary, text.length), MATCHES_AT_ONCE);
      if (end < doc.length && (lexer.readEnd > text.length || lexer.pos === text.length)) return null;
      if (lexer.pos === text.length) {
        lexer.finish();
        out.add(END, text.length, text.length);
      }
      for (let at = 0; at < out.used; at += TOKEN_WIDTH) {
        const [kind, from] = [out.cells[at], out.cells[at + 1]];
        if (from >= head.length) kinds.push(kind);
        const inInsertion = from - this.lead.length;
        const hole = holes.find((one) => one.from <= inInsertion && inInsertion < one.to && language.rule(one.symbol));
        if (!hole) context = recognizer.advance(context, kind);
        else if (hole.from === inInsertion)
          context = afterRule(language, recognizer.readyFor(context, kind), hole.symbol);
        if (context.length > 0) continue;
        return from < head.length ? NOWHERE : { offset: from + shift, refused: kinds.slice(-REMEMBERED) };
      }
      if (lexer.pos === text.length) return WHOLE;
      if (lexer.pos === boundary && sameState(lexer.state, next.piece.state))
        return this.readOn(context, next.token, kinds);
    }
  }

  private readOn(context: Context, first: number, kinds: readonly number[]): Reach {
    const { language, version, tokens } = this.doc;
    const rationed = new RationedTokens(version.rope);
    const { stop } = runnerOf(language, rationed, version.root).run(context, first, tokens.count + 1);
    if (stop > tokens.count) return WHOLE;
    if (rationed.left === 0) return { offset: tokens.from(rationed.last), refused: [] };
    const count = Math.min(REMEMBERED, stop + 1 - first);
    const last = Array.from({ length: count }, (_, i) => tokens.kind(stop + 1 - count + i));
    return { offset: tokens.from(stop), refused: [...kinds.slice(-REMEMBERED), ...last].slice(-REMEMBERED) };
  }
}
