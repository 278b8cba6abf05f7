// The handler for records that meet no other. It is in every app's bundle, so it starts as a plain
// object, and an app that only logs carries neither `Handler` nor its text formatting.
import { NOTSET } from "../../shared/levels.js";
import { state } from "../core/state.js";
import type { AnyHandler } from "../types/handler.js";
import { ConsoleHandler } from "./console.js";
import { printRecord } from "./console-output.js";

export const makeFallback = (): AnyHandler => ({
  name: "ConsoleHandler",
  level: NOTSET,
  formatter: undefined,
  filters: [],
  emit(record) {
    // It can have a formatter only once it has been completed.
    printRecord(record, this as ConsoleHandler, true);
  },
  flush() {},
  close() {},
});

/**
 * Makes the fallback a whole `ConsoleHandler`. Call it before the app can get hold of the fallback.
 * It stays the same object, because cached plans and the panel's settings know it by identity.
 */
export function completeFallback(): void {
  const fallback: Partial<AnyHandler> | undefined = state.console;
  if (!fallback || "setLevel" in fallback) return;
  // The class has an accessor that checks what is assigned. Making an instance defines it.
  delete fallback.formatter;
  Object.setPrototypeOf(fallback, Object.getPrototypeOf(new ConsoleHandler()) as object);
}
