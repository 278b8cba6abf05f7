// Records in the JSON encoding of OTLP.
import type { LogRecord } from "../../shared/record.js";
import { errorToText, messageWithArgs } from "../../shared/record-text.js";
import { typeOf } from "../../shared/values.js";
import { type TraceContext, traceOf } from "../formatters/trace.js";
import { keyValues } from "./otlp-value.js";

/** TRACE 1, DEBUG 5, INFO 9, WARN 13, ERROR 17, FATAL 21, with custom levels in between. */
const severityOf = (level: number): number =>
  level < 10 ? 1 : Math.min(24, Math.floor(level * 0.4) + 1);

export function toOtlpRecord(
  record: LogRecord,
  body: string | undefined,
  active: TraceContext | undefined,
  named?: { template: string; values: unknown[] },
): object {
  const { time, level, levelName, extra, error, scope, location } = record;
  const { traceId, spanId, traceFlags } = traceOf(extra, active);
  const nanos = `${Math.floor(time)}000000`;
  const attributes = {
    ...extra,
    // The name that Serilog gives it.
    ...(named && { ...named.values, "message_template.text": named.template }),
    ...(error && {
      "exception.type": typeOf(error) ?? error.name,
      "exception.message": error.message,
      "exception.stacktrace": errorToText(error),
    }),
    ...(scope && { "logtree.scope.name": scope.name, "logtree.scope.id": scope.id }),
    ...(record.rewound && { "logtree.rewound": true }),
    ...(location && {
      "code.file.path": location.file,
      "code.line.number": location.line,
      "code.column.number": location.column,
      "code.function.name": location.function,
    }),
  };
  return {
    timeUnixNano: nanos,
    observedTimeUnixNano: nanos,
    severityNumber: severityOf(level),
    severityText: levelName,
    body: { stringValue: body ?? messageWithArgs(record) },
    attributes: keyValues(attributes),
    traceId,
    spanId,
    flags: traceFlags,
  };
}
