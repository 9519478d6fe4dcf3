// Reads ANTLR 4 grammars into the model that the project's own notation is read into.

import type { Language } from "../api.ts";
import { compileModel } from "../compile/compile.ts";
import type { GrammarModel } from "../compile/model.ts";
import { GrammarError, type Place } from "../errors.ts";
import { editorHints, withDeclarations } from "./hints.ts";
import { companionNames, type LinkedGrammar, link } from "./link.ts";
import { readGrammarFile } from "./reader.ts";
import { rulesFrom, startRule } from "./rules.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** Options of `compileAntlr`. */
export interface AntlrOptions {
  /**
   * The rule that matches a whole text. The default is the first rule that mentions `EOF` and that no other rule uses.
   * If there is no such rule, it is the first rule.
   */
  readonly start?: string;
  /** A file name for each source, used in errors and warnings. The default is the grammar's name plus `.g4`. */
  readonly files?: readonly string[];
  /** Declarations for editors, in Regraft's notation: folds, brackets, highlighting, comments, names and so on. */
  readonly declarations?: string | { readonly source: string; readonly file: string };
  /**
   * What to do with semantic predicates and the `superClass` option, which need code in a target language. `"error"`,
   * the default, rejects the grammar. `"true"` treats every predicate as true and ignores `superClass`.
   */
  readonly predicates?: "error" | "true";
  /** Called at the start of each stage of the compilation, with a description of the stage. */
  readonly onProgress?: (stage: string) => void;
}

/**
 * Compiles an ANTLR 4 grammar. `sources` holds the texts of the `.g4` files, in any order: one combined grammar or a
 * parser and its lexer, plus any grammars that they import.
 *
 * Throws a `GrammarError` if the grammar has a mistake, or if it depends on code in a target language.
 */
export function compileAntlr(sources: readonly string[], options: AntlrOptions = {}): Language {
  const { model, warnings } = readAntlr(sources, options);
  return compileModel(model, { onProgress: options.onProgress, warnings });
}

/** The names of the grammars that this one imports or takes its tokens from. */
export function companionsOf(source: string, file = nameOf(source)): string[] {
  return companionNames(readGrammarFile(source, file)).map(({ name }) => name);
}

function readAntlr(sources: readonly string[], options: AntlrOptions): { model: GrammarModel; warnings: string[] } {
  if (!Array.isArray(sources) || sources.length === 0 || sources.some((source) => typeof source !== "string")) {
    throw new TypeError("compileAntlr takes an array with the text of each .g4 file");
  }
  const { start, files, declarations, predicates = "error" } = options;
  if (predicates !== "error" && predicates !== "true") throw new TypeError('predicates must be "error" or "true"');
  const warnings: string[] = [];
  const warn = (reason: string, { file, line, column }: Place): void => {
    warnings.push(`${file}:${line}:${column}: ${reason}`);
  };
  const given = sources.map((source, index) => readGrammarFile(source, files?.[index] ?? nameOf(source)));
  const grammar = link(given, start, warn);
  reportCode(grammar, predicates, warn);
  const vocabulary = vocabularyOf(grammar);
  const rules = rulesFrom(startRule(grammar, start), grammar, vocabulary);
  const { tokens, modes } = vocabulary;
  const model = { name: grammar.name, extensions: [], rules, leftmostChoice: true, tokens, modes };
  const guessed = { ...model, ...editorHints(model) };
  if (declarations === undefined) return { model: guessed, warnings };
  const { source, file } =
    typeof declarations === "string" ? { source: declarations, file: `${grammar.name}.editor` } : declarations;
  if (typeof source !== "string")
    throw new TypeError("declarations must be a string, or an object with `source` and `file`");
  return { model: withDeclarations(guessed, source, file), warnings };
}

/** ANTLR requires a file to be named after its grammar. */
function nameOf(source: string): string {
  return `${/^[ \t\ufeff]*(?:(?:lexer|parser)[ \t]+)?grammar\s+(\w+)\s*;/m.exec(source)?.[1] ?? "grammar"}.g4`;
}

function reportCode(
  { files, lexerRules, parserRules }: LinkedGrammar,
  predicates: "error" | "true",
  warn: (reason: string, place: Place) => void,
): void {
  const option = 'set the option predicates: "true" (--predicates true)';
  const rules = [...parserRules, ...lexerRules];
  for (const { name, predicates: places } of rules) {
    for (const place of places) {
      const reason = `rule ${name} has a predicate, whose code cannot run here`;
      if (predicates === "true") warn(`${reason}; it is taken to be true`, place);
      else throw new GrammarError(`${reason}; remove it, or ${option} to take every predicate to be true`, place);
    }
  }
  for (const { options } of files) {
    const base = options.get("superClass");
    if (!base) continue;
    const reason = `the code of superClass ${base.name} cannot run here`;
    if (predicates === "true") warn(`${reason}; it is ignored`, base.place);
    else throw new GrammarError(`${reason}; remove the option, or ${option} to do without that code`, base.place);
  }
  for (const place of [...files, ...rules].flatMap(({ actions }) => actions)) {
    warn("this action is ignored, since its code cannot run here", place);
  }
}
