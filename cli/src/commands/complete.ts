// `regraft complete`: what may be written at a place, or around a fragment.

import { existsSync } from "node:fs";
import { complete } from "@regraft/completion/complete/complete";
import { completeFragment } from "@regraft/completion/fragment/complete-fragment";
import type { Language, Position } from "@regraft/core/api";
import { applyChanges } from "@regraft/core/document";
import { FileFailure, FOUND_ERRORS, type Status, SUCCESS } from "../failure.ts";
import { type Input, type InputFlags, Inputs } from "../inputs.ts";
import { requiredLanguage } from "../languages/chosen.ts";
import { placeIn } from "../terminal/diagnostics.ts";
import { JsonPieces, placeOf, printJsonList, toJson } from "../terminal/json.ts";
import { counted, print, printAll, printable, showNote } from "../terminal/output.ts";
import { treeAsJson } from "../terminal/tree.ts";

interface CompleteFlags extends InputFlags {
  readonly at?: Position;
  /** The fragment itself, or true to read it from the file. */
  readonly fragment?: string | true;
  readonly limit?: number;
  readonly maxEdits?: number;
}

export async function run(path: string | undefined, flags: CompleteFlags): Promise<Status> {
  if (flags.maxEdits !== undefined && flags.fragment === undefined) throw new Error("--max-edits needs --fragment");
  if (typeof flags.fragment === "string") {
    if (path !== undefined) throw new Error("give the fragment as one quoted text or in a file, not both");
    if (existsSync(flags.fragment) && /\w\.\w/.test(flags.fragment)) {
      showNote(`${flags.fragment} is taken as the fragment itself; to read that file, name it before --fragment`);
    }
    return aroundFragment(await requiredLanguage(flags), flags.fragment, flags);
  }
  const inputs = await Inputs.find(path === undefined ? [] : [path], flags);
  if (inputs.files.length > 1) throw new FileFailure(`${path}: complete takes one file, not a folder`);
  const input = await inputs.open(inputs.files[0]);
  return flags.fragment
    ? aroundFragment(input.doc.language, input.text.slice(0, endOf(input)), flags)
    : at(input, flags);
}

async function at(input: Input, flags: CompleteFlags): Promise<Status> {
  const { doc } = input;
  const offset = flags.at ? offsetOf(input, flags.at) : endOf(input);
  const found = complete(doc, offset);
  const items = found.items.slice(0, flags.limit);
  if (flags.format === "json") {
    const { roles, continuation } = found;
    await print(`${toJson({ file: input.file, ...placeOf(doc, found), items, roles, continuation })}\n`);
  } else if (items.length > 0) {
    const rows = items.map(({ kind, label, detail }) => `${kind.padEnd(12)} ${label}${detail ? `  (${detail})` : ""}`);
    await printAll(rows.map((row) => `${printable(row)}\n`));
  } else showNote(`${placeIn(input, offset)}: there is nothing to offer here`);
  return SUCCESS;
}

/** Editors and `echo` add a last line break that is not meant as part of the text. */
function endOf({ text }: Input): number {
  return text.length - (/\r?\n$|\r$/.exec(text.slice(-2))?.[0].length ?? 0);
}

function offsetOf({ file, doc }: Input, place: Position): number {
  const offset = doc.offsetAt(place);
  const { line, column } = doc.positionAt(offset);
  if (line < place.line)
    throw new FileFailure(`${file}: there is no line ${place.line}, only ${counted(line, "line")}`);
  if (column < place.column) throw new FileFailure(`${file}: line ${line} ends at column ${column}`);
  return offset;
}

function oneLine(text: string): string {
  return printable(text.trimEnd().replace(/\r\n?|\n/g, "↵"));
}

async function aroundFragment(language: Language, fragment: string, flags: CompleteFlags): Promise<Status> {
  const completions = completeFragment(language, fragment, { limit: flags.limit, maxEdits: flags.maxEdits });
  const { distance = 0, edits = [] } = completions[0] ?? {};
  if (distance > 0) {
    showNote(
      `That is no fragment. The nearest one, ${counted(distance, "edit")} away, is: ${oneLine(applyChanges(fragment, edits))}`,
    );
  }
  if (flags.format === "json") {
    const list = printJsonList("completions");
    for (const { tree, ...completion } of completions) {
      await list.add({ ...completion, tree: new JsonPieces(treeAsJson(tree)) });
    }
    await list.end();
  } else await printAll(completions.map(({ text }) => `${oneLine(text)}\n`));
  if (completions.length > 0) return SUCCESS;
  const more = flags.maxEdits ? `, even after ${counted(flags.maxEdits, "edit")}` : "";
  showNote(`The fragment occurs in no valid ${language.name} text${more}.`);
  return FOUND_ERRORS;
}
