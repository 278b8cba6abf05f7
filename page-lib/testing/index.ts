import type { Level } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import "../context/disposable.js";
import { DISPOSE } from "../context/disposable.js";
import { override } from "../context/override.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { named } from "../filters/named.js";
import { NullHandler } from "../handlers/null.js";
import { saveState } from "./save-state.js";

export interface CaptureLogsOptions {
  /** Captures this logger and its subtree. The default is the root. */
  logger?: Logger | string;
  /** Forced while capturing. The default lets everything through; `null` leaves levels alone. */
  level?: Level | null;
}

export interface CapturedLogs extends Disposable {
  readonly records: readonly LogRecord[];
  readonly messages: readonly string[];
  clear(): void;
  /** Stops, and puts back levels, handlers, filters, overrides and redaction as they were. */
  restore(): void;
}

/** Collects records for a test's assertions, whatever `propagate` says. The fallback stays quiet. */
export function captureLogs(options: CaptureLogsOptions = {}): CapturedLogs {
  checkOptions("captureLogs", options, "logger level");
  const { logger = "", level = 1 } = options;
  const records: LogRecord[] = [];
  const restore = saveState();
  override(logger, {
    label: "captureLogs",
    level: level ?? undefined,
    force: true,
    filter: named("captureLogs", (record) => records.push(record) > 0),
    handler: new NullHandler(),
  });
  const captured: Omit<CapturedLogs, keyof Disposable> = {
    records,
    get messages() {
      return records.map(({ message }) => message);
    },
    clear: () => void records.splice(0),
    restore,
  };
  return Object.assign(captured, { [DISPOSE]: restore }) as unknown as CapturedLogs;
}
