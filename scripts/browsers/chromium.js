import { setTimeout as pause } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { forgetDevtools } from "./forget-devtools.js";
import { callSource, until } from "./until.js";

/** @import { Frame, KeyInput, Page } from "puppeteer-core" */
/** @import { Browser, LaunchOptions, Point, PointerStep, Tab, Untyped } from "./types.js" */

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

/** Processes that Chromium starts ahead of need, which on two cores only slows the tests. */
const PRELOADS = [
  "InitialWebUI",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
  "WebUIReloadButton",
];

/** The size of DevTools in a new profile, where it is docked to the right. */
const FIRST_SIZE = /** @type {const} */ ([555, 900]);

const TOUCH_EVENTS = /** @type {const} */ ({
  down: "touchStart",
  move: "touchMove",
  up: "touchEnd",
});

/**
 * As text, so that the test runner leaves the dynamic import alone.
 * @param {string} path
 */
const devtoolsModule = (path) => `(await import("./${path}.js"))`;
const LEGACY_UI = devtoolsModule("ui/legacy/legacy");
const PAUSED_DEBUGGER = `${devtoolsModule("core/sdk/sdk")}.TargetManager.TargetManager.instance()
  .models(${devtoolsModule("core/sdk/sdk")}.DebuggerModel.DebuggerModel).find((model) => model.isPaused())`;

/**
 * Runs in DevTools.
 * @param {HTMLIFrameElement} frame
 * @param {string} url
 * @returns {Promise<void>}
 */
const loadInto = (frame, url) =>
  new Promise((loaded) => {
    frame.addEventListener("load", () => loaded(), { once: true });
    frame.src = url;
  });

/**
 * Puppeteer has no public way to the protocol session of a frame.
 * @type {(frame: Untyped) => import("puppeteer-core").CDPSession}
 */
const clientOf = (frame) => frame.client;

/**
 * @param {Page} page
 * @param {string} extensionId
 * @returns {Tab & { restoreLook(): Promise<void> }}
 */
function driveTab(page, extensionId) {
  /** @type {Page | undefined} */
  let openedDevtools;
  /** @type {Frame} */
  let panel;
  /**
   * Set while DevTools is open with the panel unloaded.
   * @type {{ element: import("puppeteer-core").ElementHandle<HTMLIFrameElement>, url: string } | undefined}
   */
  let spare;
  function devtools() {
    if (!openedDevtools) throw new Error("DevTools is not open");
    return openedDevtools;
  }
  async function panelElement() {
    const element = await panel.frameElement();
    if (!element) throw new Error("The panel is not open");
    return element;
  }
  /** @type {(code: string) => Promise<Untyped>} */
  const inDevtools = (code) => devtools().evaluate(`(async () => { ${code} })()`);
  /** @type {(point: Point) => Promise<[number, number]>} */
  const inDevtoolsWindow = async ({ x, y }) => {
    const box = await (await panelElement()).boundingBox();
    if (!box) throw new Error("The panel is hidden");
    return [box.x + x, box.y + y];
  };
  /** @type {(modifiers: KeyInput[], act: () => Promise<void>) => Promise<void>} */
  const holding = async (modifiers, act) => {
    for (const key of modifiers) await devtools().keyboard.down(key);
    await act();
    for (const key of modifiers) await devtools().keyboard.up(key);
  };
  async function findPanel() {
    panel = await devtools().waitForFrame((frame) => frame.url().endsWith("/panel.html"));
    await panel.waitForSelector(".logtree");
  }
  const showPanel = () =>
    until("the Logtree tab", () =>
      inDevtools(`
        const view = ${LEGACY_UI}.InspectorView.InspectorView.instance();
        const id = view.tabbedPane.tabIds().find((each) => each.includes("${extensionId}"));
        if (id) await view.showPanel(id);
        return id;`),
    );
  const showConsole = () =>
    until("the Console", () =>
      inDevtools(`
        const view = ${LEGACY_UI}.InspectorView.InspectorView.instance();
        await view.showPanel("console");
        return view.tabbedPane.tabIds().some((each) => each.includes("${extensionId}"));`),
    );
  async function openDevTools() {
    if (!openedDevtools || openedDevtools.isClosed()) openedDevtools = await page.openDevTools();
    await showPanel();
    await findPanel();
  }
  async function closeDevTools() {
    if (!openedDevtools?.isClosed()) await openedDevtools?.close();
    openedDevtools = spare = undefined;
  }
  /** @type {Tab["resizePanel"]} */
  const resizePanel = (width, height) =>
    inDevtools(`
        const dock = ${LEGACY_UI}.DockController.DockController.instance();
        dock.setDockSide("${width < height ? "right" : "bottom"}");
        const split = ${LEGACY_UI}.InspectorView.InspectorView.instance().ownerSplit();
        const shown = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        while (split.isVertical() !== ${width < height}) await shown();
        split.setSidebarSize(${width < height ? width : height + 28});
        await shown();`);
  /** @type {Tab["setTheme"]} */
  const setTheme = (theme) =>
    inDevtools(`
        const theming = ${devtoolsModule("ui/legacy/theme_support/theme_support")}.ThemeSupport.instance();
        theming.setting.set("${theme === "dark" ? "dark" : "default"}");`);
  let hasChangedLook = false;
  return {
    async heap(where) {
      const client = clientOf(where === "panel" ? panel : page.mainFrame());
      await client.send("HeapProfiler.collectGarbage");
      const { usedSize, embedderHeapUsedSize, backingStorageSize } =
        await client.send("Runtime.getHeapUsage");
      return usedSize + embedderHeapUsedSize + backingStorageSize;
    },
    async goto(url) {
      if (spare) await closeDevTools();
      await page.goto(url);
    },
    reload: () => page.reload(),
    inPage: (fn, ...args) => page.evaluate(callSource(fn, args)),
    inPanel: (fn, ...args) => panel.evaluate(callSource(fn, args)),
    click: (selector) => panel.click(selector),
    type: (selector, text) => panel.type(selector, text),
    async press(selector, key) {
      await panel.focus(selector);
      await devtools().keyboard.press(key);
    },
    async mouse(action, point, { button = "left", modifiers = [] } = {}) {
      const place = await inDevtoolsWindow(point);
      await holding(modifiers, async () => {
        await devtools().mouse.move(...place);
        if (action !== "move") await devtools().mouse[action]({ button });
      });
    },
    async touch(steps, gapMs = 0) {
      const places = await Promise.all(steps.map(([, point]) => inDevtoolsWindow(point)));
      /** @type {(step: PointerStep, at: number) => Promise<unknown>} */
      const send = async ([action], at) => {
        if (gapMs) await pause(at * gapMs);
        const [x, y] = /** @type {[number, number]} */ (places[at]);
        return clientOf(devtools().mainFrame()).send("Input.dispatchTouchEvent", {
          type: TOUCH_EVENTS[action],
          touchPoints: action === "up" ? [] : [{ x, y }],
        });
      };
      await Promise.all(steps.map(send));
    },
    key: (key, modifiers = []) => holding(modifiers, () => devtools().keyboard.press(key)),
    screenshot: (path) => devtools().screenshot({ path }),
    close: () => page.close(),
    openDevTools,
    closeDevTools,
    async openConsole() {
      await closeDevTools();
      openedDevtools = await page.openDevTools();
      await showConsole();
      // DevTools opens on the tab that it showed last, which may have loaded the panel.
      if (!openedDevtools.frames().some((frame) => frame.url().endsWith("/panel.html"))) return;
      await closeDevTools();
      openedDevtools = await page.openDevTools();
      await showConsole();
    },
    isPaused: () =>
      inDevtools(`return !!${PAUSED_DEBUGGER} &&
        ${LEGACY_UI}.InspectorView.InspectorView.instance().tabbedPane.selectedTabId === "sources";`),
    resume: () => inDevtools(`${PAUSED_DEBUGGER}?.resume();`),
    async reloadPanel() {
      if (!openedDevtools || openedDevtools.isClosed()) return openDevTools();
      await (await panelElement()).evaluate(loadInto, panel.url());
      await findPanel();
    },
    async inspect(url) {
      await page.goto(url);
      if (!spare) return openDevTools();
      await page.evaluate(callSource(forgetDevtools, []));
      await showPanel();
      await spare.element.evaluate(loadInto, spare.url);
      spare = undefined;
      await findPanel();
    },
    // DevTools takes seconds to start, so it is kept for `inspect`.
    async reset() {
      const hasPanel = openedDevtools?.frames().includes(panel);
      if (!hasPanel) await closeDevTools();
      if (openedDevtools && !spare) {
        spare = { element: await panelElement(), url: panel.url() };
        await spare.element.evaluate(loadInto, "about:blank");
      }
      await page.goto("about:blank");
    },
    selectedTool: () =>
      inDevtools(
        `return ${LEGACY_UI}.InspectorView.InspectorView.instance().tabbedPane.selectedTabId`,
      ),
    resizePanel(width, height) {
      hasChangedLook = true;
      return resizePanel(width, height);
    },
    setTheme(theme) {
      hasChangedLook = true;
      return setTheme(theme);
    },
    async restoreLook() {
      if (!hasChangedLook) return;
      const wasClosed = !openedDevtools;
      if (wasClosed) await openDevTools();
      await resizePanel(...FIRST_SIZE);
      await setTheme("light");
      if (wasClosed) await closeDevTools();
      hasChangedLook = false;
    },
  };
}

/**
 * @param {LaunchOptions} options
 * @returns {Promise<Browser>}
 */
export async function launchChromium({ executable, profile, extension, downloads, headless }) {
  const browser = await puppeteer.launch({
    executablePath: executable,
    userDataDir: profile,
    headless,
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    networkEnabled: false,
    issuesEnabled: false,
    handleSIGINT: headless,
    downloadBehavior: { policy: "allow", downloadPath: downloads },
    args: [
      ...OFFLINE,
      "--window-size=1400,900",
      // With no GPU, Chromium would emulate one, at several times the cost of drawing without.
      ...(headless ? ["--disable-gpu", `--disable-features=${PRELOADS.join()}`] : []),
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });
  try {
    const id = await browser.installExtension(extension);
    const protocol = await browser.target().createCDPSession();
    const first = (await browser.pages())[0] ?? (await browser.newPage());
    const tab = driveTab(first, id);
    return {
      tab,
      reloadExtension: async () => void (await browser.installExtension(extension)),
      // Reinstalling the extension would cost a new DevTools, which is most of a launch.
      async restore() {
        // DevTools draws no frames behind another tab, and restoring its look waits for one.
        await first.bringToFront();
        await tab.reset();
        await tab.restoreLook();
        for (const page of await browser.pages())
          if (page !== first && !page.url().startsWith("devtools:")) await page.close();
        const cleaner = await browser.newPage();
        await cleaner.goto(`chrome-extension://${id}/manifest.json`);
        await cleaner.evaluate("chrome.storage.local.clear()");
        await cleaner.close();
        await first.bringToFront();
      },
      async install(path) {
        const other = await browser.installExtension(path);
        return () => browser.uninstallExtension(other);
      },
      newTab: async () => driveTab(await browser.newPage(), id),
      // Never while attached, as `worker.close()` is: a worker that restarts before the driver has
      // detached waits for a debugger, for ever.
      stopBackground: () =>
        until("a background to stop", async () => {
          const { targetInfos } = await protocol.send("Target.getTargets");
          const worker = targetInfos.find(
            ({ type, url }) => type === "service_worker" && url.includes(id),
          );
          if (!worker || worker.attached) return false;
          await protocol.send("Target.closeTarget", { targetId: worker.targetId });
          return true;
        }),
      close: () => browser.close(),
    };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
