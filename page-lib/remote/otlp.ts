import { stringify } from "../../shared/json.js";
import type { Fields, LogRecord } from "../../shared/record.js";
import { wantsLocation } from "../core/deliver.js";
import { HANDLER_OPTIONS, type HandlerOptions } from "../core/handler.js";
import { makeRecord } from "../core/make-record.js";
import { checkOptions } from "../core/options.js";
import { namedTemplateOf } from "../formatters/message-template.js";
import type { TraceContext } from "../formatters/trace.js";
import { wellFormedJson } from "../formatters/well-formed.js";
import { DELIVERY_OPTIONS, type DeliveryOptions } from "./options.js";
import { toOtlpRecord } from "./otlp-payload.js";
import { keyValues } from "./otlp-value.js";
import type { Parcel } from "./queue.js";
import { type Encoded, RemoteHandler } from "./remote-handler.js";

export interface OtlpHandlerOptions extends HandlerOptions, DeliveryOptions {
  /** Resource attributes, such as `service.name`. They are redacted like any field. */
  resource?: Fields;
  /** The active span. Without it, ids come from the fields `traceId` and `spanId`, or `traceparent`. */
  traceContext?: () => TraceContext | undefined;
}

/** Each logger is an instrumentation scope. */
const scopeLogs = (name: string, records: string[]): string =>
  `{"scope":{"name":${stringify(name)}},"logRecords":[${records.join()}]}`;

function groupBy(
  parcels: readonly Parcel[],
  keyOf: (parcel: Parcel) => string,
): [string, Parcel[]][] {
  const groups = new Map<string, Parcel[]>();
  for (const parcel of parcels) {
    const key = keyOf(parcel);
    if (!groups.get(key)?.push(parcel)) groups.set(key, [parcel]);
  }
  return [...groups];
}

function resourceLogs(resource: string, parcels: readonly Parcel[]): string {
  const scopes = groupBy(parcels, ({ group }) => group).map(([name, own]) =>
    scopeLogs(
      name,
      own.map(({ text }) => text),
    ),
  );
  return `{"resource":${resource},"scopeLogs":[${scopes.join()}]}`;
}

/** A record that an earlier page stored keeps that page's resource, such as its version. */
function envelope(ownResource: string, parcels: readonly Parcel[]): string {
  const resources = groupBy(parcels, ({ resource }) => resource ?? ownResource).map(
    ([resource, own]) => resourceLogs(resource, own),
  );
  return `{"resourceLogs":[${resources.join() || resourceLogs(ownResource, [])}]}`;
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
        resource,
        isRetryable: (status) => [429, 502, 503, 504].includes(status),
        refused: refusedIn,
      },
    );
    this.#traceContext = options.traceContext;
  }

  /** @internal */
  protected override encode(record: LogRecord): Encoded {
    // A panel asks for locations too, and opening one should not change what is sent.
    const own = wantsLocation(this) ? record : { ...record, location: undefined };
    const body = this.formatter?.format(record);
    const text = stringify(
      toOtlpRecord(own, body, this.#traceContext?.(), namedTemplateOf(record)),
    );
    return { text, framing: `${scopeLogs(record.name, [])},` };
  }

  emit(record: LogRecord): void {
    this.send(record);
  }
}
