import { checkCount } from "../core/options.js";

export interface DeliveryOptions {
  /** There is no default endpoint. */
  url: string | { href: string };
  headers?: Readonly<Record<string, string>>;
  credentials?: "omit" | "same-origin" | "include";
  /** Records per request. 100 by default. */
  batchSize?: number;
  /** Bytes per request. A larger record goes alone. 1,000,000 by default. */
  maxBatchBytes?: number;
  /** How long a record waits for its batch to fill. 1,000 by default. */
  flushIntervalMs?: number;
  /** Records that may wait; past it the oldest are dropped. 10,000 by default. */
  maxQueue?: number;
  /** Of one request, and of the wait in `flush()`. 10,000 by default. */
  timeoutMs?: number;
  /** The first wait after a failure, which then doubles. 500 by default. */
  retryDelayMs?: number;
  /** Further attempts before a batch is dropped. 10 by default. */
  maxRetries?: number;
}

export const DELIVERY_OPTIONS =
  "url headers credentials batchSize maxBatchBytes flushIntervalMs maxQueue timeoutMs retryDelayMs maxRetries";

export type Limits = Required<Omit<DeliveryOptions, "url" | "headers" | "credentials">>;

export function readLimits({
  batchSize = 100,
  maxBatchBytes = 1_000_000,
  flushIntervalMs = 1000,
  maxQueue = 10_000,
  timeoutMs = 10_000,
  retryDelayMs = 500,
  maxRetries = 10,
}: Partial<Limits>): Limits {
  const positive = { batchSize, maxBatchBytes, maxQueue, timeoutMs, retryDelayMs };
  for (const [name, value] of Object.entries(positive)) checkCount(name, value);
  checkCount("maxRetries", maxRetries, 0);
  checkCount("flushIntervalMs", flushIntervalMs, 0);
  return { ...positive, maxRetries, flushIntervalMs };
}

export function readUrl(url: DeliveryOptions["url"]): URL {
  try {
    const href = typeof url === "string" ? url : url.href;
    const parsed = new URL(href, href ? globalThis.location?.href : undefined);
    if (/^https?:$/.test(parsed.protocol)) return parsed;
  } catch {
    // Reported below.
  }
  throw new TypeError("A remote handler needs the http or https url of your collector.");
}
