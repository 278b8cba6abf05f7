// Runs the shipper alone, with a clock, a network and a collector that the test controls.
import { expect } from "vitest";
import { readLimits } from "../../page-lib/remote/options.js";
import { Shipper } from "../../page-lib/remote/shipper.js";
import { judge } from "../../page-lib/remote/verdict.js";

export const DAY = 86_400_000;
export const range = (count) => Array.from({ length: count }, (_, n) => n);

const URL_OF_COLLECTOR = new URL("http://localhost/logs");
export const DIALECT = { isRetryable: (status) => status === 429 || status >= 500 };
export const SEARCHING = {
  ...DIALECT,
  mayBlameRecord: (status) => status === 400 || status === 500,
};
export const ENVELOPE_BYTES = 20;

/** `answerTo(batch)` gives an answer's fields, and its `delayMs`. A stall is a status of 0. */
export function simulate(options, answerTo, dialect = DIALECT) {
  const limits = readLimits(options);
  const timers = new Map();
  const simulation = {
    time: 0,
    online: true,
    requests: [],
    delivered: [],
    reports: [],
    losses: [],
    forgotten: [],
    added: 0,
  };
  const alarm = (fire) => ({
    start: (ms) => timers.has(fire) || timers.set(fire, simulation.time + ms),
    stop: () => timers.delete(fire),
  });
  const shipper = new Shipper(limits, {
    envelopeBytes: ENVELOPE_BYTES,
    alarm: (fire) => alarm(() => fire()),
    random: () => 0.5,
    isOnline: () => simulation.online,
    report(problem, { reason, count }) {
      simulation.reports.push(problem);
      simulation.losses.push([reason, count]);
    },
    forget: (parcels) => simulation.forgotten.push(...parcels.map(({ text }) => Number(text))),
    send(batch, isParting, settle) {
      const { delayMs = 10, ...fields } = answerTo(batch);
      const answer = { text: "", retryAfterMs: 0, ...fields };
      const ids = batch.map(({ text }) => Number(text));
      const bytes = batch.reduce((sum, parcel) => sum + parcel.bytes, ENVELOPE_BYTES);
      simulation.requests.push({
        ids,
        bytes,
        isParting,
        time: simulation.time,
        online: simulation.online,
      });
      alarm(() => {
        if (answer.status >= 200 && answer.status < 300 && !answer.redirectedTo)
          simulation.delivered.push(...ids);
        settle(judge(answer, dialect, URL_OF_COLLECTOR));
      }).start(answer.status ? delayMs : limits.timeoutMs);
    },
  });
  return Object.assign(simulation, {
    limits,
    shipper,
    timers,
    log(bytes = 100, level = 20, suspicion = 0) {
      shipper.add({ text: String(simulation.added++), group: "a", level, bytes, suspicion });
    },
    flush() {
      const flush = { start: simulation.time, earlier: simulation.added };
      shipper.flush(() => {
        flush.tookMs = simulation.time - flush.start;
        flush.delivered = simulation.delivered.filter((id) => id < flush.earlier).length;
        flush.dropped = shipper.dropped;
      });
      return flush;
    },
    hide() {
      let room = 48_000;
      while (shipper.partingLevel(room) !== undefined) {
        shipper.sendParting(room);
        room -= simulation.requests.at(-1).bytes;
      }
      expect(room).toBeGreaterThanOrEqual(0);
    },
    pass(ms) {
      const end = simulation.time + ms;
      for (;;) {
        const [fire, time] = [...timers].sort((a, b) => a[1] - b[1])[0] ?? [];
        if (!fire || time > end) break;
        timers.delete(fire);
        simulation.time = time;
        fire();
      }
      simulation.time = end;
    },
  });
}
