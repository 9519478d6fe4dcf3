// Finds short, readable texts that a pattern matches: what a repair writes for a missing token.

import type { Pattern } from "../model.ts";
import { remembered } from "./patterns.ts";
import { AFTER_LOW, codePoint, contains, difference, FIRST_HIGH, type Ranges } from "./sets.ts";

const PREFERRED = "xa0Xy1Abz_\"' \n";
const KEPT = 12;
const KEPT_FOR_A_SET = 4;
const LONGEST = 1000;

interface Sample {
  readonly text: string;
  /** Length first, then how odd its characters are. */
  readonly cost: number;
}

const EMPTY: readonly Sample[] = [{ text: "", cost: 0 }];

/** A few matches, best first, and never the empty one. Another token may win any of them, so try each. */
export function sampleOf(pattern: Pattern): string[] {
  return samplesOf(pattern)
    .map((sample) => sample.text)
    .filter((text) => text !== "");
}

type Sampler = (pattern: Pattern) => readonly Sample[];

function sampler(ofCallee: Sampler): Sampler {
  const samples: Sampler = remembered((pattern) => {
    switch (pattern.kind) {
      case "end":
        return [];
      case "call":
        return ofCallee(pattern.callee.pattern);
      case "set":
        return membersOf(pattern.ranges);
      case "choice":
        return best(pattern.parts.flatMap(samples));
      case "sequence":
        return pattern.parts.map(samples).reduce(joined, EMPTY);
      case "repeat": {
        const body = samples(pattern.body);
        let fewest = EMPTY;
        for (let count = 0; count < Math.min(pattern.min, LONGEST + 1); count++) fewest = joined(fewest, body);
        return pattern.max > pattern.min ? best([...fewest, ...joined(fewest, body)]) : fewest;
      }
    }
  });
  return samples;
}

/** It follows one call, since a pattern may have no way around the first. */
const samplesOf = sampler(sampler(() => []));

function membersOf(ranges: Ranges): readonly Sample[] {
  const points = Array.from(PREFERRED, codePoint).filter((point) => contains(ranges, point));
  const visible = difference(ranges, [0, 0x20, 0x7f, 0xa0, FIRST_HIGH, AFTER_LOW - 1]);
  for (const source of [visible, ranges]) {
    for (let i = 0; i < source.length && i < 2 * KEPT_FOR_A_SET; i += 2) points.push(source[i]);
  }
  const samples = [...new Set(points)].slice(0, KEPT_FOR_A_SET).map((point) => {
    const text = String.fromCodePoint(point);
    const rank = PREFERRED.indexOf(text);
    return { text, cost: 100 + (rank >= 0 ? rank : contains(visible, point) ? 20 : 40) };
  });
  return best(samples);
}

function joined(heads: readonly Sample[], tails: readonly Sample[]): readonly Sample[] {
  return best(
    heads.flatMap((head) => tails.map(({ text, cost }) => ({ text: head.text + text, cost: head.cost + cost }))),
  );
}

function best(samples: readonly Sample[]): readonly Sample[] {
  const distinct = new Map(samples.filter(({ text }) => text.length <= LONGEST).map((sample) => [sample.text, sample]));
  return [...distinct.values()].sort((a, b) => a.cost - b.cost).slice(0, KEPT);
}
