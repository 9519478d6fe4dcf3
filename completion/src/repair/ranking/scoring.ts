// Scores an edit by the weighted sum of its signals, and settles the line that an inserted word goes on.

import type { Document } from "@regraft/core/document";
import { countBefore } from "@regraft/core/document";
import { LONGEST_RUN } from "../../statistics/counts.ts";
import { Model, reachOf } from "../../statistics/model.ts";
import { LEVEL } from "../../statistics/passage.ts";
import { indentationOf, Source } from "../../writing/source.ts";
import type { Edit, WordEdit } from "../search/threads.ts";
import { Company } from "./company.ts";
import { clashesMended, touchesBracket } from "./nesting.ts";
import { baselineOf, oddnessOf, type Reading, readingsOf, type Scene, type Word } from "./signals.ts";
import { slipOf } from "./slips.ts";
import { type Signal, type Signals, WEIGHTS } from "./weights.ts";

/** A list of edits, from the last one back. */
export interface Path {
  readonly edit: Edit;
  readonly before: Path | null;
  readonly score: number;
  /** How the text reads up to the last edit of a word, and the first token after that. */
  readonly reading: (Pick<Reading, "left" | "shape"> & { readonly end: number }) | undefined;
}

/** After this many edits, only their kind counts. That keeps a text with very many errors quick. */
const MOST_READ = 8000;
/** What an edit gains by being at the author's last edit. It halves with every `NEAR` units of text between them. */
const NEAR_WEIGHT = 8;
const NEAR = 4;
const RECENT_EDITS = 8;
const LONGEST_INDENTATION = 200;

export class Scorer {
  private readonly source: Source;
  private readonly surroundings = new Map<number, Pick<Scene, "model" | "company">>();
  private readonly scenes = new Map<number, { before: Path | null; scene: Scene }>();
  private read = 0;

  constructor(
    private readonly doc: Document,
    private readonly near?: number,
  ) {
    this.source = new Source(doc.language, doc.version.rope);
  }

  extend(before: Path | null, edit: Edit): Path {
    let best: Path | undefined;
    for (const { signals, reading } of this.options(before, edit)) {
      let score = (before?.score ?? 0) + this.nearness(edit);
      for (const name in signals) score += WEIGHTS[name as Signal] * (signals[name as Signal] ?? 0);
      if (best && best.score >= score) continue;
      if (!reading || edit.action === "layout") best = { edit, before, score, reading: before?.reading };
      else {
        const end = edit.action === "insert" ? edit.index : edit.index + 1;
        const { action, index, terminal, text, indentation = this.indentationOf(edit, reading) } = edit;
        const placed = { action, index, terminal, text, line: reading.line, indentation };
        best = { edit: placed, before, score, reading: { left: reading.left, shape: reading.shape, end } };
      }
    }
    return best as Path;
  }

  /** The signals of each way to carry out the edit. There is at least one. */
  options(before: Path | null, edit: Edit): { signals: Signals; reading?: Reading }[] {
    const slip = slipOf(this.source, edit);
    if (edit.action === "layout" && edit.cost === 0) return [{ signals: slip }];
    const { refusals } = this.doc.version;
    const error = refusals[countBefore(refusals, this.source.wordBefore(edit.index) + 1)];
    slip.distance = Math.log1p(Math.max(0, (error?.token ?? this.source.tokens.count) - edit.index));
    if (this.read++ >= MOST_READ) return [{ signals: slip }];
    const scene = this.sceneOf(before, edit);
    if (edit.action === "layout")
      return [{ signals: { ...slip, oddGaps: oddnessOf(scene, scene.left.at(-1), scene.right[0]) } }];
    if (touchesBracket(this.source, edit)) {
      const earlier: Edit[] = [];
      for (let path = before; path && earlier.length < RECENT_EDITS; path = path.before) earlier.unshift(path.edit);
      slip.clashesMended = clashesMended(this.source, scene.model.passage, earlier, edit);
    }
    return readingsOf(this.source, scene, edit).map((reading) => ({
      signals: Object.assign(reading.signals, slip),
      reading,
    }));
  }

  /** A word on a line of its own, if that is level with the line before or after. The writer works out the rest. */
  private indentationOf({ index }: WordEdit, { line, left, shape }: Reading): string | undefined {
    const { source } = this;
    if (line !== "own" || index === source.tokens.count || source.nesting(left[left.length - 1].kind) < 0)
      return undefined;
    if (shape === LEVEL) return source.indentationAt(index);
    if (left[left.length - 1].shape !== LEVEL) return undefined;
    const { line: above } = this.doc.positionAt(source.tokens.from(source.wordBefore(index)));
    const start = this.doc.offsetAt({ line: above, column: 1 });
    return indentationOf(source.slice(start, start + LONGEST_INDENTATION));
  }

  /** What the author has just typed is no likelier to be wrong than anything else, so only gaps gain. */
  private nearness(edit: Edit): number {
    const { near, source } = this;
    if (near === undefined || (edit.action === "layout" ? edit.cost === 0 : edit.action !== "insert")) return 0;
    const from = source.tokens.endBefore(source.wordBefore(edit.index) + 1);
    return NEAR_WEIGHT / 2 ** (Math.max(0, from - near, near - source.tokens.from(edit.index)) / NEAR);
  }

  /** Many edits compete at one place, after the same earlier ones. */
  private sceneOf(before: Path | null, edit: Edit): Scene {
    const key = 2 * edit.index + Number(edit.action === "insert");
    let known = this.scenes.get(key);
    if (!known || known.before !== before) {
      known = { before, scene: this.newScene(before, edit) };
      this.scenes.set(key, known);
    }
    return known.scene;
  }

  private newScene(before: Path | null, { index, action }: Edit): Scene {
    const [from, to] = reachOf(this.source.tokens.count, index);
    let known = this.surroundings.get(from + to);
    if (!known) {
      const model = new Model(this.source, index);
      known = { model, company: new Company(model.passage) };
      this.surroundings.set(from + to, known);
    }
    const { passage } = known.model;
    const place = passage.placeOf(index);
    const earlier = before?.reading;
    const resume = earlier ? passage.placeOf(earlier.end) : -1;
    const first = Math.max(0, place - LONGEST_RUN, resume);
    const words: Word[] = [];
    const end = Math.min(passage.kinds.length, place + LONGEST_RUN - Number(action === "insert"));
    for (let at = first; at < end; at++) {
      const shape = earlier && at === resume ? earlier.shape : passage.shapes[at];
      words.push({ kind: passage.kinds[at], shape, spelling: passage.spellings[at], isIntact: at !== resume });
    }
    const left = [...(earlier && first === resume ? earlier.left : []), ...words.slice(0, place - first)];
    const { model, company } = known;
    const right = words.slice(place - first);
    const old = baselineOf(model, company, left, right, action === "insert");
    return { model, company, left, right, isVacated: passage.vacated[place], old };
  }
}
