import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { quantile, ratio } from "./bench/measure.ts";
import { partOf, writePart } from "./bench/runner/page.ts";

test("redoing a benchmark replaces its part and charts, and keeps the others in order", async () => {
  const folder = mkdtempSync(join(tmpdir(), "regraft-page-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  async function write(name: string, figure: number, charts: string[]): Promise<string> {
    const tables = [{ columns: ["Name", "ms", "Peer"], rows: [["a|b", figure, undefined]] }];
    const headlines = [
      { measure: `${name}, ms`, ours: figure, peer: "P", theirs: 1 },
      { measure: `${name}, %`, ours: figure, peer: "P", theirs: 12000, isMoreBetter: true },
    ];
    const part = await partOf(name, [{ title: `The ${name}, timed`, method: "How.", tables, headlines }]);
    writePart(folder, { ...part, charts: new Map(charts.map((file) => [file, "<svg/>"])) }, ["first", "second"]);
    return readFileSync(join(folder, "performance.md"), "utf8");
  }
  await write("second", 0.012345, ["second.1.svg"]);
  await write("first", 1, ["first.1.svg", "first.2.svg"]);
  const page = await write("first", 12345, ["first.1.svg"]);

  expect(page.match(/^\| a.*/gm)).toEqual(["| a\\|b | 12,300 | – |", "| a\\|b | 0.0123 | – |"]);
  expect(page).toContain("- [The first, timed](#the-first-timed)\n- [The second, timed](#the-second-timed)\n");
  expect(page.match(/^\| \[.*/gm)).toEqual([
    "| [first, ms](#the-first-timed) | 12,300 | 1 | P | **behind** |",
    "| [first, %](#the-first-timed) | 12,300 | 12,000 | P | level |",
    "| [second, ms](#the-second-timed) | 0.0123 | 1 | P | ahead |",
    "| [second, %](#the-second-timed) | 0.0123 | 12,000 | P | **behind** |",
  ]);
  expect(readdirSync(join(folder, "charts")).sort()).toEqual(["first.1.svg", "second.1.svg"]);
  expect(await write("first", 12345, [])).toBe(page);
});

test("a ratio is against the best peer, and a loss is bold", () => {
  expect(ratio(2, [8, undefined, 6])).toBe(3);
  expect(ratio(4, [8, 2])).toBe("**0.5**");
});

test("quantiles go by nearest rank", () => {
  expect([0, 0.5, 0.95, 1].map((share) => quantile([10, 9, 1, 2], share))).toEqual([1, 2, 10, 10]);
});
