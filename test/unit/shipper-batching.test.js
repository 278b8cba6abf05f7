// When the shipper sends, and which records go in each request.
import { describe, expect, test } from "vitest";
import { AFTERMATH_MS, ECHO, SUSPECT } from "../../page-lib/remote/echoes.js";
import { utf8Length } from "../../page-lib/remote/queue.js";
import { DAY, ENVELOPE_BYTES, range, SEARCHING, simulate } from "./shipper-support.js";

const accepting = (options = {}) => simulate(options, () => ({ status: 200 }));
const batches = ({ requests }) => requests.map(({ ids }) => ids);
const times = ({ requests }) => requests.map(({ time }) => time);
const logMany = (simulation, count, ...values) =>
  range(count).forEach(() => simulation.log(...values));
const storedParcel = (id) => ({
  text: String(id),
  group: "a",
  level: 20,
  bytes: 100,
  suspicion: 0,
});

describe("a batch", () => {
  test("goes at once when it has batchSize records, and otherwise after flushIntervalMs", () => {
    const simulation = accepting({ batchSize: 3, flushIntervalMs: 1000 });
    logMany(simulation, 2);
    expect(batches(simulation)).toEqual([]);
    logMany(simulation, 2);
    expect(batches(simulation)).toEqual([[0, 1, 2]]);
    simulation.pass(DAY);
    expect(batches(simulation)).toEqual([[0, 1, 2], [3]]);
    expect(times(simulation)).toEqual([0, 1010]);
  });

  test("is not put off by records that keep coming", () => {
    const simulation = accepting({ flushIntervalMs: 1000 });
    for (let n = 0; n < 4; n++) {
      simulation.log();
      simulation.pass(300);
    }
    expect([batches(simulation), times(simulation)]).toEqual([[[0, 1, 2, 3]], [1000]]);
  });

  test("gets a whole interval of its own after a full one has gone", () => {
    const simulation = accepting({ batchSize: 2, flushIntervalMs: 1000 });
    simulation.log();
    simulation.pass(900);
    logMany(simulation, 2);
    simulation.pass(DAY);
    expect(times(simulation)).toEqual([900, 1910]);
  });

  test("goes at once when its records reach maxBatchBytes, and leaves room for the envelope", () => {
    const simulation = accepting({ maxBatchBytes: 1000 });
    logMany(simulation, 2, 500);
    expect(batches(simulation)).toEqual([[0]]);
    simulation.pass(10);
    expect(batches(simulation)).toEqual([[0]]);
  });

  test("may fill maxBatchBytes exactly", () => {
    const simulation = accepting({ maxBatchBytes: 1000 + ENVELOPE_BYTES });
    logMany(simulation, 3, 500);
    expect(batches(simulation)).toEqual([[0, 1]]);
  });

  test("waits while the network is away, and goes as soon as it is back", () => {
    const simulation = accepting();
    simulation.online = false;
    simulation.log();
    simulation.pass(5000);
    simulation.online = true;
    simulation.shipper.resume();
    expect(times(simulation)).toEqual([5000]);
  });

  test("that a flush asked for goes at once, even behind a request that is under way", () => {
    const simulation = accepting({ batchSize: 2 });
    logMany(simulation, 3);
    const flush = simulation.flush();
    simulation.pass(DAY);
    expect([times(simulation), flush.tookMs]).toEqual([[0, 10], 20]);
  });

  test("from an earlier page goes at once, in order, ahead of this page's records", () => {
    const simulation = accepting({ batchSize: 10 });
    simulation.online = false;
    simulation.log();
    simulation.shipper.restore([103, 104, 105].map(storedParcel));
    simulation.online = true;
    simulation.shipper.restore([100, 101, 102].map(storedParcel));
    expect(batches(simulation)).toEqual([[100, 101, 102, 103, 104, 105, 0]]);
  });
});

describe("the queue", () => {
  test("holds maxQueue records, and drops and reports the oldest beyond that", () => {
    const simulation = accepting({ maxQueue: 3 });
    logMany(simulation, 3);
    expect(simulation.shipper.dropped).toBe(0);
    simulation.log();
    simulation.pass(DAY);
    expect(simulation.delivered).toEqual([1, 2, 3]);
    expect(simulation.losses).toEqual([["queue-full", 1]]);
    expect(simulation.reports).toEqual(["dropped records: the queue is full"]);
  });

  test("stays within maxQueue when a failed batch comes back", () => {
    const simulation = simulate({ maxQueue: 2, batchSize: 2 }, () => ({ status: 503 }));
    logMany(simulation, 4);
    expect(simulation.shipper.pending).toBe(4);
    simulation.pass(10);
    expect([simulation.shipper.pending, simulation.forgotten]).toEqual([2, [0, 1]]);
  });

  test("refuses only a record that is larger than the whole queue, and says so", () => {
    const simulation = accepting();
    simulation.log(32_000_001);
    simulation.log(32_000_000);
    simulation.pass(DAY);
    expect([simulation.delivered, simulation.losses]).toEqual([[1], [["too-large", 1]]]);
    expect(simulation.reports).toEqual(["dropped records: one is larger than the queue"]);
  });

  test("has storage forget each record that is delivered or dropped", () => {
    const simulation = accepting();
    simulation.log(100, 10);
    simulation.log(100, 20);
    simulation.shipper.dropWhere(({ level }) => level === 10, "expired");
    expect(simulation.forgotten).toEqual([0]);
    simulation.pass(DAY);
    expect([simulation.delivered, simulation.forgotten]).toEqual([[1], [0, 1]]);
  });

  test("counts losses that happened outside it", () => {
    const simulation = accepting();
    simulation.shipper.countLost(3, "page-left");
    expect([simulation.shipper.dropped, simulation.losses]).toEqual([3, [["page-left", 3]]]);
  });

  test("ends a flush as soon as the records that it waits for are dropped", () => {
    const simulation = accepting();
    simulation.online = false;
    simulation.log();
    const flush = simulation.flush();
    simulation.shipper.abandon("closed");
    expect([flush.tookMs, simulation.losses]).toEqual([0, [["closed", 1]]]);
  });

  test("does not retry a request that was under way when the handler closed", () => {
    const simulation = simulate({ batchSize: 1 }, () => ({ status: 503 }));
    simulation.log();
    simulation.shipper.abandon("closed");
    simulation.pass(DAY);
    expect([batches(simulation), simulation.losses]).toEqual([[[0]], [["closed", 1]]]);
  });

  test("hands records over without counting them as lost or sending them again", () => {
    const answers = [{ status: 503 }, { status: 200 }];
    const simulation = simulate({ batchSize: 2 }, () => answers.shift());
    for (const level of [40, 20, 40, 20]) simulation.log(100, level);
    const handed = simulation.shipper.handOver(({ level }) => level === 40);
    simulation.pass(DAY);
    expect(handed.map(({ text }) => text).sort()).toEqual(["0", "2"]);
    expect([simulation.delivered, simulation.shipper.dropped]).toEqual([[1, 3], 0]);
  });

  test("does not back off for the failure of a request that was handed over whole", () => {
    const simulation = simulate({ batchSize: 1 }, () => ({ status: 503 }));
    logMany(simulation, 2);
    simulation.shipper.handOver(({ text }) => text === "0");
    simulation.pass(10);
    expect(batches(simulation)).toEqual([[0], [1]]);
  });
});

describe("after a failure", () => {
  test("a new record does not cut the wait short", () => {
    const simulation = simulate({ batchSize: 1, retryDelayMs: 1000 }, () => ({ status: 503 }));
    simulation.log();
    simulation.pass(100);
    simulation.log();
    simulation.pass(100);
    expect(times(simulation)).toEqual([0]);
  });

  test("a flush earns one extra attempt, and no more", () => {
    const simulation = simulate({ batchSize: 1, retryDelayMs: 1000 }, () => ({ status: 503 }));
    simulation.log();
    simulation.pass(6000);
    const before = simulation.requests.length;
    simulation.flush();
    simulation.pass(3000);
    expect(simulation.requests).toHaveLength(before + 1);
  });

  test("a flush made during the failing request earns no extra attempt", () => {
    const simulation = simulate({ batchSize: 1, retryDelayMs: 1000 }, () => ({ status: 503 }));
    simulation.log();
    simulation.flush();
    simulation.pass(100);
    expect(times(simulation)).toEqual([0]);
  });

  test("a search for a bad record waits out a Retry-After", () => {
    const answers = [
      { status: 400, delayMs: 50 },
      { status: 429, retryAfterMs: 9000 },
    ];
    const simulation = simulate({ batchSize: 2 }, () => answers.shift(), SEARCHING);
    logMany(simulation, 3);
    simulation.hide();
    simulation.pass(9000);
    expect(batches(simulation)).toEqual([[0, 1], [2]]);
  });
});

describe("while the page is left", () => {
  test("the most severe records that fit go first, in the order of logging", () => {
    const simulation = accepting();
    for (const level of [20, 30, 20, 40]) simulation.log(100, level);
    simulation.log(5000, 50);
    const room = 300 + ENVELOPE_BYTES;
    expect(simulation.shipper.partingLevel(room)).toBe(40);
    simulation.shipper.sendParting(room);
    expect(simulation.requests).toMatchObject([{ ids: [0, 1, 3], isParting: true }]);
  });

  test("a record goes only if it fits the room together with the envelope", () => {
    const simulation = accepting();
    simulation.log(100);
    const room = 100 + ENVELOPE_BYTES;
    expect(simulation.shipper.partingLevel(room - 1)).toBeUndefined();
    simulation.shipper.sendParting(room - 1);
    expect(batches(simulation)).toEqual([]);
    simulation.shipper.sendParting(room);
    expect(batches(simulation)).toEqual([[0]]);
  });

  test("requests are small, unless the oldest severe record is large by itself", () => {
    const simulation = accepting();
    simulation.log(20_000, 40);
    simulation.log(3000, 40);
    logMany(simulation, 2, 3000);
    simulation.hide();
    expect(batches(simulation)).toEqual([[0], [1, 2], [3]]);
  });

  test.each([
    ["goes during our own wait", 0, 20],
    ["does not go during the collector's Retry-After", 9000, undefined],
  ])("a request %s", (_, retryAfterMs, level) => {
    const simulation = simulate({ batchSize: 1 }, () => ({ status: 503, retryAfterMs }));
    simulation.log();
    simulation.pass(10);
    expect(simulation.shipper.partingLevel(48_000)).toBe(level);
  });

  test("an ordinary request is not marked as parting", () => {
    const simulation = accepting({ batchSize: 1 });
    simulation.log();
    expect(simulation.requests).toMatchObject([{ isParting: false }]);
  });
});

describe("when the process ends", () => {
  test("all that waits is sent at once", () => {
    const simulation = accepting();
    simulation.log();
    simulation.shipper.finish(false);
    expect([batches(simulation), simulation.shipper.isFinishing]).toEqual([[[0]], true]);
    simulation.pass(10);
    expect([simulation.delivered, simulation.shipper.isFinishing]).toEqual([[0], false]);
  });

  test("our own wait is cut short, and the first failure drops the rest", () => {
    const answers = [{ status: 503 }, { status: 200 }, { status: 503 }];
    const simulation = simulate({ batchSize: 1 }, () => answers.shift());
    logMany(simulation, 3);
    simulation.pass(10);
    simulation.shipper.finish(false);
    simulation.pass(20);
    expect([simulation.delivered, simulation.losses]).toEqual([[0], [["process-ended", 2]]]);
  });

  test("a failure during the search for a bad record drops the rest too", () => {
    const answers = [{ status: 400 }, { status: 503 }];
    const simulation = simulate({}, () => answers.shift(), SEARCHING);
    logMany(simulation, 2);
    simulation.shipper.finish(false);
    simulation.pass(20);
    expect(simulation.losses).toEqual([["process-ended", 2]]);
  });

  test.each([
    ["offline", (simulation) => (simulation.online = false), 0],
    ["told to wait", () => {}, 9000],
  ])("records are counted as lost at once when %s", (_, prepare, retryAfterMs) => {
    const simulation = simulate({ batchSize: 1 }, () => ({ status: 503, retryAfterMs }));
    simulation.log();
    simulation.pass(10);
    prepare(simulation);
    simulation.shipper.finish(false);
    expect([times(simulation), simulation.losses]).toEqual([[0], [["process-ended", 1]]]);
  });

  test.each([
    [true, [0], []],
    [false, [], [["process-ended", 1]]],
  ])("finish(%s) decides whether an echo is worth a request", (sendsEchoes, delivered, losses) => {
    const simulation = accepting();
    simulation.log(100, 20, ECHO);
    simulation.shipper.finish(sendsEchoes);
    simulation.pass(10);
    expect([simulation.delivered, simulation.losses]).toEqual([delivered, losses]);
  });
});

describe("a record that our own request may have caused", () => {
  test("waits for a pause if it is suspect, even in a full batch", () => {
    const simulation = accepting({ batchSize: 1, flushIntervalMs: 0 });
    simulation.log(100, 20, SUSPECT);
    simulation.pass(DAY);
    expect(times(simulation)).toEqual([2 * AFTERMATH_MS]);
  });

  test("gets a whole pause, though an earlier one was cut short", () => {
    const simulation = accepting({ batchSize: 2, flushIntervalMs: 1000 });
    simulation.log(100, 20, SUSPECT);
    simulation.pass(900);
    simulation.log();
    simulation.log(100, 20, SUSPECT);
    simulation.pass(DAY);
    expect(times(simulation)).toEqual([900, 1910]);
  });

  test("starts no request if it is an echo, and takes no place in the next batch", () => {
    const simulation = accepting({ batchSize: 1 });
    logMany(simulation, 2, 100, 20, ECHO);
    simulation.shipper.resume();
    simulation.pass(DAY);
    expect([batches(simulation), simulation.timers.size]).toEqual([[], 0]);
    simulation.log();
    expect(batches(simulation)).toEqual([[0, 1, 2]]);
  });

  test("is batched like any other once it is known to be a coincidence", () => {
    const simulation = accepting({ batchSize: 1 });
    logMany(simulation, 2, 100, 20, ECHO);
    simulation.shipper.clearSuspicion();
    simulation.pass(10);
    expect(batches(simulation)).toEqual([[0], [1]]);
  });
});

describe("the count of queued bytes", () => {
  const options = { maxBatchBytes: 2000, flushIntervalMs: 1000 };

  test("is right again after a batch has failed and come back", () => {
    const answers = [{ status: 503 }];
    const simulation = simulate(options, () => answers.shift() ?? { status: 200 });
    simulation.log(1500);
    simulation.pass(DAY);
    logMany(simulation, 2, 1000);
    expect(times(simulation).at(-1)).toBe(DAY);
  });

  test("is right again after records were handed over", () => {
    const simulation = accepting(options);
    simulation.log(1500);
    simulation.shipper.handOver(() => true);
    simulation.log(600);
    expect(batches(simulation)).toEqual([]);
    simulation.log(1500);
    expect(batches(simulation)).toEqual([[1]]);
  });

  test("is in UTF-8", () => {
    expect(["cart", "支付"].map(utf8Length)).toEqual([4, 6]);
  });
});

describe("once the queue is empty", () => {
  const failingOnce = (answer) => {
    const answers = [answer];
    const simulation = simulate(
      { batchSize: 1, maxRetries: 0 },
      () => answers.shift() ?? { status: 200 },
    );
    simulation.log();
    simulation.pass(10);
    simulation.log();
    simulation.pass(DAY);
    return times(simulation);
  };

  test("our own wait is over, but not one that the collector asked for", () => {
    expect(failingOnce({ status: 503 })).toEqual([0, 10]);
    expect(failingOnce({ status: 503, retryAfterMs: 9000 })[1]).toBeGreaterThanOrEqual(9000);
  });

  test("batches are as large as before the collector called one too large", () => {
    const answers = [{ status: 413 }];
    const simulation = simulate({}, () => answers.shift() ?? { status: 200 });
    for (let round = 0; round < 2; round++) {
      logMany(simulation, 4);
      simulation.pass(DAY);
    }
    expect(batches(simulation).at(-1)).toEqual([4, 5, 6, 7]);
  });

  test("the end of the process loses and sends nothing", () => {
    const simulation = accepting();
    simulation.shipper.finish(false);
    expect([batches(simulation), simulation.losses]).toEqual([[], []]);
  });
});
