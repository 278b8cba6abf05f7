// Why records are lost. These names are sent to collectors and stored, so they never change.
import { isObject } from "../../shared/values.js";

export const LOSS_REASONS = {
  "queue-full": "the queue was full",
  "too-large": "they were too large",
  refused: "the collector refused them",
  "retries-exhausted": "every attempt to send them failed",
  "page-left": "the page was left before they were sent",
  "process-ended": "the process ended before they were sent",
  closed: "the handler was closed before they were sent",
  expired: "they waited longer than persist.maxAgeMs",
  "storage-full": "the page ended, and its storage had no room for them",
} as const;

export type LossReason = keyof typeof LOSS_REASONS;

export interface Loss {
  reason: LossReason;
  count: number;
  /** The reason in more detail, such as the collector's own words. */
  why: string;
}

export const countOfRecords = (count: number): string =>
  `${count} ${count === 1 ? "record" : "records"}`;

/** Numbers of lost records. */
export type Losses = Partial<Record<LossReason, number>>;

/** The valid entries. What comes from storage may be damaged. */
export function lossesIn(losses: unknown): [LossReason, number][] {
  return Object.entries(isObject(losses) ? losses : {}).filter(
    (entry): entry is [LossReason, number] =>
      Object.hasOwn(LOSS_REASONS, entry[0]) &&
      Number.isSafeInteger(entry[1]) &&
      Number(entry[1]) > 0,
  );
}

export function sumOfLosses(...all: unknown[]): Losses {
  const sum: Losses = {};
  for (const [reason, count] of all.flatMap(lossesIn)) sum[reason] = (sum[reason] ?? 0) + count;
  return sum;
}
