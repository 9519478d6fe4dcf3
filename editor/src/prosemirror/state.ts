// The half of the plugin that needs no DOM: its state, what can be read from it, and commands.
//
// Invariant: only the block that holds the selection has a menu or placeholders.

import type { CompleteOptions } from "@regraft/completion/complete/api";
import type { Language, Range } from "@regraft/core/api";
import { closeHistory, isHistoryTransaction } from "prosemirror-history";
import type { Node } from "prosemirror-model";
import {
  type Command as EditorCommand,
  type EditorState,
  PluginKey,
  type Selection,
  type StateField,
  TextSelection,
  type Transaction,
} from "prosemirror-state";
import { ReplaceAroundStep, ReplaceStep } from "prosemirror-transform";
import { DecorationSet } from "prosemirror-view";
import { type LanguageOf, languageLookup } from "../language-choice.ts";
import { completionMenu, keepingMark } from "../session/assist.ts";
import { hintOf, missingIn } from "../session/hint.ts";
import { type Action, type Command, type Model, openModel, reduce, type SessionState } from "../session/state.ts";
import { type Block, blockIndexAt, type Place, type Successor, successors, textOf } from "./blocks.ts";
import { decorate, FIRST_COLOURED, type Lineage, nextColouring } from "./decorate.ts";
import { growth, type Span, spansOf } from "./spans.ts";

/**
 * Tells the plugin which language a code block is in. Use either an object whose keys are values of the block's
 * `language` attribute, or a function that is called with each text block and returns its language or null.
 */
export type Languages = Readonly<Record<string, Language>> | ((block: Node) => Language | null | undefined);

/** A code block in a known language. */
export interface CodeBlock {
  /** The block's ProseMirror node. */
  readonly node: Node;
  /** The ProseMirror position of the block's first character. Add it to an offset in `state` to get a position. */
  readonly start: number;
  /** The block's parsed document, errors, selection and menu. */
  readonly state: SessionState;
}

interface PluginState {
  readonly languageOf: LanguageOf<Node>;
  readonly options: CompleteOptions;
  readonly blocks: readonly Block[];
  /** The block that holds the selection. */
  readonly active: Block | undefined;
  /** How many blocks are still being parsed in slices. */
  readonly opening: number;
  readonly coloured: Range;
  readonly decorations: DecorationSet;
  readonly wasLeft: boolean;
}

/** What a transaction tells the plugin. */
export interface Message {
  /** For the block that holds the selection. Its changes and selection are in the transaction itself. */
  readonly action?: Action;
  readonly languageOf?: LanguageOf<Node>;
  readonly parseSlice?: boolean;
  readonly coloured?: Range;
  /** The action stands for a typed character, which may open the menu. */
  readonly isTyped?: boolean;
  /** Whether the editor has lost or gained the focus. */
  readonly wasLeft?: boolean;
  /** Its undo step takes nothing that follows. */
  readonly isIsolated?: boolean;
}

export const key = new PluginKey<PluginState>("regraft");

export function languageOfNode(languages: Languages): LanguageOf<Node> {
  return languageLookup(languages, ({ type, attrs }) => (type.spec.code ? (attrs.language ?? "") : undefined));
}

function holds({ start, node }: Place, from: number, to = from): boolean {
  return start <= from && to <= start + node.content.size;
}

/** Whether the user typed or erased one character at the cursor, as opposed to a paste, an undo or someone else's edit. */
export function typingIn(tr: Transaction): "typed" | "erased" | null {
  const [step] = tr.steps;
  if (tr.steps.length !== 1 || !(step instanceof ReplaceStep) || tr.selection.head !== step.from + step.slice.size)
    return null;
  if (tr.getMeta("uiEvent") || tr.getMeta("addToHistory") === false || isHistoryTransaction(tr)) return null;
  if (step.slice.size === 0) return "erased";
  return step.slice.size <= 2 || tr.getMeta("composition") !== undefined ? "typed" : null;
}

function nextModel(successor: Successor, selection: Selection, options: CompleteOptions, tr?: Transaction): Model {
  const { old, node, start, language, changes } = successor;
  const model = old?.model ?? openModel(language, textOf(node));
  const { menu, placeholders } = model.state;
  if (!holds(successor, selection.from, selection.to)) {
    const isIdle = changes.length === 0 && !menu && placeholders.length === 0;
    return isIdle ? model : reduce(model, { changes, menu: null, placeholders: [] });
  }
  const message: Message | undefined = tr?.getMeta(key);
  const action = message?.action;
  const own = { anchor: selection.anchor - start, head: selection.head - start };
  const edited = reduce(model, { ...action, changes, selection: own });
  if (!tr || (action && !message?.isTyped) || changes.length === 0) return edited;
  const typing = message?.isTyped ? "typed" : typingIn(tr);
  const wasOpen = menu?.kind === "completion";
  if (!wasOpen && typing !== "typed") return edited;
  if (isHistoryTransaction(tr) || tr.getMeta("uiEvent")) return edited;
  const next = completionMenu(edited.state, typing === null, options);
  // Someone else's edit leaves the mark on its item.
  return reduce(edited, { menu: wasOpen && !typing ? keepingMark(menu, next) : next });
}

/** The part of the new document outside which a transaction only moves the blocks. `shift` is by how much. */
function reachOf(tr: Transaction, spans: readonly Span[], shift: number, active: Block | undefined): Range {
  const { languageOf, parseSlice }: Message = tr.getMeta(key) ?? {};
  // A step that sets an attribute, and so perhaps a language, does not say where.
  const isPlaced = tr.steps.every((step) => step instanceof ReplaceStep || step instanceof ReplaceAroundStep);
  if (languageOf || parseSlice || !isPlaced) return { from: 0, to: tr.doc.content.size };
  const before = [spans[0]?.from, spans.at(-1)?.to, active?.start].filter((pos) => pos !== undefined);
  const { from, to } = tr.selection;
  return { from: Math.min(from, ...before), to: Math.max(to, ...before.map((pos) => pos + shift)) };
}

function nextState(
  old: PluginState,
  { doc, selection }: Pick<EditorState, "doc" | "selection">,
  tr?: Transaction,
): PluginState {
  const message: Message = tr?.getMeta(key) ?? {};
  const { languageOf = old.languageOf, wasLeft = old.wasLeft } = message;
  const spans = tr ? spansOf(tr) : [];
  const shift = spans.reduce((sum, span) => sum + growth(span), 0);
  const colouring = nextColouring(old.coloured, spans, message.coloured);
  const reach = tr && !colouring.left ? reachOf(tr, spans, shift, old.active) : { from: 0, to: doc.content.size };
  const first = blockIndexAt(old.blocks, reach.from);
  let end = first;
  while (old.blocks[end]?.start + shift <= reach.to) end++;
  const reached = old.blocks.slice(first, end);

  let mayParse = message.parseSlice;
  const lineages = successors(reached, spans, doc, reach, languageOf).map((successor): Lineage => {
    const { node, start, changes, isMapped } = successor;
    let model = nextModel(successor, selection, old.options, tr);
    if (mayParse && model.state.progress < 1) {
      [model, mayParse] = [reduce(model, { source: model.source.advance() }), false];
    }
    const isActive = holds(successor, selection.from, selection.to) && !wasLeft;
    const hint = isActive
      ? hintOf(model.state, old.options)
      : model.source.length === 0
        ? missingIn(model.state)
        : null;
    return {
      block: { node, start, model, hint: hint && { ...hint, text: isActive ? hint.text : "" } },
      old: isMapped ? successor.old : undefined,
      isEdit: changes.length > 0,
    };
  });
  const renewed = lineages.map(({ block }) => block);
  const moved = old.blocks.slice(end).map((block) => ({ ...block, start: block.start + shift }));
  const opening = (blocks: readonly Block[]): number => blocks.filter(({ model }) => model.state.progress < 1).length;
  return {
    languageOf,
    options: old.options,
    blocks: old.blocks.slice(0, first).concat(renewed, moved),
    active: renewed.find((block) => holds(block, selection.from, selection.to)),
    opening: old.opening - opening(reached) + opening(renewed),
    coloured: colouring.range,
    wasLeft,
    decorations: decorate(old.decorations, doc, spans, reached, lineages, colouring),
  };
}

export function stateField(languageOf: LanguageOf<Node>, options: CompleteOptions): StateField<PluginState> {
  const blank = {
    blocks: [],
    active: undefined,
    opening: 0,
    wasLeft: false,
    coloured: FIRST_COLOURED,
    decorations: DecorationSet.empty,
  };
  const start = (state: Pick<EditorState, "doc" | "selection">): PluginState =>
    nextState({ ...blank, languageOf, options }, state);
  return {
    init: (_, state) => start(state),
    apply(tr, old) {
      // `reconfigure` hands a plugin the state of the one that it replaces.
      if (old.options !== options) return start(tr);
      return tr.docChanged || tr.selectionSet || tr.getMeta(key) ? nextState(old, tr, tr) : old;
    },
  };
}

function publicBlock({ node, start, model }: Block): CodeBlock {
  return Object.freeze({ node, start, state: model.state });
}

/** Returns the code blocks that have a known language, in document order. */
export function codeBlocks(state: EditorState): readonly CodeBlock[] {
  return Object.freeze(key.getState(state)?.blocks.map(publicBlock) ?? []);
}

/** Returns the code block that contains `pos`, or null. The default position is the cursor. */
export function codeBlockAt(state: EditorState, pos = state.selection.head): CodeBlock | null {
  const blocks = key.getState(state)?.blocks ?? [];
  const block = blocks[blockIndexAt(blocks, pos)];
  return block && holds(block, pos) ? publicBlock(block) : null;
}

/**
 * Marks a transaction so that it replaces the plugin's `languages`, for example after loading another language. Only
 * blocks whose language changes are parsed again.
 */
export function setLanguages(tr: Transaction, languages: Languages): Transaction {
  return tr.setMeta(key, { languageOf: languageOfNode(languages) } satisfies Message);
}

/** Adds an action on a block to a transaction. Typing shares its undo step with its neighbours; all else has its own. */
export function withAction(tr: Transaction, { start }: Place, action: Action, isTyping = false): Transaction {
  const { changes = [], selection } = action;
  for (const { from, to, insert } of changes.toReversed()) tr.insertText(insert, start + from, start + to);
  if (selection) tr.setSelection(TextSelection.create(tr.doc, start + selection.anchor, start + selection.head));
  const isIsolated = changes.length > 0 && !isTyping;
  if (isIsolated) closeHistory(tr);
  if (selection || changes.length > 0) tr.scrollIntoView();
  return tr.setMeta(key, { action, isIsolated } satisfies Message);
}

export function commandIn(command: Command, isTyping: boolean): EditorCommand {
  return (state, dispatch, view) => {
    const { active: block, options } = key.getState(state) ?? {};
    const action = block && command(block.model.state, options);
    if (!action || (view?.editable === false && (action.changes || action.menu))) return false;
    dispatch?.(withAction(state.tr, block, action, isTyping));
    return true;
  };
}

/**
 * Turns a command from `regraft/session` into a ProseMirror command, which acts on the code block that contains the
 * selection.
 */
export function editorCommand(command: Command): EditorCommand {
  return commandIn(command, false);
}
