import { stringify } from "../../shared/json.js";
import type { Fields, LogRecord } from "../../shared/record.js";
import { type Bag, toPlain } from "../../shared/values.js";
import type { RecordFormatter } from "../core/handler.js";
import { wellFormedJson } from "./well-formed.js";

const FORMAT_VERSION = 1;

function isFlat(fields: Fields): boolean {
  for (const key in fields) {
    const value = fields[key];
    const type = typeof value;
    if (type === "number" ? !isFinite(value as number) : type === "object" || type === "bigint")
      return false;
  }
  return true;
}

/** One JSON object per record, on one line. The panel can import these. */
export class JsonFormatter implements RecordFormatter {
  readonly contentType: string = "application/x-ndjson";
  readonly needsLocation: boolean;
  #last: LogRecord | undefined;
  #head = "";

  /** With `location`, each line says where it was logged. */
  constructor({ location = false }: { location?: boolean } = {}) {
    this.needsLocation = location;
  }

  format(record: LogRecord): string {
    const { message, extra, args, error, scope, location } = record;
    const body: Bag = { message, extra: isFlat(extra) ? extra : toPlain(extra) };
    if (args.length) body.args = toPlain(args);
    if (error) body.error = toPlain(error);
    if (scope) body.scope = scope;
    // A panel asks for locations too, and opening one should not change what is written.
    if (this.needsLocation) body.location = location;
    return this.#headOf(record) + wellFormedJson(stringify(body)).slice(1);
  }

  /** Busy code logs many times a millisecond, and this half of the line then stays the same. */
  #headOf(record: LogRecord): string {
    const { time, level, levelName, name } = record;
    const last = this.#last;
    if (
      time !== last?.time ||
      level !== last.level ||
      name !== last.name ||
      levelName !== last.levelName
    ) {
      const head = {
        v: FORMAT_VERSION,
        time: new Date(time).toISOString(),
        level: levelName,
        levelno: level,
        name,
      };
      this.#head = `${wellFormedJson(stringify(head)).slice(0, -1)},`;
      this.#last = record;
    }
    return this.#head;
  }
}
