// `regraft fix`: the likeliest repair of each file, printed or saved.
//
// Invariant: without --force, only a safe repair is saved.

import { type LikelyRepair, likelyRepairs, withBound } from "@regraft/completion/repair/likely-repairs";
import { repair } from "@regraft/completion/repair/repair";
import { parse } from "@regraft/core/document";
import { FOUND_ERRORS, type Status, SUCCESS } from "../failure.ts";
import { saveText } from "../files/disk.ts";
import { encode } from "../files/encoding.ts";
import { type Input, type InputFlags, Inputs } from "../inputs.ts";
import { placeIn } from "../terminal/diagnostics.ts";
import { placeOf } from "../terminal/json.ts";
import { counted, print, printableLines, showNote } from "../terminal/output.ts";

interface FixFlags extends InputFlags {
  readonly write?: boolean;
  readonly diff?: boolean;
  readonly keepValues?: boolean;
  readonly force?: boolean;
}

const LONGEST_QUOTE = 60;
const MOST_NOTES = 20;

export async function run(paths: string[], flags: FixFlags): Promise<Status> {
  if (flags.force && !flags.write) throw new Error("--force is for --write only");
  const inputs = await Inputs.find(paths, flags);
  const printsText = !flags.write && !flags.diff && flags.format !== "json";
  if (flags.write && inputs.hasStandardInput) throw new Error("--write needs a file; it cannot save standard input");
  if (flags.write && inputs.takesWholeFolder(paths)) {
    throw new Error("the grammar has no extensions, so --write would change every file in the folder; name the files");
  }
  if (printsText && inputs.files.length > 1) {
    throw new Error(
      `there are ${inputs.files.length} files; give --diff to see their repairs, or --write to save them`,
    );
  }

  const tally = { valid: 0, [flags.write ? "saved" : "to repair"]: 0, "held back": 0, failed: 0 };
  const status = await inputs.each(async (input) => {
    const { file } = input;
    const [fixed, ...rivals] = repairsOf(input, flags);
    const isNeeded = fixed.edits.length > 0;
    const isHeldBack = Boolean(flags.write && isNeeded && (input.isOtherDialect || !(fixed.safe || flags.force)));
    const saved = Boolean(flags.write) && isNeeded && !isHeldBack;
    if (saved) saveText(input, fixed.text);
    tally[isHeldBack ? "held back" : saved ? "saved" : isNeeded ? "to repair" : "valid"]++;
    const status = isHeldBack ? FOUND_ERRORS : SUCCESS;
    if (flags.format === "json")
      return { status, json: asJson(input, fixed, flags.write ? { saved } : { text: fixed.text }) };

    if (printsText) await printText(input, fixed.text);
    if (flags.diff && isNeeded) await printDiff(input, fixed.text);
    if (isNeeded) explain(input, fixed, rivals, isHeldBack, flags);
    else if (inputs.files.length === 1 && process.stderr.isTTY) showNote(`${file}: valid already`);
    return { status };
  });
  tally.failed = inputs.files.length - Object.values(tally).reduce((sum, count) => sum + count);
  const counts = Object.entries(tally).flatMap(([state, count]) => (count > 0 ? [`${count} ${state}`] : []));
  if (flags.format !== "json" && inputs.files.length > 1) {
    showNote(`${counted(inputs.files.length, "file")}: ${counts.join(", ")}`);
  }
  return status;
}

/** With --keep-values, the repairs that drop nothing come first. If there is none, a longer one is looked for. */
function repairsOf({ doc }: Input, { keepValues }: FixFlags): readonly LikelyRepair[] {
  const all = likelyRepairs(doc);
  if (!keepValues || all[0].discarded.length === 0) return all;
  const keeping = all.filter(({ discarded }) => discarded.length === 0);
  if (keeping.length > 0) return keeping;
  const longer = repair(doc, { keepValues });
  const doubt = "another repair is likelier";
  return longer.discarded.length > 0 ? all : [{ ...longer, title: "Keep every value", safe: false, doubt }];
}

function asJson({ doc }: Input, fixed: LikelyRepair, outcome: object): object {
  const { cost, edits, placeholders, title, safe, doubt } = fixed;
  const { lowerBound, minimal } = withBound(doc, fixed);
  const discarded = fixed.discarded.map((range) => ({ ...placeOf(doc, range), text: doc.slice(range.from, range.to) }));
  return {
    language: doc.language.name,
    cost,
    lowerBound,
    minimal,
    edits,
    placeholders,
    discarded,
    title,
    safe,
    doubt,
    ...outcome,
  };
}

/** A pipe or file gets the very bytes that --write would save. */
function printText({ encoding }: Input, text: string): Promise<void> {
  return print(process.stdout.isTTY ? printableLines(text).replace(/(?<=[^\n])$/, "\n") : encode({ text, encoding }));
}

async function printDiff({ file, text: before, encoding }: Input, after: string): Promise<void> {
  const { readableDiff, unifiedDiff } = await import("../terminal/diff.ts");
  if (process.stdout.isTTY) return print(readableDiff(unifiedDiff(file, before, after)));
  // `patch` compares bytes, and cannot read an encoding with a wider line break.
  if (encoding.encode("\n").length > 1) return print(unifiedDiff(file, before, after));
  const [oldBytes, newBytes] = [before, after].map((text) => encode({ text, encoding }).toString("latin1"));
  return print(Buffer.from(unifiedDiff(file, oldBytes, newBytes), "latin1"));
}

function explain(
  input: Input,
  fixed: LikelyRepair,
  rivals: readonly LikelyRepair[],
  isHeldBack: boolean,
  flags: FixFlags,
): void {
  const { file, doc } = input;
  for (const { from, to } of fixed.discarded.slice(0, MOST_NOTES)) {
    showNote(`${placeIn(input, from)}: the repair deletes ${quoted(doc.slice(from, to).trim())}`);
  }
  const repaired = fixed.placeholders.length > 0 ? { file, doc: parse(doc.language, fixed.text) } : input;
  for (const { from, to } of isHeldBack ? [] : fixed.placeholders.slice(0, MOST_NOTES)) {
    showNote(`${placeIn(repaired, from)}: the repair makes up ${quoted(fixed.text.slice(from, to))}; replace it`);
  }
  const place = (one: LikelyRepair): string => placeIn(input, one.edits[0].from);
  if (isHeldBack && input.isOtherDialect) showNote(`${file}: not saved, as it is valid in another dialect`);
  else if (fixed.safe) showNote(`${place(fixed)}: ${flags.write ? "saved" : "safe"}: ${fixed.title}`);
  else {
    const outcome = isHeldBack ? "not saved" : flags.write ? "saved, but check it" : "not safe";
    showNote(`${file}: ${outcome}: ${fixed.doubt}`);
    for (const [rank, one] of [fixed, ...rivals].entries()) showNote(`${place(one)}: ${rank + 1}. ${one.title}`);
    if (isHeldBack) showNote(`${file}: see the first with --diff, and save it with --write --force`);
  }
}

function quoted(text: string): string {
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}\``;
}
