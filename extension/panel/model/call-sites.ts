import { FlattenMap, originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import type { CallSite } from "../../../shared/record.js";
import type { PanelPort } from "../port.js";
import type { Source } from "./source.js";

const MAX_MAPS = 200;
/** Only scripts are fetched again: requesting a document twice can have effects. */
const SCRIPT = /^https?:[^?#]*\.([cm]?[jt]sx?|vue|svelte)(\?|$)/;

function decodeDataUrl(url: string): string {
  const data = url.slice(url.indexOf(",") + 1);
  if (!/^[^,]*;base64,/.test(url)) return decodeURIComponent(data);
  return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
}

/** Resolves call sites through source maps, which are loaded when a record first needs them. */
export class CallSites {
  readonly #maps = new Map<string, TraceMap | undefined>();

  constructor(
    private readonly port: PanelPort,
    private readonly onLoad: () => void,
  ) {}

  /** The generated position until its map has loaded, and for good if it has none. */
  resolve(source: Source, location: CallSite): CallSite {
    if (!source.frame || !SCRIPT.test(location.file)) return location;
    // After a reload, the same URL can be another build.
    const key = `${source.id} ${location.file}`;
    if (!this.#maps.has(key) && source.isLive) {
      if (this.#maps.size >= MAX_MAPS) this.#maps.delete(this.#maps.keys().next().value ?? "");
      this.#maps.set(key, undefined);
      this.#load(source.frame.link, location.file).then(
        (map) => map && this.#maps.set(key, map) && this.onLoad(),
        () => {},
      );
    }
    try {
      const map = this.#maps.get(key);
      const found =
        map && originalPositionFor(map, { line: location.line, column: location.column - 1 });
      if (!found?.source) return location;
      // A name this short is the minifier's, and means nothing in the original.
      const name = (location.function?.length ?? 0) > 3 ? location.function : undefined;
      return { file: found.source, line: found.line, column: found.column + 1, function: name };
    } catch {
      return location;
    }
  }

  async #load(link: string, file: string): Promise<TraceMap | undefined> {
    const script = (await this.port.fetchText(link, file)) ?? "";
    const reference = /^# sourceMappingURL=(\S+)/.exec(
      script.slice(script.lastIndexOf("# sourceMappingURL=")),
    )?.[1];
    if (!reference) return undefined;
    if (reference.startsWith("data:")) return new FlattenMap(decodeDataUrl(reference), file);
    const url = new URL(reference, file).href;
    const json = await this.port.fetchText(link, url);
    return json ? new FlattenMap(json, url) : undefined;
  }

  /** Opens the original where the browser knows it, or else the generated file. */
  async open(source: Source, location: CallSite): Promise<boolean> {
    for (const site of [this.resolve(source, location), location]) {
      if (await this.port.openSource?.(site)) return true;
    }
    return false;
  }
}

export const shortSite = ({ file, line }: CallSite): string =>
  `${
    file
      .replace(/[?#].*/, "")
      .split("/")
      .pop() || "(page)"
  }:${line}`;
