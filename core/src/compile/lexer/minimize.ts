// Merges the states of a lexer that no text tells apart.

/** State 0 is dead. A state's moves are pairs of a first class and a next state, ascending from class 0. */
export interface Dfa {
  readonly accepts: readonly number[];
  readonly moves: readonly (readonly number[])[];
  readonly starts: readonly number[];
}

/** Appends a pair to a list of runs, unless the last run has that value already. */
export function extendRuns(runs: number[], first: number, value: number): void {
  if (runs[runs.length - 1] !== value) runs.push(first, value);
}

export function minimize({ accepts, moves, starts }: Dfa): Dfa {
  const sources: number[][] = moves.map(() => []);
  moves.forEach((runs, state) => {
    for (let i = 1; i < runs.length; i += 2) if (sources[runs[i]].at(-1) !== state) sources[runs[i]].push(state);
  });
  const blockOf = new Int32Array(accepts.length);
  const sizes = [accepts.length];

  // Only a state whose successor has changed blocks can have come to differ from its own block.
  for (let suspects = new Set(accepts.keys()); suspects.size > 0; ) {
    const blocks = new Map<number, Map<string, number[]>>();
    for (const state of suspects) {
      const groups = blocks.get(blockOf[state]) ?? new Map<string, number[]>();
      const key = `${accepts[state]} ${renumbered(moves[state], blockOf)}`;
      const group = groups.get(key) ?? [];
      group.push(state);
      blocks.set(blockOf[state], groups.set(key, group));
    }
    suspects = new Set();
    for (const [block, groups] of blocks) {
      const leaving = [...groups.values()].sort((a, b) => a.length - b.length);
      if (leaving.reduce((sum, group) => sum + group.length, 0) === sizes[block]) leaving.pop();
      for (const group of leaving) {
        sizes[block] -= group.length;
        const fresh = sizes.push(group.length) - 1;
        for (const state of group) {
          blockOf[state] = fresh;
          for (const source of sources[state]) suspects.add(source);
        }
      }
    }
  }

  const numberOfBlock = new Int32Array(sizes.length).fill(-1);
  const kept: number[] = [];
  const numberOf = blockOf.map((block, state) => {
    if (numberOfBlock[block] < 0) numberOfBlock[block] = kept.push(state) - 1;
    return numberOfBlock[block];
  });
  return {
    accepts: kept.map((state) => accepts[state]),
    moves: kept.map((state) => renumbered(moves[state], numberOf)),
    starts: starts.map((state) => numberOf[state]),
  };
}

function renumbered(runs: readonly number[], numberOf: Int32Array): number[] {
  const result: number[] = [];
  for (let i = 0; i < runs.length; i += 2) extendRuns(result, runs[i], numberOf[runs[i + 1]]);
  return result;
}
