// What the user's actions mean, apart from how they arrive: typing, deleting, opening the menu and taking from it.
//
// Invariant: unless the editor is strict, a search of the menu ends in one of three ways. An item is taken, the user
// cancels, or the search is written into the text. So nothing that is typed gets lost.

import type { Change, Range } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { mapThrough } from "../../session/changes.ts";
import { reindent } from "../../session/commands.ts";
import { Later } from "../../session/idle.ts";
import type { Session } from "../../session/session.ts";
import { type Action, type Command, rangeOf, selectionOf } from "../../session/state.ts";
import { lineAround } from "../../syntax/tree.ts";
import { grouped, settle } from "../choices/draft.ts";
import { Slot } from "../choices/slot.ts";
import { actionOf, nextHole, selectedNode } from "../commands.ts";
import { stepNear } from "../lines.ts";
import { isEmpty, isSame, nodeAround } from "../nodes.ts";
import type { StructureOptions } from "./api.ts";
import { completionsFor, type Item, matching, type Offers, offersAt, offersFor, placeOfSearch } from "./offers.ts";
import {
  beginsValue,
  gapBeforeHole,
  isAlreadyClosed,
  isAtClosingQuote,
  isPunctuation,
  isQuote,
  leafAt,
  leafChange,
  quoteOf,
  withWholeHoles,
} from "./typing.ts";

/** Milliseconds: until the menu follows typing, and until typing begins a new step of undo. */
const MENU_DELAY = 40;
const UNDO_PAUSE = 700;

/** A name or value that is being typed. */
interface Word extends Range {
  /** The hole that it has taken the place of. */
  readonly hole: string | null;
  offers?: Offers;
}

export interface Menu extends Offers {
  /** Before the search. */
  readonly all: readonly Item[];
  readonly query: string;
  /** The marked item. It is -1 among completions of free text, so that Enter does not change the line that it ends. */
  readonly active: number;
  /** It was asked for, and so is searched by typing. */
  readonly isAsked: boolean;
}

export class Controller {
  menu: Menu | null = null;
  /** Whether the changes being dispatched go on with the typing before them. */
  joins = false;
  private word: Word | null = null;
  private typed = { head: -1, at: 0 };
  private isOwn = false;
  private readonly opening = new Later();

  constructor(
    readonly session: Session,
    private readonly options: StructureOptions,
    private readonly showMenu: () => void,
    readonly say: (text: string) => void,
  ) {}

  get doc(): Document | null {
    const { document } = this.session.state;
    return document && documentOf(document);
  }

  get range(): Range {
    return rangeOf(this.session.state.selection);
  }

  get isStrict(): boolean {
    return this.options.strict === true;
  }

  /** What has been typed to search the menu. It is not in the text. */
  get query(): string {
    return this.menu?.query ?? "";
  }

  private get naming(): Pick<StructureOptions, "candidates" | "prelude"> {
    return { candidates: this.options.candidates, prelude: this.options.prelude };
  }

  /** Follows an update of the session. Someone else's edit moves the word and the menu along; any other ends them. */
  follow(changes: readonly Change[], isRemote: boolean): void {
    const { word, menu } = this;
    if (this.isOwn) return;
    this.typed.head = -1;
    if (!isRemote) {
      this.word = null;
      this.close();
      return;
    }
    this.word = word && { from: mapThrough(changes, word.from), to: mapThrough(changes, word.to, -1), hole: word.hole };
    if (this.word && this.word.to < this.word.from) this.word = null;
    if (!menu) return;
    const label = menu.items[menu.active]?.label;
    if (menu.isAsked) this.open(menu.query);
    else this.suggest();
    const active = this.menu?.items.findIndex((item) => item.label === label) ?? -1;
    if (this.menu && active >= 0) this.setMenu({ ...this.menu, active });
  }

  select(range: Range, opens = false): void {
    this.session.dispatch({ selection: selectionOf(range) });
    if (opens) this.open();
  }

  /** Runs a command. Arriving at a hole opens its menu. */
  run(command: Command): boolean {
    if (!this.session.run(command)) return false;
    if (this.selectedHole) this.open();
    return true;
  }

  open(query = ""): boolean {
    const { doc, range, word } = this;
    if (!doc) return false;
    this.opening.cancel();
    const subject = word && this.isStrict && isEmpty(range) ? word : range;
    const offers = offersAt(doc, subject, this.naming);
    this.setMenu({
      ...offers,
      all: offers.items,
      items: matching(offers.items, query, false),
      query,
      active: 0,
      isAsked: true,
    });
    return true;
  }

  close(): boolean {
    const wasOpen = this.menu !== null;
    this.opening.cancel();
    if (wasOpen) this.setMenu(null);
    return wasOpen;
  }

  /** Closes the menu without cancelling its search. */
  leave(): void {
    this.writeSearch();
    this.close();
  }

  /** Moves the menu, with its search, to a node around the selection. */
  widen(range: Range): void {
    const { query } = this;
    this.select(range);
    this.open(query);
  }

  step(by: number): boolean {
    const { menu } = this;
    if (!menu || menu.items.length === 0) return false;
    const { length } = menu.items;
    const active = menu.active < 0 && by < 0 ? by : menu.active + by;
    this.setMenu({ ...menu, active: ((active % length) + length) % length });
    return true;
  }

  /** Takes an item: the marked one by default. */
  take(chosen?: Item): boolean {
    if (this.opening.isWaiting && !chosen) this.suggest();
    const item = chosen ?? this.menu?.items[this.menu.active];
    if (!item && this.query !== "") {
      this.writeSearch();
      return true;
    }
    if (!item) return this.menu?.isAsked === true && this.close();
    const { word, doc } = this;
    // A name that is typed in full leaves nothing to take.
    if (!chosen && word && item.isFinal && item.label === doc?.slice(word.from, word.to)) return false;
    this.run(() => item.action(this.session.text));
    if (!this.selectedHole) this.close();
    // The next keystroke must not replace the name that was just completed.
    if (item.isFinal && !this.run(nextHole) && word) this.moveTo(this.range.to);
    return true;
  }

  /** Whether the user has searched for the marked item, or has marked it among completions of free text. */
  get hasPicked(): boolean {
    const { menu } = this;
    return !!menu?.items[menu.active] && (menu.isAsked ? menu.query !== "" : !this.word);
  }

  /** Closes a menu that is being searched, and types the search into the text. A strict editor cannot do that. */
  writeSearch(query = this.query): void {
    const { doc, menu, range } = this;
    if (!doc || !menu || query === "" || this.isStrict) return;
    const place = placeOfSearch(doc, range, query, menu.all);
    this.select(place);
    this.close();
    for (const character of isSame(place, range) ? query : ` ${query.trimStart()}`) this.type(character);
  }

  /** Enter in a name or a value goes on to the next hole, and never breaks the value. False if a line break is due. */
  finishWord(): boolean {
    const { doc, range, word } = this;
    const leaf = doc && isEmpty(range) ? leafAt(doc, range) : null;
    const isInside =
      !!leaf && leaf.from < range.from && range.to < leaf.to && !doc?.slice(leaf.from, leaf.to).includes("\n");
    if ((word || isInside) && this.run(nextHole)) return true;
    if (isInside) this.moveTo(leaf.to);
    else if (doc && word && range.to === word.to) {
      // The `;` after a hole stays on the line of the value.
      const rest = doc.slice(word.to, lineAround(doc, word.to).to);
      if (isPunctuation(rest)) this.moveTo(word.to + rest.length);
    }
    return isInside;
  }

  /** Over a node or a hole, pasted text stays one node, if need be in parentheses. Strictness allows that too. */
  paste(insert: string): void {
    this.writeSearch();
    const { doc, range } = this;
    const steps = grouped(range, { is: "node", isFocus: true }, [{ ...range, insert: insert.trim() }]);
    const settled = doc && this.hasNodeSelected && insert.trim() !== "" ? settle(doc, steps, false) : null;
    if (settled) this.session.dispatch(actionOf(settled));
    else this.input({ ...range, insert });
  }

  /** Takes a character off the menu's search. */
  unsearch(): boolean {
    const { query } = this;
    if (query !== "") this.search(query.slice(0, -1));
    return query !== "";
  }

  /** Text from the keyboard. */
  type(insert: string): void {
    const { doc, range, menu, word } = this;
    const leaf = doc && leafAt(doc, range);
    const isOnLeaf = !!leaf && isSame(leaf, range);
    const isValue = isOnLeaf && !!doc && (!this.isStrict || beginsValue(doc.language, insert));
    // Typing over a string changes what is between its quotes.
    const quote = doc && isOnLeaf ? quoteOf(doc.language, doc.slice(range.from, range.to)) : undefined;
    if (menu?.isAsked && (menu.query !== "" || isEmpty(range) || !(isValue || quote))) this.search(menu.query + insert);
    else if (doc && isOnLeaf && isQuote(doc.language, insert)) this.input({ ...range, insert: insert + insert }, -1);
    else if (quote) this.input({ ...range, insert: quote + insert + quote }, -1);
    else if (doc && word && isAtClosingQuote(doc, word, { ...range, insert }))
      this.own({ selection: { anchor: range.to + 1, head: range.to + 1 } });
    else if (doc && isAlreadyClosed(doc, { ...range, insert })) this.moveTo(range.to + 1);
    // A space goes on after the selected node, which is often what was just chosen.
    else if (insert === " " && !this.isStrict && this.hasNodeSelected && !this.selectedHole)
      this.input({ from: range.to, to: range.to, insert });
    else if (this.input({ ...range, insert })) this.reindent();
    else this.open(insert);
  }

  /** A change of the text, by any means. The cursor goes `shift` past its end. False where strictness refuses it. */
  input(given: Change, shift = 0): boolean {
    const { doc, word: known } = this;
    const change = doc ? { ...withWholeHoles(doc, given), insert: given.insert } : given;
    const isInWord = known !== null && known.from <= change.from && change.to <= known.to;
    const { old, text, isOnHole } = leafChange(doc, change, isInWord ? known : null);
    const isValue = !!doc && text !== null && text !== "" && beginsValue(doc.language, text);
    const quote = doc && old ? quoteOf(doc.language, doc.slice(old.from, old.to)) : undefined;
    if (
      this.isStrict &&
      old &&
      quote &&
      text &&
      !isSame(old, change) &&
      quoteOf(grammarOf(this.options.language), text) !== quote
    ) {
      // A string does not lose a quote, but can be selected and then deleted whole.
      this.select(old);
      return true;
    }
    if (this.isStrict && !isValue) {
      if (doc && old && text === "" && !isOnHole) return this.restoreHole(doc, old, isInWord ? known.hole : null);
      this.say("Only names and values can be typed. Enter opens the choices.");
      return false;
    }
    const hole = isInWord ? known.hole : isOnHole ? (doc?.slice(change.from, change.to) ?? null) : null;
    // An operator or a bracket narrows a hole's open menu, as a name does.
    const narrows = hole !== null && (isInWord || this.menu !== null) && isPunctuation(text ?? "");
    const isWord = (isValue || narrows) && old && (isInWord || isSame(old, change) || this.isStrict);
    const head = change.from + change.insert.length + shift;
    const now = Date.now();
    this.joins = (change.to === this.typed.head || change.from === this.typed.head) && now - this.typed.at < UNDO_PAUSE;
    this.typed = { head, at: now };
    this.word = isWord
      ? { from: old.from, to: old.from + (text as string).length, hole, offers: isInWord ? known.offers : undefined }
      : null;
    this.close();
    const insert = change.insert + (doc ? gapBeforeHole(doc, change) : "");
    this.own({ changes: [{ ...change, insert }], selection: { anchor: head, head } });
    this.joins = false;
    if (change.insert.length === 1 || this.word) this.opening.run(() => this.suggest(), MENU_DELAY);
    return true;
  }

  get selectedHole(): boolean {
    const { range } = this;
    return !!this.doc?.holes.some((hole) => isSame(hole, range));
  }

  get hasNodeSelected(): boolean {
    return selectedNode(this.session.state) !== null;
  }

  destroy(): void {
    this.opening.cancel();
  }

  private own(action: Action): void {
    this.isOwn = true;
    try {
      this.session.dispatch(action);
    } finally {
      this.isOwn = false;
    }
  }

  private moveTo(offset: number): void {
    this.select({ from: offset, to: offset });
  }

  /** Lines up a closing bracket or keyword that was just typed, in the same step of undo. */
  private reindent(): void {
    const { doc, range, session } = this;
    const action = doc && !this.word && reindent(stepNear(doc, range.to))(session.state, {});
    if (!action) return;
    this.joins = true;
    this.own(action);
    this.joins = false;
    this.typed.head = this.range.to;
  }

  private restoreHole(doc: Document, range: Range, hole: string | null): boolean {
    const { from, to } = range;
    const action = (): Action | null => {
      if (hole !== null)
        return { changes: [{ from, to, insert: hole }], selection: { anchor: from, head: from + hole.length } };
      const [clearing] = new Slot(doc, nodeAround(doc, range)).clearing();
      return clearing ? actionOf(clearing) : null;
    };
    return this.run(action);
  }

  private search(query: string): void {
    const { menu } = this;
    if (!menu) return;
    const items = matching(menu.all, query, false);
    if (items.length === 0 && query !== "" && !this.isStrict) this.writeSearch(query);
    else this.setMenu({ ...menu, query, items, active: 0 });
  }

  /** Opens the menu unasked, if something goes on with what is typed. */
  private suggest(): void {
    const { doc, word, range } = this;
    this.opening.cancel();
    if (!doc || !isEmpty(range)) return;
    if (word) word.offers ??= offersFor(doc, word, word.hole, this.naming);
    const offers = word?.offers ?? completionsFor(doc, range.to, this.naming);
    const items = word ? matching(offers.items, doc.slice(word.from, word.to), true) : offers.items;
    const active = word ? 0 : -1;
    this.setMenu(items.length > 0 ? { ...offers, all: items, items, query: "", active, isAsked: false } : null);
  }

  private setMenu(menu: Menu | null): void {
    this.menu = menu;
    this.showMenu();
  }
}
