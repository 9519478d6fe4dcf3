// Shows the suggestions of bound code blocks in a ProseMirror editor that y-prosemirror keeps in step with them.

import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, type Transaction } from "prosemirror-state";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";
import * as Y from "yjs";
import { mappingOf, spansOf } from "../prosemirror/spans.ts";
import { key as codeBlockKey, type Message, withAction } from "../prosemirror/state.ts";
import type { TextBinding } from "./api.ts";
import type { BoundCodeBlock, CodeBlocksBinding } from "./code-blocks.ts";
import { buttonOffset, suggestionButton, suggestionMaking, suggestionsOnLine } from "./suggestion-view.ts";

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

function buttons(blocks: CodeBlocksBinding, { state: { doc }, editable }: EditorView): Decoration[] {
  return (editable ? blocksWithSuggestions(blocks, doc) : []).flatMap(({ binding, start }) =>
    binding.suggestions.map((suggestion) =>
      Decoration.widget(start + buttonOffset(binding, suggestion), (view) => suggestionButton(suggestion, view), {
        key: suggestion.id,
        side: 1,
        stopEvent: () => true,
      }),
    ),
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
 * Draws a button for each suggestion of the bound blocks, and puts it first in the menu of fixes. A fix that equals one
 * lands once. Use it beside y-prosemirror's `ySyncPlugin` on the same fragment.
 */
export function mergeRepairPlugin(blocks: CodeBlocksBinding): Plugin {
  if (!Array.isArray(blocks?.blocks)) throw new TypeError("mergeRepairPlugin needs the result of bindCodeBlocks");
  const plugin: Plugin<DecorationSet> = new Plugin({
    state: {
      init: () => DecorationSet.empty,
      // The transaction's own mapping would drop every button at each remote change.
      apply: (tr, set) => tr.getMeta(plugin) ?? (tr.docChanged ? set.map(mappingOf(spansOf(tr)), tr.doc) : set),
    },
    props: { decorations: (state) => plugin.getState(state) },
    filterTransaction: (tr, state) => !acceptsInstead(blocks, tr, state),
    appendTransaction: (transactions, _, state) => extendMenu(blocks, transactions[transactions.length - 1], state),
    view(view) {
      const show = (): void => {
        const shown = !view.isDestroyed && plugin.getState(view.state);
        if (!shown) return;
        const wanted = buttons(blocks, view);
        if (wanted.length === 0 && shown.find().length === 0) return;
        view.dispatch(view.state.tr.setMeta(plugin, DecorationSet.create(view.state.doc, wanted)));
      };
      let wasEditable = view.editable;
      queueMicrotask(show);
      return {
        update() {
          if (view.editable !== wasEditable) queueMicrotask(show);
          wasEditable = view.editable;
        },
        destroy: blocks.subscribe(show),
      };
    },
  });
  return plugin;
}
