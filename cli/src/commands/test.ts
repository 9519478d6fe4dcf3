// `regraft test`: holds a grammar to its corpus files, or updates them.

import type { Change, Language } from "@regraft/core/api";
import { applyChanges, parse } from "@regraft/core/document";
import { isSameResult, readCorpus, resultOf } from "../corpus.ts";
import { COULD_NOT_RUN, FOUND_ERRORS, failureOf, type Status, SUCCESS } from "../failure.ts";
import { readText, saveText } from "../files/disk.ts";
import { findFiles } from "../files/find.ts";
import { type LanguageFlags, requiredLanguage } from "../languages/chosen.ts";
import { readableDiff, unifiedDiff } from "../terminal/diff.ts";
import { counted, print, printable, showFailure, showProgress } from "../terminal/output.ts";

interface TestFlags extends LanguageFlags {
  readonly update?: boolean;
  readonly only?: string;
}

interface Tally {
  passed: number;
  differing: number;
}

export async function run(paths: string[], flags: TestFlags): Promise<Status> {
  const language = await requiredLanguage(flags);
  const total: Tally = { passed: 0, differing: 0 };
  let isComplete = true;
  for (const { file, failure } of findFiles(paths, [".corpus", ".txt"])) {
    try {
      if (failure) throw failure;
      showProgress(file);
      const { passed, differing } = await runFile(file, language, flags);
      total.passed += passed;
      total.differing += differing;
    } catch (error) {
      showFailure(failureOf(file, error));
      isComplete = false;
    }
  }
  if (total.passed + total.differing > 0) {
    await print(`${counted(total.passed, "case")} passed, ${total.differing} ${flags.update ? "updated" : "failed"}\n`);
  } else if (isComplete) throw new Error(`no case has "${flags.only}" in its title`);
  if (!isComplete) return COULD_NOT_RUN;
  return total.differing > 0 && !flags.update ? FOUND_ERRORS : SUCCESS;
}

async function runFile(file: string, language: Language, { update, only = "" }: TestFlags): Promise<Tally> {
  const corpus = await readText(file);
  const lineEnd = /\r\n?|\n/.exec(corpus.text)?.[0] ?? "\n";
  const cases = readCorpus(file, corpus.text).filter(({ title }) => title.toLowerCase().includes(only.toLowerCase()));
  const changes: Change[] = [];
  for (const { title, line, input, expected, expectedAt } of cases) {
    const actual = resultOf(parse(language, input));
    if (isSameResult(expected, actual)) continue;
    changes.push({ ...expectedAt, insert: `\n${actual.trimEnd()}`.replaceAll("\n", lineEnd) });
    const diff = unifiedDiff("", expected, actual);
    await print(`${printable(`${file}:${line}: ${title}`)} (- expected, + actual)\n`);
    await print(`${readableDiff(diff.slice(diff.indexOf("@@")))}\n`);
  }
  if (update && changes.length > 0) saveText(corpus, applyChanges(corpus.text, changes));
  return { passed: cases.length - changes.length, differing: changes.length };
}
