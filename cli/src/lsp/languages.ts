// Which language each document is in, and the grammar files, which are compiled again whenever they change on disk.

import { readdirSync, unwatchFile, watchFile } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { triggerCharacters } from "@regraft/completion/complete/triggers";
import type { Language } from "@regraft/core/api";
import { reasonOf } from "../failure.ts";
import { readText } from "../files/disk.ts";
import { hasExtension } from "../files/find.ts";
import { bundledFor } from "../languages/bundled.ts";
import { chosenLanguage, type LanguageFlags } from "../languages/chosen.ts";
import type { AntlrFlags } from "../languages/grammar-file.ts";
import { OtherDialect } from "../languages/other-dialect.ts";

export interface ServerFlags extends Omit<LanguageFlags, "grammar"> {
  readonly grammar?: readonly string[];
  readonly withBundled?: boolean;
}

export interface Choice {
  readonly language?: Language;
  /** The file that the language comes from, or will once it compiles. */
  readonly grammar?: GrammarFile;
  /** Present if the language is only assumed. */
  readonly dialect?: OtherDialect;
}

/** An error or a warning of the compiler. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly isError: boolean;
}

/** Those of all bundled languages, which are not loaded until a document needs one. */
export const BUNDLED_TRIGGERS = [".", ":", " ", '"', "`", "["];

/** Editors often save by renaming a new file into place, which a watch on the old one would miss. So files are polled. */
const POLL_MILLISECONDS = 500;

const isAntlr = (file: string): boolean => /\.g4$/i.test(file);

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class GrammarFile {
  /** The last version that compiled. */
  language: Language | undefined;
  problems: readonly Problem[] = [];
  /** An ANTLR grammar may use any other in its folder. */
  files: readonly string[] = [];
  #compiled: string | undefined;

  constructor(
    readonly path: string,
    private readonly flags: AntlrFlags,
  ) {}

  /** False if the files are as they were at the last call. */
  async load(): Promise<boolean> {
    const { loadGrammarFile } = await import("../languages/grammar-file.ts");
    try {
      const siblings = isAntlr(this.path) ? readdirSync(dirname(this.path)).filter(isAntlr) : [];
      this.files = [...new Set([this.path, ...siblings.map((name) => join(dirname(this.path), name))])];
      const texts = JSON.stringify(
        await Promise.all(this.files.map((file) => readText(file).then(({ text }) => text, reasonOf))),
      );
      if (texts === this.#compiled) return false;
      this.#compiled = texts;
      this.language = await loadGrammarFile(this.path, this.flags, 0);
      this.problems = this.language.warnings.map((warning) => this.#problem(warning, false));
    } catch (error) {
      this.problems = [this.#problem(reasonOf(error), true)];
    }
    return true;
  }

  /** By the grammar's `extensions`, its `language`, or its file's name. */
  claims(uri: string, languageId: string): boolean {
    const stem = basename(this.path, extname(this.path)).replace(/(?<=.)(Lexer|Parser)$/, "");
    const names = [stem, this.language?.name ?? stem].map((name) => name.toLowerCase());
    const extensions = [...(this.language?.extensions ?? []), ...names.map((name) => `.${name}`)];
    return names.includes(languageId.toLowerCase()) || hasExtension(uri, extensions);
  }

  #problem(text: string, isError: boolean): Problem {
    const [, file = this.path, line = 1, column = 1, message = text] = /^(.*?):(\d+):(\d+): (.*)$/s.exec(text) ?? [];
    return {
      file: this.files.includes(file) ? file : this.path,
      line: Number(line),
      column: Number(column),
      message,
      isError,
    };
  }
}

export class Languages {
  private constructor(
    readonly grammars: readonly GrammarFile[],
    /** What every document is in, whatever its name. */
    private readonly only: Language | GrammarFile | undefined,
  ) {}

  /** A grammar with an error is no reason not to start: it is shown, and may be mended. A missing file is. */
  static async load({ grammar: files = [], withBundled, ...flags }: ServerFlags): Promise<Languages> {
    if (files.length === 0) return new Languages([], await chosenLanguage(flags));
    if ((flags.start || flags.predicates) && !files.some(isAntlr)) {
      throw new Error("--start and --predicates are for .g4 files only");
    }
    await Promise.all(files.map((file) => readText(file)));
    const grammars = files.map((file) => new GrammarFile(resolve(file), isAntlr(file) ? flags : {}));
    for (const grammar of grammars) await grammar.load();
    return new Languages(grammars, grammars.length === 1 && !withBundled ? grammars[0] : undefined);
  }

  /** They cannot change after the start, so a grammar that may be edited gets the usual ones too. */
  get triggerCharacters(): string[] {
    if (this.only && !(this.only instanceof GrammarFile)) return triggerCharacters(this.only);
    const own = this.grammars.flatMap(({ language }) => (language ? triggerCharacters(language) : []));
    return [...new Set([...own, ...BUNDLED_TRIGGERS])];
  }

  isGrammar(uri: string): boolean {
    const path = pathOf(uri);
    return this.grammars.some(({ files }) => path !== undefined && files.includes(path));
  }

  async choose(uri: string, languageId: string): Promise<Choice> {
    if (this.isGrammar(uri)) return {};
    const own = this.only ?? this.grammars.find((grammar) => grammar.claims(uri, languageId));
    if (own) return own instanceof GrammarFile ? { language: own.language, grammar: own } : { language: own };
    const bundled = bundledFor(uri, languageId);
    return {
      language: await bundled?.load(),
      dialect: new OtherDialect(languageId === "sqlite" ? undefined : bundled),
    };
  }

  /** Calls `onChange` when a file of a grammar may have changed. Call it again after a reload, which may add files. */
  watch(onChange: () => void): void {
    for (const file of this.grammars.flatMap(({ files }) => files)) {
      unwatchFile(file, onChange);
      watchFile(file, { interval: POLL_MILLISECONDS, persistent: false }, onChange);
    }
  }
}
