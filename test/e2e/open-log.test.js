import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIST, useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

const sample = (name) => readFileSync(new URL(`../fixtures/logs/${name}`, import.meta.url), "utf8");

inBothBrowsers("opening logs", (s) => {
  const { open, seen, expectAxeClean } = useChecks(s);
  /** No driver can drag from the desktop, so these events are made in the panel. */
  const drop = (name, text, times = 1) =>
    s.tab.inPanel(
      (fileName, content, count) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(Array(count).fill(new Blob([content])), fileName));
        for (const type of ["dragenter", "drop"]) {
          const event = new DragEvent(type, { bubbles: true, cancelable: true });
          Object.defineProperty(event.wrappedJSObject ?? event, "dataTransfer", {
            value: dataTransfer,
          });
          document.querySelector(".logtree").dispatchEvent(event);
        }
      },
      name,
      text,
      times,
    );

  test("a file is redacted, shown apart from the busy page, and merged on request", async () => {
    await open();
    await s.panel.open("pino.jsonl", sample("pino.jsonl"));
    await seen(".notice").toContain("Loaded 3 records from pino.jsonl (pino)");
    await seen(LIST).toMatch(/added a fern.*password: \[redacted\].*card declined/);
    expect(await s.panel.loggers()).toEqual(["root", "shop", "shop.cart"]);
    await drop("app.log", sample("python-dashes.log"));
    await seen(".opened-file [aria-pressed=true]").toBe("app.log");
    await s.panel.selectRecord("checkout failed");
    await seen(".root-cause").toContain("KeyError");
    expect(await s.panel.text()).not.toMatch(/hunter2|ping/);
    await expectAxeClean();

    await s.panel.tap(["button", "Merged"]);
    await s.panel.search('fern OR "charge 90125"');
    await expect.poll(s.panel.messages).toHaveLength(3);
    await s.panel.clickAt(["button", "Live page"]);
    await expect.poll(s.panel.messages).toHaveLength(1);
    for (const name of ["app.log", "pino.jsonl"]) await s.panel.clickAt(labelled(`Close ${name}`));
    await seen(".opened-files").toBe("");
  });

  test("a large file shows progress and can be cancelled, and a larger one is refused at once", async () => {
    await s.inspect(s.site.html("no library"));
    await seen(".logtree").toContain("No Logtree");
    const megabyte = sample("pino.jsonl").repeat(1e6 / sample("pino.jsonl").length);
    await drop("large.jsonl", megabyte, 100);
    await s.panel.present("progress[value]");
    await s.panel.clickAt(["button", "Cancel"]);
    await seen(".notice").toContain("Cancelled opening large.jsonl");
    await drop("huge.jsonl", megabyte, 210);
    await seen(".notice").toContain("the limit is 200 MB");
  });
});
