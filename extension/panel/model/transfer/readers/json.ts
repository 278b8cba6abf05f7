// To add a JSON format, write its reader and list it here. The first that knows an object reads it.
import { type Bag, isObject } from "../../../../../shared/values.js";
import type { Draft } from "../draft.js";
import { isBag, parseJson } from "../values/json.js";
import { readClef } from "./clef.js";
import { readFields } from "./fields.js";
import { readExport, readJsonFormatter } from "./logtree-json.js";
import { readLoguru } from "./loguru.js";
import { readOtlp } from "./otlp.js";
import { readPino } from "./pino.js";

const READERS: ((json: Bag) => Iterable<Draft> | undefined)[] = [
  readExport,
  readJsonFormatter,
  readOtlp,
  readClef,
  readPino,
  readLoguru,
];

function readObject(json: Bag): Iterable<Draft> {
  for (const read of READERS) {
    const drafts = read(json);
    if (drafts) return drafts;
  }
  return [readFields(json, "JSON")];
}

/** The records in the text of an object or of a list of objects, if it is either. */
export function readJson(text: string): Iterable<Draft> | undefined {
  if (!/^\s*(?:\[\s*)?\{/.test(text)) return undefined;
  const json = parseJson(text.trim().replace(/,$/, ""));
  if (!isObject(json)) return undefined;
  if (!Array.isArray(json)) return readObject(json);
  return json.every(isBag) ? json.flatMap((item) => [...readObject(item)]) : undefined;
}
