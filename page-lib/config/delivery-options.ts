// The options of the remote handlers that a file may give as text or in Python's spelling.
import { type Bag, isObject } from "../../shared/values.js";
import { PERSIST_OPTIONS } from "../remote/options.js";
import { Reader } from "./reader.js";

function readPersist(reader: Reader, given: unknown): unknown {
  if (!isObject(given)) return reader.flag("persist", given);
  const { maxBytes, maxAgeMs, name } = reader.fields("persist", given, PERSIST_OPTIONS);
  return {
    maxBytes: reader.number("persist.maxBytes", maxBytes),
    maxAgeMs: reader.number("persist.maxAgeMs", maxAgeMs),
    name,
  };
}

/** Returns the options as the handler's constructor takes them, or throws. */
export function readDeliveryOptions(options: Bag): Bag {
  const reader = new Reader(options, {});
  const read = {
    ...options,
    persist: readPersist(reader, options.persist),
    reportLosses: reader.flag("reportLosses", options.reportLosses),
    compress: reader.flag("compress", options.compress),
  };
  const problems = reader.problems.map(({ path, message }) => `${path}: ${message}`);
  if (problems.length) throw new Error(problems.join("; "));
  return read;
}
