import type { Fields } from "../../shared/record.js";

export interface TraceContext {
  traceId: string;
  spanId: string;
  traceFlags?: number;
}

function traceIn(fields: Fields): Partial<TraceContext> {
  const { traceparent, traceId, spanId, trace_id, span_id } = fields;
  if (typeof traceparent !== "string") {
    return { traceId: textOf(traceId ?? trace_id), spanId: textOf(spanId ?? span_id) };
  }
  const [, trace, span, flags = ""] = traceparent.split("-");
  return { traceId: trace, spanId: span, traceFlags: parseInt(flags, 16) };
}

const textOf = (id: unknown): string | undefined =>
  typeof id === "object" ? undefined : String(id);

/** A collector refuses a whole batch over one malformed id. */
const validId = (id: string | undefined, length: number): string | undefined =>
  id?.length === length && /^(?!0+$)[\da-f]+$/i.test(id) ? id.toLowerCase() : undefined;

/** The valid W3C ids of the active span, or else of a record's fields. */
export function traceOf(fields: Fields, active?: TraceContext): Partial<TraceContext> {
  const trace = active ?? traceIn(fields);
  const traceId = validId(trace.traceId, 32);
  if (!traceId) return {};
  return { traceId, spanId: validId(trace.spanId, 16), traceFlags: trace.traceFlags || undefined };
}
