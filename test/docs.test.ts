// Runs the examples of the README and the manual against the built package, and follows their links in the tarball.
// The whole programs of the guides are tried in browser/guides.test.ts.

import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { compileGrammar } from "regraft";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksBrowser, launchBrowser, runInPage } from "./support/browser.ts";
import { BLOCK, examples, filesUnder, pages, read, runNode, setUpProject } from "./support/manual.ts";

let project: string;
beforeAll(async () => {
  project = await setUpProject();
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

describe("examples for Node", () => {
  test.concurrent.each(examples("js"))("%s", async (_, source) => {
    const folder = mkdtempSync(join(project, "example-"));
    copyFileSync(join(project, "rules.js"), join(folder, "rules.js"));
    writeFileSync(join(folder, "example.mjs"), source);
    expect((await runNode(folder, "example.mjs")).stderr).toBe("");
  });
});

describe.skipIf(lacksBrowser("the manual's editor examples"))("examples for a page", () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test.each(examples("js browser"))("%s", async (_, source) => {
    const module = source.replace('"./rules.js"', JSON.stringify(join(project, "rules.js")));
    const editors = await runInPage(browser, module, (page) => page.locator("#editor [contenteditable]").count());
    expect(editors).toBeGreaterThan(0);
  });
});

test.each([...examples("grammar"), ...examples("grammar file=rules.grammar")])(
  "the grammar at %s compiles",
  (_, source) => {
    expect(compileGrammar(source).warnings).toEqual([]);
  },
);

describe("links", () => {
  // Read from the manifest: `npm pack` would build the package again, under the other tests, in some versions of npm.
  const packed: string[] = ["README.md", "LICENSE", ...JSON.parse(read("package.json")).files];
  const shipped = new Set(packed.flatMap(filesUnder));

  const prose = (page) => read(page).replace(BLOCK, "");

  /** As GitHub makes them: a repeated heading gets a number. */
  function anchorsOf(page) {
    const slugs = [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
    return slugs.map((slug, i) => {
      const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
      return earlier ? `${slug}-${earlier}` : slug;
    });
  }

  function linksOf(page) {
    const text = prose(page).replace(/`[^`\n]*`/g, "");
    return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([link, path, anchor]) => ({
      link,
      anchor,
      target: path ? posix.join(posix.dirname(page), path) : page,
    }));
  }

  test.each(pages)("those of %s lead to files and headings in the tarball", (page) => {
    const dead = linksOf(page).filter(
      ({ target, anchor }) => !shipped.has(target) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    expect(dead.map(({ link }) => link)).toEqual([]);
  });

  test("they lead from the README to every page and picture", () => {
    const reached = new Set(["README.md"]);
    for (const file of reached) {
      if (pages.includes(file)) for (const { target } of linksOf(file)) reached.add(target);
    }
    const manual = [...shipped].filter((file) => file.startsWith("docs/") || pages.includes(file));
    expect(manual.filter((file) => !reached.has(file))).toEqual([]);
  });
});
