// Documents, their trees and their errors.

export { describeTerminal, quote } from "./runtime/diagnostics/expectation.ts";
export { countBefore, type Refusal } from "./runtime/diagnostics/refusals.ts";
export { checkOffset, checkText } from "./runtime/document/arguments.ts";
export { Document, documentOf, isFragment, parse, parseInSlices, traceOf } from "./runtime/document/document.ts";
export { type Progress, Runner, runnerOf } from "./runtime/parser/runner.ts";
export { applyChanges } from "./runtime/text/changes.ts";
export { NodeView } from "./runtime/tree/node.ts";
export { work } from "./runtime/tree/reuse.ts";
export { shownType } from "./runtime/tree/slots.ts";
export {
  type Child,
  DAMAGED,
  ERROR,
  GROUP,
  isListProduction,
  MISSING,
  Subtree,
  sizeOf,
} from "./runtime/tree/subtree.ts";
