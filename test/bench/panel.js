import { until } from "../../scripts/browsers/until.js";
import { labelled, levelControl, usePanel } from "../e2e/support/panel.js";
import { median } from "./page/race.js";
import { figure, heading } from "./report.js";

async function openPanel(tab) {
  const panel = usePanel(tab);
  await tab.inPage(() => {
    window.logtree.setFallbackHandler(new window.logtree.NullHandler());
    window.log = window.logtree.getLogger("shop.cart");
    window.log.setLevel("info");
  });
  await tab.openDevTools();
  await panel.click(labelled("Options"));
  await panel.set(labelled("Keep this many records"), "1000000");
  await panel.click(labelled("Options"));
  return panel;
}

/** Runs in the page. It keeps to the rate however late its timer fires. */
function produce(perSecond, total) {
  const start = performance.now();
  let count = 0;
  window.produced = new Promise((resolve) => {
    const timer = setInterval(() => {
      const due = Math.min(total, ((performance.now() - start) * perSecond) / 1000);
      for (; count < due; count++)
        window.log.info("order %d paid", count, {
          orderId: count,
          user: `user-${count % 977}`,
          total: count / 100,
        });
      if (count < total) return;
      clearInterval(timer);
      resolve(performance.now() - start);
    }, 4);
  });
}

/** From the control's change until the page has the level, by their common clock. */
async function levelLatency(tab, level) {
  await tab.inPage(() => {
    const before = window.logtree.getLogger("shop").getEffectiveLevel();
    window.obeyed = new Promise((resolve) => {
      addEventListener("logtree:to-page", function check() {
        if (window.logtree.getLogger("shop").getEffectiveLevel() === before) return;
        removeEventListener("logtree:to-page", check);
        resolve(Date.now());
      });
    });
  });
  const change = (css, value) => {
    const clicked = Date.now();
    Object.assign(document.querySelector(css), { value }).dispatchEvent(new Event("change"));
    return clicked;
  };
  const clicked = await tab.inPanel(change, levelControl("shop"), level);
  return (await tab.inPage(() => window.obeyed)) - clicked;
}

async function latencies(tab, count) {
  const times = [];
  for (let n = 0; n < count; n++) times.push(await levelLatency(tab, n % 2 ? "" : "DEBUG"));
  return times;
}

/** Starts noting how long the panel goes without running a timer, which is how long a click would wait. */
const watchPauses = () => {
  let last = performance.now();
  window.longestPause = 0;
  setInterval(() => {
    window.longestPause = Math.max(window.longestPause, performance.now() - last);
    last = performance.now();
  }, 5);
};

async function arrival(panel, total) {
  const counts = async () => {
    const status = (await panel.text(".status-bar")).replaceAll(",", "");
    return [/(\d+) records/, /(\d+) lost/].map((pattern) => Number(pattern.exec(status)?.[1] ?? 0));
  };
  await until(
    `${total} records`,
    async () => (await counts()).reduce((a, b) => a + b) === total,
    120_000,
  );
  return (await counts())[1];
}

async function stream({ tab, name }) {
  heading(`Page to panel in ${name}`);
  const panel = await openPanel(tab);
  const idle = await latencies(tab, 20);
  figure("a level's change until the page obeys, median", median(idle), "ms", 50);
  figure("the same, worst of 20", Math.max(...idle), "ms", 50);
  await tab.inPanel(watchPauses);
  const start = Date.now();
  await tab.inPage(produce, 50_000, 500_000);
  const busy = await latencies(tab, 10);
  const producing = await tab.inPage(() => window.produced);
  const lost = await arrival(panel, 500_000);
  figure("500,000 records at 50,000/s: logged in", producing / 1000, "s");
  figure("all shown after", (Date.now() - start) / 1000, "s");
  figure("lost", lost, "records", 0);
  figure("the panel's longest pause meanwhile", await tab.inPanel(() => window.longestPause), "ms");
  figure("a level's change meanwhile, median", median(busy), "ms");
}

/** Twice the rate that the panel must take. A loss here is counted, and is a miss of the aim. */
async function flood({ tab, name }) {
  heading(`Page to panel at 100,000 records a second in ${name}`);
  const panel = await openPanel(tab);
  await tab.inPanel(watchPauses);
  const start = Date.now();
  await tab.inPage(produce, 100_000, 1e6);
  const producing = await tab.inPage(() => window.produced);
  const lost = await arrival(panel, 1e6);
  figure("1,000,000 records at 100,000/s: logged in", producing / 1000, "s", 10.5);
  figure("all shown after", (Date.now() - start) / 1000, "s");
  figure("lost", lost, "records", 0);
  figure("the panel's longest pause meanwhile", await tab.inPanel(() => window.longestPause), "ms");
}

async function million({ tab }) {
  heading("A panel holding 1,000,000 records");
  const panel = await openPanel(tab);
  await tab.inPage(produce, 50_000, 1e6);
  await tab.inPage(() => window.produced);
  figure("lost on the way", await arrival(panel, 1e6), "records", 0);
  figure("heap", (await tab.heap("panel")) / 1e6, "MB", 500);
  const [longTasks, longestFrame] = await tab.inPanel(async (css) => {
    const list = document.querySelector(css);
    const seen = new Set();
    const longTasks = [];
    new PerformanceObserver((tasks) => longTasks.push(...tasks.getEntries())).observe({
      type: "longtask",
    });
    let longest = 0;
    for (let step = 0, last = performance.now(); step < 300; step++) {
      list.scrollTop = step % 3 ? list.scrollTop + 300 : Math.random() * list.scrollHeight;
      await new Promise(requestAnimationFrame);
      seen.add(list.querySelector(".message").textContent);
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }
    if (seen.size < 200) throw new Error("the list did not scroll");
    return [longTasks.length, longest];
  }, labelled("Records"));
  figure("tasks over 50 ms in 300 frames of scrolling", longTasks, "tasks", 0);
  figure("the longest of those frames", longestFrame, "ms");
  const search = async (input, query) => {
    const start = performance.now();
    Object.assign(document.querySelector(input), { value: query }).dispatchEvent(
      new Event("input"),
    );
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".message"));
    return performance.now() - start;
  };
  for (const [what, query] of [
    ["1 in 1,000", "user-976"],
    ["a field", "user=user-7"],
    ["a regex", "/77\\d paid/"],
    ["only the oldest record", '"order 0 paid"'],
  ]) {
    figure(
      `first search results: ${what}`,
      await tab.inPanel(search, labelled("Search records"), query),
      "ms",
      200,
    );
  }
}

async function tree({ tab }) {
  heading("A tree of 10,000 loggers");
  await tab.inPage(
    () =>
      void Array.from({ length: 10_000 }, (_, n) =>
        window.logtree.getLogger(`shop.zone${n % 100}.row${n}`),
      ),
  );
  await (await openPanel(tab)).present(levelControl("shop"));
  await tab.inPanel(watchPauses);
  figure(
    "a level's change until the page obeys, median",
    median(await latencies(tab, 20)),
    "ms",
    50,
  );
  figure("the panel's longest pause meanwhile", await tab.inPanel(() => window.longestPause), "ms");
}

export const PANEL_CASES = { stream, flood, million, tree };
