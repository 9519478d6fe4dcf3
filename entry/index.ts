export type {
  Candidate,
  CandidateContext,
  CompleteOptions,
  Completion,
  Completions,
} from "@regraft/completion/complete/api";
export { complete } from "@regraft/completion/complete/complete";
export { type Correction, type CorrectOptions, correct } from "@regraft/completion/correct/correct";
export type { Costs, EditCosts } from "@regraft/completion/correct/costs";
export {
  completeFragment,
  type FragmentCompletion,
  type FragmentOptions,
} from "@regraft/completion/fragment/complete-fragment";
export {
  definitionsAt,
  type NameDefinition,
  type NameOptions,
  type NameReference,
  type OutlineSymbol,
  outlineOf,
  referencesAt,
} from "@regraft/completion/names/symbols";
export { type Cause, type Fix, type Fixes, type FixOptions, fixes } from "@regraft/completion/repair/fixes";
export { type LikelyRepair, type LikelyRepairOptions, likelyRepairs } from "@regraft/completion/repair/likely-repairs";
export { type Repair, type RepairOptions, repair } from "@regraft/completion/repair/repair";
export {
  collectStatistics,
  type Statistics,
  type StatisticsOptions,
  withStatistics,
} from "@regraft/completion/statistics/statistics";
export { type Unfinished, unfinished } from "@regraft/completion/unfinished/unfinished";
export type {
  Change,
  Diagnostic,
  Hole,
  Language,
  Position,
  Range,
  ReparseStep,
  SyntaxDocument,
  SyntaxNode,
  TraceEntry,
  TreeCursor,
} from "@regraft/core/api";
export { GrammarError, LimitError, type Place } from "@regraft/core/api";
export { type Conflict, compileGrammar, listConflicts } from "@regraft/core/compiler";
export { isFragment, parse, traceOf } from "@regraft/core/document";
export { loadLanguage, saveLanguage, withHoles } from "@regraft/core/language";
export { type BracketMatch, matchingBracket } from "@regraft/editor/syntax/brackets";
export { type Comment, comments } from "@regraft/editor/syntax/comments";
export { type Fold, foldAt, foldRanges } from "@regraft/editor/syntax/fold";
export { type Highlight, highlights } from "@regraft/editor/syntax/highlight";
export { indentationAt } from "@regraft/editor/syntax/indent";
