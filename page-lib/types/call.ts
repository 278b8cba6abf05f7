// A log call, and what the logger that it was made on adds to it.
import type { Layout } from "../../shared/call-order.js";
import type { Conversion } from "../../shared/printf.js";
import type { CallSite, Fields } from "../../shared/record.js";
import type { Serializers } from "../../shared/snapshot/serializers.js";
import type { Bag } from "../../shared/values.js";

/** A placeholder in a message, such as `%s`. */
export interface Slot extends Conversion {
  /** The placeholder as it was written. */
  source: string;
  /** `%(key)s` names a field. Any other placeholder has a value. */
  key?: string;
  value?: unknown;
}

/** The arguments of a log call, sorted by what they are for. */
export interface Call {
  /** What pino puts before the message: fields or an error. */
  leading?: Bag;
  parts: (string | Slot)[];
  leftOver: unknown[];
}

/** How a view of a logger reads its calls. */
export interface Reading {
  serializers?: Serializers;
  read?: (values: unknown[]) => Call;
}

/** What one `Logger` object adds to the calls on its node, such as the fields given to `bind`. */
export interface Binding extends Reading {
  fields: readonly Fields[];
  /** The number of stack frames between the caller of interest and the log method. */
  skip: number;
  /** The call site, if it is known without a stack trace. `null` means that there is none. */
  location?: CallSite | null;
  /** Calls below this level are hidden, whatever the tree says. */
  floor?: number;
  /** Further log methods, by name, with their levels. */
  methods?: Readonly<Record<string, number>>;
  /** The console shows the call anyway, so a `ConsoleHandler` must not show it again. */
  echoed?: boolean;
  /** Of a captured call that opens a console group or prints a table. */
  layout?: Layout;
  /** Rewrites a captured call's arguments as those of a log method, once the call is enabled. */
  translate?: (args: unknown[]) => unknown[];
}

/** The log call that is being routed, as an override's condition sees it. */
export interface CurrentCall {
  binding: Binding;
  args?: unknown[];
}
