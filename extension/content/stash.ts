// The panel's settings in `sessionStorage`, the only place that can be read before the first line
// of the next document runs. Sandboxed frames have none; there settings arrive a moment later.
//
// A stash also tells the next document that its tab is inspected. Any page can write there, so that
// claim is signed. The settings are not: a page can give its own library commands anyway.
import browser from "webextension-polyfill";
import { hmacSha256 } from "./hmac.js";

const STASH = "logtree:panel";
const VERSION = 2;
const MAX_SOURCES = 50;
/** DevTools can close while the tab is on another origin, where this stash cannot be cleared. */
const LIFETIME_MS = 5 * 60_000;

/** The text of a `settings` command for each source key. */
type StashedSettings = [key: string, text: string][];

/** What DevTools wants of a tab's pages. */
export interface Inspection {
  tab: number;
  /** False while DevTools has shown only its other tabs. */
  hasPanel: boolean;
  /** Whether hidden calls are to be kept. */
  keeps: boolean;
}

interface Stash extends Inspection {
  version: typeof VERSION;
  time: number;
  signature: string;
  settings: StashedSettings;
}

/**
 * A random value that every content script can read at once and no page can. Chromium makes one for
 * each browser session, and Firefox gives each installation a random address.
 */
function signingKey(): string | undefined {
  const address = browser.runtime.getURL("");
  if (address.startsWith("moz-extension:")) return address;
  return (globalThis as { chrome?: { runtime: { dynamicId?: string } } }).chrome?.runtime.dynamicId;
}

function sign(tab: number, time: number): string | undefined {
  const key = signingKey();
  return key ? hmacSha256(key, `${window.origin} ${tab} ${time}`) : undefined;
}

/** The stash, of any age, if this extension wrote it for this origin. */
function load(): Stash | undefined {
  try {
    const stash = JSON.parse(sessionStorage.getItem(STASH) ?? "") as Stash;
    const { version, tab, time, signature, settings } = stash;
    const isWellFormed = version === VERSION && Number.isInteger(tab) && Number.isInteger(time);
    if (isWellFormed && signature && signature === sign(tab, time) && settings.every(Array.isArray))
      return stash;
  } catch {
    // Absent, forbidden, or overwritten by the page.
  }
  return undefined;
}

function store({ tab, hasPanel, keeps }: Inspection, settings: StashedSettings): void {
  try {
    const time = Date.now();
    const signature = sign(tab, time);
    if (!signature) return;
    const stash: Stash = { version: VERSION, time, tab, hasPanel, keeps, signature, settings };
    sessionStorage.setItem(STASH, JSON.stringify(stash));
  } catch {
    // Forbidden or full.
  }
}

/** The stash, if DevTools was open on this origin a short while ago. Reading changes nothing. */
export function readStash(): (Inspection & Pick<Stash, "settings">) | undefined {
  const stash = load();
  return stash && Math.abs(Date.now() - stash.time) < LIFETIME_MS ? stash : undefined;
}

/** Keeps a `settings` command for the next source that has this key. */
export function writeStash(inspection: Inspection, key: string, text: string): void {
  const others = load()?.settings.filter(([other]) => other !== key) ?? [];
  store(inspection, [...others.slice(-MAX_SOURCES), [key, text]]);
}

/** Starts the stash's lifetime again. The settings go with their panel. */
export function renewStash(inspection: Inspection): void {
  store(inspection, (inspection.hasPanel && load()?.settings) || []);
}

/** The page can see this, so it is only for a tab that was inspected. */
export function clearStash(): void {
  try {
    sessionStorage.removeItem(STASH);
  } catch {
    // Forbidden.
  }
}
