// `regraft serve` without the other commands, which take longer to load than the server does.
import { Command } from "commander";
import { addServeCommand } from "../../cli/src/commands/serve.ts";

const program = new Command("regraft");
addServeCommand(program);
await program.parseAsync().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
