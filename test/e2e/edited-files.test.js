// A file that is edited while its page is open must never give a wrong line as a mapped one.
import { transformWithOxc } from "vite";
import { expect, test } from "vitest";
import { inBothBrowsers } from "./support/session.js";
import { serveWithVite } from "./support/vite-server.js";

/** The type is stripped, so that lines differ from the code that runs. Every edition is as long. */
function sourceWithCallAt(line, ending = "") {
  const lines = ["interface Cart {", "  size: number;", "}", "", "", "", "", "", ""];
  lines[line - 1] = `window.pay${line} = () => window.logtree.getLogger().error("paid ${line}");`;
  return `${lines.join("\n")}\n${ending}`;
}

const MAIN = `import * as logtree from "logtree"; import "./cart.ts";
  window.logtree = logtree; logtree.getLogger("known");`;
const ACCEPT = "import.meta.hot.accept();";

inBothBrowsers("edited files", (s) => {
  async function open(url) {
    await s.inspect(url);
    await s.panel.present('[data-logger="known"]');
  }
  const loaded = (line) =>
    expect.poll(() => s.tab.inPage((name) => name in window, `pay${line}`)).toBe(true);
  const pay = (line) => s.tab.inPage((name) => window[name](), `pay${line}`);
  const expectMapped = async (line) => {
    await s.panel.selectRecord(`paid ${line}`);
    await expect.poll(() => s.panel.text(".detail")).toContain(`cart.ts:${line}`);
    expect(await s.panel.text(".detail")).not.toContain("not mapped");
  };
  /** An export waits for the maps, so what is shown after it is final. */
  const expectRightOrUnmapped = async (line) => {
    await s.panel.selectRecord(`paid ${line}`);
    await s.exported();
    expect(await s.panel.text(".detail")).toMatch(new RegExp(`cart\\.ts:${line}\\b|not mapped`));
  };

  test("after hot updates, code that logged before keeps its line, and no code gets another's", async () => {
    const files = { "src/main.js": MAIN, "src/cart.ts": sourceWithCallAt(5, ACCEPT) };
    const { url, write } = await serveWithVite(files);
    await open(url);
    await pay(5);
    await expectMapped(5);
    for (const line of [7, 9]) {
      write("src/cart.ts", sourceWithCallAt(line, ACCEPT));
      await loaded(line);
    }
    for (const line of [5, 7, 9]) await pay(line);
    for (const line of [5, 9]) await expectMapped(line);
    await expectRightOrUnmapped(7);
  });

  test("with no cached copy, code that was replaced is not mapped by its successor's map", async () => {
    const files = { "src/main.js": MAIN, "src/cart.ts": sourceWithCallAt(5, ACCEPT) };
    const { url, write } = await serveWithVite(files, { headers: { "Cache-Control": "no-store" } });
    await open(url);
    write("src/cart.ts", sourceWithCallAt(7, ACCEPT));
    await loaded(7);
    for (const line of [5, 7]) await pay(line);
    await expectMapped(7);
    await expectRightOrUnmapped(5);
  });

  test("a record that was never drawn keeps its line across an edit and a reload", async () => {
    const files = { "src/main.js": MAIN, "src/cart.ts": sourceWithCallAt(5) };
    const { url, write, requests } = await serveWithVite(files, {
      headers: { "Cache-Control": "no-store" },
    });
    await open(url);
    await s.panel.option("Preserve");
    await s.panel.show("Runs");
    await pay(5);
    await expect.poll(() => requests.filter((path) => path === "/src/cart.ts")).toHaveLength(2);
    write("src/cart.ts", sourceWithCallAt(7));
    await loaded(7);
    await pay(7);
    await s.panel.show("Records");
    await expectMapped(7);
    await expectRightOrUnmapped(5);
  });

  test.each([
    ["its cached copy", () => ({ "cache-control": "no-cache" }), ""],
    ["its size", () => ({ "cache-control": "no-store" }), "// longer\n"],
    [
      "its date",
      (isEdited) => ({
        "cache-control": "no-store",
        "last-modified": new Date(Date.now() + (isEdited ? 2000 : -60_000)).toUTCString(),
      }),
      "",
    ],
  ])("a script that was built again with no reload is known by %s", async (_, headersOf, more) => {
    const builds = await Promise.all(
      [5, 7].map((line) =>
        transformWithOxc(sourceWithCallAt(line), "cart.ts", { sourcemap: true }),
      ),
    );
    let edition = 0;
    const serve = (textOf, extension) =>
      s.site.route((_request, response) => {
        const headers = { "content-type": "text/javascript", etag: `"${edition}"` };
        response.writeHead(200, { ...headers, ...headersOf(edition) }).end(textOf(builds[edition]));
      }, extension);
    const mapUrl = serve(({ map }) => JSON.stringify(map), ".map");
    const script = serve(
      ({ code }) => `${code}${edition ? more : ""}//# sourceMappingURL=${mapUrl}`,
      ".js",
    );
    await open(s.site.page('getLogger("known");', { body: `<script src="${script}"></script>` }));
    edition = 1;
    await pay(5);
    await expectRightOrUnmapped(5);
  });
});
