// Snapshots as OTLP's AnyValue, in the JSON encoding of protobuf.
import type { Fields } from "../../shared/record.js";
import { errorFields, isObject, toPlain } from "../../shared/values.js";

function numberValue(value: number): object {
  if (Number.isSafeInteger(value)) return { intValue: String(value) };
  // JSON has no NaN or Infinity, so protobuf takes their names.
  return { doubleValue: isFinite(value) ? value : String(value) };
}

function bigintValue(value: bigint): object {
  const fits = BigInt.asIntN(64, value) === value;
  return fits ? { intValue: String(value) } : { stringValue: String(value) };
}

function anyValue(value: unknown): object {
  if (typeof value === "string") return { stringValue: value };
  if (typeof value === "boolean") return { boolValue: value };
  if (typeof value === "number") return numberValue(value);
  if (typeof value === "bigint") return bigintValue(value);
  if (!isObject(value)) return {};
  if (value instanceof Date) return anyValue(toPlain(value));
  if (value instanceof Error) return anyValue(errorFields(value));
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string")) {
    return anyValue(Object.fromEntries(value));
  }
  return Symbol.iterator in value
    ? { arrayValue: { values: Array.from(value as Iterable<unknown>, anyValue) } }
    : { kvlistValue: { values: keyValues(value) } };
}

export const keyValues = (fields: Fields): object[] =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ key, value: anyValue(value) }));
