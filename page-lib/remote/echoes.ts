// An app that logs its requests also logs ours, and sending that record makes another: an echo.
// Nothing in a browser says what caused a log call, so each record gets a suspicion score: that of
// the request that it coincides with, plus a little. When the score is high, we pause once before
// deciding. Ordinary records would not wait for our next request, but a feedback loop does.
import { state } from "../core/state.js";
import { monotonic } from "../host/clock.js";
import { shared } from "../host/shared.js";
import { Timer } from "../host/tasks.js";

/** What is added to the request's score if the record is likely, or only possibly, about it. */
const LIKELY = 4;
const POSSIBLE = 1;

/** A record with this score waits for a pause. Any ordinary record ends the pause. */
export const SUSPECT: number = 2 * LIKELY;
/** A record with this score starts no request. It goes with the next one that is sent anyway. */
export const ECHO: number = 3 * LIKELY;

/** How long after a request a record may still be about it: any record, or one that names it. */
export const AFTERMATH_MS = 250;
const NAMED_AFTERMATH_MS = 5000;

interface Request {
  suspicion: number;
  /** What a record about the request would contain. */
  address: string;
  /** The time since it began or ended. Each copy of the library measures it on its own clock. */
  quietMs(): number;
}

interface Traffic {
  open: Set<Request>;
  last?: Request;
}

/** Shared by all handlers and copies, which could otherwise keep each other going. */
function traffic(): Traffic {
  // The key is one that `reset()` replaces, so that one test's requests do not mark the next's records.
  const { since } = shared("logtree.traffic.1", { since: new WeakMap<object, Traffic>() });
  const current = since.get(state.installed) ?? { open: new Set() };
  since.set(state.installed, current);
  return current;
}

/** Returns the function to call when the request has ended. */
export function noteRequest(url: URL, suspicion: number): () => void {
  let changed = monotonic();
  const address = url.pathname === "/" ? url.host : url.pathname;
  const request = { suspicion, address, quietMs: () => monotonic() - changed };
  const all = traffic();
  all.open.add(request);
  return () => {
    changed = monotonic();
    all.open.delete(request);
    all.last = request;
  };
}

/** The suspicion score of a record that is logged now. */
export function suspicionOf(text: string): number {
  const { open, last } = traffic();
  const newest = [...open].pop();
  if (newest) return newest.suspicion + LIKELY;
  if (!last) return 0;
  const quietMs = last.quietMs();
  if (quietMs < NAMED_AFTERMATH_MS && text.includes(last.address)) return last.suspicion + LIKELY;
  return quietMs < AFTERMATH_MS ? last.suspicion + POSSIBLE : 0;
}

/** Whether no request has begun or ended in the last `ms`. */
function isQuietFor(ms: number): boolean {
  const { open, last } = traffic();
  return [...open, last].every((request) => !request || request.quietMs() >= ms);
}

/**
 * Notices a record that was logged in the middle of a slow request, long after its start and long
 * before its end. The request cannot have caused such a record.
 */
export class CoincidenceCheck {
  readonly #timer: Timer;

  constructor(onCoincidence: () => void) {
    this.#timer = new Timer(() => isQuietFor(2 * AFTERMATH_MS) && onCoincidence());
  }

  check(text: string): void {
    const { open, last } = traffic();
    const namesRequest = [...open, last].some((each) => each && text.includes(each.address));
    if (!namesRequest && isQuietFor(AFTERMATH_MS)) this.#timer.start(AFTERMATH_MS);
  }
}
