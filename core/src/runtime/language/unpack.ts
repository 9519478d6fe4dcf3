// Unpacks a bundled language. This is no stored format: the package that holds such data also holds this reader, and
// `saveLanguage` gives the plain data. languages/tools/packing.ts is the writer.

import type { Language } from "../../api.ts";
import type { Features } from "../features.ts";
import { Grammar } from "./grammar.ts";
import type { Automaton, LanguageData, LexerData, Production, Terminal } from "./language-data.ts";
import { addLazyFields } from "./lazy-fields.ts";
import { FlatRows, type PackedRows } from "./packed-rows.ts";
import type { RowSource } from "./row-source.ts";

type Writable<T> = { -readonly [Field in keyof T]: T[Field] };
type LexerTable = "classes" | "accepts" | "moves";

/** `LanguageData` with its large tables packed. A flat list of numbers is packed as a table of one row. */
export interface PackedLanguage
  extends Omit<LanguageData, "terminals" | "productions" | "automaton" | "lexer" | "statistics"> {
  /** An empty `literal` stands for the terminal's name, and an empty `type` for the name of the production's rule. */
  readonly terminals: readonly Writable<Terminal>[];
  readonly productions: readonly Writable<Omit<Production, "rule" | "alternative" | "symbols">>[];
  readonly automaton: Omit<Automaton, "lists" | "states">;
  readonly lexer: Omit<LexerData, LexerTable>;
  readonly tables: Record<LexerTable, PackedRows> & {
    /** For each production, its rule and its alternative. */
    readonly origins: PackedRows;
    readonly symbols: PackedRows;
    readonly lists: PackedRows;
    /** For each state, the index of its shifts and that of its gotos. Its symbol follows from its kernel. */
    readonly transitions: PackedRows;
    /** Productions are counted from the first in the state's kernel, which is usually the one that is reduced. */
    readonly reductions: PackedRows;
    readonly kernels: PackedRows;
  };
  readonly statistics?: PackedStatistics;
}

interface PackedStatistics {
  readonly leastCount: number;
  /** Zeros that pad the rows to one length, each terminal plus one, and the count less `leastCount`. */
  readonly runs: PackedRows;
  readonly gaps: PackedRows;
}

type FlatTables = Record<keyof PackedLanguage["tables"], FlatRows>;

/** A bundled language, from a `PackedLanguage` as JSON and the features that it needs. */
export function unpackLanguage(json: string, features: readonly Features[]): Language {
  const { tables, statistics, ...packed }: PackedLanguage = JSON.parse(json);
  const flat = Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [name, new FlatRows(table)]),
  ) as FlatTables;
  const origins = flat.origins.numbers;
  const { terminals, rules } = packed;
  for (const terminal of terminals) if (terminal.literal === "") terminal.literal = terminal.name;
  const productions = packed.productions.map((rest, i) => {
    const rule = origins[2 * i];
    if (rest.type === "") rest.type = rules[rule - terminals.length].name;
    return Object.assign({ rule, symbols: flat.symbols.row(i), alternative: origins[2 * i + 1] }, rest);
  });
  const data = { ...packed, productions };
  const rows = rowsIn(flat, productions);

  // Parsing reads the large tables through `rows`, and never reads the statistics. So a page need not wait for them.
  addLazyFields(data.lexer, {
    classes: () => flat.classes.row(0),
    accepts: () => flat.accepts.row(0),
    moves: () => flat.moves.all(),
  });
  addLazyFields(data.automaton, {
    lists: () => flat.lists.all(),
    states: () => Array.from(rows.symbols, (_, state) => rows.state(state)),
  });
  if (statistics) addLazyFields(data, { statistics: () => unpackStatistics(statistics) });
  return new Grammar(data as unknown as LanguageData, features, undefined, rows);
}

function rowsIn(flat: FlatTables, productions: readonly Production[]): RowSource {
  const { kernels, reductions, lists, classes, accepts, moves } = flat;
  const transitions = flat.transitions.numbers;
  // A state's symbol is the one before the dot in its first item. State 0 keeps END.
  const symbols = new Int32Array(kernels.count);
  for (let state = 1; state < symbols.length; state++) {
    const item = kernels.starts[state];
    symbols[state] = productions[kernels.numbers[item]].symbols[kernels.numbers[item + 1] - 1];
  }
  return {
    symbols,
    listCount: lists.count,
    state(state) {
      const kernel = kernels.row(state);
      const pairs = reductions.row(state);
      for (let i = 0; i < pairs.length; i += 2) pairs[i] += kernel[0];
      return [symbols[state], transitions[2 * state], transitions[2 * state + 1], pairs, kernel];
    },
    list: (index) => lists.row(index),
    lexerTables: () => ({
      classes: classes.numbers,
      accepts: accepts.numbers,
      moves: moves.numbers,
      starts: moves.starts,
    }),
  };
}

function unpackStatistics({ leastCount, runs, gaps }: PackedStatistics): NonNullable<LanguageData["statistics"]> {
  const unpackRun = (row: number[]): number[] =>
    row.flatMap((number, i) => (i === row.length - 1 ? number + leastCount : number > 0 ? number - 1 : []));
  return { runs: new FlatRows(runs).all().map(unpackRun), gaps: new FlatRows(gaps).all() };
}
