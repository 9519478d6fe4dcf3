// `fix`, and `check --fixes`.
import { spawnSync } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { readText, saveText } from "../src/files/disk.ts";
import { unifiedDiff } from "../src/terminal/diff.ts";

const { project } = useCommand();

const BROKEN = '{\n  "é": 1\n  "b": 2\n}\n';
const MENDED = '{\n  "é": 1,\n  "b": 2\n}\n';
/** Deleting the 7 is the only repair of one edit. */
const SURPLUS = '{"a": 1} 7';

test("the repaired text goes to standard output, and what it does to standard error", () => {
  const { regraft, read } = project({ "a.json": BROKEN });
  expect(regraft("fix a.json")).toMatchObject({
    status: 0,
    out: MENDED,
    err: "a.json:2:9: safe: Insert `,` after `1`\n",
  });
  expect(String(read("a.json"))).toBe(BROKEN);
  expect(regraft("fix -l json", MENDED)).toMatchObject({ status: 0, out: MENDED, err: "" });
});

test("--write keeps encoding, line ends, mode and links, and leaves valid files untouched", () => {
  const forms: Record<string, (text: string) => Buffer> = {
    "bom.json": (text) => Buffer.from(`\ufeff${text}`),
    "le.json": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "be.json": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "cr.json": (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
  };
  const { regraft, write, read, path } = project({ "src/valid.json": MENDED, "target.txt": BROKEN });
  for (const [name, form] of Object.entries(forms)) write(`src/${name}`, form(BROKEN));
  chmodSync(path("src/le.json"), 0o751);
  symlinkSync("../target.txt", path("src/link.json"));
  const { ino } = statSync(path("src/valid.json"));

  const run = regraft("fix --write src --encoding latin1");
  expect(run).toMatchObject({ status: 0, out: "", err: expect.stringMatching(/6 files: 1 valid, 5 saved\n$/) });
  for (const [name, form] of Object.entries(forms)) expect(read(`src/${name}`)).toEqual(form(MENDED));
  expect(statSync(path("src/le.json")).mode & 0o777).toBe(0o751);
  expect(lstatSync(path("src/link.json")).isSymbolicLink()).toBe(true);
  expect(String(read("target.txt"))).toBe(MENDED);
  expect(statSync(path("src/valid.json")).ino).toBe(ino);
  expect(readdirSync(path("src"))).toHaveLength(6);
});

test("a new line ends as the file's others do", () => {
  const { regraft } = project();
  const broken = "if a then\n  f()\n  g()\n";
  for (const end of ["\r\n", "\r"]) {
    expect(regraft("fix -l lua", broken.replaceAll("\n", end)).out).toBe(`${broken}end\n`.replaceAll("\n", end));
  }
});

test("--write deletes a value only with --force, and names it either way", () => {
  const { regraft, read } = project({ "a.json": SURPLUS });
  const deletion = expect.stringContaining("a.json:1:10: the repair deletes `7`");
  expect(regraft("fix --write a.json")).toMatchObject({ status: 1, err: deletion });
  expect(String(read("a.json"))).toBe(SURPLUS);
  expect(regraft("fix --keep-values a.json").out).toMatch(/"a".*1.*7/);
  expect(regraft("fix --write --force a.json")).toMatchObject({ status: 0, err: deletion });
  expect(String(read("a.json")).trim()).toBe('{"a": 1}');
});

test("--write saves only a safe repair, and otherwise says why and lists the rivals", () => {
  const { regraft, read } = project({ "a.sql": "SELCT a FROM t;", "b.sql": "DELETE FROM t WHERE;" });
  const { status, err } = regraft("fix --write .");
  expect([status, String(read("a.sql")), String(read("b.sql"))]).toEqual([
    1,
    "SELECT a FROM t;",
    "DELETE FROM t WHERE;",
  ]);
  expect(err).toMatch(/b\.sql: not saved: it makes up a name or value\n.*1\. Insert.*\n.*2\. /);
});

test("--write keeps hard links, and access control lists and other attributes", () => {
  const { regraft, read, path, folder } = project({ "a.json": BROKEN, "b.json": BROKEN });
  linkSync(path("a.json"), path("a.txt"));
  // An entry for user 4242, as the kernel stores it. Where the file system or Python is lacking, there is none to keep.
  const list = "02000000" + "01000600ffffffff0200040092100000" + "04000400ffffffff10000400ffffffff20000000ffffffff";
  const attribute = (call: string) =>
    spawnSync("python3", [
      "-c",
      `import os; print(${call})`.replace("FILE", `"${path("b.json")}", "system.posix_acl_access"`),
    ]);
  const hasList = attribute(`os.setxattr(FILE, bytes.fromhex("${list}"))`).status === 0;
  expect(regraft("fix --write a.json b.json").status).toBe(0);
  expect([read("a.txt"), read("b.json")].map(String)).toEqual([MENDED, MENDED]);
  if (hasList) expect(String(attribute("os.getxattr(FILE).hex()").stdout).trim()).toBe(list);
  expect(readdirSync(folder)).toHaveLength(3);
});

test("a value that the repair makes up is pointed out", () => {
  expect(project().regraft("fix -l lua", "for = 1, 2 do end").err).toMatch(
    /^<stdin>:\d+:\d+: the repair makes up `.+`/,
  );
});

test("a file with invalid bytes stays as it is, and the others are saved", () => {
  const invalid = Buffer.from(BROKEN, "latin1");
  const { regraft, read } = project({ "a.json": invalid, "b.json": BROKEN });
  const run = regraft("fix --write --force . --format json");
  expect(run.status).toBe(2);
  expect(JSON.parse(run.out).files).toMatchObject([
    { failure: expect.stringContaining("a.json:2:4: byte 0xE9") },
    { saved: true, cost: 1, lowerBound: 1, minimal: true, edits: [{ from: 10, to: 10, insert: "," }] },
  ]);
  expect([read("a.json"), String(read("b.json"))]).toEqual([invalid, MENDED]);
});

test("a write that fails halfway loses nothing and leaves nothing behind", () => {
  const text = `["${"x".repeat(100_000)}", 1,]`;
  const { shell, read, folder } = project({ "a.json": text });
  expect(shell("ulimit -f 8; regraft fix --write a.json")).toMatchObject({
    status: 2,
    err: "regraft: a.json: not saved: file too large\n",
  });
  expect([String(read("a.json")), readdirSync(folder)]).toEqual([text, ["a.json"]]);
});

test("a file that changed since it was read is not replaced", async () => {
  const { path, write, read } = project({ "a.json": BROKEN });
  const stale = await readText(path("a.json"));
  write("a.json", "[]");
  expect(() => saveText(stale, MENDED)).toThrow(/changed since it was read/);
  expect(String(read("a.json"))).toBe("[]");
});

test("--diff gives a patch for the file's very bytes", () => {
  const dressed = (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const { out, status } = project({ "ä.json": dressed(BROKEN), "b.json": MENDED }).regraft("fix --diff .");
  expect(status).toBe(0);
  expect(out).toContain('-  "é": 1\r\n+  "é": 1,\r\n');
  expect(applyPatch(dressed(BROKEN), out)).toBe(dressed(MENDED));
});

test("a diff with very many changes still applies", () => {
  const [before, after] = ["a\n".repeat(2100), `${"b\n".repeat(2100)}c`];
  expect(applyPatch(before, unifiedDiff("f", before, after))).toBe(after);
});

test.each([
  ["fix .", /2 files; give --diff/],
  ["fix --write -g any.grammar .", /no extensions.*name the files/],
  ["fix --write -l json", /cannot save standard input/],
])("%s is refused", (command, reason) => {
  const run = project({ "a.json": BROKEN, "b.json": BROKEN, "any.grammar": 'A = "a";' }).regraft(command);
  expect(run).toMatchObject({ status: 2, out: "", err: expect.stringMatching(reason) });
});

test("check --fixes gives the cause and the fixes", () => {
  const { out } = project().regraft("check -l lua --fixes", "x = 1\nif a then\n  f()\n");
  expect(out).toMatch(/^ += cause: .*<stdin>:2:1/m);
  expect(out).toMatch(/^ += fix: insert `end`/im);
});
