// Each opened file has a store of its own, so that neither the page's reloads nor its floods touch
// it, and it pushes out none of the page's records. Merging fills one more store with copies.
import type { Source } from "../page/source.js";
import type { PanelModel } from "../panel-model.js";
import type { Entry } from "../records/entry.js";
import { RecordStore } from "../records/record-store.js";
import { NO_FILTERS } from "../ui-state.js";
import { checkSize, importFile } from "./import.js";
import type { Report } from "./report.js";
import { policyForFiles } from "./to-entry.js";

export interface OpenedFile {
  name: string;
  identity: string | undefined;
  sources: Source[];
  store: RecordStore;
  report: Report;
}

/** A file that the page holds. Opened again, it replaces the one with the same `identity`. */
export interface RemoteFile {
  name: string;
  size: number;
  identity: string;
  fetch(signal: AbortSignal): Promise<Blob>;
}

export type Shown = "page" | "merged" | OpenedFile;

function append(store: RecordStore, entry: Entry): void {
  store.stage(entry);
  store.commit();
}

export class OpenedFiles {
  all: OpenedFile[] = [];
  shown: Shown = "page";
  /** Only while it is shown. */
  merged: RecordStore | undefined;
  /** `share` is unknown until the file's text is at hand. */
  loading: { name: string; share?: number } | undefined;
  #queue = Promise.resolve();
  #cancelling = new AbortController();

  constructor(
    private readonly model: PanelModel,
    private readonly live: RecordStore,
  ) {}

  get shownStore(): RecordStore {
    return typeof this.shown === "object" ? this.shown.store : (this.merged ?? this.live);
  }

  /** The stores that take what the page logs. */
  get following(): RecordStore[] {
    return this.merged ? [this.live, this.merged] : [this.live];
  }

  shownSources(pages: Source[]): Source[] {
    if (typeof this.shown === "object") return this.shown.sources;
    return this.merged ? [...pages, ...this.all.flatMap(({ sources }) => sources)] : pages;
  }

  setCapacity(capacity: number): void {
    this.live.capacity = capacity;
    // A full store sheds a little more than it must, which should not be the files' records.
    const held = this.all.reduce((sum, { store }) => sum + store.entries.length, 0);
    if (this.merged) this.merged.capacity = Math.ceil((capacity + held) * 1.01);
  }

  /** Returns whether anything changed. */
  setRedaction(keys: string[], literals: string[]): boolean {
    const stores = [...this.following, ...this.all.map(({ store }) => store)];
    return stores.map((store) => store.setRedaction(keys, literals)).includes(true);
  }

  show(shown: Shown): void {
    this.#choose(shown);
    this.model.showStore({});
  }

  close(file: OpenedFile): void {
    this.all = this.all.filter((each) => each !== file);
    if (this.shown === file || !this.all.length) this.show(this.#fallback());
    else if (this.merged) this.show("merged");
    else this.model.update({});
  }

  /** One after another. What becomes of each is told in one notice. */
  open(files: (File | RemoteFile)[]): Promise<void> {
    const { signal } = this.#cancelling;
    return (this.#queue = this.#queue.then(async () => {
      const outcomes: [text: string, isProblem: boolean][] = [];
      for (const file of files)
        if (!signal.aborted) outcomes.push(await this.#attempt(file, signal));
      this.loading = undefined;
      if (!outcomes.length) return;
      this.model.tell(
        outcomes.map(([text]) => text).join(" "),
        outcomes.some(([, isProblem]) => isProblem),
      );
    }));
  }

  /** Also those that wait their turn. */
  cancel(): void {
    this.#cancelling.abort();
    this.#cancelling = new AbortController();
  }

  async #attempt(file: File | RemoteFile, signal: AbortSignal): Promise<[string, boolean]> {
    try {
      const { name, report } = await this.#load(file, signal);
      return [report.describe(name), report.remarks.size > 0];
    } catch (error) {
      if (signal.aborted) return [`Cancelled opening ${file.name}.`, false];
      const why = (error as Error).message.replace(/\.$/, "");
      return [`Could not open ${file.name}: ${why}.`, true];
    }
  }

  async #load(file: File | RemoteFile, signal: AbortSignal): Promise<OpenedFile> {
    checkSize(file.size);
    const identity = "identity" in file ? file.identity : undefined;
    const earlier = this.all.find((each) => identity && each.identity === identity);
    const name = earlier?.name ?? this.#freeName(file.name);
    const onProgress = (share?: number): void => {
      const isSame =
        share && Math.floor(share * 100) === Math.floor((this.loading?.share ?? -1) * 100);
      this.loading = { name, share };
      if (!isSame) this.model.update({});
    };
    onProgress();
    const { keys, literals } = this.model.settings;
    const store = this.#newStore();
    const { sources, entries, report } = await importFile(
      name,
      "fetch" in file ? await file.fetch(signal) : file,
      {
        policy: policyForFiles(
          keys,
          literals.map(({ text }) => text),
        ),
        signal,
        onProgress,
        onEntry: (entry) => append(store, entry),
      },
    );
    if (!entries.length) throw new Error("there is no record in it");
    const opened = { name, identity, sources, store, report };
    this.all = [...this.all.filter((each) => each !== earlier), opened];
    this.#choose(this.merged ? "merged" : opened);
    this.model.showStore({ ...NO_FILTERS, tab: "Records" });
    return opened;
  }

  #newStore(): RecordStore {
    const store: RecordStore = new RecordStore((evicted) => {
      if (store === this.shownStore) this.model.view.drop(evicted);
    });
    return store;
  }

  /** A name is the key of the file's tree too, where `top` is the page. */
  #freeName(name: string): string {
    const taken = new Set(["top", ...this.all.map((file) => file.name)]);
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name} (${number})`;
    return free;
  }

  #fallback(): Shown {
    return this.model.pages.length ? "page" : (this.all.at(-1) ?? "page");
  }

  #choose(shown: Shown): void {
    this.live.commit();
    this.shown = shown;
    this.merged = undefined;
    if (shown !== "merged") return;
    const copies = [this.live, ...this.all.map(({ store }) => store)].flatMap((store) =>
      store.entries.map((entry) => (store.redact(entry), { ...entry, redacted: 0 })),
    );
    const merged = this.#newStore();
    for (const entry of copies.sort((a, b) => a.time - b.time)) append(merged, entry);
    merged.lost = this.live.lost;
    merged.evicted += this.live.evicted;
    this.merged = merged;
    this.setCapacity(this.live.capacity);
  }
}
