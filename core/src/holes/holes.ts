// Adds holes to a compiled language, without its source and without the compiler.
//
// The result is an ordinary language with one more terminal and the productions `X = Hole`, so every tool works on
// it. The terminal comes last: the others keep their numbers, and each rule's symbol grows by one.

import type { Language } from "../api.ts";
import { Grammar, grammarOf, perGrammar } from "../runtime/language/grammar.ts";
import type { LanguageData, State, Terminal } from "../runtime/language/language-data.ts";
import { withHoleStates } from "./automaton.ts";
import { withHoleToken } from "./lexer.ts";

/**
 * The same language, in which `‹label›` is one token that stands for any rule or pattern token. Holes are no errors:
 * a document lists them in `holes`, and is finished when it has none.
 */
export function withHoles(language: Language): Language {
  const grammar = grammarOf(language);
  return grammar.data.hole === undefined ? holedOf(grammar) : grammar;
}

/** A hole as text. */
export function holeText(label: string): string {
  return `‹${label.replace(/[‹›\r\n]/g, "")}›`;
}

const holedOf = /* @__PURE__ */ perGrammar((grammar) => {
  const data = withTerminal(grammar.data);
  const parser = withHoleStates(new Grammar(data, []));
  return new Grammar({ ...data, ...parser, lexer: withHoleToken(grammar) }, grammar.warnings);
});

function withTerminal(data: LanguageData): LanguageData {
  const hole = data.terminals.length;
  const moved = (symbol: number): number => (symbol < hole ? symbol : symbol + 1);
  const taken = new Set([...data.terminals, ...data.rules].map(({ name }) => name));
  for (const { type } of data.productions) if (type) taken.add(type);
  let name = "Hole";
  while (taken.has(name)) name += "_";
  const terminal: Terminal = { name, display: "a hole", sample: holeText("…"), highlight: "hole" };
  return {
    ...data,
    hole,
    terminals: [...data.terminals, terminal],
    productions: data.productions.map((one) => ({ ...one, rule: one.rule + 1, symbols: one.symbols.map(moved) })),
    automaton: {
      ...data.automaton,
      states: data.automaton.states.map(([symbol, ...rest]): State => [moved(symbol), ...rest]),
    },
  };
}
