// Who may connect, who may join a room, and how fast they may send.

import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { type Access, failure, isLoopback, type JoinRequest, type Settings } from "../options.ts";
import type { Reporter } from "../report.ts";

/** Browsers let any page open a WebSocket to any host, and only say in `Origin` which page it was. */
export function isOriginAllowed({ origin, host }: IncomingHttpHeaders, settings: Settings): boolean {
  if (origin === undefined || settings.origins.includes(origin)) return true;
  if (!URL.canParse(origin)) return false;
  const page = new URL(origin);
  if (isLoopback(settings.host) && isLoopback(page.hostname)) return true;
  // A foreign name can be made to resolve to this server, so matching `Host` is not enough to enter an open one.
  return page.host === host && (settings.token !== undefined || settings.authenticate !== undefined);
}

function digest(secret: string): Buffer {
  return createHash("sha256").update(secret).digest();
}

/** A hook that hangs must not keep revoked access open. */
const HOOK_SECONDS = 30;
/** A shorter token could be any word of a message. */
const SHORTEST_SECRET = 6;

export async function accessFor(request: JoinRequest, settings: Settings, report: Reporter): Promise<Access> {
  const { token, authenticate } = settings;
  if (!authenticate) return (token === undefined || timingSafeEqual(digest(token), digest(request.token))) && "write";
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${HOOK_SECONDS} seconds`)), HOOK_SECONDS * 1000).unref();
  });
  try {
    const access: unknown = await Promise.race([authenticate(request), overdue]);
    if (access === "write" || access === "read") return access;
    if (access) throw new TypeError('it must return "write", "read" or false');
  } catch (error) {
    const fault = failure("the authenticate hook failed", error);
    for (const secret of [request.token, request.headers.cookie, request.headers.authorization]) {
      if (secret && secret.length >= SHORTEST_SECRET) fault.message = fault.message.replaceAll(secret, "[secret]");
    }
    report.fault(fault);
  } finally {
    clearTimeout(timer);
  }
  return false;
}

const BURST_SECONDS = 5;
const BYTES_PER_MESSAGE = 64 * 1024;

/**
 * A token bucket that gives the milliseconds which a message must wait. A message's size is paid for by those after
 * it, so that one of any permitted size passes at once.
 */
export function rateLimiter(perSecond: number): (bytes: number) => number {
  const capacity = perSecond * BURST_SECONDS;
  let credit = capacity;
  let last = performance.now();
  return (bytes) => {
    const now = performance.now();
    credit = Math.min(capacity, credit + ((now - last) / 1000) * perSecond);
    last = now;
    const wait = Math.max(0, ((1 - credit) / perSecond) * 1000);
    credit -= 1 + Math.floor(bytes / BYTES_PER_MESSAGE);
    return wait;
  };
}
