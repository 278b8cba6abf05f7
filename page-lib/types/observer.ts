import type { Outcome, WireRun } from "../../shared/protocol.js";
import type { LogRecord } from "../../shared/record.js";
import type { Destination } from "../../shared/routing.js";
import type { ScopePath } from "../../shared/scope-path.js";
import type { AnyHandler } from "./handler.js";
import type { LiveLayer } from "./tree.js";

/** What the core tells the panel's bridge. */
export interface Observer {
  record(
    record: LogRecord,
    destinations: Destination<AnyHandler>[],
    outcomes: Outcome[],
    scope?: { path: ScopePath },
    /** For a rewound record, the id of its kept call. */
    kept?: number,
  ): void;
  /** Called when a scope's run starts, and again when it ends. */
  run?(run: WireRun): void;
  marker(marker: "start" | "end", layer: LiveLayer): void;
  wantsLocation(): boolean;
  configure(options: { enabled?: boolean; backlog?: number; rewind?: boolean }): void;
  reset(): void;
}
