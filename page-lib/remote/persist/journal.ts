// The `persist` option: a copy in IndexedDB of what a handler's queue holds in memory.
//
// Each handler writes under a session of its own and sends only what is in its own memory, so tabs
// never wait for each other. When a session ends, the first handler to notice takes over its records.
// A journal serves one session: a page that returns from the back/forward cache makes a new one.
import { now, random } from "../../host/clock.js";
import { outsideApp, Timer } from "../../host/tasks.js";
import { soon } from "../../host/waits.js";
import { type Losses, sumOfLosses } from "../losses.js";
import type { Parcel } from "../queue.js";
import {
  type AbandonedSession,
  isIntact,
  lockNameOf,
  openDatabase,
  readSessions,
  type StoredRecord,
  type StoredSession,
  deleteSession,
  readInheritance,
  writeChanges,
} from "./database.js";
import { Ledger } from "./ledger.js";
import { afterSession, heldLocks, holdLock } from "./locks.js";
import { collectSpills, spill } from "./spill.js";

/** How often we look for sessions that began after ours, and for records that are too old. */
const PATROL_MS = 5000;
/** Some browsers have been known never to answer a request to open a database. */
const OPEN_TIMEOUT_MS = 10_000;
/** Keys sort as text, so the number in them is padded. */
const KEY_DIGITS = 10;

export interface JournalOptions {
  queue: string;
  maxBytes: number;
  maxAgeMs: number;
  resource: string | undefined;
}

export interface JournalOwner {
  untoldLosses(): Losses;
  /** Takes what an ended session left. `unstored` records were lost with it. */
  inherit(parcels: Parcel[], losses: Losses, unstored: number): void;
  dropExpired(): void;
  report(problem: string): void;
}

const newId = (): string => globalThis.crypto?.randomUUID?.() ?? random().toString(36).slice(2);

const byAge = (a: StoredRecord, b: StoredRecord): number =>
  a.time - b.time || (a.key < b.key ? -1 : 1);

export class Journal {
  /** Resolves once what ended sessions left has been taken over, or storage has failed. */
  readonly ready: Promise<void>;
  readonly #options: JournalOptions;
  readonly #owner: JournalOwner;
  readonly #ended = new AbortController();
  readonly #patrol = new Timer(() => void this.#lookAround());
  /** The other sessions whose end we are waiting for. */
  readonly #watched = new Map<string, Promise<void>>();
  #id = newId();
  #ledger = new Ledger();
  #database: IDBDatabase | undefined;
  #count = 0;
  #bytesOfOthers = 0;
  /** After a failure nothing more is stored, but what was stored is still deleted once it is sent. */
  #hasFailed = false;
  #isChanged = false;
  #writing: Promise<void> | undefined;

  constructor(options: JournalOptions, owner: JournalOwner) {
    this.#options = options;
    this.#owner = owner;
    const giveUp = (): void => void (this.#database || this.#fail("IndexedDB did not open"));
    const deadline = new Timer(giveUp).start(OPEN_TIMEOUT_MS);
    this.ready = outsideApp(() =>
      this.#open()
        .catch((error: unknown) => this.#fail(error))
        .then(() => deadline.stop()),
    );
  }

  /** Whether storage is open or still opening. */
  get isUsable(): boolean {
    return !!this.#database || !this.#hasFailed;
  }

  /** Whether what is added now will be stored. */
  get isWorking(): boolean {
    return !!this.#database && !this.#hasFailed;
  }

  /** Returns the parcel with its key. */
  add(parcel: Parcel): Parcel {
    const { text, group: logger, level, bytes } = parcel;
    const { resource, maxBytes } = this.#options;
    const key = `${this.#id}:${String(++this.#count).padStart(KEY_DIGITS, "0")}`;
    const record = { key, session: this.#id, time: now(), text, logger, level, bytes };
    this.#ledger.add(resource ? { ...record, resource } : record);
    if (this.#hasFailed || bytes > maxBytes) this.#ledger.unstore(key);
    this.#trim();
    this.noteChange();
    return { ...parcel, key };
  }

  remove(parcels: readonly Parcel[]): void {
    for (const { key = "" } of parcels) this.#ledger.remove(key);
    if (parcels.length) this.noteChange();
  }

  /** For a page that is being left. After this, `holds` is true only of what a later page will find. */
  spillIfOpening(): void {
    if (this.#database || !this.#ledger.bytes) return;
    const session = { ...this.#session(), unstored: 0, losses: {} };
    if (!spill({ session, records: this.#ledger.takeChanges().put })) this.#ledger.trimTo(0);
  }

  holds({ key = "" }: Parcel): boolean {
    return this.#ledger.isStored(key);
  }

  isExpired({ key = "" }: Parcel): boolean {
    return now() - (this.#ledger.timeOf(key) ?? Infinity) > this.#options.maxAgeMs;
  }

  /** Writes once the running code yields, or after the write that is under way. */
  noteChange(): void {
    if (this.#isChanged) return;
    this.#isChanged = true;
    soon(() => this.#writeIfIdle());
  }

  /** Resolves once all changes so far are written. */
  async written(): Promise<void> {
    await this.#writing;
    this.#writeIfIdle();
    await this.#writing;
  }

  /**
   * Writes now, and leaves the stored records and the untold losses to whoever takes the session
   * over. Records that the page still logs go under a new session, at the next call of this.
   */
  leave(): void {
    this.#patrol.stop();
    // What is in memory only has been sent or counted by now.
    this.#write(0);
    this.#ended.abort();
    this.#id = newId();
    this.#bytesOfOthers += this.#ledger.bytes;
    this.#ledger = new Ledger();
  }

  /** The browser lets the writes that have begun finish. */
  close(): void {
    this.#patrol.stop();
    this.#ended.abort();
    this.#database?.close();
    this.#database = undefined;
  }

  async #open(): Promise<void> {
    if (!globalThis.indexedDB) throw new Error("there is no IndexedDB here");
    if (!globalThis.navigator?.locks) throw new Error("Web Locks need https or localhost");
    const { signal } = this.#ended;
    const [database] = await Promise.all([openDatabase(), holdLock(this.#id, signal)]);
    if (signal.aborted) return database.close();
    // An open connection would block a later release's upgrade, or the app's clearing of its data.
    database.onversionchange = database.onclose = () => {
      this.#database = undefined;
      database.close();
      this.#fail("the database was deleted or upgraded");
    };
    this.#database = database;
    this.#writeIfIdle();
    await collectSpills(database, signal).catch((error: unknown) => this.#fail(error));
    await this.#lookAround();
  }

  #session(): StoredSession {
    return {
      id: this.#id,
      queue: this.#options.queue,
      bytes: this.#ledger.bytes,
      unstored: this.#ledger.unstored,
      losses: this.#owner.untoldLosses(),
      expires: now() + this.#options.maxAgeMs,
    };
  }

  #writeIfIdle(): void {
    if (this.#isChanged && !this.#writing && !this.#ended.signal.aborted) this.#write();
  }

  #write(unstored = this.#ledger.unstored): void {
    if (!this.#database) return;
    this.#isChanged = false;
    const session = { ...this.#session(), unstored };
    const database = this.#database;
    const changes = { session, ...this.#ledger.takeChanges() };
    const onFailure = (error: unknown): void => {
      this.#ledger.undo(changes);
      // The deletions may well succeed without the records that did not fit.
      if (changes.put.length) this.#isChanged = true;
      this.#fail(error);
    };
    this.#writing = outsideApp(() =>
      writeChanges(database, changes)
        .then((sessions) => this.#noteSessions(sessions), onFailure)
        .then(() => {
          this.#writing = undefined;
          this.#writeIfIdle();
        }),
    );
  }

  #trim(): void {
    if (this.#ledger.trimTo(this.#options.maxBytes - this.#bytesOfOthers)) this.noteChange();
  }

  #noteSessions(sessions: StoredSession[]): void {
    const others = sessions.filter(
      ({ id, queue }) => id !== this.#id && queue === this.#options.queue,
    );
    this.#bytesOfOthers = others.reduce((sum, { bytes }) => sum + (Number(bytes) || 0), 0);
    this.#trim();
  }

  async #lookAround(): Promise<void> {
    const database = this.#database;
    if (!database || this.#ended.signal.aborted) return;
    this.#patrol.start(PATROL_MS);
    this.#owner.dropExpired();
    try {
      const sessions = await readSessions(database);
      this.#noteSessions(sessions);
      const others = sessions.filter(
        ({ id, queue, expires }) =>
          id !== this.#id && (queue === this.#options.queue || expires < now()),
      );
      if (!others.length) return;
      const held = await heldLocks();
      for (const { id } of others) this.#watch(database, id);
      const ended = others.filter(({ id }) => !held.has(lockNameOf(id)));
      await Promise.all(ended.map(({ id }) => this.#watched.get(id)));
    } catch (error) {
      this.#fail(error);
    }
  }

  #watch(database: IDBDatabase, id: string): void {
    if (this.#watched.has(id)) return;
    const watching = afterSession(id, this.#ended.signal, () => this.#takeOver(database, id))
      .catch((error: unknown) => this.#fail(error))
      .then(() => void this.#watched.delete(id));
    this.#watched.set(id, watching);
  }

  /**
   * Runs under the ended session's lock, so no other handler does the same. One write moves all that
   * the session left to ours, so a crash at any point loses nothing.
   */
  async #takeOver(database: IDBDatabase, id: string): Promise<void> {
    const left = await readInheritance(database, id);
    if (!left || this.#ended.signal.aborted) return;
    if (left.session.queue !== this.#options.queue) {
      return left.session.expires < now() ? deleteSession(database, left) : undefined;
    }
    this.#inherit(left);
    this.#writeIfIdle();
    await this.written();
    // If there was no room for the records, the write that deletes them follows.
    await this.#writing;
  }

  #inherit({ session, records }: AbandonedSession): void {
    const intact = records.filter(isIntact).sort(byAge);
    this.#ledger.absorb(session.id, records);
    for (const record of intact) this.#ledger.add({ ...record, session: this.#id });
    this.#bytesOfOthers = Math.max(0, this.#bytesOfOthers - (Number(session.bytes) || 0));
    const parcels = intact.map(({ key, text, logger, level, bytes, resource }) => ({
      key,
      text,
      group: logger,
      level,
      bytes,
      resource,
      suspicion: 0,
    }));
    this.#owner.inherit(
      parcels,
      sumOfLosses(session.losses),
      (Number(session.unstored) || 0) + records.length - intact.length,
    );
    this.noteChange();
  }

  #fail(error: unknown): void {
    if (!this.#database) this.#ledger.trimTo(0);
    if (this.#ended.signal.aborted || this.#hasFailed) return;
    this.#hasFailed = true;
    this.#owner.report(`cannot use storage, and keeps its queue in memory: ${String(error)}`);
  }
}
