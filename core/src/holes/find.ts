// Lists a text's holes. Only this file of the folder is loaded with `parse`.

import type { Hole } from "../api.ts";
import { TOKEN_WIDTH } from "../runtime/lexer/token-buffer.ts";
import { Branch, type Rope } from "../runtime/text/rope.ts";

/** The parts of ropes that are known to have no hole. Versions share them, so an edit looks at little. */
const plain = /* @__PURE__ */ new WeakSet<Rope>();

/** `terminal` is the hole's, in a language that has holes. Only its variants come after it. */
export function holesIn(rope: Rope, terminal: number | undefined): readonly Hole[] {
  const holes: Hole[] = [];
  const first = terminal ?? Infinity;
  const visit = (part: Rope, offset: number): void => {
    if (plain.has(part)) return;
    const before = holes.length;
    if (part instanceof Branch) {
      visit(part.left, offset);
      visit(part.right, offset + part.left.length);
    } else {
      const { cells, firstCell, origin, text } = part;
      for (let at = firstCell; at < firstCell + part.tokens * TOKEN_WIDTH; at += TOKEN_WIDTH) {
        if (cells[at] < first) continue;
        const [from, to] = [cells[at + 1] - origin, cells[at + 2] - origin];
        holes.push(Object.freeze({ from: offset + from, to: offset + to, label: text.slice(from + 1, to - 1) }));
      }
    }
    if (holes.length === before) plain.add(part);
  };
  if (terminal !== undefined) visit(rope, 0);
  return Object.freeze(holes);
}
