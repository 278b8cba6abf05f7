// Python's file handlers, as ours.
import type { Bag } from "../../shared/values.js";
import type { Handler } from "../core/handler.js";
import { FileHandler, type FileHandlerOptions } from "../files/handler.js";
import { ConsoleHandler } from "../handlers/console.js";
import { NullHandler } from "../handlers/null.js";
import { rolloverOf } from "./rollover.js";

export const FILE_OPTIONS =
  "filename mode format header maxBytes rotateEvery backupCount encoding delay errors";

/** A page has one folder for logs, so a path on a disk becomes the same path inside that. */
function nameInFolder(filename: string): string {
  const steps = filename.replace(/^[a-z]:(?=[\\/])|^~(?=\/)/i, "").split(/[\\/]/);
  return steps.filter((step) => step && step !== ".").join("/");
}

function modeOf(mode: unknown): string {
  const word = String(mode).toLowerCase();
  if (/^a[+tbu]*$/.test(word)) return "append";
  return /^w[+tbu]*$/.test(word) ? "overwrite" : word;
}

export function fileHandler({ encoding, delay, errors, mode = "a", ...options }: Bag): Handler {
  if (encoding !== undefined && !/^(utf[-_ ]?8([-_]sig)?|u8|(us-)?ascii)$/i.test(String(encoding)))
    throw new Error(`log files are always UTF-8, not ${String(encoding)}`);
  if (typeof options.filename !== "string") throw new Error("needs a filename, as text");
  if (options.filename === "/dev/null") return new NullHandler();
  if (/^\/dev\/std(out|err)$/.test(String(options.filename))) return new ConsoleHandler();
  return new FileHandler({
    ...options,
    filename: nameInFolder(options.filename),
    // As in Python, a size of 0 means no limit.
    maxBytes: options.maxBytes || undefined,
    mode: modeOf(mode),
  } as FileHandlerOptions);
}

/** Python's never rotates without backups, and never wipes a file that has a size limit. */
export function rotatingFileHandler(options: Bag): Handler {
  const { maxBytes, backupCount, mode } = options;
  return fileHandler({
    ...options,
    maxBytes: backupCount ? maxBytes : 0,
    mode: maxBytes ? "a" : mode,
  });
}

export function timedFileHandler({
  when,
  interval,
  utc,
  atTime,
  backupCount,
  ...options
}: Bag): Handler {
  const rotateEvery = rolloverOf({ when, interval, utc, atTime });
  return fileHandler({ ...options, rotateEvery, backupCount: backupCount || Infinity });
}
