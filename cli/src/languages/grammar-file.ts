// A language from a file: a grammar in our notation, an ANTLR grammar with its companions, or a compiled module.

import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Language } from "@regraft/core/api";
import { GrammarError, LimitError } from "@regraft/core/api";
import { languageInModule } from "@regraft/core/compiler";
import { FileFailure, failureOf } from "../failure.ts";
import { readText } from "../files/disk.ts";
import { excerpt } from "../terminal/excerpt.ts";
import { counted, showNote, showProgress } from "../terminal/output.ts";

export interface AntlrFlags {
  readonly start?: string;
  readonly predicates?: "error" | "true";
}

/** Texts by their file. */
type Sources = Map<string, string>;

export async function loadGrammarFile(file: string, flags: AntlrFlags, mostWarnings = Infinity): Promise<Language> {
  const sources: Sources = new Map([[file, (await readText(file)).text]]);
  const language = await compile(file, sources, flags).catch(async (error) => {
    if (error instanceof LimitError && error.message.includes(`${file}:`)) throw new FileFailure(error.message);
    if (!(error instanceof GrammarError)) throw failureOf(file, error);
    const { line, column } = error.place;
    const text = sources.get(error.place.file)?.split(/\r\n?|\n/)[line - 1];
    throw new FileFailure(error.message, text === undefined ? "" : await excerpt(text, line, column - 1, column));
  });
  const { warnings } = language;
  for (const warning of warnings.slice(0, mostWarnings)) showNote(warning.replace(/:\d+:\d+: /, "$&warning: "));
  if (warnings.length > mostWarnings) {
    showNote(`${file}: ${counted(warnings.length - mostWarnings, "more warning")}; regraft compile lists all`);
  }
  return language;
}

async function compile(file: string, sources: Sources, flags: AntlrFlags): Promise<Language> {
  if (/\.g4$/i.test(file)) return compileWithCompanions(file, sources, flags);
  if (flags.start || flags.predicates) throw new Error("--start and --predicates are for .g4 files only");
  const source = sources.get(file) as string;
  if (/\.m?[jt]s$/i.test(file)) return languageInModule(source);
  const { compileGrammar } = await import("@regraft/core/compiler");
  const { bundledGrammar, isBundledGrammar } = await import("./bundled-grammars.ts");
  const load = (name: string, from: string): { source: string; file: string } | undefined => {
    const path = join(dirname(from), name.endsWith(".grammar") ? name : `${name}.grammar`);
    // A dialect in json.grammar that extends "json" means the bundled one.
    const isBeside = !isBundledGrammar(from) && path !== join(from) && existsSync(path);
    const base = isBeside ? { source: readFileSync(path, "utf8"), file: path } : bundledGrammar(name, from);
    if (base) sources.set(base.file, base.source);
    return base;
  };
  showProgress(`${file}: compiling`);
  return compileGrammar(source, { file, load });
}

async function compileWithCompanions(main: string, sources: Sources, flags: AntlrFlags): Promise<Language> {
  const { compileAntlr, companionsOf } = await import("@regraft/core/compiler");
  const stemOf = (file: string): string => basename(file, extname(file));
  const addFirst = async (...names: string[]): Promise<void> => {
    if ([...sources.keys()].some((file) => names.includes(stemOf(file)))) return;
    const files = names.flatMap((name) => [".g4", ".G4"].map((extension) => join(dirname(main), name + extension)));
    const file = files.find(existsSync);
    if (file) sources.set(file, (await readText(file)).text);
  };
  // A lexer does not name its parser, and a parser need not name its lexer.
  const [, language, half] = /^(.+)(Lexer|Parser)$/.exec(stemOf(main)) ?? [];
  if (half === "Lexer") await addFirst(`${language}Parser`, language);
  for (const [file, source] of sources) {
    for (const name of companionsOf(source, file)) await addFirst(name);
  }
  if (half === "Parser" && sources.size === 1) await addFirst(`${language}Lexer`);
  const grammars = new Map(sources);
  const side = [...grammars.keys()].map((file) => join(dirname(file), `${stemOf(file)}.editor`)).find(existsSync);
  if (side) sources.set(side, (await readText(side)).text);
  return compileAntlr([...grammars.values()], {
    declarations: side && { source: sources.get(side) as string, file: side },
    start: flags.start,
    predicates: flags.predicates,
    files: [...grammars.keys()],
    onProgress: (stage) => showProgress(`${main}: ${stage}`),
  });
}
