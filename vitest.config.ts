import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  define: { "globalThis.REGRAFT_DEBUG": "true" },
  resolve: {
    // The same names as `paths` in tsconfig.json, which covers the source alone.
    alias: [
      { find: /^@regraft\/languages\/(.*)$/, replacement: `${root}languages/generated/$1.ts` },
      { find: /^@regraft\/(\w+)\/(.*)$/, replacement: `${root}$1/src/$2.ts` },
      { find: /^regraft$/, replacement: `${root}entry/index.ts` },
      { find: /^regraft\/(.*)$/, replacement: `${root}entry/$1.ts` },
    ],
  },
  test: {
    include: ["*/test/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
  },
});
