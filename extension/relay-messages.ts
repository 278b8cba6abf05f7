// What the extension's own parts say to each other. They are always upgraded together, so this has
// no version. A string is protocol text, which passes through unread.
import type { Frame } from "./panel/port.js";
import type { SourceMapText } from "./source-maps/find.js";

export const PAGE_PORT = "page:";
export const PANEL_PORT = "panel:";

/** Chromium drops the whole port for a message over 64 MiB. */
export const MAX_MESSAGE_CHARS = 24_000_000;

/** The name that the extension's panel goes by in the page. */
export const EXTENSION_PANEL = "extension";

/** Sent to every frame of a tab when its panel connects. The answer shows that a script is there. */
export const WAKE = "wake";

/** Sent to every frame when the panel closes: one without the library may still hold a stash. */
export const CLOSED = "closed";

/** Asks a tab's top document for its origin and the name of its port. */
export const IDENTIFY = "identify";

/** With a tab's id, asks the extension's pages whether one of them is that tab's panel. */
export const ROLL_CALL = "roll-call:";

/** Prefix of the storage keys in which closing documents leave their last entry's number. */
export const FAREWELL = "farewell:";

export interface Farewell {
  source: string;
  /** Unknown to a document that came and went while the background was starting. */
  tab: number | undefined;
  last: number;
  time: number;
}

/** Where a document was, and when, as it was loaded or brought back. */
export interface Visit {
  path: string;
  time: number;
}

export type ToContent =
  | string
  | { type: "open"; tab: number }
  | { type: "closed" }
  | { type: "stash"; key: string; settings: string }
  | { type: "find-map"; id: string; script: string; time: number };

export type FromContent =
  | string
  | { type: "rewritten" }
  | ({ type: "visit" } & Visit)
  | { type: "map"; id: string; map?: SourceMapText };

export type TabStatus = "no-library" | "needs-reload" | "no-permission";

export type ToPanel =
  | ({ type: "page"; body: FromContent } & Frame)
  | { type: "gone"; link: string }
  | { type: "status"; status: TabStatus }
  | ({ type: "farewell"; key: string } & Farewell);

export type FromPanel =
  | { type: "page"; link: string; body: ToContent }
  | { type: "probe" }
  | { type: "farewell-taken"; key: string };

export type BackgroundRequest =
  | { type: "identify-page"; tab: number }
  | { type: "load"; key: string }
  | { type: "save"; key: string; value: unknown };
