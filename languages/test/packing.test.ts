import { readFileSync } from "node:fs";
import { FlatRows, unpackLanguage } from "@regraft/core/language";
import { collectStatistics, compileGrammar, parse, saveLanguage, withStatistics } from "regraft";
import { expect, test, vi } from "vitest";
import { randomGrammar, sourceOf } from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";
import { packRows } from "../tools/packed-rows.ts";
import { pack } from "../tools/packing.ts";

test("packed rows come back as they were", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const width = random.pick([1, 2, 8]);
    let counter = 0;
    const number = random.pick([
      () => random.below(10 ** random.below(8)) - random.below(50),
      () => random.below(60),
      () => (random.chance(0.5) ? ++counter : random.below(4)),
      () => (counter += random.below(3)),
      (i) => i * 500 + random.below(3) - 100,
    ]);
    const fresh = () => Array.from({ length: width * random.below(6) }, (_, i) => number(i));
    const rows = [];
    for (let left = random.below(80); left > 0; left--) {
      const base = rows.length > 0 && random.chance(0.5) ? random.pick(rows) : [];
      rows.push(base.toSpliced(width * random.below(base.length / width + 1), width * random.below(3), ...fresh()));
    }
    expect(new FlatRows(packRows(rows)).all(), `seed ${seed}`).toEqual(rows);
  }
});

const packedAsJson = (language) => JSON.stringify(pack(language.data));
const repacked = (language) => saveLanguage(unpackLanguage(packedAsJson(language), []));

test("a packed language comes back as it was", () => {
  for (let seed = 0; seed < 10; seed++) {
    const language = compileGrammar(sourceOf(randomGrammar(seededRandom(seed), { restricted: true })));
    expect(repacked(language), `seed ${seed}`).toEqual(saveLanguage(language));
  }
});

const plain = compileGrammar(readFileSync(new URL("../src/lua.grammar", import.meta.url), "utf8"));
const lua = withStatistics(plain, collectStatistics(plain, ["local a = f(1)\nif a then\n  return {a, 2}\nend\n"]));
const packedLua = packedAsJson(lua);

test("a real language with statistics packs smaller, and loses nothing", () => {
  expect(saveLanguage(unpackLanguage(packedLua, []))).toEqual(saveLanguage(lua));
  expect(structuredClone(unpackLanguage(packedLua, [])).name).toBe("Lua");
  expect(packedLua.length).toBeLessThan(0.7 * JSON.stringify(saveLanguage(lua)).length);
});

test("parsing and editing make no whole table of a packed language, even in broken text", () => {
  const language = unpackLanguage(packedLua, []);
  const all = vi.spyOn(FlatRows.prototype, "all");
  const doc = parse(language, "local a = f(1)\nif a then\n  return {a, 2\n");
  expect(doc.edit([{ from: 6, to: 6, insert: "( =" }]).diagnostics).not.toEqual([]);
  expect(String(doc.tree)).toContain("If");
  expect(all).not.toHaveBeenCalled();
  saveLanguage(language);
  expect(all).toHaveBeenCalled();
  all.mockRestore();
});
