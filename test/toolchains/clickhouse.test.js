// Follows the manual: the table, the page's code and the final query are read from its text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BROWSER_NAMES } from "../../scripts/browsers/find.js";
import { launch } from "../../scripts/browsers/launch.js";
import { startSite } from "../e2e/support/site.js";
import { ROOT } from "../../scripts/project.js";
import { startClickHouse } from "./support/clickhouse.js";

const manual = readFileSync(join(ROOT, "docs/collectors.md"), "utf8");
const section = manual
  .split(/^## /m)
  .find((text) => text.startsWith("A complete example: ClickHouse"));
const [createTable, recipe, countRows] = [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(
  ([, code]) => code,
);

const IMPORTS = { logtree: "/lib/index.js", "logtree/remote": "/lib/remote.js" };

const pageFor = (site, server) =>
  site.html(`<script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
    <script>window.reports = []; console.error = (text) => reports.push(text);</script>
    <script type="module">${recipe.replace("https://clickhouse.example.com", server.origin)}</script>
    <script type="module">import * as logtree from "logtree"; window.logtree = logtree;</script>`);

/** Runs in the page. Each record has fields with no column, and the bad one has a wrong type. */
function logOrders(first, count, bad) {
  const log = window.logtree.getLogger("shop");
  for (let id = first; id < first + count; id++) {
    const fields = { orderId: id === bad ? "none" : id, cart: { items: [{ sku: "é" }] } };
    log.error("order %d failed", id, fields, new Error("declined"));
  }
}

test.each(BROWSER_NAMES)(
  "rows plus losses equal the records logged, through kills and reloads, in %s",
  async (name) => {
    const server = await startClickHouse();
    onTestFinished(server.remove);
    const site = await startSite();
    onTestFinished(site.close);
    const { tab, close } = await launch(name);
    onTestFinished(close);
    await server.query(createTable);

    let logged = 0;
    const bad = [];
    async function log(count, { withBad = false } = {}) {
      if (withBad) bad.push(logged + 17);
      await tab.inPage(logOrders, logged, count, withBad ? bad.at(-1) : -1);
      logged += count;
    }
    const flush = () => tab.inPage(() => window.logtree.flush());
    const reports = () => tab.inPage(() => window.reports.join("\n"));
    async function expectAllAccountedFor() {
      const counts = async () => (await server.query(countRows))[0].map(Number);
      await expect.poll(counts).toEqual([logged - bad.length, bad.length]);
      // The page must have its answers too: a request that is cut off is sent again.
      await flush();
    }

    await tab.goto(pageFor(site, server));
    await log(250, { withBad: true });
    await expectAllAccountedFor();

    // The page is reloaded before it can know that the server is gone, and again after.
    await server.kill();
    await log(50);
    await tab.reload();
    await log(300, { withBad: true });
    await expect.poll(reports).toContain("the collector did not answer");
    await tab.reload();
    await log(50);
    await server.start();
    await expectAllAccountedFor();

    // An outage that one page sits out.
    await server.kill();
    await log(150, { withBad: true });
    await server.start();
    await expectAllAccountedFor();

    // A reload with the server up, after which nothing may come twice.
    await tab.inPage(
      `(first) => {
      (${logOrders})(first, 20);
      setTimeout(() => location.reload());
    }`,
      logged,
    );
    logged += 20;
    await expectAllAccountedFor();
    const ids = await server.query(
      "SELECT orderId FROM logs WHERE SourceContext = 'shop' ORDER BY orderId",
    );
    const expected = Array.from({ length: logged }, (_, id) => id).filter(
      (id) => !bad.includes(id),
    );
    expect(ids.flat().map(Number)).toEqual(expected);
    expect(
      await server.query("SELECT DISTINCT lossReason FROM logs WHERE lostRecords > 0"),
    ).toEqual([["refused"]]);
  },
);
