// Teaches a lexer's DFA to read `‹label›` at the start of a token.
//
// Each mode's start state is paired with a reader of the label, so text that begins with `‹` and turns out to be no
// hole is lexed as before. A complete hole wins over any longer match.

import type { Grammar } from "../runtime/language/grammar.ts";
import { GAPS, type LexerAction, type LexerData, SPACED } from "../runtime/language/language-data.ts";

const [OPEN, CLOSE, LINE_FEED, RETURN] = [0x2039, 0x203a, 10, 13];
const DEAD = 0;

/** The value for `key` in ascending pairs of a first key and a value. */
function lookUp(pairs: readonly number[], key: number): number {
  let at = 0;
  while (at + 2 < pairs.length && pairs[at + 2] <= key) at += 2;
  return pairs[at + 1] ?? DEAD;
}

/** Gives each of `units` a class of its own. `former` has each class's old number. */
function splitClasses({ classes, classCount }: LexerData, units: readonly number[]) {
  const firsts = new Set([...classes.filter((_, i) => i % 2 === 0), ...units.flatMap((unit) => [unit, unit + 1])]);
  const classOf = (unit: number): number =>
    units.includes(unit) ? classCount + units.indexOf(unit) : lookUp(classes, unit);
  return {
    classes: [...firsts].sort((a, b) => a - b).flatMap((unit) => [unit, classOf(unit)]),
    former: [...Array(classCount).keys(), ...units.map((unit) => lookUp(classes, unit))],
  };
}

export function withHoleToken({ data, tables }: Grammar): LexerData {
  const { lexer } = data;
  const units = [OPEN, CLOSE, LINE_FEED, RETURN];
  const { classes, former } = splitClasses(lexer, units);
  const [open, close] = [lexer.classCount, lexer.classCount + 1];
  const step = (state: number, column: number): number => lookUp(lexer.moves[state], former[column]);
  const read = (state: number, text: string): number =>
    [...text].reduce((at, unit) => step(at, lookUp(classes, unit.charCodeAt(0))), state);
  const actionOf = (state: number): LexerAction | undefined => lexer.actions[lexer.accepts[state]];

  const actions = [...lexer.actions];
  const accepts = [...lexer.accepts];
  const moves = lexer.moves.map((pairs, state) => [
    ...(pairs.length > 0 ? pairs : [0, DEAD]),
    ...units.flatMap((_, i) => [open + i, step(state, open + i)]),
  ]);
  const addState = (accept: number): number => {
    accepts.push(accept);
    return moves.push([0, DEAD]) - 1;
  };
  const setMoves = (state: number, target: (column: number) => number): void => {
    const targets = former.map((_, column) => target(column));
    moves[state] = targets.flatMap((next, column) => (next === targets[column - 1] ? [] : [column, next]));
  };

  const startWithHoles = (start: number, isOutermost: boolean, terminal: number): number => {
    const alone = actionOf(read(start, "‹"));
    // Inside a comment, or a token that is made of several matches, a hole would split what is one.
    if (!isOutermost && alone && (alone.more || data.terminals[alone.terminal].skipped)) return start;
    // In running text, a hole must not reach over the mark that ends the text.
    const isText = !isOutermost && read(start, "‹a b") !== DEAD;
    // A hole leaves the lexer where a name would.
    const word = actionOf(read(start, "x"));
    const name = word && !word.more && word.keep !== 0 && !data.terminals[word.terminal].invalid ? word : undefined;
    const action: LexerAction = {
      terminal,
      ...(name?.modes && { modes: name.modes }),
      ...(name && lexer.contexts && { countsAs: name.countsAs ?? name.terminal }),
    };
    const closed = addState(actions.push(action) - 1);
    const pairs = new Map<number, number>();
    const pairedWith = (state: number): number => {
      if (isText && state === DEAD) return DEAD;
      if (!pairs.has(state)) pairs.set(state, addState(lexer.accepts[state]));
      return pairs.get(state) as number;
    };
    const entry = addState(lexer.accepts[start]);
    setMoves(entry, (column) => (column === open ? pairedWith(step(start, column)) : step(start, column)));
    for (const [state, paired] of pairs) {
      setMoves(paired, (column) => {
        if (column === close) return closed;
        return column === 0 || column >= open ? step(state, column) : pairedWith(step(state, column));
      });
    }
    return entry;
  };
  const made = new Map<string, number>();
  const startFor = (start: number, mode: number, gap: number): number => {
    const terminal = tables.inGap(data.hole as number, gap);
    const key = `${start} ${mode === 0} ${terminal}`;
    if (!made.has(key)) made.set(key, startWithHoles(start, mode === 0, terminal));
    return made.get(key) as number;
  };
  const modes = lexer.modes.map((start, mode) => startFor(start, mode, SPACED));
  const places = (lexer.contexts?.moves.length ?? 0) * GAPS;
  const contexts = lexer.contexts && {
    ...lexer.contexts,
    starts: lexer.contexts.starts.map((start, i) => startFor(start, Math.floor(i / places), i % GAPS)),
  };
  return {
    ...lexer,
    classes,
    classCount: former.length,
    accepts,
    moves,
    modes,
    actions,
    ...(contexts && { contexts }),
  };
}
