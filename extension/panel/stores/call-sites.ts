import {
  FlattenMap,
  isIgnored,
  originalPositionFor,
  type TraceMap,
} from "@jridgewell/trace-mapping";
import type { CallSite } from "../../../shared/record.js";
import { parseFrame } from "../../../shared/stack.js";
import { isEvaluated } from "../../source-maps/reference.js";
import type { HeldEntry, ShownEntry } from "../model/records/entry.js";
import { bag, text } from "../model/untrusted.js";
import type { PanelPort } from "../port.js";
import { Revision } from "../reactive.js";

const MAX_MAPS = 2000;
/** The most text that the held maps may have been read from. */
const MAX_CHARS = 200_000_000;
/** While this many maps are loading, others wait until they are shown. */
const MAX_LOADING = 50;
const MAX_PREPARED_FRAMES = 12;
const MAX_PREPARED_STACK = 4000;

/** A place in the original source, or else in the code that ran, whose lines may be others. */
export interface ResolvedSite extends CallSite {
  readonly isMapped?: boolean;
  /** Its source is on the ignore list of its map. */
  readonly isIgnored?: boolean;
}

/** The map of one file. It has none while it is loading, or for good if there is none. */
interface Slot {
  map: TraceMap | undefined;
  chars: number;
  loading: Promise<void>;
}

type Origin = Pick<HeldEntry, "source" | "time">;

function placeIn(map: TraceMap | undefined, location: CallSite): ResolvedSite {
  try {
    const found =
      map && originalPositionFor(map, { line: location.line, column: location.column - 1 });
    if (!map || !found?.source) return location;
    // A name this short is the minifier's, and means nothing in the original.
    const name = (location.function?.length ?? 0) > 3 ? location.function : undefined;
    const { source: file, line, column } = found;
    return {
      file,
      line,
      column: column + 1,
      function: name,
      isMapped: true,
      isIgnored: isIgnored(map, file),
    };
  } catch {
    return location;
  }
}

const isInLibrary = (file: string): boolean => file.includes("/node_modules/");

/** Resolves call sites through source maps. */
export class CallSites {
  /** Changes when a map has loaded, and so places may have changed. */
  readonly revision = new Revision();
  readonly #slots = new Map<string, Slot>();
  #chars = 0;
  #loading = 0;
  #lastErrorTime = 0;

  constructor(private readonly port: Pick<PanelPort, "findSourceMap" | "openSource">) {}

  /** Whether the browser lets the panel open a file in Sources. */
  get canOpen(): boolean {
    return !!this.port.openSource;
  }

  /**
   * Starts to load the maps that an arriving record will need. By the time somebody reads the record,
   * its files may have been edited and its page reloaded. It runs for every record of a flood.
   */
  prepare(entry: HeldEntry): void {
    if (entry.location) this.#prepareFile(entry, entry.location.file);
    // The page gives only some records of a flood a call site, and their stacks stand for the rest.
    if (!entry.error || (!entry.location && entry.time === this.#lastErrorTime)) return;
    this.#lastErrorTime = entry.time;
    const stack = text(bag(bag(entry.error).v).stack, MAX_PREPARED_STACK);
    for (const line of stack.split("\n", MAX_PREPARED_FRAMES)) {
      const site = parseFrame(line);
      if (site) this.#prepareFile(entry, site.file);
    }
  }

  #prepareFile(origin: Origin, file: string): void {
    // Nobody edits a library, and each edition of an evaluated module can still be found later.
    if (isInLibrary(file) || isEvaluated(file) || this.#loading >= MAX_LOADING) return;
    this.#slotFor(origin, file);
  }

  /** The generated position until its map has loaded, and for good if it has none. */
  resolve(entry: ShownEntry, location: CallSite): ResolvedSite {
    if (!entry.source.frame) return location;
    this.revision.track();
    return placeIn(this.#slotFor(entry, location.file)?.map, location);
  }

  /** What `resolve` gives once the map has loaded or failed to. Never rejects. */
  async resolveWhenLoaded(entry: ShownEntry, location: CallSite): Promise<ResolvedSite> {
    const slot = this.#slotFor(entry, location.file);
    await slot?.loading;
    return placeIn(slot?.map, location);
  }

  /** Whether a place is in a library. Not every bundler writes an ignore list, so its path counts too. */
  isIgnored(entry: ShownEntry, location: CallSite): boolean {
    const site = this.resolve(entry, location);
    return !!site.isIgnored || isInLibrary(site.file);
  }

  /** Starts the loading if it is the first to ask. A page that has gone cannot be asked. */
  #slotFor({ source, time }: Origin, file: string): Slot | undefined {
    // After a reload the same URL can be another build, and an evaluated module can at any second.
    const endOfSecond = (Math.floor(time / 1000) + 1) * 1000;
    const key = `${source.id} ${isEvaluated(file) && endOfSecond} ${file}`;
    const known = this.#slots.get(key);
    if (known || !source.frame || !source.isLive) return known;
    this.#makeRoom();
    const slot: Slot = { map: undefined, chars: 0, loading: Promise.resolve() };
    this.#slots.set(key, slot);
    this.#loading++;
    slot.loading = this.port
      .findSourceMap(source.frame.link, file, endOfSecond)
      .then((found) => {
        if (!found) return;
        slot.map = new FlattenMap(found.json, found.url);
        if (this.#slots.get(key) === slot) this.#chars += slot.chars = found.json.length;
        this.revision.publishNow();
      })
      .catch(() => {})
      .finally(() => this.#loading--);
    return slot;
  }

  #makeRoom(): void {
    for (const [key, { chars }] of this.#slots) {
      if (this.#slots.size < MAX_MAPS && this.#chars < MAX_CHARS) return;
      this.#slots.delete(key);
      this.#chars -= chars;
    }
  }

  /** Opens the original where the browser knows it, or else the generated file. */
  async open(entry: ShownEntry, location: CallSite): Promise<boolean> {
    for (const site of [this.resolve(entry, location), location]) {
      if (await this.port.openSource?.(site)) return true;
    }
    return false;
  }
}

export function shortSite({ file, line }: CallSite): string {
  const name =
    file
      .replace(/[?#].*/, "")
      .split("/")
      .pop() || "(page)";
  return `${name}:${line}`;
}
