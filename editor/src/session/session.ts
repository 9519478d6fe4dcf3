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

/** Settings for `createSession`. */
export interface SessionOptions extends EditorCompleteOptions {
  /** Milliseconds without an edit before a repair is computed: 200 by default, and never if Infinity. */
  readonly repairDelay?: number;
}

/** One step from a snapshot to the next. */
export interface SessionUpdate {
  readonly state: SessionState;
  /** immer patches from the snapshot before. A new document is one patch, at the path `["document"]`. */
  readonly patches: readonly Patch[];
  /** What happened to the text, for a view that holds a copy. */
  readonly changes: readonly Change[];
}

/** A text that is being edited. */
export interface Session {
  /** The latest snapshot. */
  readonly state: SessionState;
  /** The whole text, also while there is no document. */
  readonly text: string;
  /** Applies changes, a selection or both. A faulty action throws and changes nothing. */
  dispatch(action: Action): void;
  /** Replaces the selection as typing does: a begun word opens the completion menu. */
  type(text: string): void;
  /** Runs a command, and says whether it applied. */
  run(command: Command): boolean;
  /** Parses the same text in another language. */
  setLanguage(language: Language): void;
  /** Calls `listener` after each update. Returns how to stop. */
  subscribe(listener: (update: SessionUpdate) => void): () => void;
  /** Resolves when the text is parsed, its repair is computed and late names have arrived, or the session is destroyed. */
  settled(): Promise<void>;
  /** Stops background work and forgets the subscribers. */
  destroy(): void;
}

/** Opens a text for editing. One of more than 100,000 units is parsed in slices, between other tasks. */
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
