// What the extension's own parts say to each other. They are always upgraded together, so this has
// no version. A string is protocol text, which passes through unread.
import type { Frame } from "./panel/port.js";
import type { SourceMapText } from "./source-maps/find.js";

export const PAGE_PORT = "page:";
export const PANEL_PORT = "panel:";
export const DEVTOOLS_PORT = "devtools:";

/** Chromium drops the whole port for a message over 64 MiB. */
export const MAX_MESSAGE_CHARS = 24_000_000;

/** The name that the extension's panel goes by in the page. */
export const EXTENSION_PANEL = "extension";

/** Sent to every frame of a tab when DevTools or the panel connects. The top one answers. */
export const WAKE = "wake";

/** Sent to every frame when DevTools or the panel closes: one without the library may still hold a stash. */
export const CLOSED = "closed";

/**
 * The first message on the port of a document that does not know yet whether it is inspected. It
 * would leave no farewell if it closed now. It is not text, so that no page can send it.
 */
export const UNHEARD = 0;

/** Asks a tab's top document for its origin and the name of its port. */
export const IDENTIFY = "identify";

/** With a tab's id, asks the extension's pages whether one of them is that tab's panel. */
export const ROLL_CALL = "roll-call:";

/** The same for the DevTools page, which is there on whichever tab DevTools is showing. */
export const DEVTOOLS_ROLL_CALL = "devtools-roll-call:";

/** Prefix of the storage keys in which closing documents leave their last entry's number. */
export const FAREWELL = "farewell:";

export interface Farewell {
  source: string;
  tab: number;
  last: number;
  time: number;
}

/** How many farewells a limit has dropped. Each later one of the same `tally` includes the earlier. */
export interface DroppedFarewells {
  tally: string;
  tab: number;
  dropped: number;
  time: number;
}

export type StoredFarewell = Farewell | DroppedFarewells;

/** Where a document was, and when, as it was loaded or brought back. */
export interface Visit {
  path: string;
  time: number;
}

export type ToContent =
  | string
  /** The tab has a panel. */
  | { type: "open"; tab: number }
  /** DevTools is open, with or without a panel, and this is the Rewind switch. */
  | { type: "keep"; tab: number; isOn: boolean }
  /** The tab has no panel, but hidden calls are to be kept for one. */
  | { type: "standby"; tab: number }
  /** The tab has no panel, and nothing is to be kept. */
  | { type: "closed" }
  | { type: "ping" }
  | { type: "stash"; key: string; settings: string }
  | { type: "find-map"; id: string; script: string; time: number };

export type FromContent =
  | string
  | { type: "rewritten" }
  | { type: "pong" }
  | ({ type: "visit" } & Visit)
  | { type: "map"; id: string; map?: SourceMapText };

/** Why the panel has no page to show. views/no-source.tsx has the words for each. */
export type TabStatus =
  | "no-library"
  | "blank"
  | "loading"
  | "paused"
  | "load-failed"
  | "needs-reload"
  | "no-permission"
  | "no-file-access"
  | "off-limits"
  | "failed-or-off-limits"
  | "failed-or-no-file-access";

/** What the background knows of a tab whose top document has no content script. */
export interface TabFacts {
  /** Only Firefox gives it, and only for sites and files. */
  url?: string;
  isLoading: boolean;
  hasBrowserIcon: boolean;
  allowsSites: boolean;
  allowsFiles: boolean;
}

export type TabReport = "no-library" | "blank" | "paused" | TabFacts;

export type ToPanel =
  | ({ type: "page"; body: FromContent } & Frame)
  | { type: "gone"; link: string }
  | { type: "status"; report: TabReport }
  | { type: "missed"; frame: Frame }
  | { type: "stored"; key: string; farewell: StoredFarewell };

export type FromPanel =
  | { type: "page"; link: string; body: ToContent }
  | { type: "probe" }
  | { type: "farewell-taken"; key: string };

export type BackgroundRequest =
  | { type: "farewell"; key: string; farewell: StoredFarewell; replaces: string[] }
  | { type: "identify-page"; tab: number }
  | { type: "load"; key: string }
  | { type: "save"; key: string; value: unknown };
