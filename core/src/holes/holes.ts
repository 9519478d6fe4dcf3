// Adds holes to a compiled language, without its source and without the compiler.
//
// The result is an ordinary language with one more terminal and the productions `X = Hole`, so every tool works on
// it. The terminal and its variants come last: the others keep their numbers, and the rules' symbols move up.

import type { Language } from "../api.ts";
import { CONFLICTS } from "../runtime/features.ts";
import { Grammar, grammarOf, perGrammar } from "../runtime/language/grammar.ts";
import type { LanguageData, MistakePattern, State, Terminal } from "../runtime/language/language-data.ts";
import { withHoleStates } from "./automaton.ts";
import { withHoleToken } from "./lexer.ts";

/**
 * Returns a version of the language that allows holes. A hole is written `‹label›`, and can stand wherever a rule, a
 * name or a value can. Holes are not errors: a document lists them in `holes`, and is finished when it has none.
 */
export function withHoles(language: Language): Language {
  const grammar = grammarOf(language);
  return grammar.data.hole === undefined ? holedOf(grammar) : grammar;
}

/** A hole as text. */
export function holeText(label: string): string {
  return `‹${label.replace(/[‹›\r\n]/g, "")}›`;
}

const holedOf = /* @__PURE__ */ perGrammar((plain) => {
  // A hole that fits several rules can add a conflict.
  const features = [CONFLICTS, plain.features];
  const grammar = new Grammar(withTerminals(plain.data), features);
  return new Grammar(
    { ...grammar.data, ...withHoleStates(grammar), lexer: withHoleToken(grammar) },
    features,
    plain.warnings,
  );
});

function withTerminals(data: LanguageData): LanguageData {
  const hole = data.terminals.length;
  const taken = new Set([...data.terminals, ...data.rules].map(({ name }) => name));
  for (const { type } of data.productions) if (type) taken.add(type);
  let name = "Hole";
  while (taken.has(name)) name += "_";
  const terminal: Terminal = { name, display: "a hole", sample: holeText("…"), highlight: "hole" };
  const gaps = new Set(data.terminals.flatMap(({ gap }) => gap ?? []));
  const added = [terminal, ...[...gaps].map((gap) => ({ ...terminal, plain: hole, gap }))];
  const moved = (symbol: number): number => (symbol < hole ? symbol : symbol + added.length);
  const inPattern = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(inPattern) : typeof part === "number" ? moved(part) : part;
  const mistakes = data.mistakes?.map((one) => ({ ...one, pattern: inPattern(one.pattern) as MistakePattern }));
  return {
    ...data,
    hole,
    terminals: [...data.terminals, ...added],
    ...(mistakes && { mistakes }),
    productions: data.productions.map((one) => ({ ...one, rule: moved(one.rule), symbols: one.symbols.map(moved) })),
    automaton: {
      ...data.automaton,
      states: data.automaton.states.map(([symbol, ...rest]): State => [moved(symbol), ...rest]),
    },
  };
}
