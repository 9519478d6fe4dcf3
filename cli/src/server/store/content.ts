// What a stored room holds, for people. Yjs does not store the kind of a top-level type, so it is told from its items.

import * as Y from "yjs";
import type { StoredUpdate } from "./store.ts";
import { replay } from "./update-log.ts";

export interface RoomContent {
  readonly faults: readonly Error[];
  /** A text or an XML fragment as a string, and a map or an array as JSON. The bindings' own records are left out. */
  readonly shared: ReadonlyMap<string, unknown>;
  update(): Uint8Array;
}

function kindOf(type: Y.AbstractType<unknown>): new () => Y.Text | Y.Map<unknown> | Y.Array<unknown> | Y.XmlFragment {
  for (let item = type._start; item; item = item.right) {
    const { content, deleted } = item;
    if (deleted) continue;
    if ([Y.ContentString, Y.ContentFormat, Y.ContentEmbed].some((kind) => content instanceof kind)) return Y.Text;
    const child = content instanceof Y.ContentType && content.type;
    return child instanceof Y.XmlElement || child instanceof Y.XmlText ? Y.XmlFragment : Y.Array;
  }
  return type._map.size > 0 ? Y.Map : Y.Text;
}

export function contentOf(room: string, rows: readonly StoredUpdate[]): RoomContent {
  const doc = new Y.Doc();
  const faults: Error[] = [];
  replay(room, rows, doc, (fault) => faults.push(fault));
  const shared = new Map<string, unknown>();
  for (const [name, type] of [...doc.share]) {
    if (!name.startsWith("regraft:")) shared.set(name, doc.get(name, kindOf(type as Y.AbstractType<unknown>)).toJSON());
  }
  return { faults, shared, update: () => Y.encodeStateAsUpdate(doc) };
}
