// The panel's settings in `sessionStorage`, the only place that can be read before the first line
// of the next document runs. Sandboxed frames have none; there settings arrive a moment later.

const STASH = "logtree:panel";
const MAX_SOURCES = 50;
/** DevTools can close while the tab is on another origin, where this stash cannot be cleared. */
const LIFETIME_MS = 5 * 60_000;

interface Stash {
  version: 1;
  time: number;
  tab?: number;
  /** The text of a `settings` command for each source key. */
  settings: [key: string, text: string][];
}

function load(): Stash {
  try {
    const stash = JSON.parse(sessionStorage.getItem(STASH) ?? "") as Stash;
    if (stash.version === 1 && stash.settings.every(Array.isArray)) return stash;
  } catch {
    // Absent, forbidden, or overwritten by the page.
  }
  return { version: 1, time: 0, settings: [] };
}

function store(stash: Stash | undefined): void {
  try {
    if (stash) sessionStorage.setItem(STASH, JSON.stringify({ ...stash, time: Date.now() }));
    else sessionStorage.removeItem(STASH);
  } catch {
    // Forbidden or full.
  }
}

export function readStash(): Pick<Stash, "tab" | "settings"> {
  const stash = load();
  return Date.now() - stash.time < LIFETIME_MS ? stash : { settings: [] };
}

export function writeStash(tab: number | undefined, key: string, text: string): void {
  const stash = load();
  const others = stash.settings.filter(([other]) => other !== key).slice(-MAX_SOURCES);
  store({ ...stash, tab, settings: [...others, [key, text]] });
}

export const renewStash = (): void => store(load());

export const clearStash = (): void => store(undefined);
