// The commands, their options and their help. A command's code is loaded only when it runs.

import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { COULD_NOT_RUN } from "./failure.ts";
import { formatOption, readCount, readPosition, withAntlrFlags, withInputFlags, withLanguageFlags } from "./flags.ts";
import { addLsp } from "./lsp/command.ts";
import { addRooms, addServe } from "./server/commands.ts";
import { examples, running } from "./subcommand.ts";
import { clearProgress, printableLines, showFailure } from "./terminal/output.ts";

const PATHS = "files and folders; none, or -, for standard input";

function addCheck(program: Command): void {
  withInputFlags(program.command("check"))
    .description("list the syntax errors in files")
    .argument("[paths...]", PATHS)
    .option("--fixes", "also give each error's cause and its likeliest fixes")
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        "regraft check config.json scripts/",
        "regraft check --fixes init.lua",
        "regraft check --grammar filter.grammar saved.filter",
        'echo "SELECT FROM t" | regraft check --language sql --format json',
      ),
    )
    .action(running(() => import("./commands/check.ts")));
}

function addFix(program: Command): void {
  withInputFlags(program.command("fix"))
    .description("repair syntax errors as their author most likely meant")
    .argument("[paths...]", PATHS)
    .option("-w, --write", "save the repair in place of printing it, if it is safe")
    .option("-d, --diff", "print the repair as a unified diff")
    .option("--keep-values", "keep names, strings and numbers, even if that takes more edits")
    .option("--force", "with --write: save even a repair that is not safe")
    .addOption(formatOption().conflicts("diff"))
    .addHelpText(
      "after",
      examples(
        "regraft fix broken.json > fixed.json",
        "regraft fix --diff scripts/",
        "regraft fix --write --keep-values scripts/",
      ),
    )
    .action(running(() => import("./commands/fix.ts")));
}

function addParse(program: Command): void {
  withInputFlags(program.command("parse"))
    .description("print the syntax tree")
    .argument("[paths...]", PATHS)
    .addOption(formatOption())
    .addHelpText("after", examples("regraft parse init.lua", "echo '[1, 2]' | regraft parse -l json --format json"))
    .action(running(() => import("./commands/parse.ts")));
}

function addComplete(program: Command): void {
  const at = new Option("--at <line:column>", "the place (default: the end of the text)").argParser(readPosition);
  withInputFlags(program.command("complete"))
    .description("list what may be written next, or around a fragment")
    .argument("[file]", "a file; none, or -, for standard input")
    .addOption(at.conflicts("fragment"))
    .option("--fragment [text]", "complete this text, or else the file's, on both sides")
    .option("--limit <number>", "list no more than this (default: all, or 20 for a fragment)", readCount)
    .option("--max-edits <number>", "first correct a text that is no fragment, by up to this many edits", readCount)
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        "regraft complete init.lua --at 12:5",
        'echo "SELECT a FROM t ORD" | regraft complete --language sql',
        'regraft complete --language lua --fragment ") + 5 then if"',
      ),
    )
    .action(running(() => import("./commands/complete.ts")));
}

function addCompile(program: Command): void {
  withAntlrFlags(program.command("compile"))
    .description("turn a grammar into a typed ES module")
    .argument("<grammar>", "a .grammar or .g4 file")
    .option("-o, --output <file>", "a .js, .mjs, .ts or .mts file, or - to print (default: .js beside the grammar)")
    .option("--name <identifier>", "what the module exports (default: after the grammar's file)")
    .option("--stats <file>", "build in what regraft stats counted")
    .option("--conflicts", "list the grammar's conflicts; write a module only with --output")
    .addHelpText(
      "after",
      examples(
        "regraft compile filter.grammar",
        "regraft compile JavaParser.g4 --start compilationUnit --name java -o src/java.ts",
        "regraft compile filter.grammar --conflicts",
      ),
    )
    .action(running(() => import("./commands/compile.ts")));
}

function addTest(program: Command): void {
  const format = [
    "\nA corpus file holds cases such as this. Leave out the tree, and --update fills it in.",
    "=== a title",
    "[1]",
    "---",
    "Document",
    "  value: Array",
    "    ...",
  ];
  withLanguageFlags(program.command("test"))
    .description("run a grammar's corpus files of input and expected tree")
    .argument("<paths...>", "corpus files, and folders of .corpus or .txt files")
    .option("-u, --update", "save the actual results as the expected ones")
    .option("--only <words>", "run the cases with this in their title")
    .addHelpText("after", format.join("\n  "))
    .addHelpText(
      "after",
      examples("regraft test -g filter.grammar corpus/", "regraft test -g filter.grammar --update filter.corpus"),
    )
    .action(running(() => import("./commands/test.ts")));
}

function addStats(program: Command): void {
  withInputFlags(program.command("stats"))
    .description("count token runs in valid files, to rank repairs and completions")
    .argument("[paths...]", PATHS)
    .option("-o, --output <file>", "where to save the counts (default: print them)")
    .addHelpText(
      "after",
      examples(
        "regraft stats -g filter.grammar samples/ -o filter.stats.json",
        "regraft compile filter.grammar --stats filter.stats.json",
      ),
    )
    .action(running(() => import("./commands/stats.ts")));
}

export function createProgram(): Command {
  const program = new Command("regraft")
    .description(`Checks, repairs and completes JSON, Lua, Python, SQL, and any language that you have a grammar for.`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text.replace(/^error:/, "regraft:"))) })
    .showHelpAfterError("Add --help for the options and examples.")
    .addHelpText(
      "after",
      examples("regraft check src/", "regraft fix --diff broken.json", "regraft help complete") +
        "\n\nExit status: 0 for success, 1 where errors were found, 2 where the command could not run.",
    );
  for (const add of [
    addCheck,
    addFix,
    addParse,
    addComplete,
    addCompile,
    addTest,
    addStats,
    addLsp,
    addServe,
    addRooms,
  ]) {
    add(program);
  }
  return program;
}

export async function main(): Promise<void> {
  // `print` hears of a failed write through its callback. Without a listener, the same error would end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) showFailure(error);
    if (!(error instanceof CommanderError) || error.exitCode !== 0) process.exitCode = COULD_NOT_RUN;
  }
  clearProgress();
}
