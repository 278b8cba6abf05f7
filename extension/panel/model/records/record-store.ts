import { stringify } from "../../../../shared/json.js";
import { marker } from "../../../../shared/redaction/policy.js";
import type { Source } from "../page/source.js";
import type { Entry } from "./entry.js";
import { mergeRewound } from "./merge-rewound.js";
import { heldRedactor } from "./redact-held.js";
import { Tallies } from "./tallies.js";

/** Caps memory when records are large, as the capacity does when they are many. */
const MAX_CHARS = 400_000_000;

/** The entries that the panel holds, oldest first, with consecutive ids. */
export class RecordStore {
  entries: Entry[] = [];
  tallies = new Tallies();
  /** The sources that have, or had, a record in a scope here. */
  readonly scopedSources = new Set<Source>();
  /** Entries that the page could not deliver, and those pushed out of here by newer ones. */
  lost = 0;
  evicted = 0;
  capacity = Infinity;
  nextId = 1;
  #staged: [order: number, entry: Entry][] = [];
  #isMixed = false;
  #chars = 0;
  #redaction = {
    version: 0,
    signature: "[[],[]]",
    literals: [] as string[],
    apply: undefined as ((entry: Entry) => void) | undefined,
  };

  constructor(private readonly onEvict: (entries: Entry[]) => void) {}

  get firstId(): number {
    return this.nextId - this.entries.length;
  }

  get latestTime(): number {
    return (this.#staged.at(-1)?.[1] ?? this.entries.at(-1))?.time ?? Date.now();
  }

  get staged(): number {
    return this.#staged.length;
  }

  /** Entries wait a moment, so that those of several sources can be merged by time. */
  stage(entry: Entry): void {
    const { source } = entry;
    this.#isMixed ||= source !== (this.#staged[0]?.[1].source ?? source);
    source.clock = Math.max(source.clock, entry.time);
    this.#staged.push([source.clock, entry]);
  }

  commit(): void {
    if (this.#isMixed) this.#staged.sort(([a], [b]) => a - b);
    for (const [, entry] of this.#staged) this.#append(entry);
    this.#staged = [];
    this.#isMixed = false;
    if (this.entries.length > this.capacity || this.#chars > MAX_CHARS) this.#evict();
  }

  #append(entry: Entry): void {
    entry.id = this.nextId++;
    this.entries.push(entry);
    this.#count(entry);
  }

  #count(entry: Entry): void {
    this.#chars += entry.size;
    this.tallies.count(entry, 1);
    if (entry.scopes) this.scopedSources.add(entry.source);
  }

  /** Puts hidden calls of one source, oldest first, where they happened. Later entries get new ids. */
  insert(rewound: Entry[]): void {
    this.commit();
    const { firstId } = this;
    this.entries = mergeRewound(this.entries, rewound);
    this.entries.forEach((entry, at) => (entry.id = firstId + at));
    this.nextId += rewound.length;
    for (const entry of rewound) this.#count(entry);
  }

  #evict(): void {
    // A little more than needed, since taking from the front moves the whole array.
    const keep = Math.min(this.capacity - Math.floor(this.capacity / 200), this.entries.length);
    let gone = 0;
    for (const entry of this.entries) {
      if (this.entries.length - gone <= keep && this.#chars <= MAX_CHARS) break;
      this.#chars -= entry.size;
      this.tallies.count(entry, -1);
      gone++;
      if (entry.kind === "record") this.evicted++;
    }
    this.onEvict(this.entries.splice(0, gone));
  }

  keepOnly(isKept: (entry: Entry) => boolean): void {
    this.commit();
    const kept = this.entries.filter(isKept);
    Object.assign(this, { entries: [], tallies: new Tallies(), lost: 0, evicted: 0 });
    this.#chars = 0;
    this.scopedSources.clear();
    for (const entry of kept) this.#append(entry);
  }

  /** Returns whether anything changed. Entries are redacted as they are next read. */
  setRedaction(keys: string[], literals: string[]): boolean {
    const signature = stringify([keys, literals]);
    if (signature === this.#redaction.signature) return false;
    const apply = keys.length + literals.length ? heldRedactor(keys, literals) : undefined;
    this.#redaction = { version: this.#redaction.version + 1, signature, literals, apply };
    return true;
  }

  /** Must come before an entry is shown or exported. */
  redact(entry: Entry): void {
    const { version, apply } = this.#redaction;
    if (!apply || entry.redacted === version) return;
    const isCounted = entry.id >= this.firstId;
    if (isCounted) this.tallies.count(entry, -1);
    apply(entry);
    entry.redacted = version;
    if (isCounted) this.tallies.count(entry, 1);
  }

  /** For a text that is no part of an entry. */
  redactText(text: string): string {
    return this.#redaction.literals.reduce(
      (rest, each) => rest.replaceAll(each, marker("known")),
      text,
    );
  }

  at(id: number): Entry | undefined {
    const entry = this.entries[id - this.firstId];
    if (entry) this.redact(entry);
    return entry;
  }
}
