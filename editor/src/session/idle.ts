// Work that waits for its turn, so that input and painting go first.

/** Holds at most one waiting task. */
export class Later {
  #timer: ReturnType<typeof setTimeout> | undefined;

  get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  /** Replaces the waiting task. */
  run(task: () => void, delay = 0): void {
    this.cancel();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      task();
    }, delay);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
