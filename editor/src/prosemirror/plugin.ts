// Joins the plugin's two halves, and binds its keys.

import { closeHistory } from "prosemirror-history";
import { keydownHandler } from "prosemirror-keymap";
import { type Command as EditorCommand, Plugin } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { acceptHint, openCompletions, openFixes, whenNamesArrive } from "../session/assist.ts";
import {
  acceptItem,
  dismiss,
  indentedBreak,
  isInMargin,
  moveInMenu,
  nextError,
  nextPlaceholder,
  previousPlaceholder,
  reindent,
} from "../session/commands.ts";
import { type EditorCompleteOptions, forCommands } from "../session/completions.ts";
import { Later } from "../session/idle.ts";
import type { Command } from "../session/state.ts";
import { growSelection, shrinkSelection } from "../session/structure.ts";
import { erasePair, shiftLines, toggleComment, typePaired } from "../session/typing.ts";
import { WarmUp } from "../session/warm-up.ts";
import type { Block } from "./blocks.ts";
import { Popup } from "./popup.ts";
import {
  commandIn,
  editorCommand,
  key,
  type Languages,
  languageOfNode,
  type Message,
  stateField,
  typingIn,
  withAction,
} from "./state.ts";
import { Viewport } from "./viewport.ts";

/** Options of `codeBlockPlugin`. */
export interface CodeBlockPluginOptions extends EditorCompleteOptions {
  /** The language of each code block. The plugin ignores blocks that have no known language. */
  readonly languages: Languages;
  /**
   * One level of indentation. The default is two spaces. Pass null to leave Enter, Tab and indentation to other
   * plugins.
   */
  readonly indentUnit?: string | null;
  /** Whether typing an opening bracket or quote also inserts the closing one. The default is true. */
  readonly closeBrackets?: boolean;
}

function first(...commands: EditorCommand[]): EditorCommand {
  return (...args) => commands.some((command) => command(...args));
}

const acceptMarked: Command = (state) => (state.menu?.tentative ? null : acceptItem()(state));
const acceptHintByTab: Command = (state, options) => (isInMargin(state) ? null : acceptHint(state, options));

function keys(indentUnit: string | null, closeBrackets: boolean): Record<string, EditorCommand> {
  const commands: Record<string, Command> = {
    "Ctrl-Space": openCompletions,
    "Mod-.": openFixes,
    "Alt-Enter": openFixes,
    ArrowDown: moveInMenu(1),
    ArrowUp: moveInMenu(-1),
    Escape: dismiss,
    "Mod-Enter": acceptHint,
    "Mod-/": toggleComment,
    F8: nextError,
    "Mod-i": growSelection,
    "Mod-u": shrinkSelection,
  };
  const indenting = (make: (unit: string) => Command): EditorCommand[] =>
    indentUnit === null ? [] : [commandIn(make(indentUnit), true)];
  return {
    ...Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, editorCommand(command)])),
    ...(closeBrackets && { Backspace: commandIn(erasePair, true) }),
    Enter: first(editorCommand(acceptMarked), ...indenting(indentedBreak)),
    Tab: first(
      ...[acceptMarked, nextPlaceholder, acceptItem(), acceptHintByTab].map(editorCommand),
      ...indenting((unit) => shiftLines(unit, 1)),
    ),
    "Shift-Tab": first(editorCommand(previousPlaceholder), ...indenting((unit) => shiftLines(unit, -1))),
  };
}

/** Opens or renews the menu when `candidates` has answered. */
function awaitNames(view: EditorView): void {
  const { active, options = {} } = key.getState(view.state) ?? {};
  const current = (): Block | undefined => (view.isDestroyed ? undefined : key.getState(view.state)?.active);
  const arrival = active && whenNamesArrive(active.model.state, () => current()?.model.state, options);
  void arrival?.then((action) => action && view.dispatch(withAction(view.state.tr, current() as Block, action)));
}

function warmUpOnFocus(view: EditorView): { update(): void; destroy(): void } {
  const warmUp = new WarmUp();
  const update = (): void => {
    const state = key.getState(view.state)?.active?.model.state;
    if (state && view.editable && view.hasFocus()) warmUp.start(state.document, state.selection.head);
  };
  return { update, destroy: () => warmUp.destroy() };
}

function openInSlices(view: EditorView): { update(): void; destroy(): void } {
  const later = new Later();
  const update = (): void => {
    if (!key.getState(view.state)?.opening || later.isWaiting) return;
    later.run(() => view.dispatch(view.state.tr.setMeta(key, { parseSlice: true } satisfies Message)));
  };
  update();
  return { update, destroy: () => later.cancel() };
}

/**
 * Creates a plugin that adds highlighting, underlined errors, completion and fixes to code blocks. Import
 * `regraft/prosemirror.css` for its styles.
 */
export function codeBlockPlugin(settings: CodeBlockPluginOptions): Plugin {
  const { languages, indentUnit = "  ", closeBrackets = true, candidates, prelude } = settings;
  const handleKey = keydownHandler(keys(indentUnit, closeBrackets));
  const options = forCommands({ candidates, prelude });
  /** The views in which Escape was the last key. There, Tab moves the focus on. */
  const escaped = new WeakSet<EditorView>();
  const tellFocus = (wasLeft: boolean) => (view: EditorView) => {
    if (key.getState(view.state)?.wasLeft !== wasLeft)
      view.dispatch(view.state.tr.setMeta(key, { wasLeft } satisfies Message));
  };
  return new Plugin({
    key,
    state: stateField(languageOfNode(languages), options),
    view(view) {
      // Where this plugin replaces another, any transaction makes it start afresh.
      queueMicrotask(() => {
        const state = key.getState(view.state);
        if (!view.isDestroyed && state && state.options !== options) view.dispatch(view.state.tr);
      });
      const parts = [new Popup(view), new Viewport(view), openInSlices(view), warmUpOnFocus(view)];
      return {
        update() {
          for (const part of parts) part.update();
          awaitNames(view);
        },
        destroy() {
          for (const part of parts) part.destroy();
        },
      };
    },
    appendTransaction(transactions, _, state) {
      const messages = transactions.map((tr): Message | undefined => tr.getMeta(key));
      if (messages.some((message) => message?.isIsolated)) return closeHistory(state.tr);
      const block = key.getState(state)?.active;
      const last = transactions[transactions.length - 1];
      if (!block || indentUnit === null || last.getMeta(key) || last.getMeta("composition") !== undefined) return null;
      const action = typingIn(last) === "typed" && reindent(indentUnit)(block.model.state);
      return action ? withAction(state.tr, block, action, true) : null;
    },
    props: {
      decorations: (state) => key.getState(state)?.decorations,
      handleTextInput(view, from, to, text) {
        const block = key.getState(view.state)?.active;
        const { selection } = view.state;
        const applies = closeBrackets && !view.composing && from === selection.from && to === selection.to;
        const action = applies && block && typePaired(text)(block.model.state);
        if (!action) return false;
        const tr = withAction(view.state.tr, block, action, true);
        view.dispatch(tr.setMeta(key, { ...tr.getMeta(key), isTyped: true } satisfies Message));
        return true;
      },
      handleDOMEvents: {
        focus: tellFocus(false),
        blur: tellFocus(true),
        // This runs before every keymap, so the menu gets its keys wherever the plugin stands in the list.
        keydown(view, event) {
          const leaves = event.key === "Tab" && escaped.has(view);
          if (event.key === "Escape") escaped.add(view);
          else if (event.key !== "Shift") escaped.delete(view);
          if (leaves || event.isComposing || view.composing) return false;
          const isHandled = handleKey(view, event);
          // The menu may wait for names, and then no transaction tells of it.
          if (!isHandled) {
            awaitNames(view);
            return false;
          }
          event.preventDefault();
          return true;
        },
      },
    },
  });
}
