// Records in the JSON encoding of OTLP.
import type { Fields, LogRecord } from "../../shared/record.js";
import { errorToText, messageWithArgs } from "../../shared/record-text.js";
import { isObject, toPlain } from "../../shared/values.js";

export interface TraceContext {
  traceId: string;
  spanId: string;
  traceFlags?: number;
}

function anyValue(plain: unknown): object {
  if (typeof plain === "string") return { stringValue: plain };
  if (typeof plain === "boolean") return { boolValue: plain };
  if (typeof plain === "number") {
    return Number.isSafeInteger(plain) ? { intValue: String(plain) } : { doubleValue: plain };
  }
  if (Array.isArray(plain)) return { arrayValue: { values: plain.map(anyValue) } };
  return isObject(plain) ? { kvlistValue: { values: keyValues(plain) } } : {};
}

export const keyValues = (plain: Fields): object[] =>
  Object.entries(plain)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ key, value: anyValue(value) }));

/** TRACE 1, DEBUG 5, INFO 9, WARN 13, ERROR 17, FATAL 21, with custom levels in between. */
const severityOf = (level: number): number =>
  level < 10 ? 1 : Math.min(24, Math.floor(level * 0.4) + 1);

function traceIn({
  traceparent,
  traceId,
  spanId,
  trace_id,
  span_id,
}: Fields): Partial<TraceContext> {
  if (typeof traceparent !== "string") {
    return { traceId: String(traceId ?? trace_id), spanId: String(spanId ?? span_id) };
  }
  const [, trace, span, flags = ""] = traceparent.split("-");
  return { traceId: trace, spanId: span, traceFlags: parseInt(flags, 16) };
}

/** A collector refuses a whole batch over one malformed id. */
const validId = (id: string | undefined, length: number): string | undefined =>
  id?.length === length && /^(?!0+$)[\da-f]+$/i.test(id) ? id.toLowerCase() : undefined;

export function toOtlpRecord(
  record: LogRecord,
  body: string | undefined,
  active: TraceContext | undefined,
): object {
  const { time, level, levelName, extra, error, scope, location } = record;
  const trace = active ?? traceIn(extra);
  const traceId = validId(trace.traceId, 32);
  const nanos = `${Math.floor(time)}000000`;
  const attributes = {
    ...extra,
    ...(error && {
      "exception.type": error.name,
      "exception.message": error.message,
      "exception.stacktrace": errorToText(error),
    }),
    ...(scope && { "logtree.scope.name": scope.name, "logtree.scope.id": scope.id }),
    ...(location && {
      "code.file.path": location.file,
      "code.line.number": location.line,
      "code.function.name": location.function,
    }),
  };
  return {
    timeUnixNano: nanos,
    observedTimeUnixNano: nanos,
    severityNumber: severityOf(level),
    severityText: levelName,
    body: { stringValue: body ?? messageWithArgs(record) },
    attributes: keyValues(toPlain(attributes) as Fields),
    ...(traceId && {
      traceId,
      spanId: validId(trace.spanId, 16),
      flags: trace.traceFlags || undefined,
    }),
  };
}
