// The options that several commands share, and the readers of option values.

import type { Position } from "@regraft/core/api";
import { type Command, InvalidArgumentError, Option } from "commander";
import { BUNDLED_NAMES } from "./languages/bundled.ts";

export function withAntlrFlags(command: Command): Command {
  const predicates = 'for a .g4 file: "true" takes every predicate to hold';
  return command
    .option("--start <rule>", "for a .g4 file: the rule for a whole text")
    .addOption(new Option("--predicates <how>", predicates).choices(["error", "true"]));
}

export function withLanguageFlags(command: Command): Command {
  return withAntlrFlags(
    command
      .addOption(new Option("-l, --language <name>", BUNDLED_NAMES).conflicts("grammar"))
      .option("-g, --grammar <file>", "your own language: a .grammar or .g4 file, or a compiled module"),
  );
}

export function withInputFlags(command: Command): Command {
  const encoding = "for files that have no byte order mark and are not UTF-8, such as windows-1252";
  return withLanguageFlags(command).option("--encoding <name>", encoding);
}

export function formatOption(): Option {
  return new Option("--format <format>", "json is for tools").choices(["text", "json"]).default("text");
}

export function readCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 on.");
  return Number(text);
}

export function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(text);
}

export function readPosition(text: string): Position {
  const [, line, column] = /^([1-9]\d*):([1-9]\d*)$/.exec(text) ?? [];
  if (!line) throw new InvalidArgumentError("It must be a line and a column, both counted from 1, such as 12:5.");
  return { line: Number(line), column: Number(column) };
}
