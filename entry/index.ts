/**
 * The core of the package: parsing, completion, repair, and what an editor needs to know about a text. It runs in Node
 * and in browsers. For an introduction, see [documents and edits](../docs/api.md#documents-and-edits),
 * [completion](../docs/completion.md) and [repair](../docs/repair.md).
 *
 * @module
 */

// Documents and trees

export { parse } from "@regraft/core/document";
export type { SyntaxDocument, Change, Range, Position, Diagnostic, SyntaxNode, TreeCursor } from "@regraft/core/api";
export { isFragment } from "@regraft/core/document";
export type { ReparseStep } from "@regraft/core/api";
export { traceOf } from "@regraft/core/document";
export type { TraceEntry } from "@regraft/core/api";

// Languages

export type { Language } from "@regraft/core/api";
export { compileGrammar, listConflicts, type Conflict } from "@regraft/core/compiler";
export { saveLanguage, loadLanguage, withHoles } from "@regraft/core/language";
export type { Hole } from "@regraft/core/api";

// Completing text

export { complete } from "@regraft/completion/complete/complete";
export type {
  Completions,
  Completion,
  CompleteOptions,
  Candidate,
  CandidateContext,
} from "@regraft/completion/complete/api";
export { unfinished, type Unfinished } from "@regraft/completion/unfinished/unfinished";
export {
  completeFragment,
  type FragmentOptions,
  type FragmentCompletion,
} from "@regraft/completion/fragment/complete-fragment";

// Repairing text

export { likelyRepairs, type LikelyRepairOptions, type LikelyRepair } from "@regraft/completion/repair/likely-repairs";
export { fixes, type FixOptions, type Fixes, type Fix, type Cause } from "@regraft/completion/repair/fixes";
export { repair, type RepairOptions, type Repair } from "@regraft/completion/repair/repair";
export { correct, type CorrectOptions, type Correction } from "@regraft/completion/correct/correct";
export type { Costs, EditCosts } from "@regraft/completion/correct/costs";

// Names

export {
  definitionsAt,
  referencesAt,
  type NameOptions,
  type NameDefinition,
  type NameReference,
  outlineOf,
  type OutlineSymbol,
} from "@regraft/completion/names/symbols";

// Editor features

export { highlights, type Highlight } from "@regraft/editor/syntax/highlight";
export { comments, type Comment } from "@regraft/editor/syntax/comments";
export { foldRanges, foldAt, type Fold } from "@regraft/editor/syntax/fold";
export { matchingBracket, type BracketMatch } from "@regraft/editor/syntax/brackets";
export { indentationAt } from "@regraft/editor/syntax/indent";

// Learning from sample texts

export {
  collectStatistics,
  withStatistics,
  type StatisticsOptions,
  type Statistics,
} from "@regraft/completion/statistics/statistics";

// Exceptions

export { GrammarError, type Place, LimitError } from "@regraft/core/api";
