import { now } from "../host/clock.js";

/** Browsers allow 64 KiB of `keepalive` bodies in flight; a little is left for the app's own. */
const KEEPALIVE_BYTES = 60_000;

let keepaliveInFlight = 0;

export const keepaliveRoom = (): number => KEEPALIVE_BYTES - keepaliveInFlight;

export interface Answer {
  /** 0 when there was none. */
  status: number;
  text: string;
  retryAfterMs: number;
}

function parseRetryAfter(header: string | null): number {
  if (!header) return 0;
  return (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now()) || 0;
}

/** Never rejects. */
export async function post(
  url: string,
  init: RequestInit,
  body: Blob,
  timeoutMs: number,
): Promise<Answer> {
  const reserved = init.keepalive ? body.size : 0;
  keepaliveInFlight += reserved;
  try {
    const response = await fetch(url, {
      ...init,
      method: "POST",
      body,
      signal: AbortSignal.timeout(timeoutMs),
    });
    return {
      status: response.status,
      text: await response.text().catch(() => ""),
      retryAfterMs: parseRetryAfter(response.headers.get("Retry-After")),
    };
  } catch (error) {
    return { status: 0, text: String(error), retryAfterMs: 0 };
  } finally {
    keepaliveInFlight -= reserved;
  }
}
