import { ERROR, WARNING } from "../../shared/levels.js";
import type { CallSite } from "../../shared/record.js";
import { originOf } from "../../shared/record-text.js";
import { isObject } from "../../shared/values.js";
import { loggedErrors } from "../context/scope.js";
import { installOnce } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { nodeSupport, type Uncaught } from "../host/node-support.js";
import { listen } from "../host/tasks.js";
import { logCaptured } from "./echo.js";
import { compileIgnore, type IgnoreRule, messageOf } from "./ignore.js";
import { Rethrows } from "./rethrows.js";

export interface CaptureErrorsOptions {
  /** `uncaught` by default. */
  logger?: Logger | string;
  /** What to leave out, besides the browser's harmless "ResizeObserver loop" notices. */
  ignore?: IgnoreRule | readonly IgnoreRule[];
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
export function captureErrors(options: CaptureErrorsOptions = {}): () => void {
  checkOptions("captureErrors", options, "logger ignore");
  const { logger = "uncaught" } = options;
  const isIgnored = compileIgnore(options.ignore);
  const rethrows = new Rethrows();
  const logError = (
    what: string,
    error: unknown,
    location: CallSite | null,
    echoed = true,
  ): void => {
    if (isObject(error) && loggedErrors.has(error)) return;
    if (rethrows.isRepeat(error) || isIgnored(messageOf(error), error)) return;
    logCaptured(logger, { level: ERROR, values: [what, error], echoed, location });
  };
  const logFailedLoad = ({ localName = "", currentSrc, src, href }: ResourceElement): void => {
    const level = RESOURCE_LEVELS.get(localName);
    if (!level) return;
    // An inline module has no address, and fails when one of its imports does.
    const address = currentSrc || src || href || "(inline)";
    if (isIgnored(`Failed to load <${localName}> ${address}`)) return;
    const values = ["Failed to load <%s> %s", localName, address];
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
    logError("Unhandled rejection", reason, originOf(reason));
  const onUncaughtInNode = ({ error, isRejection, isPrinted }: Uncaught): void =>
    logError(
      isRejection ? "Unhandled rejection" : "Uncaught error",
      error,
      originOf(error),
      isPrinted,
    );
  const onReports = (reports: Report[]): void => {
    for (const { type, body } of reports) {
      const { id, message, sourceFile, lineNumber, columnNumber } = (body ?? {}) as BrowserReport;
      if (isIgnored(`${type}: ${message}`)) continue;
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
    const stops = [
      listen("error", onError),
      listen("unhandledrejection", onRejection),
      nodeSupport.onUncaught?.(onUncaughtInNode),
    ];
    const observer =
      typeof ReportingObserver === "function"
        ? new ReportingObserver(onReports, {
            types: ["deprecation", "intervention"],
            buffered: true,
          })
        : undefined;
    observer?.observe();
    return () => {
      stops.forEach((stop) => stop?.());
      observer?.disconnect();
    };
  });
}
