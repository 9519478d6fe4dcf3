// Documents, their trees and their errors, and the helpers for texts and lists that go with them.

export { cached, countWhile, editDistance } from "./algorithms.ts";
export { describeTerminal, quote } from "./runtime/diagnostics/expectation.ts";
export { countBefore, type Refusal } from "./runtime/diagnostics/refusals.ts";
export { checkOffset, checkText, lengthAfter } from "./runtime/document/arguments.ts";
export { Document, documentOf, isFragment, parse, parseInSlices, traceOf } from "./runtime/document/document.ts";
export { type Progress, Runner, runnerOf } from "./runtime/parser/runner.ts";
export { applyChanges, insertedRanges } from "./runtime/text/changes.ts";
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
