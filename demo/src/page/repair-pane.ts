// The likely repairs of the text. The chosen one is shown as a diff, beside the lower bound for any repair.
//
// Invariant: the button applies a repair only to the text that it was found for.

import type { Change, Language } from "regraft";
import { counted, linesOf, type Piece } from "../diff.ts";
import type { Mended, ShownRepair } from "../worker/tasks.ts";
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

function proofElement({ cost, doubt }: ShownRepair, { fewest }: Mended): HTMLElement {
  const bound = Math.min(cost, fewest.lowerBound);
  const comparison = `Cost ${cost} ${cost === bound ? "=" : ">"} lower bound ${bound}`;
  const size =
    cost === bound
      ? "No repair takes fewer token edits."
      : fewest.cost < cost
        ? `A repair of ${counted(fewest.cost, "token edit")} exists.`
        : "The search ended before it could close the gap.";
  const trust = doubt === undefined ? "It is safe to apply unseen." : `Check it: ${doubt}.`;
  return h("p", { class: "proof" }, h("b", {}, comparison), h("span", {}, `${size} ${trust}`));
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
    const shown = h("div", { class: "diff", tabindex: 0, role: "group", "aria-label": "Diff" });
    const proof = h("div", {});
    const choose = (repair: ShownRepair): void => {
      const { edits, hunks, editsNotShown, doubt } = repair;
      this.#edits = edits;
      setBadge(this.#badge, doubt === undefined ? "good" : "warn", doubt === undefined ? "safe" : "check it");
      const lines = hunks.flatMap(({ line, before, after }) => [
        ...diffLines(before, "del", line),
        ...diffLines(after, "ins"),
      ]);
      fill(shown, ...lines, editsNotShown > 0 && note(`${counted(editsNotShown, "more change")} not shown.`));
      fill(proof, proofElement(repair, mended));
    };
    const options = mended.repairs.map(({ title }, rank) => h("option", {}, `${rank + 1}. ${title}`));
    const menu = h("select", { class: "rivals", "aria-label": "Repairs, the likeliest first" }, ...options);
    menu.addEventListener("change", () => choose(mended.repairs[menu.selectedIndex]));
    choose(mended.repairs[0]);
    this.#apply.disabled = false;
    this.#body.ariaBusy = null;
    fill(this.#body, options.length > 1 && menu, shown, proof);
  }
}
