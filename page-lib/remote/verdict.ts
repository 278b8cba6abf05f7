// What a collector's answer means for the records that were sent.
import type { Answer } from "../host/request.js";
import { makeRecord } from "../core/make-record.js";
import type { Parcel } from "./queue.js";

const MAX_REASON_LENGTH = 300;

const CORS_HINT =
  ". If it is running, check that it allows this origin by CORS, in the preflight and in every answer";

/** What differs between collectors. */
export interface Dialect {
  contentType: () => string;
  body(parcels: readonly Parcel[]): string;
  isRetryable(status: number): boolean;
  /** How many records an answer of success says were refused. */
  refused?(answer: string): number;
}

export type Verdict =
  | { kind: "taken"; refused: number; why: string }
  | { kind: "refused" | "too large"; why: string }
  | { kind: "failed"; why: string; retryAfterMs: number };

/** Redacted before it is cut, since half a secret is harder to recognise. */
function reasonIn(text: string): string {
  const reason = makeRecord({ message: text }).message.replace(/\s+/g, " ").trim();
  return reason && ` (${[...reason].slice(0, MAX_REASON_LENGTH).join("")})`;
}

export function judge(answer: Answer, dialect: Dialect, url: URL): Verdict {
  const { status, text, retryAfterMs, redirectedTo, timedOut } = answer;
  if (!status) {
    // A browser makes an answer without CORS headers look just like a failed connection.
    const mayBeCors = !timedOut && url.origin !== (globalThis.location?.origin ?? url.origin);
    const why = `the collector did not answer${reasonIn(text)}${mayBeCors ? CORS_HINT : ""}`;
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
  if (dialect.isRetryable(status)) return { kind: "failed", why, retryAfterMs };
  return { kind: status === 413 ? "too large" : "refused", why };
}
