// Reads a log file into entries, in short steps so that the panel stays usable meanwhile.
import { BLANK } from "../../../../shared/diagnosis/described-tree.js";
import { redactName } from "../../../../shared/redaction/keys.js";
import type { Policy } from "../../../../shared/redaction/policy.js";
import { monotonic } from "../../host.js";
import { nextTask } from "../next-task.js";
import { newId } from "../page/requests.js";
import { Source } from "../page/source.js";
import { type HeldEntry, makeNote, noteInRun } from "../records/entry.js";
import { text } from "../untrusted.js";
import { decode } from "./decode.js";
import { readLog } from "./detect.js";
import type { Draft, Piece } from "./draft.js";
import { Report } from "./report.js";
import { policyForFiles, toEntry } from "./to-entry.js";
import { readTime } from "./values/time.js";

export const MAX_FILE_BYTES = 200_000_000;
const MAX_RECORDS = 2_000_000;
const MAX_SOURCES = 100;
const STEP_MS = 25;
/** Reading the clock costs about as much as reading this much text. */
const CHARS_PER_CLOCK = 2000;

export interface Imported {
  sources: Source[];
  entries: HeldEntry[];
  report: Report;
}

export interface ImportOptions {
  policy?: Policy;
  signal?: AbortSignal;
  /** Gets the share of the file that has been read, from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Gets each entry as it is made. Its time may still change. */
  onEntry?: (entry: HeldEntry) => void;
  maxRecords?: number;
}

export function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new Error(
    `it has ${Math.ceil(bytes / 1e6).toLocaleString("en")} MB, and the limit is ${MAX_FILE_BYTES / 1e6} MB; split it first`,
  );
}

class Importer {
  readonly entries: HeldEntry[] = [];
  readonly report = new Report();
  /** A file has no tree of its own, so one is made from the names in it. */
  readonly #origins = new Map<string, { source: Source; counts: Map<string, number> }>();
  #lastTime: number | undefined;

  constructor(
    private readonly name: string,
    private readonly policy: Policy,
    /** For a file with no times in it. */
    private readonly modified: number,
  ) {}

  add(draft: Draft, piece: Piece, isNewPiece: boolean): HeldEntry {
    const remark = (what: string): void => this.report.remark(what, piece.line);
    const { time, isLocal } = readTime(draft.time) ?? {};
    if (time === undefined && draft.time != null) {
      remark('the time is incomplete or ambiguous, and was kept in the field "time"');
      draft = { ...draft, extra: { time: draft.time, ...draft.extra } };
    }
    if (draft.format) this.report.formats.add(draft.format);
    else remark(draft.remark ?? "in no known format, and kept as written");
    if (isNewPiece && piece.text.includes("\ufffd"))
      remark("some bytes are not UTF-8, and show as \ufffd; save the file as UTF-8");
    if (isLocal) this.report.hasLocalTimes = true;
    // A line with no time takes that of the line before it, or at the top, of the first after it.
    if (this.#lastTime === undefined && time !== undefined)
      for (const entry of this.entries) entry.time = time;
    this.#lastTime = time ?? this.#lastTime;

    const { source, counts } = this.#originOf(draft.source);
    const entry = toEntry(draft, this.#lastTime ?? this.modified, source, this.policy);
    this.entries.push(entry);
    if (entry.kind !== "record") return entry;
    this.report.records++;
    noteInRun(entry);
    counts.set(entry.name, (counts.get(entry.name) ?? 0) + 1);
    return entry;
  }

  stopAt({ line }: Piece): HeldEntry {
    const why = `not read, nor any after it: the limit is ${this.entries.length.toLocaleString("en")} records`;
    this.report.remark(why, line);
    const { source } = this.#originOf();
    const loss = makeNote("loss", source, `Line ${line}: ${why}`, this.#lastTime);
    this.entries.push(loss);
    return loss;
  }

  finish(): Imported {
    const sources = [...this.#origins.values()].map(({ source, counts }) => {
      source.updateTree(
        [...counts].map(([name, emitted]) => ({ ...BLANK, name, emitted })),
        true,
      );
      return source;
    });
    return { sources, entries: this.entries, report: this.report };
  }

  #originOf(label = "page"): { source: Source; counts: Map<string, number> } {
    const isOwn = !label || label === "page" || this.#origins.size > MAX_SOURCES;
    const key = isOwn ? this.name : `${this.name}: ${text(redactName(label, this.policy))}`;
    const origin = this.#origins.get(key) ?? {
      source: new Source(newId(), key),
      counts: new Map(),
    };
    this.#origins.set(key, origin);
    return origin;
  }
}

export async function importFile(
  name: string,
  file: Blob,
  options: ImportOptions = {},
): Promise<Imported> {
  const {
    policy = policyForFiles(),
    signal,
    onProgress,
    onEntry,
    maxRecords = MAX_RECORDS,
  } = options;
  checkSize(file.size);
  const whole = await decode(file, signal);
  const importer = new Importer(name, policy, (file as Partial<File>).lastModified ?? Date.now());
  let [deadline, unclocked] = [monotonic() + STEP_MS, 0];
  let previous: Piece | undefined;
  for (const [draft, piece] of readLog(whole)) {
    if (importer.entries.length >= maxRecords) {
      const loss = importer.stopAt(piece);
      onEntry?.(loss);
      break;
    }
    const entry = importer.add(draft, piece, piece !== previous);
    onEntry?.(entry);
    previous = piece;
    if ((unclocked += piece.text.length) < CHARS_PER_CLOCK) continue;
    unclocked = 0;
    if (monotonic() < deadline) continue;
    onProgress?.(piece.end / whole.length);
    await nextTask();
    signal?.throwIfAborted();
    deadline = monotonic() + STEP_MS;
  }
  return importer.finish();
}
