// `regraft parse`: the tree of each file, broken or not.

import { FOUND_ERRORS, type Status, SUCCESS } from "../failure.ts";
import { type InputFlags, Inputs } from "../inputs.ts";
import { errorAsJson, placeIn } from "../terminal/diagnostics.ts";
import { JsonPieces } from "../terminal/json.ts";
import { print, printAll, printable, showNote } from "../terminal/output.ts";
import { outline, treeAsJson } from "../terminal/tree.ts";

export async function run(paths: string[], flags: InputFlags): Promise<Status> {
  const inputs = await Inputs.find(paths, flags);
  return inputs.each(async (input) => {
    const { doc } = input;
    const status = doc.diagnostics.length > 0 ? FOUND_ERRORS : SUCCESS;
    if (flags.format === "json") {
      const errors = doc.diagnostics.map((error) => errorAsJson(doc, error));
      return { status, json: { language: doc.language.name, errors, tree: new JsonPieces(treeAsJson(doc.tree)) } };
    }
    if (inputs.files.length > 1) await print(`==> ${printable(input.file)} <==\n`);
    await printAll(outline(doc, true));
    for (const { from, message } of doc.diagnostics) showNote(`${placeIn(input, from)}: ${message}`);
    return { status };
  });
}
