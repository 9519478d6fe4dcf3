// Joins the plugin's two halves, and binds its keys.

import type { CompleteOptions } from "@regraft/completion/complete/api";
import { closeHistory } from "prosemirror-history";
import { keydownHandler } from "prosemirror-keymap";
import { type Command as EditorCommand, Plugin } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import {
  acceptItem,
  dismiss,
  indentedBreak,
  moveInMenu,
  nextError,
  nextPlaceholder,
  openCompletions,
  openFixes,
  previousPlaceholder,
  reindent,
} from "../session/commands.ts";
import { Later } from "../session/idle.ts";
import type { Command } from "../session/state.ts";
import { growSelection, shrinkSelection } from "../session/structure.ts";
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

/** Settings for `codeBlockPlugin`. */
export interface CodeBlockPluginOptions extends CompleteOptions {
  /** A block in no known language is left alone. */
  readonly languages: Languages;
  /** One level of indentation: two spaces by default. Null leaves Enter and indentation to other plugins. */
  readonly indentUnit?: string | null;
}

function first(...commands: EditorCommand[]): EditorCommand {
  return (...args) => commands.some((command) => command(...args));
}

function keys(indentUnit: string | null): Record<string, EditorCommand> {
  const commands: Record<string, Command> = {
    "Ctrl-Space": openCompletions,
    "Mod-.": openFixes,
    "Alt-Enter": openFixes,
    ArrowDown: moveInMenu(1),
    ArrowUp: moveInMenu(-1),
    Escape: dismiss,
    "Shift-Tab": previousPlaceholder,
    F8: nextError,
    "Mod-i": growSelection,
    "Mod-u": shrinkSelection,
  };
  const accept = editorCommand(acceptItem());
  return {
    ...Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, editorCommand(command)])),
    Enter: indentUnit === null ? accept : first(accept, commandIn(indentedBreak(indentUnit), true)),
    Tab: first(editorCommand(nextPlaceholder), accept),
  };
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

/** Gives each code block in a known language highlighting, underlined errors, completion and fixes. */
export function codeBlockPlugin({ languages, indentUnit = "  ", candidates }: CodeBlockPluginOptions): Plugin {
  const handleKey = keydownHandler(keys(indentUnit));
  const options = { candidates };
  return new Plugin({
    key,
    state: stateField(languageOfNode(languages), options),
    view(view) {
      // Where this plugin replaces another, any transaction makes it start afresh.
      queueMicrotask(() => {
        const state = key.getState(view.state);
        if (!view.isDestroyed && state && state.options !== options) view.dispatch(view.state.tr);
      });
      const parts = [new Popup(view), new Viewport(view), openInSlices(view)];
      return {
        update() {
          for (const part of parts) part.update();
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
      handleDOMEvents: {
        // This runs before every keymap, so the menu gets its keys wherever the plugin stands in the list.
        keydown(view, event) {
          if (event.isComposing || view.composing || !handleKey(view, event)) return false;
          event.preventDefault();
          return true;
        },
      },
    },
  });
}
