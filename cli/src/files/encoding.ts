// Between bytes and text.
//
// Invariant: encoding a decoded text gives back the very bytes. A file for which that fails is refused.

import { isUtf8 } from "node:buffer";
import { FileFailure } from "../failure.ts";

export interface Encoding {
  readonly name: string;
  /** The byte order mark that the file starts with, if any. It is not part of the text. */
  readonly mark: Buffer;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

const NO_MARK = Buffer.alloc(0);

const UTF_8: Encoding = {
  name: "UTF-8",
  mark: NO_MARK,
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(text, "utf8"),
};

/** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
const MARKS = Object.entries({
  "UTF-8": "efbbbf",
  "UTF-32LE": "fffe0000",
  "UTF-32BE": "0000feff",
  "UTF-16LE": "fffe",
  "UTF-16BE": "feff",
}).map(([name, hex]) => ({ name, mark: Buffer.from(hex, "hex") }));

/** A comment on the first or second line, as Python, Emacs and Vim read it: `# -*- coding: latin-1 -*-`. */
const DECLARATION = /^(?:.*(?:\r\n?|\n))??[ \t]*(?:#|--|\/\/|\/\*).*?coding[:=][ \t]*([\w.-]+)/;
const DECLARATION_REACH = 512;
const LONE_SURROGATE = /\p{Surrogate}/u;

export async function encodingNamed(name: string): Promise<Encoding | undefined> {
  if (/^utf-?8$/i.test(name)) return UTF_8;
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(name)) return undefined;
  return {
    name,
    mark: NO_MARK,
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

/** A byte order mark wins over `given`. `remedy` ends the message for a file that is not UTF-8 and does not say so. */
export async function decode(file: string, bytes: Buffer, remedy: string, given?: Encoding): Promise<Decoded> {
  const marked = await markedEncoding(bytes);
  const wide = marked || given ? undefined : unmarkedUtf16(bytes);
  if (wide) throw new FileFailure(`${file}: this looks like ${wide} without a byte order mark; ${remedy}`);
  const encoding = marked ?? given ?? (await declaredEncoding(bytes)) ?? UTF_8;
  const body = bytes.subarray(encoding.mark.length);
  const text = encoding.decode(body);
  if (encoding.name === UTF_8.name && isUtf8(body)) return { text, encoding };

  const again = encoding.encode(text.replace(new RegExp(LONE_SURROGATE, "gu"), "\ufffd"));
  if (again.equals(body)) return { text, encoding };
  const differing = body.findIndex((byte, index) => byte !== again[index]);
  const before = encoding.decode(body.subarray(0, differing < 0 ? body.length : differing)).replace(/\ufffd$/, "");
  const byte = (body[encoding.encode(before).length] ?? 0).toString(16).toUpperCase().padStart(2, "0");
  const lines = before.split(/\r\n?|\n/);
  const place = `${file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
  throw new FileFailure(`${place}: byte 0x${byte} is not valid ${encoding.name} here${marked ? "" : `; ${remedy}`}`);
}

export function encode({ text, encoding }: Decoded): Buffer {
  const bytes = encoding.encode(text);
  if (encoding.decode(bytes) !== text) throw new Error(`the new text cannot be written in ${encoding.name}`);
  return Buffer.concat([encoding.mark, bytes]);
}

async function markedEncoding(bytes: Buffer): Promise<Encoding | undefined> {
  const found = MARKS.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length)));
  const encoding = found && (await encodingNamed(found.name));
  return encoding && { ...encoding, ...found };
}

async function declaredEncoding(bytes: Buffer): Promise<Encoding | undefined> {
  const name = DECLARATION.exec(bytes.toString("latin1", 0, DECLARATION_REACH))?.[1];
  // Editors that convert a file to UTF-8 leave the old comment in it.
  return name && !isUtf8(bytes) ? encodingNamed(name) : undefined;
}

/** ASCII in UTF-16 is valid UTF-8 too, with a NUL beside each character. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 4);
  if (/^([^\0]\0)+$/.test(start)) return "UTF-16LE";
  return /^(\0[^\0])+$/.test(start) ? "UTF-16BE" : undefined;
}
