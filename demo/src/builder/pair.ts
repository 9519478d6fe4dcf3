// Two replicas of one filter in this page, with a link between them that can be cut.

import { createStructureEditor } from "regraft/structure/prosemirror";
import { sharedText } from "regraft/structure/yjs";
import { Awareness, applyAwarenessUpdate, encodeAwarenessUpdate } from "y-protocols/awareness";
import * as Y from "yjs";
import { byId } from "../page/dom.ts";
import { FILTER } from "./filter.ts";

const START = "crop > ‹value› AND height < 5";
const PEOPLE = [
  { name: "Left", color: "#1d6b45" },
  { name: "Right", color: "#a1430b" },
];

export function startPair(): void {
  const online = byId<HTMLInputElement>("pair-online");
  const replicas = PEOPLE.map((user) => {
    const doc = new Y.Doc();
    const awareness = new Awareness(doc);
    awareness.setLocalStateField("user", user);
    return { doc, awareness, name: user.name };
  });
  const exchange = (): void => {
    for (const [i, { doc, awareness }] of online.checked ? replicas.entries() : []) {
      const other = replicas[1 - i];
      Y.applyUpdate(other.doc, Y.encodeStateAsUpdate(doc, Y.encodeStateVector(other.doc)), "link");
      applyAwarenessUpdate(other.awareness, encodeAwarenessUpdate(awareness, [doc.clientID]), "link");
    }
  };
  replicas[0].doc.getText("filter").insert(0, START);
  exchange();
  online.addEventListener("change", exchange);
  const editors = replicas.map(({ doc, awareness, name }) => {
    const send = (_: unknown, origin: unknown): void => void (origin !== "link" && setTimeout(exchange));
    doc.on("update", send);
    awareness.on("update", send);
    const text = sharedText(doc.getText("filter"), { awareness });
    return createStructureEditor(byId(`pair-${name.toLowerCase()}`), { ...FILTER, text, label: `${name}'s filter` });
  });
  byId("pair-clash").addEventListener("click", () => {
    editors[0].setText(START);
    online.checked = true;
    exchange();
    for (const [i, editor] of editors.entries()) editor.setText(START.replace("‹value›", ["18", "21"][i]));
  });
}
