// All mutable state of the library. It hangs on the global object so that two copies of the library
// on one page share one tree, which makes its shape a contract between releases: only add to it.
import type { Layout } from "../../shared/call-order.js";
import { type NamedLevel, OFF, STANDARD_LEVELS } from "../../shared/levels.js";
import type { Fields, LogRecord } from "../../shared/record.js";
import { defaultPolicy, type Policy } from "../../shared/redaction/policy.js";
import type { SealedRecord } from "../../shared/snapshot/seal.js";
import { random } from "../host/clock.js";
import { shared } from "../host/shared.js";
import type { FilterContext } from "../types/filter.js";
import type { AnyHandler } from "../types/handler.js";
import type { Observer } from "../types/observer.js";
import type { Keeping } from "../types/rewind.js";
import type { LiveLayer, LoggerNode, RunningScope } from "../types/tree.js";
import { type OlderState, type SharedPolicy, toSharedPolicy } from "./older-copies.js";

/** The part that `reset()` replaces. */
export interface Settings {
  levels: readonly NamedLevel[];
  disable: number;
  /** `undefined` is the built-in console handler, and `null` is none. */
  fallback: AnyHandler | null | undefined;
  policy: SharedPolicy;
  fieldHooks: readonly (() => Fields | undefined)[];
  /** How to undo what was installed under a name, such as `basicConfig`, or on a package. */
  installed: Map<string | object, () => void>;
  scopeNames: Set<string>;
  /** The last failure of each handler, filter or condition that has had one. */
  failures: WeakMap<object, string>;
}

export interface State extends Settings, OlderState {
  /** Weak, so that loggers past the limit and those left by `reset()` can be collected. */
  nodes: Map<string, { deref(): LoggerNode | undefined }>;
  tree: Set<LoggerNode>;
  /** The nodes that hold a plan, which the next change must clear. */
  planned: LoggerNode[];
  layers: Set<LiveLayer>;
  /** The layers that hold the handlers of running scopes. */
  scopeHandlers: Set<LiveLayer>;
  /** Asynchronous emits and closes that `flush()` must wait for. */
  pending: Set<Promise<unknown>>;
  /** Rises with every change. Layers and scopes take their numbers from it. */
  version: number;
  /** How many log calls, and console calls made by the library, are on the stack. */
  depth: number;
  /** These five hold notes about records. See record-notes.ts. */
  echoes: WeakSet<LogRecord>;
  ways: WeakMap<LogRecord, FilterContext>;
  parts?: WeakMap<LogRecord, SealedRecord["parts"]>;
  causes?: WeakMap<LogRecord, SealedRecord["causes"]>;
  layouts?: WeakMap<LogRecord, Layout>;
  /** While a captured console group is open, the layout of any record that is logged. */
  inGroups?: Layout;
  /** For each filter that is holding records back, the function that releases them. */
  held: Set<() => void>;
  keeping: Keeping;
  /** The built-in fallback, which the main entry puts here. */
  console?: AnyHandler;
  observer?: Observer;
  services: Map<string, (request: unknown) => Promise<unknown>>;
  /** Unique to this page load. */
  id: string;
}

export const defaultSettings = (): Settings => ({
  levels: STANDARD_LEVELS,
  disable: 0,
  fallback: undefined,
  policy: toSharedPolicy(defaultPolicy()),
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

/** Replaces the redaction policy with a copy that has these changes. */
export function changePolicy(changes: Partial<Policy>): void {
  state.policy = toSharedPolicy({ ...state.policy, ...changes });
}

/** Call after any change that routing depends on. Plans are rebuilt when next needed. */
export function changed(): void {
  state.version++;
  for (const node of state.planned.splice(0)) {
    node.plan = undefined;
    node.gate = 0;
    node.keepFrom = OFF;
  }
}
