// Who may connect, who may join a room, and how fast they may send.

import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { type Access, failure, isLoopback, type JoinRequest, type Settings } from "./options.ts";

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

export async function accessFor(request: JoinRequest, { token, authenticate, onError }: Settings): Promise<Access> {
  if (!authenticate) return (token === undefined || timingSafeEqual(digest(token), digest(request.token))) && "write";
  try {
    const access: unknown = await authenticate(request);
    if (access === "write" || access === "read") return access;
    if (access) throw new TypeError('it must return "write", "read" or false');
  } catch (error) {
    onError(failure("the authenticate hook failed", error));
  }
  return false;
}

const BURST_SECONDS = 5;
const BYTES_PER_MESSAGE = 64 * 1024;

/** A token bucket. It may go into debt, so that one message of any permitted size can always pass. */
export function rateLimiter(perSecond: number): (bytes: number) => boolean {
  const capacity = perSecond * BURST_SECONDS;
  let credit = capacity;
  let last = performance.now();
  return (bytes) => {
    const now = performance.now();
    credit = Math.min(capacity, credit + ((now - last) / 1000) * perSecond);
    last = now;
    if (credit < 1) return false;
    credit -= 1 + Math.floor(bytes / BYTES_PER_MESSAGE);
    return true;
  };
}
