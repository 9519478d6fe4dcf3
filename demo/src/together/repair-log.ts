// The repairs that have landed in a room, kept in the document so that every replica can point them out.
//
// An entry's key is the Yjs identity of the place repaired. Replicas that make the same repair therefore write the same
// entry, and the number of entries is the number of repairs.

import { Plugin } from "prosemirror-state";
import { Decoration, DecorationSet } from "prosemirror-view";
import { repairOrigin } from "regraft/yjs";
import { relativePositionToAbsolutePosition, ySyncPluginKey } from "y-prosemirror";
import * as Y from "yjs";

/** What a repair wrote, between two relative positions in JSON form. It is empty where the repair only removed text. */
interface Entry {
  readonly from: unknown;
  readonly to: unknown;
}

export class RepairLog {
  readonly entries: Y.Map<Entry>;
  readonly #doc: Y.Doc;
  readonly #fragment: Y.XmlFragment;

  constructor(doc: Y.Doc, fragment: Y.XmlFragment) {
    this.entries = doc.getMap("playground:repairs");
    this.#doc = doc;
    this.#fragment = fragment;
    fragment.observeDeep((events, { origin }) => {
      if (origin !== repairOrigin) return;
      const found = events.flatMap((event) => (event instanceof Y.YTextEvent ? entriesOf(event) : []));
      queueMicrotask(() => {
        for (const entry of found) this.entries.set(JSON.stringify(entry.from), entry);
      });
    });
  }

  /** Marks what repairs wrote. */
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
            return from !== null && to !== null && from < to ? [Decoration.inline(from, to, { class: "mended" })] : [];
          });
          return DecorationSet.create(state.doc, marks);
        },
      },
    });
  }
}

/** One entry for each unbroken run of changes. */
function entriesOf({ delta, target }: Y.YTextEvent): Entry[] {
  const runs: { from: number; to: number }[] = [];
  let offset = 0;
  for (const { retain, insert } of delta) {
    if (retain === undefined && runs.at(-1)?.to !== offset) runs.push({ from: offset, to: offset });
    offset += retain ?? (typeof insert === "string" ? insert.length : 0);
    if (retain === undefined) runs[runs.length - 1].to = offset;
  }
  const position = (index: number, side: number): unknown =>
    Y.relativePositionToJSON(Y.createRelativePositionFromTypeIndex(target, index, side));
  return runs.map(({ from, to }) => ({ from: position(from, 0), to: position(to, -1) }));
}
