// The process of one benchmark, which so shares neither heap nor compiled code with the others.

import { type Benchmark, type Section, Unavailable } from "../benchmark.ts";

export type Outcome = { readonly sections: readonly Section[] } | { readonly unavailable: string };

const [name, quick] = process.argv.slice(2);
let outcome: Outcome;
try {
  const { default: benchmark }: { default: Benchmark } = await import(`../${name}.ts`);
  outcome = { sections: await benchmark({ quick: quick === "true" }) };
} catch (error) {
  if (!(error instanceof Unavailable)) throw error;
  outcome = { unavailable: error.message };
}
process.send?.(outcome, () => process.exit());
