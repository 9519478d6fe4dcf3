// The kernel of kernel.ts in WebAssembly SIMD, assembled on first use. A row of a tile is two vectors.
//
// Memory, in bytes: the cells from 0, and then the rules as 32-bit offsets. Procedures take addresses in cells.

import * as wasm from "./assembler.ts";
import { TOO_MUCH } from "./chart.ts";
import { type Kernel, LEAST, SIDE, scalarKernel } from "./kernel.ts";

const ROW_BYTES = 2 * SIDE;
const VECTOR_BYTES = 16;
const PAGE_BYTES = 0x10000;
/** Eight sums, two operands and a factor fit in the sixteen vector registers of x86-64. */
const ROWS_AT_ONCE = 4;

// The locals of both procedures. The fourth parameter is the bound or the count.
const TARGET = 0;
const LEFT = 1;
const RIGHT = 2;
const LIMIT = 3;
const RULE = 4;
const RULES_END = 5;
const A = 6;
const B = 7;
const C = 8;
const STOP = 9;
const FACTOR = 10;
const OPERANDS = 11;
const SUMS = 13;

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const plus = (local: number, amount: number): wasm.Code => wasm.add(wasm.get(local), wasm.constant(amount));
const advance = (local: number, amount: number): wasm.Code => wasm.set(local, plus(local, amount));
const isBefore = (local: number, end: number): wasm.Code => wasm.isBelow(wasm.get(local), wasm.get(end));

/** Runs `body` for each rule, with the byte addresses of its three tiles in A, B and C. */
function forEachRule(name: string, body: readonly wasm.Code[]): wasm.Procedure {
  const addresses = [TARGET, LEFT, RIGHT].map((block, index) => {
    const cell = wasm.add(wasm.get(block), wasm.load32(wasm.get(RULE), 4 * index));
    return wasm.set(A + index, wasm.times(cell, wasm.constant(2)));
  });
  const loop = wasm.doWhile([...addresses, ...body, advance(RULE, 12)], isBefore(RULE, RULES_END));
  return { name, parameters: A, integers: FACTOR - A, vectors: SUMS - FACTOR + 2 * ROWS_AT_ONCE, body: [loop] };
}

/** Lowers `rows` rows at A to `count` costs from each row at B times `count` rows at C, and moves B and C past those. */
function product(rows: number, count: wasm.Code): wasm.Code[] {
  const sums = range(2 * rows);
  const step = range(rows).flatMap((row) => [
    wasm.set(FACTOR, wasm.loadSplat(wasm.get(B), row * ROW_BYTES)),
    ...range(2).map((half) => {
      const sum = SUMS + 2 * row + half;
      return wasm.set(
        sum,
        wasm.minimum(wasm.get(sum), wasm.addSaturating(wasm.get(FACTOR), wasm.get(OPERANDS + half))),
      );
    }),
  ]);
  const operands = range(2).map((half) => wasm.set(OPERANDS + half, wasm.loadVector(wasm.get(C), half * VECTOR_BYTES)));
  return [
    ...sums.map((sum) => wasm.set(SUMS + sum, wasm.loadVector(wasm.get(A), sum * VECTOR_BYTES))),
    wasm.set(STOP, wasm.add(wasm.get(C), wasm.times(count, wasm.constant(ROW_BYTES)))),
    wasm.doWhile([...operands, ...step, advance(B, 2), advance(C, ROW_BYTES)], isBefore(C, STOP)),
    ...sums.map((sum) => wasm.storeVector(wasm.get(A), sum * VECTOR_BYTES, wasm.get(SUMS + sum))),
  ];
}

function kernelBytes(): Uint8Array<ArrayBuffer> {
  const band = [
    ...product(ROWS_AT_ONCE, wasm.constant(SIDE)),
    advance(A, ROWS_AT_ONCE * ROW_BYTES),
    advance(B, (ROWS_AT_ONCE - 1) * ROW_BYTES),
    advance(C, -SIDE * ROW_BYTES),
  ];
  const least = wasm.add(wasm.load16(wasm.get(B), 2 * LEAST), wasm.load16(wasm.get(C), 2 * LEAST));
  const bands = range(SIDE / ROWS_AT_ONCE).flatMap(() => band);
  return wasm.assemble([
    forEachRule("multiplyBlocks", [wasm.when(wasm.isAtMost(least, wasm.get(LIMIT)), bands)]),
    forEachRule("multiplyRows", product(1, wasm.get(LIMIT))),
  ]);
}

type Procedure = (target: number, left: number, right: number, limit: number, rules: number, rulesEnd: number) => void;

/** Null once compiling has failed, so that a page's security policy is reported to have been broken only once. */
let compiled: WebAssembly.Module | null | undefined;

/** Throws where WebAssembly or its SIMD instructions are missing or forbidden, or its memory cannot be had. */
export function simdKernel(rules: Int32Array, cellCount: number): Kernel {
  if (!compiled) {
    compiled = null;
    compiled = new WebAssembly.Module(kernelBytes());
  }
  const rulesStart = 2 * cellCount;
  const rulesEnd = rulesStart + rules.byteLength;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(rulesEnd / PAGE_BYTES) });
  new Int32Array(memory.buffer, rulesStart).set(rules);
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const { multiplyBlocks, multiplyRows } = exports as Record<string, Procedure>;
  return {
    cells: new Uint16Array(memory.buffer, 0, cellCount).fill(TOO_MUCH),
    multiplyBlocks: (target, left, right, bound) => multiplyBlocks(target, left, right, bound, rulesStart, rulesEnd),
    multiplyRows: (target, left, right, count) => multiplyRows(target, left, right, count, rulesStart, rulesEnd),
  };
}

export function fastestKernel(rules: Int32Array, cellCount: number): Kernel {
  if (compiled === null) return scalarKernel(rules, cellCount);
  try {
    return simdKernel(rules, cellCount);
  } catch {
    return scalarKernel(rules, cellCount);
  }
}
