import type { Stack } from "../stack.ts";

/** A stack of states to try moves on. It shares its lower slots with the real stack, which it never changes. */
export class TrialStack {
  top = 0;
  /** The state in slot `top`. */
  state = 0;
  /** The slots up to this one are the real stack's, and those above it are in `own`. */
  private shared = 0;
  private readonly own: number[] = [0];

  constructor(private readonly stack: Stack) {}

  /** Becomes the real stack up to slot `top`. */
  reset(top: number): void {
    this.top = this.shared = top;
    this.state = this.stack.states[top];
  }

  /** Becomes `other` with `states` on top. */
  copy(other: TrialStack, states: readonly number[]): void {
    this.top = other.top;
    this.state = other.state;
    this.shared = other.shared;
    for (let i = 0; i < other.top - other.shared; i++) this.own[i] = other.own[i];
    for (let i = 0; i < states.length; i++) this.push(states[i]);
  }

  stateAt(slot: number): number {
    return slot > this.shared ? this.own[slot - this.shared - 1] : this.stack.states[slot];
  }

  push(state: number): void {
    this.own[this.top++ - this.shared] = this.state = state;
  }

  /** False where that reaches below the region. */
  reduce(rule: number, length: number): boolean {
    if (length > this.top) return false;
    this.top -= length;
    if (this.top < this.shared) this.shared = this.top;
    this.push(this.stack.tables.action(this.stateAt(this.top), rule));
    return true;
  }
}
