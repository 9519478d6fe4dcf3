// Tries every edit at one word: insertions in the gap before it, then deleting or replacing it.

import { ANYWHERE, END, GLUED, NEWLINE, perGrammar, SPACED, UNKNOWN } from "@regraft/core/language";
import { isWritable } from "../../writing/spelling.ts";
import { type EarlyClose, earlyCloses } from "../quotes.ts";
import { discards } from "../ranking/slips.ts";
import type { Simulator } from "./simulator.ts";
import { leastCost, type Thread, ThreadSet, type Trail } from "./threads.ts";

const writablesBy = /* @__PURE__ */ perGrammar(() => new Map<number, readonly number[]>());

/** The keywords that are a whole construct wherever they stand, in the grammar's order. */
const loneKeywords = /* @__PURE__ */ perGrammar(({ data }) => {
  const inner = new Set(data.productions.flatMap(({ symbols }) => (symbols.length > 1 ? symbols : [])));
  return [...data.terminals.keys()].filter((at) => !inner.has(at) && /^\p{L}/u.test(data.terminals[at].literal ?? ""));
});

/**
 * Takes threads past the word at `index`. An edit in the gap, or of the word, may bring their cost up to its limit.
 * No edits are tried once `steps` has passed the `deadline`.
 */
export function tryEditsAt(
  simulator: Simulator,
  threads: readonly Thread[],
  index: number,
  gapLimit = 0,
  wordLimit = 0,
  deadline = 0,
): readonly Thread[] {
  if (threads.length === 0) return threads;
  const kind = simulator.source.tokens.kind(index);
  const indentation = simulator.indenter?.breakBefore(index);
  const bodies = withBodies(simulator, threads, index, indentation, gapLimit);
  let ready = bodies.length > 0 ? [...threads, ...bodies] : threads;
  if (indentation !== undefined) {
    if (simulator.source.wordBefore(index) >= 0) ready = withInsertions(simulator, ready, index, gapLimit, deadline);
    ready = ready.map((thread) => onNewLine(thread, indentation));
    if (leastCost(ready) < gapLimit && simulator.steps <= deadline) {
      ready = [...ready, ...withLineMoved(simulator, ready, index, indentation, gapLimit)];
    }
  }
  ready = withInsertions(simulator, ready, index, gapLimit, deadline);
  const { relexer } = simulator;
  if (relexer && leastCost(ready) < gapLimit && relexer.hasLineBreak(index)) {
    const moved = ready.map((thread) => ({ ...thread, lexing: relexer.pastGap(thread.lexing, index) }));
    const inserted = withInsertions(simulator, moved, index, gapLimit, deadline);
    ready = [...ready, ...inserted.filter(({ lexing }) => lexing?.gap === "")];
  }

  const next = new ThreadSet(simulator.keepsDearer);
  const { invalid } = simulator.grammar.data.terminals[kind];
  const isKept =
    simulator.insertOnly ||
    (simulator.keepValues &&
      kind !== UNKNOWN &&
      discards(simulator.source, { action: "delete", index, terminal: kind }) &&
      (!invalid || invalid.like !== undefined));
  const closes =
    invalid && !simulator.shortlist && leastCost(ready) < wordLimit ? earlyCloses(simulator.source, index) : [];
  for (const thread of ready) {
    simulator.read(thread, simulator.source.lexed.kind(index), index, null, gapLimit, next);
    if (thread.cost >= wordLimit || kind === END || simulator.steps > deadline) continue;
    if (!isKept) next.add(afterDeleting(simulator, thread, index));
    for (const terminal of writableTerminals(simulator, thread)) {
      if (terminal === kind || (isKept && terminal !== invalid?.like)) continue;
      simulator.read(thread, terminal, index, "replace", wordLimit, next);
    }
    for (const close of closes) closeEarly(simulator, thread, index, close, next);
  }
  return next.threads;
}

/** Where a block has no line, a word such as `pass` on a line of its own is one edit. */
function withBodies(
  simulator: Simulator,
  threads: readonly Thread[],
  index: number,
  next: string | undefined,
  limit: number,
): Thread[] {
  const indentation = limit > 0 ? simulator.indenter?.missingBody(index, next) : undefined;
  if (indentation === undefined) return [];
  return threads.flatMap((thread) => {
    if (thread.cost >= limit || thread.lines?.state.brackets !== 0 || thread.lines.since > 0) return [];
    for (const terminal of loneKeywords(simulator.grammar)) {
      const fed = new ThreadSet();
      simulator.read(onNewLine(thread, indentation), terminal, index, "insert", 0, fed);
      const filled = fed.threads.find(({ trail }) => trail?.before === thread.trail);
      const edit = { action: "insert", index, terminal, line: "own", indentation } as const;
      if (filled) return [{ ...filled, trail: { edit, before: thread.trail } }];
    }
    return [];
  });
}

/** The threads after the line that starts at `index` alone is given another indentation than its `own`. */
function withLineMoved(
  simulator: Simulator,
  threads: readonly Thread[],
  index: number,
  own: string,
  limit: number,
): Thread[] {
  const { indenter, source } = simulator;
  if (!indenter || simulator.shortlist || index === simulator.count) return [];
  if (!simulator.movesAnyLine && !indenter.isHeader(index)) return [];
  const kind = source.tokens.kind(index);
  return threads.flatMap((thread) => {
    const { lines } = thread;
    if (thread.cost >= limit || lines?.state.brackets !== 0) return [];
    const old = indenter.track(lines, kind).tokens;
    const others = [...indenter.indentationsFor(lines.state, index, simulator.movesAnyLine)].filter(
      (indentation) => indentation !== own,
    );
    return others.map((indentation) => {
      const { tokens } = indenter.track({ ...lines, pending: indentation }, kind);
      const outdent = own.length - indentation.length;
      const { anchor, since: skip } = lines;
      const edit = { action: "layout", index, old, tokens, cost: 1, outdent, indentation, anchor, skip } as const;
      return onNewLine({ ...thread, cost: thread.cost + 1, trail: { edit, before: thread.trail } }, indentation);
    });
  });
}

function closeEarly(
  simulator: Simulator,
  start: Thread,
  index: number,
  { text, freed }: EarlyClose,
  out: ThreadSet,
): void {
  const terminal = simulator.grammar.data.terminals[simulator.source.tokens.kind(index)].invalid?.like ?? END;
  const trail: Trail = { edit: { action: "replace", index, terminal, text }, before: start.trail };
  let threads: readonly Thread[] = [{ ...start, cost: start.cost + 1, trail, lexing: null }];
  for (const kind of [terminal, ...freed]) {
    const next = new ThreadSet();
    for (const thread of threads) simulator.read(thread, kind, index, null, 0, next);
    ({ threads } = next);
  }
  for (const thread of threads) out.add({ ...thread, lines: thread.lines && { ...thread.lines, since: freed.length } });
}

function withInsertions(
  simulator: Simulator,
  threads: readonly Thread[],
  index: number,
  limit: number,
  deadline: number,
): readonly Thread[] {
  const least = leastCost(threads);
  if (least >= limit) return threads;
  const all = new ThreadSet(simulator.keepsDearer);
  for (const thread of threads) all.add(thread);
  for (let cost = least; cost < limit; cost++) {
    for (const thread of all.threads.filter((one) => one.cost === cost)) {
      if (simulator.steps > deadline) break;
      for (const terminal of writableTerminals(simulator, thread))
        simulator.read(thread, terminal, index, "insert", limit, all);
    }
  }
  return all.threads;
}

/** The terminals that have a text, without those that the thread is sure to refuse. */
export function writableTerminals(
  simulator: Simulator,
  { context, lines }: Pick<Thread, "context" | "lines">,
): readonly number[] {
  if (simulator.shortlist) return simulator.shortlist;
  const { tables, data } = simulator.grammar;
  const isPlain = context.length === 1 && context !== ANYWHERE;
  const state = isPlain && (!lines || lines.state.brackets > 0 || lines.pending === undefined) ? context[0].state : -1;
  const known = writablesBy(simulator.grammar);
  let terminals = known.get(state);
  if (!terminals) {
    terminals = [...data.terminals.keys()].filter((terminal) => {
      if (!isWritable(data, terminal) || simulator.source.isLayout(terminal)) return false;
      const isTaken = (gap: number): boolean => tables.action(state, tables.inGap(terminal, gap)) !== 0;
      return state < 0 || [SPACED, NEWLINE, GLUED].some(isTaken);
    });
    known.set(state, terminals);
  }
  return terminals;
}

export function onNewLine(thread: Thread, pending: string): Thread {
  const { context, cost, trail, lines, lexing } = thread;
  if (!lines) return thread;
  const { state, blocks, anchor, since } = lines;
  return { context, cost, trail, lines: { state, pending, blocks, anchor, since }, lexing };
}

/** The thread after deleting the word at `index`. */
export function afterDeleting({ source, relexer }: Simulator, thread: Thread, index: number): Thread {
  const { context, cost, trail: before, lines, lexing } = thread;
  const trail: Trail = { edit: { action: "delete", index, terminal: source.tokens.kind(index) }, before };
  return { context, cost: cost + 1, trail, lines, lexing: relexer?.deleted(lexing, index) ?? null };
}
