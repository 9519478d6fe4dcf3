// `regraft check`: the syntax errors of each file.

import type { Diagnostic } from "@regraft/core/api";
import { FOUND_ERRORS, type Status, SUCCESS } from "../failure.ts";
import { type Input, type InputFlags, Inputs } from "../inputs.ts";
import { errorAsJson, errorInFull, placeIn } from "../terminal/diagnostics.ts";
import { placeOf } from "../terminal/json.ts";
import { counted, print, printable, showNote } from "../terminal/output.ts";

interface CheckFlags extends InputFlags {
  readonly fixes?: boolean;
}

export async function run(paths: string[], flags: CheckFlags): Promise<Status> {
  const inputs = await Inputs.find(paths, flags);
  const fixes = flags.fixes ? (await import("@regraft/completion/repair/fixes")).fixes : undefined;

  const asText = async (input: Input, error: Diagnostic): Promise<string> => {
    const { fixes: offers = [], cause } = fixes?.(input.doc, error) ?? {};
    const notes = offers.map(({ title }) => `fix: ${title}`);
    if (cause) notes.unshift(`cause: ${cause.message} (${placeIn(input, cause.from)})`);
    return (await errorInFull(input, error)) + notes.map((note) => `      = ${printable(note)}\n`).join("");
  };
  const asJson = ({ doc }: Input, error: Diagnostic): object => {
    const { fixes: offers, cause } = fixes?.(doc, error) ?? {};
    return { ...errorAsJson(doc, error), fixes: offers, cause: cause && { ...placeOf(doc, cause), ...cause } };
  };

  const errorCounts: number[] = [];
  const status = await inputs.each(async (input) => {
    const { diagnostics, language } = input.doc;
    errorCounts.push(diagnostics.length);
    const status = diagnostics.length > 0 ? FOUND_ERRORS : SUCCESS;
    if (flags.format === "json") {
      return { status, json: { language: language.name, errors: diagnostics.map((error) => asJson(input, error)) } };
    }
    // The errors of a text in another dialect are none, and would bury the notice that says so.
    for (const error of input.isOtherDialect ? diagnostics.slice(0, 1) : diagnostics)
      await print(await asText(input, error));
    return { status };
  });
  const isSummarized = flags.format !== "json" && (inputs.files.length > 1 || process.stderr.isTTY);
  if (isSummarized && errorCounts.length > 0) showNote(summary(errorCounts, inputs.files.length));
  return status;
}

function summary(errorCounts: readonly number[], total: number): string {
  const errors = errorCounts.reduce((sum, count) => sum + count, 0);
  const checked = counted(errorCounts.length, "file");
  const share = errors > 0 && errorCounts.includes(0) ? `${errorCounts.filter(Boolean).length} of ` : "";
  const found = `${errors > 0 ? counted(errors, "error") : "No errors"} in ${share}${checked}`;
  return total > errorCounts.length ? `${found}; ${total - errorCounts.length} could not be checked` : found;
}
