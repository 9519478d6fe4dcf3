/** Each token takes three cells: its terminal, its start and its end. */
export const TOKEN_WIDTH = 3;

/** The tokens of one run of the lexer. */
export class TokenBuffer {
  cells: Int32Array;
  used = 0;

  constructor(capacity: number) {
    this.cells = new Int32Array(capacity * TOKEN_WIDTH);
  }

  add(kind: number, from: number, to: number): void {
    if (this.used === this.cells.length) this.cells = grown(this.cells, this.used + TOKEN_WIDTH);
    const { cells, used } = this;
    cells[used] = kind;
    cells[used + 1] = from;
    cells[used + 2] = to;
    this.used = used + TOKEN_WIDTH;
  }
}

/** A copy of `cells` with twice the length `needed`. */
export function grown(cells: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(needed * 2);
  larger.set(cells);
  return larger;
}
