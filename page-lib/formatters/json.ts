import type { Fields, LogRecord } from "../../shared/record.js";
import { toPlain } from "../../shared/values.js";
import type { RecordFormatter } from "../core/handler.js";

const FORMAT_VERSION = 1;

let cachedSecond = NaN;
let cachedPrefix = "";

/** `toISOString` costs more than the rest of a line, so it runs once a second. */
export function isoTime(time: number): string {
  const second = Math.floor(time / 1000);
  if (second !== cachedSecond) {
    cachedPrefix = new Date(time).toISOString().slice(0, -4);
    cachedSecond = second;
  }
  const millis = Math.floor(time - second * 1000);
  return `${cachedPrefix}${millis < 10 ? "00" : millis < 100 ? "0" : ""}${millis}Z`;
}

function isFlat(fields: Fields): boolean {
  for (const key in fields) {
    const value = fields[key];
    const type = typeof value;
    if (type === "number" ? !isFinite(value as number) : type === "object" || type === "bigint")
      return false;
  }
  return true;
}

const member = (key: string, value: unknown): string =>
  value === undefined ? "" : `,"${key}":${JSON.stringify(toPlain(value))}`;

/** One JSON object per record, on one line. The panel can import these. */
export class JsonFormatter implements RecordFormatter {
  readonly contentType: string = "application/x-ndjson";
  readonly needsLocation: boolean;
  #name = "";
  #levelName = "";
  #level = NaN;
  #origin = "";

  /** With `location`, each line says where it was logged. */
  constructor({ location = false }: { location?: boolean } = {}) {
    this.needsLocation = location;
  }

  format(record: LogRecord): string {
    const { name, level, levelName, time, message, extra, args, error, scope, location } = record;
    if (name !== this.#name || level !== this.#level || levelName !== this.#levelName) {
      [this.#name, this.#level, this.#levelName] = [name, level, levelName];
      this.#origin = `","level":${JSON.stringify(levelName)},"levelno":${level},"name":${JSON.stringify(name)},"message":`;
    }
    let line = `{"v":${FORMAT_VERSION},"time":"${isoTime(time)}${this.#origin}${JSON.stringify(message)}`;
    line += `,"extra":${JSON.stringify(isFlat(extra) ? extra : toPlain(extra))}`;
    if (args.length) line += member("args", args);
    if (error || scope) line += member("error", error) + member("scope", scope);
    // A panel asks for locations too, and opening one should not change what is written.
    if (this.needsLocation) line += member("location", location);
    return `${line}}`;
  }
}
