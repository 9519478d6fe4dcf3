// Significant indentation during a search.
//
// Edits of brackets hide and uncover line breaks, so each thread works out its own layout tokens with the lexer's
// tracker. On top of those it may join, split or indent a line for one edit. A line moves either alone, which the
// tracker follows as it would the edited text, or with the rest of its block, which `blocks` keeps account of.

import type { Grammar } from "@regraft/core/language";
import { END, type Layout } from "@regraft/core/language";
import {
  INITIAL_LAYOUT,
  type LayoutState,
  LayoutTracker,
  type Margin,
  sameLayout,
  TOKEN_WIDTH,
  TokenBuffer,
} from "@regraft/core/lexing";
import { habitsNear } from "../../writing/habits.ts";
import { indentationOf, isBlank, LINE_END, type Source } from "../../writing/source.ts";

/** Letters of `blocks`: a block of both texts, one that only the old text has, and one that only the new has. */
const [KEPT, REMOVED, ADDED] = "kra";

export interface Lines {
  readonly state: LayoutState;
  /** The indentation of a line that has begun and has no word yet. */
  readonly pending: string | undefined;
  /** The open blocks, from the outermost that is not KEPT. */
  readonly blocks: string;
  /** The last word that was kept, and how many tokens the tracker has seen and made since. */
  readonly anchor: number;
  readonly since: number;
}

/** One choice of layout tokens before a word. */
export interface Spacing {
  readonly tokens: readonly number[];
  readonly blocks: string;
  readonly cost: number;
  /** How many columns the line moves out. */
  readonly outdent?: number;
}

export function sameLines(a: Lines | null, b: Lines | null): boolean {
  if (!a || !b) return true;
  const isAlike = a.pending === b.pending && a.blocks === b.blocks && a.anchor === b.anchor && a.since === b.since;
  return isAlike && sameLayout(a.state, b.state);
}

const NO_TOKENS: readonly number[] = [];
/** How many levels one edit moves a line at most. */
const FURTHEST_MOVE = 6;
const MOST_REMEMBERED = 4096;
/** How many tokens after a line are looked at, to find its place. */
const LONGEST_BLOCK = 4000;
/** How many lines that seem to end the block are looked past. */
const MOST_STRAYS = 3;

/** A tab is seven columns more than it is wide. */
function spellMargin({ column, width }: Margin): string {
  const tabs = Math.ceil((column - width) / 7);
  return "\t".repeat(tabs) + " ".repeat(Math.max(0, width - tabs));
}

/** The columns from a line's indentation out to that of the block so many levels up. A misaligned line may go in. */
function outdentOf({ level }: LayoutState, levels: number): number {
  let target = level;
  for (let left = levels; left > 0 && target.outer; left--) target = target.outer;
  return level.column - (levels === 0 && level.former >= 0 ? level.former : target.column);
}

export class Indenter {
  private readonly out = new TokenBuffer(16);
  private readonly grammar: Grammar;
  private readonly breaks = new Map<number, string | undefined>();
  private last: Lines | undefined;

  constructor(
    private readonly source: Source,
    private readonly layout: Layout,
  ) {
    this.grammar = source.grammar;
  }

  /** The lexer's own state before the gap before the word at `index`. */
  linesBefore(index: number): Lines {
    if (this.last?.anchor === this.source.wordBefore(index)) return this.last;
    const { source } = this;
    const anchor = source.wordBefore(index);
    const state = anchor < 0 ? INITIAL_LAYOUT : source.stateAt(source.tokens.to(anchor)).layout;
    this.last = { state, pending: undefined, blocks: "", anchor, since: 0 };
    return this.last;
  }

  /** The indentation of the word at `index`, if it starts a line in the lexer's eyes. */
  breakBefore(index: number): string | undefined {
    if (this.breaks.size === MOST_REMEMBERED) this.breaks.clear();
    if (!this.breaks.has(index)) this.breaks.set(index, this.findBreak(index));
    return this.breaks.get(index);
  }

  private findBreak(index: number): string | undefined {
    const { source } = this;
    const before = source.wordBefore(index);
    if (before >= 0 && source.tokens.to(before) === source.tokens.from(index)) return undefined;
    const gap = source.gapBefore(index);
    if (before >= 0 && !/[\r\n]/.test(gap)) return undefined;
    const lines = isBlank(gap) ? gap.split(LINE_END) : source.linesOf(gap);
    if (before >= 0 && lines.length === 1) return undefined;
    return index === source.tokens.count ? "" : indentationOf(lines[lines.length - 1]);
  }

  /** The indentation for a block that should start before the word at `index`, which has `own`, and does not. */
  missingBody(index: number, own: string | undefined): string | undefined {
    const { source } = this;
    const opener = source.wordBefore(index);
    if (opener < 0 || !this.layout.openers.includes(source.tokens.kind(opener))) return undefined;
    if (source.tokens.kind(opener + 1) !== this.layout.newline) return undefined;
    const outer = source.indentationAt(source.logicalLineStart(opener)) ?? "";
    return (own ?? "").length > outer.length ? undefined : outer + habitsNear(source, index).indentation;
  }

  /** Whether the logical line that starts at `index` ends in a token that opens a block. */
  isHeader(index: number): boolean {
    const { source } = this;
    const last = source.wordBefore(source.nextLogicalLine(source.wordFrom(index + 1), false));
    return this.layout.openers.includes(source.tokens.kind(last));
  }

  /**
   * The indentations that can be right for the line at `index`: those of the open blocks, and those for a new block.
   * A new block is either level with the outermost of the deeper lines that follow, or has them all inside it. If those
   * may be misplaced too, any of them can show the right place, and `isThorough` takes them all.
   */
  indentationsFor({ level, previous }: LayoutState, index: number, isThorough: boolean): Set<string> {
    const { source, layout } = this;
    const found = new Set<string>();
    for (let open: LayoutState["level"] | null = level; open; open = open.outer) found.add(spellMargin(open));
    if (layout.openers.length > 0 && !layout.openers.includes(previous)) return found;
    const outer = spellMargin(level);
    const usual = outer + habitsNear(source, index).indentation;
    let least: string | undefined;
    for (let line = index, strays = 0; line < Math.min(source.tokens.count, index + LONGEST_BLOCK); ) {
      line = source.nextLogicalLine(source.wordFrom(line + 1), false);
      const own = this.breakBefore(line) ?? "";
      if (own.length <= outer.length) {
        if (isThorough && ++strays <= MOST_STRAYS) continue;
        break;
      }
      if (least === undefined || own.length < least.length) least = own;
      if (isThorough || own === least) found.add(own);
    }
    return found.add(least !== undefined && least.length <= usual.length ? `${outer} ` : usual);
  }

  /** The layout tokens that the lexer would put before a word, and its state after that word. */
  track({ state, pending }: Lines, kind: number): { tokens: readonly number[]; state: LayoutState } {
    const { out } = this;
    out.used = 0;
    const tracker = new LayoutTracker(this.grammar, this.layout, pending ?? "", out, state, 0);
    if (pending !== undefined) tracker.lineBreak(0, 0);
    if (kind === END) tracker.finish(0);
    else tracker.before(kind, pending?.length ?? 0);
    if (out.used === 0) return { tokens: NO_TOKENS, state: tracker.state };
    const tokens: number[] = [];
    for (let at = 0; at < out.used; at += TOKEN_WIDTH) tokens.push(out.cells[at]);
    return { tokens, state: tracker.state };
  }

  /** What may become of the layout tokens `old`, after which the tracker is in `after`. */
  spacings(lines: Lines, old: readonly number[], after: LayoutState, isEnd: boolean, canEdit: boolean): Spacing[] {
    const { newline, indent, dedent, misaligned } = this.layout;
    const breaks = old[0] === newline;
    const isMisaligned = old.at(-1) === misaligned;
    const startsLine = breaks || !lines.state.lineOpen;
    if (lines.state.brackets > 0 && !isEnd) return [{ tokens: old, blocks: lines.blocks, cost: 0 }];
    if (isMisaligned && !canEdit) return [];

    let { blocks } = lines;
    let depth = 0;
    for (const token of old) {
      if (token === indent || (token === misaligned && after.level.outer === lines.state.level)) {
        blocks += KEPT;
        depth++;
      } else if (token === dedent) {
        for (; blocks.endsWith(ADDED); depth--) blocks = blocks.slice(0, -1);
        if (!blocks.endsWith(REMOVED)) depth--;
        blocks = blocks.slice(0, -1);
      }
    }
    for (; isEnd && blocks.endsWith(ADDED); depth--) blocks = blocks.slice(0, -1);

    const found: Spacing[] = [];
    const offer = (open: string, change: number, isEdit: boolean): void => {
      const trimmed = open.replace(/^k+/, "");
      if (change === 0 && !startsLine && !isEdit) found.push({ tokens: NO_TOKENS, blocks: trimmed, cost: 0 });
      if (change === 0 && breaks && canEdit && !isEnd) found.push({ tokens: NO_TOKENS, blocks: trimmed, cost: 1 });
      const cost = Number(isEdit || isMisaligned || !startsLine);
      if (change > 1 || (cost > 0 && (!canEdit || isEnd))) return;
      const tokens = new Array<number>(Math.abs(change)).fill(change > 0 ? indent : dedent);
      found.push({
        tokens: lines.state.lineOpen ? [newline, ...tokens] : tokens,
        blocks: trimmed,
        cost,
        outdent: outdentOf(after, depth - change),
      });
    };
    offer(blocks, depth, false);
    if (isEnd) return found;
    for (let [open, change, isEdit] = [blocks, depth, false]; change < Math.min(1, depth + FURTHEST_MOVE); ) {
      isEdit ||= !open.endsWith(REMOVED);
      open = open.endsWith(REMOVED) ? open.slice(0, -1) + KEPT : open + ADDED;
      offer(open, ++change, isEdit);
    }
    let [open, isEdit] = [blocks, false];
    for (let change = depth - 1; change >= depth - FURTHEST_MOVE; change--) {
      // The line leaves the innermost block that the new text has, which costs nothing if an edit added that.
      const at = Math.max(open.lastIndexOf(KEPT), open.lastIndexOf(ADDED));
      const takesOver = change === 0 && depth === 1 && open[at - 1] === ADDED;
      if (takesOver) open = open.slice(0, at - 1) + KEPT;
      else if (open[at] === ADDED) open = open.slice(0, at) + open.slice(at + 1);
      else [open, isEdit] = [open.slice(0, Math.max(0, at)) + REMOVED + open.slice(at + 1), true];
      if (isEdit && !canEdit) break;
      offer(open, change, isEdit);
    }
    return found;
  }
}
