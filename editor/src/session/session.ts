// An editor without a view: it holds the state, tells subscribers what changed, and does the slow work when idle.
//
// Invariant: subscribers hear of every update once and in order, also of those that a subscriber makes.

import type { Change, Language } from "@regraft/core/api";
import { enablePatches, type Patch, produceWithPatches } from "immer";
import { completionMenu, repairOf, whenNamesArrive } from "./assist.ts";
import { type EditorCompleteOptions, forCommands } from "./completions.ts";
import { Later } from "./idle.ts";
import { Source } from "./source.ts";
import {
  type Action,
  type Command,
  type Model,
  openModel,
  rangeOf,
  reduce,
  type SessionState,
  type Step,
} from "./state.ts";

/** Options of `createSession`. */
export interface SessionOptions extends EditorCompleteOptions {
  /**
   * How long to wait after an edit before computing `state.repair`, in milliseconds. The default is 200. Pass
   * `Infinity` to turn background repair off.
   */
  readonly repairDelay?: number;
}

/** What a session passes to its subscribers after each update. */
export interface SessionUpdate {
  /** The new state. */
  readonly state: SessionState;
  /**
   * The immer patches that turn the previous state into the new one. A new document is a single patch, at the path
   * `["document"]`.
   */
  readonly patches: readonly Patch[];
  /** The changes to the text, for a view that keeps its own copy of it. */
  readonly changes: readonly Change[];
}

/**
 * The state of an editor, without a view. It holds a text and a selection, and keeps the errors and menus up to date.
 * It has no undo history.
 */
export interface Session {
  /** The current state. */
  readonly state: SessionState;
  /** The whole text. It is available even while `state.document` is null. */
  readonly text: string;
  /** Applies an action, such as changes or a new selection. An invalid action throws and changes nothing. */
  dispatch(action: Action): void;
  /** Replaces the selection with `text` as if the user had typed it. Starting a word opens the completion menu. */
  type(text: string): void;
  /** Runs a command. Returns false if the command does not apply in the current state. */
  run(command: Command): boolean;
  /** Switches to another language, and parses the text again. */
  setLanguage(language: Language): void;
  /** Calls `listener` after each update. Returns a function that unsubscribes. */
  subscribe(listener: (update: SessionUpdate) => void): () => void;
  /**
   * Resolves when the background work is done: the text is parsed, the repair is computed, and promises from
   * `candidates` have settled. It also resolves when the session is destroyed.
   */
  settled(): Promise<void>;
  /** Stops the background work and removes all subscribers. */
  destroy(): void;
}

/**
 * Creates a session for editing `text`. A text of more than 100,000 characters is parsed in the background, in slices,
 * and `state.document` is null until that is done.
 */
export function createSession(language: Language, text = "", settings: SessionOptions = {}): Session {
  const { repairDelay = 200 } = settings;
  const options = forCommands(settings);
  if (!(repairDelay >= 0)) throw new RangeError(`repairDelay is ${repairDelay}, but must be 0 or more`);
  enablePatches();
  let model: Model = openModel(language, text);
  let isDestroyed = false;
  const listeners = new Set<(update: SessionUpdate) => void>();
  const untold: SessionUpdate[] = [];
  const awaiting: (() => void)[] = [];
  let names: Promise<void> | undefined;
  const later = new Later();

  function plan(): void {
    const { document, diagnostics, progress } = model.state;
    if (isDestroyed) later.cancel();
    else if (progress < 1) later.run(() => update({ source: model.source.advance() }));
    else if (document && diagnostics.length > 0 && repairDelay < Infinity) {
      later.run(() => update({ repair: repairOf(document, model.state.selection.head) }), repairDelay);
    } else later.cancel();
  }

  function update(step: Step, follow?: Command): void {
    const before = model;
    const patches: Patch[] = [];
    const apply = (from: Model, next: Step): Model =>
      reduce(from, next, (state, recipe) => {
        const [result, made] = produceWithPatches(state, recipe);
        patches.push(...made);
        return result;
      });
    const first = apply(model, step);
    model = follow ? apply(first, follow(first.state) ?? {}) : first;
    // Typing must not hold up the slices.
    if (model.source !== before.source && !(later.isWaiting && before.state.progress < 1 && model.state.progress < 1))
      plan();
    if (!later.isWaiting) for (const resolve of awaiting.splice(0)) resolve();
    if (patches.length > 0 || step.changes?.length) tell({ state: model.state, patches, changes: step.changes ?? [] });
  }

  function awaitNames(): void {
    const arrival = whenNamesArrive(model.state, () => model.state, options);
    if (arrival) names = arrival.then((action) => (action && !isDestroyed ? update(action) : undefined));
  }

  function tell(news: SessionUpdate): void {
    if (untold.push(Object.freeze(news)) > 1) return;
    const thrown: unknown[] = [];
    for (; untold.length > 0; untold.shift()) {
      for (const listener of [...listeners]) {
        try {
          listener(untold[0]);
        } catch (error) {
          thrown.push(error);
        }
      }
    }
    if (thrown.length > 0) throw thrown[0];
  }

  plan();
  return Object.freeze({
    get state() {
      return model.state;
    },
    get text() {
      return model.source.text;
    },
    dispatch: (action: Action) => update(action),
    type(insert: string) {
      const range = rangeOf(model.state.selection);
      const head = range.from + insert.length;
      const typed = { changes: [{ ...range, insert }], selection: { anchor: head, head } };
      update(typed, (state) => ({ menu: completionMenu(state, false, options) }));
      awaitNames();
    },
    run(command: Command) {
      const action = command(model.state, options);
      if (action) update(action);
      awaitNames();
      return action !== null;
    },
    setLanguage: (next: Language) => update({ source: Source.open(next, model.source.text) }),
    subscribe(listener: (update: SessionUpdate) => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    settled: () =>
      new Promise<void>((resolve) => {
        if (later.isWaiting) awaiting.push(() => resolve(isDestroyed ? undefined : names));
        else resolve(isDestroyed ? undefined : names);
      }),
    destroy() {
      isDestroyed = true;
      listeners.clear();
      later.cancel();
      for (const resolve of awaiting.splice(0)) resolve();
    },
  });
}
