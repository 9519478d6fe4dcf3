// The structured editor as a node of a ProseMirror or Tiptap document. That document holds plain text, and undoes.

import { closeHistory } from "prosemirror-history";
import { Selection, TextSelection } from "prosemirror-state";
import type { NodeViewConstructor } from "prosemirror-view";
import { difference } from "../../session/changes.ts";
import type { StructureOptions } from "./api.ts";
import { Editor } from "./editor.ts";
import type { Host, Store } from "./store.ts";

/**
 * Creates a ProseMirror node view that shows a node as a structured editor. Use it in your own editor's `nodeViews`,
 * for a node type that contains plain text, such as a code block.
 */
export function structureNodeView(options: StructureOptions): NodeViewConstructor {
  return (first, outer, getPos) => {
    if (!first.type.isTextblock) throw new TypeError(`${first.type.name} must hold text, as a code block does`);
    const dom = outer.dom.ownerDocument.createElement("div");
    let node = first;
    let isWriting = false;
    let editing: Host | undefined;
    const start = (): number => (getPos() ?? 0) + 1;

    const store: Store = {
      write({ changes, joins }) {
        const tr = joins ? outer.state.tr : closeHistory(outer.state.tr);
        for (const { from, to, insert } of changes.toReversed()) {
          tr.replaceWith(start() + from, start() + to, insert === "" ? [] : outer.state.schema.text(insert));
        }
        isWriting = true;
        try {
          outer.dispatch(tr);
        } finally {
          isWriting = false;
        }
        // The outer editor may have refused the change, or made another.
        if (node.textContent !== editing?.text) queueMicrotask(follow);
      },
      // By its key, so that it works with whichever history the outer editor has.
      undo: (_, event) => void (event && outer.someProp("handleKeyDown", (handle) => handle(outer, event))),
      leave(direction) {
        const edge = outer.state.doc.resolve(direction < 0 ? start() - 1 : start() - 1 + node.nodeSize);
        const selection = Selection.findFrom(edge, direction);
        if (!selection) return false;
        outer.dispatch(outer.state.tr.setSelection(selection).scrollIntoView());
        outer.focus();
        return true;
      },
      select({ anchor, head }, hasFocus) {
        if (!hasFocus || node.textContent !== editing?.text || isFollowing) return;
        const selection = TextSelection.create(outer.state.doc, start() + anchor, start() + head);
        if (!selection.eq(outer.state.selection)) outer.dispatch(outer.state.tr.setSelection(selection));
      },
    };
    let isFollowing = false;
    const whileFollowing = (work: () => void): void => {
      isFollowing = true;
      try {
        work();
      } finally {
        isFollowing = false;
      }
    };
    function follow(): void {
      const changes = editing ? difference(editing.text, node.textContent) : [];
      if (changes.length > 0) whileFollowing(() => editing?.receive(changes));
    }
    const connect = (host: Host): Store => {
      editing = host;
      return store;
    };
    const editor = new Editor(dom, options, { read: () => node.textContent, connect });
    editor.report();

    return {
      dom,
      update(next) {
        if (next.type !== node.type) return false;
        node = next;
        if (!isWriting) follow();
        return true;
      },
      setSelection(anchor, head) {
        if (isWriting || editor.view.hasFocus()) return;
        whileFollowing(() => editor.session.dispatch({ selection: { anchor, head } }));
        editor.focus();
      },
      selectNode: () => editor.focus(),
      stopEvent: () => true,
      ignoreMutation: () => true,
      destroy: () => editor.destroy(),
    };
  };
}
