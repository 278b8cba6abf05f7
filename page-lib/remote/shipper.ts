// The queue behind both remote handlers: batching, retries, waiting while offline, and a last
// attempt when the page is hidden.
import { checkCount } from "../core/options.js";
import { now, random } from "../host/clock.js";
import { type Answer, keepaliveRoom, post } from "./post.js";

const MAX_BATCH_BYTES = 1_000_000;
const MAX_QUEUE_BYTES = 32_000_000;
const MAX_BACKOFF_MS = 30_000;
const MAX_RETRY_AFTER_MS = 3_600_000;
/** A batch this small uses `keepalive` anyway, so that closing the tab does not cancel it. */
const SMALL_BATCH_BYTES = 16_000;

export interface DeliveryOptions {
  /** There is no default endpoint. */
  url: string | { href: string };
  headers?: Readonly<Record<string, string>>;
  credentials?: "omit" | "same-origin" | "include";
  /** Records per request. 100 by default. */
  batchSize?: number;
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
  "url headers credentials batchSize flushIntervalMs maxQueue timeoutMs retryDelayMs maxRetries";

export interface Parcel {
  text: string;
  /** The logger that it is from. */
  group: string;
}

type Queued = Parcel & { bytes: number; failures: number };

/** What differs between collectors. */
export interface Dialect {
  contentType: () => string;
  body(parcels: readonly Parcel[]): string;
  isRetryable(status: number): boolean;
  /** How many records an answer of success says were refused. */
  refused?(answer: string): number;
}

function checkUrl(url: DeliveryOptions["url"]): string {
  try {
    const href = typeof url === "string" ? url : url.href;
    const parsed = new URL(href, href ? globalThis.location?.href : undefined);
    if (/^https?:$/.test(parsed.protocol)) return parsed.href;
  } catch {
    // Reported below.
  }
  throw new TypeError("A remote handler needs the http or https url of your collector.");
}

export class Shipper {
  dropped = 0;
  readonly #options: Required<DeliveryOptions> & { url: string };
  readonly #dialect: Dialect;
  readonly #report: (problem: string) => void;
  readonly #encoder = new TextEncoder();
  readonly #drained = new Set<() => void>();
  #queue: Queued[] = [];
  #bytes = 0;
  #inFlight = 0;
  #notBefore = 0;
  #isToldToWait = false;
  #isLeaving = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #listening: AbortController | undefined;

  constructor(options: DeliveryOptions, dialect: Dialect, report: (problem: string) => void) {
    const {
      headers = {},
      credentials = "same-origin",
      maxRetries = 10,
      flushIntervalMs = 1000,
    } = options;
    const { batchSize = 100, maxQueue = 10_000, timeoutMs = 10_000, retryDelayMs = 500 } = options;
    const positive = { batchSize, maxQueue, timeoutMs, retryDelayMs };
    for (const [name, value] of Object.entries(positive)) checkCount(name, value);
    checkCount("maxRetries", maxRetries, 0);
    checkCount("flushIntervalMs", flushIntervalMs, 0);
    const url = checkUrl(options.url);
    // Throws now for a header that would make every request fail.
    const checked = Object.fromEntries(new Headers(headers));
    this.#options = {
      ...positive,
      url,
      headers: checked,
      credentials,
      maxRetries,
      flushIntervalMs,
    };
    this.#dialect = dialect;
    this.#report = report;
  }

  add(parcel: Parcel): void {
    const bytes = this.#encoder.encode(parcel.text).length + 1;
    this.#queue.push({ ...parcel, bytes, failures: 0 });
    this.#bytes += bytes;
    this.#trim();
    this.#listening ??= this.#listen();
    if (this.#isLeaving) queueMicrotask(() => this.#sendBeforeLeaving());
    else this.#pump(false);
  }

  /** Resolves when all is delivered or dropped, or after `timeoutMs`. */
  flush(): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(deadline);
        this.#drained.delete(done);
        resolve();
      };
      const deadline = setTimeout(done, this.#options.timeoutMs);
      this.#drained.add(done);
      if (!this.#isToldToWait) this.#notBefore = 0;
      this.#pump(true);
    });
  }

  close(): void {
    this.#drop(
      this.#take(Infinity, Infinity).length,
      "the handler was closed before they were sent",
    );
    clearTimeout(this.#timer);
    this.#listening?.abort();
    this.#timer = this.#listening = undefined;
  }

  #listen(): AbortController {
    const listening = new AbortController();
    const on = (type: string, listener: () => void): void =>
      globalThis.addEventListener?.(type, listener, { signal: listening.signal, capture: true });
    on("online", () => this.#pump(true));
    on("visibilitychange", () => document.hidden && this.#sendBeforeLeaving());
    on("pageshow", () => (this.#isLeaving = false));
    on("pagehide", () => {
      this.#isLeaving = true;
      this.#sendBeforeLeaving();
    });
    return listening;
  }

  #drop(count: number, why: string): void {
    this.dropped += count;
    if (count) this.#report(`dropped records: ${why}`);
  }

  #trim(): void {
    while (this.#queue.length > this.#options.maxQueue || this.#bytes > MAX_QUEUE_BYTES) {
      this.#drop(this.#take(1, Infinity).length, "the queue is full");
    }
  }

  #take(maxCount: number, maxBytes: number): Queued[] {
    let count = 0;
    let bytes = 0;
    for (const parcel of this.#queue) {
      if (count === maxCount || bytes + parcel.bytes > maxBytes) break;
      bytes += parcel.bytes;
      count++;
    }
    this.#bytes -= bytes;
    return this.#queue.splice(0, count);
  }

  #putBack(batch: Queued[]): void {
    this.#queue = [...batch, ...this.#queue];
    for (const { bytes } of batch) this.#bytes += bytes;
  }

  /** Starts the next request if it is time for one, or else arranges to be called again. */
  #pump(isDue: boolean): void {
    if (this.#inFlight) return;
    const [first] = this.#queue;
    if (!first) return this.#drained.forEach((done) => done());
    if (globalThis.navigator?.onLine === false) return;
    const { batchSize, flushIntervalMs } = this.#options;
    const backoff = this.#notBefore - now();
    if (backoff > 0 || !(isDue || this.#drained.size || this.#queue.length >= batchSize)) {
      this.#timer ??= setTimeout(
        () => {
          this.#timer = undefined;
          this.#pump(true);
        },
        backoff > 0 ? backoff : flushIntervalMs,
      );
      return;
    }
    const batch = this.#take(batchSize, Math.max(first.bytes, MAX_BATCH_BYTES));
    const body = new Blob([this.#dialect.body(batch)]);
    void this.#send(
      batch,
      body,
      body.size <= SMALL_BATCH_BYTES && keepaliveRoom() > 3 * SMALL_BATCH_BYTES,
    );
  }

  #sendBeforeLeaving(): void {
    if (navigator.onLine === false || (this.#isToldToWait && now() < this.#notBefore)) return;
    // The envelope's size is known only once it is built.
    for (let room = keepaliveRoom(); ; room *= 0.9) {
      const batch = this.#take(Infinity, room);
      if (!batch.length) return;
      const body = new Blob([this.#dialect.body(batch)]);
      if (body.size <= keepaliveRoom()) return void this.#send(batch, body, true);
      this.#putBack(batch);
    }
  }

  async #send(batch: Queued[], body: Blob, keepalive: boolean): Promise<void> {
    const { url, headers, credentials, timeoutMs } = this.#options;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#inFlight++;
    const init = {
      headers: { "content-type": this.#dialect.contentType(), ...headers },
      credentials,
      keepalive,
    };
    this.#settle(batch, await post(url, init, body, timeoutMs));
    this.#inFlight--;
    this.#pump(false);
  }

  #settle(batch: Queued[], { status, text, retryAfterMs }: Answer): void {
    const { maxRetries, retryDelayMs } = this.#options;
    this.#isToldToWait = false;
    if (status >= 200 && status < 300) {
      const refused = Math.min(batch.length, this.#dialect.refused?.(text) ?? 0);
      return this.#drop(refused, "the collector refused them");
    }
    const why = status
      ? `the collector answered ${status}`
      : `the collector did not answer (${text})`;
    if (!this.#listening || (status && !this.#dialect.isRetryable(status)))
      return this.#drop(batch.length, why);
    const again = batch.filter((parcel) => parcel.failures++ < maxRetries);
    this.#drop(batch.length - again.length, why);
    this.#putBack(again);
    this.#trim();
    const backoff = Math.min(retryDelayMs * 2 ** ((batch[0]?.failures ?? 1) - 1), MAX_BACKOFF_MS);
    const jittered = backoff * (0.5 + random() / 2);
    this.#isToldToWait = retryAfterMs > 0;
    this.#notBefore = now() + Math.max(jittered, Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
  }
}
