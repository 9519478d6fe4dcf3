// A compiled language, and the recognizer that runs on its tables.

export { holeText, withHoles } from "./holes/holes.ts";
export { CONFLICTS, INDENTATION, MODES, RECURSIVE_TOKENS } from "./runtime/features.ts";
export { bridgesTo, type Closing, closingOf } from "./runtime/language/closing.ts";
export { conventionsOf } from "./runtime/language/conventions.ts";
export { Grammar, grammarOf, perGrammar } from "./runtime/language/grammar.ts";
export {
  END,
  GLUED,
  type LanguageData,
  type Layout,
  type Mistake,
  type MistakePattern,
  NEWLINE,
  type Production,
  SPACED,
  type Terminal,
  UNKNOWN,
} from "./runtime/language/language-data.ts";
export type { DefinitionRule, NamesData, NodePath, PathStep, Quote } from "./runtime/language/names-data.ts";
export { noNames } from "./runtime/language/names-data.ts";
export { type Coding, DIGITS, FlatRows, type PackedRows } from "./runtime/language/packed-rows.ts";
export { APPEND } from "./runtime/language/tables.ts";
export { type PackedLanguage, unpackLanguage } from "./runtime/language/unpack.ts";
export { Yields } from "./runtime/language/yields.ts";
export { Moves } from "./runtime/recognizer/moves.ts";
export {
  ANYWHERE,
  AT_START,
  type Context,
  Recognizer,
  recognizerOf,
  StackNode,
  scheduleReductions,
} from "./runtime/recognizer/recognizer.ts";
export { loadLanguage, saveLanguage } from "./runtime/storage.ts";
