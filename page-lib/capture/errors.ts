import { ERROR, WARNING } from "../../shared/levels.js";
import type { CallSite } from "../../shared/record.js";
import { originOf } from "../../shared/record-text.js";
import { isObject } from "../../shared/values.js";
import { loggedErrors } from "../context/scope.js";
import { installOnce } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { listen } from "../host/tasks.js";
import { logCaptured } from "./echo.js";

interface NodeProcess {
  on(event: string, listener: (error: unknown) => void): void;
  off(event: string, listener: (error: unknown) => void): void;
}

interface BrowserReport {
  id?: string;
  message?: string;
  sourceFile?: string;
  lineNumber?: number;
  columnNumber?: number;
}

const siteAt = (file?: string, line = 0, column = 0): CallSite | null =>
  file ? { file, line, column } : null;

/** The elements whose `error` event means that they did not load, and how much that matters. */
const RESOURCE_LEVELS = new Map([
  ["script", ERROR],
  ["link", ERROR],
  ["img", WARNING],
  ["audio", WARNING],
  ["video", WARNING],
  ["source", WARNING],
  ["track", WARNING],
]);

type ResourceElement = Partial<Record<"localName" | "currentSrc" | "src" | "href", string>>;

/**
 * Logs uncaught errors, unhandled rejections, failed loads and the browser's deprecation reports,
 * to the logger `uncaught` by default. Returns a function that undoes it.
 */
export function captureErrors(options: { logger?: Logger | string } = {}): () => void {
  checkOptions("captureErrors", options, "logger");
  const { logger = "uncaught" } = options;
  const logError = (what: string, error: unknown, location = originOf(error)): void => {
    if (isObject(error) && loggedErrors.has(error)) return;
    logCaptured(logger, { level: ERROR, values: [what, error], echoed: true, location });
  };
  const logFailedLoad = ({ localName = "", currentSrc, src, href }: ResourceElement): void => {
    const level = RESOURCE_LEVELS.get(localName);
    if (!level) return;
    // An inline module has no address, and fails when one of its imports does.
    const values = ["Failed to load <%s> %s", localName, currentSrc || src || href || "(inline)"];
    logCaptured(logger, { level, values, echoed: true, location: null });
  };
  // Components send events named "error" too. The browser's own are an ErrorEvent at the global
  // object, and an event that does not bubble at an element.
  const onError = (event: ErrorEvent): void => {
    const { error, message, filename, lineno, colno } = event;
    if (event.eventPhase === event.CAPTURING_PHASE) {
      if (!event.bubbles) logFailedLoad(event.target as ResourceElement);
    } else if (error != null || typeof message === "string") {
      logError("Uncaught error", error ?? message, siteAt(filename, lineno, colno));
    }
  };
  const onRejection = ({ reason }: PromiseRejectionEvent): void =>
    logError("Unhandled rejection", reason);
  const onReports = (reports: Report[]): void => {
    for (const { type, body } of reports) {
      const { id, message, sourceFile, lineNumber, columnNumber } = (body ?? {}) as BrowserReport;
      const location = siteAt(sourceFile, lineNumber, columnNumber);
      logCaptured(logger, {
        level: WARNING,
        values: ["%s: %s", type, message, { id }],
        echoed: true,
        location,
      });
    }
  };

  return installOnce("captureErrors", () => {
    if (typeof globalThis.addEventListener !== "function") {
      // The monitor event leaves Node's own reaction, which is to exit, as it is.
      const { process } = globalThis as { process?: NodeProcess };
      const onFatal = (error: unknown): void => logError("Uncaught error", error);
      process?.on("uncaughtExceptionMonitor", onFatal);
      return () => process?.off("uncaughtExceptionMonitor", onFatal);
    }
    const stops = [listen("error", onError), listen("unhandledrejection", onRejection)];
    const observer =
      typeof ReportingObserver === "function"
        ? new ReportingObserver(onReports, {
            types: ["deprecation", "intervention"],
            buffered: true,
          })
        : undefined;
    observer?.observe();
    return () => {
      stops.forEach((stop) => stop());
      observer?.disconnect();
    };
  });
}
