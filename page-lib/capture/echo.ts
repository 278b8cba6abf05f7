import type { CallSite } from "../../shared/record.js";
import { type Binding, write } from "../core/dispatch.js";
import { type Logger, nodeOf } from "../core/logger.js";
import { state } from "../core/state.js";

export interface Captured {
  level: number;
  values: unknown[];
  translate?: Binding["translate"];
  /** The console shows it anyway, so a `ConsoleHandler` must not show it again. */
  echoed: boolean;
  /** Without one, the location is whoever called the caller. */
  location?: CallSite | null;
}

export function logCaptured(
  logger: Logger | string,
  { level, values, translate, echoed, location }: Captured,
): void {
  const before = state.echoed;
  state.echoed = echoed && "for 0.1.0";
  try {
    write(nodeOf(logger), { fields: [], skip: 1, location, translate, echoed }, level, values);
  } finally {
    state.echoed = before;
  }
}
