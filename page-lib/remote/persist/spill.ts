// IndexedDB takes a moment to open, and a page can be left before that, as by a redirect. Its records
// then wait in `localStorage`, which can be written at once, until a later page moves them over.
import { stringify } from "../../../shared/json.js";
import { type AbandonedSession, writeChanges } from "./database.js";
import { afterSession } from "./locks.js";

/** The 1 is the version of the format. */
const PREFIX = "logtree:delivery:1:";

/** The app's own use of `localStorage` comes first, so we take little of it. */
const MAX_SPILLS = 4;
const MAX_SPILL_LENGTH = 100_000;

function spillKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    // There is no such storage in workers and sandboxed frames.
    return [];
  }
}

/** Returns whether it was stored. */
export function spill(left: AbandonedSession): boolean {
  const text = stringify(left);
  if (text.length > MAX_SPILL_LENGTH || spillKeys().length >= MAX_SPILLS) return false;
  try {
    localStorage.setItem(PREFIX + left.session.id, text);
    return true;
  } catch {
    return false;
  }
}

function readSpill(key: string): AbandonedSession | undefined {
  try {
    const left = JSON.parse(localStorage.getItem(key) ?? "") as AbandonedSession;
    return left.session.id && left.records.every((record) => record.key) ? left : undefined;
  } catch {
    return undefined;
  }
}

/** Moves each spill into the database, where it is an ended session like any other. */
export async function collectSpills(database: IDBDatabase, signal: AbortSignal): Promise<void> {
  for (const key of spillKeys()) {
    await afterSession(key.slice(PREFIX.length), signal, async () => {
      const left = readSpill(key);
      if (left)
        await writeChanges(database, {
          session: left.session,
          put: left.records,
          remove: [],
          absorbed: [],
        });
      localStorage.removeItem(key);
    });
  }
}
