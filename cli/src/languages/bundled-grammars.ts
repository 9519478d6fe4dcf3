// The texts of the bundled grammars, for the grammars that extend them.

import { SOURCES } from "@regraft/languages/sources";

const PLACE = "regraft/languages/";

export function isBundledGrammar(file: string): boolean {
  return file.startsWith(PLACE);
}

/** The `load` option of `compileGrammar`. In a bundled grammar, `name` is relative to the file `from`. */
export function bundledGrammar(name: string, from = ""): { source: string; file: string } | undefined {
  const folder = isBundledGrammar(from) ? from.slice(PLACE.length, from.lastIndexOf("/") + 1) : "";
  const source = SOURCES.get(folder + name);
  return source === undefined ? undefined : { source, file: `${PLACE}${folder}${name}.grammar` };
}
