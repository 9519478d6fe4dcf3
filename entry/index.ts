export type {
  Change,
  Diagnostic,
  Language,
  Position,
  Range,
  ReparseStep,
  SyntaxDocument,
  SyntaxNode,
  TreeCursor,
} from "@regraft/core/api";
export { GrammarError, LimitError, type Place } from "@regraft/core/errors";
