// Ways to break JSON as people and language models do. Each takes data, and returns a text and what it should mean.

import { isDeepStrictEqual } from "node:util";
import type { Random } from "../../support/random.ts";

export type Data = Record<string, unknown>;

export interface Broken {
  readonly text: string;
  readonly isIntended: (repaired: unknown) => boolean;
}
export type Mistake = (data: Data, random: Random) => Broken;

const STRING = /"(?:[^"\\]|\\.)*"/g;
const TOKEN = new RegExp(`${STRING.source}|[^\\s"{}[\\],:]+|\\S`, "g");
const PUNCTUATION = "{}[],:";

const print = (data: Data): string => JSON.stringify(data, null, 2);
const meaning = (data: Data, text: string): Broken => ({ text, isIntended: (got) => isDeepStrictEqual(got, data) });

/** A mistake that rewrites the text and leaves the data as it is. */
const rewriting =
  (rewrite: (text: string, random: Random) => string): Mistake =>
  (data, random) =>
    meaning(data, rewrite(print(data), random));

/** Changes one random token. `fits` also sees the text after the token. */
function changeOne(fits: (token: string, rest: string) => boolean, change: (token: string, random: Random) => string) {
  return (text: string, random: Random): string => {
    const places = [...text.matchAll(TOKEN)].filter(({ 0: token, index }) =>
      fits(token, text.slice(index + token.length)),
    );
    if (places.length === 0) return text;
    const { 0: token, index } = random.pick(places);
    return text.slice(0, index) + change(token, random) + text.slice(index + token.length);
  };
}

const isOneOf = (characters: string) => (token: string) => token.length === 1 && characters.includes(token);
const isString = (token: string): boolean => token.startsWith('"');
const isKey = (token: string, rest: string): boolean => /^"[a-z]\w*"$/i.test(token) && rest.startsWith(":");
const isLastValue = (token: string, rest: string): boolean => !"[{".includes(token) && /^\n *[\]}]/.test(rest);
const singleQuoted = (token: string): string =>
  `'${token.slice(1, -1).replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)}'`;

/** Adds a member at a random place, whose string is written between quotes without escapes. */
const unescaped =
  (...strings: string[]): Mistake =>
  (data, random) => {
    const [string, entries] = [random.pick(strings), Object.entries(data)];
    const at = random.below(entries.length + 1);
    const whole = Object.fromEntries(entries.toSpliced(at, 0, ["remark", string]));
    return meaning(whole, print(whole).replace(JSON.stringify(string), `"${string}"`));
  };

const pathsIn = (value: unknown, path = ""): string[] =>
  typeof value === "object" && value !== null && Object.keys(value).length > 0
    ? Object.entries(value).flatMap(([key, part]) => pathsIn(part, `${path}/${key}`))
    : [`${path}=${JSON.stringify(value)}`];

/** The values on complete lines must come back. The line that was cut may give one more value, or none. */
const cutOff: Mistake = (data, random) => {
  const whole = print(data);
  const text = whole.slice(0, Math.floor(whole.length / 4) + random.below(Math.floor(whole.length * 0.75)));
  const completeLines = text.split("\n").slice(0, -1);
  const kept = pathsIn(data).slice(0, completeLines.filter((line) => !/[[{]$|^ *[\]}]/.test(line)).length);
  return {
    text,
    isIntended(got) {
      const paths = got === undefined ? [] : pathsIn(got);
      return paths.length > 0 && paths.length <= kept.length + 1 && kept.every((path, i) => path === paths[i]);
    },
  };
};

const typo = changeOne(isOneOf(PUNCTUATION), (token, random) => {
  const other = random.pick(PUNCTUATION);
  return random.pick(["", other, other + token]);
});

export const MISTAKES: Record<string, Record<string, Mistake>> = {
  people: {
    "A missing comma": rewriting(changeOne(isOneOf(","), () => "")),
    "A trailing comma": rewriting(changeOne(isLastValue, (token) => `${token},`)),
    "A missing closing bracket": rewriting(changeOne(isOneOf("]}"), () => "")),
    "A doubled closing bracket": rewriting(changeOne(isOneOf("]}"), (token) => token + token)),
    "A missing quote": rewriting(
      changeOne(isString, (token, random) => random.pick([token.slice(1), token.slice(0, -1)])),
    ),
    "A key without quotes": rewriting(changeOne(isKey, (token) => token.slice(1, -1))),
    "`=` or `;` for `:`": rewriting(changeOne(isOneOf(":"), (_, random) => random.pick([" =", ";"]))),
    "Curly quotes": rewriting(changeOne(isString, (token) => `“${token.slice(1, -1)}”`)),
    "A comment": rewriting(
      changeOne(isOneOf(","), (_, random) => `, ${random.pick(["// check this", "# was 10", "/* old */"])}`),
    ),
    "Unescaped backslashes": unescaped("C:\\Users\\Public\\Documents", "D:\\work\\new\\report.txt", "^\\d+\\.\\d+$"),
  },
  "language models": {
    "Prose and a code fence around it": rewriting((text, random) => {
      const before = random.pick(["", "Sure! Here is the JSON:\n\n", "The updated file (see [1]) is:\n"]);
      return `${before}\`\`\`json\n${text}\n\`\`\`${random.pick(["", "\n\nLet me know if you need more."])}`;
    }),
    "Cut off by a token limit": cutOff,
    "Python syntax": rewriting((text) =>
      text.replace(TOKEN, (token) =>
        isString(token) ? singleQuoted(token) : ({ true: "True", false: "False", null: "None" }[token] ?? token),
      ),
    ),
    "JavaScript syntax": rewriting((text) =>
      text.replace(TOKEN, (token, at: number) => {
        const rest = text.slice(at + token.length);
        if (isKey(token, rest)) return token.slice(1, -1);
        return (isString(token) ? singleQuoted(token) : token) + (isLastValue(token, rest) ? "," : "");
      }),
    ),
    "Unescaped quotes in a string": unescaped(
      'Click "Save" to go on',
      'She said "no", then left',
      'A 27" screen',
      'Use "a": 1 here',
    ),
    "Line breaks in a string": unescaped(
      "First line\nSecond line",
      "Steps:\n1. Open it\n2. Close it, then wait",
      "def f():\n    return [1]\n",
    ),
    "`...` for omitted items": rewriting(
      changeOne(isLastValue, (token, random) => `${token},\n  ${random.pick(["...", "// ..."])}`),
    ),
    "The wrong kind of closing bracket": rewriting(changeOne(isOneOf("]}"), (token) => (token === "]" ? "}" : "]"))),
    "Escaped once too often": rewriting((text) => JSON.stringify(JSON.stringify(JSON.parse(text))).slice(1, -1)),
  },
  chance: {
    "One random typo": rewriting(typo),
    "Three random typos": rewriting((text, random) => typo(typo(typo(text, random), random), random)),
  },
};
