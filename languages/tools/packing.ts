// Packs a language's data, so that a bundled language is a smaller download and has fewer numbers to read at the start.
// core/src/runtime/language/unpack.ts describes the form, and undoes it.

import type { LanguageData, PackedLanguage } from "@regraft/core/language";
import { packRows } from "./packed-rows.ts";

export function pack({ productions, statistics, ...data }: LanguageData): PackedLanguage {
  const { terminals, rules } = data;
  const { lists, states, ...automaton } = data.automaton;
  const { classes, accepts, moves, ...lexer } = data.lexer;
  return {
    ...data,
    terminals: terminals.map((one) => (one.literal === one.name ? { ...one, literal: "" } : one)),
    productions: productions.map(({ rule, symbols, alternative, ...rest }) =>
      rest.type === rules[rule - terminals.length].name ? { ...rest, type: "" } : rest,
    ),
    automaton,
    lexer,
    tables: {
      classes: packRows([classes]),
      transitions: packRows([states.flatMap(([, shifts, gotos]) => [shifts, gotos])]),
      symbols: packRows(productions.map(({ symbols }) => symbols)),
      reductions: packRows(
        states.map(([, , , reductions, kernel]) => reductions.map((part, i) => (i % 2 ? part : part - kernel[0]))),
      ),
      kernels: packRows(states.map(([, , , , kernel]) => kernel)),
      moves: packRows(moves),
      origins: packRows([productions.flatMap(({ rule, alternative }) => [rule, alternative])]),
      accepts: packRows([accepts]),
      lists: packRows(lists),
    },
    ...(statistics && { statistics: packStatistics(statistics) }),
  };
}

function packStatistics({ runs, gaps }: NonNullable<LanguageData["statistics"]>): PackedLanguage["statistics"] {
  const leastCount = Math.min(...runs.map((run) => run[run.length - 1]));
  const width = Math.max(...runs.map(({ length }) => length));
  const rows = runs.map((run) => [
    ...new Array<number>(width - run.length).fill(0),
    ...run.slice(0, -1).map((terminal) => terminal + 1),
    run[run.length - 1] - leastCount,
  ]);
  return { leastCount, runs: packRows(rows), gaps: packRows(gaps) };
}
