// Keeps a structured editor's text in a Y.Text. Only text is shared, so no merge can delete a node for its shape.

import type { Awareness } from "y-protocols/awareness";
import * as Y from "yjs";
import { difference } from "../session/changes.ts";
import type { Selection } from "../session/state.ts";
import type { Suggestion } from "../yjs/api.ts";
import { bindText } from "../yjs/bind-text.ts";
import { changesOfEvent, readText } from "../yjs/text-changes.ts";
import type { Dispute, Host, Peer, SharedText, Store } from "./view/store.ts";

/** Options of `sharedText`. */
export interface SharedTextOptions {
  /**
   * The provider's awareness. With it, the editor shows other people's cursors, using the `name` and `color` in the
   * `user` field of their state.
   */
  readonly awareness?: Awareness | null;
  /**
   * How to handle concurrent edits, as in `BindOptions`. Here the default is `"auto"`: compatible edits are merged, and
   * conflicts are shown.
   */
  readonly repair?: "off" | "suggest" | "auto";
}

const COLOR = /^(#[0-9a-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;

/**
 * Makes a structured editor collaborative. Pass the result as the `text` option of `createStructureEditor`. The
 * `Y.Text` must belong to a `Y.Doc`.
 */
export function sharedText(text: Y.Text, options: SharedTextOptions = {}): SharedText {
  if (typeof text?.toDelta !== "function" || !text.doc)
    throw new TypeError("sharedText takes a Y.Text that is part of a Y.Doc");
  const doc = text.doc;
  return Object.freeze({ read: () => readText(text), connect: (host: Host) => connect(doc, text, host, options) });
}

function connect(doc: Y.Doc, text: Y.Text, host: Host, { awareness, repair = "auto" }: SharedTextOptions): Store {
  const origin = {};
  const name: unknown = awareness?.getLocalState()?.user?.name;
  const binding = bindText(text, host.language, { repair, ...(typeof name === "string" && { author: name }) });
  const history = new Y.UndoManager(text, { trackedOrigins: new Set([origin]), captureTimeout: Infinity });
  const relative = ({ anchor, head }: Selection) => ({
    anchor: Y.createRelativePositionFromTypeIndex(text, anchor),
    head: Y.createRelativePositionFromTypeIndex(text, head, head > anchor ? -1 : 0),
  });
  /** Other replicas write their own states, so nothing in one is taken on trust. */
  const absolute = (cursor: Partial<Record<keyof Selection, unknown>> | undefined): Selection | null => {
    try {
      const [anchor, head] = [cursor?.anchor, cursor?.head].map((end) =>
        Y.createAbsolutePositionFromRelativePosition(Y.createRelativePositionFromJSON(end), doc),
      );
      if (anchor?.type !== text || head?.type !== text) return null;
      return { anchor: Math.min(anchor.index, host.text.length), head: Math.min(head.index, host.text.length) };
    } catch {
      return null;
    }
  };

  const follow = (event: Y.YTextEvent): void => {
    if (event.transaction.origin === origin) return;
    const changes = host.document ? changesOfEvent(host.document, event) : difference(host.text, readText(text));
    if (changes.length > 0) host.receive(changes);
  };
  const redraw = (_: unknown, source: unknown): void => {
    if (source !== "local") host.redraw();
  };
  text.observe(follow);
  awareness?.on("change", redraw);
  const unsubscribe = binding.subscribe(host.redraw);

  return {
    write({ changes, selection, joins }) {
      const before = relative(selection);
      if (!joins) history.stopCapturing();
      doc.transact(() => {
        for (const { from, to, insert } of changes.toReversed()) {
          text.delete(from, to - from);
          text.insert(from, insert);
        }
      }, origin);
      const { meta } = history.undoStack.at(-1) ?? {};
      if (meta && !meta.has("selection")) meta.set("selection", before);
    },
    undo(direction) {
      const item = direction < 0 ? history.undo() : history.redo();
      const selection = absolute(item?.meta.get("selection"));
      host.receive(difference(host.text, readText(text)), selection ?? host.selection);
    },
    select(selection, hasFocus) {
      if (hasFocus) awareness?.setLocalStateField("cursor", relative(selection));
    },
    get peers(): Peer[] {
      return [...(awareness?.getStates() ?? [])].flatMap(([client, { cursor, user }]) => {
        const selection = client === doc.clientID || !cursor ? null : absolute(cursor);
        const color = typeof user?.color === "string" && COLOR.test(user.color) ? user.color : "#b45309";
        return selection ? [{ ...selection, color, name: typeof user?.name === "string" ? user.name : "Someone" }] : [];
      });
    },
    get isMerging(): boolean {
      return binding.suggestions.length > 0;
    },
    get disputes(): Dispute[] {
      const optionOf = ({ title, accept }: Suggestion) => ({ label: title, accept });
      const conflicts = binding.conflicts.map(({ id, from, to, sides, both }) => {
        const options = [...sides.map(({ choice }) => choice), ...(both ? [both] : [])];
        return { id, from, to, sides: sides.map((side) => side.text), options: options.map(optionOf) };
      });
      // "auto" applies the safe ones by itself.
      const merges = repair === "auto" ? [] : binding.suggestions.filter(({ safe }) => safe);
      return [
        ...conflicts,
        ...merges.map((one) => ({ id: one.id, from: one.from, to: one.to, sides: [], options: [optionOf(one)] })),
      ];
    },
    destroy() {
      unsubscribe();
      text.unobserve(follow);
      awareness?.off("change", redraw);
      awareness?.setLocalStateField("cursor", null);
      history.destroy();
      binding.destroy();
    },
  };
}
