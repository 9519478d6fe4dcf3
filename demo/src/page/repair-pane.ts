// The repair of the text as a diff, with the lower bound that proves it minimal.
//
// Invariant: the button applies a repair only to the text that it was found for.

import type { Change, Language } from "regraft";
import { counted, linesOf, type Piece, proofOf } from "../diff.ts";
import type { Mended } from "../worker/tasks.ts";
import { Background } from "./background.ts";
import { byId, fill, h, note, setBadge } from "./dom.ts";

const PAUSE_MS = 120;

function diffLines(pieces: readonly Piece[], tag: "del" | "ins", line?: number): HTMLElement[] {
  return linesOf(pieces).map((parts, i) =>
    h(
      "div",
      { class: `diff-line ${tag}` },
      h("span", { class: "number" }, line !== undefined && String(line + i)),
      h("span", { class: "sign" }, tag === "del" ? "−" : "+"),
      h("code", {}, ...parts.map(({ text, isChanged }) => (isChanged ? h(tag, {}, text) : text))),
    ),
  );
}

function proofElement(mended: Mended): HTMLElement {
  const comparison = `Cost ${mended.cost} ${mended.minimal ? "=" : ">"} lower bound ${mended.lowerBound}`;
  return h("p", { class: "proof" }, h("b", {}, comparison), h("span", {}, proofOf(mended)));
}

export class RepairPane {
  readonly #body = byId("repair");
  readonly #badge = byId("repair-status");
  readonly #apply = byId<HTMLButtonElement>("apply-repair");
  readonly #mender = new Background("mend");
  #edits: readonly Change[] = [];
  #pause: number | undefined;

  constructor(apply: (edits: readonly Change[]) => void) {
    this.#apply.addEventListener("click", () => apply(this.#edits));
  }

  /** What is shown stays, dimmed, until there is something new: the pane would flicker otherwise. */
  outdate(): void {
    clearTimeout(this.#pause);
    this.#mender.ask();
    this.#apply.disabled = true;
    this.#body.ariaBusy = "true";
  }

  search(language: Language, text: () => string): void {
    setBadge(this.#badge, "plain", "searching…");
    this.#pause = window.setTimeout(() => {
      this.#mender.ask({
        language,
        input: text,
        onResult: (mended) => this.#show(mended),
        onFailure: (reason) => this.clear(`No repair: ${reason}.`),
      });
    }, PAUSE_MS);
  }

  clear(message: string): void {
    this.#body.ariaBusy = null;
    setBadge(this.#badge, "plain", "");
    fill(this.#body, note(message));
  }

  #show(mended: Mended): void {
    const { edits, hunks, editsNotShown, minimal } = mended;
    this.#edits = edits;
    this.#apply.disabled = false;
    this.#body.ariaBusy = null;
    setBadge(this.#badge, minimal ? "good" : "warn", minimal ? "proven minimal" : "valid, not proven minimal");
    const lines = hunks.flatMap(({ line, before, after }) => [
      ...diffLines(before, "del", line),
      ...diffLines(after, "ins"),
    ]);
    const rest = editsNotShown > 0 && note(`${counted(editsNotShown, "more change")} not shown.`);
    fill(
      this.#body,
      h("div", { class: "diff", tabindex: 0, role: "group", "aria-label": "Diff" }, ...lines, rest),
      proofElement(mended),
    );
  }
}
