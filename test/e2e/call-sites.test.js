import { transformWithOxc } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { inBothBrowsers } from "./support/session.js";
import { crossSite, startSite } from "./support/site.js";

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
  "a block comment": (site) =>
    serve(site, `${code}/*# sourceMappingURL=${serve(site, json)}*/\n/* end */`, {}, ".js"),
};

const CORS = { "access-control-allow-origin": "*" };

/** A second server, which notes the requests that `fetch` made. */
async function startOtherSite() {
  const site = await startSite();
  onTestFinished(() => site.close());
  const fetched = [];
  const add = (body, headers) =>
    site.route((request, response) => {
      const { "sec-fetch-mode": mode, "sec-fetch-dest": destination } = request.headers;
      // DevTools loads source maps for itself too, without CORS.
      if (mode === "cors" && destination === "empty") fetched.push(request.headers);
      response.writeHead(200, { "content-type": "text/javascript", ...headers }).end(body);
    }, ".js");
  const script = (headers) =>
    add(`${code}//# sourceMappingURL=${new URL(add(json, headers)).pathname}`, headers);
  return { route: site.route, add, script, fetched };
}

inBothBrowsers("call sites", (s) => {
  async function pay(body, headers) {
    await s.inspect(s.site.page('document.cookie = "a=b"; getLogger("known");', { body, headers }));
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

  test("a script from another port is mapped if it allows CORS, and no cookie goes there", async () => {
    const other = await startOtherSite();
    const credentials = { "access-control-allow-credentials": "true" };
    const headers = { "access-control-allow-origin": s.site.origin, ...credentials };
    await pay(`<script src="${other.script(headers)}"></script>`);
    await expect.poll(() => s.panel.text(".detail")).toContain("cart.ts:5");
    expect(other.fetched.length).toBeGreaterThan(0);
    expect(other.fetched.filter(({ cookie }) => cookie)).toEqual([]);
  });

  test("a script that a CDN redirects to is mapped", async () => {
    const other = await startOtherSite();
    const location = new URL(other.script(CORS)).pathname;
    const url = other.route((_, response) => response.writeHead(302, { ...CORS, location }).end());
    await pay(`<script src="${crossSite(url)}"></script>`);
    await expect.poll(() => s.panel.text(".detail")).toContain("cart.ts:5");
  });

  test("a script in a srcdoc frame is mapped", async () => {
    const library = s.site.script('getLogger("framed");');
    const scripts = `<script type=module src='${library}'></script><script src='${SCRIPTS["a block comment"](s.site)}'></script>`;
    await s.inspect(s.site.html(`<iframe srcdoc="${scripts}"></iframe>`));
    await s.panel.present('[data-logger="framed"]');
    await s.tab.inPage(() => window.frames[0].pay());
    await s.panel.selectRecord("paid");
    await expect.poll(() => s.panel.text(".detail")).toContain("cart.ts:5");
  });

  test("the panel reads nothing that the page could not", async () => {
    const [closed, refused, unused] = await Promise.all([1, 2, 3].map(startOtherSite));
    const files = {
      noCors: closed.script({}),
      refused: refused.script(CORS),
      unused: unused.script(CORS),
      mapElsewhere: serve(s.site, `//# sourceMappingURL=${unused.add(json, CORS)}`, {}, ".js"),
      redirect: s.site.route(
        (_, response) => response.writeHead(302, { location: unused.script(CORS) }).end(),
        ".js",
      ),
    };
    const policy = `script-src 'self' ${new URL(files.noCors).origin}`;
    await pay(`<script src="${files.noCors}"></script><script src="${files.refused}"></script>`, {
      "content-security-policy": policy,
    });
    // The last frame takes the most requests, so once it is mapped the others have had their turn.
    const frames = [...Object.values(files), SCRIPTS["a block comment"](s.site)];
    await s.tab.inPage((urls) => {
      const error = new Error("made up");
      error.stack = ["Error: made up", ...urls.map((url) => `    at ${url}:1:1`)].join("\n");
      window.logtree.getLogger().error("named", error);
    }, frames);
    await s.panel.selectRecord("named");
    await expect
      .poll(async () => (await s.panel.texts(".detail .stack li")).map((text) => /cart/.test(text)))
      .toEqual([false, false, false, false, false, true]);
    expect([...refused.fetched, ...unused.fetched]).toEqual([]);
    expect(closed.fetched.filter(({ cookie }) => cookie)).toEqual([]);
  });

  test("code with no map says so, under whatever name it gives itself", async () => {
    await pay(`<script>${code}//# sourceURL=webpack://shop/./src/cart.ts</script>`);
    await expect.poll(() => s.panel.text(".detail")).toMatch(/cart\.ts:1.* \(not mapped\)/);
  });
});
