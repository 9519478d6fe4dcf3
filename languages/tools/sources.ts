// Reads the public texts that the statistics and the ranking are made from and measured on, out of unpacked Debian and npm packages.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Source {
  readonly package: string;
  /** Debian by default. */
  readonly registry?: "npm";
  readonly files: RegExp;
  /** Cuts a file into texts. By default it is one. */
  readonly cut?: (file: string) => string[];
}

const STATEMENT = /^(?:select|with|insert|update|delete|create|alter|drop)\b[^;]*;/gim;
const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };

function listingsIn(page: string): string[] {
  return [...page.matchAll(/<pre class="(?:programlisting|screen)">(.*?)<\/pre>/gs)].map(([, listing]) =>
    listing.replace(/<[^>]*>/g, "").replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity),
  );
}

function examplesIn(page: string): string[] {
  return listingsIn(page).flatMap((listing) => listing.match(STATEMENT) ?? []);
}

/** Statements of any kind. Most of what else this finds is not valid, and so is not counted. */
function commandsIn(script: string): string[] {
  return script.match(/^[a-z](?:(\$\w*\$)[\s\S]*?\1|[^;$]|\$\d)*;/gim) ?? [];
}

/** Test suites repeat themselves, and most of their statements only fill tables. */
function queriesIn(test: string): string[] {
  const statements = (test.match(STATEMENT) ?? []).filter(({ length }) => length < 500);
  const others = statements.filter((statement) => !/^(select|with)/i.test(statement));
  return [...statements.filter((one) => /^(select|with).*\bfrom\b/is.test(one)).slice(0, 40), ...others.slice(0, 6)];
}

type Sources = Readonly<Record<string, readonly Source[]>>;

const TRAINING: Sources = {
  json: [
    { package: "python3-jsonschema", files: /\.json$/ },
    { package: "mariadb-test-data", files: /\.json$/ },
  ],
  lua: ["awesome", "nmap-common", "prosody"].map((name) => ({ package: name, files: /\.lua$/ })),
  python: ["django", "networkx", "scrapy"].map((name) => ({ package: `python3-${name}`, files: /\.py$/ })),
  javascript: [
    ...["eslint", "webpack"].map((name) => ({ package: name, files: /\/lib\/.*\.js$/, registry: "npm" as const })),
    { package: "three", files: /\/src\/[a-n].*\.js$/, registry: "npm" },
    { package: "kysely", files: /\/esm\/.*\.js$/, registry: "npm" },
  ],
  typescript: ["mobx", "@tanstack/query-core", "@trpc/server", "@tiptap/core", "tldraw"].map((name) => ({
    package: name,
    files: /\/src\/.*\.ts$/,
    registry: "npm",
  })),
  tsx: ["tldraw", "@react-navigation/stack", "ra-ui-materialui"].map((name) => ({
    package: name,
    files: /\/src\/.*(?<!spec|stories)\.tsx$/,
    registry: "npm",
  })),
  postgresql: [
    ...["postgresql-doc-15", "postgis-doc"].map((name) => ({
      package: name,
      files: /\.html$/,
      cut: (page: string) => listingsIn(page).flatMap(commandsIn),
    })),
    { package: "postgresql-15", files: /\.sql$/, cut: (script) => commandsIn(script).slice(0, 40) },
    { package: "mariadb-test-data", files: /\/main\/[^/]*\.test$/, cut: queriesIn },
  ],
  sql: [
    { package: "postgresql-doc-15", files: /\.html$/, cut: examplesIn },
    { package: "mariadb-test-data", files: /\/main\/[^/]*\.test$/, cut: queriesIn },
  ],
};

/** Nothing is learnt from these. */
export const HELD_OUT: Sources = {
  json: ["cmake-data", "iso-codes"].map((name) => ({ package: name, files: /\.json$/ })),
  lua: ["lua-penlight", "luarocks"].map((name) => ({ package: name, files: /\.lua$/ })),
  python: [{ package: "libpython3.11-stdlib", files: /\.py$/ }],
  sql: [{ package: "mariadb-test-data", files: /\/suite\/.*\.test$/, cut: queriesIn }],
};

/** Longer files are mostly tables of data. */
const LONGEST_TEXT = 40_000;

/** `folder` has a folder for each package, named after it. */
export function textsOf(language: string, folder: string, sources = TRAINING): string[] {
  const texts = sources[language].flatMap(({ package: name, files, cut, registry }) => {
    const root = join(folder, name.replace("/", "+"));
    if (!existsSync(root)) {
      const cure = registry
        ? `unpack \`npm pack ${name}\` there`
        : `run \`apt-get download ${name} && dpkg -x ${name}_*.deb ${root}\``;
      throw new Error(`${root} is missing: ${cure}`);
    }
    return readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .filter((path) => files.test(path))
      .sort()
      .flatMap((path) => (cut ?? ((file: string) => [file]))(readFileSync(path, "utf8")));
  });
  return [...new Set(texts)].filter(({ length }) => length > 0 && length <= LONGEST_TEXT);
}
