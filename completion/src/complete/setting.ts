// All that is known about a site before any item is made.

import type { Document, NodeView } from "@regraft/core/document";
import type { Context } from "@regraft/core/language";
import { Source } from "../writing/source.ts";
import { contextAt } from "./context.ts";
import { enclosingAt } from "./enclosing.ts";
import { type Next, nextIn, rolesOf } from "./next.ts";
import { chancesAt } from "./order.ts";
import type { Site } from "./site.ts";
import { Printer } from "./templates/print.ts";

export interface Setting {
  readonly doc: Document;
  readonly source: Source;
  readonly site: Site;
  readonly context: Context;
  readonly next: Next;
  readonly printer: Printer;
  /** By terminal, the probability that it comes next. */
  readonly chances: Float64Array;
  readonly roles: ReadonlySet<string>;
  readonly enclosing: readonly NodeView[];
}

export function settingAt(doc: Document, site: Site): Setting {
  const context = contextAt(doc, site);
  const next = nextIn(doc.language, context, true, site.state);
  const source = new Source(doc.language, doc.version.rope);
  const printer = new Printer(doc, site, source);
  const chances = chancesAt(doc, site, next);
  const roles = rolesOf(doc.language, next);
  return {
    doc,
    source,
    site,
    context,
    next,
    printer,
    chances,
    roles,
    enclosing: enclosingAt(doc, site, next, printer.startsLine),
  };
}
