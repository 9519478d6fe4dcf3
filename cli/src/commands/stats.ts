// `regraft stats`: how often runs of tokens occur in a language's real files.

import { collectStatistics } from "@regraft/completion/statistics/statistics";
import type { Language } from "@regraft/core/api";
import { type Status, SUCCESS } from "../failure.ts";
import { saveGenerated } from "../files/disk.ts";
import { type InputFlags, Inputs } from "../inputs.ts";
import { placeIn } from "../terminal/diagnostics.ts";
import { toJson } from "../terminal/json.ts";
import { counted, print, showNote } from "../terminal/output.ts";

interface StatsFlags extends InputFlags {
  readonly output?: string;
}

export async function run(paths: string[], flags: StatsFlags): Promise<Status> {
  const inputs = await Inputs.find(paths, flags);
  const texts: string[] = [];
  const languages = new Set<Language>();
  const status = await inputs.each(async (input) => {
    const [error] = input.doc.diagnostics;
    if (error) showNote(`${placeIn(input, error.from)}: left out: ${error.message}`);
    else texts.push(input.text);
    languages.add(input.doc.language);
    return { status: SUCCESS };
  });
  const [language, other] = languages;
  if (other) throw new Error(`there are both ${language.name} and ${other.name} files; choose with --language`);
  if (texts.length === 0) throw new Error("there is no valid file to count");

  const statistics = collectStatistics(language, texts);
  const json = `${toJson(statistics)}\n`;
  if (flags.output === undefined || flags.output === "-") await print(json);
  else saveGenerated(new Map([[flags.output, json]]), isStatistics);
  showNote(`Counted ${counted(statistics.tokens, "token")} in ${counted(statistics.texts, "file")}`);
  return status;
}

function isStatistics(text: string): boolean {
  return ["version", "texts", "tokens"].every((member) => text.includes(`"${member}":`));
}
