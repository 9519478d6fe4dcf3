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
  /** The rule for a whole text. By default the first one that mentions `EOF` and that no other uses, or the first. */
  readonly start?: string;
  /** What errors and warnings call each source. By default the grammar's name with `.g4`. */
  readonly files?: readonly string[];
  /** Declarations for editors, in our notation: folds, brackets, highlights, comments, names and the like. */
  readonly declarations?: string | { readonly source: string; readonly file: string };
  /** With "true", every predicate holds and `superClass` is ignored. By default both are errors. */
  readonly predicates?: "error" | "true";
  /** Called as each stage of the compilation begins. */
  readonly onProgress?: (stage: string) => void;
}

/**
 * Compiles the texts of an ANTLR 4 grammar: one combined grammar, or a parser and its lexer, and whatever they
 * import, in any order. Throws `GrammarError` for a faulty grammar, and for one that depends on target-language code.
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
