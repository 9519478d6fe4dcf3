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
} from "regraft";
import { excerptOf, outlineOf, type Row } from "./outline.ts";

export interface InspectionRequest {
  /** A text to start again from. Without it, the edits go on from the last request. */
  readonly text?: string;
  readonly edits: readonly (readonly Change[])[];
  readonly selection: Range;
  /** Whether to time a parse of the whole result as well. */
  readonly timesOpening: boolean;
}

export interface Inspection {
  readonly length: number;
  readonly lines: number;
  readonly steps: readonly (ReparseStep & { readonly excerpt: string })[];
  /** The steps that lie in no later one: an edit with several changes may end in several places. */
  readonly regions: readonly ReparseStep[];
  readonly rows: readonly Row[];
  readonly errorCount: number;
  readonly errors: readonly (Diagnostic & Position)[];
  readonly completions: Pick<Completions, "from" | "to" | "items">;
  /** Milliseconds for the last edit or opening, with its diagnostics. */
  readonly lastMs: number;
  /** Milliseconds for a parse of the whole text, if that was asked for. */
  readonly openingMs: number | undefined;
}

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
  const doc = parse(language, text.slice(0, WARM_UP_LENGTH));
  for (const share of [0.2, 0.4, 0.6, 0.8]) {
    const from = Math.floor(doc.length * share);
    void doc.edit([{ from, to: Math.min(from + 5, doc.length), insert: "" }]).diagnostics;
  }
}

export function inspect({ text, edits, selection, timesOpening }: InspectionRequest, language: Language): Inspection {
  if (text !== undefined) {
    warmUp(language, text);
    last = timed(() => parse(language, text));
  }
  for (const changes of edits) last = timed(() => last.doc.edit(changes));
  const { doc, ms } = last;
  const isJustOpened = text !== undefined && edits.length === 0;
  const { from, to, items } = complete(doc, selection.to);
  const steps = doc.reparse.steps.slice(-MOST_STEPS);
  return {
    length: doc.length,
    lines: doc.positionAt(doc.length).line,
    steps: steps.map((step) => ({ ...step, excerpt: excerptOf(doc, step) })),
    regions: steps.filter(
      (step, i) => !steps.slice(i + 1).some((later) => later.from <= step.from && step.to <= later.to),
    ),
    rows: outlineOf(doc, selection),
    errorCount: doc.diagnostics.length,
    errors: doc.diagnostics.slice(0, MOST_ERRORS).map((error) => ({ ...error, ...doc.positionAt(error.from) })),
    completions: { from, to, items: items.slice(0, MOST_COMPLETIONS) },
    lastMs: ms,
    openingMs: timesOpening ? (isJustOpened ? ms : timed(() => parse(language, doc.text)).ms) : undefined,
  };
}
