// The meaning of ANTLR's 'literals' and [sets].

import {
  codePoint,
  complement,
  difference,
  LAST_CODE_POINT,
  propertyRanges,
  type Ranges,
  union,
} from "../compile/lexer/sets.ts";
import { GrammarError, type Place } from "../errors.ts";

const PIECE = /\\[upP]\{[^}]{0,100}\}|\\u.{0,4}|\\.|./gsu;
const LONGEST = 100_000;
const CONTROLS = new Map(Object.entries({ b: 8, t: 9, n: 10, f: 12, r: 13 }));

interface Piece {
  readonly text: string;
  readonly place: Place;
}

/** The characters and escapes between the delimiters of `written`. */
function piecesOf(written: string, place: Place): Piece[] {
  if (written.length > LONGEST) throw new GrammarError(`this is longer than ${LONGEST} characters`, place);
  return Array.from(written.slice(1, -1).matchAll(PIECE), ({ 0: text, index }) => ({
    text,
    place: { ...place, column: place.column + 1 + index },
  }));
}

function pointOf({ text, place }: Piece): number {
  if (text[0] !== "\\") return codePoint(text);
  if (/^\\p\{/i.test(text)) throw new GrammarError(`${text} can only stand on its own in a [set]`, place);
  if (/^\\p$/i.test(text)) throw new GrammarError("\\p needs a property in braces, as in \\p{L}", place);
  if (text[1] !== "u") return CONTROLS.get(text[1]) ?? codePoint(text.slice(1));
  const digits = /^\\u(?:([\da-f]{4})|\{([\da-f]+)\})$/i.exec(text);
  const point = digits ? Number.parseInt(digits[1] ?? digits[2], 16) : Infinity;
  if (point > LAST_CODE_POINT) throw new GrammarError(`${text} is no code point; write \\u00E9 or \\u{1F600}`, place);
  return point;
}

export function literalText(written: string, place: Place): string {
  if (written.length === 2) throw new GrammarError("a literal cannot be empty", place);
  return piecesOf(written, place)
    .map((piece) => String.fromCodePoint(pointOf(piece)))
    .join("");
}

export function rangeBetween(first: number, last: number, place: Place): Ranges {
  if (first > last) throw new GrammarError("this range is empty: its first character comes after its last", place);
  return [first, last];
}

export function setRanges(written: string, place: Place): Ranges {
  const pieces = piecesOf(written, place);
  const parts: Ranges[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (/^\\p\{/i.test(piece.text)) {
      const ranges = property(piece.text.slice(3, -1), piece.place);
      parts.push(piece.text[1] === "p" ? ranges : complement(ranges));
    } else {
      if (pieces[i + 1]?.text === "-" && i + 2 < pieces.length) i += 2;
      parts.push(rangeBetween(pointOf(piece), pointOf(pieces[i]), piece.place));
    }
  }
  return union(parts);
}

/** Properties that ANTLR has and JavaScript lacks, as those they can be computed from: kept, less removed. */
const DERIVED = new Map<string, readonly [kept: string, ...removed: string[]]>([
  ["other_id_start", ["ID_Start", "L", "Nl"]],
  ["other_id_continue", ["ID_Continue", "ID_Start", "Mn", "Mc", "Nd", "Pc"]],
  ["emojipresentation=emojidefault", ["Emoji_Presentation"]],
  ["emojipresentation=textdefault", ["Emoji", "Emoji_Presentation"]],
  ["emojipresentation=text", ["Any", "Emoji"]],
]);

/** ANTLR ignores letter case in a property's name, and takes a script without `Script=`. */
function property(name: string, place: Place): Ranges {
  const lower = name.toLowerCase().replaceAll("-", "_");
  const derived = DERIVED.get(lower)?.map((part) => propertyRanges(part) ?? []);
  if (derived) return difference(derived[0], union(derived.slice(1)));
  const value = lower.replace(/^(gc|general_category|sc|script)=/, "");
  const capitalized = value.replace(/(?<![a-z])(x?ids?|ascii|[a-z])/g, (start, _, at) =>
    /^[a-z]/.test(value.slice(at + start.length)) ? start[0].toUpperCase() + start.slice(1) : start.toUpperCase(),
  );
  for (const spelling of [name, capitalized, `Script=${capitalized}`, value, value.toUpperCase()]) {
    const ranges = propertyRanges(spelling);
    if (ranges) return ranges;
  }
  const known = "general categories, scripts and binary properties are known, but not blocks or break classes";
  throw new GrammarError(`unknown Unicode property ${name} (${known}); write its ranges out`, place);
}
