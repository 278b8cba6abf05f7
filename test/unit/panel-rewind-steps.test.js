// The step that the panel suggests when hidden calls were not kept, and what taking it does.
import { describe, expect, test, vi } from "vitest";
import { startWithStores } from "./panel-page.js";
import { logFileOf } from "./panel-support.js";

const layerOn = (logger, level, more) => ({
  source: "panel",
  logger,
  level,
  active: true,
  ...more,
});

/** By default the root is at WARNING, and the page has kept hidden calls since the time 100. */
async function start({ root, shop, globals, kept = { began: 100 }, port, storage } = {}) {
  const reloadPage = vi.fn();
  const panel = await startWithStores({ port: { reloadPage, ...port }, storage });
  const loggers = [
    { name: "root", level: 30, ...root },
    { name: "shop", hidden: 2, ...shop },
  ];
  await panel.sendTree(loggers, { kept, globals: { services: ["rewind"], ...globals } });
  return { ...panel, reloadPage };
}

const withLayer = (...layer) => ({ globals: { layers: [layerOn(...layer)] } });

describe("for a logger, the step is", () => {
  test.each([
    ["Turn DEBUG on", "its level hides DEBUG", {}],
    ["Turn DEBUG on", "the panel set a level above it", withLayer("root", 30)],
    ["Turn DEBUG on", "the panel forces its own level", withLayer("shop", 30, { force: true })],
    [
      "Turn DEBUG on",
      "code forces a level above it",
      withLayer("root", 30, { force: true, source: "override" }),
    ],
    ["Turn DEBUG on", "disable() stops only levels under DEBUG", { globals: { disable: 5 } }],
    ["Reload", "it is at DEBUG already", { shop: { level: 10 } }],
    ["Reload", "the panel forces DEBUG from above", withLayer("root", 10, { force: true })],
    ["Ask why", "the panel forces WARNING from above", withLayer("root", 30, { force: true })],
    ["Ask why", "it is disabled", { shop: { disabled: true } }],
    ["Ask why", "disable() stops DEBUG", { globals: { disable: 10 } }],
    [
      "Ask why",
      "it is at DEBUG, and the panel cannot reload the page",
      { shop: { level: 10 }, port: { reloadPage: undefined } },
    ],
  ])("%s when %s", async (text, _, options) => {
    const { rewindSteps, page } = await start(options);
    expect(rewindSteps.forLogger(page, "shop").text).toBe(text);
  });
});

describe("for a moment, the step is", () => {
  const OLD_LIBRARY = { globals: { services: [] } };

  test.each([
    ["Reload", "calls were kept only from then on", 100, {}],
    ["Reload", "the page has not begun to keep calls", 101, { kept: null }],
    [undefined, "calls were being kept by then", 101, {}],
    ["Turn Rewind on", "Rewind is off", 101, { storage: { preferences: { rewind: false } } }],
    ["Turn DEBUG on", "an old library hides DEBUG", 101, OLD_LIBRARY],
    ["Reload", "an old library is at DEBUG now", 101, { ...OLD_LIBRARY, root: { level: 10 } }],
  ])("%s when %s", async (text, _, time, options) => {
    const { rewindSteps, page } = await start(options);
    expect(rewindSteps.forMoment(page, time)?.text).toBe(text);
  });
});

describe("no step is suggested", () => {
  const stepsFor = ({ rewindSteps }, source) => [
    rewindSteps.forLogger(source, "root"),
    rewindSteps.forMoment(source, 1),
  ];

  test("for a page that has gone, or an opened file", async () => {
    const panel = await start();
    panel.hear({ type: "gone", link: "l" });
    await panel.fileOpener.open([logFileOf("a", 1)]);
    for (const source of [panel.page, panel.records.sources[0]])
      expect(stepsFor(panel, source)).toEqual([undefined, undefined]);
  });

  test("for a logger that the page does not have", async () => {
    const { rewindSteps, page } = await start();
    expect(rewindSteps.forLogger(page, "unknown")).toBeUndefined();
  });

  test("for a page that has hidden nothing, or that a reload would not change", async () => {
    const { rewindSteps, pages, settings, reload, say } = await start();
    await reload();
    const [page] = pages.all;
    const sendTree = (hidden) => {
      const tree = { loggers: [{ name: "shop", hidden }], globals: { services: ["rewind"] } };
      return say({ type: "tree", source: "s2", ...tree }, { link: "next" });
    };
    await sendTree(1);
    expect(rewindSteps.forMoment(page, 1)).toBeUndefined();
    settings.setLevel(page, "shop", 10);
    expect(rewindSteps.forMoment(page, 1).text).toBe("Reload");

    await say({ type: "hello", source: "w", version: 1, key: "worker" }, { link: "next" });
    expect(rewindSteps.forMoment(pages.all[1], 1)).toBeUndefined();
  });
});

describe("taking the step", () => {
  test.each([[true], [false]])(
    "Turn DEBUG on keeps the level's force of %s, and then offers a reload",
    async (force) => {
      const { rewindSteps, settings, notices, page, reloadPage } = await start();
      if (force) settings.setLevel(page, "shop", 30, true);
      rewindSteps.forLogger(page, "shop").run();
      expect(settings.levelOf(page, "shop")).toMatchObject({ level: 10, force });
      expect(notices.current.text).toContain("DEBUG is on for shop");
      notices.action.run();
      expect(reloadPage).toHaveBeenCalledOnce();
    },
  );

  test("Turn Rewind on tells the page, and then offers a reload", async () => {
    const { rewindSteps, notices, page, sent } = await start({
      storage: { preferences: { rewind: false } },
    });
    rewindSteps.forMoment(page, 1).run();
    expect(sent.at(-1)).toMatchObject({ type: "settings", rewind: true });
    expect(notices.action.text).toBe("Reload");
  });

  test("Ask why opens Why on that logger", async () => {
    const { rewindSteps, layout, loggerFocus, page } = await start({ shop: { disabled: true } });
    rewindSteps.forLogger(page, "shop").run();
    expect([layout.tab, loggerFocus.subject.node.name]).toEqual(["Why", "shop"]);
  });
});
