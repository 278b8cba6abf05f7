// No record is lost uncounted or sent twice, whatever the collector answers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY, DIALECT, range, SEARCHING, simulate } from "./shipper-support.js";
import "./support.js";

const between = (min, max) => fc.integer({ min, max });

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
    const simulation = simulate(options, () => answers[asked++ % answers.length], dialect);
    const { shipper, limits } = simulation;
    const flushes = [];
    const actions = {
      log: (count, bytes, level) => range(count).forEach(() => simulation.log(bytes, level)),
      pass: simulation.pass,
      hide: simulation.hide,
      flush: () => flushes.push(simulation.flush()),
      close: () => shipper.abandon("closed"),
      offline: () => (simulation.online = false),
      online: () => ((simulation.online = true), shipper.resume()),
    };
    for (const [action, ...values] of [...events, ["online"], ["pass", DAY]])
      actions[action](...values);

    expect(simulation.delivered.length + shipper.dropped).toBe(simulation.added);
    expect(new Set(simulation.delivered).size).toBe(simulation.delivered.length);
    expect(simulation.reports.length > 0).toBe(shipper.dropped > 0);
    expect(simulation.timers.size).toBe(0);
    for (const { tookMs, earlier, delivered, dropped } of flushes) {
      expect(tookMs).toBeLessThanOrEqual(limits.timeoutMs);
      if (tookMs < limits.timeoutMs) expect(delivered + dropped).toBeGreaterThanOrEqual(earlier);
    }
    const isProper = ({ ids, bytes, isParting, online }) =>
      online &&
      ids.every((id, at) => !at || id > ids[at - 1]) &&
      (ids.length === 1 || bytes <= limits.maxBatchBytes) &&
      (isParting || ids.length <= limits.batchSize);
    expect(simulation.requests.filter((request) => !isProper(request))).toEqual([]);
    if (dialect === DIALECT && !events.some(([action]) => action === "hide"))
      expect(simulation.delivered).toEqual([...simulation.delivered].sort((a, b) => a - b));
  };
  const answers = fc.array(anyAnswer, { minLength: 1, maxLength: 30, size: "max" });
  const events = fc.array(anyEvent, { maxLength: 60, size: "max" });
  fc.assert(fc.property(anyOptions, answers, events, property));
});

test("a collector with a size limit loses only the records that are over it", () => {
  fc.assert(
    fc.property(fc.array(between(1, 1500), { maxLength: 80, size: "max" }), (sizes) => {
      const simulation = simulate({}, (batch) => ({
        status: batch.reduce((sum, { bytes }) => sum + bytes, 0) > 1000 ? 413 : 200,
      }));
      for (const bytes of sizes) simulation.log(bytes);
      simulation.pass(DAY);
      expect(simulation.delivered).toEqual(range(sizes.length).filter((id) => sizes[id] <= 1000));
      expect(simulation.shipper.dropped).toBe(sizes.filter((bytes) => bytes > 1000).length);
    }),
  );
});

test("the queue holds 32 MB, however few records that is", () => {
  const simulation = simulate({}, () => ({ status: 200 }));
  simulation.online = false;
  for (let n = 0; n < 40; n++) simulation.log(1_000_000);
  simulation.log(33_000_000);
  expect(simulation.shipper.dropped).toBe(9);
  simulation.online = true;
  simulation.shipper.resume();
  simulation.pass(DAY);
  expect(simulation.delivered).toEqual(range(40).slice(8));
});

test("a flush waits for earlier records only", () => {
  const simulation = simulate({}, () => ({ status: 200, delayMs: 120 }));
  simulation.log();
  const flush = simulation.flush();
  for (let n = 0; n < 100; n++) {
    simulation.log();
    simulation.pass(50);
  }
  expect(flush.tookMs).toBe(120);
});

test("flushes during an outage spend no retry, and do not hammer the collector", () => {
  const simulation = simulate({ maxRetries: 3 }, () => ({
    status: simulation.time < 2000 ? 503 : 200,
  }));
  simulation.log();
  for (let n = 0; n < 100; n++) {
    simulation.flush();
    simulation.pass(20);
  }
  expect(simulation.requests.length).toBeLessThan(10);
  simulation.pass(DAY);
  expect([simulation.delivered, simulation.shipper.dropped]).toEqual([[0], 0]);
});

test.each([
  ["cuts short our own wait", 0, 1000],
  ["leaves the collector's Retry-After alone", 90_000, 90_010],
])("a flush %s", (_, retryAfterMs, nextAttempt) => {
  const answers = [{ status: 503, retryAfterMs }, { status: 200 }];
  const simulation = simulate({ retryDelayMs: 20_000, batchSize: 1 }, () => answers.shift());
  simulation.log();
  simulation.pass(1000);
  simulation.flush();
  simulation.pass(DAY);
  expect(simulation.requests.map(({ time }) => time)).toEqual([0, nextAttempt]);
});

test("a batch is tried maxRetries more times, with waits that double", () => {
  const simulation = simulate({ maxRetries: 3, batchSize: 1 }, () => ({ status: 503, delayMs: 0 }));
  simulation.log();
  simulation.pass(DAY);
  expect(simulation.requests.map(({ time }) => time)).toEqual([0, 375, 1125, 2625]);
  expect(simulation.reports).toEqual(["dropped records: the collector answered 503"]);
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
    const simulation = picky(status, (id) => id === bad);
    range(50).forEach(() => simulation.log());
    simulation.pass(2000);
    expect(simulation.delivered).toEqual(range(50).filter((id) => id !== bad));
    expect(simulation.shipper.dropped).toBe(1);
    expect(simulation.requests.length).toBeLessThanOrEqual(most);
  }
});

test.each([400, 500])("with %d, any few bad records cost only themselves", (status) => {
  const property = (bad, batchSize) => {
    const simulation = picky(status, (id) => bad.includes(id), { batchSize });
    range(120).forEach(() => simulation.log());
    simulation.pass(DAY);
    expect(simulation.delivered.toSorted((a, b) => a - b)).toEqual(
      range(120).filter((id) => !bad.includes(id)),
    );
    expect(simulation.shipper.dropped).toBe(bad.length);
  };
  fc.assert(
    fc.property(fc.uniqueArray(between(0, 119), { maxLength: 12 }), between(1, 100), property),
  );
});

test.each([400, 500])("with %d, a long run of bad records costs no good one", (status) => {
  const simulation = picky(status, (id) => id < 40);
  range(100).forEach(() => simulation.log());
  simulation.pass(DAY);
  expect(simulation.delivered.toSorted((a, b) => a - b)).toEqual(range(100).slice(40));
});

test("a collector that refuses everything is not sent each record alone", () => {
  const simulation = picky(400, () => true);
  range(1000).forEach(() => simulation.log());
  simulation.pass(DAY);
  expect(simulation.shipper.dropped).toBe(1000);
  expect(simulation.requests.length).toBeLessThanOrEqual(50);
});

test("an outage that answers 500 costs no record, and few requests", () => {
  const simulation = simulate(
    {},
    () => ({ status: simulation.time < 60_000 ? 500 : 200 }),
    SEARCHING,
  );
  for (let n = 0; n < 600; n++) {
    simulation.log();
    simulation.pass(100);
  }
  expect(simulation.requests.length).toBeLessThan(30);
  simulation.pass(DAY);
  expect([simulation.delivered.length, simulation.shipper.dropped]).toEqual([600, 0]);
});

test("a bad record that was logged alone does not hold up the next", () => {
  const simulation = picky(500, (id) => id === 0);
  simulation.log();
  simulation.pass(60_000);
  simulation.log();
  simulation.pass(1000);
  expect([simulation.delivered, simulation.shipper.dropped]).toEqual([[1], 1]);
});
