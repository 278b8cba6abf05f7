// Which source maps the panel loads, when it does, and what a call site shows as a result.
import { describe, expect, test } from "vitest";
import { shortSite } from "../../extension/panel/stores/call-sites.js";
import { hiddenCall, startWithStores } from "./panel-page.js";
import { logFileOf, ORIGIN, settle } from "./panel-support.js";

const EVALUATED = "webpack-internal:///./src/cart.js";

const siteIn = (name, column = 1) => ({ file: new URL(name, ORIGIN).href, line: 1, column });
const callFrom = (name, more) => ({ location: siteIn(name), ...more });
const errorFrom = (...names) => ({
  $: "Error",
  v: {
    stack: ["Error: no", ...names.map((name) => `    at f (${ORIGIN}/${name}:1:1)`)].join("\n"),
  },
});

/** Columns 1 and 2 of the first line come from lines 5 and 6 of `source`. */
const mapTo = (source, more) => ({
  json: JSON.stringify({
    version: 3,
    sources: [source],
    names: [],
    mappings: "AAIA,CACA",
    ...more,
  }),
  url: `${ORIGIN}/app.js.map`,
});

/** `findMap` stands in for the server, and `asked` has the files whose maps were looked for. */
async function start(findMap = () => mapTo("cart.ts"), port = {}) {
  const asked = [];
  async function findSourceMap(_link, file, time) {
    asked.push(file.replace(`${ORIGIN}/`, ""));
    return findMap(file, time);
  }
  const panel = await startWithStores({ port: { findSourceMap, ...port } });
  async function shownSite(id, location) {
    const entry = panel.records.store.at(id);
    return shortSite(await panel.callSites.resolveWhenLoaded(entry, location ?? entry.location));
  }
  return { ...panel, asked, shownSite };
}

describe("a record that is first read after its page has gone", () => {
  test("has its original call site, and the original places of its stack", async () => {
    const { log, hear, shownSite } = await start();
    await log(callFrom("app.js", { error: errorFrom("pay.js", "net.js") }));
    hear({ type: "gone", link: "l" });
    for (const name of ["app.js", "pay.js", "net.js"])
      expect(await shownSite(1, siteIn(name))).toBe("cart.ts:5");
    expect(await shownSite(1, siteIn("other.js"))).toBe("other.js:1");
  });

  test("has them if it is a hidden call from an error's trail", async () => {
    const { rewinder, say, log, hear, entryOf, shownSite } = await start();
    const entries = [hiddenCall(1, 0, callFrom("app.js", { origin: 0 }))];
    await say({ type: "trail", source: "s1", before: 1, origins: [{ name: "shop" }], entries });
    await log({ message: "failed", level: 40 });
    hear({ type: "gone", link: "l" });
    await rewinder.showLeadUp(entryOf("failed"));
    expect(await shownSite(entryOf("hidden 1").id)).toBe("cart.ts:5");
  });

  test("shows the place that ran if its map was never loaded", async () => {
    const { callSites, records, log, hear, asked } = await start();
    await log("no call site");
    hear({ type: "gone", link: "l" });
    expect(callSites.resolve(records.store.at(1), siteIn("app.js"))).toEqual(siteIn("app.js"));
    expect(asked).toEqual([]);
  });
});

describe("the app's server is spared", () => {
  test("a second request for a file, and any for a library that nobody looks at", async () => {
    const { log, asked } = await start();
    await log(
      ...["app.js", "app.js", "node_modules/ui/index.js", EVALUATED].map((name) => callFrom(name)),
    );
    await log(callFrom("app.js", { time: 60_000 }));
    expect(asked).toEqual(["app.js"]);
  });

  test("the stacks of a flood's errors, unless they have a call site or a time of their own", async () => {
    const { log, asked } = await start();
    await log(
      { time: 5, error: errorFrom("first.js") },
      { time: 5, error: errorFrom("flood.js") },
      callFrom("app.js", { time: 5, error: errorFrom("located.js") }),
      { time: 6, error: errorFrom("later.js") },
    );
    expect(asked).toEqual(["first.js", "app.js", "located.js", "later.js"]);
  });

  test("more than fifty requests at once, and is asked again when it has answered", async () => {
    let respond;
    const response = new Promise((resolve) => (respond = resolve));
    const { log, asked } = await start(() => response);
    await log(...Array.from({ length: 60 }, (_, n) => callFrom(`${n}.js`)));
    expect(asked).toHaveLength(50);
    respond(undefined);
    await settle();
    await log(callFrom("next.js"));
    expect(asked.slice(50)).toEqual(["next.js"]);
  });
});

describe("after an edit, each record shows the edition that made it", () => {
  test("across a reload", async () => {
    let edition = "before.ts";
    const { preferences, records, log, reload, say, shownSite } = await start(() => mapTo(edition));
    preferences.set({ preserve: true });
    await log(callFrom("app.js"));
    edition = "after.ts";
    await reload();
    const batch = { origins: [{ name: "shop" }], entries: [callFrom("app.js", { origin: 0 })] };
    await say({ type: "records", source: "s2", first: 1, ...batch }, { link: "next" });
    expect(await shownSite(1)).toBe("before.ts:5");
    expect(await shownSite(records.store.nextId - 1)).toBe("after.ts:5");
  });

  test("across a hot update of an evaluated module", async () => {
    const { log, shownSite, asked } = await start((_file, time) => mapTo(`until-${time}.ts`));
    await log(...[1200, 1900, 2100].map((time) => callFrom(EVALUATED, { time })));
    expect([await shownSite(1), await shownSite(2), await shownSite(3)]).toEqual([
      "until-2000.ts:5",
      "until-2000.ts:5",
      "until-3000.ts:5",
    ]);
    expect(asked).toHaveLength(2);
  });
});

describe("a call site", () => {
  test("in minified code is found by its exact column, and loses a minified name", async () => {
    const { callSites, records, log, shownSite } = await start();
    await log(callFrom("app.js"));
    expect([await shownSite(1), await shownSite(1, siteIn("app.js", 2))]).toEqual([
      "cart.ts:5",
      "cart.ts:6",
    ]);
    const shownName = (name) =>
      callSites.resolve(records.store.at(1), { ...siteIn("app.js"), function: name }).function;
    expect(["aB$", "save"].map(shownName)).toEqual([undefined, "save"]);
  });

  test.each([
    ["there is no map", () => undefined, 1],
    ["the map cannot be fetched", () => Promise.reject(new Error("offline")), 1],
    ["the map is not JSON", () => ({ json: "<html>", url: ORIGIN }), 1],
    ["the map leaves its line out", () => mapTo("cart.ts"), 9],
    ["its line is one that no map can have", () => mapTo("cart.ts"), 0],
  ])("is the place that ran when %s", async (_, findMap, line) => {
    const { callSites, records, log } = await start(findMap);
    const location = { ...siteIn("app.js"), line };
    await log({ location });
    expect(await callSites.resolveWhenLoaded(records.store.at(1), location)).toEqual(location);
  });

  test("in an opened file is shown as it was written", async () => {
    const { fileOpener, shownSite, asked } = await start();
    await fileOpener.open([logFileOf("a", 1)]);
    expect([await shownSite(1, siteIn("app.js")), asked]).toEqual(["app.js:1", []]);
  });

  test.each([
    ["its map's ignore list", mapTo("framework.ts", { ignoreList: [0] })],
    ["its original path", mapTo("node_modules/ui/index.ts")],
  ])("is known to be a library's by %s", async (_, map) => {
    const { callSites, records, log } = await start(() => map);
    await log(callFrom("app.js"));
    expect(callSites.isIgnored(records.store.at(1), siteIn("app.js"))).toBe(true);
  });

  test.each([
    ["has no Sources panel to open it in", {}],
    ["does not know the file", { openSource: async () => false }],
  ])("is not said to be opened when the browser %s", async (_, port) => {
    const { callSites, records, log } = await start(undefined, port);
    await log(callFrom("app.js"));
    expect(await callSites.open(records.store.at(1), siteIn("app.js"))).toBe(false);
  });

  test.each([
    ["src/cart.ts?t=17/18", "cart.ts:1"],
    ["index.html#/orders/7", "index.html:1"],
    ["shop/?page=2", "(page):1"],
  ])("in %s is shortened to %s", (name, expected) => {
    expect(shortSite(siteIn(name))).toBe(expected);
  });
});

test("after thousands of files, the oldest map is let go of and the others stay", async () => {
  const { log, hear, shownSite } = await start();
  await log("any");
  for (let n = 0; n <= 2000; n++) await shownSite(1, siteIn(`${n}.js`));
  hear({ type: "gone", link: "l" });
  expect([await shownSite(1, siteIn("0.js")), await shownSite(1, siteIn("1.js"))]).toEqual([
    "0.js:1",
    "cart.ts:5",
  ]);
});
