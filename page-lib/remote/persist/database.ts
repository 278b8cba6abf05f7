// The stored format of `persist`, which docs/formats.md describes. Later releases must open it.
import type { Losses } from "../losses.js";

const NAME = "logtree-delivery";
const VERSION = 1;

/** One handler in one page. It holds the Web Lock `lockNameOf(id)` for as long as it lives. */
export interface StoredSession {
  id: string;
  /** Only a handler with the same queue name takes over its records. */
  queue: string;
  /** Of its stored records. */
  bytes: number;
  /** How many records it has in memory only, which are lost if it ends without notice. */
  unstored: number;
  /** What the collector has not been told yet. */
  losses: Losses;
  /** From then on, a handler of any queue may delete it. */
  expires: number;
}

export interface StoredRecord {
  key: string;
  session: string;
  /** When it was queued. */
  time: number;
  /** As it is sent: redacted and formatted. */
  text: string;
  logger: string;
  level: number;
  /** The most that it adds to a request. */
  bytes: number;
  resource?: string;
}

export interface Changes {
  session: StoredSession;
  put: StoredRecord[];
  remove: string[];
  /** Ended sessions whose records and losses this one has taken over. */
  absorbed: string[];
}

export const lockNameOf = (session: string): string => `${NAME}:${session}`;

export const isIntact = (record: StoredRecord): boolean =>
  typeof record.text === "string" &&
  typeof record.logger === "string" &&
  [record.time, record.level, record.bytes].every(Number.isFinite);

export function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => {
      const database = request.result;
      database.createObjectStore("sessions", { keyPath: "id" });
      database.createObjectStore("records", { keyPath: "key" }).createIndex("session", "session");
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      // Firefox would otherwise raise it on the window, as an error of the app's.
      event.preventDefault();
      const isNewer = request.error?.name === "VersionError";
      reject(isNewer ? new Error("a later release of Logtree has written it") : request.error);
    };
  });
}

/** Runs `work` in one transaction. Once that has committed, calls the function that it returned. */
function transact<T>(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  work: (sessions: IDBObjectStore, records: IDBObjectStore) => () => T,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(["sessions", "records"], mode);
    transaction.onabort = () => reject(transaction.error ?? new Error("a write was aborted"));
    transaction.onerror = (event) => event.stopPropagation();
    try {
      const result = work(transaction.objectStore("sessions"), transaction.objectStore("records"));
      transaction.oncomplete = () => resolve(result());
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

export function readSessions(database: IDBDatabase): Promise<StoredSession[]> {
  return transact(database, "readonly", (sessions) => {
    const all = sessions.getAll();
    return () => all.result;
  });
}

/** Returns all sessions as they then are. */
export function writeChanges(
  database: IDBDatabase,
  { session, put, remove, absorbed }: Changes,
): Promise<StoredSession[]> {
  return transact(database, "readwrite", (sessions, records) => {
    for (const id of absorbed) sessions.delete(id);
    for (const key of remove) records.delete(key);
    for (const record of put) records.put(record);
    const isEmpty = !session.bytes && !session.unstored && !Object.keys(session.losses).length;
    if (isEmpty) sessions.delete(session.id);
    else sessions.put(session);
    const all = sessions.getAll();
    // Without this the browser waits for our callbacks, which a closing page never runs.
    sessions.transaction.commit?.();
    return () => all.result;
  });
}

export interface AbandonedSession {
  session: StoredSession;
  records: StoredRecord[];
}

/** Gives nothing if another handler has taken the session over already. */
export function readInheritance(
  database: IDBDatabase,
  id: string,
): Promise<AbandonedSession | undefined> {
  return transact(database, "readonly", (sessions, records) => {
    const session = sessions.get(id);
    const left = records.index("session").getAll(id);
    return () => session.result && { session: session.result, records: left.result };
  });
}

export function deleteSession(
  database: IDBDatabase,
  { session, records: left }: AbandonedSession,
): Promise<void> {
  return transact(database, "readwrite", (sessions, records) => {
    for (const { key } of left) records.delete(key);
    sessions.delete(session.id);
    return () => {};
  });
}
