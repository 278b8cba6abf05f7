import fc from "fast-check";
import { expect, test } from "vitest";
import { RunLabels } from "../../extension/panel/model/runs/run-labels.js";
import { listRuns } from "../../extension/panel/model/runs/run-list.js";
import { TimeAxis } from "../../extension/panel/model/runs/time-axis.js";
import { HELLO, startWithPage } from "./panel-page.js";
import "./support.js";

const pathOf = (...ids) => ids.map((id) => ({ id, name: id.replace(/\d+$/, "") }));
const ended = (id, start, duration, fields, outcome = "ok") => ({
  scopes: pathOf(...id.split(" ")),
  start,
  duration,
  outcome,
  fields,
});

async function start() {
  const panel = await startWithPage();
  const { pages, filters, redaction } = panel.stores;
  let started = 0;
  const list = (filter) => {
    filters.runs.clear();
    filters.runs.set({ ...filter });
    return listRuns(pages.known, filters.runs, redaction, Date.now());
  };
  return {
    ...panel,
    ...panel.stores,
    list,
    report: (...runs) =>
      panel.say({ type: "runs", source: "s1", runs, started: (started += runs.length) }),
    ids: (filter) => list(filter).runs.map(({ run }) => run.id),
    labelOf(id) {
      const [labels, run] = [new RunLabels(pages.known, redaction), panel.page.runs.get(id)];
      const fields = labels.fieldsOf(run, panel.page).map(({ key, value }) => `${key}=${value}`);
      return fields.join(" ") || labels.messageOf(run, panel.page);
    },
  };
}

test("what tells a run from its siblings comes first, and generated ids after it", async () => {
  const { report, labelOf } = await start();
  const fields = (url, digit) => ({ method: "GET", trace: digit.repeat(16), request: { url } });
  await report(ended("http1", 1, 1, fields("/a", "1")), ended("http2", 2, 1, fields("/b", "2")));
  expect(labelOf("http2")).toBe(`request.url=/b trace=${"2".repeat(16)} method=GET`);
});

test("runs are found by name and fields, by outcome and by time", async () => {
  const { report, ids, list } = await start();
  await report(
    ended("http1", 100, 50, { url: "/tags", size: 3 }),
    ended("page1", 120, 500),
    ended("page1 http2", 130, 10, { url: "/7/favorite" }),
    ended("http3", 900, 70, { url: "/feed", size: 30 }, "failed"),
  );
  expect(ids()).toEqual(["http1", "page1", "http3"]);
  expect(ids({ query: "FAVORITE" })).toEqual(["http2"]);
  expect(ids({ query: "http -url:tags" })).toEqual(["http2", "http3"]);
  expect(ids({ query: "size>10" })).toEqual(["http3"]);
  expect(ids({ isFailedOnly: true })).toEqual(["http3"]);
  expect(ids({ range: [140, 200] })).toEqual(["http1", "page1"]);
  expect(list({ query: '"open' }).error).toContain("not closed");
  expect(ids({ order: "Slowest first" })).toEqual(["page1", "http3", "http1"]);
});

test("the panel's own keys and texts hide a run's fields from its row and from the search", async () => {
  const { report, ids, labelOf, redaction } = await start();
  await report(ended("http1", 1, 1, { badge: "blue", note: "open sesame" }));
  expect(ids({ query: "blue" })).toEqual(["http1"]);
  redaction.set(["badge"], ["sesame"]);
  expect(labelOf("http1")).toBe("badge=[redacted] note=open [redacted:known]");
  expect(ids({ query: "blue OR sesame" })).toEqual([]);
});

test("without fields from the page, a run has those that its records share, or its first message", async () => {
  const { log, labelOf } = await start();
  await log(
    { scopes: pathOf("job1", "step1"), extra: { order: 7, sku: "a" } },
    { scopes: pathOf("job1"), extra: { order: 7, tags: ["x"], tries: 1 } },
    { scopes: pathOf("job1"), extra: { order: 7, tags: ["x"], tries: 2 } },
    { scopes: pathOf("job2"), message: "syncing" },
    { scopes: pathOf("job2"), message: "done", extra: { count: 1 } },
  );
  expect(["job1", "step1", "job2"].map(labelOf)).toEqual([
    "order=7 tags=x",
    "sku=a order=7",
    "syncing",
  ]);
});

test("whatever a page sends as fields is bounded and can be listed", async () => {
  const { page, labelOf, ids } = await start();
  const deep = Array.from({ length: 5000 }).reduce((inner) => ({ inner }), 1);
  page.runs.noteTimed([ended("big1", 1, 1, { deep, long: "x".repeat(1e5), id: 1 })], 1);
  expect(labelOf("big1")).toMatch(/^deep=\[cut.*long=\[cut.* id=1$/);
  fc.assert(
    fc.property(fc.jsonValue(), (fields) => {
      page.runs.noteTimed([ended("any1", 2, 1, fields)], 2);
      expect([typeof labelOf("any1"), ids({ query: "any" })[0]]).toEqual(["string", "any1"]);
    }),
  );
});

test.each([
  [false, []],
  [true, ["http1", "http2"]],
])("after a reload with Preserve %s, the runs are %j", async (preserve, expected) => {
  const { report, log, say, ids, preferences, pageLog, page } = await start();
  preferences.set({ preserve });
  await report(ended("http1", 1, 1), { scopes: pathOf("http2"), start: 2 });
  await log({ scopes: pathOf("http1"), level: 40 });
  await say({ type: "bye", source: "s1", last: 1 });
  await say({ ...HELLO, source: "s2" }, { link: "next" });
  expect([ids(), page.runs.missing]).toEqual([expected, 0]);
  pageLog.clear();
  expect(ids()).toEqual([]);
});

test("Clear leaves a run under way, but not one whose end was still to be reported", async () => {
  const { report, ids, pageLog } = await start();
  const running = (id) => ({ scopes: pathOf(id), start: 5 });
  await report(ended("a1", 1, 1), running("b1"), running("c1"));
  pageLog.clear();
  await report(ended("c1", 5, 1));
  expect(ids()).toEqual(["b1"]);
});

test("an idle hour is folded, and the runs on both sides keep one scale", () => {
  const HOUR = 3_600_000;
  const axis = new TimeAxis(
    [
      [0, 100],
      [50, 200],
      [HOUR, HOUR + 100],
    ],
    0,
  );
  const widthOf = (from, to) => axis.shareOf(to) - axis.shareOf(from);
  expect(widthOf(200, HOUR)).toBeLessThan(0.05);
  expect(widthOf(HOUR, HOUR + 100)).toBeCloseTo(widthOf(0, 100));
  expect(axis.ticksFor(300).map(({ label }) => label)).toEqual(["0 ms", "100 ms", "200 ms"]);
  expect(axis.ticksFor(3000).at(-1).label).toBe("3600.09 s");
});

test("on any axis a later time is not further left, and a place gives its time back", () => {
  const interval = fc.tuple(fc.nat(1e7), fc.nat(5000)).map(([from, ms]) => [from, from + ms]);
  fc.assert(
    fc.property(fc.array(interval, { minLength: 1, maxLength: 200 }), (intervals) => {
      const axis = new TimeAxis(intervals, 0);
      const times = intervals.flat().sort((a, b) => a - b);
      times.forEach((time, at) => {
        expect(axis.shareOf(time)).toBeGreaterThanOrEqual(axis.shareOf(times[at - 1] ?? 0) - 1e-9);
        expect(axis.timeAt(axis.shareOf(time))).toBeCloseTo(time, 1);
      });
      expect(axis.ticksFor(500).length).toBeLessThan(10);
    }),
  );
});
