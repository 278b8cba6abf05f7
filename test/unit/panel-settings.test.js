import { describe, expect, test } from "vitest";
import { readPreferences } from "../../extension/panel/model/settings/stored.js";
import { HELLO, startWithPage, watchViews } from "./panel-page.js";
import { ORIGIN } from "./panel-support.js";

const KEY = `origin:${ORIGIN}`;
const refuse = () => Promise.reject(new Error("disk full"));

async function start({ storage = {}, port } = {}) {
  const panel = await startWithPage({ storage, port });
  const told = () => panel.sent.findLast(({ type }) => type === "settings");
  return { ...panel, ...panel.stores, storage, told };
}

describe("preferences", () => {
  test("are restored, saved with nothing else, and sent to the page where they concern it", async () => {
    const { preferences, storage, told } = await start({
      storage: { preferences: { version: 1, preserve: true } },
    });
    expect(told().rewind).toBe(true);
    preferences.set({ rewind: false });
    expect(storage.preferences).toStrictEqual({
      version: 1,
      ...readPreferences({ preserve: true, rewind: false }),
    });
    expect(told().rewind).toBe(false);
  });

  test.each([
    ["are from a later release", { storage: { preferences: { version: 2 } } }, { version: 2 }],
    ["could not be read", { port: { load: refuse } }, undefined],
  ])("that %s are not overwritten", async (_, options, expected) => {
    const { preferences, storage } = await start(options);
    preferences.set({ preserve: true });
    expect([preferences.preserve, storage.preferences]).toEqual([true, expected]);
  });

  test("a save that fails is reported, for settings too", async () => {
    const { preferences, settings, notices } = await start({ port: { save: refuse } });
    await preferences.set({ preserve: true });
    expect(notices.current).toEqual({
      text: "Preferences were not saved: Error: disk full",
      isProblem: true,
    });
    await settings.setKeys(["badge"]);
    expect(notices.current).toEqual({
      text: "Settings were not saved: Error: disk full",
      isProblem: true,
    });
  });
});

describe("levels and overrides", () => {
  test("a level replaces its logger's last one, and a forced one those below it too", async () => {
    const { settings, page, storage, told } = await start();
    const saved = () =>
      storage[KEY]?.levels.map(({ logger, level, force }) => `${logger} ${level} ${force}`);
    for (const logger of ["shop.cart", "vendor", "shop"]) settings.setLevel(page, logger, 10);
    settings.addOverride(page, { logger: "shop", level: 5 });
    settings.setLevel(page, "shop", 20);
    expect(saved()).toEqual(["shop.cart 10 false", "vendor 10 false", "shop 20 false"]);
    expect(settings.levelOf(page, "shop").level).toBe(20);
    settings.setLevel(page, "shop", 30, true);
    expect(saved()).toEqual(["vendor 10 false", "shop 30 true"]);
    settings.setLevel(page, "root", undefined, true);
    settings.setLevel(page, "shop", undefined);
    expect(told().rules).toMatchObject([{ logger: "vendor" }, { level: 5, temporary: true }]);
    settings.cancel(({ logger }) => logger === "vendor");
    expect(storage[KEY]).toBeNull();
  });

  test("restored levels are called so until one is changed, and Reset all removes the keys too", async () => {
    const stored = () => ({
      [KEY]: {
        version: 1,
        levels: [{ target: "top", logger: "shop", level: 10 }],
        keys: ["badge"],
      },
    });
    const changed = await start({ storage: stored() });
    expect(changed.settings.isRestored).toBe(true);
    changed.settings.setLevel(changed.page, "vendor", 10);
    expect(changed.settings.isRestored).toBe(false);
    const { settings, page, storage, told } = await start({ storage: stored() });
    settings.resetAll([page]);
    expect([told().rules, told().keys, storage[KEY]]).toEqual([[], [], null]);
    expect(settings.isRestored).toBe(false);
  });

  test("a level is for one frame of one origin", async () => {
    const { settings, pages, say, page } = await start();
    await say({ ...HELLO, source: "s2", key: "frame" }, { link: "a", isTop: false });
    await say(
      { ...HELLO, source: "s3", key: "frame" },
      { link: "b", isTop: false, origin: "https://ads.example.net" },
    );
    settings.setLevel(pages.all[1], "shop", 10);
    settings.resetAll([pages.all[2]]);
    expect([page, ...pages.all.slice(1)].map((source) => settings.rulesOf(source).length)).toEqual([
      0, 1, 0,
    ]);
  });

  test.each([
    [{}, false, true],
    [{ until: 8e12 }, true, true],
    [{ count: 3 }, true, false],
    [{ url: "/pay" }, true, false],
    [{ scope: "pay" }, true, false],
  ])(
    "an override with %j outlasts a reload: %s, and rewinds: %s",
    async (end, outlasts, rewinds) => {
      const { settings, page, say, sent, stashed, told } = await start();
      settings.addOverride(page, { logger: "shop", level: 10, ...end });
      expect(sent.at(-1).type === "call").toBe(rewinds);
      expect(JSON.parse(stashed.at(-1)).rules).toHaveLength(Number(outlasts));
      await say({ ...HELLO, source: "s2" }, { link: "next" });
      expect(told().rules).toHaveLength(Number(outlasts));
    },
  );

  test("a counted override only counts down, and ends at zero", async () => {
    const { settings, page, told } = await start();
    const id = settings.addOverride(page, { logger: "shop", level: 10, count: 3 });
    const left = (count, ruleId = id) => {
      settings.noteProgress({ id: ruleId, count });
      return told().rules[0]?.count;
    };
    expect([left(2), left(3), left(undefined), left(1, "other"), left(0)]).toEqual([
      2,
      2,
      2,
      2,
      undefined,
    ]);
  });
});

describe("the search box's memory", () => {
  test("has each search once, the latest first", async () => {
    const { searchMemory } = await start();
    for (const query of ["a", "b ", " ", "a"]) searchMemory.remember(query);
    expect(searchMemory.history).toEqual(["a", "b"]);
  });

  test("stops offering a value once it is redacted or cleared", async () => {
    const { searchMemory, settings, pageLog, log } = await start();
    const offered = () => [...(searchMemory.vocabulary().fields.get("badge") ?? [])];
    expect(offered()).toEqual([]);
    await log({ extra: { badge: "A-17" } });
    expect(offered()).toEqual(["A-17"]);
    settings.setKeys(["badge"]);
    expect(offered()).toEqual(["[redacted]"]);
    await log("more");
    pageLog.clear();
    expect(offered()).toEqual([]);
  });
});

test("a secret text is redacted in the name of a run too", async () => {
  const { settings, redaction } = await start();
  await settings.addLiteral("open sesame");
  expect(redaction.redactText("say open sesame")).toBe("say [redacted:known]");
});

test("a page that refuses the panel is not listed, and the views are told why", async () => {
  const { pages, say, hear } = await start();
  hear({ type: "status", status: "needs-reload" });
  await say({ ...HELLO, source: "s2", key: "frame", enabled: false }, { link: "a", isTop: false });
  await say({});
  expect(pages).toMatchObject({
    all: [{ id: "s1" }],
    refusal: "disabled",
    refusedLabel: "frame",
    status: "needs-reload",
    rejected: 1,
  });
});

test("a call site is redrawn in its original place once its source map has loaded", async () => {
  const map = { version: 3, sources: ["cart.ts"], names: [], mappings: "AAIE" };
  const opened = [];
  let finishLoading;
  const loading = new Promise((resolve) => (finishLoading = resolve));
  const { callSites, records, log } = await start({
    port: {
      findSourceMap: () => loading,
      openSource: async ({ file }) => opened.push(file) > 1,
    },
  });
  const location = { file: `${ORIGIN}/app.js`, line: 1, column: 1, function: "addItem" };
  await log({ location });
  const entry = records.store.at(1);
  const redrawn = watchViews({ row: () => callSites.resolve(entry, location) });
  finishLoading({ json: JSON.stringify(map), url: `${ORIGIN}/app.js.map` });
  await expect.poll(redrawn).toEqual(["row"]);
  expect(callSites.resolve(entry, location)).toEqual({
    file: `${ORIGIN}/cart.ts`,
    line: 5,
    column: 3,
    function: "addItem",
    isMapped: true,
    isIgnored: false,
  });
  expect(callSites.resolve(entry, { ...location, function: "t" }).function).toBeUndefined();
  expect([
    callSites.canOpen,
    callSites.isIgnored(entry, location),
    await callSites.open(entry, location),
  ]).toEqual([true, false, true]);
  expect(opened).toEqual([`${ORIGIN}/cart.ts`, location.file]);
});
