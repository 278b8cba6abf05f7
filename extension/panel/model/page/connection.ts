// The panel's side of the protocol: who is out there, and each of their entries exactly once.
import { MAX_NODES } from "../../../../shared/diagnosis/described-tree.js";
import { stringify } from "../../../../shared/json.js";
import {
  type Command,
  type Commands,
  type KeptInfo,
  type LayerInfo,
  type LoggerInfo,
  PROTOCOL_VERSION,
  type Rule,
} from "../../../../shared/protocol.js";
import type { Bag } from "../../../../shared/values.js";
import {
  type DroppedFarewells,
  type Farewell,
  MAX_MESSAGE_CHARS,
  type TabStatus,
  type Visit,
} from "../../../relay-messages.js";
import type { Frame, PanelPort, PortEvent } from "../../port.js";
import { describeMarker } from "../describe.js";
import { type HeldEntry, makeNote, readOrigin, readRecord } from "../records/entry.js";
import { type KeptEntry, readKeptCalls } from "../rewind/kept-calls.js";
import { bag, count, flag, list, optional, text, time } from "../untrusted.js";
import { Endings, type Ledger } from "./endings.js";
import { readGlobals, readKept, readLayer, readLogger, readRun } from "./read-tree.js";
import { Requests } from "./requests.js";
import { Source } from "./source.js";
import { DroppedTallies, missedNote } from "./unaccounted.js";

const MAX_BATCH = 10_000;
const MAX_LIVE_SOURCES = 200;
const MAX_REMEMBERED_SOURCES = 1000;

/** What the connection needs of the user's settings. */
export interface PageSettings {
  /** Loads those that were saved for the frame's origin. Never rejects. */
  restore(frame: Frame): Promise<void>;
  commandFor(source: Source, isForNextLoad: boolean): Commands["settings"];
  noteProgress(reported: Rule): void;
}

export interface Listener extends Ledger {
  /** A new page load has replaced an earlier one. */
  navigated(source: Source): void;
  /** The hidden calls before the error that has the number `seq`. */
  trail(source: Source, seq: number, calls: KeptEntry[]): void;
}

const readKeeping = (json: unknown): KeptInfo => ({
  ...readKept(json),
  began: optional(bag(json).began, time),
});

const readLoggerWithKept = (json: unknown): LoggerInfo => ({
  ...readLogger(json),
  kept: optional(bag(json).kept, count),
});

/** It has the name of the logger that the override is on. */
function markerOf(source: Source, event: string, layer: LayerInfo, at?: number): HeldEntry {
  const note = makeNote("marker", source, describeMarker(event, layer, source.globals.levels), at);
  return Object.assign(note, { name: layer.logger });
}

export class Connection {
  status: TabStatus | undefined;
  /** Messages that were too large, or not what the protocol describes. */
  rejected = 0;
  readonly #sources = new Map<string, Source>();
  readonly #visits = new Map<string, Visit>();
  /** The documents whose thread has stopped. */
  readonly #silentLinks = new Set<string | undefined>();
  readonly #endings: Endings;
  readonly #droppedTallies = new DroppedTallies();
  readonly #openedAt = Date.now();
  readonly #calls = new Requests<Bag>();
  #top: Source | undefined;

  constructor(
    private readonly port: PanelPort,
    private readonly settings: PageSettings,
    private readonly listener: Listener,
  ) {
    this.#endings = new Endings(listener, (source) => this.#send(source, { type: "discover" }));
  }

  /** Every source that is remembered, whether it has ended or not. */
  get sources(): Iterable<Source> {
    return this.#sources.values();
  }

  /** The top frame first. */
  get live(): Source[] {
    const live = [...this.#sources.values()].filter(({ isLive }) => isLive);
    return live.sort((a, b) => Number(b.key === "top") - Number(a.key === "top"));
  }

  /** The outermost source whose document has stopped, as it does at a breakpoint. */
  get paused(): Source | undefined {
    return this.live.find(({ frame }) => this.#silentLinks.has(frame?.link));
  }

  #send(source: Source, command: Command): void {
    if (source.frame) this.port.send(source.frame.link, stringify({ ...command, to: source.id }));
  }

  /** Sends each attached source its settings, if they have changed. */
  syncSettings(): void {
    for (const source of this.live) if (source.isAttached) this.#sendSettings(source);
  }

  #sendSettings(source: Source): void {
    const command = this.settings.commandFor(source, false);
    const signature = stringify(command);
    if (source.sentSettings === signature || !source.frame) return;
    if (source.isAttached) source.hasSettingsFromStart = false;
    source.sentSettings = signature;
    const forNextLoad: Command = { type: "settings", ...this.settings.commandFor(source, true) };
    this.port.stash?.(source.frame.link, source.key, stringify(forNextLoad));
    this.#send(source, { type: "settings", ...command });
  }

  #attach(source: Source): void {
    this.#endings.noteAttach(source);
    source.sentSettings = undefined;
    this.#sendSettings(source);
    this.#send(source, { type: "attach", panel: this.port.name, after: source.cursor });
  }

  async call(source: Source, service: string, request: unknown): Promise<unknown> {
    const { value, error } = await this.#calls.start((call) =>
      this.#send(source, { type: "call", call, service, request }),
    );
    if (error !== undefined) throw new Error(text(error));
    return value;
  }

  /** Call every second or so. */
  checkDeadlines(): void {
    for (const source of this.#sources.values()) {
      // A stopped document cannot answer, nor pass on the answers of its workers.
      if (source.isLive && this.#silentLinks.has(source.frame?.link))
        this.#endings.postpone(source);
      else this.#endings.check(source);
    }
  }

  /** Once their records are cleared, what those sources lost at the end is of no interest. */
  forgetEnded(): void {
    for (const source of this.#sources.values()) if (!source.isLive) this.#endings.forget(source);
  }

  noteCleared(): void {
    for (const source of this.#sources.values()) source.clear();
  }

  /** A navigation to `page` has taken its entries, and those of every source that has ended. */
  noteDiscarded(page: Source): void {
    for (const source of this.#sources.values())
      if (source === page || !source.isLive) source.discard();
  }

  #endLink(link: string | undefined): void {
    for (const source of this.live) if (source.frame?.link === link) this.#endings.end(source);
  }

  receive(event: PortEvent): void {
    if (event.type === "page") this.#receiveText(event, event.text);
    else if (event.type === "status") {
      if (this.status === event.status) return;
      this.status = event.status;
    } else if (event.type === "farewell") this.#receiveFarewell(event);
    else if (event.type === "farewells-dropped") this.#receiveDropped(event);
    else if (event.type === "missed") this.listener.entry(missedNote(event.frame));
    else if (event.type === "visit") this.#receiveVisit(event.link, event);
    else if (event.type === "silence") this.#receiveSilence(event.link, event.isSilent);
    else if (event.type === "gone") this.#endLink(event.link);
    else if (event.type === "rewritten") this.#receiveRewrite(event.link);
    else for (const source of this.live) this.#endings.awaitHello(source);
    this.listener.changed();
  }

  #receiveSilence(link: string, isSilent: boolean): void {
    if (isSilent) this.#silentLinks.add(link);
    else this.#silentLinks.delete(link);
  }

  #receiveVisit(link: string, visit: Visit): void {
    this.#visits.delete(link);
    this.#visits.set(link, { path: text(visit.path), time: time(visit.time) });
    if (this.#visits.size > MAX_LIVE_SOURCES)
      this.#visits.delete(this.#visits.keys().next().value ?? "");
  }

  #receiveRewrite(link: string): void {
    for (const source of this.live) {
      if (source.frame?.link !== link) continue;
      source.isDeaf = true;
      this.#endings.awaitHello(source);
    }
  }

  #receiveFarewell({ source: id, last, time: leftAt }: Farewell): void {
    // A document can come and go entirely within an interruption.
    if (!this.#sources.has(id) && leftAt >= this.#openedAt) this.#remember(new Source(id, "page"));
    const source = this.#sources.get(id);
    if (source) this.#endings.noteFarewell(source, count(last));
  }

  #receiveDropped(tally: DroppedFarewells): void {
    const note = tally.time >= this.#openedAt && this.#droppedTallies.noteFor(tally);
    if (note) this.listener.entry(note);
  }

  #receiveText({ link, origin, isTop, isThirdParty, isPrivate }: Frame, json: string): void {
    let message: Bag = {};
    try {
      if (json.length < MAX_MESSAGE_CHARS) message = bag(JSON.parse(json));
    } catch {
      // Counted below.
    }
    const id = text(message.source);
    if (!id || typeof message.type !== "string") return void this.rejected++;
    if (message.type === "hello")
      return this.#greet(id, { link, origin, isTop, isThirdParty, isPrivate }, message);
    const source = this.#sources.get(id);
    // One frame cannot speak for another.
    if (source?.frame?.link !== link || source.refusal) return;
    if (message.type === "records") this.#receiveRecords(source, message, json.length);
    else if (message.type === "tree") this.#receiveTree(source, message);
    else if (message.type === "trail")
      this.listener.trail(source, count(message.before), readKeptCalls(message, source));
    else if (message.type === "runs")
      source.runs.noteTimed(list(message.runs, readRun, MAX_BATCH), count(message.started));
    else if (message.type === "result") this.#calls.resolve(text(message.call), message);
    else if (message.type === "bye") {
      this.#endings.noteBye(source, count(message.last));
      // A document's workers go with it, and are too slow to say so.
      this.#endLink(link);
    }
  }

  #greet(id: string, frame: Frame, hello: Bag): void {
    let source = this.#sources.get(id);
    if (source?.frame && source.frame.link !== frame.link) return void this.rejected++;
    if (!source?.frame) {
      if (this.live.length >= MAX_LIVE_SOURCES) return void this.rejected++;
      const claimed = text(hello.key) || "frame";
      // One known only by its farewell keeps its account.
      source ??= new Source(id, "");
      source.key = claimed === "top" && !frame.isTop ? "frame" : claimed;
      source.frame = frame;
      source.hasSettingsFromStart = this.#hasSeenBefore(source);
      this.#remember(source);
    }
    const version = count(hello.version);
    const mismatch =
      version < PROTOCOL_VERSION
        ? "old-library"
        : version > PROTOCOL_VERSION
          ? "old-panel"
          : undefined;
    source.refusal = mismatch ?? (hello.enabled === false ? "disabled" : undefined);
    source.isLive = true;
    source.isDeaf = false;
    this.#endings.noteHello(source);
    source.visit = this.#visits.get(frame.link);
    this.#noteNavigation(source);
    if (source.isDiscarded) {
      source.isDiscarded = false;
      source.cursor = source.clearedUpTo;
      source.sentSettings = undefined;
    }
    if (source.refusal) source.sentSettings = undefined;
    else if (!source.isAttached) {
      const greeted = source;
      void this.settings
        .restore(frame)
        .then(() => greeted.isLive && !greeted.isAttached && this.#attach(greeted));
    }
  }

  /** Only an earlier load of the same page can have left settings for this one's first line. */
  #hasSeenBefore({ key, frame }: Source): boolean {
    return [...this.#sources.values()].some(
      (earlier) =>
        earlier.key === key &&
        earlier.frame?.origin === frame?.origin &&
        earlier.frame?.link !== frame?.link,
    );
  }

  #remember(source: Source): void {
    this.#sources.set(source.id, source);
    for (const [id, { isLive }] of this.#sources) {
      if (!isLive && this.#sources.size > MAX_REMEMBERED_SOURCES) this.#sources.delete(id);
    }
  }

  /** The outermost source stands for the page: that is a frame when the top has no library. */
  #noteNavigation(source: Source): void {
    const before = this.#top;
    const isSuccessor =
      source.key === "top" || !before || (before.key === source.key && !before.isLive);
    if (!isSuccessor || source === before) return;
    this.#top = source;
    if (before?.key !== source.key) return;
    if (before.frame?.link !== source.frame?.link) this.#endLink(before.frame?.link);
    if (!before.isLive) this.listener.navigated(source);
  }

  #receiveTree(source: Source, message: Bag): void {
    if (flag(message.whole)) this.#endings.noteWholeTree(source);
    if (!source.isLive) return;
    source.kept = optional(message.kept, readKeeping);
    const before = new Map(source.globals.layers.map(({ order, active }) => [order, active]));
    source.updateTree(
      list(message.loggers, readLoggerWithKept, MAX_NODES),
      flag(message.whole),
      optional(message.globals, readGlobals),
    );
    for (const layer of source.globals.layers) {
      if (layer.rule) this.settings.noteProgress(layer.rule);
      if (layer.rule?.url && before.get(layer.order) === !layer.active) {
        const event = layer.active
          ? "applies, the URL matches"
          : "waits, the URL no longer matches";
        this.listener.entry(markerOf(source, event, layer));
      }
    }
  }

  #receiveRecords(source: Source, message: Bag, chars: number): void {
    const { entries } = message;
    const first = count(message.first);
    if (!Array.isArray(entries) || entries.length > MAX_BATCH || !first)
      return void this.rejected++;
    if (!source.isDeaf && first > Math.max(source.cursor + 1, count(message.oldest))) {
      // The page still has what is missing, and will send it on being attached.
      if (source.isAttached) this.#attach(source);
      return;
    }
    const why = source.isDeaf
      ? "they were sent while the document was being rewritten"
      : source.cursor
        ? "the page logged faster than the panel could take them"
        : "they were logged before the panel opened, beyond the page's backlog";
    this.#endings.lose(source, first - 1, why, time(bag(entries[0]).time) || undefined);
    const origins = list(message.origins, readOrigin, MAX_BATCH);
    const numbers = list(message.numbers, count, MAX_BATCH);
    const size = Math.ceil(chars / (entries.length || 1));
    for (const json of entries.slice(source.cursor + 1 - first)) {
      const entry = bag(json);
      source.cursor++;
      const read = entry.marker
        ? this.#readMarker(source, entry)
        : readRecord(entry, source, size, origins[count(entry.origin)]);
      // Hidden calls are placed by the numbers that entries had at first.
      read.seq = numbers[source.cursor - first] || source.cursor;
      if (source.admit(read)) this.listener.entry(read);
    }
    this.#send(source, { type: "ack", upTo: source.cursor });
  }

  #readMarker(source: Source, json: Bag): HeldEntry {
    const layer = readLayer(json.layer);
    if (layer.rule) this.settings.noteProgress(layer.rule);
    return markerOf(source, json.marker === "end" ? "ended" : "started", layer, time(json.time));
  }
}
