// What an edit tells about itself: what it decided for each region, what really ran, and which text it changed.

import type { Change, Range, ReparseStep, SyntaxDocument, TraceEntry } from "../../api.ts";

/** A region, in the offsets of the text right after its change. */
export interface NamedRange extends Range {
  readonly type: string;
}

export class Journal {
  readonly steps: ReparseStep[] = [];
  readonly trace: TraceEntry[] = [];

  ran(stage: TraceEntry["stage"], { type, from, to }: NamedRange, succeeded: boolean): void {
    this.trace.push({ stage, type, from, to, succeeded });
  }

  decided({ type, from, to }: NamedRange, outcome: ReparseStep["outcome"]): void {
    this.steps.push({ type, from, to, outcome });
  }
}

/** What one change did. */
export interface EditReport {
  readonly edit: Change;
  readonly journal: Journal;
  /** The new text outside which tokens and nodes are as they were. */
  readonly changed: () => Range;
}

/** The ranges that `pick` takes from each report, in the offsets of the text after all the changes. */
export function collect<T extends Range>(
  reports: readonly EditReport[],
  pick: (report: EditReport) => readonly T[],
): readonly T[] {
  // Later changes lie further on, so they stop mattering to an offset as soon as one starts after it.
  const moved = (offset: number, index: number): number => {
    let at = offset;
    for (let i = index + 1; i < reports.length && reports[i].edit.from < at; i++) {
      const { from, to, insert } = reports[i].edit;
      at = Math.max(at, to) + insert.length - (to - from);
    }
    return at;
  };
  const placed = (range: T, index: number): T =>
    Object.freeze({ ...range, from: moved(range.from, index), to: moved(range.to, index) });
  return Object.freeze(reports.flatMap((report, i) => pick(report).map((range) => placed(range, i))));
}

export function summarize(reports: readonly EditReport[]): SyntaxDocument["reparse"] {
  let changed: readonly Range[] | undefined;
  return Object.freeze({
    steps: collect(reports, ({ journal }) => journal.steps),
    get changed(): readonly Range[] {
      changed ??= merged(collect(reports, (report) => [report.changed()]));
      return changed;
    },
  });
}

function merged(ranges: readonly Range[]): readonly Range[] {
  const result: Range[] = [];
  for (const range of [...ranges].sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (!last || range.from > last.to) result.push(range);
    else result[result.length - 1] = Object.freeze({ from: last.from, to: Math.max(last.to, range.to) });
  }
  return Object.freeze(result);
}
