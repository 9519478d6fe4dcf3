// Scores an edit.

import type { Source } from "../writing/source.ts";
import type { Path } from "./ranking.ts";
import type { Edit } from "./threads.ts";

export class Scorer {
  constructor(
    private readonly source: Source,
    readonly near: number | undefined,
  ) {}

  extend(before: Path | null, edit: Edit): Path {
    const isValue = (terminal: number): boolean => this.source.grammar.data.terminals[terminal].literal === undefined;
    const drops = edit.action !== "insert" && isValue(this.source.tokens.kind(edit.index));
    const invents = edit.action !== "layout" && edit.action !== "delete" && isValue(edit.terminal);
    const score = Number(edit.action === "insert") - 2 * Number(drops) - Number(invents);
    return { edit, before, score: (before?.score ?? 0) + score };
  }
}
