// The quick-fix key. It applies a fix that is safe or that the user can see, and otherwise opens a menu of the fixes.

import { closeCompletion } from "@codemirror/autocomplete";
import { Prec, StateEffect, StateField } from "@codemirror/state";
import { type Command, EditorView, keymap, showTooltip, type TooltipView } from "@codemirror/view";
import { isSafeFix } from "@regraft/completion/repair/fixes";
import { drawMessage } from "../message.ts";
import { openFixes } from "../session/assist.ts";
import { acceptItem, moveInMenu } from "../session/commands.ts";
import type { Menu } from "../session/state.ts";
import { editorCommand, modelField, syntaxDocument } from "./field.ts";

type FixMenu = Extract<Menu, { kind: "fix" }>;

const ID = "cm-regraftFixes";
const setMenu = StateEffect.define<Menu | null | undefined>();

const menuField = StateField.define<FixMenu | null>({
  create: () => null,
  update(menu, tr) {
    for (const effect of tr.effects) if (effect.is(setMenu)) return effect.value?.kind === "fix" ? effect.value : null;
    // The fixes are for this text, cursor and language only.
    return tr.docChanged || tr.selection || tr.reconfigured ? null : menu;
  },
  provide: (field) => [
    showTooltip.from(field, (menu) => menu && { pos: menu.from, create: (view) => draw(view, menu) }),
    EditorView.contentAttributes.from(
      field,
      (menu): Record<string, string> =>
        menu ? { "aria-controls": ID, "aria-activedescendant": `${ID}-${menu.selected}` } : {},
    ),
  ],
});

const accept = (view: EditorView, menu: FixMenu, index?: number): boolean =>
  editorCommand((state) => acceptItem(index)({ ...state, menu }))(view);

function draw(view: EditorView, menu: FixMenu): TooltipView {
  const { ownerDocument } = view.dom;
  const element = (text: string, properties: Partial<HTMLElement>): HTMLElement => {
    const created = Object.assign(ownerDocument.createElement("div"), properties);
    created.append(drawMessage(ownerDocument, text));
    return created;
  };
  const list = element("", { id: ID, role: "listbox", ariaLabel: "Fixes" });
  for (const [index, { title }] of menu.items.entries()) {
    const ariaSelected = String(index === menu.selected);
    const onclick = (): boolean => accept(view, menu, index);
    list.append(element(title, { id: `${ID}-${index}`, role: "option", ariaSelected, onclick }));
  }
  // A click must leave the focus in the editor.
  const dom = element("", { className: ID, onmousedown: (event) => event.preventDefault() });
  dom.append(element(menu.message, {}), list);
  return { dom };
}

function whileOpen(run: (view: EditorView, menu: FixMenu) => unknown): Command {
  return (view) => {
    const menu = view.state.field(menuField, false);
    if (menu) run(view, menu);
    return !!menu;
  };
}

const acceptSelected = whileOpen(accept);
const close = whileOpen((view) => view.dispatch({ effects: setMenu.of(null) }));
const move = (by: number): Command =>
  whileOpen((view, menu) =>
    view.dispatch({ effects: setMenu.of(moveInMenu(by)({ ...view.state.field(modelField).state, menu })?.menu) }),
  );

const fixMenu = [
  menuField,
  Prec.highest(
    keymap.of([
      { key: "Enter", run: acceptSelected },
      { key: "Tab", run: acceptSelected },
      { key: "ArrowDown", run: move(1) },
      { key: "ArrowUp", run: move(-1) },
      { key: "Escape", run: close },
    ]),
  ),
  EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : setMenu.of(null))),
  EditorView.baseTheme({
    [`.${ID}`]: { maxWidth: "40em", "& > :first-child, & [role=option]": { padding: "3px 8px" } },
    [`.${ID} [role=listbox]`]: { borderTop: "1px solid rgb(128 128 128 / 0.5)" },
    [`.${ID} [role=option]`]: { cursor: "pointer" },
    [`.${ID} [aria-selected=true]`]: { background: "#17c", color: "white" },
  }),
];

/** Whether an error's tooltip or the lint panel has a button with this title. */
function isOnScreen({ dom }: EditorView, title: string): boolean {
  return [...dom.querySelectorAll(".cm-diagnosticAction")].some(({ textContent }) => textContent === title);
}

export function quickFix(view: EditorView): boolean {
  if (acceptSelected(view)) return true;
  const document = syntaxDocument(view.state);
  const { state } = view.state.field(modelField);
  const menu = document && openFixes({ ...state, document, diagnostics: document.diagnostics })?.menu;
  if (menu?.kind !== "fix") return false;
  const [best] = menu.items;
  if (isSafeFix(best) || isOnScreen(view, best.title)) return accept(view, menu);
  closeCompletion(view);
  // The menu is loaded with the fixes, so it joins the configuration on first use.
  if (view.state.field(menuField, false) === undefined)
    view.dispatch({ effects: StateEffect.appendConfig.of(fixMenu) });
  view.dispatch({ effects: [setMenu.of(menu), EditorView.scrollIntoView(menu.from)] });
  return true;
}
