// A fragment's completions, and the tree of the chosen one.

import type { Language } from "regraft";
import type { Branch, CompletedFragment } from "../worker/tasks.ts";
import { Background } from "./background.ts";
import { button, byId, fill, h, note } from "./dom.ts";

function branchElement({ label, isSupplied, children }: Branch): HTMLElement {
  if (children.length > 0) {
    return h("li", {}, h("span", { class: "rule" }, label), h("ul", {}, ...children.map(branchElement)));
  }
  const hint = isSupplied && h("span", { class: "visually-hidden" }, " (supplied)");
  return h("li", {}, h("span", { class: isSupplied ? "leaf supplied" : "leaf" }, label, hint));
}

export class FragmentPane {
  readonly #section = byId("fragments");
  readonly #input = byId<HTMLInputElement>("fragment");
  readonly #list = byId("fragment-completions");
  readonly #tree = byId("fragment-tree");
  readonly #completer = new Background("completeText");
  #language: Language | undefined;

  constructor() {
    this.#input.addEventListener("input", () => this.#complete());
  }

  /** Starts on the first example. */
  open(examples: readonly string[], language: Language): void {
    const choose = (example: string): void => {
      this.#input.value = example;
      this.#complete();
    };
    fill(byId("fragment-examples"), ...examples.map((text) => button({ class: "chip" }, () => choose(text), text)));
    this.#input.value = examples[0];
    this.setLanguage(language);
  }

  setLanguage(language: Language): void {
    this.#language = language;
    byId("fragment-language").textContent = language.name;
    this.#complete();
  }

  #complete(): void {
    const [language, text] = [this.#language, this.#input.value];
    if (!language) return;
    this.#section.ariaBusy = "true";
    this.#completer.ask({
      language,
      input: () => text,
      onResult: (completions) => {
        if (completions.length > 0) this.#show(text, completions);
        else this.#clear(`No valid ${language.name} text has these tokens in a row, nor any that a few edits lead to.`);
      },
      onFailure: (reason) => this.#clear(`Not completed: ${reason}.`),
    });
  }

  #clear(message: string): void {
    this.#section.ariaBusy = null;
    fill(this.#list, note(message));
    fill(this.#tree);
  }

  #show(text: string, completions: readonly CompletedFragment[]): void {
    const supplied = (symbols: readonly string[]): HTMLElement => h("span", { class: "supplied" }, symbols.join(" "));
    const choose = (index: number): void => {
      for (const [i, option] of options.entries()) option.ariaPressed = String(i === index);
      fill(this.#tree, h("ul", {}, branchElement(completions[index].tree)));
      this.#tree.scrollLeft = (this.#tree.scrollWidth - this.#tree.clientWidth) / 2;
    };
    const { edits, distance } = completions[0];
    const fragment = edits.reduceRight(
      (all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to),
      text,
    );
    const options = completions.map(({ before, after }, i) =>
      button({}, () => choose(i), supplied(before), " ", h("b", {}, fragment), " ", supplied(after)),
    );
    const away = `${distance} ${distance === 1 ? "edit" : "edits"} away`;
    const remark = `No valid ${this.#language?.name} text has these tokens in a row. The nearest fragment, ${away}, is: ${fragment}`;
    fill(this.#list, distance > 0 && note(remark), h("ol", {}, ...options.map((option) => h("li", {}, option))));
    choose(0);
    this.#section.ariaBusy = null;
  }
}
