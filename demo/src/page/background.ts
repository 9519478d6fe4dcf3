// Runs one kind of task in a worker of its own, so that no grammar or text can hold up the page.
//
// Invariant: only the latest request is answered. Work that nobody waits for, or that takes too long, is stopped.

import { type Language, saveLanguage } from "regraft";
import type { Answer, InputOf, Question, ResultOf, Task } from "../worker/tasks.ts";

export interface Request<T extends Task> {
  readonly language?: Language;
  /** Called when the worker is free. `isFresh` says that it remembers nothing of earlier requests. */
  input(isFresh: boolean): InputOf<T>;
  /** Whether the work in progress is still needed, however long it takes. */
  readonly isPatient?: boolean;
  onResult(result: ResultOf<T>): void;
  onFailure(reason: string): void;
}

/** How long outdated work may go on. Most ends sooner, which saves starting another worker. */
const GRACE_MS = 700;
const TIME_LIMIT_MS = 20_000;

export class Background<T extends Task> {
  readonly #task: T;
  #worker: Worker | undefined;
  /** The language that the worker has, unless it has to start afresh. */
  #language: Language | undefined;
  #latest: Request<T> | undefined;
  #running: Request<T> | undefined;
  #limit: number | undefined;
  #grace: number | undefined;

  constructor(task: T) {
    this.#task = task;
  }

  /** Replaces any earlier request; without a new one, it only cancels. */
  ask(request?: Request<T>): void {
    this.#latest = request;
    if (!this.#running) this.#start();
    else if (!request?.isPatient) this.#grace ??= window.setTimeout(() => this.#stop("outdated"), GRACE_MS);
  }

  #start(): void {
    const request = this.#latest;
    if (!request) return;
    this.#worker ??= this.#spawn();
    const { language } = request;
    const isFresh = language !== this.#language;
    const saved = isFresh && language ? saveLanguage(language) : undefined;
    this.#worker.postMessage({ task: this.#task, input: request.input(isFresh), saved } satisfies Question<T>);
    this.#language = language;
    this.#running = request;
    this.#limit = window.setTimeout(() => this.#stop(`stopped after ${TIME_LIMIT_MS / 1000} seconds`), TIME_LIMIT_MS);
  }

  #spawn(): Worker {
    const worker = new Worker("/worker.js", { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer<T>>) => worker === this.#worker && this.#finish(data);
    worker.onerror = ({ message }) => this.#stop(message ?? "the worker could not be loaded; is the server running?");
    return worker;
  }

  #stop(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish({ failure });
  }

  #finish(answer: Answer<T>): void {
    clearTimeout(this.#limit);
    clearTimeout(this.#grace);
    const request = this.#running;
    this.#running = this.#grace = undefined;
    if ("failure" in answer) this.#language = undefined;
    if (request !== this.#latest) this.#start();
    else if ("failure" in answer) request?.onFailure(answer.failure);
    else request?.onResult(answer.result);
  }
}
