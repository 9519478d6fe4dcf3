// Whether edits can be stored and relayed, found by doing both.

import { setTimeout as sleep } from "node:timers/promises";
import { failure, type Handler } from "./options.ts";
import type { Reporter } from "./report.ts";

/** A probe that takes longer counts as failed. */
const PATIENCE_MS = 2000;
/** An answer stands this long, so that asking often does not load the database. */
const FRESH_MS = 250;

/** One thing that the server depends on. At most one probe of it is under way, however many ask. */
class Part {
  #verdict: Promise<boolean> | undefined;
  #wasHealthy = true;

  constructor(
    readonly name: string,
    private readonly probe: () => Promise<void>,
    private readonly report: Reporter,
  ) {}

  isHealthy(): Promise<boolean> {
    if (this.#verdict) return this.#verdict;
    const probing = this.probe();
    const overdue = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
      throw new Error(`it has not answered for ${PATIENCE_MS / 1000} seconds`);
    });
    this.#verdict = Promise.race([probing, overdue]).then(
      () => this.#settle(),
      (cause) => this.#settle(failure(`the ${this.name} is failing`, cause)),
    );
    const expire = (): unknown => setTimeout(() => (this.#verdict = undefined), FRESH_MS).unref();
    probing.then(expire, expire);
    return this.#verdict;
  }

  #settle(fault?: Error): boolean {
    if (fault && this.#wasHealthy) this.report.fault(fault);
    if (!fault && !this.#wasHealthy) this.report.note("recovered", `the ${this.name} works again`);
    this.#wasHealthy = !fault;
    return !fault;
  }
}

export interface Health {
  isHealthy(): Promise<boolean>;
  /** Names the failing part, and leaves the cause to the log: the answer is public. */
  readonly handler: Handler;
}

export function createHealth(probes: Record<string, () => Promise<void>>, report: Reporter): Health {
  const parts = Object.entries(probes).map(([name, probe]) => new Part(name, probe, report));
  const verdicts = (): Promise<boolean[]> => Promise.all(parts.map((part) => part.isHealthy()));
  return {
    isHealthy: async () => (await verdicts()).every(Boolean),
    async handler(_, response) {
      const found = await verdicts();
      const body = Object.fromEntries(parts.map(({ name }, index) => [name, found[index] ? "ok" : "failing"]));
      response
        .writeHead(found.every(Boolean) ? 200 : 503, {
          "Content-Type": "application/json",
          "Cache-Control": "no-store",
        })
        .end(`${JSON.stringify(body)}\n`);
    },
  };
}
