// Turns forms into text in the manner of the file, and says which of them are likely.

import { likelihoodsAt } from "@regraft/completion/complete/likelihood";
import type { Site } from "@regraft/completion/complete/site";
import { isWord } from "@regraft/completion/complete/spelling";
import { isCloser, isKeyword, isNameClass, isOpener } from "@regraft/completion/complete/structure";
import { Model, reachOf, usualChance } from "@regraft/completion/statistics/model";
import { type Habits, habitsNear } from "@regraft/completion/writing/habits";
import { inCase } from "@regraft/completion/writing/letter-case";
import { Source } from "@regraft/completion/writing/source";
import type { Document } from "@regraft/core/document";
import { conventionsOf, type Grammar, holeText, perGrammar } from "@regraft/core/language";
import { stepNear } from "../lines.ts";
import { isSeparator } from "../nodes.ts";
import { BREAK, type Form, INDENT, isHolePart, isLiteral, type Part } from "./forms.ts";

/** A part as text, after the blanks or the line break that go before it. */
export interface Word {
  readonly part: Part;
  readonly gap: string;
  readonly text: string;
  /** That of the line that it is on. */
  readonly margin: string;
}

export const textOf = (words: readonly Word[]): string => words.map(({ gap, text }) => gap + text).join("");

export function byChance<T>(items: readonly T[], chances: readonly number[]): T[] {
  return [...items.keys()].sort((a, b) => chances[b] - chances[a]).map((i) => items[i]);
}

/** Statistics and habits know no holes, so a hole counts as a name. */
const nameOf = perGrammar((grammar: Grammar) => {
  const name = grammar.data.terminals.findIndex((_, terminal) => isNameClass(grammar, terminal));
  return name < 0 ? (grammar.data.hole as number) : name;
});

// The choices of one node are written at several places, which share what is learnt from the text around.
const sources = new WeakMap<Document, Source>();
const lastModels = new WeakMap<Source, { readonly from: number; readonly to: number; readonly model: Model }>();

function modelNear(source: Source, index: number): Model {
  const [from, to] = reachOf(source.tokens.count, index);
  const last = lastModels.get(source);
  const model = last?.from === from && last.to === to ? last.model : new Model(source, index);
  lastModels.set(source, { from, to, model });
  return model;
}

export class Writer {
  private readonly grammar: Grammar;
  private readonly habits: Habits;
  private readonly source: Source;
  private knownStep: string | undefined;

  constructor(
    private readonly doc: Document,
    private readonly offset: number,
  ) {
    this.grammar = doc.language;
    this.source = sources.get(doc) ?? new Source(doc.language, doc.version.rope);
    sources.set(doc, this.source);
    this.habits = habitsNear(this.source, doc.tokens.indexAfter(offset));
  }

  get lineEnd(): string {
    return this.habits.lineEnd;
  }

  get step(): string {
    this.knownStep ??= stepNear(this.doc, this.offset);
    return this.knownStep;
  }

  /** The form's first line has the margin `margin`. Line breaks at its ends are left to the caller. */
  words(form: Form, margin: string, followsOperand = false): Word[] {
    const words: Word[] = [];
    let [depth, breaks] = [0, false];
    for (const part of form) {
      if (part.symbol === BREAK) breaks = true;
      else if (part.symbol < 0) [depth, breaks] = [Math.max(0, depth + (part.symbol === INDENT ? 1 : -1)), true];
      else {
        const own = depth > 0 ? margin + this.step.repeat(depth) : margin;
        const previous = words.at(-1);
        const isPrefix =
          !followsOperand &&
          words.length === 1 &&
          isHolePart(part) &&
          this.isMark(words[0].part) &&
          this.isOperator(words[0].part);
        const gap = !previous || isPrefix ? "" : breaks ? this.lineEnd + own : this.spacing(previous.part, part);
        words.push({ part, gap, text: this.spell(part), margin: own });
        breaks = false;
      }
    }
    return words;
  }

  /** The words on one line. */
  label(words: readonly Word[]): string {
    return textOf(words).replace(/\s*[\r\n]\s*/g, " ");
  }

  /** A token of the text, as the neighbour of a form. */
  partAt(token: number): Part {
    const symbol = this.grammar.tables.plain[this.doc.tokens.kind(token)];
    const { literal, name } = this.grammar.data.terminals[symbol];
    return literal === undefined ? { symbol, label: name } : { symbol };
  }

  spacing(left: Part, right: Part): string {
    const { grammar } = this;
    const [before, after] = [left, right].map((part) => (isHolePart(part) ? nameOf(grammar) : part.symbol));
    if (!this.isMark(left) && !this.isMark(right)) return " ";
    if (isOpener(grammar, before) || isCloser(grammar, after)) return "";
    if (
      isOpener(grammar, after) &&
      (isKeyword(grammar, before) || conventionsOf(grammar).blocks.includes(this.spell(right)))
    )
      return " ";
    if (isCloser(grammar, before) && !this.isMark(right)) return " ";
    const isOperator = (terminal: number): boolean => grammar.data.terminals[terminal].highlight === "operator";
    if (!grammar.data.statistics) return this.habits.spacing(before, after);
    // The statistics cannot tell `a = b` from `f(a=b)`.
    if (isOperator(before) || isOperator(after)) return isSeparator(this.doc, this.spell(right)) ? "" : " ";
    const [tight, spaced] = modelNear(this.source, this.doc.tokens.indexAfter(this.offset)).shapesBetween(
      before,
      after,
    );
    return tight > spaced ? "" : " ";
  }

  /** For each form, the chance that it is written at `site`. Without statistics they are all alike. */
  chances(forms: readonly Form[], site: Site): number[] {
    const { grammar, doc } = this;
    if (!grammar.data.statistics || forms.length === 0) return forms.map(() => 1);
    const name = nameOf(grammar);
    const kindOf = (part: Part): number => (isHolePart(part) && grammar.rule(part.symbol) ? name : part.symbol);
    const runs = forms.map((form) => form.filter(({ symbol }) => symbol >= 0).map(kindOf));
    const firsts = likelihoodsAt(doc, site, [...new Set([name, ...runs.map(([first]) => first)])], () => 1);
    const lead = site.index > 0 ? [kindOf(this.partAt(site.index - 1))] : [];
    // The first literal tells forms apart. What follows it is mostly forced, and counts for less.
    return runs.map((run) => {
      const telling = run.findIndex((kind) => kind !== name);
      return run.reduce((chance, kind, at) => {
        if (at === 0 || (at > telling && (kind === name || isCloser(grammar, kind)))) return chance;
        const usual = usualChance(grammar, [...lead, ...run], lead.length + at);
        return chance * (at <= telling + 1 ? usual : Math.sqrt(usual));
      }, firsts[run[0]]);
    });
  }

  likelyFirst(forms: readonly Form[], site: Site): Form[] {
    return byChance(forms, this.chances(forms, site));
  }

  isMark(part: Part): boolean {
    return isLiteral(part) && !isWord(this.spell(part));
  }

  private isOperator(part: Part): boolean {
    return !isOpener(this.grammar, part.symbol) && !/^[,;:=]/.test(this.spell(part));
  }

  private spell({ symbol, label }: Part): string {
    if (label !== undefined) return holeText(label);
    const { literal = "", caseless } = this.grammar.data.terminals[symbol];
    return caseless ? inCase(literal, this.habits.letterCase) : literal;
  }
}
