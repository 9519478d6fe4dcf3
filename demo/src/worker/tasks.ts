// The work that the page hands to its workers. Inputs and results are plain data.

import { bundledGrammar } from "@regraft/cli/languages/bundled-grammars";
import {
  type Change,
  compileGrammar,
  completeFragment,
  GrammarError,
  type Language,
  type LikelyRepair,
  likelyRepairs,
  listConflicts,
  type Position,
  parse,
  type Repair,
  repair,
  type SyntaxNode,
  saveLanguage,
} from "regraft";
import { type Hunk, hunksOf } from "../diff.ts";
import { inspect } from "./inspect.ts";

export interface Compiled {
  /** From `saveLanguage`. */
  readonly saved: unknown;
  readonly ms: number;
  readonly warnings: readonly string[];
  readonly conflicts: readonly string[];
}

export interface GrammarFault {
  readonly reason: string;
  readonly place: Position;
}

export interface Mended {
  /** The likeliest first. */
  readonly repairs: readonly ShownRepair[];
  /** The repair with the fewest edits, which need not be among them. */
  readonly fewest: Pick<Repair, "cost" | "lowerBound" | "minimal">;
}

export interface ShownRepair extends Pick<LikelyRepair, "edits" | "title" | "cost" | "doubt"> {
  readonly hunks: readonly Hunk[];
  readonly editsNotShown: number;
}

/** A completion tree. A branch without children that is not supplied is a token, or is cut short, and shows its text. */
export interface Branch {
  readonly label: string;
  readonly isSupplied: boolean;
  readonly children: readonly Branch[];
}

export interface CompletedFragment {
  /** What makes a fragment of the text, if it is none. */
  readonly edits: readonly Change[];
  readonly distance: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly tree: Branch;
}

const MOST_EDITS_SHOWN = 40;
const MOST_FRAGMENT_COMPLETIONS = 6;
const MOST_FRAGMENT_EDITS = 3;
const MOST_BRANCH_LEVELS = 24;

function compile(source: string): Compiled | GrammarFault {
  try {
    const start = performance.now();
    const language = compileGrammar(source, { load: bundledGrammar });
    const ms = performance.now() - start;
    const conflicts = listConflicts(language).map(({ message }) => message);
    return { saved: saveLanguage(language), ms, warnings: language.warnings, conflicts };
  } catch (error) {
    if (error instanceof GrammarError) return { reason: error.reason, place: error.place };
    throw error;
  }
}

/** It parses afresh: a worker that is stopped in mid-search then has nothing to lose. */
function mend(text: string, language: Language): Mended {
  const doc = parse(language, text);
  const fewest = repair(doc);
  const repairs = likelyRepairs(doc).map(({ edits, title, cost, doubt }) => ({
    edits,
    title,
    cost,
    doubt,
    hunks: hunksOf(doc, edits.slice(0, MOST_EDITS_SHOWN)),
    editsNotShown: Math.max(0, edits.length - MOST_EDITS_SHOWN),
  }));
  return { repairs, fewest: { cost: fewest.cost, lowerBound: fewest.lowerBound, minimal: fewest.minimal } };
}

function branchOf(node: SyntaxNode, level: number): Branch {
  const isSupplied = node.kind === "missing";
  const isLeaf = !isSupplied && (node.kind === "token" || level === MOST_BRANCH_LEVELS);
  const shown = isLeaf ? [] : node.children.filter((child) => child.kind !== "rule" || child.children.length > 0);
  return {
    label: (isLeaf && node.text.trim()) || node.type,
    isSupplied,
    children: shown.map((child) => branchOf(child, level + 1)),
  };
}

function completeText(text: string, language: Language): CompletedFragment[] {
  const completions = completeFragment(language, text, {
    limit: MOST_FRAGMENT_COMPLETIONS,
    maxEdits: MOST_FRAGMENT_EDITS,
  });
  return completions.map(({ before, after, tree, edits = [], distance = 0 }) => ({
    before,
    after,
    edits,
    distance,
    tree: branchOf(tree, 0),
  }));
}

export const tasks = { compile, inspect, mend, completeText };

export type Task = keyof typeof tasks;
export type InputOf<T extends Task> = Parameters<(typeof tasks)[T]>[0];
export type ResultOf<T extends Task> = ReturnType<(typeof tasks)[T]>;

export interface Question<T extends Task> {
  readonly task: T;
  readonly input: InputOf<T>;
  /** From `saveLanguage`. Left out while it is the one that the worker has. */
  readonly saved?: unknown;
}

export type Answer<T extends Task> = { readonly result: ResultOf<T> } | { readonly failure: string };
