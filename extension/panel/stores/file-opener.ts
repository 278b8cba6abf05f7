import { checkSize, importFile } from "../model/transfer/import.js";
import { policyForFiles } from "../model/transfer/to-entry.js";
import { Store } from "../reactive.js";
import type { Notices } from "./notices.js";
import type { OpenedFile, Records } from "./records.js";
import type { Settings } from "./settings.js";

/** A file that the page holds. Opened again, it replaces the one with the same `identity`. */
export interface RemoteFile {
  name: string;
  size: number;
  identity: string;
  fetch(signal: AbortSignal): Promise<Blob>;
}

interface OpenerFields {
  /** `share` is unknown until the file's text is at hand. */
  loading: { name: string; share?: number } | undefined;
}

interface OpenerNeeds {
  records: Pick<Records, "files" | "newStore" | "addFile">;
  settings: Pick<Settings, "keys" | "secretTexts">;
  notices: Notices;
  onOpened: () => void;
}

/** Reads log files, and hands them to `Records`. */
export class FileOpener extends Store<OpenerFields> {
  #queue = Promise.resolve();
  #cancelling = new AbortController();

  constructor(private readonly needs: OpenerNeeds) {
    super({ loading: undefined });
  }

  /** One after another. What becomes of each is told in one notice. */
  open(files: (File | RemoteFile)[]): Promise<void> {
    const { signal } = this.#cancelling;
    return (this.#queue = this.#queue.then(async () => {
      const outcomes: [text: string, isProblem: boolean][] = [];
      for (const file of files)
        if (!signal.aborted) outcomes.push(await this.#attempt(file, signal));
      this.write({ loading: undefined });
      if (!outcomes.length) return;
      this.needs.notices.tell(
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
    const { records, settings, onOpened } = this.needs;
    checkSize(file.size);
    const identity = "identity" in file ? file.identity : undefined;
    const earlier = records.files.find((each) => identity && each.identity === identity);
    const name = earlier?.name ?? this.#freeName(file.name);
    const onProgress = (share?: number): void => {
      const isSame =
        share && Math.floor(share * 100) === Math.floor((this.loading?.share ?? -1) * 100);
      if (!isSame) this.write({ loading: { name, share } });
    };
    onProgress();
    const store = records.newStore();
    const { sources, entries, report } = await importFile(
      name,
      "fetch" in file ? await file.fetch(signal) : file,
      {
        policy: policyForFiles(settings.keys, settings.secretTexts),
        signal,
        onProgress,
        onEntry: (entry) => store.add(entry),
      },
    );
    if (!entries.length) throw new Error("there is no record in it");
    const opened = { name, identity, sources, store, report };
    records.addFile(opened);
    onOpened();
    return opened;
  }

  /** A name is the key of the file's tree too, where `top` is the page. */
  #freeName(name: string): string {
    const taken = new Set(["top", ...this.needs.records.files.map((file) => file.name)]);
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name} (${number})`;
    return free;
  }
}
