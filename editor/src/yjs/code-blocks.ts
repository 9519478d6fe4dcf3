// Binds the code blocks of a rich text document, as y-prosemirror stores it: an element that holds one Y.XmlText.
//
// Invariant: outside a transaction, there is one binding for each such text whose language is known, and no other.

import type { Language } from "@regraft/core/api";
import { grammarOf } from "@regraft/core/runtime/grammar";
import * as Y from "yjs";
import { type BindOptions, bindText, repairMode, type TextBinding } from "./bind-text.ts";

/** Which elements are code blocks, and how their merges are treated. */
export interface CodeBlockOptions extends BindOptions {
  /** The name of their node type, `code_block` by default. */
  readonly nodeType?: string;
  /** The attribute that names their language, `language` by default. */
  readonly languageAttribute?: string;
}

/** A code block's shared text, and its binding. */
export interface BoundCodeBlock {
  readonly text: Y.XmlText;
  readonly binding: TextBinding;
}

/** The code blocks of a Y.XmlFragment. */
export interface CodeBlocksBinding {
  /** In document order. A block without text, or in an unknown language, is not among them. */
  readonly blocks: readonly BoundCodeBlock[];
  /** Calls `listener` soon after the blocks, or one's document or suggestions, change. Returns how to stop. */
  subscribe(listener: () => void): () => void;
  /** Resolves when the work that changes so far have caused is done. */
  settled(): Promise<void>;
  /** Stops following the fragment. */
  destroy(): void;
}

/** Does what `bindText` does for each code block of `fragment`, as blocks come, go and change their language. */
export function bindCodeBlocks(
  fragment: Y.XmlFragment,
  languages: Readonly<Record<string, Language>>,
  options: CodeBlockOptions = {},
): CodeBlocksBinding {
  if (typeof fragment?.createTreeWalker !== "function" || !fragment.doc)
    throw new TypeError("bindCodeBlocks needs a Y.XmlFragment that is part of a Y.Doc");
  const { nodeType = "code_block", languageAttribute = "language" } = options;
  const repair = repairMode(options);
  if (typeof languages !== "object" || !languages)
    throw new TypeError("languages must be an object of languages by name");
  const byName = new Map(
    Object.entries(languages).map(([name, language]) => [name.toLowerCase(), grammarOf(language)]),
  );
  const listeners = new Set<() => void>();
  let blocks: readonly BoundCodeBlock[] = [];
  let destroyed = false;

  function notify(): void {
    for (const listener of [...listeners]) listener();
  }

  function findBlocks(): Map<Y.XmlText, Language> {
    const found = new Map<Y.XmlText, Language>();
    for (const element of fragment.createTreeWalker(
      (type) => type instanceof Y.XmlElement && type.nodeName === nodeType,
    )) {
      if (!(element instanceof Y.XmlElement)) continue;
      const language = byName.get(`${element.getAttribute(languageAttribute) ?? ""}`.toLowerCase());
      // Two people who start typing in an empty block make a text each, until y-prosemirror joins them.
      const text = element.length === 1 ? element.firstChild : null;
      if (text instanceof Y.XmlText && language) found.set(text, language);
    }
    return found;
  }

  function bind(text: Y.XmlText, language: Language): BoundCodeBlock {
    const binding = bindText(text, language, { repair });
    binding.subscribe(notify);
    return Object.freeze({ text, binding });
  }

  function rebind(): void {
    const found = findBlocks();
    const kept = new Map<Y.XmlText, BoundCodeBlock>();
    for (const block of blocks) {
      if (found.get(block.text) === block.binding.document.language) kept.set(block.text, block);
      else block.binding.destroy();
    }
    if (kept.size === blocks.length && kept.size === found.size) return;
    blocks = Object.freeze([...found].map(([text, language]) => kept.get(text) ?? bind(text, language)));
    queueMicrotask(notify);
  }

  /** Typing changes texts alone, and needs no search. */
  function follow(events: Y.YEvent<Y.AbstractType<unknown>>[]): void {
    if (events.some(({ target }) => !(target instanceof Y.XmlText))) rebind();
  }

  function destroy(): void {
    if (destroyed) return;
    destroyed = true;
    listeners.clear();
    fragment.unobserveDeep(follow);
    for (const { binding } of blocks) binding.destroy();
    blocks = Object.freeze([]);
  }

  fragment.observeDeep(follow);
  rebind();
  return Object.freeze({
    get blocks() {
      return blocks;
    },
    subscribe(listener: () => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    async settled() {
      await Promise.all(blocks.map(({ binding }) => binding.settled()));
    },
    destroy,
  });
}
