import { stringify } from "../../shared/json.js";
import type { LogRecord } from "../../shared/record.js";
import { type Bag, isObject, put, toPlain } from "../../shared/values.js";
import type { RecordFormatter } from "../types/handler.js";
import { wellFormedJson } from "./well-formed.js";

const FORMAT_VERSION = 1;

/**
 * `toPlain`, but an object that JSON can hold as it is, as most can, is not copied. A list always
 * is: from the first frozen one on, V8 writes JSON at a third of its speed.
 */
function forJson(value: unknown): unknown {
  if (!isObject(value)) return toPlain(value);
  if (Array.isArray(value)) return Array.from(value, forJson);
  if (value.constructor !== Object) return toPlain(value);
  let copy: Bag | undefined;
  for (const key in value) {
    const item = value[key];
    if (typeof item === "string") continue;
    const plain = forJson(item);
    if (plain !== item && Object.hasOwn(value, key)) put((copy ??= { ...value }), key, plain);
  }
  return copy ?? value;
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
    const body: Bag = { message, extra: forJson(extra) };
    if (args.length) body.args = forJson(args);
    if (error) body.error = toPlain(error);
    if (scope) body.scope = scope;
    if (record.rewound) body.rewound = true;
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
