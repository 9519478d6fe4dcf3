// Pairs of edits that two people make to a real file at the same time, with the result that they would want.

import type { Change, Range, SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import type { Random } from "../../support/random.ts";
import { TYPING, type TypedLanguage } from "./keystrokes.ts";

export interface EditPair {
  readonly sides: readonly [readonly Change[], readonly Change[]];
  /** Each entry is an acceptable result, as changes to the file. Edits that contradict each other have none. */
  readonly intended: readonly (readonly Change[])[];
}

/** The places in a file where edits can be made. */
export class Places {
  /** Bracketed lists with commas, and no trailing one. */
  readonly lists: { readonly items: readonly SyntaxNode[]; readonly separator: string }[] = [];
  readonly values: SyntaxNode[] = [];
  /** Statements, or members in JSON, that are alone on one line and have a line like them after them. */
  readonly lines: (Range & { readonly margin: string; readonly node: SyntaxNode })[] = [];

  constructor(
    readonly id: TypedLanguage,
    readonly doc: SyntaxDocument,
  ) {
    for (const cursor = doc.tree.cursor(); cursor.next(); ) {
      const { node } = cursor;
      if (
        /^(String|Number)$/.test(node.type) &&
        /^(\d+|"[\w -]+"|'[\w -]+')$/.test(node.text) &&
        node.parent?.type !== "Key"
      )
        this.values.push(node);
      this.#addList(node.children);
      if (TYPING[id].before.includes(node.type)) this.#addLine(node);
    }
  }

  #addList(children: readonly SyntaxNode[]): void {
    const inner = children.slice(1, -1);
    const alternates = inner.every(({ text }, i) => (text === ",") === (i % 2 === 1));
    if (inner.length < 3 || inner.length % 2 === 0 || !alternates || !/^[([{]$/.test(children[0].text)) return;
    const items = inner.filter((_, i) => i % 2 === 0);
    const separator = this.doc.slice(items[0].to, items[1].from);
    if (/^,\s*$/.test(separator)) this.lists.push({ items, separator });
  }

  #addLine(node: SyntaxNode): void {
    const { text } = this.doc;
    const from = text.lastIndexOf("\n", node.from) + 1;
    const to = text.indexOf("\n", node.from) + 1;
    const margin = text.slice(from, node.from);
    const isAlone = margin.trim() === "" && node.to <= to && /^,?\s*$/.test(text.slice(node.to, to));
    if (isAlone && text.startsWith(margin, to) && /^[\w"]/.test(text.slice(to + margin.length)))
      this.lines.push({ from, to, margin, node });
  }

  /** A list item with the number `n` in it, of the same sort as `like`. */
  item(like: SyntaxNode, n: number): string {
    return /^["']?\w+["']?\s*(:|=(?!=))/.test(like.text) ? like.text.replace(/\w+/, `extra${n}`) : `${n}`;
  }

  line(margin: string, n: number): string {
    return `${margin}${{ json: `"extra${n}": ${n},`, javascript: `log(${n});` }[this.id as string] ?? `log(${n})`}\n`;
  }

  valueIn({ from, to }: Range): SyntaxNode | undefined {
    return this.values.find((value) => value.from >= from && value.to <= to);
  }
}

const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });
const replacement = ({ from, to }: Range, insert: string): Change => ({ from, to, insert });
const newValue = (value: SyntaxNode, n: number): Change =>
  replacement(value, value.type === "Number" ? `${n}` : `"text ${n}"`);
const inEitherOrder = (at: number, a: string, b: string): EditPair => ({
  sides: [[insertion(at, a)], [insertion(at, b)]],
  intended: [[insertion(at, a + b)], [insertion(at, b + a)]],
});

/** Returns nothing if the place that it drew does not suit it. */
export type PairMaker = (places: Places, random: Random) => EditPair | undefined;

const inList =
  (
    make: (last: SyntaxNode, items: readonly SyntaxNode[], separator: string, places: Places) => EditPair | undefined,
  ): PairMaker =>
  (places, random) => {
    const list = random.pick(places.lists);
    return list && make(list.items[list.items.length - 1], list.items, list.separator, places);
  };
const atValue =
  (make: (value: SyntaxNode, places: Places) => EditPair): PairMaker =>
  (places, random) => {
    const value = random.pick(places.values);
    return value && make(value, places);
  };
const atLine =
  (make: (line: Places["lines"][number], places: Places) => EditPair | undefined): PairMaker =>
  (places, random) => {
    const line = random.pick(places.lines);
    return line && make(line, places);
  };

export const PAIRS: Record<string, PairMaker> = {
  "Each edits a different line": atLine((line, places) => {
    const value = places.valueIn({ from: line.to, to: places.doc.length });
    const [left, right] = [insertion(line.from, places.line(line.margin, 71)), value && newValue(value, 82)];
    return right && { sides: [[left], [right]], intended: [[left, right]] };
  }),
  "Both insert a line at the same place": atLine(({ from, margin }, places) =>
    inEitherOrder(from, places.line(margin, 71), places.line(margin, 82)),
  ),
  "Both append to a list": inList((last, _, separator, places) =>
    inEitherOrder(last.to, separator + places.item(last, 71), separator + places.item(last, 82)),
  ),
  "One deletes the last item, one the item before it": inList((last, items) => {
    const [kept, before] = [items.at(-3), items[items.length - 2]];
    const deletion = (from: number, to: number): Change[] => [{ from, to, insert: "" }];
    return (
      kept && {
        sides: [deletion(before.to, last.to), deletion(before.from, last.from)],
        intended: [deletion(kept.to, last.to)],
      }
    );
  }),
  "One empties a list, one appends to it": inList((last, items, separator, places) => {
    const [all, item] = [{ from: items[0].from, to: last.to }, places.item(last, 71)];
    return {
      sides: [[replacement(all, "")], [insertion(last.to, separator + item)]],
      intended: [[replacement(all, item)]],
    };
  }),
  "Both make the same change to a value": atValue((value) => {
    const change = [newValue(value, 71)];
    return { sides: [change, change], intended: [change] };
  }),
  "One wraps a value, one changes it": atValue((value, { id }) => {
    const [open, close] = id === "json" ? "[]" : ["wrap(", ")"];
    const change = newValue(value, 71);
    return {
      sides: [[insertion(value.from, open), insertion(value.to, close)], [change]],
      intended: [[replacement(value, open + change.insert + close)]],
    };
  }),
  "One moves a line, one edits it": atLine((line, places) => {
    const value = places.valueIn(line);
    const next = places.lines.find(({ from }) => from === line.to);
    if (!value || !next) return undefined;
    const { doc } = places;
    const change = newValue(value, 71);
    const moved = (text: string): Change[] => [replacement(line, ""), insertion(next.to, text)];
    const edited = doc.slice(line.from, value.from) + change.insert + doc.slice(value.to, line.to);
    return { sides: [moved(doc.slice(line.from, line.to)), [change]], intended: [moved(edited)] };
  }),
  "One renames a variable, one adds a use of it": atLine((line, { id, doc }) => {
    const [, name] = /^(?:local |let |const |var )?([a-z]\w{3,}) = /.exec(line.node.text) ?? [];
    if (!name) return undefined;
    const renames = [...doc.text.matchAll(new RegExp(`\\b${name}\\b`, "g"))].map(({ index }) =>
      replacement({ from: index, to: index + name.length }, "renamed"),
    );
    const use = (of: string): Change =>
      insertion(line.to, `${line.margin}log(${of})${id === "javascript" ? ";" : ""}\n`);
    return {
      sides: [renames, [use(name)]],
      intended: [[...renames, use("renamed")].sort((a, b) => a.from - b.from || a.to - b.to)],
    };
  }),
  "Conflict: each gives a value a different replacement": atValue((value) => ({
    sides: [[newValue(value, 71)], [newValue(value, 82)]],
    intended: [],
  })),
  "Conflict: one deletes a line, one edits it": atLine((line, places) => {
    const value = places.valueIn(line);
    return value && { sides: [[replacement(line, "")], [newValue(value, 71)]], intended: [] };
  }),
};
