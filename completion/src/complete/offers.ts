// Makes the keywords, marks and templates of a result, each with its chance of being the one that is wanted.

import type { Context } from "@regraft/core/language";
import type { Completion } from "./api.ts";
import type { Setting } from "./setting.ts";
import { beginsWith } from "./spelling.ts";
import { isKeyword, literalOf } from "./structure.ts";
import { runFrom } from "./templates/runs.ts";
import { templatesFor } from "./templates/templates.ts";

export interface Offer {
  readonly item: Completion;
  readonly chance: number;
}

/** A template is wanted less often than its keyword alone. */
const TEMPLATE_SHARE = 0.2;

/** The keywords and marks that begin with what is typed, each with its run and its templates. */
export function tokenOffers(setting: Setting): Offer[] {
  const { doc, site, next, printer, chances } = setting;
  const { language } = doc;
  if (site.quote) return [];
  const wantsTemplates = hasRoom(setting);
  const offers: Offer[] = [];
  for (const terminal of fittingTokens(setting)) {
    const takers = next.takers.get(terminal) as Context;
    const chance = chances[terminal];
    const label = printer.spell(terminal);
    const kind = isKeyword(language, terminal) ? "keyword" : "punctuation";
    const run = kind === "keyword" ? runFrom(language, takers, terminal) : [];
    if (run.length > 1 && run[1] !== language.tables.plain[doc.tokens.kind(site.next)]) {
      const words = run.map((keyword) => printer.spell(keyword));
      const insert = printer.apart(words.join(" "), label, words.at(-1));
      offers.push({ item: { label: words.join(" "), kind: "run", insert }, chance });
    }
    offers.push({ item: { label, kind, insert: printer.apart(label) }, chance });
    for (const { parts, type } of wantsTemplates ? templatesFor(language, takers, terminal) : []) {
      const { label, insert, snippet } = printer.printTemplate(parts);
      offers.push({
        item: { label, insert, snippet, kind: "template", detail: type },
        chance: chance * TEMPLATE_SHARE,
      });
    }
  }
  return offers;
}

function fittingTokens({ doc, site: { typed }, next, printer }: Setting): number[] {
  const fitting = [...next.takers.keys()].filter((terminal) => {
    const literal = literalOf(doc.language, terminal);
    return literal !== undefined && beginsWith(literal, typed);
  });
  // Where case matters, `true` still finds `True`, but only if nothing fits better.
  const exact = typed === "" ? fitting : fitting.filter((terminal) => printer.spell(terminal).startsWith(typed));
  return exact.length > 0 ? exact : fitting;
}

/** A whole construct does not fit in the middle of a word, nor in place of a keyword that has its construct already. */
function hasRoom({ doc: { language, tokens, version }, site, printer }: Setting): boolean {
  if (site.from + site.typed.length < site.to) return false;
  if (site.typed === "" || literalOf(language, tokens.kind(site.next - 1)) === undefined) return true;
  return printer.endsLine && version.refusals.length > 0;
}
