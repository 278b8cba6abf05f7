// A record as it travels from a page to a panel. The messages that carry it are in protocol.ts.
import type { Layout } from "./call-order.js";
import type { CallSite, ScopeRef } from "./record.js";
import type { Cause } from "./redaction/causes.js";

/** What a handler did with a record. A filter that refused it is named after the colon. */
export type Outcome = "taken" | "level" | "failed" | `filter:${string}`;

export type RouteStep = [logger: string, handler: string, outcome: Outcome];

/** The part of a record that many have in common. */
export interface WireOrigin {
  name: string;
  level: number;
  levelName: string;
  /** Outermost first. */
  scopes?: readonly ScopeRef[];
  route?: RouteStep[];
}

/** The rest, with `extra`, `args` and `error` in the form of `encodeValue`. */
export interface WireContent {
  message: string;
  time: number;
  extra?: unknown;
  args?: unknown;
  error?: unknown;
  location?: CallSite;
  /** Of a rewound record, the number of its hidden call. The same one may come twice. */
  kept?: number;
  /** Why values were redacted, where their markers do not say. */
  causes?: readonly Cause[];
  /** The order of its arguments, its console groups, and whether it is a table. */
  layout?: Layout;
}
