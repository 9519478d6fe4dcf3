// The public document: checks its arguments, and makes text, tree and diagnostics from a version on first use.

import type { Change, Diagnostic, Hole, Language, Position, Range, ReparseStep, SyntaxDocument } from "../../api.ts";
import { holesIn } from "../../holes/find.ts";
import { diagnosticOf } from "../diagnostics/diagnostics.ts";
import { withoutEchoes } from "../diagnostics/echoes.ts";
import { type Grammar, grammarOf } from "../language/grammar.ts";
import { tokenizeFragment } from "../lexer/fragment-tokens.ts";
import { offsetIn, positionIn, sliceRope } from "../text/rope.ts";
import { Tokens } from "../text/tokens.ts";
import { NodeView } from "../tree/node.ts";
import { applyChange, checkLength, type Edited, open, openInSlices, replaceAll, type Version } from "./version.ts";

/** What one change did, in the offsets of the text right after it. */
interface Applied extends Pick<Edited, "steps" | "changed"> {
  readonly change: Change;
}

export class Document implements SyntaxDocument {
  readonly length: number;
  readonly #grammar: Grammar;
  readonly #version: Version;
  readonly #applied: readonly Applied[];
  #text: string | undefined;
  #tokens: Tokens | undefined;
  #tree: NodeView | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;
  #holes: readonly Hole[] | undefined;
  #reparse: SyntaxDocument["reparse"] | undefined;

  constructor(grammar: Grammar, version: Version, applied: readonly Applied[] = [], text?: string) {
    this.length = version.rope.length;
    this.#grammar = grammar;
    this.#version = version;
    this.#applied = applied;
    this.#text = text;
    Object.freeze(this);
  }

  get language(): Grammar {
    return this.#grammar;
  }

  get version(): Version {
    return this.#version;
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
    this.#diagnostics ??= Object.freeze(
      withoutEchoes(this.#grammar, this.tokens, this.#version.refusals).map((refusal) =>
        diagnosticOf(this.#grammar, this.tokens, refusal),
      ),
    );
    return this.#diagnostics;
  }

  get holes(): readonly Hole[] {
    this.#holes ??= holesIn(this.#version.rope, this.#grammar.data.hole);
    return this.#holes;
  }

  get reparse(): SyntaxDocument["reparse"] {
    this.#reparse ??= reportOf(this.#applied);
    return this.#reparse;
  }

  edit(changes: readonly Change[]): Document {
    const length = lengthAfter(changes, this.length);
    checkLength(length);
    const grammar = this.#grammar;
    const inserted = changes.reduce((sum, { insert }) => sum + insert.length + COST_OF_A_CHANGE, 0);
    if (inserted > 8192 + length / 4) {
      const text = applyChanges(this.text, changes);
      const { version, steps, changed } = replaceAll(grammar, text);
      return new Document(
        grammar,
        version,
        [{ steps, changed, change: { from: 0, to: this.length, insert: text } }],
        text,
      );
    }
    let version = this.#version;
    const applied: Applied[] = [];
    for (const { from, to, insert } of changes) {
      if (from === to && insert === "") continue;
      const shift = version.rope.length - this.length;
      const change = { from: from + shift, to: to + shift, insert };
      const edited = applyChange(grammar, version, change);
      version = edited.version;
      applied.push({ steps: edited.steps, changed: edited.changed, change });
    }
    return new Document(grammar, version, applied);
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

export function checkOffset(offset: number, length: number, name = "offset"): void {
  if (typeof offset !== "number") throw new TypeError(`${name} must be a number, not ${typeof offset}`);
  if (!Number.isInteger(offset) || offset < 0 || offset > length) {
    throw new RangeError(`${name} is ${offset}, but must be a whole number from 0 to ${length}`);
  }
}

export function checkText(text: string): void {
  if (typeof text !== "string")
    throw new TypeError(`the text must be a string, not ${text === null ? "null" : typeof text}`);
}

function lengthAfter(changes: readonly Change[], length: number): number {
  if (!Array.isArray(changes as unknown)) throw new TypeError("edit takes an array of changes");
  let end = 0;
  let result = length;
  for (const [i, change] of changes.entries()) {
    if (typeof change?.insert !== "string") throw new TypeError(`changes[${i}].insert must be a string`);
    const { from, to, insert } = change;
    checkOffset(from, length, `changes[${i}].from`);
    checkOffset(to, length, `changes[${i}].to`);
    if (to < from) throw new RangeError(`changes[${i}] ends at ${to}, before its start at ${from}`);
    if (from < end) throw new RangeError(`changes[${i}] starts at ${from}, but the change before it ends at ${end}`);
    end = to;
    result += insert.length - (to - from);
  }
  return result;
}

/** The text after ascending changes. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  const parts = changes.flatMap(({ from, insert }, i) => [text.slice(changes[i - 1]?.to ?? 0, from), insert]);
  return [...parts, text.slice(changes.at(-1)?.to ?? 0)].join("");
}

function reportOf(applied: readonly Applied[]): SyntaxDocument["reparse"] {
  // Later changes lie further on, so they stop mattering to an offset as soon as one starts after it.
  const moved = (offset: number, index: number): number => {
    let at = offset;
    for (let i = index + 1; i < applied.length && applied[i].change.from < at; i++) {
      const { from, to, insert } = applied[i].change;
      at = Math.max(at, to) + insert.length - (to - from);
    }
    return at;
  };
  const placed = <T extends Range>(range: T, index: number): T =>
    Object.freeze({ ...range, from: moved(range.from, index), to: moved(range.to, index) });
  const steps: readonly ReparseStep[] = Object.freeze(
    applied.flatMap((one, i) => one.steps.map((step) => placed(step, i))),
  );
  let changed: readonly Range[] | undefined;
  return Object.freeze({
    steps,
    get changed(): readonly Range[] {
      changed ??= merged(applied.map((one, i) => placed(one.changed(), i)));
      return changed;
    },
  });
}

function merged(ranges: Range[]): readonly Range[] {
  const result: Range[] = [];
  for (const range of ranges.sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (!last || range.from > last.to) result.push(range);
    else result[result.length - 1] = Object.freeze({ from: last.from, to: Math.max(last.to, range.to) });
  }
  return Object.freeze(result);
}

export function documentOf(doc: SyntaxDocument): Document {
  if (doc instanceof Document) return doc;
  throw new TypeError("expected a document from parse or edit");
}

/** Parses a text. Faulty text does not throw: the document has diagnostics, and its tree has the damage marked. */
export function parse(language: Language, text: string): SyntaxDocument {
  const grammar = grammarOf(language);
  checkText(text);
  return new Document(grammar, open(grammar, text), [], text);
}

/** `parse` in slices of a few milliseconds. After each, it yields the share of the work that is done. */
export function* parseInSlices(language: Language, text: string): Generator<number, SyntaxDocument, void> {
  const grammar = grammarOf(language);
  checkText(text);
  return new Document(grammar, yield* openInSlices(grammar, text), [], text);
}

/** Whether the text's tokens occur, in a row, in some sentence. */
export function isFragment(language: Language, text: string): boolean {
  const grammar = grammarOf(language);
  checkText(text);
  checkLength(text.length);
  return tokenizeFragment(grammar, text) !== null;
}
