// Shows the suggestions of bound code blocks in a ProseMirror editor that y-prosemirror keeps in step with them.

import { keydownHandler } from "prosemirror-keymap";
import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, type Transaction } from "prosemirror-state";
import { Decoration, DecorationSet } from "prosemirror-view";
import * as Y from "yjs";
import { mappingOf, spansOf } from "../prosemirror/spans.ts";
import { key as codeBlockKey, type Message, withAction } from "../prosemirror/state.ts";
import type { TextBinding } from "./api.ts";
import type { BoundCodeBlock, CodeBlocksBinding } from "./code-blocks.ts";
import { answerFixKey, type Marker, Markers, suggestionMaking, suggestionsOnLine } from "./suggestion-view.ts";

interface Placed {
  readonly binding: TextBinding;
  /** The position of its first character. */
  readonly start: number;
}

/** Above a text block, y-prosemirror has one element for each node, so a block has the same path in both trees. */
function place({ text, binding }: BoundCodeBlock, doc: Node): Placed[] {
  const path: number[] = [];
  for (
    let element = text.parent;
    element instanceof Y.XmlElement && element.parent instanceof Y.XmlFragment;
    element = element.parent
  ) {
    path.unshift(element.parent.toArray().indexOf(element));
  }
  let [node, start] = [doc, 0];
  for (const index of path) {
    const child = node.maybeChild(index);
    if (!child) return [];
    start = doc.resolve(start).posAtIndex(index) + 1;
    node = child;
  }
  // The editor may be showing a snapshot.
  return node.isTextblock && node.content.size === binding.document.length ? [{ binding, start }] : [];
}

function blocksWithSuggestions({ blocks }: CodeBlocksBinding, doc: Node): Placed[] {
  return blocks.flatMap((block) => (block.binding.suggestions.length > 0 ? place(block, doc) : []));
}

function decorationsOf(block: BoundCodeBlock, markers: readonly Marker[], doc: Node): Decoration[] {
  return (markers.length > 0 ? place(block, doc) : []).flatMap(({ start }) =>
    markers.flatMap(({ key, offset, contested: { from = 0, to = 0 } = {}, draw }) => {
      const widget = Decoration.widget(start + offset, draw, {
        key,
        side: 1,
        stopEvent: () => true,
        ignoreSelection: true,
      });
      return from < to
        ? [widget, Decoration.inline(start + from, start + to, { class: "regraft-merge-contested" })]
        : [widget];
    }),
  );
}

function bindingAtCursor(blocks: CodeBlocksBinding, { doc, selection }: EditorState): TextBinding | undefined {
  return blocksWithSuggestions(blocks, doc).find(({ start }) => start === selection.$head.start())?.binding;
}

/** Puts the suggestions first in a menu of fixes that `tr` opens: the best fix for a slip may delete someone's work. */
function extendMenu(blocks: CodeBlocksBinding, tr: Transaction, state: EditorState): Transaction | null {
  const menu = (tr.getMeta(codeBlockKey) as Message | undefined)?.action?.menu;
  const block = codeBlockKey.getState(state)?.active;
  const binding = menu?.kind === "fix" && bindingAtCursor(blocks, state);
  if (!binding || !block) return null;
  const own = suggestionsOnLine(binding, menu.from).filter(({ from, to }) => from <= menu.to && menu.from <= to);
  if (own.length === 0 || suggestionMaking(binding, menu.items[0].edits) === own[0]) return null;
  const items = [
    ...own.map(({ title, edits }) => ({ title, edits, placeholders: [] })),
    ...menu.items.filter(({ edits }) => !suggestionMaking(binding, edits)),
  ];
  return withAction(state.tr, block, { menu: { ...menu, items } });
}

/** Accepts the suggestion that makes the same edit as this fix, if there is one. */
function acceptsInstead(blocks: CodeBlocksBinding, tr: Transaction, state: EditorState): boolean {
  const message: Message | undefined = tr.getMeta(codeBlockKey);
  const changes = message?.isIsolated && message.action?.changes;
  if (!changes) return false;
  const binding = bindingAtCursor(blocks, state);
  const suggestion = binding && suggestionMaking(binding, changes);
  if (suggestion) queueMicrotask(suggestion.accept);
  return suggestion !== undefined;
}

/**
 * Creates a plugin that shows the suggestions and conflicts of the bound code blocks, and a short note after each
 * merge. Suggestions also come first in the menu of fixes.
 *
 * Use it together with y-prosemirror's `ySyncPlugin` on the same fragment.
 */
export function mergeRepairPlugin(blocks: CodeBlocksBinding): Plugin {
  if (!Array.isArray(blocks?.blocks)) throw new TypeError("mergeRepairPlugin needs the result of bindCodeBlocks");
  const plugin: Plugin<DecorationSet> = new Plugin({
    state: {
      init: () => DecorationSet.empty,
      // The transaction's own mapping would drop every button at each remote change.
      apply: (tr, set) => tr.getMeta(plugin) ?? (tr.docChanged ? set.map(mappingOf(spansOf(tr)), tr.doc) : set),
    },
    props: {
      decorations: (state) => plugin.getState(state),
      // Where the text is valid there is no menu of fixes, and the key comes through.
      handleKeyDown: keydownHandler({
        "Mod-.": (state, _, view) => {
          const binding = bindingAtCursor(blocks, state);
          return !!view && !!binding && answerFixKey(binding, view, state.selection.$head.parentOffset);
        },
      }),
    },
    filterTransaction: (tr, state) => !acceptsInstead(blocks, tr, state),
    appendTransaction: (transactions, _, state) => extendMenu(blocks, transactions[transactions.length - 1], state),
    view(view) {
      const all = new Map<BoundCodeBlock, Markers>();
      const followBlocks = (): void => {
        const present = new Set(blocks.blocks);
        for (const [block, markers] of all) if (!present.has(block) && all.delete(block)) markers.destroy();
        for (const block of present) if (!all.has(block)) all.set(block, new Markers(block.binding, show));
      };
      const show = (): void => {
        const shown = isFollowing && !view.isDestroyed && plugin.getState(view.state);
        if (!shown) return;
        followBlocks();
        const { doc, tr } = view.state;
        const wanted = view.editable
          ? [...all].flatMap(([block, markers]) => decorationsOf(block, markers.list(), doc))
          : [];
        if (wanted.length > 0 || shown.find().length > 0)
          view.dispatch(tr.setMeta(plugin, DecorationSet.create(doc, wanted)));
      };
      let [isFollowing, wasEditable] = [true, view.editable];
      const unsubscribe = blocks.subscribe(show);
      queueMicrotask(show);
      return {
        update() {
          if (view.editable !== wasEditable) queueMicrotask(show);
          wasEditable = view.editable;
        },
        destroy() {
          isFollowing = false;
          unsubscribe();
          for (const markers of all.values()) markers.destroy();
        },
      };
    },
  });
  return plugin;
}
