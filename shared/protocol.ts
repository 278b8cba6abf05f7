// Everything that a page and a panel say to each other, as JSON text. Either side ignores types and
// fields that it does not know, so additions keep the version; see docs/protocol.md.
import type { NamedLevel } from "./levels.js";
import type { ScopeRef } from "./record.js";
import type { Layer } from "./routing.js";
import type { WireContent, WireOrigin } from "./wire-record.js";

export type * from "./wire-record.js";

export const PROTOCOL_VERSION = 1;

/** Names of the `CustomEvent`s on the page's window that carry the messages. */
export const TO_PANEL = "logtree:to-panel";
export const TO_PAGE = "logtree:to-page";

/** A run of the last of `scopes`. It has a duration, in milliseconds, and an outcome once it ends. */
export interface WireRun {
  scopes: readonly ScopeRef[];
  start: number;
  duration?: number;
  outcome?: "ok" | "failed";
  /** The redacted fields of its scope and of those around it, in the form of `encodeValue`. */
  fields?: unknown;
}

/** The hidden calls that the page has kept, pushed out, and only counted for lack of time. */
export interface KeptInfo {
  calls: number;
  /** The time of the oldest. */
  since?: number;
  /** When the page began to keep them. */
  began?: number;
  dropped: number;
  skipped: number;
}

export interface WireMarker {
  marker: "start" | "end";
  time: number;
  layer: LayerInfo;
}

export interface HandlerInfo {
  id: number;
  name: string;
  level: number;
  filters: string[];
  /** The last thing that it threw. */
  failure?: string;
}

export interface LoggerInfo {
  name: string;
  level: number;
  disabled: boolean;
  propagate: boolean;
  handlers: HandlerInfo[];
  filters: { filter: string; inherit: boolean }[];
  emitted: number;
  hidden: number;
  filtered: number;
  /** Whether code has set the level. Older libraries do not say. */
  isLevelSet?: boolean;
  /** How many of its hidden calls are kept, while the page keeps any. */
  kept?: number;
}

export interface LayerInfo extends Omit<Layer<HandlerInfo, string>, "retunes"> {
  logger: string;
  started: number;
  /** False while its condition does not hold. */
  active: boolean;
  conditional?: boolean;
  /** When an override from code applies, in redacted words, such as "for calls with userId=7". */
  condition?: string;
  /** The handler that `handlerLevel` is for. */
  retuned?: HandlerInfo;
  /** The panel's rule that made it, with what remains of `count`. */
  rule?: Rule;
}

/** A setting made in the panel. */
export interface Rule {
  id: string;
  logger: string;
  level?: number;
  force?: boolean;
  disabled?: boolean;
  propagate?: boolean;
  handlerId?: number;
  handlerLevel?: number;
  /** An override rather than a standing level: its start and end are marked in the stream. */
  temporary?: boolean;
  /** Ends at this time, in epoch milliseconds. */
  until?: number;
  /** Ends after it has let through, or silenced, this many records. */
  count?: number;
  /** Applies while the URL contains this, where `*` is any text. */
  url?: string;
  /** Applies inside scopes of this name. */
  scope?: string;
}

export interface TreeGlobals {
  levels: readonly NamedLevel[];
  disable: number;
  fallback: HandlerInfo | null;
  layers: LayerInfo[];
  scopes: string[];
  services: string[];
  redacting: boolean;
}

export interface PageMessages {
  hello: {
    version: number;
    /** Names the source's role, the same after a reload: `top`, `frame …` or `worker …`. */
    key: string;
    enabled: boolean;
  };
  /** The loggers that changed. With `whole`, all others are gone. */
  tree: { loggers: LoggerInfo[]; whole: boolean; globals?: TreeGlobals; kept?: KeptInfo };
  /** Runs that began or ended, and how many have begun in all. */
  runs: { runs: WireRun[]; started: number };
  /** Entries numbered from `first`. Those before `oldest` no longer exist in the page. */
  records: {
    first: number;
    oldest: number;
    /** The number that each entry had at first, if the backlog has since moved some up. */
    numbers?: number[];
    origins: WireOrigin[];
    /** `origin` is an index into `origins`. */
    entries: ((WireContent & { origin: number }) | WireMarker)[];
  };
  /** The latest hidden calls before an error. The error follows, as the entry with number `before`. */
  trail: RewindAnswer & { before: number };
  /** Asks whether the content script that sent `watch` is still there. It cancels the event to say yes. */
  check: object;
  /** The document is going away, having numbered its entries up to `last`. */
  bye: { last: number };
  result: { call: string; value?: unknown; error?: string };
}

export interface Commands {
  discover: object;
  /**
   * From the extension's content script, while DevTools is open on any of its tabs. With `rewind`, the
   * page keeps hidden calls. `panel` is the panel whose settings end when a `check` gets no answer.
   * With neither, DevTools has closed, and those settings end.
   */
  watch: { panel?: string; rewind?: boolean };
  /** Replaces what this panel set before. `keys` and `literals` only ever add to redaction. */
  settings: {
    panel: string;
    rules: Rule[];
    keys: string[];
    literals: string[];
    /** Has the page keep the calls that levels hide. */
    rewind?: boolean;
  };
  /** Asks for the tree and for every entry after number `after`. */
  attach: { panel: string; after: number };
  ack: { upTo: number };
  detach: { panel: string };
  /** The document is being hidden for good, or for the back/forward cache. */
  leave: object;
  call: { call: string; service: string; request: unknown };
}

export type Tagged<Map> = { [Type in keyof Map]: { type: Type } & Map[Type] }[keyof Map];

/** `source` identifies one page load of one frame or worker. */
export type PageMessage = Tagged<PageMessages> & { source: string };

/** Without `to`, a command is for every source in the frame. */
export type Command = Tagged<Commands> & { to?: string };

export interface LogFileInfo {
  name: string;
  size: number;
  modified: number;
}

/** Requests to the `files` service, which `logtree/files` provides. */
export type FilesRequest =
  | { action: "list" }
  | { action: "read"; name: string; offset: number }
  | { action: "delete"; name: string };

/** A piece of a file; `next` is the offset of the following piece. */
export interface FilePiece {
  text: string;
  next?: number;
}

/** Asks the `rewind` service for the newest hidden calls that meet all that is given. */
export interface RewindRequest {
  logger?: string;
  subtree?: boolean;
  /** Only those that the levels of now would let through. */
  enabled?: boolean;
  /** Only those of this flow of work. */
  scopes?: readonly ScopeRef[];
  since?: number;
  /** The number of a hidden call, and that of an entry. */
  beforeCall?: number;
  beforeEntry?: number;
  limit?: number;
}

export interface RewindAnswer {
  origins: WireOrigin[];
  /** Newest first. `after` is the number of the entry that came before the call. */
  entries: (WireContent & { origin: number; after: number })[];
  /** The `beforeCall` that asks for the rest, if there is more. */
  next?: number;
}
