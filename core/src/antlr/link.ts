// Joins the given files into one grammar, as `import` and `tokenVocab` say. Their order does not matter.

import { GrammarError, type Place } from "../errors.ts";
import { type GrammarFile, isTokenName, type Name, type WrittenRule } from "./syntax.ts";

export interface LinkedGrammar extends Name {
  /** The files in use, the main one first. */
  readonly files: readonly GrammarFile[];
  readonly parserRules: readonly WrittenRule[];
  readonly lexerRules: readonly WrittenRule[];
  readonly caseless: boolean;
  /** Whether a literal in a parser rule may define a token. */
  readonly combined: boolean;
}

export function companionNames(file: GrammarFile): Name[] {
  const vocabulary = file.options.get("tokenVocab");
  return vocabulary ? [...file.imports, vocabulary] : [...file.imports];
}

export function link(
  given: readonly GrammarFile[],
  start: string | undefined,
  warn: (reason: string, place: Place) => void,
): LinkedGrammar {
  const byName = new Map<string, GrammarFile>();
  for (const file of given) {
    if (byName.has(file.name)) throw new GrammarError(`grammar ${file.name} is given twice`, file.place);
    byName.set(file.name, file);
  }
  const find = ({ name, place }: Name): GrammarFile => {
    const file = byName.get(name.replace(/.*\//, ""));
    if (!file) throw new GrammarError(`grammar ${name} is needed here; give ${name}.g4 along with this file`, place);
    return file;
  };
  /** Depth first, which is the order in which definitions override each other. */
  const withImports = (root: GrammarFile): GrammarFile[] => {
    const found = new Set<GrammarFile>();
    const pending = [root];
    for (let file = pending.pop(); file; file = pending.pop()) {
      if (!found.has(file)) for (const name of file.imports.toReversed()) pending.push(find(name));
      found.add(file);
    }
    return [...found];
  };

  const needed = new Set(given.flatMap(companionNames).map(({ name }) => name));
  const parsers = given.filter((file) => file.kind !== "lexer");
  const roots = parsers.filter((file) => !needed.has(file.name));
  const holdsStart = (root: GrammarFile): boolean =>
    withImports(root).some(({ rules }) => rules.some(({ name }) => name === start));
  const main = roots.find(holdsStart) ?? roots[0] ?? parsers[0];
  if (!main) {
    throw new GrammarError(`${given[0].name} is only a lexer; give its parser grammar as well`, given[0].place);
  }
  const vocabulary = main.options.get("tokenVocab");
  const parserFiles = withImports(main);
  const ownLexer = main.kind === "combined" && (!vocabulary || rulesOf(parserFiles, true).length > 0);
  const lexer = ownLexer ? main : vocabulary ? find(vocabulary) : given.find((file) => file.kind === "lexer");
  if (!lexer) {
    throw new GrammarError(`${main.name} has no lexer; name one in options { tokenVocab = ...; }`, main.place);
  }
  const lexerFiles = withImports(lexer);
  const files = [...new Set([...parserFiles, ...lexerFiles])];
  for (const file of given) {
    if (!files.includes(file)) warn(`grammar ${file.name} is not used by ${main.name}`, file.place);
  }
  return {
    name: main.name.replace(/(?<=.)Parser$/, ""),
    place: main.place,
    files,
    parserRules: rulesOf(parserFiles, false),
    lexerRules: rulesOf(lexerFiles, true),
    caseless: lexer.options.get("caseInsensitive")?.name === "true",
    combined: lexer.kind === "combined",
  };
}

function rulesOf(files: readonly GrammarFile[], lexical: boolean): WrittenRule[] {
  const rules = new Map<string, WrittenRule>();
  for (const file of files) {
    const lines = new Map<string, number>();
    for (const rule of file.rules.filter(({ name }) => isTokenName(name) === lexical)) {
      const earlier = lines.get(rule.name);
      if (earlier) throw new GrammarError(`rule ${rule.name} is already defined on line ${earlier}`, rule.place);
      lines.set(rule.name, rule.place.line);
      if (!rules.has(rule.name)) rules.set(rule.name, rule);
    }
  }
  return [...rules.values()];
}
