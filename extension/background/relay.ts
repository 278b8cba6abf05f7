// Passes messages between each tab's frames and its panel. It keeps nothing that matters: the
// browser may stop it at any time, and both ends then connect again.
import browser, { type Runtime } from "webextension-polyfill";
import {
  CLOSED,
  type FromContent,
  type FromPanel,
  PAGE_PORT,
  PANEL_PORT,
  type ToContent,
  type ToPanel,
  UNHEARD,
} from "../relay-messages.js";
import { offerFarewells, onFarewell, removeFarewells } from "./farewells.js";
import { describeFrame } from "./origins.js";
import { isInspected, panels } from "./panels.js";
import { serveRequests } from "./requests.js";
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
    post(panels.get(farewell.tab), { type: "stored", key, farewell }),
  );
}

function dismissUnlessWanted(link: string, port: Runtime.Port, tab: number, wait: number): void {
  setTimeout(async () => {
    if (panels.has(tab) || frames.get(link)?.port !== port) return;
    if (await isInspected(tab)) dismissUnlessWanted(link, port, tab, GRACE_MS);
    else post(port, { type: "closed" });
  }, wait);
}

function acceptFrame(port: Runtime.Port, tab: number): void {
  const about = describeFrame(port, tab);
  const { link } = about;
  frames.set(link, { tab, port });
  let isUnheard = false;
  port.onMessage.addListener((body) => {
    isUnheard = body === UNHEARD;
    if (!isUnheard) post(panels.get(tab), { type: "page", ...about, body: body as FromContent });
  });
  port.onDisconnect.addListener(() => {
    void browser.runtime.lastError;
    if (frames.get(link)?.port !== port) return;
    frames.delete(link);
    post(panels.get(tab), isUnheard ? { type: "missed", frame: about } : { type: "gone", link });
  });
  if (panels.has(tab)) post(port, { type: "open", tab });
  else dismissUnlessWanted(link, port, tab, graceLeft());
}

function acceptPanel(port: Runtime.Port, tab: number): void {
  const probe = async (): Promise<void> => {
    deliverFarewells();
    post(port, { type: "status", status: await wakeTab(tab) });
  };
  panels.set(tab, port);
  port.onMessage.addListener((given) => {
    const message = given as FromPanel;
    if (message.type === "probe") return void probe();
    if (message.type === "farewell-taken") return void removeFarewells([message.key]);
    const frame = frames.get(message.link);
    if (frame?.tab === tab) post(frame.port, message.body);
  });
  port.onDisconnect.addListener(() => {
    if (panels.get(tab) !== port) return;
    panels.delete(tab);
    tellFrames(tab, { type: "closed" });
    // It fails when the tab has closed too.
    browser.tabs.sendMessage(tab, CLOSED).catch(() => {});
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
  else if (port.name.startsWith(PAGE_PORT) && tab !== undefined) acceptFrame(port, tab);
});

onFarewell(deliverFarewells);
serveRequests();
// This clears away what an earlier browser session has left.
deliverFarewells();
