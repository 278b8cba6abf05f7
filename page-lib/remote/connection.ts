// The real world of a shipper: the network, the timers, and what all handlers share.
import { random } from "../host/clock.js";
import { isOnline, post } from "../host/request.js";
import { outsideApp, Timer } from "../host/tasks.js";
import { noteRequest } from "./echoes.js";
import { mayKeepAlive, reserve } from "./keepalive.js";
import { type DeliveryOptions, readUrl } from "./options.js";
import type { Parcel } from "./queue.js";
import type { World } from "./shipper.js";
import { type Dialect, judge, type Verdict } from "./verdict.js";

export const utf8Length = (text: string): number =>
  /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;

export function connect(
  options: DeliveryOptions,
  timeoutMs: number,
  dialect: Dialect,
  report: World["report"],
): World {
  const url = readUrl(options.url);
  const { credentials = "same-origin" } = options;
  // Throws now for a header that would make every request fail.
  const given = Object.fromEntries(new Headers(options.headers ?? {}));

  async function exchange(batch: readonly Parcel[], isParting: boolean): Promise<Verdict> {
    const body = new Blob([dialect.body(batch)]);
    const headers = { "content-type": dialect.contentType(), ...given };
    const keepalive = isParting || mayKeepAlive(body.size);
    const release = reserve(keepalive ? body.size : 0);
    const least = batch.reduce((low, { suspicion }) => Math.min(low, suspicion), Infinity);
    const noteEnd = noteRequest(url, least);
    try {
      const answer = await post(url.href, { headers, credentials, keepalive, body }, timeoutMs);
      return judge(answer, dialect, url);
    } finally {
      noteEnd();
      release();
    }
  }

  return {
    envelopeBytes: utf8Length(dialect.body([])),
    alarm: (fire) => new Timer(fire),
    random,
    isOnline,
    report,
    send(batch, isParting, settle) {
      const refuse = (error: unknown): void => settle({ kind: "refused", why: String(error) });
      outsideApp(() => void exchange(batch, isParting).then(settle, refuse));
    },
  };
}
