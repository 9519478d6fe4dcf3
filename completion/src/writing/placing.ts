// Shares out one old gap among the gaps around the words that are inserted in it.
//
// Invariant: the old gap's text is cut only at line ends outside comments, and a new word goes either before all of the
// comments on its line or on a later line. So none can end up in a comment.

import { END, perGrammar } from "@regraft/core/language";
import type { Word } from "./draft.ts";
import { habitsNear } from "./habits.ts";
import { indentationOf, isBlank, type Source } from "./source.ts";

/** How many tokens are searched for the line that opened a construct. */
const LOOK_BACK = 2000;

/** The texts between `words`, of which all but the outer two are new. `layouts` has the layout tokens for each. */
export function placeInGap(
  source: Source,
  words: readonly Word[],
  layouts: readonly number[][],
  old: string,
): string[] {
  const last = words.length - 2;
  const [startsText, endsText] = [words[0].kind === END, words[last + 1].kind === END];
  const habits = habitsNear(source, words[1].index);
  const texts = layouts.map((_, at) =>
    words[at].kind === END || words[at + 1].kind === END ? "" : habits.spacing(words[at].kind, words[at + 1].kind),
  );
  const lines = source.linesOf(old);

  if (startsText) {
    // Comments at the top stay there, unless the last of them is never closed.
    const ended =
      last === 0 || !endsText || isBlank(lines[lines.length - 1].replace("\ufeff", "")) ? old : old + habits.lineEnd;
    const swallows =
      ended !== old && source.lex(ended + words[1].text).at(-1)?.to !== ended.length + words[1].text.length;
    texts[swallows ? last : 0] = swallows ? ` ${old}` : ended;
    return texts;
  }
  const breaks = lineBreaks(source, words, layouts, lines);
  if (breaks.size === 0) {
    // Blanks that the author typed, perhaps to line something up, stay if a gap beside the new words needs a space.
    const heir = endsText || !isBlank(old) ? last : texts.lastIndexOf(" ");
    if (heir >= 0 && (old !== "" || endsText)) texts[heir] = old;
    return texts;
  }
  const places = [...breaks.keys()];
  const hasOwnLine = last === 1 && places.length === 2;
  // Blanks at the end of a line are where the lost word stood.
  const vacated = lines.findIndex((line, at) => at > 0 === hasOwnLine && /^[ \t]+[\r\n]+$/.test(line));
  if (hasOwnLine && vacated > 0) {
    const blanks = indentationOf(lines[vacated]);
    return [lines.slice(0, vacated).join("") + blanks, lines.slice(vacated).join("").slice(blanks.length)];
  }
  if (vacated === 0 && places[0] > 0) lines[0] = lines[0].replace(/^[ \t]+/, "");
  for (const [at, indentation] of breaks) {
    const lineEnd = at === places[0] && lines.length > 1 ? lines[0] : habits.lineEnd;
    texts[at] = at === places.at(-1) ? lineEnd + lines.slice(1).join("") : lineEnd + indentation;
  }
  // An old gap within one line has only blanks and comments, which stay at the end of that line.
  if (lines.length === 1) {
    if (endsText && places.at(-1) === last) texts[last] = "";
    if (!isBlank(old)) texts[places[0]] = old + texts[places[0]];
  }
  return texts;
}

/** Which gaps break the line, in order, with the indentation after each. The last one gets the old indentation. */
function lineBreaks(
  source: Source,
  words: readonly Word[],
  layouts: readonly number[][],
  lines: string[],
): Map<number, string> {
  const breaks = new Map<number, string>();
  const endsLine = (layout: readonly number[]): boolean => layout.includes(source.layout?.newline ?? END);
  const { line: asked, indentation: wanted } = words[1].edit ?? {};
  if (asked === "own" && wanted !== undefined && layouts.some(endsLine)) breaks.set(0, wanted);
  for (const [at, layout] of layouts.entries()) if (endsLine(layout)) breaks.set(at, "");
  if (breaks.size > 0 || lines.length === 1) return breaks;

  const last = words.length - 2;
  const endsText = words[last + 1].kind === END;
  const nextIndentation = endsText ? "" : indentationOf(lines[lines.length - 1]);
  const openers = new Openers(source, words[0].index + (words[0].isNew ? 0 : 1));
  let heir = last;
  for (let at = 1; at <= last; at++) {
    const { line, indentation } = chooseLine(source, words[at], openers, nextIndentation);
    if (line === "own") breaks.set(at - 1, words[at].edit?.indentation ?? indentation);
    else if (line === "next" && !endsText) {
      heir = at - 1;
      break;
    }
  }
  return breaks.set(heir, nextIndentation);
}

function chooseLine(
  source: Source,
  word: Word,
  openers: Openers,
  nextIndentation: string,
): { line: string; indentation: string } {
  const habits = habitsNear(source, word.index);
  const { kind } = word;
  const asked = word.edit?.line;
  if (source.nesting(kind) < 0) {
    // A closing bracket has a line of its own if the opening one ends a line.
    const indentation = openers.ofBracket();
    return {
      line: asked ?? (indentation === undefined ? "previous" : "own"),
      indentation: indentation ?? nextIndentation,
    };
  }
  const { opening, closing } = rolesOf(source.grammar);
  const isKeyword = /^\p{L}/u.test(source.grammar.data.terminals[kind].literal ?? "");
  const closes = isKeyword && closing.has(kind);
  const outer = closes || asked === "own" ? openers.ofBlock(nextIndentation) : undefined;
  const starts = habits.startsLines(kind) ?? (outer !== undefined || (isKeyword && opening.has(kind)));
  const ends = habits.endsLines(kind) ?? closes;
  return { line: asked ?? (!starts ? "previous" : ends ? "own" : "next"), indentation: outer ?? nextIndentation };
}

/** Walks back from a token to what the words inserted there close, the innermost first. */
class Openers {
  private bracket: number;
  private block: number;
  private blockIndentation: string | undefined;
  private readonly limit: number;

  constructor(
    private readonly source: Source,
    index: number,
  ) {
    this.bracket = this.block = index;
    this.limit = Math.max(0, index - LOOK_BACK);
  }

  /** The indentation of the line of the next open bracket, if that bracket ends it. */
  ofBracket(): string | undefined {
    const { source } = this;
    let depth = 0;
    while (depth < 1 && this.bracket > this.limit) depth += source.nesting(source.tokens.kind(--this.bracket));
    if (depth < 1 || source.indentationAt(source.wordFrom(this.bracket + 1)) === undefined) return undefined;
    for (let at = this.bracket; at >= this.limit; at = source.wordBefore(at)) {
      const indentation = source.indentationAt(at);
      if (indentation !== undefined) return indentation;
    }
    return undefined;
  }

  /** The indentation of the next line that is less indented than those after it, unless that is less than `least`. */
  ofBlock(least: string): string | undefined {
    const { source } = this;
    while (this.block > this.limit && this.blockIndentation?.length !== least.length) {
      this.block = source.wordBefore(this.block);
      const inner = this.blockIndentation;
      const indentation = this.block < 0 ? undefined : source.indentationAt(this.block);
      if (indentation === undefined || (inner !== undefined && indentation.length >= inner.length)) continue;
      this.blockIndentation = indentation;
      if (inner !== undefined) return indentation.length >= least.length ? indentation : undefined;
    }
    return undefined;
  }
}

/** The terminals that start some production of several symbols, and those that only ever end one. */
const rolesOf = /* @__PURE__ */ perGrammar(({ data }) => {
  const long = data.productions.filter(({ symbols }) => symbols.length > 1).map(({ symbols }) => symbols);
  const inner = new Set(long.flatMap((symbols) => symbols.slice(0, -1)));
  const closing = new Set(long.map((symbols) => symbols[symbols.length - 1]).filter((symbol) => !inner.has(symbol)));
  return { opening: new Set(long.map(([symbol]) => symbol)), closing };
});
