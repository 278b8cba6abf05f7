// The one use of `fetch`. It is looked up at each request, so that a test's stub is honoured.
import { now } from "./clock.js";
import { outsideApp, Timer } from "./tasks.js";

export interface Answer {
  /** 0 when there was none. */
  status: number;
  /** The body, or why there was no answer. */
  text: string;
  retryAfterMs: number;
  /** Where redirects led, if there were any. */
  redirectedTo?: string;
  timedOut?: boolean;
}

export const isOnline = (): boolean => globalThis.navigator?.onLine !== false;

/** A date is measured from the server's own, where that is visible: the user's clock may be off. */
function retryAfterIn(headers: Headers): number {
  const header = headers.get("Retry-After") ?? "";
  if (/^\d+$/.test(header)) return Number(header) * 1000;
  const sent = Date.parse(headers.get("Date") ?? "") || now();
  return Math.max(0, Date.parse(header) - sent) || 0;
}

/** Never rejects, and ends in time even under a wrapper of `fetch` that drops the signal. */
export function post(url: string, init: RequestInit, timeoutMs: number): Promise<Answer> {
  const aborter = new AbortController();
  // Once the status is in, it stands, whatever becomes of the body.
  let head: Answer | undefined;

  async function exchange(): Promise<Answer> {
    try {
      const response = await fetch(url, { ...init, method: "POST", signal: aborter.signal });
      head = {
        status: response.status,
        text: "",
        retryAfterMs: retryAfterIn(response.headers),
        redirectedTo: response.redirected ? response.url : undefined,
      };
      return { ...head, text: await response.text() };
    } catch (error) {
      return head ?? { status: 0, text: String(error), retryAfterMs: 0 };
    }
  }

  return outsideApp(
    () =>
      new Promise((resolve) => {
        const timeOut = (): void => {
          const text = `timed out after ${timeoutMs} ms`;
          resolve(head ?? { status: 0, text, retryAfterMs: 0, timedOut: true });
          aborter.abort();
        };
        const deadline = new Timer(timeOut, { keepsProcessAlive: true }).start(timeoutMs);
        void exchange().then((answer) => {
          deadline.stop();
          resolve(answer);
        });
      }),
  );
}
