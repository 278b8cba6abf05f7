import { transformWithOxc } from "vite";
import { expect, test } from "vitest";
import { inBothBrowsers } from "./support/session.js";

const SOURCE = `interface Cart {\n  size: number;\n}\n\nwindow.pay = (): void => window.logtree.getLogger().error("paid");`;
const { code, map } = await transformWithOxc(SOURCE, "cart.ts", { sourcemap: true });
const json = JSON.stringify(map);

const serve = (site, body, headers, extension) =>
  site.route(
    (_, response) =>
      response.writeHead(200, { "content-type": "text/javascript", ...headers }).end(body),
    extension,
  );

const SCRIPTS = {
  "a SourceMap header": (site) => serve(site, code, { SourceMap: serve(site, json) }, ".js"),
  "a guard before the map": (site) =>
    serve(site, `${code}//# sourceMappingURL=${serve(site, `)]}'\n${json}`)}`, {}, ".js"),
  "no extension": (site) => serve(site, `${code}//# sourceMappingURL=${serve(site, json)}`),
};

inBothBrowsers("call sites", (s) => {
  async function pay(body) {
    await s.inspect(s.site.page('getLogger("known");', { body }));
    // Call sites are taken once the page has heard from the panel, as its tree shows.
    await s.panel.present('[data-logger="known"]');
    await s.tab.inPage(() => window.pay());
    await s.panel.selectRecord("paid");
  }

  test.each(Object.keys(SCRIPTS))("a script with %s is mapped", async (kind) => {
    await pay(`<script src="${SCRIPTS[kind](s.site)}"></script>`);
    await expect.poll(() => s.panel.text(".detail")).toContain("cart.ts:5");
    expect(await s.panel.text(".detail")).not.toContain("not mapped");
  });

  test("code with no map says so, under whatever name it gives itself", async () => {
    await pay(`<script>${code}//# sourceURL=webpack://shop/./src/cart.ts</script>`);
    await expect.poll(() => s.panel.text(".detail")).toMatch(/cart\.ts:1.* \(not mapped\)/);
  });
});
