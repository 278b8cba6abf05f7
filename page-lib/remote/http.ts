import type { LogRecord } from "../../shared/record.js";
import { HANDLER_OPTIONS, type HandlerOptions } from "../core/handler.js";
import { checkOptions } from "../core/options.js";
import { JsonFormatter } from "../formatters/json.js";
import { DELIVERY_OPTIONS, type DeliveryOptions } from "./options.js";
import { type Encoded, RemoteHandler } from "./remote-handler.js";

export type HttpHandlerOptions = HandlerOptions & DeliveryOptions;

/** Posts batches of formatted records, one a line. The default format is JSON lines. */
export class HttpHandler extends RemoteHandler {
  readonly #default = new JsonFormatter();

  constructor(options: HttpHandlerOptions) {
    checkOptions("HttpHandler", options, `${DELIVERY_OPTIONS} ${HANDLER_OPTIONS}`);
    super(
      { name: "HttpHandler", ...options },
      {
        contentType: () =>
          (this.formatter ?? this.#default).contentType ?? "text/plain; charset=utf-8",
        body: (parcels) => parcels.map(({ text }) => `${text}\n`).join(""),
        isRetryable: (status) =>
          status === 408 ||
          status === 429 ||
          (status >= 500 && status !== 501) ||
          // A function may have a fresh token by the next attempt.
          (status === 401 && typeof options.headers === "function"),
        mayBlameRecord: (status) => [400, 422, 500].includes(status),
      },
    );
  }

  override format(record: LogRecord): string {
    return (this.formatter ?? this.#default).format(record);
  }

  /** @internal */
  protected override encode(record: LogRecord): Encoded {
    return { text: this.format(record), framing: "\n" };
  }

  emit(record: LogRecord): void {
    this.send(record);
  }
}
