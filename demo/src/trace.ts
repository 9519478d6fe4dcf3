// Words what an edit ran, for the playground and the tour.

import type { TraceEntry } from "regraft";

const RESULTS: Readonly<Record<TraceEntry["stage"], readonly [failed: string, succeeded: string]>> = {
  lexer: ["tokens only", "tokens only: no parser ran"],
  parser: ["parser: fails", "parser: parses"],
  "substring parser": ["substring parser: cannot occur", "substring parser: can occur"],
  recovery: ["recovery: needs more room", "recovery: damage marked"],
};

export function describeRun({ stage, succeeded }: TraceEntry): string {
  return RESULTS[stage][Number(succeeded)];
}
