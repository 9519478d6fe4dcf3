// Regraft and its peers behind one interface.

import { type Tree, TreeFragment } from "@lezer/common";
import { type Change, parse } from "regraft";
import * as treeSitter from "web-tree-sitter";
import { languageOf } from "./input/corpus.ts";
import { type LanguageId, LEZER, treeSitterGrammar } from "./input/languages.ts";
import { bytesInUse } from "./measure.ts";

export interface Parser {
  readonly name: string;
  open(text: string): Editor;
  /** A level of memory use that rises by what open editors keep. */
  bytesInUse(): number;
}

export interface Editor {
  /** Does what is not the parser's work, such as changing a peer's text, and returns the work to be timed. */
  prepare(change: Change): () => void;
  /** Visits every node with a cursor, and adds up what it reads of each. */
  walk(): number;
  isValid(): boolean;
  close(): void;
}

export async function parsersOf(id: LanguageId): Promise<Parser[]> {
  return [await regraft(id), ...(LEZER[id] ? [await lezer(LEZER[id])] : []), await webTreeSitter(id)];
}

/** Joined, and so flat: reading a concatenation would make the parser pay for copying it. */
const changed = (text: string, { from, to, insert }: Change): string =>
  [text.slice(0, from), insert, text.slice(to)].join("");

async function regraft(id: LanguageId): Promise<Parser> {
  const language = await languageOf(id);
  function open(text: string): Editor {
    let doc = parse(language, text);
    let { tree, diagnostics } = doc;
    return {
      prepare: (change) => () => {
        doc = doc.edit([change]);
        ({ tree, diagnostics } = doc);
      },
      walk() {
        let sum = 0;
        for (const cursor = tree.cursor(); cursor.next(); ) sum += cursor.type.length + cursor.from + cursor.to;
        return sum;
      },
      isValid: () => diagnostics.length === 0 && !tree.hasError,
      close() {},
    };
  }
  return { name: "Regraft", open, bytesInUse };
}

async function lezer(name: string): Promise<Parser> {
  const { parser } = await import(name);
  function open(first: string): Editor {
    let text = first;
    let tree: Tree = parser.parse(text);
    return {
      prepare(change) {
        text = changed(text, change);
        const range = {
          fromA: change.from,
          toA: change.to,
          fromB: change.from,
          toB: change.from + change.insert.length,
        };
        return () => {
          tree = parser.parse(text, TreeFragment.applyChanges(TreeFragment.addTree(tree), [range]));
        };
      },
      walk() {
        let sum = 0;
        for (const cursor = tree.cursor(); cursor.next(); ) sum += cursor.name.length + cursor.from + cursor.to;
        return sum;
      },
      isValid() {
        for (const cursor = tree.cursor(); cursor.next(); ) if (cursor.type.isError) return false;
        return true;
      },
      close() {},
    };
  }
  return { name: "Lezer", open, bytesInUse };
}

/** Emscripten adds its allocator to the options that it is started with. */
const runtime = {} as { _malloc(bytes: number): number; _free(address: number): void };
const LARGER_THAN_ANY_HOLE = 1 << 24;
const CHUNK = 2048;

function pointAt(text: string, offset: number): treeSitter.Point {
  let row = 0;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", lineStart)) {
    row++;
    lineStart = end + 1;
  }
  return { row, column: offset - lineStart };
}

async function webTreeSitter(id: LanguageId): Promise<Parser> {
  if (!("_malloc" in runtime)) await treeSitter.Parser.init(runtime);
  const language = await treeSitter.Language.load(treeSitterGrammar(id));
  function open(first: string): Editor {
    let text = first;
    const parser = new treeSitter.Parser().setLanguage(language);
    // Given a string, it would copy far more than an edit reads.
    const read = (offset: number): string => text.slice(offset, offset + CHUNK);
    let tree = parser.parse(read) as treeSitter.Tree;
    return {
      prepare(change) {
        const [startPosition, oldEndPosition] = [pointAt(text, change.from), pointAt(text, change.to)];
        text = changed(text, change);
        const newEndIndex = change.from + change.insert.length;
        const edit = new treeSitter.Edit({
          startIndex: change.from,
          oldEndIndex: change.to,
          newEndIndex,
          startPosition,
          oldEndPosition,
          newEndPosition: pointAt(text, newEndIndex),
        });
        return () => {
          const old = tree;
          old.edit(edit);
          tree = parser.parse(read, old) as treeSitter.Tree;
          old.delete();
        };
      },
      walk() {
        const cursor = tree.walk();
        let sum = 0;
        for (let goesOn = true; goesOn; ) {
          sum += cursor.nodeType.length + cursor.startIndex + cursor.endIndex;
          goesOn = cursor.gotoFirstChild() || cursor.gotoNextSibling();
          while (!goesOn && cursor.gotoParent()) goesOn = cursor.gotoNextSibling();
        }
        cursor.delete();
        return sum;
      },
      isValid: () => !tree.rootNode.hasError,
      close() {
        tree.delete();
        parser.delete();
      },
    };
  }
  function heapTop(): number {
    const address = runtime._malloc(LARGER_THAN_ANY_HOLE);
    runtime._free(address);
    return address;
  }
  return { name: "web-tree-sitter", open, bytesInUse: heapTop };
}
