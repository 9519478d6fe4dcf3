// The signals that speak for or against an edit: its kind, and how much more usual the text reads after it.
//
// An edit is judged by the few words around it, so its signals do not depend on edits further away.

import { END } from "@regraft/core/language";
import { LINE, LONGEST_RUN } from "../../statistics/counts.ts";
import type { Model } from "../../statistics/model.ts";
import { DEEPER, FURTHER_OUT, LEVEL, ONE_OUT, SPACED, TIGHT } from "../../statistics/passage.ts";
import type { Source } from "../../writing/source.ts";
import type { WordEdit } from "../search/threads.ts";
import type { Company } from "./company.ts";
import type { Signals } from "./weights.ts";

/** A word, and the gap before it. */
export interface Word {
  readonly kind: number;
  readonly shape: number;
  readonly spelling: number;
  /** Whether it follows the word before it just so in the document. */
  readonly isIntact: boolean;
}

/** The words on both sides of the gap at which an edit is made. */
export interface Scene {
  readonly model: Model;
  readonly company: Company;
  readonly left: readonly Word[];
  readonly right: readonly Word[];
  readonly isVacated: boolean;
  readonly old: Baseline;
}

/** How the words of a scene read before the edit. */
type Baseline = ReturnType<typeof fluency> & ReturnType<Company["fit"]>;

export function baselineOf(
  model: Model,
  company: Company,
  left: readonly Word[],
  right: readonly Word[],
  isInsertion: boolean,
): Baseline {
  const { usual, local } = fluency(model, [...left, ...right], left.length);
  const { neighbours, phrases } = company.fit([...left.slice(-2), ...right.slice(0, isInsertion ? 2 : 3)]);
  return { usual, local, neighbours, phrases };
}

/** One way to carry out an edit: the words up to and including the new one, and the shape of the gap after them. */
export interface Reading {
  readonly line?: WordEdit["line"];
  readonly left: readonly Word[];
  readonly shape: number;
  readonly signals: Signals;
}

type Split = readonly [before: number, after: number, chance: number];

const BREAKS = [LEVEL, DEEPER, ONE_OUT, FURTHER_OUT];
const LEVELS: Readonly<Record<number, number>> = { [LEVEL]: 0, [DEEPER]: 1, [ONE_OUT]: -1, [FURTHER_OUT]: -2 };
/** No gap is taken to be less likely than this: people are not that tidy. */
const UNTIDINESS = 0.002;

/** The gap that is left when the word between two gaps goes. */
function joined(before: number, after: number): number {
  if (before < LEVEL || after < LEVEL) return Math.max(before, after);
  const levels = LEVELS[before] + LEVELS[after];
  return levels > 0 ? DEEPER : levels < -1 ? FURTHER_OUT : levels < 0 ? ONE_OUT : LEVEL;
}

/** The gaps that a word may have had around it, with the chance that losing it leaves a gap of the given shape. */
function splitsOf(shape: number, line: WordEdit["line"], mustStayApart: boolean): Split[] {
  if (line === "own") {
    return BREAKS.flatMap((a) => BREAKS.filter((b) => joined(a, b) === shape).map((b): Split => [a, b, 1]));
  }
  if (line) return [TIGHT, SPACED].map((near) => (line === "previous" ? [near, shape, 1] : [shape, near, 1]));
  const spaced = shape === SPACED ? 1 : 0.05;
  return [
    [TIGHT, TIGHT, shape === TIGHT || mustStayApart ? 1 : 0.3],
    [TIGHT, SPACED, spaced],
    [SPACED, TIGHT, spaced],
    [SPACED, SPACED, spaced],
  ];
}

/** The negative log probability of the gap between two words, judging by all others. */
export function oddnessOf({ model }: Scene, left: Word | undefined, { kind, shape, isIntact }: Word): number {
  return left && kind !== END
    ? -Math.log(UNTIDINESS + model.shapesBetween(left.kind, kind, isIntact ? shape : -1)[shape])
    : 0;
}

/** The ways to carry out an edit of the first word on the right of a scene, or of the gap before it. */
export function readingsOf(source: Source, scene: Scene, edit: WordEdit): Reading[] {
  const { model, company, left, right, isVacated, old } = scene;
  const { terminal, action } = edit;
  const last = left.at(-1);
  const before = last?.kind ?? END;
  const rest = action === "insert" ? right : right.slice(1);
  const [next] = rest;
  const chance = (first: number, second: number, shape: number): number =>
    first === END || second === END ? 1 : UNTIDINESS + model.shapesBetween(first, second)[shape];
  const oddGaps = oddnessOf(scene, last, right[0]) + (action === "insert" ? 0 : oddnessOf(scene, right[0], next));

  function read(word: Word | null, shape: number, signals: Signals, line?: WordEdit["line"]): Reading {
    const head = word ? [...left, word] : left;
    const tail = [{ kind: next.kind, shape, spelling: next.spelling, isIntact: false }, ...rest.slice(1)];
    const { usual, local } = fluency(model, [...head, ...tail], left.length);
    signals.usualRuns = usual - old.usual;
    signals.localRuns = local - old.local;
    signals.oddGaps = oddGaps;
    const around = company.fit([...left.slice(-2), ...(word ? [word] : []), ...tail.slice(0, 2)]);
    signals.namesCompany = around.neighbours - old.neighbours;
    signals.namesPhrase = around.phrases - old.phrases;
    return { line, left: head.slice(-LONGEST_RUN), shape, signals };
  }
  const newWord = (shape: number): Word => ({ kind: terminal, shape, spelling: 0, isIntact: false });

  if (action !== "insert") {
    const strayToken = Math.log(model.local([right[0].kind], 0, [1], model.usual([right[0].kind], 0)));
    if (action === "replace") {
      const gaps = chance(before, terminal, right[0].shape) * chance(terminal, next.kind, next.shape);
      return [read(newWord(right[0].shape), next.shape, { gapsOfReplacement: Math.log(gaps), strayToken })];
    }
    const shape = joined(right[0].shape, next.shape);
    const tight = shape === SPACED ? chance(before, next.kind, TIGHT) : 0;
    const gapOfDeletion = Math.log(chance(before, next.kind, shape) + tight);
    const isDoubled = [last, next].some((word) => word?.kind === right[0].kind && word.spelling === right[0].spelling);
    return [
      read(null, shape, {
        gapOfDeletion,
        strayToken,
        doubled: Number(isDoubled),
        loneOpener: Number(source.nesting(terminal) > 0 && next.shape >= LEVEL && right[0].shape >= LEVEL),
        strayAtLineEnd: Number(next.shape >= LEVEL && right[0].shape < LEVEL),
      }),
    ];
  }

  const isMark = (kind: number): boolean => /^[^\p{L}]/u.test(source.grammar.data.terminals[kind].literal ?? "");
  const isSeparator = /^[,;]$/.test(source.grammar.data.terminals[next.kind].literal ?? "");
  const isBeforeSeparator = isSeparator && next.shape < LEVEL && rest[1].shape >= LEVEL;
  return linesFor(source, edit, next.shape).map((line) => {
    const splits = splitsOf(next.shape, line, !isMark(before) && !isMark(next.kind));
    const chances = splits.map(([a, b, kept]) => kept * chance(before, terminal, a) * chance(terminal, next.kind, b));
    const [a, b] = splits[chances.indexOf(Math.max(...chances))];
    const signals: Signals = { gapsOfInsertion: Math.log(chances.reduce((sum, one) => sum + one)) };
    const nesting = source.nesting(terminal);
    if (nesting < 0 && (line === "previous" || isBeforeSeparator)) signals.closerAtLineEnd = 1;
    if (nesting !== 0 && (before === terminal || next.kind === terminal))
      signals[nesting > 0 ? "openerInRow" : "closerInRow"] = 1;
    if (line === "own") signals.ownLine = 1;
    if (line === "next") signals.startsLine = 1;
    if (isVacated && line !== "next") signals[line === "own" ? "fillsBlankLine" : "fillsLineEnd"] = 1;
    return read(newWord(a), b, signals, line ?? edit.line);
  });
}

/** Where a word can go in a gap. With significant indentation the search has chosen, up to a closing bracket's line. */
function linesFor(source: Source, { line, terminal, index }: WordEdit, shape: number): WordEdit["line"][] {
  if (shape < LEVEL) return [undefined];
  if (line) return line === "previous" && source.nesting(terminal) < 0 ? [line, "own"] : [line];
  if (source.wordBefore(index) < 0) return ["next"];
  return index === source.tokens.count ? ["previous", "own"] : ["previous", "next", "own"];
}

/** The log probability of the words from `first` on, in the language and in this text. */
function fluency(model: Model, words: readonly Word[], first: number): { usual: number; local: number } {
  const [symbols, intact]: number[][] = [[], []];
  let [usual, local] = [1, 1];
  function add(symbol: number, isIntact: boolean, counts: boolean): void {
    const at = symbols.push(symbol) - 1;
    intact.push(isIntact ? (intact[at - 1] ?? 0) + 1 : 0);
    if (!counts) return;
    const chance = model.usual(symbols, at);
    usual *= chance;
    local *= (chance + model.local(symbols, at, intact, chance)) / 2;
  }
  for (const [at, { kind, shape, isIntact }] of words.entries()) {
    if (shape >= LEVEL) add(LINE, isIntact, at >= first);
    if (kind !== END) add(kind, isIntact, at >= first);
  }
  return { usual: Math.log(usual), local: Math.log(local) };
}
