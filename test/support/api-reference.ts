// Writes the pages of docs/api. TypeDoc reads the declarations and their comments, and this file lays them out.
//
// An entry file's `@module` comment opens its page, each `// Title` line in it starts a section, and its exports
// appear in the order in which it lists them. A type that is not exported must be marked `@inline`, so that it is
// spelled out wherever it is used.

import { readFileSync } from "node:fs";
import { Application, type DeclarationReflection, makeRecursiveVisitor, ReflectionKind } from "typedoc";
import type ts from "typescript";

const WIDTH = 100;
const NOTICE = "<!-- Generated from the source by `npm run api`. To change it, edit the doc comments. -->";
/** Declared in the source only to avoid importing the package that has the class of this name. */
const STAND_INS = ["HocuspocusProvider"];

const isLanguage = (module) => module.name.startsWith("regraft/languages/");
const isValue = (item) => item.kindOf(ReflectionKind.Function | ReflectionKind.Variable | ReflectionKind.Class);
const pageOf = (module) =>
  isLanguage(module) ? "languages.md" : `${module.name.replace("regraft/", "").replace("/", "-")}.md`;
const exportOf = (type) => (type?.reflection?.parent.kindOf(ReflectionKind.Module) ? type.reflection : undefined);
const commentOf = (item) => item.comment ?? item.signatures?.[0].comment;
const listed = (words) => new Intl.ListFormat("en-GB").format(words);

/** Anchors ignore case, so the type `Repair` needs another title than the function `repair`. */
function titleOf(item): string {
  const isTwin = (other) => other !== item && other.name.toLowerCase() === item.name.toLowerCase();
  return !isValue(item) && item.parent.children.some(isTwin) ? `${item.name} (type)` : item.name;
}

function linkTo(item, module): string {
  const anchor = titleOf(item).toLowerCase().replace(/[()]/g, "").replace(" ", "-");
  return `[\`${item.name}\`](${item.parent === module ? "" : pageOf(item.parent)}#${anchor})`;
}

/** The fields of the object types that are written out in a type, such as `steps` in `reparse: { steps }`. */
function fieldsOf(item): DeclarationReflection[] {
  const types = item.type?.types ?? [item.type];
  return item.children ?? types.flatMap((type) => type?.declaration?.children ?? []);
}

function signatureOf(name: string, { parameters, type }, width = Infinity): string {
  const list = parameters.map(
    (one) =>
      `${one.name.replace("__namedParameters", "options")}${one.flags.isOptional || one.defaultValue ? "?" : ""}: ${one.type}`,
  );
  const line = `${name}(${list.join(", ")}): ${type}`;
  return line.length <= width ? line : `${name}(\n${list.map((one) => `  ${one},\n`).join("")}): ${type}`;
}

function declarationOf(item): string {
  if (item.kindOf(ReflectionKind.Function)) return signatureOf(`function ${item.name}`, item.signatures[0], WIDTH);
  if (item.kindOf(ReflectionKind.Variable)) return `const ${item.name}: ${item.type}`;
  if (item.kindOf(ReflectionKind.TypeAlias)) {
    const line = `type ${item.name} = ${item.type}`;
    return line.length <= WIDTH ? line : line.replace(" = ", " =\n  ").replace(/([}>]) ([|&]) (?=[{(])/g, "$1\n  $2 ");
  }
  const bases = item.extendedTypes?.filter((base) => exportOf(base) || base.package === "typescript") ?? [];
  const keyword = item.kindOf(ReflectionKind.Class) ? "class" : "interface";
  return `${keyword} ${item.name}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}`;
}

/** Names the types of other packages as their users write them. */
function respell(type): void {
  if (type.package === "yjs") type.name = type.name.replace(/^(Y\.?)?/, "Y.");
  if (type.package === "prosemirror-state" && type.name === "Command") type.name = "ProseMirrorCommand";
  if (type.name === "Iterable") type.typeArguments.length = 1;
}

/** The compiler orders a union by when it first met each member, so a page would depend on what was checked before. */
function sortUnion({ types }): void {
  const keyOf = (type) => `${["null", "undefined"].indexOf(`${type}`) + 1} ${type}`;
  if (!types.some((type) => type.declaration)) types.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** The section about one export. */
class Entry {
  readonly faults: string[] = [];
  private readonly mentioned = new Set<DeclarationReflection>();

  constructor(private readonly item: DeclarationReflection) {}

  private get module() {
    return this.item.kindOf(ReflectionKind.Module) ? this.item : this.item.parent;
  }

  /** The export that a word in a comment means, unless a member or parameter has that name too. */
  private exportNamed(name: string) {
    const own = [this.item, ...fieldsOf(this.item), ...(this.item.signatures?.[0].parameters ?? [])];
    if (own.some((one) => one.name === name)) return undefined;
    const found = this.item.project.children.flatMap((module) => module.children.filter((one) => one.name === name));
    return found.find((one) => one.parent === this.module) ?? (found.length === 1 ? found[0] : undefined);
  }

  prose(item = this.item): string {
    const parts = commentOf(item)?.summary ?? [];
    if (parts.length === 0) this.faults.push(`${item.getFriendlyFullName()} has no doc comment`);
    const written = parts.map(({ kind, text }) => {
      if (kind === "relative-link") return text.replace(/^(\.\.\/)+docs\//, "../");
      const target = kind === "code" && this.exportNamed(text.slice(1, -1));
      return target && !isLanguage(target.parent) ? linkTo(target, this.module) : text;
    });
    return written.join("");
  }

  private noteTypes(item, children = item.children): void {
    const visitor = makeRecursiveVisitor({
      reference: (type) => {
        respell(type);
        if (exportOf(type)) this.mentioned.add(exportOf(type));
        else if (/^@?regraft\b/.test(type.package) && !STAND_INS.includes(type.name)) {
          this.faults.push(`${this.item.getFriendlyFullName()} names ${type.name}, which is not exported`);
        }
      },
      union: sortUnion,
      reflection: ({ declaration }) => this.noteTypes(declaration),
    });
    item.type?.visit(visitor);
    for (const part of [item.signatures, item.parameters, children].flat()) if (part) this.noteTypes(part);
  }

  private member(member): string {
    const name = `${member.name}${member.flags.isOptional ? "?" : ""}`;
    const fields = fieldsOf(member).filter(commentOf);
    const type = fields.length > 0 ? "object" : member.type;
    const head = member.signatures ? signatureOf(name, member.signatures[0]) : `${name}: ${type}`;
    const body = [this.prose(member), ...fields.map((field) => this.member(field))].join("\n\n");
    return `- **\`${head}\`**\n\n${body.replace(/^(?=.)/gm, "  ")}`;
  }

  write(level: string): string {
    const { item, module } = this;
    const base = exportOf(item.extendedTypes?.[0]);
    const members = fieldsOf(item).filter((one) => !one.kindOf(ReflectionKind.Constructor));
    const isError = item.kindOf(ReflectionKind.Class);
    const inherited = members.filter((one) => (base && one.flags.isInherited) || (isError && one.name === "name"));
    // The fields of a union are in its declaration, so only those with more to say are listed.
    const own = members.filter((one) => !inherited.includes(one) && (item.children || commentOf(one)));
    this.noteTypes(item, item.children && own);
    const related = [...this.mentioned].filter((type) => type !== item && type !== base);
    return [
      `${level} ${titleOf(item)}`,
      `\`\`\`ts\n${declarationOf(item)}\n\`\`\``,
      this.prose(),
      base && `Inherits ${listed(inherited.map(({ name }) => `\`${name}\``))} from ${linkTo(base, module)}.`,
      ...own.map((member) => this.member(member)),
      related.length > 0 && `Types: ${related.map((type) => linkTo(type, module)).join(", ")}`,
    ]
      .filter(Boolean)
      .join("\n\n");
  }
}

/** The exports under each title of an entry file. A file without titles is one section. */
function sectionsOf(module, file: string): [title: string, items: DeclarationReflection[]][] {
  const [untitled, ...rest] = readFileSync(file, "utf8").split(/^\/\/ (.*)$/m);
  const parts = ["", untitled, ...rest];
  return parts.flatMap((title, i) => {
    if (i % 2 === 1) return [];
    const names = [...parts[i + 1].matchAll(/^export [^{]*\{([^}]*)\}/gm)].flatMap(([, list]) => list.match(/\w+/g));
    const items = names.flatMap((name) => module.children.filter((item) => item.name === name));
    return items.length > 0 ? [[title, items]] : [];
  });
}

/** The pages by file name, and what is wrong with the comments. `entries` pairs each import path with its source file. */
export async function apiReference(program: ts.Program, entries: [name: string, file: string][]) {
  const options = { excludeExternals: true, excludeInternal: true, readme: "none", sort: ["source-order"] };
  const app = await Application.bootstrap(options, []);
  const project = app.converter.convert(
    entries.map(([displayName, file]) => ({ displayName, program, sourceFile: program.getSourceFile(file) })),
  );
  const modules = entries.map(([name]) => project.children.find((module) => module.name === name));
  const written: Entry[] = [];
  const entryOf = (item) => written[written.push(new Entry(item)) - 1];
  const pages = new Map<string, string>();
  const addPage = (module, blocks) => pages.set(pageOf(module), `${[NOTICE, ...blocks].join("\n\n")}\n`);

  for (const [i, module] of modules.entries()) {
    if (isLanguage(module)) continue;
    const sections = sectionsOf(module, entries[i][1]);
    const contents = sections.map(
      ([title, items]) => `- ${title && `${title}: `}${items.map((item) => linkTo(item, module)).join(", ")}`,
    );
    const body = sections.flatMap(([title, items]) => [
      ...(title ? [`## ${title}`] : []),
      ...items.map((item) => entryOf(item).write(title ? "###" : "##")),
    ]);
    addPage(module, [
      `# ${module.name}`,
      entryOf(module).prose(),
      "[The conventions](../api.md#conventions) for offsets, changes and exceptions apply throughout.",
      ...(module.children.length > 3 ? [contents.join("\n")] : []),
      ...body,
    ]);
  }

  const languages = modules.filter(isLanguage);
  const rowOf = (module) =>
    `| \`import { ${module.children[0].name} } from "${module.name}"\` | ${entryOf(module).prose()} |`;
  addPage(languages[0], [
    "# regraft/languages",
    "Each entry point exports one precompiled [`Language`](regraft.md#language). See [bundled languages](../languages.md) for\nwhat each one accepts.",
    ["| Import | Language |", "| --- | --- |", ...languages.map(rowOf)].join("\n"),
  ]);
  return { pages, faults: written.flatMap((entry) => entry.faults) };
}
