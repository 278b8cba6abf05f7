// The short form. SOAK_STEPS=300 SEED=7 npm test -- soak runs a long one.
import { expect, test } from "vitest";
import { until } from "../../scripts/browsers/until.js";
import { random } from "../unit/corpus/random.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";
import { crossSite } from "./support/site.js";

const STEPS = Number(process.env.SOAK_STEPS ?? 21);
/** Half a second of records. */
const LAST_MOMENTS = 100;
const SEED = process.env.SEED ?? 1;

/** Logs numbered records. Each document tells the server how far it got: the test's own ledger. */
const logging = (ledger) => `
  logtree.setFallbackHandler(null);
  const id = Math.random().toString(36).slice(2);
  let count = 0;
  let returned = 0;
  let isOn = true;
  const report = (state) => navigator.sendBeacon("${new URL(ledger).pathname}?" + [id, count, state, returned]);
  const step = () => { if (isOn) { getLogger("soak").error("%s %d", id, ++count); returned++; } };
  const stop = () => { isOn = false; report("stopped"); };
  const start = () => { isOn = true; step(); report("running"); };
  setInterval(step, 5);
  addEventListener("pagehide", stop);
  addEventListener("pageshow", start);
  addEventListener("message", ({ data }) => (data === "stop" ? stop() : start()));
  window.documentId = id;`;

inBothBrowsers("a soak", (s) => {
  test(
    "every record is shown once or counted as lost",
    { timeout: 60_000 + STEPS * 20_000 },
    async () => {
      const documents = new Map();
      const ledger = s.site.route((request, response) => {
        const [id, count, state, returned] = request.url.split("?")[1].split(",");
        const order = Number(count) * 2 + Number(state === "stopped");
        if (order > (documents.get(id)?.order ?? -1))
          documents.set(id, { count: Number(count), aborted: count - returned, state, order });
        response.end();
      });
      const pages = [s.site.page(logging(ledger)), s.site.page(logging(ledger))];
      const faults = [];
      const r = random("soak", SEED);
      const topId = () => s.tab.inPage(() => window.documentId);
      const navigate = async (go) => {
        const before = await topId();
        await go();
        await until("another document", async () => {
          const id = await topId();
          return id !== before && documents.get(id)?.state === "running";
        });
      };

      async function checkAccounts() {
        const everywhere = (order) =>
          s.tab.inPage(
            (data) =>
              [window, ...Array.from(frames)].forEach((each) => each.postMessage(data, "*")),
            order,
          );
        await until(
          "every document to stop",
          async () => (
            await everywhere("stop"),
            [...documents.values()].every(({ state }) => state === "stopped")
          ),
        );
        const total = [...documents.values()].reduce((sum, { count }) => sum + count, 0);
        const shortfall = async () => {
          const status = (await s.panel.text(".status-bar")).replaceAll(",", "");
          return (
            total -
            Number(/(\d+) record/.exec(status)[1]) -
            Number(/(\d+) lost/.exec(status)?.[1] ?? 0)
          );
        };
        // On a timeout, the checks below say more than the wait could.
        await until("the panel to catch up", async () => (await shortfall()) === 0, 15_000).catch(
          () => {},
        );
        const entries = await s.exported();
        const messages = entries.filter(({ note }) => !note).map(({ message }) => message);
        const notes = entries.filter(({ note }) => note).map(({ message }) => message);
        const shown = [...documents].map(
          ([id, { count }]) =>
            `${id}: ${messages.filter((text) => text.startsWith(id)).length} of ${count}`,
        );
        const story = [faults.slice(-14).join(), ...shown, ...notes].join("\n");
        // Firefox can cut a cross-site frame off before its pagehide. The panel must then say so.
        const cutOff = notes.filter((text) => /^frame .* may be missing$/.test(text)).length;
        // It can also stop such a frame's script in the middle of a call, before there is a record.
        const aborted = [...documents.values()].reduce((sum, each) => sum + each.aborted, 0);
        const excused = s.name === "firefox" ? cutOff * LAST_MOMENTS + aborted : 0;
        expect(await shortfall(), story).toBeGreaterThanOrEqual(0);
        expect(await shortfall(), story).toBeLessThanOrEqual(excused);
        expect(new Set(messages).size).toBe(messages.length);
        for (const { note, message } of entries)
          if (note === "loss") expect(message).toMatch(/lost: .{20}/);
      }

      const FAULTS = {
        stopBackground: () => stopBackground(s),
        reload: () => navigate(s.tab.reload),
        async reloadWhileStopped() {
          await Promise.all([s.browser.stopBackground(), navigate(s.tab.reload)]);
        },
        async forwardAndBack() {
          const here = await s.tab.inPage(() => location.href);
          await navigate(() => s.tab.goto(pages.find((url) => url !== here)));
          await navigate(() => s.tab.inPage(() => history.back()));
        },
        async addFrame() {
          const before = documents.size;
          const url = `${r.pick([crossSite, String])(pages[0])}?frame`;
          await s.tab.inPage(
            (src) =>
              void document.body.append(Object.assign(document.createElement("iframe"), { src })),
            url,
          );
          await until("the frame", () => documents.size > before);
        },
        removeFrame: () => s.tab.inPage(() => document.querySelector("iframe")?.remove()),
        // A new panel answers for all that the documents still open have logged, and for no others.
        async reopenDevTools() {
          await navigate(s.tab.reload);
          await checkAccounts();
          const open = await topId();
          await s.tab.closeDevTools();
          for (const id of documents.keys()) if (id !== open) documents.delete(id);
          await s.tab.inPage(() => postMessage("start"));
          await s.tab.openDevTools();
          await s.panel.present('[data-logger="soak"]');
        },
      };

      await s.inspect(pages[0]);
      await s.panel.option("Preserve across navigation");
      // Shuffled rounds, so that even the short form has every fault.
      const names = Object.keys(FAULTS);
      for (let step = 0, round = []; step < STEPS; step++) {
        if (!round.length) round = [...names];
        const [name] = round.splice(r.int(0, round.length - 1), 1);
        faults.push(name);
        await FAULTS[name]();
      }
      await checkAccounts();
    },
  );
});
