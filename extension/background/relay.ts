// Passes messages between each tab's frames and its panel. It keeps nothing that matters: the
// browser may stop it at any time, and both ends then connect again.
import browser, { type Runtime } from "webextension-polyfill";
import {
  CLOSED,
  DEVTOOLS_PORT,
  type FromContent,
  type FromPanel,
  PAGE_PORT,
  PANEL_PORT,
  type ToContent,
  type ToPanel,
  UNHEARD,
  WAKE,
} from "../relay-messages.js";
import { offerFarewells, onFarewell, removeFarewells } from "./farewells.js";
import { describeFrame } from "./origins.js";
import { devtoolsPages, panels } from "./panels.js";
import { serveRequests } from "./requests.js";
import { followRewindSwitch, isRewindOn } from "./rewind-switch.js";
import { wakeTab } from "./tab-status.js";

/** After a restart a page may be back before its panel is, and must not be told that it closed. */
const GRACE_MS = 2000;

const frames = new Map<string, { tab: number; port: Runtime.Port }>();

const startedAt = performance.now();
const graceLeft = (): number => Math.max(0, startedAt + GRACE_MS - performance.now());

function post(port: Runtime.Port | undefined, message: ToPanel | ToContent): void {
  try {
    port?.postMessage(message);
  } catch {
    // It has just disconnected.
  }
}

function tellFrames(tab: number, message: ToContent): void {
  for (const frame of frames.values()) if (frame.tab === tab) post(frame.port, message);
}

function deliverFarewells(): void {
  offerFarewells((key, farewell) =>
    post(panels.ports.get(farewell.tab), { type: "stored", key, farewell }),
  );
}

/** What a frame of a tab with no panel is told. */
const verdictFor = (tab: number): ToContent =>
  devtoolsPages.ports.has(tab) && isRewindOn() ? { type: "standby", tab } : { type: "closed" };

/** Whether a verdict now could be wrong, because a part of the extension is not back yet. */
async function isUnsettled(tab: number): Promise<boolean> {
  const [hasPanel, hasDevtools] = await Promise.all([
    panels.exists(tab),
    devtoolsPages.exists(tab),
  ]);
  return hasPanel || (hasDevtools && (!devtoolsPages.ports.has(tab) || isRewindOn() === undefined));
}

/** Tells a frame that it has no panel, once that is certain. */
function dismissUnlessWanted(link: string, port: Runtime.Port, tab: number, wait: number): void {
  setTimeout(async () => {
    if (panels.ports.has(tab) || frames.get(link)?.port !== port) return;
    if (await isUnsettled(tab)) dismissUnlessWanted(link, port, tab, GRACE_MS);
    else post(port, verdictFor(tab));
  }, wait);
}

function tellRewindSwitch(port: Runtime.Port, tab: number): void {
  const isOn = isRewindOn();
  if (devtoolsPages.ports.has(tab) && isOn !== undefined) post(port, { type: "keep", tab, isOn });
}

/** Has the tab's pages start or stop keeping hidden calls. */
function applyRewindSwitch(tab: number): void {
  for (const frame of frames.values()) if (frame.tab === tab) tellRewindSwitch(frame.port, tab);
  // It fails where no content script runs.
  if (isRewindOn()) browser.tabs.sendMessage(tab, WAKE).catch(() => {});
}

/** The tab's panel has gone, or all of DevTools. */
function dismissFrames(tab: number): void {
  tellFrames(tab, verdictFor(tab));
  // It fails when the tab has closed too.
  browser.tabs.sendMessage(tab, CLOSED).catch(() => {});
}

function acceptDevtools(port: Runtime.Port, tab: number): void {
  devtoolsPages.ports.set(tab, port);
  // Its messages only keep the background alive.
  port.onMessage.addListener(() => {});
  port.onDisconnect.addListener(() => {
    if (devtoolsPages.ports.get(tab) !== port) return;
    devtoolsPages.ports.delete(tab);
    if (!panels.ports.has(tab)) dismissFrames(tab);
  });
  applyRewindSwitch(tab);
}

function acceptFrame(port: Runtime.Port, tab: number): void {
  const about = describeFrame(port, tab);
  const { link } = about;
  frames.set(link, { tab, port });
  let isUnheard = false;
  port.onMessage.addListener((body) => {
    isUnheard = body === UNHEARD;
    if (!isUnheard)
      post(panels.ports.get(tab), { type: "page", ...about, body: body as FromContent });
  });
  port.onDisconnect.addListener(() => {
    void browser.runtime.lastError;
    if (frames.get(link)?.port !== port) return;
    frames.delete(link);
    post(
      panels.ports.get(tab),
      isUnheard ? { type: "missed", frame: about } : { type: "gone", link },
    );
  });
  if (panels.ports.has(tab)) post(port, { type: "open", tab });
  else dismissUnlessWanted(link, port, tab, graceLeft());
  tellRewindSwitch(port, tab);
}

function acceptPanel(port: Runtime.Port, tab: number): void {
  const probe = async (): Promise<void> => {
    deliverFarewells();
    post(port, { type: "status", report: await wakeTab(tab) });
  };
  panels.ports.set(tab, port);
  port.onMessage.addListener((given) => {
    const message = given as FromPanel;
    if (message.type === "probe") return void probe();
    if (message.type === "farewell-taken") return void removeFarewells([message.key]);
    const frame = frames.get(message.link);
    if (frame?.tab === tab) post(frame.port, message.body);
  });
  port.onDisconnect.addListener(() => {
    if (panels.ports.get(tab) !== port) return;
    panels.ports.delete(tab);
    dismissFrames(tab);
    deliverFarewells();
  });
  tellFrames(tab, { type: "open", tab });
  void probe();
}

browser.runtime.onConnect.addListener((port) => {
  const tab = port.sender?.tab?.id;
  const isOwnPage = port.sender?.url?.startsWith(browser.runtime.getURL(""));
  if (port.name.startsWith(PANEL_PORT) && isOwnPage)
    acceptPanel(port, Number(port.name.slice(PANEL_PORT.length)));
  else if (port.name.startsWith(DEVTOOLS_PORT) && isOwnPage)
    acceptDevtools(port, Number(port.name.slice(DEVTOOLS_PORT.length)));
  else if (port.name.startsWith(PAGE_PORT) && tab !== undefined) acceptFrame(port, tab);
});

onFarewell(deliverFarewells);
followRewindSwitch(() => {
  for (const tab of devtoolsPages.ports.keys()) applyRewindSwitch(tab);
});
serveRequests();
// This clears away what an earlier browser session has left.
deliverFarewells();
