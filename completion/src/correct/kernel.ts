// Min-plus products of small square tiles, for every rule `A → B C` at once; here in plain JavaScript.
//
// Invariant: every kernel leaves the same numbers in `cells`. Sums saturate at TOO_MUCH.
//
// A block holds one tile for each symbol, in a row. A tile is SIDE rows of SIDE costs, followed by the least of them.
// All addresses are indexes in `cells`.

import { TOO_MUCH } from "./chart.ts";

export const SIDE = 16;
/** Where a tile's least cost is kept. */
export const LEAST = SIDE * SIDE;
/** Padded so that tiles are aligned for vectors. */
export const TILE = LEAST + 8;

export interface Kernel {
  /** All TOO_MUCH at first. */
  readonly cells: Uint16Array;
  /** Lowers A's tile in the block `target` to B's in `left` times C's in `right`, unless that must exceed `bound`. */
  multiplyBlocks(target: number, left: number, right: number, bound: number): void;
  /** Lowers A's row at `target` to `count` costs of B at `left` times as many rows of C at `right`. `count` is not 0. */
  multiplyRows(target: number, left: number, right: number, count: number): void;
}

/** `rules` lists, for each rule, where the tiles of A, B and C lie in a block. */
export type KernelMaker = (rules: Int32Array, cellCount: number) => Kernel;

export function scalarKernel(rules: Int32Array, cellCount: number): Kernel {
  const cells = new Uint16Array(cellCount).fill(TOO_MUCH);
  function multiplyRow(target: number, left: number, right: number, count: number): void {
    for (let middle = 0, row = right; middle < count; middle++, row += SIDE) {
      const factor = cells[left + middle];
      if (factor === TOO_MUCH) continue;
      for (let column = 0; column < SIDE; column++) {
        const cost = factor + cells[row + column];
        if (cost < cells[target + column]) cells[target + column] = cost;
      }
    }
  }
  return {
    cells,
    multiplyBlocks(target, left, right, bound) {
      for (let at = 0; at < rules.length; at += 3) {
        const b = left + rules[at + 1];
        const c = right + rules[at + 2];
        if (cells[b + LEAST] + cells[c + LEAST] > bound) continue;
        for (let row = 0; row < LEAST; row += SIDE) multiplyRow(target + rules[at] + row, b + row, c, SIDE);
      }
    },
    multiplyRows(target, left, right, count) {
      for (let at = 0; at < rules.length; at += 3) {
        multiplyRow(target + rules[at], left + rules[at + 1], right + rules[at + 2], count);
      }
    },
  };
}
