// Follows the editor's text edit by edit, and describes it for the panes. What it returns is small for any text.

import {
  type Change,
  type Completions,
  complete,
  type Diagnostic,
  type Language,
  type Position,
  parse,
  type Range,
  type ReparseStep,
  type SyntaxDocument,
  type TraceEntry,
  traceOf,
} from "regraft";
import { describeRun } from "../trace.ts";
import { excerptOf, outlineOf, type Row } from "./outline.ts";

export interface InspectionRequest {
  /** A text to start again from. Without it, the edits go on from the last request. */
  readonly text?: string;
  readonly edits: readonly (readonly Change[])[];
  readonly selection: Range;
  /** Whether to time a parse of the whole result as well. */
  readonly isTrial: boolean;
}

export interface Inspection {
  readonly length: number;
  readonly lines: number;
  /** Each with what ran on its region. */
  readonly steps: readonly (ReparseStep & { readonly excerpt: string; readonly ran: string })[];
  /** The steps that lie in no other: an edit with several changes may end in several places. */
  readonly regions: readonly ReparseStep[];
  readonly rows: readonly Row[];
  readonly errorCount: number;
  readonly errors: readonly (Diagnostic & Position)[];
  readonly completions: Pick<Completions, "from" | "to" | "items">;
  /** Milliseconds for the last edit or opening, with its diagnostics. */
  readonly lastMs: number;
  /** Whether a page could parse this text without stalling. Only a trial can say "quick". */
  readonly pace: "quick" | "slow" | undefined;
}

const SLOW_MS = 300;
const WARM_UP_LENGTH = 400;
const MOST_STEPS = 50;
const MOST_ERRORS = 50;
const MOST_COMPLETIONS = 200;

let last: { readonly doc: SyntaxDocument; readonly ms: number };

function timed(make: () => SyntaxDocument): typeof last {
  const start = performance.now();
  const doc = make();
  // They are worked out on first use, which belongs to the cost.
  void doc.diagnostics;
  return { doc, ms: performance.now() - start };
}

/** A language's first error builds tables and runs cold code. That is no part of what an edit costs. */
function warmUp(language: Language, text: string): void {
  if (last?.doc.language === language) return;
  const { doc, ms } = timed(() => parse(language, text.slice(0, WARM_UP_LENGTH)));
  if (ms > SLOW_MS) return;
  for (const share of [0.2, 0.4, 0.6, 0.8]) {
    const from = Math.floor(doc.length * share);
    void doc.edit([{ from, to: Math.min(from + 5, doc.length), insert: "" }]).diagnostics;
  }
}

function outermost(steps: readonly ReparseStep[]): ReparseStep[] {
  const found: ReparseStep[] = [];
  // Of equal regions, the later has the last word.
  for (const step of steps.toReversed().sort((a, b) => a.from - b.from || b.to - a.to)) {
    if (step.to > (found.at(-1)?.to ?? -1)) found.push(step);
  }
  return found;
}

function ranOn(trace: readonly TraceEntry[], { type, from, to }: ReparseStep): string {
  const own = trace.filter((entry) => entry.type === type && entry.from === from && entry.to === to);
  return own.map(describeRun).join(" · ");
}

function paceOf(isTrial: boolean, isJustOpened: boolean): Inspection["pace"] {
  const { doc, ms } = last;
  if (ms > SLOW_MS) return "slow";
  if (!isTrial) return undefined;
  return isJustOpened || timed(() => parse(doc.language, doc.text)).ms <= SLOW_MS ? "quick" : "slow";
}

export function inspect({ text, edits, selection, isTrial }: InspectionRequest, language: Language): Inspection {
  if (text !== undefined) {
    warmUp(language, text);
    last = timed(() => parse(language, text));
  }
  for (const changes of edits) last = timed(() => last.doc.edit(changes));
  const { doc, ms } = last;
  const isJustOpened = text !== undefined && edits.length === 0;
  const { from, to, items } = complete(doc, selection.to);
  const steps = doc.reparse.steps.slice(-MOST_STEPS);
  const trace = traceOf(doc);
  return {
    length: doc.length,
    lines: doc.positionAt(doc.length).line,
    steps: steps.map((step) => ({ ...step, excerpt: excerptOf(doc, step), ran: ranOn(trace, step) })),
    regions: outermost(steps),
    rows: outlineOf(doc, selection),
    errorCount: doc.diagnostics.length,
    errors: doc.diagnostics.slice(0, MOST_ERRORS).map((error) => ({ ...error, ...doc.positionAt(error.from) })),
    completions: { from, to, items: items.slice(0, MOST_COMPLETIONS) },
    lastMs: ms,
    pace: paceOf(isTrial, isJustOpened),
  };
}
