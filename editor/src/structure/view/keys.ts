// The keyboard. A key that does nothing here is left to the browser, so Tab leaves the editor after the last hole.

import { keydownHandler } from "prosemirror-keymap";
import type { EditorView } from "prosemirror-view";
import { indentedBreak } from "../../session/commands.ts";
import type { Action, Command } from "../../session/state.ts";
import { growSelection, shrinkSelection } from "../../session/structure.ts";
import { choicesAt } from "../choices/choices.ts";
import { actionOf, deleteToHole, nextHole, previousHole, selectSibling } from "../commands.ts";
import { stepNear } from "../lines.ts";
import { isEmpty } from "../nodes.ts";
import type { Controller } from "./controller.ts";
import type { Store } from "./store.ts";
import type { Widgets } from "./widgets.ts";

const PAGE = 8;

/** Whether a key leaves a menu that is being searched. Escape and undo do not: they cancel the search. */
function leavesSearch({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
  if (/^(Enter|Tab|ArrowUp|ArrowDown|PageUp|PageDown)$/.test(key)) return altKey || ctrlKey || metaKey || shiftKey;
  // Ctrl with Alt is AltGr, which types.
  return (
    /^(ArrowLeft|ArrowRight|Home|End|Delete)$/.test(key) || ((ctrlKey || metaKey) && !altKey && /^[ax ]$/.test(key))
  );
}

export function keyHandler(
  user: Controller,
  store: Store,
  widgets: Widgets,
  acceptHint: Command,
): (view: EditorView, event: KeyboardEvent) => boolean {
  const { session } = user;
  let pressed: KeyboardEvent | null = null;
  const quietly = (command: Command) => (): boolean => session.run(command) || true;

  const newLine = (): boolean => {
    const { doc, range } = user;
    return (!!doc && session.run(indentedBreak(stepNear(doc, range.from)))) || user.input({ ...range, insert: "\n" });
  };
  const enter = (): boolean => {
    if (user.take() || user.finishWord()) return true;
    if (user.hasNodeSelected) return widgets.focus(user.range) || user.open();
    return user.isStrict ? user.open() : newLine();
  };
  const erase = (direction: 1 | -1) => (): boolean => {
    const { doc, range } = user;
    if (direction < 0 && user.unsearch()) return true;
    const isMark =
      user.hasNodeSelected &&
      !user.isStrict &&
      !user.selectedHole &&
      !/[\p{L}\p{N}"']/u.test(doc?.slice(range.from, range.to) ?? "") &&
      range.to - range.from < 4;
    if (user.hasNodeSelected && !isMark) return session.run(deleteToHole) || true;
    const hole = isEmpty(range) && doc?.holes.find(({ from, to }) => (direction < 0 ? to : from) === range.from);
    if (hole) user.select(hole);
    return !!hole;
  };
  const move =
    (word: string): Command =>
    (): Action | null => {
      const choices = user.doc ? choicesAt(user.doc, user.range, { kinds: ["move"] }) : [];
      const choice = choices.find(({ label }) => label.startsWith(word));
      return choice ? actionOf(choice) : null;
    };
  const beside = (direction: 1 | -1) => (): boolean =>
    (user.isStrict || user.hasNodeSelected) && quietly(selectSibling(direction))();
  const arrow = (direction: 1 | -1, isVertical: boolean) => (): boolean => {
    if (isVertical && user.step(direction)) return true;
    const { text } = session;
    const rest = direction < 0 ? text.slice(0, user.range.from) : text.slice(user.range.to);
    return (isVertical ? !rest.includes("\n") : rest === "" && isEmpty(user.range)) && !!store.leave?.(direction);
  };
  const undo = (direction: 1 | -1) => (): boolean => {
    if (user.query !== "") return user.close();
    store.undo(direction, pressed);
    return true;
  };

  const handle = keydownHandler({
    Tab: () => (user.hasPicked && user.take()) || user.run(acceptHint) || user.run(nextHole),
    "Shift-Tab": () => user.run(previousHole),
    Enter: enter,
    "Shift-Enter": () => user.isStrict || newLine(),
    "Ctrl-Space": () => user.open(),
    "Alt-Enter": () => user.open(),
    Escape: () => user.close(),
    ArrowDown: arrow(1, true),
    ArrowUp: arrow(-1, true),
    ArrowRight: arrow(1, false),
    ArrowLeft: arrow(-1, false),
    PageDown: () => user.step(PAGE),
    PageUp: () => user.step(-PAGE),
    "Alt-ArrowUp": quietly(growSelection),
    "Alt-ArrowDown": quietly(shrinkSelection),
    "Alt-ArrowLeft": beside(-1),
    "Alt-ArrowRight": beside(1),
    "Shift-Alt-ArrowUp": quietly(move("Move before")),
    "Shift-Alt-ArrowDown": quietly(move("Move after")),
    Backspace: erase(-1),
    Delete: erase(1),
    "Mod-a": quietly(() => ({ selection: { anchor: 0, head: session.text.length } })),
    "Mod-z": undo(-1),
    "Mod-y": undo(1),
    "Shift-Mod-z": undo(1),
  });
  return (view, event) => {
    pressed = event;
    if (leavesSearch(event)) user.writeSearch();
    return handle(view, event);
  };
}
