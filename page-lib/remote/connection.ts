// Makes the requests of one handler: headers, compression, the keepalive budget and the verdict.
import { type Answer, post } from "../host/request.js";
import { outsideApp } from "../host/tasks.js";
import { isThenable } from "../host/waits.js";
import { Compression, gzip } from "./compression.js";
import { corsHint } from "./cors.js";
import { noteRequest } from "./echoes.js";
import { type HeaderMap, HeaderSource } from "./headers.js";
import { mayKeepAlive, reserve } from "./keepalive.js";
import { type DeliveryOptions, readFlag, readUrl } from "./options.js";
import type { Parcel } from "./queue.js";
import { Trouble } from "./trouble.js";
import { type Dialect, judge, reasonIn, type Verdict } from "./verdict.js";

/** The most that a request may delay the end of a Node process. */
const LAST_ATTEMPT_MS = 2000;

const UNSENT: Verdict = { kind: "unsent", why: "the page was left before their request was ready" };

/** A `parting` request must outlive the page. A `last` one holds up a process that has finished. */
export type Urgency = "ordinary" | "parting" | "last";

/** Each topic is reported once. */
export type Report = (topic: string, problem: string) => void;

type Settle = (verdict: Verdict) => void;

export class Connection {
  readonly url: URL;
  readonly trouble: Trouble;
  readonly #dialect: Dialect;
  readonly #credentials: RequestCredentials;
  readonly #timeoutMs: number;
  readonly #headers: HeaderSource;
  readonly #compression: Compression;
  /** Requests that wait for their headers or for compression. */
  readonly #preparing = new Set<Settle>();

  constructor(options: DeliveryOptions, timeoutMs: number, dialect: Dialect, report: Report) {
    this.url = readUrl(options.url);
    this.trouble = new Trouble((problem) => report("trouble", problem));
    this.#dialect = dialect;
    this.#credentials = options.credentials ?? "same-origin";
    this.#timeoutMs = timeoutMs;
    this.#headers = new HeaderSource(options.headers);
    const compress = readFlag("compress", options.compress);
    this.#compression = new Compression(compress, this.url, dialect, (problem) =>
      report("compression", problem),
    );
  }

  /** Calls `settle` once, and never before it returns. */
  send(batch: readonly Parcel[], urgency: Urgency, settle: Settle): void {
    const least = batch.reduce((low, { suspicion }) => Math.min(low, suspicion), Infinity);
    // From before the headers are asked for, since what that function logs is an echo too.
    const noteEnd = noteRequest(this.url, least);
    let isSettled = false;
    const end = (verdict: Verdict): void => {
      if (isSettled) return;
      isSettled = true;
      this.#preparing.delete(end);
      noteEnd();
      this.trouble.noteVerdict(verdict);
      settle(verdict);
    };
    const refuse = (error: unknown): void => end({ kind: "refused", why: String(error) });
    outsideApp(() => {
      const exchange =
        urgency === "parting" ? this.#part(batch) : this.#exchange(batch, urgency, end);
      void exchange.then(end, refuse);
    });
  }

  /** Calls off the requests that have not begun, for a page or process that cannot wait for them. */
  recall(): void {
    for (const end of [...this.#preparing]) end(UNSENT);
  }

  async #exchange(batch: readonly Parcel[], urgency: Urgency, end: Settle): Promise<Verdict> {
    const isLast = urgency === "last";
    const timeoutMs = Math.min(this.#timeoutMs, isLast ? LAST_ATTEMPT_MS : Infinity);
    const body = new Blob([this.#dialect.body(batch)]);
    this.#preparing.add(end);
    let headers: HeaderMap;
    try {
      const asked = this.#headers.get(timeoutMs, isLast);
      headers = this.#withContentType(isThenable(asked) ? await asked : asked);
    } catch (error) {
      return headersFailed(error);
    }
    const compressed = this.#compression.isOn ? await gzip(body) : undefined;
    if (!this.#preparing.delete(end)) return UNSENT;

    this.trouble.noteRequest(corsHint(this.url, headers, true));
    const sendPlain = (): Promise<Answer> => this.#post(body, headers, timeoutMs);
    if (!compressed) return this.#judge(await sendPlain(), headers);
    const answer = await this.#post(
      compressed,
      { ...headers, "content-encoding": "gzip" },
      timeoutMs,
    );
    return this.#judge(await this.#compression.check(answer, sendPlain), headers);
  }

  /** It is never compressed, since that takes a task which a closing page does not get. */
  async #part(batch: readonly Parcel[]): Promise<Verdict> {
    const body = new Blob([this.#dialect.body(batch)]);
    const release = reserve(body.size);
    try {
      const asked = this.#headers.getAtOnce();
      const given = isThenable(asked) ? await asked : asked;
      if (!given) return UNSENT;
      const headers = this.#withContentType(given);
      const init = { headers, credentials: this.#credentials, keepalive: true, body };
      return this.#judge(await post(this.url.href, init, this.#timeoutMs), headers);
    } catch (error) {
      return headersFailed(error);
    } finally {
      release();
    }
  }

  async #post(body: Blob, headers: HeaderMap, timeoutMs: number): Promise<Answer> {
    const keepalive = mayKeepAlive(body.size);
    const release = reserve(keepalive ? body.size : 0);
    const init = { headers, credentials: this.#credentials, keepalive, body };
    const answer = await post(this.url.href, init, timeoutMs);
    release();
    return answer;
  }

  #withContentType(headers: HeaderMap): HeaderMap {
    return { "content-type": this.#dialect.contentType(), ...headers };
  }

  #judge(answer: Answer, headers: HeaderMap): Verdict {
    return judge(answer, this.#dialect, this.url, headers);
  }
}

function headersFailed(error: unknown): Verdict {
  const reason = reasonIn(error instanceof Error ? error.message : String(error));
  return { kind: "failed", why: `the headers function failed${reason}`, retryAfterMs: 0 };
}
