// What the shipper tries after a failure, and the reason that it gives for a loss.
import { describe, expect, test } from "vitest";
import { DAY, range, SEARCHING, simulate } from "./shipper-support.js";

const batches = ({ requests }) => requests.map(({ ids }) => ids);

/** Logs `count` records to a collector that gives these answers, and then accepts everything. */
function logAgainst(statuses, count, options = {}) {
  const simulation = simulate(options, () => ({ status: statuses.shift() ?? 200 }), SEARCHING);
  range(count).forEach(() => simulation.log());
  return simulation;
}

describe("a status that one bad record may have caused", () => {
  test("gets one plain retry if it may pass by itself, before the batch is taken apart", () => {
    const simulation = logAgainst([500, 500], 4);
    simulation.pass(DAY);
    const [first, second, third] = batches(simulation);
    expect([first, second]).toEqual([range(4), range(4)]);
    expect(third.length).toBeLessThan(4);
  });

  test("gets no plain retry with maxRetries of 0", () => {
    const simulation = logAgainst([500], 4, { maxRetries: 0 });
    simulation.pass(DAY);
    expect(batches(simulation)[1].length).toBeLessThan(4);
    expect(simulation.losses).toEqual([]);
  });

  test("gets no plain retry when the process ends, so the good records still arrive", () => {
    const simulation = logAgainst([500], 4);
    simulation.shipper.finish(false);
    simulation.pass(DAY);
    expect(simulation.delivered.toSorted()).toEqual(range(4));
  });

  test("costs a record that was refused alone one request", () => {
    const simulation = logAgainst([400], 1);
    simulation.pass(DAY);
    expect([batches(simulation), simulation.losses]).toEqual([[[0]], [["refused", 1]]]);
  });

  test.each([400, 500])("starts no search while the page is left, for %d", (status) => {
    const simulation = logAgainst([status], 4);
    simulation.hide();
    simulation.pass(DAY);
    expect(batches(simulation)).toEqual([range(4), range(4)]);
  });
});

test("an outage that begins during a search is waited out, and spends a retry", () => {
  const simulation = simulate(
    { maxRetries: 1, retryDelayMs: 1000 },
    () => ({ status: simulation.requests.length ? 503 : 400 }),
    SEARCHING,
  );
  range(4).forEach(() => simulation.log());
  simulation.pass(DAY);
  const [, searched, next] = simulation.requests;
  expect(next.time - searched.time).toBeGreaterThanOrEqual(500);
  expect(simulation.losses[0]).toEqual(["retries-exhausted", searched.ids.length]);
});

test("a parting request that is accepted ends the wait of the rest", () => {
  const simulation = logAgainst([503], 2, { flushIntervalMs: 0, retryDelayMs: 20_000 });
  simulation.pass(10);
  simulation.shipper.sendParting(150);
  simulation.pass(20);
  expect(simulation.delivered).toEqual([0, 1]);
});

test("a record that is too large by itself is lost for that reason", () => {
  const simulation = logAgainst([413], 1);
  simulation.pass(DAY);
  expect(simulation.losses).toEqual([["too-large", 1]]);
});

test("a flush earns no extra attempt once the collector has named a wait", () => {
  const answers = [{ status: 503 }, { status: 429, retryAfterMs: 9000 }];
  const simulation = simulate({ flushIntervalMs: 0 }, () => answers.shift() ?? { status: 200 });
  simulation.log();
  simulation.pass(10);
  simulation.shipper.sendParting(150);
  simulation.flush();
  simulation.pass(8000);
  expect(simulation.requests).toHaveLength(2);
});

test("flushes during one wait earn extra attempts no closer than retryDelayMs", () => {
  const simulation = logAgainst(range(6).fill(503), 1, { flushIntervalMs: 0, retryDelayMs: 1000 });
  while (simulation.requests.length < 4) simulation.pass(100);
  simulation.pass(100);
  for (let round = 0; round < 2; round++) {
    simulation.flush();
    simulation.pass(100);
  }
  simulation.pass(1000);
  const [first, second] = simulation.requests.slice(4);
  expect(second.time - first.time).toBe(1000);
});
