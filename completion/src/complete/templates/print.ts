// Spells, spaces and indents the parts of an outline in the manner of the text around it.

import type { Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { conventionsOf, type Grammar, holeText, perGrammar, UNKNOWN } from "@regraft/core/language";
import { type LexerState, rememberedText } from "@regraft/core/lexing";
import { shortestText } from "../../fragment/forms.ts";
import { type Habits, habitsNear } from "../../writing/habits.ts";
import { caseOf, inCase, type LetterCase } from "../../writing/letter-case.ts";
import { indentationOf, LINE_END, lineBefore, type Source } from "../../writing/source.ts";
import { stateAt, textTerminals } from "../lexing.ts";
import { REACH, type Site } from "../site.ts";
import { isWord, merges } from "../spelling.ts";
import { isCloser, isKeyword, isLayout, isNameClass, isOpener, literalOf, structureOf, unitsOf } from "../structure.ts";
import { type Draft, draftOf, escaped, nameOf, type Printed, type Word } from "./draft.ts";
import type { Part } from "./outline.ts";

/** A part of a construct that began before the cursor. */
export interface PlacedPart extends Part {
  /** The indentation of the line on which that construct began. */
  readonly margin?: string;
  readonly startsLine?: boolean;
}

/** Text that goes on at the cursor. */
export interface Continuation {
  /** With ‹holes›, and without optional parts. */
  readonly missing: string;
  /** The same with valid text for the holes. */
  readonly sample: string;
  /** Where in `sample` the holes are, and what each stands for. */
  readonly holes: readonly (Range & { readonly symbol: number })[];
  /** With tab stops, also for the optional parts. */
  readonly snippet: string;
}

export class Printer {
  /** Whether only blanks stand before the site on its line. */
  readonly startsLine: boolean;
  /** Whether only blanks stand after it. */
  readonly endsLine: boolean;
  readonly margin: string;
  private readonly left: string;
  /** The lexer's before `left`. */
  private readonly leftState: LexerState | undefined;
  private readonly right: string;
  /** Whether the site touches a value or a closing bracket, which a word is not written against. */
  private readonly followsOperand: boolean;

  /** Set when a gap between words is taken from the text around. */
  private hasConsultedText = false;
  private knownCase: LetterCase | undefined;
  private knownHabits: Habits | undefined;
  private knownStep: string | undefined;

  constructor(
    private readonly doc: Document,
    private readonly site: Site,
    private readonly source: Source,
  ) {
    const { tokens } = doc;

    const line = lineBefore(doc, site.from);
    this.margin = indentationOf(line);
    this.startsLine = line.trim() === "";
    // In running text a space would be part of the text, and no token needs one.
    const isText = !!site.state && site.state.modes.mode > 0 && merges(doc.language, "x", " ", site.state);
    const touches = !isText && site.index > 0 && tokens.to(site.index - 1) === site.from && /\S$/.test(line);
    this.left = touches ? tokens.text(site.index - 1) : "";
    this.leftState = touches ? stateAt(doc, tokens.from(site.index - 1)) : undefined;
    const kind = touches ? doc.language.tables.plain[tokens.kind(site.index - 1)] : UNKNOWN;
    this.followsOperand =
      kind !== UNKNOWN && (isCloser(doc.language, kind) || literalOf(doc.language, kind) === undefined);
    const rest = doc.slice(site.to, Math.min(doc.length, site.to + 80));
    this.endsLine = /^[ \t]*([\r\n]|$)/.test(rest);
    this.right = isText ? "" : (/^\S{0,4}/.exec(rest)?.[0] ?? "");
  }

  /** A keyword or a mark, in the letter case that is being typed, or else in that of the text around. */
  spell(terminal: number): string {
    const { literal = "", caseless } = this.doc.language.data.terminals[terminal];
    return caseless ? inCase(literal, this.letterCase) : literal;
  }

  /** `text`, which begins with the token `first` and ends with `last`, kept from merging with its neighbours. */
  apart(text: string, first = text, last = text): string {
    if (this.left === "" && this.right === "") return text;
    const { language } = this.doc;
    const isCrowded = merges(language, this.left, first, this.leftState) || (this.followsOperand && isWord(first));
    return (isCrowded ? " " : "") + text + (merges(language, last, this.right) ? " " : "");
  }

  print(parts: readonly PlacedPart[]): Printed {
    return this.placed(draftOf(this.withClosers(this.wordsOf(parts))));
  }

  /** The same for `parts` that are printed again and again. Most depend on nothing here but the letter case. */
  printTemplate(parts: readonly Part[]): Printed {
    const drafts = commonDrafts[this.letterCase];
    let draft = drafts.get(parts);
    if (!draft) {
      this.hasConsultedText = false;
      draft = draftOf(this.wordsOf(parts));
      if (!this.hasConsultedText) drafts.set(parts, draft);
    }
    return this.placed(draft);
  }

  /** The plain text, with something in each block that may not be empty. */
  sample(parts: readonly PlacedPart[]): string {
    const filled = (word: Word): Word =>
      word.text || word.part.isOptional ? word : { ...word, text: this.shortest(word.part) };
    const words = this.withClosers(this.wordsOf(parts));
    // What touches the text after it is what a user would get, and that has no filling.
    return this.placed({ ...draftOf(words), insert: draftOf(words.map(filled)).insert }).insert;
  }

  /** `ending` finishes the token under way, which is then `last`. The parts follow it. */
  continue(
    ending: string,
    last: { kind: number; text: string } | undefined,
    parts: readonly PlacedPart[],
  ): Continuation {
    const { language } = this.doc;
    const previous = last && { part: { symbol: last.kind }, gap: "", text: last.text };
    const needed = parts.flatMap((part, i) => {
      if (part.isOptional) return [];
      // The end of an empty block keeps its line.
      return parts[i - 1]?.isOptional && structureOf(language).blocks.has(parts[i - 1].symbol)
        ? { ...part, startsLine: true }
        : part;
    });
    const words = this.withClosers(this.wordsOf(needed, previous, true), ending).map((word) =>
      word.text ? word : { ...word, text: this.shortest(word.part) },
    );
    const end = merges(language, words.at(-1)?.text ?? (ending && (last?.text ?? "")), this.right) ? " " : "";
    const written = (textOf: (word: Word) => string): string =>
      ending + words.map((word) => word.gap + textOf(word)).join("") + end;
    const snippet = (): string =>
      escaped(ending) + draftOf(this.withClosers(this.wordsOf(parts, previous, true), ending)).snippet + end;
    let to = ending.length;
    const holes = words.flatMap(({ part, gap, text }) => {
      to += gap.length + text.length;
      return part.hole === undefined ? [] : { from: to - text.length, to, symbol: part.symbol };
    });
    return {
      holes,
      missing: written(({ part, text }) => (part.hole === undefined ? text : holeText(part.hole))),
      sample: written(({ text }) => text),
      get snippet() {
        return snippet();
      },
    };
  }

  /** Fills each hole that only one text fits, because the lexer remembers it: the name in a closing tag. */
  private withClosers(words: readonly Word[], ending = ""): readonly Word[] {
    const { doc, site, source } = this;
    const { language } = doc;
    if (!language.dfa.closers) return words;
    const start = doc.tokens.endBefore(site.index);
    const first = stateAt(doc, start);
    let text = doc.slice(start, site.from) + ending;
    let followsCloser = false;
    return words.map((spaced) => {
      const word =
        followsCloser && spaced.gap === " " && isMark(language, spaced.part) ? { ...spaced, gap: "" } : spaced;
      text += word.gap;
      const { state } = word.part.hole === undefined ? { state: null } : source.lexUpTo(text, text.length, first);
      const [closer] = state
        ? [...unitsOf(language, word.part.symbol)].flatMap((symbol) => rememberedText(language, state, symbol) ?? [])
        : [];
      text += closer ?? word.text;
      followsCloser = closer !== undefined;
      return closer === undefined
        ? word
        : { part: { symbol: word.part.symbol }, gap: word.gap === " " ? "" : word.gap, text: closer };
    });
  }

  private placed({ label, insert, snippet, first, last }: Draft): Printed {
    return { label, insert: this.apart(insert, first, last), snippet: this.apart(snippet, first, last) };
  }

  /** Valid text for a hole: its own name where a name can stand, and otherwise the shortest there is. */
  private fill(part: Part): string {
    const { language } = this.doc;
    if (part.isOptional || structureOf(language).blocks.has(part.symbol)) return "";
    const classes = classesOfNames(language);
    const canStand = (name: string): boolean => {
      if (!classes.has(name)) {
        const [word, ...more] = this.source.lex(name);
        classes.set(name, word && more.length === 0 && isNameClass(language, word.kind) ? word.kind : -1);
      }
      return unitsOf(language, part.symbol).has(classes.get(name) as number);
    };
    // A hole may be called what a keyword is, as `table` is.
    return (
      [nameOf(part), nameOf(part).endsWith("name") ? `a_${nameOf(part)}` : `${nameOf(part)}_name`].find(canStand) ??
      this.shortest(part)
    );
  }

  private shortest({ symbol }: Part): string {
    const { language } = this.doc;
    let previous: Word | undefined;
    let text = "";
    for (const terminal of shortestText(language, symbol).filter((kind) => !isLayout(language, kind))) {
      const part = { symbol: terminal };
      const own = language.data.terminals[terminal].sample ?? this.spell(terminal);
      text += (previous ? this.spacing(previous, part, own) : "") + own;
      previous = { part, gap: "", text: own };
    }
    return text;
  }

  /** `before` touches the site. With `isPlaced`, a first part with another margin than the site's gets a line of its own. */
  private wordsOf(parts: readonly PlacedPart[], before?: Word, isPlaced = false): Word[] {
    const { language } = this.doc;
    const { layout } = language.data.lexer;
    const { blocks } = structureOf(language);
    const words: Word[] = [];
    let [margin, depth, breaks] = [this.margin, 0, false];
    for (const part of parts) {
      margin = part.margin ?? margin;
      if (isLayout(language, part.symbol)) {
        if (part.symbol === layout?.newline) breaks = true;
        else depth = Math.max(0, depth + (part.symbol === layout?.indent ? 1 : -1));
        continue;
      }
      // Where indentation has no meaning, a block still gets lines of its own.
      const standsAlone = !layout && blocks.has(part.symbol);
      const text = part.hole === undefined ? this.spell(part.symbol) : this.fill(part);
      const previous = words.at(-1) ?? before;
      let gap = "";
      this.hasConsultedText ||= breaks || standsAlone || part.startsLine === true;
      if (
        (breaks || standsAlone || part.startsLine) &&
        (previous || !this.startsLine || (isPlaced && margin !== this.margin))
      ) {
        gap = this.habits.lineEnd + margin + this.step.repeat(depth + (standsAlone ? 1 : 0));
      } else if (previous) gap = this.spacing(previous, part, text);
      words.push({ part, gap, text });
      breaks = blocks.has(part.symbol);
    }
    return words;
  }

  private spacing(left: Word, right: Part, text: string): string {
    const { language } = this.doc;
    const [before, after] = [left.part.symbol, right.symbol];
    const texts = textTerminals(language);
    if (texts.has(after) && (texts.has(before) || isCloser(language, before) || !isMark(language, right))) return "";
    // Calls are the commonest use of brackets, so the text's habits say little about their other uses.
    if (isOpener(language, before) || isCloser(language, after)) return "";
    if (
      isOpener(language, after) &&
      (isKeyword(language, before) || conventionsOf(language).blocks.includes(literalOf(language, after) ?? ""))
    )
      return " ";
    if (isCloser(language, before) && (right.hole !== undefined || isWord(text))) return " ";
    if (!isMark(language, left.part) && !isMark(language, right)) return " ";
    const { separators, terminators } = conventionsOf(language);
    const tight = (): string => (merges(language, left.text, text) ? " " : "");
    if (language.data.names?.memberMarks.includes(language.symbolName(before)) && !isMark(language, right))
      return tight();
    // Marks in a row, as in `</>`, make one sign.
    const isSign =
      isMark(language, left.part) &&
      isMark(language, right) &&
      !isOpener(language, after) &&
      !isCloser(language, before);
    if (isSign && ![...separators, ...terminators].includes(left.text)) return tight();
    this.hasConsultedText = true;
    const kindOf = (part: Part): number => (part.hole === undefined ? part.symbol : UNKNOWN);
    return this.habits.spacing(kindOf(left.part), kindOf(right)) || tight();
  }

  private get letterCase(): LetterCase {
    this.knownCase ??= caseOf(this.site.typed) ?? this.habits.letterCase;
    return this.knownCase;
  }

  private get habits(): Habits {
    this.knownHabits ??= habitsNear(this.source, this.site.index);
    return this.knownHabits;
  }

  /** What lines nearby are most often indented by. */
  get step(): string {
    if (this.knownStep !== undefined) return this.knownStep;
    const { doc, site } = this;
    const start = Math.max(0, site.from - REACH);
    const text = `${doc.slice(start, site.from)}x${doc.slice(site.from, Math.min(doc.length, site.from + REACH))}`;
    const lines = text.split(LINE_END).slice(start > 0 ? 1 : 0);
    const margins = lines.filter((line) => line.trim() !== "").map(indentationOf);
    const counts = new Map([[margins.some((margin) => margin.startsWith("\t")) ? "\t" : "    ", 0]]);
    for (const [i, outer] of margins.slice(0, -1).entries()) {
      const step = margins[i + 1].startsWith(outer) ? margins[i + 1].slice(outer.length) : "";
      if (step !== "" && step.length <= 8) counts.set(step, (counts.get(step) ?? 0) + 1);
    }
    [[this.knownStep]] = [...counts].sort((a, b) => b[1] - a[1]);
    return this.knownStep;
  }
}

const isMark = (grammar: Grammar, { symbol, hole }: Part): boolean =>
  hole === undefined && literalOf(grammar, symbol) !== undefined && !isKeyword(grammar, symbol);

/** The token class that the name of a hole is lexed as, or -1 where that is no name. */
const classesOfNames = perGrammar(() => new Map<string, number>());

const commonDrafts: Readonly<Record<LetterCase, WeakMap<readonly Part[], Draft>>> = {
  upper: new WeakMap(),
  lower: new WeakMap(),
  capitalized: new WeakMap(),
  "as declared": new WeakMap(),
};
