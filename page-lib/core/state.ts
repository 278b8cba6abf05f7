// All mutable state of the library. It hangs on the global object so that two copies of the library
// on one page share one tree, which makes its shape a contract between releases: only add to it.
import { type NamedLevel, OFF, STANDARD_LEVELS } from "../../shared/levels.js";
import type { Outcome, WireRun } from "../../shared/protocol.js";
import type { Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import { defaultPolicy, type Policy } from "../../shared/redaction/policy.js";
import type { Stop } from "../../shared/routing.js";
import type { ScopePath } from "../../shared/scope-path.js";
import type { Made } from "../../shared/snapshot/seal.js";
import { random } from "../host/clock.js";
import { shared } from "../host/shared.js";
import type { Trail } from "./dispatch.js";
import type { Handler } from "./handler.js";
import type { Keeper } from "./keep.js";
import type { Way } from "./record-notes.js";
import type { LiveLayer, LoggerNode } from "./tree.js";

export { shared };

export interface RunningScope {
  /** From the outermost scope to this one. */
  path: readonly ScopeRef[];
  fields: readonly Fields[];
  /** Its own layers and those of the scopes around it. */
  layers: readonly LiveLayer[];
}

/** What the core tells the panel's bridge. */
export interface Observer {
  record(
    record: LogRecord,
    stops: Stop<Handler>[],
    outcomes: Outcome[],
    scope?: { path: ScopePath },
    /** The number of a rewound record's hidden call. */
    kept?: number,
  ): void;
  /** At a run's start, and again at its end. The bridge of 0.1.0 has none. */
  run?(run: WireRun): void;
  marker(marker: "start" | "end", layer: LiveLayer): void;
  wantsLocation(): boolean;
  configure(options: { enabled?: boolean; backlog?: number }): void;
  reset(): void;
}

/** See keep.ts. */
interface Keeping {
  keepers: readonly Keeper[];
  /** How many hidden calls were kept, and how many only counted for lack of time. */
  kept: number;
  skipped: number;
  isBusy: boolean;
  /** `rewind` puts it here, so that an app without it does not ship it. */
  trailBefore?: (node: LoggerNode, level: number, scopes: ScopePath) => Trail | undefined;
}

/** The part that `reset()` replaces. */
export interface Settings {
  levels: readonly NamedLevel[];
  disable: number;
  /** `undefined` is the built-in console handler, and `null` is none. */
  fallback: Handler | null | undefined;
  policy: Policy;
  fieldHooks: readonly (() => Fields | undefined)[];
  /** How to undo what was installed under a name, such as `basicConfig`, or on a package. */
  installed: Map<string | object, () => void>;
  scopeNames: Set<string>;
  /** The last failure of each handler, filter or condition that has had one. */
  failures: WeakMap<object, string>;
}

export interface State extends Settings {
  /** Weak, so that loggers past the limit and those left by `reset()` can be collected. */
  nodes: Map<string, { deref(): LoggerNode | undefined }>;
  tree: Set<LoggerNode>;
  /** The nodes that hold a plan, which the next change must clear. */
  planned: LoggerNode[];
  layers: Set<LiveLayer>;
  /** Handlers of running scopes, and emits and closes still under way: `flush()` waits for both. */
  scopeHandlers: Set<LiveLayer>;
  pending: Set<Promise<unknown>>;
  /** Rises with every change, and numbers layers and scopes. */
  version: number;
  /** Log calls, and the library's own calls of the console, now on the stack. */
  depth: number;
  /** See record-notes.ts. */
  echoes: WeakSet<LogRecord>;
  ways: WeakMap<LogRecord, Way>;
  parts?: WeakMap<LogRecord, Made["parts"]>;
  causes?: WeakMap<LogRecord, Made["causes"]>;
  /** What 0.1.0 has in place of `depth`, `echoes` and `ways`. They serve a copy of it on the page. */
  printing?: boolean;
  echoed?: boolean | "for 0.1.0";
  resend?: Way["send"];
  /** What filters are holding back, for `flush()` to release. */
  held: Set<() => void>;
  keeping: Keeping;
  /** The built-in fallback, which the main entry puts here. */
  console?: Handler;
  observer?: Observer;
  services: Map<string, (request: unknown) => Promise<unknown>>;
  /** Unique to this page load. */
  id: string;
}

export const defaultSettings = (): Settings => ({
  levels: STANDARD_LEVELS,
  disable: 0,
  fallback: undefined,
  policy: defaultPolicy(),
  fieldHooks: [],
  installed: new Map(),
  scopeNames: new Set(),
  failures: new WeakMap(),
});

export const state: State = shared<State>("logtree.state.1", {
  ...defaultSettings(),
  nodes: new Map(),
  tree: new Set(),
  planned: [],
  layers: new Set(),
  scopeHandlers: new Set(),
  pending: new Set(),
  held: new Set(),
  keeping: { keepers: [], kept: 0, skipped: 0, isBusy: false },
  version: 0,
  depth: 0,
  echoes: new WeakSet(),
  ways: new WeakMap(),
  services: new Map(),
  id: random().toString(36).slice(2, 10),
});

export interface Flow {
  /** The scope of the code now running. Code transformed by the build plugin sets it too. */
  scope: RunningScope | undefined;
  /** Runs a function in a scope. The first scope chooses how, for every copy of the library. */
  enter?: <T>(running: RunningScope, fn: () => T) => T;
}

export const flow: Flow = shared<Flow>("logtree.flow.1", { scope: undefined });

/** Call after any change that routing depends on. Plans are rebuilt when next needed. */
export function changed(): void {
  state.version++;
  for (const node of state.planned.splice(0)) {
    node.plan = undefined;
    node.gate = 0;
    // A copy of 0.1.0 may make the next plan, and would leave this as it was.
    node.keepFrom = OFF;
  }
}
