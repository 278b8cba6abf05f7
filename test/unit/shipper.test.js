// The shipper alone, in a world whose time, network and answers the test controls.
import fc from "fast-check";
import { expect, test } from "vitest";
import { readLimits } from "../../page-lib/remote/options.js";
import { Shipper } from "../../page-lib/remote/shipper.js";
import { judge } from "../../page-lib/remote/verdict.js";
import "./support.js";

const URL_OF_COLLECTOR = new URL("http://localhost/logs");
const DIALECT = { isRetryable: (status) => status === 429 || status >= 500 };
const SEARCHING = { ...DIALECT, mayBlameRecord: (status) => status === 400 || status === 500 };
const ENVELOPE_BYTES = 20;

/** `answerTo(batch)` gives an answer's fields, and its `delayMs`. A stall is a status of 0. */
function simulate(options, answerTo, dialect = DIALECT) {
  const limits = readLimits(options);
  const timers = new Map();
  const world = { time: 0, online: true, requests: [], delivered: [], reports: [], added: 0 };
  const alarm = (fire) => ({
    start: (ms) => timers.has(fire) || timers.set(fire, world.time + ms),
    stop: () => timers.delete(fire),
  });
  const shipper = new Shipper(limits, {
    envelopeBytes: ENVELOPE_BYTES,
    alarm: (fire) => alarm(() => fire()),
    random: () => 0.5,
    isOnline: () => world.online,
    report: (problem) => world.reports.push(problem),
    send(batch, isParting, settle) {
      const { delayMs = 10, ...fields } = answerTo(batch);
      const answer = { text: "", retryAfterMs: 0, ...fields };
      const ids = batch.map(({ text }) => Number(text));
      const bytes = batch.reduce((sum, parcel) => sum + parcel.bytes, ENVELOPE_BYTES);
      world.requests.push({ ids, bytes, isParting, time: world.time, online: world.online });
      alarm(() => {
        if (answer.status >= 200 && answer.status < 300 && !answer.redirectedTo)
          world.delivered.push(...ids);
        settle(judge(answer, dialect, URL_OF_COLLECTOR));
      }).start(answer.status ? delayMs : limits.timeoutMs);
    },
  });
  return Object.assign(world, {
    limits,
    shipper,
    timers,
    log(bytes = 100, level = 20) {
      shipper.add({ text: String(world.added++), group: "a", level, bytes, suspicion: 0 });
    },
    flush() {
      const flush = { start: world.time, earlier: world.added };
      shipper.flush(() => {
        flush.tookMs = world.time - flush.start;
        flush.delivered = world.delivered.filter((id) => id < flush.earlier).length;
        flush.dropped = shipper.dropped;
      });
      return flush;
    },
    hide() {
      let room = 48_000;
      while (shipper.partingLevel(room) !== undefined) {
        shipper.sendParting(room);
        room -= world.requests.at(-1).bytes;
      }
      expect(room).toBeGreaterThanOrEqual(0);
    },
    pass(ms) {
      const end = world.time + ms;
      for (;;) {
        const [fire, time] = [...timers].sort((a, b) => a[1] - b[1])[0] ?? [];
        if (!fire || time > end) break;
        timers.delete(fire);
        world.time = time;
        fire();
      }
      world.time = end;
    },
  });
}

const between = (min, max) => fc.integer({ min, max });
const range = (count) => Array.from({ length: count }, (_, n) => n);
const DAY = 86_400_000;

const anyOptions = fc.record({
  batchSize: between(1, 20),
  maxBatchBytes: between(500, 100_000),
  flushIntervalMs: between(0, 2000),
  maxQueue: between(1, 100),
  timeoutMs: between(500, 5000),
  retryDelayMs: between(1, 1000),
  maxRetries: between(0, 4),
});
const anyAnswer = fc
  .tuple(
    fc.constantFrom(
      ...[200, 200, 204, 302, 400, 413, 429, 500, 503, 0].map((status) => ({ status })),
      { status: 200, redirectedTo: "http://localhost/sign-in" },
      { status: 429, retryAfterMs: 7000 },
    ),
    between(0, 499),
  )
  .map(([answer, delayMs]) => ({ ...answer, delayMs }));
const anyEvent = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc.constant("log"),
      between(1, 12),
      fc.constantFrom(50, 900, 9000, 72_000),
      fc.constantFrom(20, 30, 40),
    ),
  },
  { weight: 3, arbitrary: fc.tuple(fc.constant("pass"), between(0, 3000)) },
  fc.constantFrom(["flush"], ["flush"], ["hide"], ["offline"], ["online"], ["close"]),
);

test.each([
  ["", DIALECT],
  [", with a search for bad records", SEARCHING],
])("every record is delivered once or counted, and every flush is bounded%s", (_, dialect) => {
  const property = (options, answers, events) => {
    let asked = 0;
    const world = simulate(options, () => answers[asked++ % answers.length], dialect);
    const { shipper, limits } = world;
    const flushes = [];
    const actions = {
      log: (count, bytes, level) => range(count).forEach(() => world.log(bytes, level)),
      pass: world.pass,
      hide: world.hide,
      flush: () => flushes.push(world.flush()),
      close: () => shipper.abandon("closed"),
      offline: () => (world.online = false),
      online: () => ((world.online = true), shipper.resume()),
    };
    for (const [action, ...values] of [...events, ["online"], ["pass", DAY]])
      actions[action](...values);

    expect(world.delivered.length + shipper.dropped).toBe(world.added);
    expect(new Set(world.delivered).size).toBe(world.delivered.length);
    expect(world.reports.length > 0).toBe(shipper.dropped > 0);
    expect(world.timers.size).toBe(0);
    for (const { tookMs, earlier, delivered, dropped } of flushes) {
      expect(tookMs).toBeLessThanOrEqual(limits.timeoutMs);
      if (tookMs < limits.timeoutMs) expect(delivered + dropped).toBeGreaterThanOrEqual(earlier);
    }
    const isProper = ({ ids, bytes, isParting, online }) =>
      online &&
      ids.every((id, at) => !at || id > ids[at - 1]) &&
      (ids.length === 1 || bytes <= limits.maxBatchBytes) &&
      (isParting || ids.length <= limits.batchSize);
    expect(world.requests.filter((request) => !isProper(request))).toEqual([]);
    if (dialect === DIALECT && !events.some(([action]) => action === "hide"))
      expect(world.delivered).toEqual([...world.delivered].sort((a, b) => a - b));
  };
  const answers = fc.array(anyAnswer, { minLength: 1, maxLength: 30, size: "max" });
  const events = fc.array(anyEvent, { maxLength: 60, size: "max" });
  fc.assert(fc.property(anyOptions, answers, events, property));
});

test("a collector with a size limit loses only the records that are over it", () => {
  fc.assert(
    fc.property(fc.array(between(1, 1500), { maxLength: 80, size: "max" }), (sizes) => {
      const world = simulate({}, (batch) => ({
        status: batch.reduce((sum, { bytes }) => sum + bytes, 0) > 1000 ? 413 : 200,
      }));
      for (const bytes of sizes) world.log(bytes);
      world.pass(DAY);
      expect(world.delivered).toEqual(range(sizes.length).filter((id) => sizes[id] <= 1000));
      expect(world.shipper.dropped).toBe(sizes.filter((bytes) => bytes > 1000).length);
    }),
  );
});

test("the queue holds 32 MB, however few records that is", () => {
  const world = simulate({}, () => ({ status: 200 }));
  world.online = false;
  for (let n = 0; n < 40; n++) world.log(1_000_000);
  world.log(33_000_000);
  expect(world.shipper.dropped).toBe(9);
  world.online = true;
  world.shipper.resume();
  world.pass(DAY);
  expect(world.delivered).toEqual(range(40).slice(8));
});

test("a flush waits for earlier records only", () => {
  const world = simulate({}, () => ({ status: 200, delayMs: 120 }));
  world.log();
  const flush = world.flush();
  for (let n = 0; n < 100; n++) {
    world.log();
    world.pass(50);
  }
  expect(flush.tookMs).toBe(120);
});

test("flushes during an outage spend no retry, and do not hammer the collector", () => {
  const world = simulate({ maxRetries: 3 }, () => ({ status: world.time < 2000 ? 503 : 200 }));
  world.log();
  for (let n = 0; n < 100; n++) {
    world.flush();
    world.pass(20);
  }
  expect(world.requests.length).toBeLessThan(10);
  world.pass(DAY);
  expect([world.delivered, world.shipper.dropped]).toEqual([[0], 0]);
});

test.each([
  ["cuts short our own wait", 0, 1000],
  ["leaves the collector's Retry-After alone", 90_000, 90_010],
])("a flush %s", (_, retryAfterMs, nextAttempt) => {
  const answers = [{ status: 503, retryAfterMs }, { status: 200 }];
  const world = simulate({ retryDelayMs: 20_000, batchSize: 1 }, () => answers.shift());
  world.log();
  world.pass(1000);
  world.flush();
  world.pass(DAY);
  expect(world.requests.map(({ time }) => time)).toEqual([0, nextAttempt]);
});

test("a batch is tried maxRetries more times, with waits that double", () => {
  const world = simulate({ maxRetries: 3, batchSize: 1 }, () => ({ status: 503, delayMs: 0 }));
  world.log();
  world.pass(DAY);
  expect(world.requests.map(({ time }) => time)).toEqual([0, 375, 1125, 2625]);
  expect(world.reports).toEqual(["dropped records: the collector answered 503"]);
});

/** A collector that rejects any batch with a record that `isBad`. */
const picky = (status, isBad, options = {}) =>
  simulate(
    options,
    (batch) => ({ status: batch.some(({ text }) => isBad(Number(text))) ? status : 200 }),
    SEARCHING,
  );

test.each([
  [400, 13],
  [500, 17],
])("with %d, one bad record of 50 costs only itself, in at most %d requests", (status, most) => {
  for (const bad of range(50)) {
    const world = picky(status, (id) => id === bad);
    range(50).forEach(() => world.log());
    world.pass(2000);
    expect(world.delivered).toEqual(range(50).filter((id) => id !== bad));
    expect(world.shipper.dropped).toBe(1);
    expect(world.requests.length).toBeLessThanOrEqual(most);
  }
});

test.each([400, 500])("with %d, any few bad records cost only themselves", (status) => {
  const property = (bad, batchSize) => {
    const world = picky(status, (id) => bad.includes(id), { batchSize });
    range(120).forEach(() => world.log());
    world.pass(DAY);
    expect(world.delivered.toSorted((a, b) => a - b)).toEqual(
      range(120).filter((id) => !bad.includes(id)),
    );
    expect(world.shipper.dropped).toBe(bad.length);
  };
  fc.assert(
    fc.property(fc.uniqueArray(between(0, 119), { maxLength: 12 }), between(1, 100), property),
  );
});

test.each([400, 500])("with %d, a long run of bad records costs no good one", (status) => {
  const world = picky(status, (id) => id < 40);
  range(100).forEach(() => world.log());
  world.pass(DAY);
  expect(world.delivered.toSorted((a, b) => a - b)).toEqual(range(100).slice(40));
});

test("a collector that refuses everything is not sent each record alone", () => {
  const world = picky(400, () => true);
  range(1000).forEach(() => world.log());
  world.pass(DAY);
  expect(world.shipper.dropped).toBe(1000);
  expect(world.requests.length).toBeLessThanOrEqual(50);
});

test("an outage that answers 500 costs no record, and few requests", () => {
  const world = simulate({}, () => ({ status: world.time < 60_000 ? 500 : 200 }), SEARCHING);
  for (let n = 0; n < 600; n++) {
    world.log();
    world.pass(100);
  }
  expect(world.requests.length).toBeLessThan(30);
  world.pass(DAY);
  expect([world.delivered.length, world.shipper.dropped]).toEqual([600, 0]);
});

test("a bad record that was logged alone does not hold up the next", () => {
  const world = picky(500, (id) => id === 0);
  world.log();
  world.pass(60_000);
  world.log();
  world.pass(1000);
  expect([world.delivered, world.shipper.dropped]).toEqual([[1], 1]);
});
