// One participant: a Yjs document, its own connection to the server, and a ProseMirror editor.

import { HocuspocusProvider } from "@hocuspocus/provider";
import { baseKeymap } from "prosemirror-commands";
import { keymap } from "prosemirror-keymap";
import { EditorState, Plugin, TextSelection } from "prosemirror-state";
import { type DecorationAttrs, EditorView } from "prosemirror-view";
import { type CodeBlock, codeBlockPlugin, codeBlocks } from "regraft/prosemirror";
import { bindCodeBlocks, type CodeBlocksBinding, repairOrigin } from "regraft/yjs";
import { mergeRepairPlugin } from "regraft/yjs/prosemirror";
import { initProseMirrorDoc, redo, undo, yCursorPlugin, ySyncPlugin, ySyncPluginKey, yUndoPlugin } from "y-prosemirror";
import * as Y from "yjs";
import { MergeLog } from "./merge-log.ts";
import { blockOf, type Clash, FRAGMENT, firstUpdate, LANGUAGES, schema } from "./notes.ts";

export type Mode = "auto" | "suggest";

export interface ReplicaOptions {
  readonly parent: HTMLElement;
  readonly room: string;
  readonly user: { readonly name: string; readonly color: string };
  /** Called after anything that its getters tell of has changed. */
  onChange(): void;
  onRefusal(reason: string): void;
}

/** The code blocks, as bound for one mode. */
interface Bound {
  readonly mode: Mode;
  readonly blocks: CodeBlocksBinding;
}

/** Both replicas parse and repair on the page's thread, and every later visitor of the room has to as well. */
const MOST_CHARACTERS = 20_000;

export class Replica {
  readonly #doc = new Y.Doc();
  readonly #fragment = this.#doc.getXmlFragment(FRAGMENT);
  readonly #settings = this.#doc.getMap<Mode>("playground:settings");
  readonly #log = new MergeLog(this.#doc, this.#fragment);
  readonly #options: ReplicaOptions;
  readonly #provider: HocuspocusProvider;
  readonly #view: EditorView;
  #bound: Bound;
  #isOnline = true;

  constructor(options: ReplicaOptions) {
    const { parent, room, user, onChange } = options;
    this.#options = options;
    Y.applyUpdate(this.#doc, firstUpdate());
    this.#bound = this.#bind();
    this.#provider = new HocuspocusProvider({
      url: `ws://${location.host}`,
      name: room,
      document: this.#doc,
      onSynced: onChange,
      onUnsyncedChanges: () => queueMicrotask(onChange),
      onDisconnect: () => queueMicrotask(() => this.#followSwitch()),
    });
    this.#provider.setAwarenessField("user", user);
    this.#view = new EditorView(parent, {
      state: this.#createState(),
      attributes: { role: "textbox", "aria-multiline": "true", "aria-label": `${user.name} editor` },
    });
    this.#settings.observe(() => queueMicrotask(() => this.#followMode()));
    this.#log.entries.observe(() => queueMicrotask(() => this.#redraw()));
  }

  get isOnline(): boolean {
    return this.#isOnline;
  }

  get isConnected(): boolean {
    return this.#isOnline && this.#provider.synced;
  }

  /** Whether the server has acknowledged all that was written here. */
  get isSaved(): boolean {
    return this.isConnected && !this.#provider.hasUnsyncedChanges;
  }

  get mode(): Mode {
    return this.#settings.get("mode") === "suggest" ? "suggest" : "auto";
  }

  get errorCount(): number {
    return this.#bound.blocks.blocks.reduce((sum, { binding }) => sum + binding.document.diagnostics.length, 0);
  }

  get hasSuggestions(): boolean {
    return this.#bound.blocks.blocks.some(({ binding }) => binding.suggestions.length > 0);
  }

  get hasConflicts(): boolean {
    return this.#bound.blocks.blocks.some(({ binding }) => binding.conflicts.length > 0);
  }

  get mergeCount(): number {
    return this.#log.entries.size;
  }

  isLevelWith(other: Replica): boolean {
    return Y.equalSnapshots(Y.snapshot(this.#doc), Y.snapshot(other.#doc));
  }

  setOnline(isOnline: boolean): void {
    if (isOnline === this.#isOnline) return;
    this.#isOnline = isOnline;
    if (!isOnline) this.#provider.disconnect();
    this.#followSwitch();
  }

  /** The mode is the room's: one replica that applies merges would leave the others nothing to suggest. */
  setMode(mode: Mode): void {
    this.#settings.set("mode", mode);
  }

  /** Puts the clash's block back as it was at first, and starts counting merges again. */
  prepare(clash: Clash): void {
    const { tr } = this.#view.state;
    const block = this.#blockFor(clash);
    const end = tr.doc.content.size;
    const [from, to] = block ? [block.start - 1, block.start + block.node.nodeSize - 1] : [end, end];
    this.#view.dispatch(tr.replaceWith(from, to, blockOf(clash)).setMeta("addToHistory", false));
    this.#log.entries.clear();
  }

  /** Writes at the clash's place, over so many characters. It does so as a paste would, so that no menu opens. */
  insert(clash: Clash, text: string, replaced: number): void {
    const block = this.#blockFor(clash);
    if (!block) return;
    const at = block.start + Math.max(0, block.node.content.size - clash.after.length - replaced);
    const tr = this.#view.state.tr.insertText(text, at, at + replaced).setMeta("uiEvent", "paste");
    this.#view.dispatch(tr.setSelection(TextSelection.create(tr.doc, at + text.length)));
  }

  #blockFor({ language }: Clash): CodeBlock | undefined {
    return codeBlocks(this.#view.state).find(({ node }) => node.attrs.language === language);
  }

  /** A provider ignores `connect` while its socket is still closing, so this runs again when it has closed. */
  #followSwitch(): void {
    if (this.#isOnline && !this.#provider.configuration.websocketProvider.shouldConnect) void this.#provider.connect();
    this.#options.onChange();
  }

  #bind(): Bound {
    const { mode } = this;
    const blocks = bindCodeBlocks(this.#fragment, LANGUAGES, { repair: mode, author: this.#options.user.name });
    blocks.subscribe(this.#options.onChange);
    this.#log.follow(blocks);
    return { mode, blocks };
  }

  #followMode(): void {
    if (this.#bound.mode === this.mode) return;
    this.#bound.blocks.destroy();
    this.#bound = this.#bind();
    this.#view.updateState(this.#createState());
    this.#options.onChange();
  }

  #redraw(): void {
    this.#view.dispatch(this.#view.state.tr);
    this.#options.onChange();
  }

  #createState(): EditorState {
    const { doc, mapping } = initProseMirrorDoc(this.#fragment, schema);
    const { awareness } = this.#provider;
    const plugins = [
      ySyncPlugin(this.#fragment, { mapping }),
      ...(awareness ? [yCursorPlugin(awareness, { selectionBuilder })] : []),
      yUndoPlugin({ trackedOrigins: [repairOrigin] }),
      keymap({ ...baseKeymap, "Mod-z": undo, "Mod-y": redo, "Shift-Mod-z": redo }),
      codeBlockPlugin({ languages: LANGUAGES }),
      mergeRepairPlugin(this.#bound.blocks),
      this.#log.plugin(),
      sizeLimit(this.#options.onRefusal),
    ];
    return EditorState.create({ doc, plugins });
  }
}

/** The default is too strong a colour to read code on. */
function selectionBuilder({ color }: ReplicaOptions["user"]): DecorationAttrs {
  return { class: "remote-selection", style: `--author: ${color}` };
}

function sizeLimit(onRefusal: (reason: string) => void): Plugin {
  return new Plugin({
    filterTransaction(tr, { doc }) {
      if (tr.getMeta(ySyncPluginKey) || tr.doc.content.size <= Math.max(MOST_CHARACTERS, doc.content.size)) return true;
      onRefusal(
        `A room holds up to ${MOST_CHARACTERS.toLocaleString("en")} characters. The editor above takes long texts.`,
      );
      return false;
    },
  });
}
