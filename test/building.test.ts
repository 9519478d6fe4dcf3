// Real statements can be built from one hole by choices, and by typing names and values into holes.
//
// The builder works as a person would: it knows the statement, and takes the choice that covers most of what it lacks.

import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { parse, withHoles } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { postgresql } from "regraft/languages/postgresql";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { typescript } from "regraft/languages/typescript";
import { choicesAt } from "regraft/structure";
import { expect, test } from "vitest";
import { nodesOf } from "./support/trees.ts";

const CONSTANT = /^(true|false|nil|none|void)$|^null$/;
const [MOST_STEPS, RIVALS] = [70, 2];

/** The written tokens. `line` tells the first of a line by its depth, where indentation has a meaning. */
function wordsOf(language, text) {
  const { terminals, hole, lexer } = language.data;
  const { newline, indent, dedent } = lexer.layout ?? {};
  let [depth, opensLine] = [0, true];
  return tokenize(language, text).flatMap(({ kind, from, to }) => {
    depth += Number(kind === indent) - Number(kind === dedent);
    const line = opensLine ? depth : -1;
    opensLine = [newline, indent, dedent].includes(kind);
    const { literal } = terminals[kind];
    return opensLine ? [] : [{ from, to, line, text: literal ?? text.slice(from, to), isHole: kind >= hole }];
  });
}

const textAfter = (text, edits) =>
  edits.reduceRight((all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to), text);

class Builder {
  steps = 0;
  furthest = "";
  most = 0;

  constructor(language, statement) {
    const doc = parse(language, statement);
    expect(doc.diagnostics).toEqual([]);
    const wanted = wordsOf(language, statement);
    const indexOf = (offset) => wanted.filter(({ from }) => from < offset).length;
    // For each token, where the nodes end that begin with it. A keyword is no node, unless it is a constant or a name.
    this.ends = wanted.map(() => new Set());
    this.typed = new Set();
    for (const { node } of nodesOf(doc.tree).filter(({ node }) => node.text.trim() !== "")) {
      const [first, end] = [indexOf(node.from), indexOf(node.to)];
      const isFixed = node.kind === "token" && node.type === wanted[first].text;
      if (!isFixed || CONSTANT.test(node.type)) this.ends[first].add(end);
      if (node.kind === "token" && !isFixed) this.typed.add(first);
    }
    Object.assign(this, { language, wanted, statement });
  }

  isKeyword(at) {
    return !this.typed.has(at) && !CONSTANT.test(this.wanted[at].text) && /^\w/.test(this.wanted[at].text);
  }

  /** The best way to lay words over the tokens `first..end`. A hole lies over a node, or over nothing. */
  align(words, first, end, known = new Map(), isFirst = true) {
    if (words.length === 0) return { score: 0, spans: [] };
    const key = `${words.length} ${first}`;
    if (known.has(key)) return known.get(key);
    const [word, ...rest] = words;
    let best = null;
    const consider = (from, to, score) => {
      const tail = this.align(rest, to, end, known, false);
      if (tail && (!best || score + tail.score > best.score))
        best = { score: score + tail.score, spans: [[from, to], ...tail.spans] };
    };
    for (let at = first; at < end; at++) {
      if (word.line !== this.wanted[at].line && at === first) continue;
      // What is left out can be added later: keywords, a group in parentheses, or the rest of a list or a block.
      const skipped = this.wanted.slice(first, at);
      const isOptional =
        skipped.every((_, i) => this.isKeyword(first + i)) || (skipped[0].text === "(" && this.ends[first].has(at));
      const depth = skipped.reduce(
        (sum, { text }) => sum + Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text)),
        0,
      );
      const isLater =
        depth === 0 &&
        !isFirst &&
        !word.isHole &&
        (this.isKeyword(at) || /^[()\]}]$/.test(word.text) || (word.text === ":" && this.isKeyword(first - 1)));
      if (!isOptional && !isLater) continue;
      const cost =
        rest.length === 0 && /^([)\]}]|end)$/i.test(word.text) ? -at / 1000 : skipped.length * (isOptional ? 0.1 : 0.6);
      if (word.isHole) for (const to of this.ends[at]) to <= end && consider(at, to, to - at - cost);
      else if (word.text === this.wanted[at].text) consider(at, at + 1, 1.05 - cost);
    }
    if (word.isHole && /^[)\]}]$/.test(rest[0]?.text)) consider(first, first, -1);
    known.set(key, best);
    return best;
  }

  /** The states that choices give by changing the words `at..at + count`, best first. */
  rivals({ doc, words, spans }, choices, at, count, [first, end]) {
    const textsOf = (list) => list.map(({ text }) => text).join(" ");
    const found = choices.flatMap(({ edits, detail }) => {
      const all = detail === undefined ? wordsOf(this.language, textAfter(doc.text, edits)) : [];
      const added = all.slice(at, all.length - (words.length - at - count));
      const isHere = textsOf(all.toSpliced(at, added.length)) === textsOf(words.toSpliced(at, count));
      const laid =
        isHere && added.length > 0 && added.length < 12 && (count === 0 || added.some(({ isHole }) => !isHole))
          ? this.align(added, first, end)
          : null;
      return laid?.score > 0 && (count === 0 || laid.spans[0][0] === first || this.isKeyword(laid.spans[0][0]))
        ? [{ edits, words: all, spans: spans.toSpliced(at, count, ...laid.spans), score: laid.score }]
        : [];
    });
    return found.sort((a, b) => b.score - a.score).slice(0, RIVALS);
  }

  *moves(state) {
    const { doc, words, spans } = state;
    const at = words.findIndex(({ isHole }) => isHole);
    if (at >= 0) {
      const [first, end] = spans[at];
      const { from, to } = words[at];
      if (first === end) {
        for (const { edits } of choicesAt(doc, { from, to }, { kinds: ["remove"] })) {
          const left = wordsOf(this.language, textAfter(doc.text, edits));
          if (left.length === words.length - 1) yield { edits, words: left, spans: spans.toSpliced(at, 1) };
        }
      }
      if (end > first + 1 || (end > first && !this.typed.has(first))) {
        yield* this.rivals(state, choicesAt(doc, { from, to }, { kinds: ["fill"] }), at, 1, spans[at]);
      }
      if (end > first && this.typed.has(first)) {
        const edits = [{ from, to, insert: this.statement.slice(this.wanted[first].from, this.wanted[first].to) }];
        yield {
          edits,
          words: wordsOf(this.language, textAfter(doc.text, edits)),
          spans: spans.with(at, [first, first + 1]),
        };
      }
      return;
    }
    for (let gap = 0; gap <= words.length; gap++) {
      const lacking = [spans[gap - 1]?.[1] ?? 0, spans[gap]?.[0] ?? this.wanted.length];
      if (lacking[0] === lacking[1]) continue;
      const offset = words[gap - 1]?.to ?? 0;
      const places = [{ from: offset, to: offset }];
      for (let node = doc.nodeAt(offset, -1); this.language.data.lexer.layout && node.parent; node = node.parent)
        places.push(node);
      for (const place of places) yield* this.rivals(state, choicesAt(doc, place, { kinds: ["add"] }), gap, 0, lacking);
    }
  }

  /** Whether the statement can be reached from `state`. */
  finish(state) {
    const { doc, words } = state;
    if (doc.diagnostics.length > 0 || this.steps++ > MOST_STEPS) return false;
    if (words.length >= this.most) [this.furthest, this.most] = [doc.text, words.length];
    if (
      words.length === this.wanted.length &&
      words.every(({ text, line }, i) => text === this.wanted[i].text && line === this.wanted[i].line)
    )
      return true;
    for (const { edits, ...next } of this.moves(state)) {
      if (this.finish({ ...next, doc: doc.edit(edits) })) return true;
      if (this.steps > MOST_STEPS) break;
    }
    return false;
  }
}

const STATEMENTS = [
  [json, ['{"a": [1, true, []], "b": {"c": null}}']],
  [
    sql,
    [
      "SELECT DISTINCT t.a, count(*) AS n FROM t LEFT JOIN u ON t.a = u.a WHERE b NOT IN (1, 2) GROUP BY a ORDER BY n DESC LIMIT 5",
      "INSERT INTO t (a, b) VALUES (1, 'x')",
      "CREATE TABLE IF NOT EXISTS t (id INTEGER PRIMARY KEY, name TEXT NOT NULL)",
      "UPDATE t SET a = CASE WHEN b > 0 THEN 1 ELSE 2 END",
    ],
  ],
  [
    lua,
    [
      "local function f(a, ...) if not a then return nil, 'no' else a.b[1] = #a end end",
      "for k, v in pairs(t) do s:add({ key = k, v * 2 }) end",
    ],
  ],
  [
    python,
    [
      "def f(a, b=1):\n    for x in a:\n        if x.y > b:\n            return [x, -1]\n    raise E('no')\n",
      "try:\n    import a.b as c\nexcept E as e:\n    print(e, end='')\n",
    ],
  ],
  [javascript, ["const { a } = await f(b, (x) => x.y + 1)"]],
  [typescript, ["function f(a: string[], b?: number): void { return }"]],
  [postgresql, ["SELECT a::text FROM t WHERE b ILIKE 'x' ORDER BY a LIMIT 1"]],
];

test.each(STATEMENTS.flatMap(([language, all]) => all.map((one) => [language.name, one, language])))(
  "%s: %j",
  (_, statement, plain) => {
    const language = grammarOf(withHoles(plain));
    const builder = new Builder(language, statement);
    const start = { doc: parse(language, "‹›"), words: wordsOf(language, "‹›"), spans: [[0, builder.wanted.length]] };
    expect(builder.finish(start) ? statement : builder.furthest).toBe(statement);
  },
);
