// The merges that were applied in a room, kept in the document so that every replica can point them out.
//
// An entry's key is the merge's id, which is the same on every replica. So the number of entries is the number of
// merges. A choice that someone makes in a conflict is not a merge, and is not listed.

import { Plugin } from "prosemirror-state";
import { Decoration, DecorationSet } from "prosemirror-view";
import type { CodeBlocksBinding, TextBinding } from "regraft/yjs";
import { relativePositionToAbsolutePosition, ySyncPluginKey } from "y-prosemirror";
import * as Y from "yjs";

/** What a merge wrote, between two relative positions in JSON form. It is empty if the merge only removed text. */
interface Entry {
  readonly from: unknown;
  readonly to: unknown;
}

export class MergeLog {
  readonly entries: Y.Map<Entry>;
  readonly #doc: Y.Doc;
  readonly #fragment: Y.XmlFragment;
  readonly #followed = new WeakSet<TextBinding>();

  constructor(doc: Y.Doc, fragment: Y.XmlFragment) {
    this.entries = doc.getMap("playground:merges");
    this.#doc = doc;
    this.#fragment = fragment;
  }

  /** Records the merges in these blocks, and in those that are added later. */
  follow(code: CodeBlocksBinding): void {
    const followNewBlocks = (): void => {
      for (const { text, binding } of code.blocks) {
        if (this.#followed.has(binding)) continue;
        this.#followed.add(binding);
        const position = (index: number, side: number): unknown =>
          Y.relativePositionToJSON(Y.createRelativePositionFromTypeIndex(text, index, side));
        binding.onMerge(({ id, from, to }) => this.entries.set(id, { from: position(from, 0), to: position(to, -1) }));
      }
    };
    followNewBlocks();
    code.subscribe(followNewBlocks);
  }

  /** Marks what merges wrote. */
  plugin(): Plugin {
    return new Plugin({
      props: {
        decorations: (state) => {
          const mapping = ySyncPluginKey.getState(state)?.binding?.mapping;
          const place = (position: unknown): number | null =>
            relativePositionToAbsolutePosition(
              this.#doc,
              this.#fragment,
              Y.createRelativePositionFromJSON(position),
              mapping,
            );
          const marks = [...(mapping?.size ? this.entries.values() : [])].flatMap((entry) => {
            const [from, to] = [place(entry.from), place(entry.to)];
            return from !== null && to !== null && from < to ? [Decoration.inline(from, to, { class: "merged" })] : [];
          });
          return DecorationSet.create(state.doc, marks);
        },
      },
    });
  }
}
