// Packs the tables of numbers in a language's data, so that a bundled language is about half the download.
// core/src/runtime/language/unpack.ts describes the form, and undoes it.

import { gzipSync } from "node:zlib";
import { DIGITS, type Packed, type PackedRows, PREDICTORS } from "@regraft/core/language";

type Rows = readonly (readonly number[])[];

/** Smaller tables gain nothing. */
const FEWEST_NUMBERS = 100;
const STRIDES = [1, 2, 5, 8];

const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && value.every(Number.isInteger);

export function pack(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, pack(part)]));
  if (value.flat(2).length < FEWEST_NUMBERS) return value;
  if (isNumbers(value)) return { row: packRows([value]) } satisfies Packed;
  if (value.every(isNumbers)) return { rows: packRows(value) } satisfies Packed;
  if (value.every((row) => row?.constructor === Object)) return packRecords(value);
  if (!value.every((row) => Array.isArray(row) && row.length === value[0].length)) return value;
  return { columns: (value[0] as unknown[]).map((_, i) => pack(value.map((row) => row[i]))) } satisfies Packed;
}

/** The fields that are numbers, or lists of them, in every record become columns. */
function packRecords(records: readonly Record<string, unknown>[]): unknown {
  const isColumn = (key: string): boolean => records.every((record) => isNumbers([record[key]].flat()));
  const keys = Object.keys(records[0]).filter(isColumn);
  if (keys.length === 0) return records;
  const rest = records.map((record) =>
    Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key))),
  );
  return { keys, columns: keys.map((key) => pack(records.map((record) => record[key]))), rest } satisfies Packed;
}

function packRows(rows: Rows): PackedRows {
  const lengths = spell(rows.map(({ length }) => length));
  const tries = STRIDES.map((stride) =>
    Array.from({ length: stride }, (_, stream) =>
      smallest(PREDICTORS.map((_, predictor) => predictor + spell(residues(rows, stride, stream, predictor)))),
    ),
  );
  return [lengths, ...smallest(tries)];
}

function residues(rows: Rows, stride: number, stream: number, predictor: number): number[] {
  const found: number[] = [];
  let last = 0;
  for (const row of rows) {
    for (const [i, number] of row.entries()) {
      if ((row.length - 1 - i) % stride !== stream) continue;
      found.push(number - PREDICTORS[predictor](last, row[i - stride] ?? 0));
      last = number;
    }
  }
  return found;
}

function spell(numbers: readonly number[]): string {
  const base = DIGITS.length / 2;
  let text = "";
  for (const number of numbers) {
    let rest = number < 0 ? -2 * number - 1 : 2 * number;
    for (; rest >= base; rest = Math.floor(rest / base)) text += DIGITS[base + (rest % base)];
    text += DIGITS[rest];
  }
  return text;
}

function smallest<T>(candidates: readonly T[]): T {
  const sizes = candidates.map((candidate) => gzipSync(JSON.stringify(candidate)).length);
  return candidates[sizes.indexOf(Math.min(...sizes))];
}
