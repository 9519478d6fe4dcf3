// Writes a compiled language as an ES module. Loading that module needs the run time only, not the compiler.

import type { Language } from "../api.ts";
import { grammarOf } from "../runtime/language/grammar.ts";
import { loadLanguage } from "../runtime/storage.ts";
import { nodeTypes } from "./node-types.ts";

export interface ModuleOptions {
  /** Write TypeScript rather than JavaScript. */
  readonly typed?: boolean;
  /** With `typed`, also export the types of its nodes. */
  readonly withNodes?: boolean;
}

const HEADER = "// Compiled from a grammar by Regraft. Edit the grammar, not this file.";
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** The source of a module that exports `language` as `exportName`. */
export function languageModule(language: Language, exportName: string, options: ModuleOptions = {}): string {
  // Engines read JSON much faster than an object literal of the same size.
  const data = JSON.stringify(JSON.stringify(grammarOf(language).data));
  const withNodes = options.typed && options.withNodes;
  const type = options.typed ? ": ReturnType<typeof loadLanguage>" : "";
  return `${HEADER}
import { loadLanguage${withNodes ? ", type SyntaxNode as AnyNode" : ""} } from "regraft";

/** A compiled language, ready for \`parse\`. */
const language${type} = /* @__PURE__ */ loadLanguage(/* @__PURE__ */ JSON.parse(${data}));

${exportAs(exportName)}
${withNodes ? `\n${nodeTypes(grammarOf(language), exportName)}` : ""}`;
}

/** The `.d.ts` file that goes with the JavaScript form of `languageModule`. */
export function languageDeclaration(exportName: string, language: Language): string {
  return `${HEADER}
import type { Language, SyntaxNode as AnyNode } from "regraft";

declare const language: Language;

${exportAs(exportName)}

${nodeTypes(grammarOf(language), exportName)}`;
}

/** Whether `languageModule` or `languageDeclaration` wrote this, so that it may be written again. */
export function isGenerated(source: string): boolean {
  return source.includes(HEADER);
}

/** The language in a source that `languageModule` wrote. The module is read, not run. */
export function languageInModule(source: string): Language {
  const opening = isGenerated(source) ? /JSON\.parse\(\s*(["'])/.exec(source) : null;
  if (!opening) throw new TypeError("this is not a module that `regraft compile` wrote");
  // The types of the nodes, which have quotes of their own, come after the export.
  const end = source.lastIndexOf(opening[1], source.search(/^export \{/m) >>> 0);
  const literal = source.slice(opening.index + opening[0].length, end);
  let data: unknown;
  try {
    // A formatter may have changed the quotes.
    const body = literal.replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part));
    data = JSON.parse(JSON.parse(`"${body}"`));
  } catch {
    throw new TypeError("the module is damaged; compile the grammar again");
  }
  return loadLanguage(data);
}

/** Exported under an alias, so that a reserved word or `JSON` is as good a name as any. */
function exportAs(name: string): string {
  if (!IDENTIFIER.test(name)) {
    throw new RangeError(`cannot export a language as ${JSON.stringify(name)}: that is not a JavaScript identifier`);
  }
  return `export { language as ${name} };`;
}
