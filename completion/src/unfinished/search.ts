// Searches for what joins the text before the cursor to the text after it: an ending for the token under way, then
// some of the steps that close what is open, then the beginnings of constructs whose ends follow.
//
// Invariant: the search only proposes. Each proposal is written out, lexed and recognized with the text after it.

import type { Document } from "@regraft/core/document";
import { type Context, conventionsOf, END, recognizerOf } from "@regraft/core/language";
import { Lexer, TOKEN_WIDTH, TokenBuffer } from "@regraft/core/lexing";
import { contextAt } from "../complete/context.ts";
import { layoutAt, type Site } from "../complete/site.ts";
import { isLayout, isOpener, literalOf } from "../complete/structure.ts";
import { closingsOf, placedRests } from "../complete/templates/closings.ts";
import { type Continuation, type PlacedPart, Printer } from "../complete/templates/print.ts";
import { contextAfter } from "../complete/templates/templates.ts";
import { lineBefore, Source } from "../writing/source.ts";
import { type Ending, endingsOf, firstOpenToken } from "./endings.ts";
import { Indenter } from "./indenting.ts";
import { openersAfter } from "./openers.ts";
import { type Reach, Reader, WHOLE } from "./reader.ts";

/** A place on the way from the cursor to the end of all that is open. */
interface Point {
  readonly ending: Ending;
  readonly parts: readonly PlacedPart[];
  readonly context: Context;
  /** The first written token after the cursor, as it is lexed there. */
  readonly next: number;
  readonly cost: number;
}

export interface Found {
  readonly continuation: Continuation;
  readonly reach: Reach;
  /** Whether it is refused by text that is wrong whatever stands before it. */
  readonly meetsError: boolean;
}

const MOST_PARTS = 40;
/** Where the stacks differ, so many of them are closed. */
const MOST_STACKS = 2;
const MOST_TRIALS = 60;
const MOST_AWAITED = 4;
/** What it costs to take the typed word for the beginning of another, where a part costs 1. */
const ENDING_COST = 0.6;

export class Search {
  /** The first token that may change. */
  readonly index: number;
  private readonly site: Site;
  private readonly reader: Reader;
  private readonly printer: Printer;
  private readonly indenter: Indenter | undefined;
  private readonly context: Context;
  private readonly tried = new Map<string, Reach>();
  private best: Found | null = null;

  constructor(
    private readonly doc: Document,
    private readonly offset: number,
  ) {
    const { language, tokens } = doc;
    const index = firstOpenToken(doc, offset);
    this.index = index;
    const typed = doc.slice(Math.min(offset, Math.max(tokens.from(index), offset - 20)), offset);
    this.site = { from: offset, to: offset, typed, index, layout: [], next: tokens.count };
    this.context = contextAt(doc, this.site);
    this.reader = new Reader(doc, index, this.context, offset, offset);
    this.printer = new Printer(doc, this.site, new Source(language, doc.version.rope));
    const { layout } = language.data.lexer;
    this.indenter = layout && new Indenter(doc, offset, layout, this.printer);
  }

  /** The proposal after which the text reads furthest. Unless it `opens`, no construct is begun for what follows. */
  run(opens: boolean): Found | null {
    const endings = endingsOf(this.doc.language, this.reader, this.context);
    const farFetched = endings.filter(({ isFarFetched }) => isFarFetched);
    return (
      this.runWith(
        endings.filter((one) => !farFetched.includes(one)),
        opens,
      ) ?? this.runWith(farFetched, opens)
    );
  }

  private runWith(endings: readonly Ending[], opens: boolean): Found | null {
    const { language } = this.doc;
    const recognizer = recognizerOf(language);
    const points = endings
      .flatMap((ending, rank) => this.pointsAfter(ending, ending.text === "" ? 0 : ENDING_COST + rank / 16))
      .sort((a, b) => a.cost - b.cost);
    this.tried.clear();
    const queue: { point: Point; awaited: readonly number[]; cost: number }[] = [];
    let furthest = -1;
    const attempt = (point: Point, awaited: readonly number[], more: readonly PlacedPart[]): boolean => {
      const { offset, refused } = this.attempt(point, more);
      const kind = this.awaitable(refused.at(-1));
      if (opens && kind !== undefined && offset >= furthest && awaited.length < MOST_AWAITED) {
        furthest = offset;
        const wider = [kind, ...awaited];
        const isNew = !queue.some((other) => other.point === point && `${other.awaited}` === `${wider}`);
        if (isNew) queue.push({ point, awaited: wider, cost: point.cost + 1.5 * wider.length });
      }
      return refused.length === 0;
    };
    for (const point of points) {
      const fits = recognizer.readyFor(point.context, point.next).length > 0;
      if (fits && attempt(point, [], [])) return this.best;
      // Where the next token fits, whatever is put before it gives it another meaning, so that comes late.
      queue.push({ point, awaited: [], cost: point.cost + (fits ? 2.25 : 1.5) });
      const kind = fits || !opens ? undefined : this.awaitable(point.next);
      if (kind !== undefined) queue.push({ point, awaited: [kind], cost: point.cost + 1.5 });
    }
    const done = new Set<unknown>();
    // An error further on hides whether more is missing, so the first proposal that gets there will do.
    while (!this.best?.meetsError && this.tried.size < MOST_TRIALS && done.size < MOST_TRIALS) {
      const entry = queue.reduce<(typeof queue)[number] | null>(
        (a, b) => (done.has(b) || (a && a.cost <= b.cost) ? a : b),
        null,
      );
      if (!entry) break;
      done.add(entry);
      const { point, awaited } = entry;
      for (const { parts } of openersAfter(language, point.context, awaited, point.next)) {
        if ((opens || (parts.length === 1 && !isOpener(language, parts[0].symbol))) && attempt(point, awaited, parts))
          return this.best;
      }
    }
    return this.best;
  }

  /** What a construct must have room for, if a text is refused at this terminal. */
  private awaitable(kind: number | undefined): number | undefined {
    const { language } = this.doc;
    const { layout } = language.data.lexer;
    if (kind === undefined) return undefined;
    if (kind === layout?.indent || kind === layout?.misaligned) return layout.dedent;
    return literalOf(language, kind) === undefined ? undefined : language.tables.plain[kind];
  }

  private pointsAfter(ending: Ending, base: number): Point[] {
    const { doc, offset } = this;
    const { language } = doc;
    const recognizer = recognizerOf(language);
    const { terminators } = conventionsOf(language);
    const start = (ending.last || ending.text ? [] : layoutAt(doc, offset, ending.state)).reduce((context, kind) => {
      const next = recognizer.advance(context, kind);
      return next.length > 0 ? next : context;
    }, ending.context);
    const next = this.nextAfter(ending);
    const points: Point[] = [{ ending, parts: [], context: start, next, cost: base }];
    const seen = new Set<string>();
    // The nodes that hold the token under way say how its constructs are indented.
    const site = { ...this.site, index: ending.last ? Math.min(this.index + 1, doc.tokens.count) : this.index };
    for (const { steps } of closingsOf(language, start, MOST_PARTS)) {
      const all = placedRests(doc, site, steps).flatMap(({ parts }) => parts);
      const key = all.map(({ symbol }) => symbol).join();
      if (seen.has(key)) continue;
      let [{ context, cost }] = points;
      for (const [at, part] of all.entries()) {
        if (part.isOptional) continue;
        context = contextAfter(language, context, [part]);
        if (context.length === 0) break;
        cost += isLayout(language, part.symbol) ? 1 / 8 : 1;
        points.push({ ending, parts: all.slice(0, at + 1), context, next, cost });
      }
      if (seen.add(key).size === MOST_STACKS) break;
    }
    // What follows a terminator may begin a statement, which no bridge from before it reaches.
    const marks = language.data.terminals.flatMap(({ literal = "", plain }, kind) =>
      plain === undefined && terminators.includes(literal) ? kind : [],
    );
    const ended = points.flatMap((point) =>
      marks.flatMap((symbol) => {
        const context = this.indenter ? [] : recognizer.advance(point.context, symbol);
        return context.length > 0
          ? { ...point, parts: [...point.parts, { symbol }], context, cost: point.cost + 1.25 }
          : [];
      }),
    );
    return [...points, ...ended];
  }

  /** The text after the cursor is lexed as in the outermost mode, where closing all that is open leads. */
  private nextAfter({ state }: Ending): number {
    const { doc, offset } = this;
    const text = doc.slice(offset, Math.min(doc.length, offset + 2000));
    const lexer = new Lexer(doc.language, text, { ...state, modes: { mode: 0, outer: null } }, new TokenBuffer(8));
    while (lexer.pos < text.length) {
      lexer.out.used = 0;
      lexer.advance(text.length, 1);
      const { cells, used } = lexer.out;
      const kind = used > 0 ? cells[used - TOKEN_WIDTH] : END;
      if (used > 0 && !isLayout(doc.language, kind)) return kind;
    }
    return offset + text.length < doc.length ? doc.tokens.kind(doc.tokens.indexAfter(offset + text.length)) : END;
  }

  private attempt({ ending, parts: closing }: Point, more: readonly PlacedPart[]): Reach {
    const { printer, indenter } = this;
    const all = [...closing, ...more];
    const [first, ...rest] = indenter ? indenter.place(all, ending.state) : all;
    const parts = first ? [{ ...first, startsLine: first.startsLine || ending.needsBreak }, ...rest] : [];
    const continuation = printer.continue(ending.text, ending.last, parts);
    const { sample } = continuation;
    const known = this.tried.get(sample);
    if (known) return known;
    const reach = this.reader.read(sample, true, indenter ? [] : continuation.holes);
    this.tried.set(sample, reach);
    const meetsError = this.isOwnError(reach, ending);
    const { best } = this;
    const isSettled = reach.refused.length === 0;
    const isBetter =
      reach === WHOLE || isSettled || (meetsError && (!best?.meetsError || reach.offset > best.reach.offset));
    if (isBetter) this.best = { continuation, reach, meetsError };
    return reach;
  }

  /** Whether the text is refused by tokens after the cursor that are wrong whatever stands before them. */
  private isOwnError({ offset, refused }: Reach, ending: Ending): boolean {
    const { doc } = this;
    const { language } = doc;
    const { layout } = language.data.lexer;
    const kind = refused.at(-1) ?? END;
    if (offset < 0 || kind === END || isLayout(language, kind) || kind === layout?.misaligned) return false;
    // A bracket that is still open joins lines that are sound by themselves.
    const isJoined =
      layout &&
      refused.length > 1 &&
      !isLayout(language, refused[refused.length - 2]) &&
      lineBefore(doc, offset).trim() === "";
    if ((isJoined && !language.data.terminals[kind].invalid) || recognizerOf(language).occurs(refused)) return false;
    // A string that is still open hides the errors after it.
    return ending.text !== "" || doc.diagnostics.some(({ from }) => from === offset);
  }
}
