// Binds the code blocks of a rich text document, as y-prosemirror stores it: an element that holds one Y.XmlText.
//
// Invariant: outside a transaction, there is one binding for each such text whose language is known, and no other.

import type { Language } from "@regraft/core/api";
import * as Y from "yjs";
import { type LanguageChoice, languageLookup } from "../language-choice.ts";
import type { BindOptions, TextBinding } from "./api.ts";
import { bindText, checkOptions } from "./bind-text.ts";

/** ProseMirror's name for the node type, and Tiptap's. */
const CODE_BLOCK_TYPES = ["code_block", "codeBlock"];

/** One code block of a `CodeBlocksBinding`. */
export interface BoundCodeBlock {
  /** The block's shared text. */
  readonly text: Y.XmlText;
  /** The binding of that text, as `bindText` would return it. */
  readonly binding: TextBinding;
}

/** The result of `bindCodeBlocks`. */
export interface CodeBlocksBinding {
  /** The code blocks, in document order. Empty blocks and blocks in an unknown language are left out. */
  readonly blocks: readonly BoundCodeBlock[];
  /**
   * Calls `listener` soon after the list of blocks changes, or a block's document or suggestions change. Returns a
   * function that unsubscribes.
   */
  subscribe(listener: () => void): () => void;
  /** Resolves when all changes so far have been processed. */
  settled(): Promise<void>;
  /** Stops following the fragment. */
  destroy(): void;
}

/**
 * Applies `bindText` to every code block of a shared ProseMirror document, and follows the blocks as they are added,
 * are removed or change language.
 *
 * `languages` is either an object whose keys are values of a block's `language` attribute, or a function that is called
 * with each text block and returns its language or null.
 */
export function bindCodeBlocks(
  fragment: Y.XmlFragment,
  languages: LanguageChoice<Y.XmlElement>,
  options: BindOptions = {},
): CodeBlocksBinding {
  if (typeof fragment?.createTreeWalker !== "function" || !fragment.doc)
    throw new TypeError("bindCodeBlocks needs a Y.XmlFragment that is part of a Y.Doc");
  const checked = checkOptions(options);
  const languageOf = languageLookup(languages, (element) =>
    CODE_BLOCK_TYPES.includes(element.nodeName) ? (element.getAttribute("language") ?? "") : undefined,
  );
  const listeners = new Set<() => void>();
  let blocks: readonly BoundCodeBlock[] = [];
  let boundLanguages = new Map<Y.XmlText, Language>();
  let destroyed = false;

  function notify(): void {
    for (const listener of [...listeners]) listener();
  }

  function findBlocks(): Map<Y.XmlText, Language> {
    const found = new Map<Y.XmlText, Language>();
    for (const element of fragment.createTreeWalker(() => true)) {
      // Two people who start typing in an empty block make a text each, until y-prosemirror joins them.
      if (!(element instanceof Y.XmlElement && element.length === 1 && element.firstChild instanceof Y.XmlText))
        continue;
      const language = languageOf(element);
      if (language) found.set(element.firstChild, language);
    }
    return found;
  }

  function bind(text: Y.XmlText, language: Language): BoundCodeBlock {
    const binding = bindText(text, language, checked);
    binding.subscribe(notify);
    return Object.freeze({ text, binding });
  }

  function rebind(): void {
    const found = findBlocks();
    const kept = new Map<Y.XmlText, BoundCodeBlock>();
    for (const block of blocks) {
      if (found.get(block.text) === boundLanguages.get(block.text)) kept.set(block.text, block);
      else block.binding.destroy();
    }
    boundLanguages = found;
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
