// Words what may come next in a context. The list is exact; the phrase is a summary for people, which names what the
// constructs under way still need, and leaves out the operators that could merely prolong the last operand.
//
// After an error nothing is known of the text before, so rare constructs are under way too: any words could be the
// arguments of SQLite's `CREATE VIRTUAL TABLE t USING m(`. The phrase then names those that take the least to get into.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import { END, NEWLINE } from "../language/language-data.ts";
import { APPEND } from "../language/tables.ts";
import { ANYWHERE, type Context, recognizerOf, type StackNode } from "../recognizer/recognizer.ts";
import type { StateSet } from "../recognizer/state-sets.ts";

export interface Expectation {
  /** Spellings and token names. */
  readonly expected: readonly string[];
  /** Such as "`then` after the condition"; empty where nothing useful can be said. */
  readonly phrase: string;
}

const MOST_NAMED = 5;
const DEEPEST_LOOK = 32;
const AS_USUAL = 3;
const DEEP = 3;
/** The states decide all but the terminals that `notBefore` may bar. */
const byStates = /* @__PURE__ */ new WeakMap<StateSet, Map<string, Expectation>>();

export function describeExpected(grammar: Grammar, context: Context): Expectation {
  const recognizer = recognizerOf(grammar);
  const nodes = context === ANYWHERE ? [] : recognizer.closure(context);
  const closure = recognizer.stateSets.of(nodes);
  const isGuess = nodes.some(restsOnUnknown);
  const key = `${isGuess} ${recognizer.barred(context, closure)}`;
  const known = byStates.get(closure) ?? new Map<string, Expectation>();
  let expectation = known.get(key);
  if (!expectation) {
    const terminals = recognizer.expected(context).filter((terminal) => terminal !== grammar.data.hole);
    const expected = Object.freeze(terminals.map((terminal) => grammar.symbolName(terminal)));
    expectation = { expected, phrase: phraseFor(grammar, closure.states, new Set(terminals), isGuess) };
    byStates.set(closure, known.set(key, expectation));
  }
  return expectation;
}

function restsOnUnknown(top: StackNode): boolean {
  let node = top;
  for (let left = DEEPEST_LOOK; left > 0 && node.below; left--) node = node.below;
  return node.isOpen;
}

/** For each state, the fewest symbols that lead to it. */
const depthsOf = perGrammar(({ tables }) => {
  const depths = new Map([[0, 0]]);
  for (const [state, depth] of depths) {
    for (const nexts of [tables.shiftsOf(state), tables.gotosOf(state)]) {
      for (const next of nexts) if (!depths.has(next)) depths.set(next, depth + 1);
    }
  }
  return depths;
});

/** The items in the shallowest states. A deep one that takes nearly any token says nothing of what was meant. */
function usualAmong(grammar: Grammar, items: readonly Item[]): readonly Item[] {
  const depthOf = ({ state, dot }: Item): number => (depthsOf(grammar).get(state) ?? 0) - dot;
  const isCatchAll = (item: Item): boolean =>
    depthOf(item) > DEEP && grammar.tables.shiftsOf(item.state).length > 0.8 * grammar.terminalCount;
  const telling = items.filter((item) => !isCatchAll(item));
  const least = Math.min(...new Set(telling.map(depthOf)));
  return telling.filter((item) => depthOf(item) <= least + AS_USUAL);
}

/** What messages call a terminal. */
export function describeTerminal({ data }: Grammar, terminal: number): string {
  const { literal, display, name } = data.terminals[terminal];
  const { layout } = data.lexer;
  if (display !== undefined) return display;
  if (terminal === END) return "the end of the text";
  if (terminal === layout?.newline) return "the end of the line";
  if (terminal === layout?.indent) return "an indented line";
  if (terminal === layout?.dedent) return "the end of the block";
  return literal === undefined ? name : quote(literal);
}

const LONGEST_QUOTE = 32;
const PRINTABLE_ASCII = /^[ -~]*$/;

/** A short, one-line rendering of source text, in which no character can steer a terminal. */
export function quote(text: string): string {
  const mark = text.includes("`") ? '"' : "`";
  if (text.length <= LONGEST_QUOTE && PRINTABLE_ASCII.test(text)) return mark + text + mark;
  const characters = [...text.slice(0, 2 * LONGEST_QUOTE + 2)];
  const shown = characters.slice(0, LONGEST_QUOTE).join("") + (characters.length > LONGEST_QUOTE ? "…" : "");
  const escapes: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  const spell = (unit: string): string => escapes[unit] ?? `\\u{${unit.codePointAt(0)?.toString(16)}}`;
  return mark + shown.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu, spell) + mark;
}

interface Item {
  readonly state: number;
  readonly production: number;
  readonly dot: number;
}

/** Whether the rule can be empty before a token on a new line, but not before that token on the same line. */
function endsAtLineBreak(grammar: Grammar, rule: number): boolean {
  return grammar.productionsOf(rule).some((production) => {
    const { symbols, notBefore = [] } = grammar.data.productions[production];
    return (
      symbols.length === 0 && notBefore.some((barred) => !notBefore.includes(grammar.tables.inGap(barred, NEWLINE)))
    );
  });
}

function phraseFor(
  grammar: Grammar,
  states: readonly number[],
  allowed: ReadonlySet<number>,
  isGuess: boolean,
): string {
  const { tables, data } = grammar;
  const items: Item[] = [];
  for (const state of states) {
    const kernel = tables.kernelOf(state);
    for (let i = 0; i < kernel.length; i += 2) {
      const [production, dot] = [kernel[i], kernel[i + 1]];
      const next = data.productions[production].symbols[dot];
      if (next !== undefined && grammar.leftCorners(next).some((symbol) => allowed.has(symbol)))
        items.push({ state, production, dot });
    }
  }
  const symbolAt = ({ production }: Item, index: number): number => data.productions[production].symbols[index];
  // The closure also holds what could start the next line, which is no help on this one.
  const endings = items.filter((item) => endsAtLineBreak(grammar, symbolAt(item, item.dot)));
  if (endings.length > 0 && !isGuess) return either([...nameStarts(grammar, endings, allowed), "a line break"]);
  // An operator may have a `!` before it, which is an empty rule.
  const isAfterOne = (item: Item): boolean =>
    item.dot === 1 ||
    (item.dot === 2 && grammar.leftCorners(symbolAt(item, 1)).every((corner) => grammar.rule(corner)));
  const isUnderWay = (item: Item): boolean =>
    !isAfterOne(item) || item.production === 0 || !!(tables.shapes[item.production] & APPEND);
  const startsWithToken = ({ production }: Item): boolean =>
    data.productions[production].symbols[0] < grammar.terminalCount;
  const isFew = allowed.size <= MOST_NAMED;
  const needed = items.filter(
    (item) => isUnderWay(item) || startsWithToken(item) || (isFew && !grammar.isOperator(item.production)),
  );
  const possible = needed.length > 0 ? needed : items;
  const chosen = isGuess ? usualAmong(grammar, possible) : possible;
  const names = nameStarts(grammar, chosen, allowed);
  if (names.length === 0) return "";
  if (names.length > MOST_NAMED) {
    const enders = endersOf(grammar, chosen).map((terminal) => describeTerminal(grammar, terminal));
    return `${either([...new Set([...enders.slice(0, 2), ...names])].slice(0, MOST_NAMED - 1))} (among others)`;
  }
  if (names.length > 1) return either(names);
  const fields = new Set(chosen.map(({ production, dot }) => data.productions[production].fields?.[dot - 1]));
  const [field] = fields;
  return fields.size === 1 && field ? `${names[0]} after the ${field}` : names[0];
}

function either(names: readonly string[]): string {
  return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** The written terminals that would finish one of the items by themselves, such as the `;` of a statement. */
function endersOf(grammar: Grammar, items: readonly Item[]): number[] {
  return items.flatMap(({ production, dot }) => {
    const [next, ...rest] = grammar.data.productions[production].symbols.slice(dot);
    return next !== END && next < grammar.terminalCount && rest.every((part) => grammar.shortest(part) === 0)
      ? [next]
      : [];
  });
}

/** Names what the items ask for next: a rule by its display name, or else by the tokens that can start it. */
function nameStarts(grammar: Grammar, items: readonly Item[], allowed: ReadonlySet<number>): string[] {
  const { productions } = grammar.data;
  const symbols = new Set<number>();
  const addStarts = (parts: readonly number[], from: number): void => {
    for (const part of parts.slice(from)) {
      symbols.add(grammar.rule(part)?.reads ?? part);
      if (grammar.shortest(part) > 0) break;
    }
  };
  for (const { production, dot } of items) addStarts(productions[production].symbols, dot);
  for (const symbol of symbols) {
    if (symbol < grammar.terminalCount || grammar.rule(symbol)?.display) continue;
    for (const production of grammar.productionsOf(symbol)) addStarts(productions[production].symbols, 0);
  }
  const named = [...symbols].filter((symbol) => grammar.rule(symbol)?.display);
  const covers = (rule: number, symbol: number): boolean =>
    rule !== symbol && grammar.leftCorners(rule).includes(symbol);
  const isCovered = (symbol: number): boolean => named.some((rule) => covers(rule, symbol) && !covers(symbol, rule));
  const rules = named.filter((rule) => !isCovered(rule)).map((rule) => grammar.rule(rule)?.display as string);
  const terminals = [...symbols].filter((symbol) => allowed.has(symbol) && !isCovered(symbol));
  // Terminals are numbered as the grammar mentions them, except END, which reads best last.
  terminals.sort((a, b) => (a || Infinity) - (b || Infinity));
  return [...new Set([...rules, ...terminals.map((terminal) => describeTerminal(grammar, terminal))])];
}
