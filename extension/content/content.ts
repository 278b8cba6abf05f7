// Joins the library in this frame to the background. On a page without the library it only listens.
import browser, { type Runtime } from "webextension-polyfill";
import type { Command, PageMessage } from "../../shared/protocol.js";
import { listenToPage, onRewrite, tellPage } from "../page-events.js";
import {
  CLOSED,
  EXTENSION_PANEL,
  FAREWELL,
  type Farewell,
  type FromContent,
  MAX_MESSAGE_CHARS,
  PAGE_PORT,
  type BackgroundRequest,
  IDENTIFY,
  type ToContent,
  type Visit,
  WAKE,
} from "../relay-messages.js";
import { findSourceMap } from "../source-maps/find.js";
import { clearStash, readStash, renewStash, writeStash } from "./stash.js";

const RECONNECT_MS = 50;
const MAX_SOURCES = 1000;
/** Only messages this short are read here. */
const SHORT_MESSAGE = 2000;

const link = Math.random().toString(36).slice(2);
const sources = new Set<string>();
let port: Runtime.Port | undefined;
let isOpen = false;
/** From asking for a panel until hearing that there is none. */
let mayHavePanel = false;
let isHidden = false;
let tab: number | undefined;

const visitNow = (): Visit => ({ path: location.pathname, time: Date.now() });
let visit = visitNow();

const command = (message: Command): void => tellPage(JSON.stringify(message));

function post(message: FromContent): void {
  try {
    if (isOpen) port?.postMessage(message);
  } catch {
    // The disconnection is on its way, and the page sends again what was not confirmed.
  }
}

function hangUp(): void {
  port?.disconnect();
  port = undefined;
  isOpen = false;
}

function endSession(): void {
  hangUp();
  mayHavePanel = false;
  clearStash();
  command({ type: "detach", panel: EXTENSION_PANEL });
}

function receive(message: ToContent): void {
  if (isHidden) return;
  if (typeof message === "string") tellPage(message);
  else if (message.type === "closed") endSession();
  else if (message.type === "stash") writeStash(tab, message.key, message.settings);
  else if (message.type === "find-map") {
    void findSourceMap(message.script, message.time).then((map) =>
      post({ type: "map", id: message.id, map }),
    );
  } else {
    isOpen = true;
    tab = message.tab;
    post({ type: "visit", ...visit });
    command({ type: "discover" });
  }
}

function connect(): void {
  if (port || isHidden || !sources.size || (document as { prerendering?: boolean }).prerendering)
    return;
  mayHavePanel = true;
  try {
    const opened = (port = browser.runtime.connect({ name: PAGE_PORT + link }));
    opened.onMessage.addListener((message) => receive(message as ToContent));
    opened.onDisconnect.addListener(() => {
      // Reading it keeps Chromium from printing an unchecked error into the page's console.
      void browser.runtime.lastError;
      if (port !== opened) return;
      hangUp();
      setTimeout(connect, RECONNECT_MS);
    });
  } catch {
    // The extension was updated or removed.
    endSession();
  }
}

function greet(source: string, key: string): void {
  if (sources.has(source) || sources.size >= MAX_SOURCES) return;
  sources.add(source);
  const stash = readStash();
  tab ??= stash.tab;
  const settings = stash.settings.find(([owner]) => owner === key)?.[1];
  // The library is waiting in its import, so these hold from the app's first line. If DevTools has
  // closed in the meantime, the background's answer takes them back.
  if (settings) command({ ...(JSON.parse(settings) as Command), to: source });
  connect();
}

function overhear(text: string): void {
  const message = JSON.parse(text) as PageMessage;
  if (message.type === "hello") greet(message.source, message.key);
  // So that the panel can count what never reached it, even if the background is down. A dying
  // document can only write to storage in Chromium, and only send a message in Firefox.
  if (message.type === "bye" && mayHavePanel && isHidden && sources.has(message.source)) {
    const { source } = message;
    const farewell: Farewell = { source, tab, last: Number(message.last), time: Date.now() };
    // A key for each number, so that taking one farewell never removes a later one.
    const key = `${FAREWELL}${source}:${farewell.last}`;
    const request: BackgroundRequest = { type: "save", key, value: farewell };
    void Promise.allSettled([
      browser.storage.local.set({ [key]: farewell }),
      browser.runtime.sendMessage(request),
    ]);
  }
}

const listenAgain = listenToPage((text) => {
  if (text.length < MAX_MESSAGE_CHARS) post(text);
  try {
    if (text.length < SHORT_MESSAGE) overhear(text);
  } catch {
    // Not from the library.
  }
});

browser.runtime.onMessage.addListener((message: unknown) => {
  // A page can replace its own `window.origin`, but not the one that a content script sees.
  if (message === IDENTIFY)
    return Promise.resolve({ origin: window.origin, portName: PAGE_PORT + link });
  if (message === CLOSED && !isOpen) clearStash();
  if (message !== WAKE) return undefined;
  // This finds a library that said hello before the script was here, as in a tab open at install.
  if (!sources.size) command({ type: "discover" });
  connect();
  return Promise.resolve(true);
});

// The browsers disagree on what the back/forward cache does to a port, so it is always made anew.
function onHide({ isTrusted }: Event): void {
  if (!isTrusted) return;
  isHidden = true;
  if (mayHavePanel) command({ type: "leave" });
  if (isOpen) renewStash();
}

function onShow({ persisted }: PageTransitionEvent): void {
  if (!persisted) return;
  isHidden = false;
  visit = visitNow();
  hangUp();
  command({ type: "discover" });
  connect();
}

function onActivation(): void {
  visit = visitNow();
  connect();
}

function followDocument(): void {
  addEventListener("pagehide", onHide);
  addEventListener("pageshow", onShow);
  document.addEventListener("prerenderingchange", onActivation);
}

followDocument();
onRewrite(() => {
  listenAgain();
  followDocument();
  post({ type: "rewritten" });
  // After the library's own observer, which makes it listen again.
  queueMicrotask(() => command({ type: "discover" }));
});
