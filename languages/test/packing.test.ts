import { unpack } from "@regraft/core/language";
import { compileGrammar, saveLanguage } from "regraft";
import { expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { pack } from "../tools/packing.ts";

test("packed tables come back as they were", () => {
  const random = seededRandom(1);
  const numbers = (length) => Array.from({ length }, () => random.below(10 ** random.below(9)) - random.below(50));
  const rows = () => Array.from({ length: 200 }, () => numbers(random.below(10)));
  const data = {
    language: saveLanguage(compileGrammar('S = (Word | "(" S ")")*; token Word = /\\p{L}+/u;')),
    tables: {
      flat: numbers(500),
      ragged: rows(),
      records: rows().map((row, id) => ({ id, row, ...(id % 3 && { note: "x" }) })),
      tuples: rows().map((row, i) => [i, row, "text"]),
    },
  };
  const packed = JSON.stringify(pack(data));
  expect(packed.length).toBeLessThan(JSON.stringify(data).length);
  expect(unpack(JSON.parse(packed))).toEqual(data);
});
