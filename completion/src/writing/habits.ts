// How a file is written near some token: its spacing, line breaks, letter case and indentation.
//
// Every answer rests on a window of a fixed size, and falls back on common typography where the window is silent.

import { cached } from "@regraft/core/document";
import { conventionsOf } from "@regraft/core/language";
import type { LetterCase } from "./letter-case.ts";
import { indentationOf, LINE_END, type Source } from "./source.ts";

const WINDOW = 128;
const ANY = -1;

/** How often a gap was empty, blank within a line, or a line break. */
interface Tally {
  tight: number;
  spaced: number;
  broken: number;
}
const NEVER: Tally = { tight: 0, spaced: 0, broken: 0 };

const windows = new WeakMap<Source, Map<number, Habits>>();

export function habitsNear(source: Source, index: number): Habits {
  const known = cached(windows, source, () => new Map<number, Habits>());
  const window = Math.floor(Math.max(0, index) / WINDOW);
  return cached(known, window, () => new Habits(source, (window - 1) * WINDOW, (window + 2) * WINDOW));
}

export class Habits {
  readonly lineEnd: string;
  /** What a block is indented by. */
  readonly indentation: string;
  /** That of most keywords, where it is free. */
  readonly letterCase: LetterCase;
  private readonly tallies = new Map<number, Tally>();

  constructor(
    private readonly source: Source,
    from: number,
    to: number,
  ) {
    const { tokens, grammar } = source;
    const first = source.wordFrom(Math.max(0, from));
    const start = from <= 0 ? 0 : tokens.from(first);
    const text = source.slice(start, tokens.from(to));
    let upperLead = 0;
    let step: string | undefined;
    let indented: string | undefined = from <= 0 ? "" : undefined;
    for (let left = first; left < Math.min(to, tokens.count); ) {
      const right = source.wordFrom(left + 1);
      if (grammar.data.terminals[tokens.kind(left)].caseless) {
        const word = text.slice(tokens.from(left) - start, tokens.to(left) - start);
        if (word !== word.toLowerCase()) upperLead++;
        if (word !== word.toUpperCase()) upperLead--;
      }
      if (right >= Math.min(to, tokens.count)) break;
      const gap = text.slice(tokens.to(left) - start, tokens.from(right) - start);
      const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
      const manner = gap === "" ? "tight" : lineStart > 0 ? "broken" : "spaced";
      this.count(tokens.kind(left), tokens.kind(right), manner);
      // The inside of a bracket is spaced as that bracket is, whatever stands there.
      const isInside = manner !== "broken" && source.nesting(tokens.kind(left)) > 0;
      const isClosed = manner !== "broken" && source.nesting(tokens.kind(right)) < 0;
      if (!isClosed) this.count(tokens.kind(left), ANY, manner);
      if (!isInside) this.count(ANY, tokens.kind(right), manner);
      if (lineStart > 0 && step === undefined) {
        const own = indentationOf(gap.slice(lineStart));
        const opensBlock = source.layout?.openers.includes(tokens.kind(left));
        if (opensBlock && indented !== undefined && own.length > indented.length) step = own.slice(indented.length);
        indented = own;
      }
      left = right;
    }
    this.lineEnd = LINE_END.exec(text)?.[0] ?? "\n";
    this.indentation = step ?? "    ";
    this.letterCase = upperLead === 0 ? "as declared" : upperLead > 0 ? "upper" : "lower";
  }

  /** What goes between two terminals on one line. */
  spacing(left: number, right: number): string {
    const { source } = this;
    const pair = this.tally(left, right);
    if (pair.tight !== pair.spaced) return pair.tight > pair.spaced ? "" : " ";
    const { terminals } = source.grammar.data;
    const before = terminals[left].literal ?? "";
    const after = terminals[right].literal ?? "";
    if (after !== "" && /^\p{L}/u.test(after) && !source.isValue(right) && source.nesting(left) <= 0) return " ";
    if (this.isInTag(left, right) || this.isInTag(right, left)) return "";
    const first = isMark(before) ? this.tally(left, ANY) : NEVER;
    const second = isMark(after) ? this.tally(ANY, right) : NEVER;
    const { separators, terminators } = conventionsOf(source.grammar);
    if (
      separators.includes(after) ||
      terminators.includes(after) ||
      isNearlyAlwaysTight(first) ||
      isNearlyAlwaysTight(second)
    )
      return "";
    if ((isMostlySpaced(first) || isMostlySpaced(second)) && source.nesting(right) >= 0) return " ";
    const isCall = source.nesting(right) > 0 && (before === "" || source.nesting(left) < 0);
    const clings =
      source.nesting(left) > 0 || source.nesting(right) < 0 || before === "." || after === "." || after === ":";
    return isCall || clings ? "" : " ";
  }

  /** Whether a terminal mostly starts a line; undefined if that was not seen. */
  startsLines(kind: number): boolean | undefined {
    return isMostlyBroken(this.tally(ANY, kind));
  }

  endsLines(kind: number): boolean | undefined {
    return isMostlyBroken(this.tally(kind, ANY));
  }

  /** Whether a mark that changes the lexer's mode stands beside another, or beside a word of such a mode: `</b>`. */
  private isInTag(mark: number, other: number): boolean {
    const { source } = this;
    const { terminals, lexer } = source.grammar.data;
    const changesMode = (kind: number): boolean =>
      isMark(terminals[kind].literal ?? "") &&
      source.nesting(kind) === 0 &&
      lexer.actions.some(({ terminal, modes }) => terminal === kind && modes?.length);
    if (!changesMode(mark)) return false;
    const { sample } = terminals[other];
    return sample === undefined ? changesMode(other) : source.lex(sample)[0]?.kind !== other;
  }

  private tally(left: number, right: number): Tally {
    return this.tallies.get(this.key(left, right)) ?? NEVER;
  }

  private count(left: number, right: number, manner: keyof Tally): void {
    const key = this.key(left, right);
    const tally = this.tallies.get(key) ?? { tight: 0, spaced: 0, broken: 0 };
    tally[manner]++;
    this.tallies.set(key, tally);
  }

  private key(left: number, right: number): number {
    return (left + 1) * (this.source.grammar.terminalCount + 1) + right + 1;
  }
}

const isMark = (literal: string): boolean => literal !== "" && !/[\p{L}\p{N}]/u.test(literal);
const isNearlyAlwaysTight = ({ tight, spaced }: Tally): boolean => tight > 1 + 4 * spaced;
const isMostlySpaced = ({ tight, spaced }: Tally): boolean => spaced > 4 * tight;

function isMostlyBroken({ tight, spaced, broken }: Tally): boolean | undefined {
  return broken === tight + spaced ? undefined : broken > tight + spaced;
}
