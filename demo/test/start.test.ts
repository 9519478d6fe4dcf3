import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";

function start(port: string) {
  const flags = ["--port", port, "--database", ":memory:"];
  const child = spawn(process.execPath, ["--import", "tsx", "demo/src/server/main.ts", ...flags]);
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, exit: once(child, "exit") };
}

test("npm start prints its address, serves the page and nothing else, names a busy port, and stops cleanly", async () => {
  const { child, exit } = start("0");
  const [printed] = await once(child.stdout, "data");
  const url = new URL(/http:\/\/127\.0\.0\.1:\d+\//.exec(String(printed))?.[0] ?? "");

  const page = await fetch(`${url}?room=other`);
  expect(await page.text()).toContain("<title>Regraft playground</title>");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  expect((await fetch(`${url}package.json`)).status).toBe(404);

  const rival = start(url.port);
  expect(await text(rival.child.stderr)).toContain(`port ${url.port} is in use`);
  expect(await rival.exit).toEqual([1, null]);

  child.kill("SIGINT");
  expect(await exit).toEqual([0, null]);
});
