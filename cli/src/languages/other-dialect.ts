// A `.sql` file is read as SQLite's, but many are PostgreSQL's. Their "errors" are none, and a repair would spoil them.

import type { SyntaxDocument } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import { unlessPastLimit } from "@regraft/editor/limits";
import { difference } from "@regraft/editor/session/changes";
import { type Bundled, bundledNamed } from "./bundled.ts";

export const VALID_AS_POSTGRESQL = "this is not valid in SQLite, but it is in PostgreSQL";

/** Watches one file whose language nobody chose. It keeps its last reading, so that the next costs only an edit. */
export class OtherDialect {
  #reading: SyntaxDocument | undefined;

  constructor(private readonly assumed: Bundled | undefined) {}

  /** Whether `doc`, which is in the assumed language, fails as SQLite's and passes as PostgreSQL's. */
  async fits(doc: SyntaxDocument): Promise<boolean> {
    if (this.assumed?.name !== "sql" || doc.diagnostics.length === 0) return false;
    const postgresql = await (bundledNamed("postgresql") as Bundled).load();
    const last = this.#reading;
    this.#reading =
      unlessPastLimit(() => (last ? last.edit(difference(last.text, doc.text)) : parse(postgresql, doc.text))) ??
      undefined;
    return this.#reading?.diagnostics.length === 0;
  }
}
