import { expect, test } from "vitest";
import { message, useChecks } from "./support/checks.js";
import { inBothBrowsers } from "./support/session.js";
import { serveWithVite } from "./support/vite-server.js";

/** Vite strips the types, so the lines that run are not the lines that were written. */
const MINE = `import { getLogger } from "logtree";
interface Ore {
  kind: string;
  depth: number;
  weight: number;
}

function dig(ore: Ore): never {
  // The next line is line 10.
  throw new Error("no " + ore.kind);
}

try {
  dig({ kind: "gold", depth: 1, weight: 2 });
} catch (cause) {
  getLogger("mine").error("dig failed", new Error("gave up", { cause }));
}
`;

async function serveMine() {
  const { url } = await serveWithVite({
    "index.html": '<script type="module" src="/mine.ts"></script>',
    "mine.ts": MINE,
  });
  return url;
}

const linesIn = (text) => [...text.matchAll(/mine\.ts:(\d+)/g)].map(([, line]) => Number(line));

inBothBrowsers("records as they were written", (s) => {
  const { pasted, choose } = useChecks(s);

  test("a copy has the call's order, its groups and its tables", async () => {
    await s.inspect(
      s.site.page(`logtree.getLogger().setLevel("info");
        logtree.captureConsole();
        console.group("moving");
        console.warn("from", { id: 1 }, "to", { id: 2 });
        console.table([{ sku: "fern", left: 2, cost: 9 }], ["sku", "left"]);
        console.groupEnd();
        logtree.getLogger("app").warning("from", { id: 3 }, "to", { id: 4 });`),
    );
    await s.panel.clickAt(message("moving"));
    await s.panel.keys("Control+a", "Control+c");
    expect((await pasted()).replace(/\S+Z /g, "").split("\n")).toEqual([
      "INFO console: moving",
      '  WARNING console: from {"id":1} to {"id":2}',
      "  INFO console:",
      "    | (index) | sku  | left |",
      "    | ------- | ---- | ---- |",
      "    | 0       | fern | 2    |",
      'WARNING app: from {"id":3} to {"id":4}',
    ]);
  });

  test("an export and a copy of an error from Vite have the lines that were written", async () => {
    await s.inspect(await serveMine());
    await expect.poll(s.panel.messages).toEqual([expect.stringContaining("dig failed")]);
    const [{ error }] = await s.exported();
    expect(linesIn(error.v.stack)).toEqual([16]);
    expect(linesIn(error.v.cause.v.stack)).toEqual([10, 14]);

    await s.panel.longPress(message("dig failed"));
    await choose("Text");
    expect(linesIn(await pasted())).toEqual([16, 10, 14]);
  });
});
