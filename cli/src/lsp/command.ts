// The options and help of `regraft lsp`. Its code is loaded only when it runs.

import { type Command, Option } from "commander";
import { withLanguageFlags } from "../flags.ts";
import { examples, running } from "../subcommand.ts";

export function addLsp(program: Command): void {
  const lsp = withLanguageFlags(program.command("lsp"));
  const grammar = lsp.options.find(({ long }) => long === "--grammar") as Option;
  grammar.description += "; may be repeated";
  grammar.argParser((file, earlier: string[] = []) => [...earlier, file]);
  lsp
    .description("run the language server")
    .addOption(new Option("--with-bundled", "with one --grammar: use it only for its own files").conflicts("language"))
    .option("--stdio", "talk over standard input and output, which is also the default")
    // VS Code's client adds this one, and vscode-languageserver reads it by itself.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addHelpText(
      "after",
      examples(
        "regraft lsp --stdio",
        "regraft lsp --stdio --grammar /path/to/filter.grammar",
        "regraft lsp --stdio --grammar filter.grammar --grammar Route.g4",
      ),
    )
    .action(running(() => import("../commands/lsp.ts")));
}
