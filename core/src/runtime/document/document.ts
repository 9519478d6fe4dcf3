// The public document: makes text, tree and diagnostics from a version on first use.

import type { Change, Diagnostic, Hole, Language, Position, SyntaxDocument, TraceEntry } from "../../api.ts";
import { holesIn } from "../../holes/find.ts";
import { checkVersion } from "../debug/invariants.ts";
import { diagnosticsOf } from "../diagnostics/diagnostics.ts";
import { type Grammar, grammarOf } from "../language/grammar.ts";
import { tokenizeFragment } from "../lexer/fragment-tokens.ts";
import { applyChanges } from "../text/changes.ts";
import { offsetIn, positionIn, sliceRope } from "../text/rope.ts";
import { Tokens } from "../text/tokens.ts";
import { NodeView } from "../tree/node.ts";
import { checkLength, checkOffset, checkText, lengthAfter } from "./arguments.ts";
import { applyChange, replaceText } from "./edit.ts";
import { collect, type EditReport, summarize } from "./report.ts";
import { openInSlices, runToEnd, type Version } from "./version.ts";

export class Document implements SyntaxDocument {
  readonly length: number;
  readonly #grammar: Grammar;
  readonly #version: Version;
  readonly #reports: readonly EditReport[];
  #text: string | undefined;
  #tokens: Tokens | undefined;
  #tree: NodeView | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;
  #holes: readonly Hole[] | undefined;
  #reparse: SyntaxDocument["reparse"] | undefined;

  constructor(grammar: Grammar, version: Version, reports: readonly EditReport[] = [], text?: string) {
    if (globalThis.REGRAFT_DEBUG) checkVersion(grammar, version);
    this.length = version.rope.length;
    this.#grammar = grammar;
    this.#version = version;
    this.#reports = reports;
    this.#text = text;
    Object.freeze(this);
  }

  get language(): Grammar {
    return this.#grammar;
  }

  get version(): Version {
    return this.#version;
  }

  get reports(): readonly EditReport[] {
    return this.#reports;
  }

  get tokens(): Tokens {
    this.#tokens ??= new Tokens(this.#version.rope);
    return this.#tokens;
  }

  get text(): string {
    this.#text ??= sliceRope(this.#version.rope, 0, this.length);
    return this.#text;
  }

  get tree(): NodeView {
    this.#tree ??= new NodeView(this.#grammar, this.tokens, this.#version.root);
    return this.#tree;
  }

  get diagnostics(): readonly Diagnostic[] {
    this.#diagnostics ??= Object.freeze(diagnosticsOf(this.#grammar, this.tokens, this.#version.refusals));
    return this.#diagnostics;
  }

  get holes(): readonly Hole[] {
    this.#holes ??= holesIn(this.#version.rope, this.#grammar.data.hole);
    return this.#holes;
  }

  get reparse(): SyntaxDocument["reparse"] {
    this.#reparse ??= summarize(this.#reports);
    return this.#reparse;
  }

  edit(changes: readonly Change[]): Document {
    const length = lengthAfter(changes, this.length);
    checkLength(length);
    const grammar = this.#grammar;
    const inserted = changes.reduce((sum, { insert }) => sum + insert.length + COST_OF_A_CHANGE, 0);
    if (inserted > 8192 + length / 4) {
      const text = applyChanges(this.text, changes);
      const { version, report } = replaceText(grammar, this.#version, text);
      return new Document(grammar, version, [report], text);
    }
    let version = this.#version;
    const reports: EditReport[] = [];
    for (const { from, to, insert } of changes) {
      if (from === to && insert === "") continue;
      const shift = version.rope.length - this.length;
      const edited = applyChange(grammar, version, { from: from + shift, to: to + shift, insert });
      version = edited.version;
      reports.push(edited.report);
    }
    return new Document(grammar, version, reports);
  }

  slice(from: number, to: number): string {
    checkOffset(from, this.length, "from");
    checkOffset(to, this.length, "to");
    return this.#text?.slice(from, to) ?? sliceRope(this.#version.rope, from, to);
  }

  nodeAt(offset: number, side: -1 | 1 = 1): NodeView {
    checkOffset(offset, this.length);
    const unit = side < 0 ? offset - 1 : offset;
    for (let node = this.tree; ; ) {
      const child = node.childAfter(unit);
      if (!child || child.from > unit) return node;
      node = child;
    }
  }

  positionAt(offset: number): Position {
    checkOffset(offset, this.length);
    return Object.freeze(positionIn(this.#version.rope, offset));
  }

  offsetAt(position: Position): number {
    const { line, column } = position;
    if (!(line >= 1 && column >= 1 && Math.floor(line) === line && Math.floor(column) === column)) {
      throw new RangeError(`line ${line}, column ${column} is no position: both count from 1`);
    }
    return offsetIn(this.#version.rope, position);
  }
}

/** As many units as a fresh parse gets through in the time of one small change. */
const COST_OF_A_CHANGE = 500;

export function documentOf(doc: SyntaxDocument): Document {
  if (doc instanceof Document) return doc;
  throw new TypeError("expected a document from parse or edit");
}

/**
 * Parses a text. A syntax error does not throw: it is listed in the document's `diagnostics`, and the tree marks where
 * it is.
 */
export function parse(language: Language, text: string): SyntaxDocument {
  const grammar = grammarOf(language);
  checkText(text);
  return new Document(grammar, runToEnd(openInSlices(grammar, text)), [], text);
}

/**
 * Lists, in order, the stages that ran during the edit that made `doc`. Use it to see why an edit was slow, or to show
 * how incremental parsing works. The list is empty for a document that comes from `parse`.
 */
export function traceOf(doc: SyntaxDocument): readonly TraceEntry[] {
  return collect(documentOf(doc).reports, ({ journal }) => journal.trace);
}

/** `parse` in slices of a few milliseconds. After each, it yields the share of the work that is done. */
export function* parseInSlices(language: Language, text: string): Generator<number, SyntaxDocument, void> {
  const grammar = grammarOf(language);
  checkText(text);
  return new Document(grammar, yield* openInSlices(grammar, text), [], text);
}

/**
 * Tests whether the text could be a part of a valid text: whether some valid text contains the same tokens in a row. In
 * Lua, `) + 5 then` is a fragment and `then then` is not.
 */
export function isFragment(language: Language, text: string): boolean {
  const grammar = grammarOf(language);
  checkText(text);
  checkLength(text.length);
  return tokenizeFragment(grammar, text) !== null;
}
