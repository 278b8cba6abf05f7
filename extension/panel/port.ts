import type { CallSite } from "../../shared/record.js";
import type { DroppedFarewells, Farewell, TabStatus, Visit } from "../relay-messages.js";
import type { SourceMapText } from "../source-maps/find.js";

/** One document. The shell vouches for these facts; the page does not get to state them. */
export interface Frame {
  link: string;
  origin: string;
  isTop: boolean;
  /** Its origin is not that of the tab's top document. */
  isThirdParty: boolean;
  /** In a private window, whose origins must not be saved. */
  isPrivate: boolean;
}

/** The top document of the inspected tab, which need not have the library. */
export type InspectedPage = Pick<Frame, "origin" | "link">;

export type PortEvent =
  | ({ type: "page"; text: string } & Frame)
  /** Comes before the document says hello. */
  | ({ type: "visit"; link: string } & Visit)
  | { type: "gone"; link: string }
  /** Messages may have been lost in both directions. Frames that still exist will say hello again. */
  | { type: "interrupted" }
  /** The same for one frame, after `document.open()`. */
  | { type: "rewritten"; link: string }
  /** The document's thread has stopped, as at a breakpoint, or runs again. */
  | { type: "silence"; link: string; isSilent: boolean }
  | { type: "status"; status: TabStatus }
  /** A document with the library closed before it learnt of the panel. */
  | { type: "missed"; frame: Frame }
  | ({ type: "farewell" } & Farewell)
  | ({ type: "farewells-dropped" } & DroppedFarewells);

/** All that the panel knows of where it runs. */
export interface PanelPort {
  /** Tells this panel's settings from another's in the same page. */
  name: string;
  open(listener: (event: PortEvent) => void): void;
  send(link: string, text: string): void;
  /** Keeps a `settings` command for the first line of the next document. */
  stash?(link: string, key: string, text: string): void;
  findSourceMap(link: string, script: string, time: number): Promise<SourceMapText | undefined>;
  /** The page that is inspected right now, or `null` if the browser does not say. */
  identifyPage(): Promise<InspectedPage | null>;
  load(key: string): Promise<unknown>;
  /** `null` deletes. */
  save(key: string, value: unknown): Promise<void>;
  /** Resolves to whether the browser knew the file. */
  openSource?(site: CallSite): Promise<boolean>;
  reloadPage?(): void;
}
