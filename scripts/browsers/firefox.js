/* global ChromeUtils, Services, WebExtensionPolicy, gBrowser */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { firefoxPrefs, TOOLBOX_HEIGHT } from "./firefox-prefs.js";
import { forgetDevtools } from "./forget-devtools.js";
import { connectMarionette } from "./marionette.js";
import { callSource, until } from "./until.js";

/** @import { Browser, LaunchOptions, Marionette, Tab, Untyped } from "./types.js" */

/** @type {Record<string, string>} */
const KEYS = {
  Enter: "\ue007",
  End: "\ue010",
  Home: "\ue011",
  ArrowLeft: "\ue012",
  ArrowUp: "\ue013",
  ArrowRight: "\ue014",
  ArrowDown: "\ue015",
};

/**
 * Runs in the browser's window. Returns whether the panel is showing.
 * @param {string} handle
 */
async function showPanel(handle) {
  const loader = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
  const { gDevTools } = loader.require("devtools/client/framework/devtools");
  // One of Firefox's own tools has to open first, and this one starts quickly.
  const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, {
    toolId: "styleeditor",
  });
  const driven = window.driven?.[handle];
  if (driven?.unloadedTool && driven.toolbox === toolbox)
    toolbox.addAdditionalTool(driven.unloadedTool);
  /** @type {{ id: string, label: string }[]} */
  const tools = toolbox.getAdditionalTools();
  const id = tools.find(({ label }) => label === "Logtree")?.id;
  if (!id) return false;
  await toolbox.selectTool(id);
  const host = () => toolbox.doc.getElementById(`toolbox-panel-iframe-${id}`).contentDocument;
  const frame = () => host().getElementById("webext-panels-browser");
  window.driven = {
    ...window.driven,
    [handle]: {
      toolbox,
      id,
      frame,
      actor: () => frame().browsingContext.currentWindowGlobal.getActor("MarionetteCommands"),
    },
  };
  return true;
}

/**
 * Runs in the browser's window. Returns whether the extension's DevTools page has loaded.
 * @param {string} handle
 */
async function showConsole(handle) {
  const loader = ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs");
  const { gDevTools } = loader.require("devtools/client/framework/devtools");
  const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: "webconsole" });
  window.driven = { ...window.driven, [handle]: { toolbox } };
  /** @type {{ label: string }[]} */
  const tools = toolbox.getAdditionalTools();
  return tools.some(({ label }) => label === "Logtree");
}

/**
 * Runs in the browser's window. Ends the panel, and leaves DevTools open for `showPanel`.
 * @param {string} handle
 */
async function unloadPanel(handle) {
  const driven = window.driven[handle];
  const { toolbox, id } = driven;
  await toolbox.selectTool("styleeditor");
  driven.unloadedTool = toolbox.getToolDefinition(id);
  toolbox.removeAdditionalTool(id);
}

/**
 * Runs in the browser's window: trusted keys if there is `text`, and otherwise a trusted click.
 * @param {string} handle
 * @param {string} selector
 * @param {string} [text]
 */
async function useElement(handle, selector, text) {
  const actor = window.driven[handle].actor();
  const element = await actor.findElement("css selector", selector, {});
  const capabilities = { toJSON: () => ({}) };
  await (text
    ? actor.sendKeysToElement(element, text, capabilities)
    : actor.clickElement(element, capabilities));
}

/**
 * Runs in the browser's window: trusted events for the panel, as `[method, details]`.
 * @param {string} handle
 * @param {[string, object][]} events
 */
async function dispatch(handle, events) {
  const actor = window.driven[handle].actor();
  // A real press gives the panel's frame the focus. These events start inside it, and would not.
  window.driven[handle].frame().focus();
  for (const [method, details] of events) await actor.dispatchEvent(method, details);
  await actor.finalizeAction();
}

/**
 * Runs in the browser's window. Only a native touch is recognised as a tap or a long press.
 * @param {[isDown: boolean, x: number, y: number][]} steps
 * @param {number} gapMs
 */
async function touchScreen(steps, gapMs) {
  const utils = window.windowUtils;
  const sent = [];
  for (const [isDown, x, y] of steps) {
    if (gapMs && sent.length) await new Promise((done) => window.setTimeout(done, gapMs));
    const state = isDown ? utils.TOUCH_CONTACT : utils.TOUCH_REMOVE;
    sent.push(
      new Promise((done) =>
        utils.sendNativeTouchPoint(0, state, x, y, 1, 90, () => done(undefined)),
      ),
    );
  }
  await Promise.all(sent);
}

/**
 * Runs in the browser's window.
 * @param {number} height
 */
function restoreDevToolsPrefs(height) {
  for (const name of ["theme", "toolbox.host", "toolbox.previousHost", "toolbox.sidebar.width"])
    Services.prefs.clearUserPref(`devtools.${name}`);
  Services.prefs.setIntPref("devtools.toolbox.footer.height", height);
}

/** @param {string[]} modifiers */
const modifierFlags = (modifiers) => ({
  shiftKey: modifiers.includes("Shift"),
  ctrlKey: modifiers.includes("Control"),
  altKey: modifiers.includes("Alt"),
  metaKey: modifiers.includes("Meta"),
});

/**
 * @param {Marionette} marionette
 * @returns {(handle: string) => Tab & { inWindow: Tab["inPage"] }}
 */
function driveSession(marionette) {
  // The context and the current tab are the session's, so commands take turns.
  /** @type {Promise<unknown>} */
  let turn = Promise.resolve();
  /** @type {string | undefined} */
  let current;
  /** @type {(handle: string, context: "content" | "chrome", command: string, parameters?: object) => Promise<Untyped>} */
  const send = (handle, context, command, parameters) => {
    const result = turn.then(async () => {
      if (handle !== current) {
        await marionette.send("Marionette:SetContext", { value: "content" });
        await marionette.send("WebDriver:SwitchToWindow", { handle: (current = handle) });
      }
      await marionette.send("Marionette:SetContext", { value: context });
      return (await marionette.send(command, parameters))?.value;
    });
    turn = result.catch(() => {});
    return result;
  };

  return function driveTab(handle) {
    /** @type {Tab["inPage"]} */
    const inWindow = (fn, ...args) =>
      send(handle, "chrome", "WebDriver:ExecuteScript", {
        script: `return ${callSource(fn, args)}`,
        args: [],
        sandbox: "system",
      });
    /** @type {Tab["inPanel"]} */
    const inPanel = (fn, ...args) =>
      inWindow(
        (id, script) => window.driven[id].actor().executeScript(script, [], { timeout: 120_000 }),
        handle,
        `return ${callSource(fn, args)}`,
      );
    /** @param {string} url */
    const navigate = (url) => send(handle, "content", "WebDriver:Navigate", { url });
    let buttons = 0;
    /** @type {"closed" | "with the panel" | "without the panel" | "kept for later"} */
    let devtools = "closed";
    /** @type {Tab & { inWindow: Tab["inPage"] }} */
    const tab = {
      inWindow,
      inPanel,
      async goto(url) {
        if (devtools === "kept for later") await tab.closeDevTools();
        await navigate(url);
      },
      reload: () => send(handle, "content", "WebDriver:Refresh"),
      inPage: (fn, ...args) =>
        send(handle, "content", "WebDriver:ExecuteScript", {
          script: `return ${callSource(fn, args)}`,
          args: [],
        }),
      click: (selector) => inWindow(useElement, handle, selector),
      type: (selector, text) => inWindow(useElement, handle, selector, text),
      press: (selector, key) => inWindow(useElement, handle, selector, KEYS[key] ?? key),
      mouse(action, { x, y }, { button = "left", modifiers = [] } = {}) {
        const isRight = button === "right";
        /** @param {string} type */
        const event = (type) => [
          "synthesizeMouseAtPoint",
          {
            x,
            y,
            eventData: { type, button: isRight ? 2 : 0, buttons, ...modifierFlags(modifiers) },
          },
        ];
        const events = action === "up" ? [] : [event("mousemove")];
        if (action !== "move") {
          buttons = action === "up" ? 0 : isRight ? 2 : 1;
          events.push(event(`mouse${action}`));
        }
        if (action === "down" && isRight) events.push(event("contextmenu"));
        return inWindow(dispatch, handle, events);
      },
      async touch(steps, gapMs = 0) {
        const { left, top, scale } = await inPanel(() => ({
          left: window.mozInnerScreenX,
          top: window.mozInnerScreenY,
          scale: devicePixelRatio,
        }));
        const onScreen = steps.map(([action, { x, y }]) => [
          action !== "up",
          Math.round((left + x) * scale),
          Math.round((top + y) * scale),
        ]);
        await inWindow(touchScreen, onScreen, gapMs);
      },
      key(key, modifiers = []) {
        const eventData = { key, printable: key.length === 1, ...modifierFlags(modifiers) };
        return inWindow(dispatch, handle, [
          ["synthesizeKeyDown", { eventData }],
          ["synthesizeKeyUp", { eventData }],
        ]);
      },
      close: () => send(handle, "content", "WebDriver:CloseWindow"),
      async screenshot(path) {
        writeFileSync(
          path,
          await send(handle, "chrome", "WebDriver:TakeScreenshot", { full: false }),
          "base64",
        );
      },
      async openDevTools() {
        await until("the Logtree tab", () => inWindow(showPanel, handle));
        await until("the panel", () => inPanel(() => !!document.querySelector(".logtree")));
        devtools = "with the panel";
      },
      async openConsole() {
        await tab.closeDevTools();
        await until("the Console", () => inWindow(showConsole, handle));
        devtools = "without the panel";
      },
      isPaused: () =>
        inWindow((id) => {
          const { threadFront, currentToolId } = window.driven[id].toolbox;
          return threadFront.paused && currentToolId === "jsdebugger";
        }, handle),
      resume: () =>
        inWindow(async (id) => void (await window.driven[id].toolbox.threadFront.resume()), handle),
      async closeDevTools() {
        await inWindow(async (id) => void (await window.driven?.[id]?.toolbox.destroy()), handle);
        devtools = "closed";
      },
      async reloadPanel() {
        // Closing takes the panel's document with it, and opening again is quick.
        await tab.closeDevTools();
        await tab.openDevTools();
      },
      async inspect(url) {
        await navigate(url);
        // The browser's own pages take no script, and have no library.
        if (devtools === "kept for later" && url.startsWith("http"))
          await tab.inPage(forgetDevtools);
        await tab.openDevTools();
      },
      // DevTools takes seconds to start, so it is kept for `inspect`.
      async reset() {
        if (devtools === "with the panel") {
          await inWindow(unloadPanel, handle);
          devtools = "kept for later";
        } else if (devtools === "without the panel") await tab.closeDevTools();
        await navigate("about:blank");
      },
      async resizePanel(width, height) {
        const side = width < height ? "right" : "bottom";
        const loadTime = () =>
          inPanel(() => document.querySelector(".logtree") && performance.timeOrigin);
        const before = await loadTime();
        const hasMoved = await inWindow(
          async (id, side, style) => {
            const { toolbox } = window.driven[id];
            const mustMove = toolbox.hostType !== side;
            if (mustMove) await toolbox.switchHost(side);
            Object.assign(toolbox.win.browsingContext.embedderElement.style, style);
            return mustMove;
          },
          handle,
          side,
          side === "right" ? { width: `${width}px` } : { height: `${height + 30}px` },
        );
        // On another side, the panel is loaded anew.
        if (hasMoved) await until("the new panel", async () => (await loadTime()) > before);
      },
      setTheme: (theme) =>
        inWindow((name) => Services.prefs.setCharPref("devtools.theme", name), theme),
    };
    return tab;
  };
}

/**
 * @param {LaunchOptions} options
 * @returns {Promise<Browser>}
 */
export async function launchFirefox({ executable, profile, extension, downloads, headless }) {
  mkdirSync(downloads);
  writeFileSync(join(profile, "user.js"), firefoxPrefs(downloads));
  const flags = [
    "--marionette",
    "--remote-allow-system-access",
    "--no-remote",
    "--profile",
    profile,
  ];
  const child = spawn(executable, headless ? [...flags, "--headless"] : flags, {
    stdio: "ignore",
    env: {
      ...process.env,
      MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
      MOZ_CRASHREPORTER_DISABLE: "1",
      ...(headless && { HOME: profile }),
    },
  });
  const exited = once(child, "exit");
  /** @type {Marionette | undefined} */
  let marionette;
  const close = async () => {
    marionette?.close();
    child.kill();
    await exited;
  };
  try {
    const port = await until(
      "Firefox to start",
      () =>
        child.exitCode !== null ||
        Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8")),
    );
    if (port === true) throw new Error(`Firefox exited with code ${child.exitCode}`);
    marionette = await connectMarionette(port);
    const { send } = marionette;
    await send("WebDriver:NewSession", { timeouts: { script: 120_000 } });
    await send("WebDriver:SetWindowRect", { width: 1400, height: 900 });
    const { value: id } = await send("Addon:Install", {
      path: extension,
      temporary: true,
    });
    const driveTab = driveSession(marionette);
    const { value: firstHandle } = await send("WebDriver:GetWindowHandle");
    const tab = driveTab(firstHandle);
    const installOwn = async () =>
      void (await send("Addon:Install", { path: extension, temporary: true }));
    return {
      tab,
      reloadExtension: installOwn,
      async restore() {
        // After a command in the browser's own window, the handles would be of windows and not tabs.
        await tab.inPage(() => {});
        for (const handle of await send("WebDriver:GetWindowHandles"))
          if (handle !== firstHandle) await driveTab(handle).close();
        await tab.closeDevTools();
        await tab.reset();
        await tab.inWindow(restoreDevToolsPrefs, TOOLBOX_HEIGHT);
        // The extension's storage and permissions go with it.
        await send("Addon:Uninstall", { id });
        await installOwn();
      },
      async install(path) {
        const { value } = await send("Addon:Install", { path, temporary: true });
        return () => send("Addon:Uninstall", { id: value });
      },
      withdrawSiteAccess: () =>
        tab.inWindow(async (own) => {
          const { ExtensionPermissions } = ChromeUtils.importESModule(
            "resource://gre/modules/ExtensionPermissions.sys.mjs",
          );
          const { origins } = await ExtensionPermissions.get(own);
          await ExtensionPermissions.remove(
            own,
            { permissions: [], origins: [...origins] },
            WebExtensionPolicy.getByID(own).extension,
          );
        }, id),
      async newTab() {
        await tab.inPage(() => {});
        return driveTab((await send("WebDriver:NewWindow", { type: "tab" })).handle);
      },
      stopBackground: () =>
        tab.inWindow(
          (own) =>
            WebExtensionPolicy.getByID(own).extension.terminateBackground({
              ignoreDevToolsAttached: true,
              disableResetIdleForTest: true,
            }),
          id,
        ),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
