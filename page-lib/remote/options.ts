import { checkCount, checkOptions } from "../core/options.js";

type HeaderValues = Readonly<Record<string, string>> | Iterable<readonly [string, string]>;

/** The bounds of a queue that is kept in IndexedDB. */
export interface PersistOptions {
  /** Of the stored records of all tabs together. 5,000,000 by default. */
  maxBytes?: number;
  /** How long a record may wait. Seven days by default. */
  maxAgeMs?: number;
  /** Handlers with the same name and format share a queue. It is the `url` by default. */
  name?: string;
}

export interface DeliveryOptions {
  /** There is no default endpoint. */
  url: string | { href: string };
  /** A function is called for each request, and may be async. Headers are never stored. */
  headers?:
    | Readonly<Record<string, string>>
    | (() => HeaderValues | undefined | PromiseLike<HeaderValues | undefined>);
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
  /** Further attempts before a batch is dropped. 10 by default, and no limit with `persist`. */
  maxRetries?: number;
  /** Keeps the queue in IndexedDB, so that it survives a reload, a crash and being offline. */
  persist?: boolean | PersistOptions;
  /** Sends the collector a record that says how many records were lost, and why. */
  reportLosses?: boolean;
  /** Compresses requests with gzip. */
  compress?: boolean;
}

export const DELIVERY_OPTIONS =
  "url headers credentials batchSize maxBatchBytes flushIntervalMs maxQueue timeoutMs retryDelayMs maxRetries persist reportLosses compress";

export const PERSIST_OPTIONS = "maxBytes maxAgeMs name";

const WEEK_MS = 7 * 24 * 3_600_000;

export type Limits = Required<
  Omit<DeliveryOptions, "url" | "headers" | "credentials" | "persist" | "reportLosses" | "compress">
>;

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

export function readFlag(name: string, value: unknown): boolean {
  if (value == null || typeof value === "boolean") return !!value;
  throw new TypeError(`${name} must be true or false.`);
}

export function readPersist({
  persist,
  url,
}: DeliveryOptions): Required<PersistOptions> | undefined {
  if (persist == null || persist === false) return undefined;
  const given = persist === true ? {} : persist;
  if (typeof given !== "object")
    throw new TypeError("persist must be true, false or an object of options.");
  checkOptions("persist", given, PERSIST_OPTIONS);
  const { maxBytes = 5_000_000, maxAgeMs = WEEK_MS, name = readUrl(url).href } = given;
  checkCount("persist.maxBytes", maxBytes);
  checkCount("persist.maxAgeMs", maxAgeMs);
  if (typeof name !== "string") throw new TypeError("persist.name must be a string.");
  return { maxBytes, maxAgeMs, name };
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
