// Joins the library in this frame to the background.
//
// No site may learn that the extension is installed. So until DevTools is known to be open, by
// the background's word or by a signed stash, this script does nothing that a page can observe. It
// dispatches no event and leaves the page's storage alone. It starts no timer, because a page would
// see the gap in the ids of its own. It does not read an event's `detail`, because Chromium copies
// that for a content script, which runs the page's getters.
import browser, { type Runtime } from "webextension-polyfill";
import { TO_PANEL } from "../../shared/protocol.js";
import { onRewrite, tellPage } from "../page-events.js";
import {
  CLOSED,
  type FromContent,
  IDENTIFY,
  PAGE_PORT,
  type ToContent,
  UNHEARD,
  type Visit,
  WAKE,
} from "../relay-messages.js";
import { findSourceMap } from "../source-maps/find.js";
import { Farewells } from "./farewells.js";
import { discover, flushRecords, Session } from "./session.js";
import { clearStash, type Inspection, readStash, renewStash, writeStash } from "./stash.js";

const RECONNECT_MS = 50;

const link = Math.random().toString(36).slice(2);
const portName = PAGE_PORT + link;
const farewells = new Farewells(link);
/** Whether the page has dispatched anything under the library's event name. */
let hasLibrary = false;
let session: Session | undefined;
let port: Runtime.Port | undefined;
/** Whether a panel is at the other end of the port. */
let isOpen = false;
/** Whether the background has said, on this port, that DevTools is open. */
let isConfirmed = false;
let isHidden = false;

const visitNow = (): Visit => ({ path: location.pathname, time: Date.now() });
let visit = visitNow();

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
  isOpen = isConfirmed = false;
}

function endSession(): void {
  hangUp();
  session?.end();
  session = undefined;
}

/** The tab is always given, because a duplicated tab starts with the stash of its original. */
function inspect(change: Partial<Inspection> & { tab: number }): void {
  session ??= new Session({ hasPanel: false, keeps: false, ...change }, farewells, post);
  isConfirmed = true;
  session.update(change);
}

function onPanelOpen(tab: number): void {
  isOpen = true;
  inspect({ tab, hasPanel: true });
  post({ type: "visit", ...visit });
  discover();
}

function onRewindSwitch(tab: number, isOn: boolean): void {
  if (isOn || session?.inspection.hasPanel) inspect({ tab, keeps: isOn });
  else if (session) endSession();
}

function onStandby(tab: number): void {
  isOpen = false;
  inspect({ tab, hasPanel: false, keeps: true });
}

function onPing(): void {
  // At a breakpoint Firefox stops the page's timers but not this script, so the records can be had.
  flushRecords();
  post({ type: "pong" });
}

function receive(message: ToContent): void {
  if (isHidden) return;
  if (typeof message === "string") tellPage(message);
  else if (message.type === "open") onPanelOpen(message.tab);
  else if (message.type === "ping") onPing();
  else if (message.type === "keep") onRewindSwitch(message.tab, message.isOn);
  else if (message.type === "standby") onStandby(message.tab);
  else if (message.type === "closed") endSession();
  else if (message.type === "find-map") {
    void findSourceMap(message.script, message.time).then((map) =>
      post({ type: "map", id: message.id, map }),
    );
  } else if (session) writeStash(session.inspection, message.key, message.settings);
}

/** The background answers with "open", "standby" or "closed". */
function connect(): void {
  if (port || isHidden || !hasLibrary || (document as { prerendering?: boolean }).prerendering)
    return;
  try {
    const opened = (port = browser.runtime.connect({ name: portName }));
    opened.onMessage.addListener((message) => receive(message as ToContent));
    opened.onDisconnect.addListener(() => {
      // Reading it keeps Chromium from printing an unchecked error into the page's console.
      void browser.runtime.lastError;
      if (port !== opened) return;
      hangUp();
      // With no session, a panel that connects will wake this script.
      if (session) setTimeout(connect, RECONNECT_MS);
    });
    if (!session?.inspection.hasPanel) opened.postMessage(UNHEARD);
  } catch {
    // The extension was updated or removed.
    endSession();
  }
}

/** With no stash the event stays unread. If a panel is open, the library is asked to repeat it. */
function onFirstEvent(event: Event): void {
  hasLibrary = true;
  const stash = readStash();
  if (stash) {
    session = new Session(stash, farewells, post);
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === "string") session.hear(detail);
  }
  connect();
}

browser.runtime.onMessage.addListener((message: unknown) => {
  // A page can replace its own `window.origin`, but not the one that a content script sees.
  if (message === IDENTIFY) return Promise.resolve({ origin: window.origin, portName });
  // A session that is connected gets a verdict of its own.
  if (message === CLOSED && !(session && port)) clearStash();
  if (message !== WAKE) return undefined;
  // This finds a library that said hello before the script was here, as in a tab open at install.
  if (!hasLibrary) discover();
  connect();
  if (window !== window.top) return undefined;
  return Promise.resolve(location.href === "about:blank" ? "blank" : "no-library");
});

// The browsers disagree on what the back/forward cache does to a port, so it is always made anew.
function onHide({ isTrusted }: Event): void {
  if (!isTrusted) return;
  isHidden = true;
  if (!session) return hangUp();
  session.leave();
  if (isConfirmed) renewStash(session.inspection);
}

function onShow({ isTrusted, persisted }: PageTransitionEvent): void {
  if (!isTrusted || !persisted) return;
  isHidden = false;
  visit = visitNow();
  hangUp();
  session?.resume();
  connect();
}

function onActivation({ isTrusted }: Event): void {
  if (!isTrusted) return;
  visit = visitNow();
  connect();
}

function followDocument(): void {
  if (!hasLibrary) addEventListener(TO_PANEL, onFirstEvent, { once: true });
  addEventListener("pagehide", onHide);
  addEventListener("pageshow", onShow);
  document.addEventListener("prerenderingchange", onActivation);
}

followDocument();
onRewrite(() => {
  followDocument();
  session?.listenAgain();
  post({ type: "rewritten" });
  // After the library's own observer, which makes it listen again.
  if (session || readStash()) queueMicrotask(discover);
});
