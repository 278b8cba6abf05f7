import {
  FlattenMap,
  isIgnored,
  originalPositionFor,
  type TraceMap,
} from "@jridgewell/trace-mapping";
import type { CallSite } from "../../../shared/record.js";
import { isEvaluated } from "../../source-maps/reference.js";
import type { ShownEntry } from "../model/records/entry.js";
import type { PanelPort } from "../port.js";
import { Revision } from "../reactive.js";

const MAX_MAPS = 200;

/** A place in the original source, or else in the code that ran, whose lines may be others. */
export interface ResolvedSite extends CallSite {
  readonly isMapped?: boolean;
  /** Its source is on the ignore list of its map. */
  readonly isIgnored?: boolean;
}

/** Resolves call sites through source maps, which are loaded when a record first needs them. */
export class CallSites {
  /** Changes when a map has loaded, and so places may have changed. */
  readonly revision = new Revision();
  readonly #maps = new Map<string, TraceMap | undefined>();

  constructor(private readonly port: Pick<PanelPort, "findSourceMap" | "openSource">) {}

  /** Whether the browser lets the panel open a file in Sources. */
  get canOpen(): boolean {
    return !!this.port.openSource;
  }

  /** The generated position until its map has loaded, and for good if it has none. */
  resolve({ source, time }: ShownEntry, location: CallSite): ResolvedSite {
    if (!source.frame) return location;
    this.revision.track();
    // After a reload the same URL can be another build, and an evaluated module can at any second.
    const endOfSecond = (Math.floor(time / 1000) + 1) * 1000;
    const key = `${source.id} ${isEvaluated(location.file) && endOfSecond} ${location.file}`;
    if (!this.#maps.has(key) && source.isLive) {
      if (this.#maps.size >= MAX_MAPS) this.#maps.delete(this.#maps.keys().next().value ?? "");
      this.#maps.set(key, undefined);
      this.#load(source.frame.link, location.file, endOfSecond).then(
        (map) => {
          if (!map) return;
          this.#maps.set(key, map);
          this.revision.publishNow();
        },
        () => {},
      );
    }
    try {
      const map = this.#maps.get(key);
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

  /** Whether a place is in a library. Not every bundler writes an ignore list, so its path counts too. */
  isIgnored(entry: ShownEntry, location: CallSite): boolean {
    const site = this.resolve(entry, location);
    return !!site.isIgnored || site.file.includes("/node_modules/");
  }

  async #load(link: string, file: string, time: number): Promise<TraceMap | undefined> {
    const map = await this.port.findSourceMap(link, file, time);
    return map && new FlattenMap(map.json, map.url);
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
