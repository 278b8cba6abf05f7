import type { Layout } from "../../shared/call-order.js";
import type { CallSite } from "../../shared/record.js";
import { write } from "../core/dispatch.js";
import { nodeOf } from "../core/get-logger.js";
import type { Logger } from "../core/logger.js";
import { shareEchoed } from "../core/older-copies.js";
import { state } from "../core/state.js";
import type { Binding } from "../types/call.js";

export interface Captured {
  level: number;
  values: unknown[];
  translate?: Binding["translate"];
  layout?: Layout;
  /** The console shows it anyway, so a `ConsoleHandler` must not show it again. */
  echoed: boolean;
  /** Without one, the location is whoever called the caller. */
  location?: CallSite | null;
}

export function logCaptured(
  logger: Logger | string,
  { level, values, translate, echoed, location, layout }: Captured,
): void {
  const restore = shareEchoed(state, echoed);
  try {
    const binding = { fields: [], skip: 1, location, translate, echoed, layout };
    write(nodeOf(logger), binding, level, values);
  } finally {
    restore();
  }
}
