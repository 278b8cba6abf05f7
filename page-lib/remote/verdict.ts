// What a collector's answer means for the records that were sent.
import type { Answer } from "../host/request.js";
import { makeRecord } from "../core/make-record.js";
import { corsHint } from "./cors.js";
import type { HeaderMap } from "./headers.js";
import type { Parcel } from "./queue.js";

const MAX_REASON_LENGTH = 300;

/** What differs between collectors. */
export interface Dialect {
  contentType: () => string;
  body(parcels: readonly Parcel[]): string;
  /** What a body says of the page that sends it. It is stored with the records. */
  resource?: string;
  isRetryable(status: number): boolean;
  /** Whether a single bad record in a batch can cause this status. */
  mayBlameRecord?(status: number): boolean;
  /** How many records an answer of success says were refused. */
  refused?(answer: string): number;
}

export type Verdict =
  | { kind: "taken"; refused: number; why: string }
  | { kind: "too large"; why: string }
  /** The request was called off before it began. */
  | { kind: "unsent"; why: string }
  | Failure;

/** What is `refused` is not sent again, and what `failed` is. */
export type Failure = { why: string; mayBeBadRecord?: boolean } & (
  { kind: "refused" } | { kind: "failed"; retryAfterMs: number }
);

/** Whether the collector turned a batch away in a manner that one of its records could explain. */
export const isRejection = (verdict: Verdict): verdict is Failure & { mayBeBadRecord: true } =>
  "mayBeBadRecord" in verdict && !!verdict.mayBeBadRecord;

/** Redacted before it is cut, since half a secret is harder to recognise. */
export function reasonIn(text: string): string {
  const reason = makeRecord({ message: text }).message.replace(/\s+/g, " ").trim();
  return reason && ` (${[...reason].slice(0, MAX_REASON_LENGTH).join("")})`;
}

/** `url` and `headers` are those of the request. They suggest why there was no answer. */
export function judge(
  answer: Answer,
  dialect: Dialect,
  url: URL,
  headers: HeaderMap = {},
): Verdict {
  const { status, text, retryAfterMs, redirectedTo, timedOut } = answer;
  if (!status) {
    const why = `the collector did not answer${reasonIn(text)}${corsHint(url, headers, timedOut)}`;
    return { kind: "failed", why, retryAfterMs };
  }
  // Most redirects turn a POST into a GET without the records, and `fetch` does not say which kind
  // it followed. Any page answers 200; only something that took a body answers 201, 202 or 204.
  const isSuccess = status >= 200 && status < 300 && !(redirectedTo && status === 200);
  if (isSuccess) {
    const refused = dialect.refused?.(text) ?? 0;
    const why = refused ? `the collector refused them${reasonIn(text)}` : "";
    return { kind: "taken", refused, why };
  }
  const why = redirectedTo
    ? `the collector redirected to ${redirectedTo.replace(/[?#].*/, "")}, which answered ${status}`
    : `the collector answered ${status}${reasonIn(text)}`;
  if (status === 413) return { kind: "too large", why };
  // A collector that names a time to come back is talking about itself, not about a record.
  const mayBeBadRecord = !redirectedTo && !retryAfterMs && dialect.mayBlameRecord?.(status);
  return dialect.isRetryable(status)
    ? { kind: "failed", why, retryAfterMs, mayBeBadRecord }
    : { kind: "refused", why, mayBeBadRecord };
}
