// Runs for as long as DevTools is open on a tab. The panel loads only when its own tab is shown.
import browser, { type Runtime } from "webextension-polyfill";
import { DEVTOOLS_PORT, DEVTOOLS_ROLL_CALL } from "../relay-messages.js";

const RECONNECT_MS = 50;
/** An idle port does not keep the background alive, and one that has to start answers pages late. */
const KEEP_ALIVE_MS = 10_000;

const { tabId } = browser.devtools.inspectedWindow;
let port: Runtime.Port | undefined;

/** The open port tells the background that DevTools is open. */
function connect(): void {
  port = browser.runtime.connect({ name: DEVTOOLS_PORT + tabId });
  port.onDisconnect.addListener(() => {
    void browser.runtime.lastError;
    port = undefined;
    setTimeout(connect, RECONNECT_MS);
  });
}

// Some of the things that DevTools can inspect, such as a worker, are in no tab.
if (typeof tabId === "number") {
  connect();
  setInterval(() => port?.postMessage(null), KEEP_ALIVE_MS);
  browser.runtime.onMessage.addListener((message: unknown) =>
    message === DEVTOOLS_ROLL_CALL + tabId ? Promise.resolve(true) : undefined,
  );
}

void browser.devtools.panels.create(
  "Logtree",
  "/extension/icons/48.png",
  "/extension/devtools/panel.html",
);
