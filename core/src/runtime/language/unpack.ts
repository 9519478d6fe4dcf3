// Unpacks a bundled language. This is no stored format: the package that holds such data also holds this reader, and
// `saveLanguage` gives the plain data. languages/tools/packing.ts is the writer.

import type { Language } from "../../api.ts";
import type { Features } from "../features.ts";
import { Grammar } from "./grammar.ts";
import { END, type LanguageData, type LexerData, type Production, type State } from "./language-data.ts";
import { type PackedRows, unpackRows } from "./packed-rows.ts";

type LexerTable = "classes" | "accepts" | "moves";

/** `LanguageData` with its large tables packed. A flat list of numbers is packed as a table of one row. */
export interface PackedLanguage extends Omit<LanguageData, "productions" | "automaton" | "lexer" | "statistics"> {
  readonly productions: {
    /** Pairs of a rule and an alternative. */
    readonly origins: PackedRows;
    readonly symbols: PackedRows;
    readonly rest: readonly Omit<Production, "rule" | "alternative" | "symbols">[];
  };
  /** A state's symbol is left out, since it is the one before the dot in its kernel. */
  readonly automaton: {
    readonly lists: PackedRows;
    /** Pairs of the index of a state's shifts and that of its gotos. */
    readonly transitions: PackedRows;
    /** Productions are counted from the first in the state's kernel, which is usually the one that is reduced. */
    readonly reductions: PackedRows;
    readonly kernels: PackedRows;
  };
  readonly lexer: Omit<LexerData, LexerTable> & Record<LexerTable, PackedRows>;
  readonly statistics?: Record<"runs" | "gaps", PackedRows>;
}

/** A bundled language, from a `PackedLanguage` as JSON and the features that it needs. */
export function unpackLanguage(json: string, features: readonly Features[]): Language {
  const packed: PackedLanguage = JSON.parse(json);
  const { lexer, statistics, ...plain } = packed;
  const productions = unpackProductions(packed.productions);
  const data: LanguageData = {
    ...plain,
    productions,
    automaton: { lists: unpackRows(packed.automaton.lists), states: unpackStates(packed.automaton, productions) },
    lexer: {
      ...lexer,
      classes: unpackRows(lexer.classes)[0],
      accepts: unpackRows(lexer.accepts)[0],
      moves: unpackRows(lexer.moves),
    },
  };
  if (statistics) {
    // Parsing does not read the statistics, so a page need not wait for them.
    let unpacked: LanguageData["statistics"];
    const get = (): typeof unpacked => {
      unpacked ??= { runs: unpackRows(statistics.runs), gaps: unpackRows(statistics.gaps) };
      return unpacked;
    };
    Object.defineProperty(data, "statistics", { get, enumerable: true });
  }
  return new Grammar(data, features);
}

function unpackProductions(packed: PackedLanguage["productions"]): Production[] {
  const origins = unpackRows(packed.origins)[0];
  return unpackRows(packed.symbols).map((symbols, i) =>
    Object.assign({ rule: origins[2 * i], symbols, alternative: origins[2 * i + 1] }, packed.rest[i]),
  );
}

function unpackStates(packed: PackedLanguage["automaton"], productions: readonly Production[]): State[] {
  const transitions = unpackRows(packed.transitions)[0];
  const allReductions = unpackRows(packed.reductions);
  return unpackRows(packed.kernels).map((kernel, state) => {
    const reductions = allReductions[state];
    for (let i = 0; i < reductions.length; i += 2) reductions[i] += kernel[0];
    const symbol = state === 0 ? END : productions[kernel[0]].symbols[kernel[1] - 1];
    return [symbol, transitions[2 * state], transitions[2 * state + 1], reductions, kernel];
  });
}
