import { stringify } from "../../shared/json.js";
import type { Fields, LogRecord } from "../../shared/record.js";
import { HANDLER_OPTIONS, type HandlerOptions, wantsLocation } from "../core/handler.js";
import { checkOptions } from "../core/options.js";
import { namedTemplateOf } from "../formatters/message-template.js";
import type { TraceContext } from "../formatters/trace.js";
import { wellFormedJson } from "../formatters/well-formed.js";
import { makeRecord } from "../core/make-record.js";
import { DELIVERY_OPTIONS, type DeliveryOptions } from "./options.js";
import { toOtlpRecord } from "./otlp-payload.js";
import { keyValues } from "./otlp-value.js";
import type { Parcel } from "./queue.js";
import { RemoteHandler } from "./remote-handler.js";

export interface OtlpHandlerOptions extends HandlerOptions, DeliveryOptions {
  /** Resource attributes, such as `service.name`. They are redacted like any field. */
  resource?: Fields;
  /** The active span. Without it, ids come from the fields `traceId` and `spanId`, or `traceparent`. */
  traceContext?: () => TraceContext | undefined;
}

/** Each logger is an instrumentation scope. */
const scopeLogs = (name: string, records: string[]): string =>
  `{"scope":{"name":${stringify(name)}},"logRecords":[${records.join()}]}`;

function envelope(resource: string, parcels: readonly Parcel[]): string {
  const groups = new Map<string, string[]>();
  for (const { group, text } of parcels) {
    if (!groups.get(group)?.push(text)) groups.set(group, [text]);
  }
  const scopes = [...groups].map(([name, texts]) => scopeLogs(name, texts));
  return `{"resourceLogs":[{"resource":${resource},"scopeLogs":[${scopes.join()}]}]}`;
}

function refusedIn(answer: string): number {
  return Number(/"rejectedLogRecords"\s*:\s*"?(\d+)/.exec(answer)?.[1] ?? 0);
}

/** Posts records to an OpenTelemetry collector. `url` is the whole endpoint, with `/v1/logs`. */
export class OtlpHandler extends RemoteHandler {
  readonly #traceContext: OtlpHandlerOptions["traceContext"];

  constructor(options: OtlpHandlerOptions) {
    checkOptions(
      "OtlpHandler",
      options,
      `${DELIVERY_OPTIONS} resource traceContext ${HANDLER_OPTIONS}`,
    );
    const { extra } = makeRecord({
      extra: { "service.name": "unknown_service", ...options.resource },
    });
    const resource = stringify({ attributes: keyValues(extra) });
    super(
      { name: "OtlpHandler", ...options },
      {
        contentType: () => "application/json",
        body: (parcels) => wellFormedJson(envelope(resource, parcels)),
        isRetryable: (status) => [429, 502, 503, 504].includes(status),
        refused: refusedIn,
      },
    );
    this.#traceContext = options.traceContext;
  }

  emit(record: LogRecord): void {
    // A panel asks for locations too, and opening one should not change what is sent.
    const own = wantsLocation(this) ? record : { ...record, location: undefined };
    this.send(
      record,
      stringify(
        toOtlpRecord(
          own,
          this.formatter?.format(record),
          this.#traceContext?.(),
          namedTemplateOf(record),
        ),
      ),
      `${scopeLogs(record.name, [])},`,
    );
  }
}
