// Section 3 of Rajasekaran and Nicolae: Valiant's transitive closure, with min-plus products for the rules.
//
// The upper triangle of the chart is cut into blocks of SIDE × SIDE positions (see kernel.ts), and the recursion runs
// over ranges of blocks. Invariant: when a rectangle is completed, the triangles to its left and below it are final,
// and it already holds the products through every position between its rows and its columns.

import { type Chart, type Effort, type Problem, TOO_MUCH } from "./chart.ts";
import { type Kernel, type KernelMaker, LEAST, SIDE, TILE } from "./kernel.ts";
import { fastestKernel } from "./simd-kernel.ts";
import { UnitRules } from "./unit-rules.ts";

/** How many blocks it takes to cover the positions 0..length. */
const sideInBlocks = (length: number): number => Math.floor(length / SIDE) + 1;
const triangle = (side: number): number => (side * (side + 1)) / 2;

export function tropicalEffort({ grammar, length }: Problem): Effort {
  const { pairs, units, symbolCount } = grammar;
  const perCell = pairs.length * (length / 3 / SIDE + 5) + 3 * units.length + 5 * symbolCount;
  return { steps: triangle(length) * perCell, bytes: 2 * TILE * symbolCount * triangle(sideInBlocks(length)) };
}

export function tropical(problem: Problem, bound: number, makeKernel: KernelMaker = fastestKernel): Chart {
  const closure = new Closure(problem, bound, makeKernel);
  closure.closeTriangle(0, sideInBlocks(problem.length));
  const { cells } = closure.kernel;
  return (symbol, from, to) => cells[closure.address(from, to) + symbol * TILE];
}

/** The blocks `from..to` along one side. */
type Span = readonly [from: number, to: number];

class Closure {
  readonly kernel: Kernel;
  private readonly units: UnitRules;
  private readonly blockSize: number;
  /** One cost for each symbol. */
  private readonly cell: Uint16Array;
  private readonly least: Uint16Array;
  /** For each block, whether it may hold a cost within the bound. Skipping the others is what a bound saves. */
  private readonly isLive: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly bound: number,
    makeKernel: KernelMaker,
  ) {
    const { grammar, length } = problem;
    const blockCount = triangle(sideInBlocks(length));
    const rules = grammar.pairs.flatMap(({ head, left, right }) => [head * TILE, left * TILE, right * TILE]);
    this.blockSize = grammar.symbolCount * TILE;
    this.kernel = makeKernel(Int32Array.from(rules), blockCount * this.blockSize);
    this.units = new UnitRules(grammar);
    this.cell = new Uint16Array(grammar.symbolCount);
    this.least = new Uint16Array(grammar.symbolCount);
    this.isLive = new Uint8Array(blockCount);
    for (let index = 0; index < length; index++) {
      const address = this.address(index, index + 1);
      for (const leaf of grammar.leaves) this.kernel.cells[address + leaf * TILE] = problem.leafCost(leaf, index);
      this.isLive[Math.floor(address / this.blockSize)] = 1;
    }
  }

  /** Where the first symbol's cost for the items `from..to` lies. */
  address(from: number, to: number): number {
    return this.block(Math.floor(from / SIDE), Math.floor(to / SIDE)) + (from % SIDE) * SIDE + (to % SIDE);
  }

  closeTriangle(from: number, to: number): void {
    if (to - from === 1) {
      this.finishBlock(from, from);
      return;
    }
    const middle = (from + to) >> 1;
    this.closeTriangle(from, middle);
    this.closeTriangle(middle, to);
    this.completeRectangle([from, middle], [middle, to]);
  }

  /** Halves the longer side. The half nearer to the diagonal comes first, and is multiplied into the other. */
  private completeRectangle(rows: Span, columns: Span): void {
    const [top, bottom] = rows;
    const [left, right] = columns;
    if (bottom - top > right - left) {
      const middle = (top + bottom) >> 1;
      this.completeRectangle([middle, bottom], columns);
      this.multiply([top, middle], [middle, bottom], columns);
      this.completeRectangle([top, middle], columns);
    } else if (right - left > 1) {
      const middle = (left + right) >> 1;
      this.completeRectangle(rows, [left, middle]);
      this.multiply(rows, [left, middle], [middle, right]);
      this.completeRectangle(rows, [middle, right]);
    } else this.finishBlock(top, left);
  }

  private multiply(rows: Span, middles: Span, columns: Span): void {
    const { isLive, kernel, bound } = this;
    for (let row = rows[0]; row < rows[1]; row++) {
      for (let column = columns[0]; column < columns[1]; column++) {
        for (let middle = middles[0]; middle < middles[1]; middle++) {
          if (!isLive[triangle(middle) + row] || !isLive[triangle(column) + middle]) continue;
          kernel.multiplyBlocks(this.block(row, column), this.block(row, middle), this.block(middle, column), bound);
          isLive[triangle(column) + row] = 1;
        }
      }
    }
  }

  /** Adds the products through a block's own rows and columns, which depend on each other, and the unit rules. */
  private finishBlock(row: number, column: number): void {
    if (!this.isLive[triangle(column) + row]) return;
    const { kernel, least } = this;
    const block = this.block(row, column);
    const beside = this.block(row, row);
    const below = this.block(column, column);
    const width = Math.min(SIDE, this.problem.length + 1 - column * SIDE);
    least.fill(TOO_MUCH);
    for (let i = SIDE - 1; i >= 0; i--) {
      const line = block + i * SIDE;
      if (row !== column && i < SIDE - 1)
        kernel.multiplyRows(line, beside + i * SIDE + i + 1, line + SIDE, SIDE - 1 - i);
      for (let j = row === column ? i + 1 : 0; j < width; j++) {
        if (this.finishCell(line + j) && j < width - 1) kernel.multiplyRows(line, line + j, below + j * SIDE, 1);
      }
    }
    for (let symbol = 0; symbol < least.length; symbol++) kernel.cells[block + symbol * TILE + LEAST] = least[symbol];
    this.isLive[triangle(column) + row] = Number(least.some((cost) => cost !== TOO_MUCH));
  }

  /** Whether any of its costs is within the bound. */
  private finishCell(address: number): boolean {
    const { cell, least, bound } = this;
    const { cells } = this.kernel;
    // Negative as soon as one cost is within the bound.
    let signs = 0;
    for (let symbol = 0, at = address; symbol < cell.length; symbol++, at += TILE) {
      cell[symbol] = cells[at];
      signs |= cells[at] - bound - 1;
    }
    if (signs >= 0) return false;
    this.units.close(cell, bound);
    for (let symbol = 0, at = address; symbol < cell.length; symbol++, at += TILE) {
      cells[at] = cell[symbol];
      if (cell[symbol] < least[symbol]) least[symbol] = cell[symbol];
    }
    return true;
  }

  private block(row: number, column: number): number {
    return (triangle(column) + row) * this.blockSize;
  }
}
