// Unpacks the tables of a bundled language. This is no stored format: the package that holds such data also holds
// this reader, and `saveLanguage` gives the plain data.
//
// A table's numbers are dealt into streams by their distance from the end of their row, so that like stands by like.
// A stream holds the number of a predictor, and then each number's difference from the prediction.

import type { Language } from "../../api.ts";
import type { Features } from "../features.ts";
import { Grammar } from "./grammar.ts";
import type { LanguageData } from "./language-data.ts";

/** A number is written low digit first. The second half of the digits says that more follow. Odd means negative. */
export const DIGITS: string =
  "#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~!";

/** From the stream's last number, and its last one in this row or else 0. */
export const PREDICTORS: readonly ((last: number, lastInRow: number) => number)[] = [
  () => 0,
  (last) => last,
  (_, lastInRow) => lastInRow,
];

/** The lengths of the rows, and the streams. */
export type PackedRows = readonly [string, ...string[]];

export interface Packed {
  readonly row?: PackedRows;
  readonly rows?: PackedRows;
  /** Tuples of one length, by position. */
  readonly columns?: readonly unknown[];
  /** For records: the field that each column fills, and their other fields. */
  readonly keys?: readonly string[];
  readonly rest?: readonly Record<string, unknown>[];
}

/** A bundled language, from its packed data as JSON and the features that it needs. */
export function unpackLanguage(json: string, features: readonly Features[]): Language {
  return new Grammar(unpack(JSON.parse(json)) as LanguageData, features);
}

export function unpack(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const { row, rows, columns, keys, rest } = value as Packed;
  if (row) return unpackRows(row)[0];
  if (rows) return unpackRows(rows);
  if (!columns) return unpackFields(value as Record<string, unknown>);
  const parts = columns.map(unpack) as unknown[][];
  if (!keys || !rest) return parts[0].map((_, i) => parts.map((part) => part[i]));
  return rest.map((others, i) => {
    const record: Record<string, unknown> = {};
    for (let k = 0; k < keys.length; k++) record[keys[k]] = parts[k][i];
    return Object.assign(record, others);
  });
}

function unpackFields({ statistics, ...fields }: Record<string, unknown>): unknown {
  const result = Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, unpack(part)]));
  let unpacked: unknown;
  // Parsing does not read the statistics, so a page need not wait for them.
  const get = (): unknown => {
    unpacked ??= unpack(statistics);
    return unpacked;
  };
  return statistics ? Object.defineProperty(result, "statistics", { get, enumerable: true }) : result;
}

function unpackRows([lengths, ...texts]: PackedRows): number[][] {
  const streams = texts.map((text) => ({ predict: PREDICTORS[+text[0]], numbers: read(text, 1), at: 0, last: 0 }));
  const stride = streams.length;
  return read(lengths, 0).map((length) => {
    const row: number[] = [];
    for (let i = 0; i < length; i++) {
      const stream = streams[(length - 1 - i) % stride];
      stream.last = stream.numbers[stream.at++] + stream.predict(stream.last, i < stride ? 0 : row[i - stride]);
      row.push(stream.last);
    }
    return row;
  });
}

function read(text: string, from: number): number[] {
  const base = DIGITS.length / 2;
  const digitOf = new Uint8Array(128);
  for (let digit = 0; digit < DIGITS.length; digit++) digitOf[DIGITS.charCodeAt(digit)] = digit;
  const numbers: number[] = [];
  for (let at = from, sum = 0, weight = 1; at < text.length; at++) {
    const digit = digitOf[text.charCodeAt(at)];
    sum += (digit % base) * weight;
    weight *= base;
    if (digit >= base) continue;
    numbers.push((sum >>> 1) ^ -(sum & 1));
    sum = 0;
    weight = 1;
  }
  return numbers;
}
