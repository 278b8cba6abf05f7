// The panel's settings in `sessionStorage`, the only place that can be read before the first line
// of the next document runs. Sandboxed frames have none; there settings arrive a moment later.

const STASH = "logtree:panel";

interface Stash {
  version: 1;
  tab?: number;
  /** The text of a `settings` command for each source key. */
  settings: [key: string, text: string][];
}

export function readStash(): Stash {
  try {
    const stash = JSON.parse(sessionStorage.getItem(STASH) ?? "") as Stash;
    if (stash.version === 1 && stash.settings.every(Array.isArray)) return stash;
  } catch {
    // Absent, forbidden, or overwritten by the page.
  }
  return { version: 1, settings: [] };
}

export function writeStash(tab: number | undefined, key: string, text: string): void {
  const others = readStash().settings.filter(([other]) => other !== key);
  const stash: Stash = { version: 1, tab, settings: [...others.slice(-50), [key, text]] };
  try {
    sessionStorage.setItem(STASH, JSON.stringify(stash));
  } catch {
    // Forbidden or full.
  }
}

export function clearStash(): void {
  try {
    sessionStorage.removeItem(STASH);
  } catch {
    // Forbidden, so nothing is there.
  }
}
