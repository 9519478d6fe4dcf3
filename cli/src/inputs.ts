// The texts that a command works on, each with its language.
//
// Invariant: a file that cannot be handled is reported and makes the status 2; it never holds up the others.

import { buffer } from "node:stream/consumers";
import type { Language, SyntaxDocument } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import { COULD_NOT_RUN, FileFailure, failureOf, type Status, SUCCESS } from "./failure.ts";
import { readText, type TextFile } from "./files/disk.ts";
import { decode, type Encoding, encodingNamed } from "./files/encoding.ts";
import { type Found, findFiles, STANDARD_INPUT } from "./files/find.ts";
import { BUNDLED, bundledFor, HOW_TO_CHOOSE } from "./languages/bundled.ts";
import { chosenLanguage, type LanguageFlags } from "./languages/chosen.ts";
import { OtherDialect, VALID_AS_POSTGRESQL } from "./languages/other-dialect.ts";
import { printJsonList } from "./terminal/json.ts";
import { showFailure, showNote, showProgress } from "./terminal/output.ts";

export interface InputFlags extends LanguageFlags {
  readonly encoding?: string;
  readonly format?: "text" | "json";
}

export interface Input extends TextFile {
  readonly doc: SyntaxDocument;
  /** The text is valid in another dialect than the one that its extension chose, so no repair may be saved. */
  readonly isOtherDialect?: boolean;
}

/** What a command made of one file. `json` holds the members that `--format json` prints for it. */
export interface Outcome {
  readonly status: Status;
  readonly json?: object;
}

const STANDARD_INPUT_NAME = "<stdin>";
const REMEDY = "name the file's encoding with --encoding, such as windows-1252 or utf-16le";

export class Inputs {
  private constructor(
    readonly files: readonly Found[],
    private readonly flags: InputFlags,
    private readonly language: Language | undefined,
    private readonly encoding: Encoding | undefined,
  ) {}

  /** Without paths, standard input. */
  static async find(paths: readonly string[], flags: InputFlags): Promise<Inputs> {
    if (paths.length === 0 && process.stdin.isTTY) throw new Error("name a file, or pipe a text to standard input");
    const encoding = flags.encoding === undefined ? undefined : await encodingNamed(flags.encoding);
    if (flags.encoding !== undefined && !encoding) throw new Error(`there is no encoding called ${flags.encoding}`);
    const language = await chosenLanguage(flags);
    const extensions = language?.extensions ?? BUNDLED.flatMap((bundled) => bundled.extensions);
    return new Inputs(findFiles(paths.length > 0 ? paths : [STANDARD_INPUT], extensions), flags, language, encoding);
  }

  get hasStandardInput(): boolean {
    return this.files.some(({ file }) => file === STANDARD_INPUT);
  }

  /** Whether a folder gave all of its files, since the language has no extensions to tell its own by. */
  takesWholeFolder(paths: readonly string[]): boolean {
    return this.language?.extensions.length === 0 && this.files.some(({ file }) => !paths.includes(file));
  }

  async open({ file: path, failure }: Found): Promise<Input> {
    if (failure) throw failure;
    const file = nameOf(path);
    const assumed = this.language ? undefined : bundledFor(path);
    const language = this.language ?? (await assumed?.load());
    if (!language) throw new FileFailure(`${file}: no extension tells its language; ${HOW_TO_CHOOSE}`);
    try {
      const read = path === STANDARD_INPUT ? await this.standardInput() : await readText(path, REMEDY, this.encoding);
      const doc = parse(language, read.text);
      const isOtherDialect = await new OtherDialect(assumed).fits(doc);
      if (isOtherDialect) showNote(`${file}: ${VALID_AS_POSTGRESQL}; give --language postgresql, or --language sql`);
      return { ...read, doc, isOtherDialect };
    } catch (error) {
      throw failureOf(file, error);
    }
  }

  /** Gives the worst status. With `--format json`, prints `{"files": [...]}` from the outcomes. */
  async each(work: (input: Input) => Promise<Outcome>): Promise<Status> {
    let worst: Status = SUCCESS;
    const list = this.flags.format === "json" ? printJsonList("files") : undefined;
    for (const [index, found] of this.files.entries()) {
      const file = nameOf(found.file);
      if (this.files.length > 1) showProgress(`${index + 1}/${this.files.length} ${file}`);
      const { status, json } = await this.open(found)
        .then(work)
        .catch((error): Outcome => {
          const failure = failureOf(file, error);
          showFailure(failure);
          return { status: COULD_NOT_RUN, json: { failure: failure.message } };
        });
      await list?.add({ file, ...json });
      if (status > worst) worst = status;
    }
    await list?.end();
    return worst;
  }

  private async standardInput(): Promise<TextFile> {
    const bytes = await buffer(process.stdin);
    return { file: STANDARD_INPUT_NAME, bytes, ...(await decode(STANDARD_INPUT_NAME, bytes, REMEDY, this.encoding)) };
  }
}

function nameOf(path: string): string {
  return path === STANDARD_INPUT ? STANDARD_INPUT_NAME : path;
}
